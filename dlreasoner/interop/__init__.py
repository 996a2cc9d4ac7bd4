"""owlready2 and rdflib. Neither is imported until one of its objects is met."""


def library_of(value: object) -> str:
    """ "owlready2" or "rdflib" if the value is one of its objects, or of a subclass; else ""."""
    packages = {base.__module__.partition(".")[0] for base in type(value).__mro__}
    return next((name for name in ("owlready2", "rdflib") if name in packages), "")
