"""Finds an imported ontology among the files beside the input, by the ontology or version IRI inside each."""

from __future__ import annotations

import os
from urllib.parse import unquote

from dlreasoner.errors import InputError, LimitError
from dlreasoner.formats.detection import detect, without_preamble
from dlreasoner.formats.documents import RDF_SYNTAXES, Document, file_text, file_url
from dlreasoner.formats.limits import Limits

_ENDINGS = frozenset(".owl .rdf .rdfs .xml .ttl .turtle .n3 .nt .jsonld .json .owx .ofn .fss .omn .obo".split())


class Neighbours:
    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._parsed: dict[str, Document] = {}
        self.unreadable: dict[str, str] = {}  # IRI -> why a file that may have been its document could not be read

    def find(self, iri: str, folder: str) -> Document | None:
        """A file that is called as the IRI ends wins. Failing that, those that claim the IRI must agree."""
        name = _last_segment(iri).lower()
        paths = _candidates(folder, name)
        called_so = [path for path in paths if os.path.basename(path).lower().removesuffix(".gz") == name]
        for group in (called_so, [path for path in paths if path not in called_so]):
            found = [document for path in group if (document := self._if_named(path, iri))]
            if found:
                return _the_one([document for document in found if document.version_iri == iri] or found, iri)
        return None

    def _if_named(self, path: str, iri: str) -> Document | None:
        try:
            if path not in self._parsed:
                text = without_preamble(file_text(path, self._limits), path)
                syntax = detect(text, path)
                if not _may_be_named(text, syntax, iri):
                    return None
                self._parsed[path] = Document(text, path, file_url(path), syntax, self._limits)
                self._parsed[path].path = path
        except (InputError, LimitError) as error:
            if _stem(os.path.basename(path)) == _stem(_last_segment(iri)):
                if isinstance(error, LimitError):
                    raise
                self.unreadable[iri] = str(error)
            return None
        document = self._parsed[path]
        return document if plain(iri) in names_of(document) else None


def plain(iri: str) -> str:
    """Tools disagree on whether an ontology's IRI keeps the `#` or `/` of its namespace."""
    return iri.rstrip("#/")


def names_of(document: Document) -> list[str]:
    """The IRIs by which the document can be imported."""
    names = [plain(iri) for iri in (document.iri, document.version_iri) if iri]
    if document.syntax == "obo":  # OBO files import one another by the address of the .obo file
        names += [name.removesuffix(".owl") + ".obo" for name in names]
    return names


def _candidates(folder: str, name: str) -> list[str]:
    try:
        entries = sorted(os.listdir(folder or "."))
    except OSError:
        return []
    paths = []
    for entry in entries:
        unpacked = entry.lower().removesuffix(".gz")
        path = os.path.join(folder, entry)
        if (unpacked == name or os.path.splitext(unpacked)[1] in _ENDINGS) and os.path.isfile(path):
            paths.append(path)
    return paths


def _may_be_named(text: str, syntax: str, iri: str) -> bool:
    """A quick test that saves parsing the files that cannot be the one."""
    if syntax == "obo":
        return _stem(_last_segment(iri)) in text.partition("\n[")[0].lower()
    name = plain(iri).rpartition("/")[2]  # the rest may be hidden in a prefix, an entity or a base
    if not name.isascii() or "&" in name:  # which may be escaped
        return True
    return name in (text if syntax in RDF_SYNTAXES else text[: 1 << 20])


def _the_one(documents: list[Document], iri: str) -> Document:
    """Copies in several syntaxes are common, and harmless if they say the same."""
    first = documents[0]
    for other in documents[1:]:
        if _content(other) != _content(first):
            raise InputError(
                f"the import <{iri}> is ambiguous: {first.source} and {other.source} both have that IRI, "
                "and differ. Choose one in catalog-v001.xml or with --catalog"
            )
    return first


def _content(document: Document) -> tuple[object, object]:
    return {axiom for axiom in document.ontology({}).axioms if axiom.is_logical}, document.imports.keys()


def _last_segment(iri: str) -> str:
    return unquote(plain(iri).rpartition("/")[2])


def _stem(name: str) -> str:
    return name.lower().partition(".")[0]
