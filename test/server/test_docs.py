import re
import shutil
import subprocess

import pytest

from harness import ROOT
from tictactoe_server.settings import make_parser
from tictactoe_server.util.errors import Code
from tictactoe_server.web.openapi import DOCUMENT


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


def test_every_setting_is_documented():
    manual = (ROOT / "docs" / "server.md").read_text("utf-8")
    flags = set(re.findall(r"--[a-z-]+", make_parser().format_help())) - {"--help"}
    assert [flag for flag in flags if f"`{flag}`" not in manual] == []


def test_the_manual_lists_exactly_the_errors_that_there_are():
    manual = (ROOT / "docs" / "api.md").read_text("utf-8")
    documented = {
        (int(status), code)
        for status, codes in re.findall(r"^\| (\d{3}) +\|(.*)", manual, re.MULTILINE)
        for code in re.findall(r"`([a-z-]+)`", codes)
    }
    assert documented == {code.value for code in Code}


def test_every_openapi_operation_allows_for_every_refusal():
    statuses = {code.status for code in Code if code is not Code.SERVER_ERROR}
    needed = {"4XX" if status < 500 else str(status) for status in statuses}
    for path, operations in DOCUMENT["paths"].items():
        for method in operations.keys() - {"parameters"}:
            assert needed <= operations[method]["responses"].keys(), (method, path)
