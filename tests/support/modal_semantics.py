"""Modal semantics by the textbook, sharing nothing with the engines: a model checker, two oracles, random formulas.

A set of worlds is an integer with one bit for each.
"""

from functools import reduce
from itertools import product
from operator import and_, or_

from dlreasoner import modal

NORMAL = ("K", "KT", "K4", "S4")
CLASSICAL = ("E", "EM", "EN", "EMN", "EC", "ECN", "EMC", "EMCN")


def truth_set(formula, everywhere, atom, box, memo=None):
    """Where the formula is true, given `atom(name)` and `box(modality, operand, its truth set)`."""
    memo = {} if memo is None else memo
    if formula not in memo:
        operator = formula.operator
        args = [truth_set(argument, everywhere, atom, box, memo) for argument in formula.args]
        memo[formula] = (
            everywhere
            & {
                "atom": lambda: atom(formula.name),
                "true": lambda: everywhere,
                "false": lambda: 0,
                "not": lambda: ~args[0],
                "and": lambda: reduce(and_, args),
                "or": lambda: reduce(or_, args),
                "implies": lambda: ~args[0] | args[1],
                "iff": lambda: ~(args[0] ^ args[1]),
                "box": lambda: box(formula.name, formula.args[0], args[0]),
                "dia": lambda: ~box(formula.name, ~formula.args[0], everywhere & ~args[0]),
            }[operator]()
        )
    return memo[formula]


def worlds_where(flags):
    return sum(1 << world for world, flag in enumerate(flags) if flag)


def check_model(model, formula, logic, assumptions=(), transitive=()):
    """Asserts that the frame is of the logic, the formula true in world 0, and the assumptions in all."""
    size = len(model.valuation)
    successors = {}
    for modality, pairs in model.relations.items():
        sees = successors[modality] = [0] * size
        for world, successor in pairs:
            assert 0 <= successor < size
            sees[world] |= 1 << successor
        if logic in ("KT", "S4"):
            assert all(sees[world] >> world & 1 for world in range(size)), "not reflexive"
        if logic in ("K4", "S4") or modality in transitive:
            assert all(sees[successor] & ~sees[world] == 0 for world, successor in pairs), "not transitive"
    everywhere = (1 << size) - 1

    def truth(formula):
        return truth_set(
            formula,
            everywhere,
            lambda name: worlds_where(name in atoms for atoms in model.valuation),
            lambda modality, _, inner: worlds_where(seen & ~inner == 0 for seen in successors[modality]),
        )

    assert truth(formula) & 1, "the formula is false"
    assert all(truth(assumption) == everywhere for assumption in assumptions), "an assumption is false somewhere"


def basic_parts(formulas):
    """The atoms' names, and each box as (modality, operand). A diamond is a negated box."""
    atoms, boxes = {}, {}
    for formula in formulas:
        truth_set(formula, 0, lambda name: atoms.setdefault(name, 0), lambda name, a, _: boxes.setdefault((name, a), 0))
    return list(atoms), list(boxes)


def is_satisfiable(formula, logic, assumptions=(), transitive=()):
    """Starts with one world for each assignment to the atoms and boxes, and deletes the worlds whose boxes no relation
    or neighbourhood on the rest could give those values. By filtration, what is left is the largest model."""
    atoms, boxes = basic_parts([formula, *assumptions])
    worlds = range(2 ** (len(atoms) + len(boxes)))
    column = {part: worlds_where(w >> bit & 1 for w in worlds) for bit, part in enumerate(atoms + boxes)}
    memo = {}

    def truth(formula):
        return truth_set(formula, (1 << len(worlds)) - 1, column.get, lambda name, a, _: column[name, a], memo)

    alive = reduce(and_, map(truth, assumptions), truth(modal.TRUE))
    inside = {part: truth(part[1]) for part in boxes}
    if logic in ("KT", "S4"):
        alive = reduce(and_, (~column[part] | inside[part] for part in boxes), alive)

    def is_possible(world, modality):
        true = [part for part in boxes if part[0] == modality and column[part] >> world & 1]
        false = [inside[part] & alive for part in boxes if part[0] == modality and not column[part] >> world & 1]
        if logic in CLASSICAL:
            return not any(
                _is_neighbourhood(set_, {inside[part] & alive for part in true}, alive, logic) for set_ in false
            )
        seen = reduce(and_, (inside[part] for part in true), alive)
        if logic in ("K4", "S4") or modality in transitive:
            seen = reduce(and_, (column[part] for part in true), seen)
        return all(seen & ~set_ for set_ in false)

    modalities = {modality for modality, _ in boxes}
    while True:
        kept = worlds_where(alive >> w & 1 and all(is_possible(w, name) for name in modalities) for w in worlds)
        if kept == alive:
            return bool(alive & truth(formula))
        alive = kept


