"""Makes a failing case as small as it will go."""

from dlreasoner.model.terms import Axiom, Entity, Expression
from dlreasoner.model.vocabulary import THING
from dlreasoner.options import Options
from support.cases import Case

_SETS = ("IntersectionOf", "UnionOf", "OneOf", "Classes", "Properties", "Individual", "Individuals")
_DATA_RANGES = ("Datatype", "DatatypeRestriction", "DataOneOf", "DataComplementOf", "DataUnionOf", "DataIntersectionOf")


def shrink(case, fails):
    """A case that still fails, none of whose axioms or parts can be dropped. Queries keep their numbers."""
    before = None
    while before != case:
        before = case
        for position in reversed(range(len(case.axioms))):
            smaller = Case(case.axioms[:position] + case.axioms[position + 1 :], case.queries)
            if _defines_its_datatypes(smaller) and fails(smaller):
                case = smaller
        count = len(case.axioms)
        for position in range(count + len(case.queries)):
            while True:
                terms = case.axioms + case.queries
                changed = (terms[:position] + (term,) + terms[position + 1 :] for term in _simpler(terms[position]))
                smaller = next(filter(fails, (Case(new[:count], new[count:]) for new in changed)), None)
                if smaller is None:
                    break
                case = smaller
    return case


def shrink_options(options, fails):
    """Puts back each default that the failure does not need."""
    for name in options.changed().keys() - {"timeout"}:
        plainer = options.replace(**{name: getattr(Options(), name)})
        if fails(plainer):
            options = plainer
    return options


def _defines_its_datatypes(case):
    defined = {axiom.args[0] for axiom in case.axioms if axiom.kind == "DatatypeDefinition"}
    return defined.issuperset(case.entities("Datatype"))


def _sort(term):
    if not isinstance(term, (Entity, Expression)):
        return None
    if term.kind in _DATA_RANGES:
        return "data range"
    if term.kind in ("ObjectProperty", "ObjectInverseOf"):
        return "role"
    is_class = term.kind == "Class" or (isinstance(term, Expression) and term.kind.startswith(("Object", "Data")))
    return "class" if is_class and term.kind != "ObjectPropertyChain" else None


def _simpler(term):
    if isinstance(term, int):
        yield from range(term) if term < 4 else (1, term // 2, term - 1)
    if not isinstance(term, (Axiom, Expression)):
        return
    arguments = term.args
    if _sort(term) == "class":
        yield THING
    if _sort(term):
        yield from (argument for argument in arguments if _sort(argument) == _sort(term))
    if term.kind == "EquivalentClasses":
        yield Axiom("SubClassOf", arguments[:2])
        yield Axiom("SubClassOf", arguments[1::-1])
    is_set = term.kind.endswith(_SETS)
    for position, argument in enumerate(arguments):
        before, after = arguments[:position], arguments[position + 1 :]
        if is_set and len(arguments) > (1 if term.kind.endswith("OneOf") else 2):
            yield type(term)(term.kind, before + after)
        for replacement in _simpler(argument) if term.kind != "ObjectPropertyChain" else ():
            if not (is_set and replacement in arguments):
                yield type(term)(term.kind, (*before, replacement, *after))
