import subprocess
import sys

from harness import JSON_API, at_once, game

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance"


def test_schemathesis_finds_no_fault_in_either_dialect(start, tmp_path):
    def probe(number):
        accept = ["application/json", JSON_API][number]
        folder = tmp_path / str(number)
        server = start(folder / "games.sqlite3")
        server.add(game(board=["?"] * 9))
        command = [
            *(sys.executable, "-m", "schemathesis.cli", "run", f"{server.url}/api/openapi.json"),
            *("--header", f"Accept: {accept}", "--seed=1", "--max-examples=20"),
            *(f"--checks={CHECKS},response_schema_conformance", "--suppress-health-check=all"),
        ]
        result = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        assert result.returncode == 0, result.stdout
        assert len(server.games()) > 1

    # xdist runs a file of few tests last, when the other core is free.
    at_once(2, probe)