def _is_neighbourhood(set_, generators, everywhere, logic):
    """Whether the set is in the least family that holds the generators and is closed as the logic asks."""
    family = set(generators) | ({everywhere} if "N" in logic else set())
    if "C" in logic:
        for generator in generators:
            family |= {generator & other for other in family}
    return any(other & ~set_ == 0 for other in family) if "M" in logic else set_ in family


def has_two_world_model(formula, logic):
    """Tries every neighbourhood model on two worlds, for a formula with one modality."""
    families = [{set_ for set_ in range(4) if bits >> set_ & 1} for bits in range(16)]
    families = [f for f in families if all(s in f for s in range(4) if _is_neighbourhood(s, f, 3, logic))]
    atoms, _ = basic_parts([formula])
    return any(
        truth_set(
            formula,
            3,
            dict(zip(atoms, values, strict=True)).get,
            lambda _, __, inner, frame=frame: worlds_where(inner in family for family in frame),
        )
        for frame in product(families, repeat=2)
        for values in product(range(4), repeat=len(atoms))
    )


def random_formula(rng, size, atoms="pq", modalities=("",)):
    """Built from a growing pool, so that parts recur: without that, nearly every formula is satisfiable."""
    pool = [modal.atom(name) for name in atoms] + [rng.choice([modal.TRUE, modal.FALSE])]
    for _ in range(size):
        operator = rng.choice(["not", "and", "and", "or", "or", "implies", "iff", *["box", "dia"] * 3])
        arity = 1 if operator in ("not", "box", "dia") else 2
        args = [rng.choice(pool[-4:] if rng.random() < 0.5 else pool) for _ in range(arity)]
        args = [~argument if rng.random() < 0.2 else argument for argument in args]
        pool.append(modal.Formula(operator, args, rng.choice(modalities) if operator in ("box", "dia") else ""))
    chosen = [rng.choice(pool[len(pool) // 2 :]) for _ in range(rng.randint(1, 2 + size // 6))]
    return modal.all_of([pool[-1], *(part if rng.random() < 0.5 else ~part for part in chosen if part != pool[-1])])


def random_settings(rng, engine):
    info = modal.ENGINES[engine]
    settings = {name: False for name in info.switches if rng.random() < 0.25}
    return settings | {name: rng.choice(values) for name, values in info.choices.items() if rng.random() < 0.3}


def random_rules(rng, atoms=8):
    """Global assumptions like a cyclic terminology: their models need loops, and many candidate worlds fail late."""

    def literal():
        atom = modal.atom(f"p{rng.randrange(atoms)}")
        return ~atom if rng.random() < 0.3 else atom

    def conclusion():
        inner = rng.choice([literal(), literal() & literal(), literal() | literal()])
        return rng.choice([modal.dia, modal.dia, modal.box])(inner, rng.choice(["", "", "r"]))

    premises = [modal.atom(f"p{rng.randrange(atoms)}") for _ in range(rng.randint(atoms, 4 * atoms))]
    return [premise >> (conclusion() | conclusion() if rng.random() < 0.3 else conclusion()) for premise in premises]
