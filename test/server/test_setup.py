"""run.py, the command line and the wheel."""

import re
import subprocess
import sys
import zipfile

import pytest

from harness import ENVIRONMENT, ROOT, run
from scripts import bootstrap

RUN_PY = [sys.executable, str(ROOT / "run.py")]


def only_line(result):
    (line,) = result.stderr.splitlines()
    assert result.returncode == 1
    return line


def test_run_py_works_from_anywhere_and_sets_up_only_once(start, tmp_path):
    bootstrap.ensure_app()
    server = start("games.db", command=RUN_PY, cwd=tmp_path)
    assert server.log.splitlines() == [
        f"Games are kept in {tmp_path / 'games.db'}",
        f"Play at http://localhost:{server.port}  (Ctrl+C stops the server)",
    ]
    server.add()
    export = [*RUN_PY, "export", "--database=games.db"]
    assert b'"Ann"' in subprocess.check_output(export, cwd=tmp_path)


def test_a_busy_port_and_an_unusable_database_get_one_line(start, sqlite):
    port = start(sqlite).port
    assert f"Port {port} is in use" in only_line(run("--port", port, "--database", sqlite))
    assert str(sqlite) in only_line(run("--port=0", "--database", sqlite / "below-a-file"))
    assert "postgresql://" in only_line(run("--database", "mysql://localhost/games"))
    for url in ("me:secret@[/games", "me:a@secret@/games", "me:a/secret@/games"):
        line = only_line(run("export", "--database", f"postgresql://{url}"))
        assert "cannot be read" in line and "secret" not in line


@pytest.mark.parametrize(
    "setting", ["--port=70000", "--api-keys=two words", "--allow-origin=a.b", "--ping-seconds=0"]
)
def test_a_bad_setting_is_refused_by_name(sqlite, setting):
    result = run("export", "--database", sqlite, setting)
    assert result.returncode == 2 and setting.partition("=")[0] in result.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="needs a shell")
def test_a_missing_or_old_node_gets_one_line(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(bootstrap.SetupError, match="node was not found"):
        bootstrap.npm()
    for name in ("node", "npm"):
        (tmp_path / name).write_text("#!/bin/sh\necho v18.2.0\n")
        (tmp_path / name).chmod(0o755)
    with pytest.raises(bootstrap.SetupError, match=r"20\.19 or newer .* v18\.2\.0"):
        bootstrap.npm()


def test_the_wheel_serves_the_app_without_node_or_the_checkout(start, sqlite, tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    assert "tictactoe-server =" in next(tmp_path.glob("site/*/entry_points.txt")).read_text()

    env = ENVIRONMENT | {"PYTHONPATH": str(tmp_path / "site"), "PATH": ""}
    server = start(sqlite, env=env, cwd=tmp_path)
    assets = re.findall(r"static/[\w.]+", server.request("GET", "/").body.decode())
    assert {server.request("GET", f"/{asset}").status for asset in assets} == {200}
