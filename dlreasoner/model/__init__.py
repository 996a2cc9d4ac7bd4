"""Axioms and expressions as the user wrote them, with source positions."""

try:
    from dlreasoner.model import terms as _terms

    _compiled = not _terms.__file__.endswith(".py")
except ImportError:
    _compiled = False
if not _compiled:
    raise ImportError("dlreasoner's kernels are not compiled. In the checkout, run:  pip install -e .")
