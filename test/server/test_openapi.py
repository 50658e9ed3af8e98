import subprocess
import sys

import pytest

from harness import JSON_API, game

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance"


@pytest.mark.parametrize("accept", ["application/json", JSON_API])
def test_schemathesis_finds_no_fault(start, sqlite, tmp_path, accept):
    server = start(sqlite)
    server.add(game(board=["?"] * 9))
    command = [sys.executable, "-m", "schemathesis.cli", "run", f"{server.url}/api/openapi.json"]
    options = [
        *("--header", f"Accept: {accept}", "--seed=1", "--max-examples=20"),
        *(f"--checks={CHECKS},response_schema_conformance", "--suppress-health-check=all"),
    ]
    result = subprocess.run([*command, *options], cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout
    assert len(server.games()) > 1
