# cython: infer_types=True
"""Text to formula, by operator precedence on two explicit stacks. Equal parts become one object."""

from __future__ import annotations

import cython
from cython.cimports.cpython.exc import PyErr_CheckSignals

from dlreasoner.errors import InputError

if not cython.compiled:
    from dlreasoner.modal.formula import Formula, unchecked

_WORDS = {"v": "or", "box": "box", "dia": "dia", "true": "true", "false": "false", "begin": "begin", "end": "end"}
_SIGNS = {
    **dict.fromkeys("~¬!", "not"),
    **dict.fromkeys("&∧^", "and"),
    **dict.fromkeys("|∨", "or"),
    **dict.fromkeys("→⇒⊃", "implies"),
    **dict.fromkeys("↔⇔≡", "iff"),
    **dict.fromkeys("□◻☐", "box"),
    **dict.fromkeys("◇◊⋄♢", "dia"),
    "⊤": "true",
    "⊥": "false",
    "(": "(",
    ")": ")",
}
_ARROWS = (("<-->", "iff"), ("<->", "iff"), ("<=>", "iff"), ("-->", "implies"), ("->", "implies"), ("=>", "implies"))
_PREFIX = 6
# InToHyLo's semicolon is a conjunction that binds least.
_STRENGTH = {"(": 0, ";": 1, "iff": 2, "implies": 3, "or": 4, "and": 5, "not": _PREFIX, "box": _PREFIX, "dia": _PREFIX}


def parse_span(text: str, start: int, stop: int, source: str, intohylo: bool = False) -> Formula:
    """The formula in `text[start:stop]`. Errors give their line in the whole text."""
    return _Parser(text, start, stop, source, intohylo).read()


