import json

import pytest

from dlreasoner_cli.main import main


@pytest.fixture
def compare(capsys, tmp_path, monkeypatch):
    """Runs `dlreasoner compare` in a scratch folder, and gives the exit code and both streams."""
    monkeypatch.chdir(tmp_path)
    return lambda line: (main(["compare", *line.split()]), *capsys.readouterr())


@pytest.fixture
def report(compare):
    """The JSON of a comparison that succeeds."""

    def report_of(line):
        status, out, err = compare(f"{line} --format json")
        assert status == 0, err
        return json.loads(out)

    return report_of
