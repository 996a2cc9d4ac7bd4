"""How much input the readers take before they refuse."""

from __future__ import annotations

from dlreasoner.errors import InputError, LimitError


class Limits:
    """Bounds on what is read. Passing one raises `LimitError`.

    nesting           levels of one expression or element inside another
    unpacked_bytes    size of one document, after gzip is undone
    entity_expansion  characters that XML entities may add to one document
    imports           documents imported, directly or not
    fetch_seconds     time to download one import
    """

    __slots__ = ("nesting", "unpacked_bytes", "entity_expansion", "imports", "fetch_seconds")

    def __init__(
        self,
        nesting: int = 250_000,
        unpacked_bytes: int = 1 << 30,
        entity_expansion: int = 1 << 28,
        imports: int = 1000,
        fetch_seconds: float = 120,
    ) -> None:
        self.nesting = nesting
        self.unpacked_bytes = unpacked_bytes
        self.entity_expansion = entity_expansion
        self.imports = imports
        self.fetch_seconds = fetch_seconds
        for name in self.__slots__:
            value = getattr(self, name)
            if not isinstance(value, (int, float) if name == "fetch_seconds" else int) or not 0 <= value < 1 << 62:
                raise InputError(f"the limit `{name}` must be a number from 0 to 2**62, not {value!r}")

    def passed(self, name: str, source: str = "", line: int = 0) -> LimitError:
        """The error to raise when the limit called `name` is passed."""
        cause = _CAUSES[name].format(getattr(self, name))
        remedy = f"raise the limit with --max-{name.replace('_', '-')}, or Limits({name}=...) in Python"
        return LimitError(str(InputError(f"{cause}; {remedy}", source, line)))

    def __repr__(self) -> str:
        return "Limits(" + ", ".join(f"{name}={getattr(self, name)}" for name in self.__slots__) + ")"


_CAUSES = {
    "nesting": "nesting is deeper than {:,} levels",
    "unpacked_bytes": "the unpacked size is over {:,} bytes",
    "entity_expansion": "XML entities expand to over {:,} characters",
    "imports": "there are over {:,} imports",
    "fetch_seconds": "the download takes over {:g} s",
}