class _Parser:
    def __init__(self, text: str, start: int, stop: int, source: str, intohylo: bool) -> None:
        self.text = text
        self.source = source
        self.intohylo = intohylo
        self.position = self.start = start
        self.stop = stop
        self.name = ""
        self.shared: dict[tuple[str, tuple[Formula, ...], str], Formula] = {}
        self.operands: list[Formula] = []
        self.operators: list[tuple[str, str, int]] = []

    def read(self) -> Formula:
        if self.intohylo and self._token() != "begin":
            raise self._unexpected("'begin'")
        closing = "end" if self.intohylo else ""
        while True:
            token = self._token()
            while token == "(" or token == "not" or token == "box" or token == "dia":
                self.operators.append((token, self.name, self.start))
                token = self._token()
            if token == closing and self.operators and self.operators[-1][0] == ";":
                self.operators.pop()
                break
            if token != "atom" and token != "true" and token != "false":
                raise self._unexpected("a formula")
            self.operands.append(self._make(token, (), self.name))
            token = self._token()
            while token == ")":
                self._reduce(1)
                if not self.operators:
                    raise self._error("this ')' closes nothing", self.start)
                self.operators.pop()
                token = self._token()
            if token == closing:
                break
            if not 0 < _STRENGTH.get(token, 0) < _PREFIX:
                raise self._unexpected("an operator or 'end'" if self.intohylo else "an operator")
            self._reduce(_STRENGTH[token] + (token == "implies"))  # implication groups to the right
            self.operators.append((token, "", self.start))
        self._reduce(1)
        if self.operators:
            raise self._error("this '(' is never closed", self.operators[-1][2])
        if self.intohylo and self._token():
            raise self._unexpected("nothing after 'end'")
        return self.operands[0]

    def _reduce(self, strength: int) -> None:
        """Applies the waiting operators that bind at least so strongly."""
        while self.operators and _STRENGTH[self.operators[-1][0]] >= strength:
            operator, modality, _ = self.operators.pop()
            right = self.operands.pop()
            if _STRENGTH[operator] == _PREFIX:
                self.operands.append(self._make(operator, (right,), modality))
            else:
                left = self.operands.pop()
                self.operands.append(self._make("and" if operator == ";" else operator, (left, right), ""))

    def _make(self, operator: str, args: tuple[Formula, ...], name: str) -> Formula:
        key = (operator, args, name)
        formula = self.shared.get(key)
        if formula is None:
            formula = self.shared[key] = unchecked(operator, args, name)
        return formula

    def _token(self) -> str:
        """Reads the next token and gives its kind, or "" at the end."""
        PyErr_CheckSignals()
        self._skip_blanks()
        self.start = self.position
        self.name = ""
        if self.position == self.stop:
            return ""
        first = self._peek()
        if first.isalpha() or first == "_":
            word = self._word()
            if word in _WORDS:
                return self._with_plain_modality(_WORDS[word])
            if self.intohylo and word[0] in "nN" and word[1:].isdigit():
                raise self._error(f"{word} is a nominal, and hybrid logic is not covered", self.start)
            self.name = word
            return "atom"
        if first == '"':
            self.name = self._quoted()
            return "atom"
        sign = _SIGNS.get(self.text[self.position : self.position + 1])
        if sign is not None:
            self.position += 1
            return self._with_plain_modality(sign) if sign == "box" or sign == "dia" else sign
        for arrow, operator in _ARROWS:
            if self.text.startswith(arrow, self.position, self.stop):
                self.position += len(arrow)
                return operator
        self.position += 1
        if first == "[":
            return self._modality("box", "]")
        if first == "<":
            return self._modality("dia", ">")
        if self.intohylo and first in ";-":
            return ";" if first == ";" else "not"
        raise self._error(f"unexpected character {self.text[self.start]!r}", self.start)

    def _with_plain_modality(self, token: str) -> str:
        if self.intohylo and (token == "box" or token == "dia"):
            self.name = "r1"  # InToHyLo's name for it
        return token

    def _modality(self, operator: str, closer: str) -> str:
        self._skip_blanks()
        self.name = self._quoted() if self._peek() == '"' else self._word()
        self._skip_blanks()
        if not self.text.startswith(closer, self.position, self.stop):
            raise self._error(f"expected a modality's name and {closer!r}", self.start)
        self.position += 1
        if self.intohylo:
            self.name = self.name.lower()
        return operator if self.name else self._with_plain_modality(operator)

    def _word(self) -> str:
        start = self.position
        while self._peek().isalnum() or self._peek() in "_'":
            self.position += 1
        return self.text[start : self.position]

    def _quoted(self) -> str:
        characters = []
        self.position += 1
        while self._peek() != '"':
            if self._peek() == "\\":
                self.position += 1
            if self.position >= self.stop or not self.text[self.position : self.position + 1].isprintable():
                raise self._error("this quoted name is never closed", self.start)
            characters.append(self._peek())
            self.position += 1
        self.position += 1
        if not characters:
            raise self._error("a name cannot be empty", self.start)
        return "".join(characters)

    def _skip_blanks(self) -> None:
        while self.position < self.stop:
            character = self._peek()
            if character.isspace():
                self.position += 1
            elif character in "%#":
                end = self.text.find("\n", self.position, self.stop)
                self.position = self.stop if end < 0 else end
            elif character == "{" and self.intohylo:
                end = self.text.find("}", self.position, self.stop)
                if end < 0:
                    raise self._error("this comment is never closed", self.position)
                self.position = end + 1
            else:
                break

    def _peek(self) -> str:
        if self.position < self.stop:
            return self.text[self.position]
        return "\0"

    def _unexpected(self, wanted: str) -> InputError:
        found = repr(self.text[self.start : self.position][:40]) if self.start < self.stop else "the end of the text"
        return self._error(f"expected {wanted}, found {found}", self.start)

    def _error(self, cause: str, position: int) -> InputError:
        column = position - self.text.rfind("\n", 0, position)
        line = self.text.count("\n", 0, position) + 1 if self.source or "\n" in self.text else 0
        return InputError(f"{cause} (column {column})", self.source, line)
