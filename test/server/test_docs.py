import re
import shutil
import subprocess

import pytest

from harness import ROOT
from tictactoe_server.settings import make_parser
from tictactoe_server.util.errors import RefusalError
from tictactoe_server.web.errors import ApiError


@pytest.mark.skipif(not (shutil.which("curl") and shutil.which("bash")), reason="needs curl")
def test_the_curl_examples_print_what_the_manual_shows(start, sqlite):
    manual = (ROOT / "docs" / "api.md").read_text("utf-8")
    sessions = "".join(re.findall(r"```console\n(.*?)```", manual, re.DOTALL))
    examples = re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:[^$].*\n)*)", sessions, re.MULTILINE)
    script = "\necho '<end>'\n".join(command for command, _ in examples)
    script = "export no_proxy=localhost\n" + script.replace(
        "http://localhost:8080", start(sqlite).url
    )
    printed = subprocess.check_output(["bash", "-ec", script], encoding="utf-8")

    assert len(examples) > 5
    for (command, shown), actual in zip(examples, printed.split("<end>\n"), strict=True):
        pattern = ".*".join(map(re.escape, shown.strip().split("…")))
        assert re.fullmatch(pattern, actual.strip(), re.DOTALL), command


def test_every_setting_and_error_code_is_documented():
    server, api = ((ROOT / "docs" / name).read_text("utf-8") for name in ("server.md", "api.md"))
    flags = set(re.findall(r"--[a-z-]+", make_parser().format_help())) - {"--help"}
    assert [flag for flag in flags if f"`{flag}`" not in server] == []
    source = "".join(path.read_text("utf-8") for path in (ROOT / "server").rglob("*.py"))
    codes = set(re.findall(r'(?:ApiError\(\s*[^,()]+,|RefusalError\()\s*"([a-z-]+)"', source))
    assert len(codes) > 40 and [code for code in codes if f"`{code}`" not in api] == []
    for code in re.findall(r'RefusalError\(\s*"([a-z-]+)"', source):
        status = ApiError.of(RefusalError(code, "")).status
        assert re.search(rf"^\| [^|]*{status}.*`{code}`", api, re.MULTILINE), code
