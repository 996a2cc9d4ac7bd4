"""A seeded generator of EL ontologies with the shape of SNOMED CT. It holds none of SNOMED's content.

Value hierarchies (body structures, substances and so on) are primitive, and some of their classes have two parents.
Each finding, procedure and product refines one on the level above it: a value becomes narrower, or an attribute or a
role group is added. The defined ones state only their nearest primitive parent, so their place must be inferred.
The number of levels is the same at every size.
"""

import math
import random

# name: (share of all classes, levels)
VALUE_HIERARCHIES = {
    "Body": (0.11, 20),
    "Morphology": (0.02, 9),
    "Organism": (0.10, 14),
    "Substance": (0.08, 11),
    "Qualifier": (0.04, 7),
    "Action": (0.01, 7),
    "Object": (0.05, 9),
}
# name: (share, levels, the attributes of a role group with their value hierarchies, the commonest first)
MODELLED_HIERARCHIES = {
    "Product": (0.07, 6, {"activeIngredient": "Substance", "doseForm": "Qualifier", "preciseIngredient": "Substance"}),
    "Finding": (
        0.34,
        16,
        {
            "findingSite": "Body",
            "morphology": "Morphology",
            "causativeAgent": "Organism",
            "occurrence": "Qualifier",
            "dueTo": "Finding",
        },
    ),
    "Procedure": (
        0.18,
        14,
        {
            "method": "Action",
            "directSite": "Body",
            "usingDevice": "Object",
            "directSubstance": "Substance",
            "indirectSite": "Body",
            "hasFocus": "Finding",
        },
    ),
}
PROPERTY_AXIOMS = [
    "SubObjectPropertyOf(:directSite :procedureSite)",
    "SubObjectPropertyOf(:indirectSite :procedureSite)",
    "SubObjectPropertyOf(:dueTo :associatedWith)",
    "SubObjectPropertyOf(:causativeAgent :associatedWith)",
    "SubObjectPropertyOf(:preciseIngredient :activeIngredient)",
    "TransitiveObjectProperty(:partOf)",
    "TransitiveObjectProperty(:modificationOf)",
    "SubObjectPropertyOf(ObjectPropertyChain(:activeIngredient :modificationOf) :activeIngredient)",
    "SubObjectPropertyOf(ObjectPropertyChain(:directSubstance :modificationOf) :directSubstance)",
    "SubObjectPropertyOf(ObjectPropertyChain(:findingSite :partOf) :findingSite)",
]
# hierarchy: (property, share of its classes that have it)
LINKS = {"Body": ("partOf", 0.15), "Substance": ("modificationOf", 0.15)}
SHARE_DEFINED = 1 / 3
SHARE_WITH_SECOND_PARENT = 0.45
MOST_GROUPS = 4
MOST_ATTRIBUTES = 4


def generate(classes, seed=0):
    """The ontology's lines, in functional syntax. `classes` is at least 100."""
    return _Generator(classes, seed).lines


