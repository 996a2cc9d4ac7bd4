"""Parses a command's arguments from its one grammar, `add_arguments(parser)`.

Importing and setting up argparse takes longer than classifying a small ontology. So the grammar is first given to a
recorder that reads plain, correct command lines. Whatever it does not fully understand, every error and every
request for help go to argparse, which has the last word.
"""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import ModuleType
    from typing import Any, NoReturn

_UNDERSTOOD_SETTINGS = {"action", "choices", "default", "dest", "help", "metavar", "nargs", "type"}
_FLAG_VALUES = {"store_true": True, "store_false": False}


def parse(name: str, command: ModuleType, words: list[str]) -> Any:
    return parse_plainly(command, words) or parse_fully(name, command, words)


def parse_plainly(command: ModuleType, words: list[str]) -> Any:
    """The arguments as argparse would give them, or None."""
    recorder = _Recorder()
    try:
        command.add_arguments(recorder)
        return recorder.read(words)
    except _Unusual:
        return None


def parse_fully(name: str, command: ModuleType, words: list[str]) -> Any:
    import argparse

    from .terminal import tell

    class Parser(argparse.ArgumentParser):
        def error(self, message: str) -> NoReturn:
            tell(f"{self.prog}: error: {message} (see {self.prog} --help)")
            self.exit(2)

    # Abbreviations would make every new option a threat to existing scripts.
    parser = Parser(
        prog=f"dlreasoner {name}",
        description=command.__doc__,
        allow_abbrev=False,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    command.add_arguments(parser)
    arguments, left_over = parser.parse_known_args(words)
    if not left_over:
        return arguments
    try:
        return parser.parse_intermixed_args(words)  # an option stands between two files
    except TypeError:  # which a grammar with subcommands does not allow
        return parser.parse_args(words)


class _Unusual(Exception):
    """The grammar or the command line needs argparse."""


class _Recorder:
    def __init__(self) -> None:
        self._options: dict[str, dict[str, Any]] = {}
        self._positionals: list[dict[str, Any]] = []
        self._values: dict[str, Any] = {}

    def __getattr__(self, name: str) -> NoReturn:
        raise _Unusual

    def add_argument_group(self, *titles: str, **more_titles: str) -> _Recorder:
        return self

    def add_argument(self, *names: str, **settings: Any) -> None:
        action, default = settings.get("action"), settings.get("default")
        if not settings.keys() <= _UNDERSTOOD_SETTINGS or action not in (None, "append", *_FLAG_VALUES):
            raise _Unusual
        if isinstance(default, str) and ("type" in settings or default == "==SUPPRESS=="):
            raise _Unusual
        if names[0].startswith("-"):
            if "nargs" in settings:
                raise _Unusual
            longest = next((name for name in names if name.startswith("--")), names[0])
            settings.setdefault("dest", longest.lstrip("-").replace("-", "_"))
            if action in _FLAG_VALUES:
                default = settings.get("default", not _FLAG_VALUES[action])
            self._options.update(dict.fromkeys(names, settings))
            self._values.setdefault(settings["dest"], default)
        else:
            if action or settings.get("nargs") not in (None, "+", "?"):
                raise _Unusual
            self._positionals.append({**settings, "dest": names[0]})

    def read(self, words: list[str]) -> Any:
        positional_words = []
        remaining = iter(words)
        for word in remaining:
            if not _is_option(word):
                positional_words.append(word)
                continue
            name, equals, value = word.partition("=")
            option = self._options.get(name)
            if option is None or (equals and option.get("action") in _FLAG_VALUES):
                raise _Unusual
            if option.get("action") in _FLAG_VALUES:
                self._values[option["dest"]] = _FLAG_VALUES[option["action"]]
            else:
                self._store(option, value if equals else next(remaining, "--"))
        self._share_out(positional_words)
        namespace: Any = type(sys.implementation)  # types.SimpleNamespace, without the import
        return namespace(**self._values)

    def _store(self, option: dict[str, Any], word: str) -> None:
        if _is_option(word):
            raise _Unusual
        value = _converted(option, word)
        if option.get("action") == "append":
            value = [*(self._values[option["dest"]] or ()), value]
        self._values[option["dest"]] = value

    def _share_out(self, words: list[str]) -> None:
        if any(positional.get("nargs") == "?" for positional in self._positionals):
            if len(self._positionals) > 1:
                raise _Unusual
            if not words:
                self._values[self._positionals[0]["dest"]] = self._positionals[0].get("default")
                return
        spare = len(words) - len(self._positionals)
        lists = sum(positional.get("nargs") == "+" for positional in self._positionals)
        if spare < 0 or lists > 1 or (spare and not lists):
            raise _Unusual
        remaining = iter(words)
        for positional in self._positionals:
            if positional.get("nargs") == "+":
                self._values[positional["dest"]] = [_converted(positional, next(remaining)) for _ in range(spare + 1)]
            else:
                self._values[positional["dest"]] = _converted(positional, next(remaining))


def _is_option(word: str) -> bool:
    return word.startswith("-") and word != "-"


def _converted(argument: dict[str, Any], word: str) -> Any:
    try:
        value = argument.get("type", str)(word)
    except Exception:
        raise _Unusual from None
    if "choices" in argument and value not in argument["choices"]:
        raise _Unusual
    return value
