"""Finds the optional corpus of public ontologies beside the checkout."""

import os
from pathlib import Path

import pytest

CORPUS = Path(os.environ.get("DLREASONER_CORPUS", Path(__file__).resolve().parents[3] / "shared" / "corpus"))
needs_corpus = pytest.mark.skipif(not CORPUS.is_dir(), reason="the corpus of public ontologies is not here")