class _Generator:
    def __init__(self, classes, seed):
        self.chance = random.Random(seed)
        self.levels = {}  # hierarchy: its classes, level by level
        self.parent, self.children = {}, {}
        self.lines = ["Prefix(:=<http://example.org/snomed-like#>)", "Ontology(<http://example.org/snomed-like>"]
        hierarchies = {**VALUE_HIERARCHIES, **MODELLED_HIERARCHIES}
        sizes = {name: max(1, round(shape[0] * classes)) for name, shape in hierarchies.items()}
        sizes["Finding"] += classes - sum(sizes.values())
        for name, shape in hierarchies.items():
            self.grow_tree(name, sizes[name], shape[1])
        properties = ["roleGroup", "procedureSite", "associatedWith", "partOf", "modificationOf"]
        properties += [attribute for *_, attributes in MODELLED_HIERARCHIES.values() for attribute in attributes]
        self.lines += [f"Declaration(ObjectProperty(:{name}))" for name in properties] + PROPERTY_AXIOMS
        for name in VALUE_HIERARCHIES:
            self.state_values(name)
        share_defined = SHARE_DEFINED / sum(shape[0] for shape in MODELLED_HIERARCHIES.values())
        for name, (_, _, attributes) in MODELLED_HIERARCHIES.items():
            self.state_definitions(name, attributes, share_defined)
        self.lines.append(")")

    def grow_tree(self, hierarchy, size, depth):
        """The widths of the levels follow a bell curve. A few classes have many children, and most have none."""
        weights = [math.exp(-(((level - 0.6 * depth) / (0.25 * depth)) ** 2)) for level in range(1, depth + 1)]
        levels = self.levels[hierarchy] = [[f":{hierarchy}"]]
        made = 1
        for level in range(1, depth + 1):
            names = [
                f":{hierarchy}{n}" for n in range(made, 1 + round((size - 1) * sum(weights[:level]) / sum(weights)))
            ]
            for name in names:
                self.parent[name] = levels[-1][int(len(levels[-1]) * self.chance.random() ** 2)]
                self.children.setdefault(self.parent[name], []).append(name)
            made += len(names)
            levels += [names] if names else []
        self.lines += [f"Declaration(Class({name}))" for level in levels for name in level]

    def uncle(self, name):
        """A sibling of the parent, or now and then a cousin of it. It may be the parent itself."""
        steps = 1 if self.chance.random() < 0.5 else 2
        other = self.parent[name]
        for _ in range(steps):
            if other not in self.parent:
                return self.parent[name]
            other = self.parent[other]
        return self.narrower(other, steps)

    def narrower(self, name, steps):
        for _ in range(steps):
            name = self.chance.choice(self.children.get(name, [name]))
        return name

    def state_values(self, hierarchy):
        link, share_linked = LINKS.get(hierarchy, ("", 0))
        for level in self.levels[hierarchy][1:]:
            for name in level:
                parts = [self.parent[name]]
                if self.chance.random() < SHARE_WITH_SECOND_PARENT:
                    parts.append(self.uncle(name))
                if self.chance.random() < share_linked:
                    parts.append(f"ObjectSomeValuesFrom(:{link} {self.uncle(name)})")
                self.lines.append(f"SubClassOf({name} {_all_of(parts)})")

    def state_definitions(self, hierarchy, attributes, share_defined):
        (root,), *levels = self.levels[hierarchy]
        models = {root: (root, ())}  # class: its nearest primitive at or above it, and its role groups
        meanings = set()
        for depth, level in enumerate(levels):
            for name in level:
                primitive, groups = models[self.parent[name]]
                if self.chance.random() < share_defined:
                    if self.chance.random() < SHARE_WITH_SECOND_PARENT:
                        groups = self.combined(groups, self.groups_nearby(name, models, primitive))
                    while (primitive, groups) in meanings or groups == models[self.parent[name]][1]:
                        groups = self.refined(groups, attributes, depth / len(levels))
                    meanings.add((primitive, groups))
                    models[name] = primitive, groups
                    self.lines.append(f"EquivalentClasses({name} {_all_of([primitive, *map(_group, groups)])})")
                    continue
                if self.chance.random() < 0.5:
                    groups = self.refined(groups, attributes, depth / len(levels))
                parents = [primitive]
                if self.chance.random() < SHARE_WITH_SECOND_PARENT:
                    parents.append(models[self.uncle(name)][0])
                models[name] = name, groups
                self.lines.append(f"SubClassOf({name} {_all_of([*parents, *map(_group, groups)])})")

    def groups_nearby(self, name, models, primitive):
        """The role groups of a class near this one that can be inferred to be above it."""
        for _ in range(5):
            other_primitive, groups = models[self.uncle(name)]
            if other_primitive == primitive and groups != models[self.parent[name]][1]:
                return groups
        return ()

    def combined(self, groups, more):
        both = tuple(sorted({*groups, *more}))
        return both if len(both) <= MOST_GROUPS else groups

    def refined(self, groups, attributes, depth):
        """Each group is a sorted tuple of (attribute, value)."""
        chance, groups = self.chance, list(groups)
        if not groups or chance.random() < (0.1 if len(groups) < MOST_GROUPS else 0.005):
            groups.append(())
        position = len(groups) - 1 if not groups[-1] else chance.randrange(len(groups))
        group = dict(groups[position])
        attribute = list(attributes)[int(len(attributes) * chance.random() ** 2)]
        if attribute not in group and len(group) < MOST_ATTRIBUTES and (len(group) < 2 or chance.random() < 0.4):
            group[attribute] = self.value(attributes[attribute], depth)
        else:
            attribute = chance.choice(list(group))
            group[attribute] = self.narrower(group[attribute], chance.randint(1, 2))
        groups[position] = tuple(sorted(group.items()))
        return tuple(sorted(set(groups)))

    def value(self, hierarchy, depth):
        """General classes take general values. A finding that serves as a value is always general."""
        levels = self.levels[hierarchy]
        reach = 0.35 if hierarchy in MODELLED_HIERARCHIES else 0.25 + 0.5 * depth
        return self.chance.choice(
            levels[min(len(levels) - 1, 1 + int(len(levels) * reach * self.chance.uniform(0.5, 1)))]
        )


def _all_of(parts):
    parts = list(dict.fromkeys(parts))
    return parts[0] if len(parts) == 1 else f"ObjectIntersectionOf({' '.join(parts)})"


def _group(pairs):
    restrictions = [f"ObjectSomeValuesFrom(:{attribute} {value})" for attribute, value in pairs]
    return f"ObjectSomeValuesFrom(:roleGroup {_all_of(restrictions)})"
