"""Shrunk ontologies on which this reasoner or HermiT was wrong. A comment in each file gives the right answer."""

import ast
import random
import re
from pathlib import Path

import pytest

from dlreasoner.options import Options
from support.answers import answer
from support.cases import Case
from support.random_ontologies import random_options

FILES = sorted(Path(__file__).with_name("regressions").glob("*.ofn"))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_the_answer_is_right(path):
    text = path.read_text(encoding="utf-8")
    negation, fact = re.search(r"^# (not )?entailed: (.*)", text, re.MULTILINE).groups()
    rng = random.Random(1)
    settings = [Options(timeout=60), Options(engine="tableau", timeout=60)]
    settings += [random_options(rng, timeout=60) for _ in range(4)]
    for disguise, options in enumerate(settings):
        assert (ast.literal_eval(fact) in answer(Case.from_text(text), options, disguise)) == (not negation), options
