"""The quick reading of plain command lines never differs from argparse's."""

import importlib
import random

import pytest

import dlreasoner as dl
from dlreasoner.options import PRESETS, SWITCHES
from dlreasoner_cli import classify, common, modal
from dlreasoner_cli.main import COMMANDS
from dlreasoner_cli.parsing import parse, parse_fully, parse_plainly

PLAIN = ["a.owl", "b.owl", "-", "A and B", "", "3"]
OPTIONS = """--format tsv|--format=json|--format xml|-o out|-oout|-o=out|-o -|--timeout 2|--timeout=0|--timeout|--stats
|--stats=1|--no-bcp|--no-caching|--preset jw|--engine tableau|--seed -1|--seed 4|--depth 2|--direct|--all|--|--form tsv
|--syntax=|--max-nesting 9|--logic K|--valid|--unknown""".replace("\n", "").split("|")


@pytest.mark.parametrize("name", COMMANDS)
def test_both_parsers_agree(name):
    command = importlib.import_module(f"dlreasoner_cli.{name}")
    draw, understood = random.Random(name), 0
    for _ in range(300):
        parts = [[word] for word in draw.choices(PLAIN, k=draw.randint(1, 4))]
        parts += [option.split() for option in draw.choices(OPTIONS, k=draw.randint(0, 3))]
        draw.shuffle(parts)
        words = [word for part in parts for word in part]
        if arguments := parse_plainly(command, words):
            understood += 1
            assert vars(arguments) == vars(parse_fully(name, command, words)), words
    assert understood > 15 or name not in ("classify", "subclass", "consistent", "entails", "query", "realize")


@pytest.mark.parametrize("words", [["p"], ["--file", "f"], ["--valid", "p", "--assume", "q"]])
def test_an_optional_positional_needs_no_argparse(words):
    assert vars(parse_plainly(modal, words)) == vars(parse_fully("modal", modal, words))


def options(*flags):
    return common.options_from(parse("classify", classify, ["a.owl", *flags]))


def test_every_switch_and_preset_has_its_flag():
    assert options() == dl.Options()
    for switch in SWITCHES:
        assert options(f"--no-{switch.replace('_', '-')}").changed() == {switch: False}
    for preset in PRESETS:
        assert options("--preset", preset) == dl.Options(preset=preset)
    assert options("--dlp-only", "--heuristic", "jw", "--seed", "0") == dl.Options(dlp_only=True, heuristic="jw")
