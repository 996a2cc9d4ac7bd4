import random
import re
from itertools import product

import pytest

from dlreasoner.datatypes import value_set
from dlreasoner.datatypes.characters import BAD_PATTERN
from dlreasoner.datatypes.patterns import LARGE_PATTERN, compile_pattern
from dlreasoner.errors import LimitError, UnsupportedError
from support.data_ranges import restricted


def random_pattern(rng, depth):
    if depth == 0:
        atom = rng.choice(["a", "b", "c", "[ab]", "[^a]", ".", "()"])
    else:
        parts = [random_pattern(rng, rng.randrange(depth)) for _ in range(rng.randint(1, 3))]
        atom = "(" + rng.choice(["", "|"]).join(parts) + ")"
    return atom + rng.choice(["", "", "", "?", "*", "+", "{2}", "{0}", "{0,2}", "{2,}"])


def test_patterns_agree_with_the_re_module():
    rng = random.Random(1)
    texts = ["".join(letters) for length in range(5) for letters in product("abc", repeat=length)]
    for _ in range(300):
        wanted, unwanted, least = random_pattern(rng, 2), random_pattern(rng, 2), rng.randrange(4)
        values = value_set(restricted("string", pattern=wanted, minLength=least), {})
        values &= ~value_set(restricted("string", pattern=unwanted), {})
        expected = {t for t in texts if len(t) >= least and re.fullmatch(wanted, t) and not re.fullmatch(unwanted, t)}
        assert {text for text in texts if ("string", text) in values} == expected
        values &= value_set(restricted("string", pattern="[a-c]*", maxLength=4), {})
        assert values.count(1000) == len(expected)
        assert sorted(text for _, text in values.values(1000)) == sorted(expected)


@pytest.mark.parametrize(
    "pattern, member, other",
    [
        ("^a$", "^a$", "a"),
        (".", "\U0001f600", "\r"),
        ("a|", "", "b"),
        ("[a-z-[aeiou-[e]]]+", "bed", "bad"),
        ("[^a-z-[0-9]]", "A", "5"),
        ("[-a][a-]", "--", "bb"),
        (r"[+\--/]", ".", ","),
        (r"[\w-]+", "a-é", "a_b"),
        (r"\d\D", "٣a", "33"),
        (r"\s\S", " \xa0", "\xa0 "),
        (r"\i\c*", "_a-1", "1a"),
        (r"\p{Lu}\P{L}", "É1", "é1"),
        (r"\p{IsGreek}\p{IsLatin-1Supplement}", "αé", "αe"),
        ("(" * 2000 + "a" + ")" * 2000, "a", "aa"),
        (".{1,2000}", "a" * 2000, "a" * 2001),
    ],
    ids=lambda argument: ascii(argument[:20]),
)
def test_the_xml_schema_dialect(pattern, member, other):
    assert member in compile_pattern(pattern)
    assert other not in compile_pattern(pattern)


@pytest.mark.parametrize(
    "pattern",
    ["(", ")", "[", "[]", "]", "a**", "a*?", "(?:a)", "a{2,1}", "a{,2}", "a{2", "[b-a]", r"[a-\d]", "\\", r"\b"]
    + [r"\p{Xx}", r"\p{}", r"\p{Is}", r"\p{IsNowhere}"],
)
def test_bad_patterns_are_unsupported(pattern):
    with pytest.raises(UnsupportedError, match=BAD_PATTERN):
        compile_pattern(pattern)


@pytest.mark.parametrize("pattern", ["a{1000000000}", "((a{999}){999}){999}", "[ab]*a[ab]{30}"])
def test_huge_patterns_are_unsupported(pattern):
    with pytest.raises(UnsupportedError, match=LARGE_PATTERN):
        compile_pattern(pattern)


def test_a_huge_intersection_is_a_stated_limit():
    with pytest.raises(LimitError, match="states"):
        compile_pattern("(a{211})*") & compile_pattern("(a{223})*")
