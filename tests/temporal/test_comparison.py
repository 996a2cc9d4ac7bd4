"""`dlreasoner compare temporal`."""

import json
from contextlib import nullcontext

from dlreasoner.experiments import temporal as experiment
from dlreasoner_cli.main import main


def test_all_three_parts(capsys):
    sizes = ["--times", "4,12", "--values", "3", "--theories", "25", "--repeats", "1"]
    assert main(["compare", "temporal", *sizes, "--format", "json"]) == 0
    *timed, agreement = json.loads(capsys.readouterr().out)["records"]
    costs = [(record["example"], record["size"], record["cost"]) for record in timed]
    assert costs == [("path", 4, "none")] * 3 + [("path", 12, "4")] * 3 + [("colour", 3, "2")] * 3
    assert agreement["theories"] == agreement["same_cost"] == 25


def test_a_wrong_cost_is_a_fault(monkeypatch):
    monkeypatch.setattr(experiment, "grounded_cost", lambda *arguments: 1000)
    values = experiment.measure(7, nullcontext(), theories=2, every_switch=True)
    assert len(values["faults"]) == 32
    assert values["faults"][0].startswith("theory 7 costs")
