"""The figures that the papers report, to be shown beside ours. Nothing that we measure is taken from here."""

from __future__ import annotations

DLP_SOURCE = "Horrocks and Patel-Schneider's figures for DLP (1998, on a SPARC Ultra 1), not ours"
KCSP_SOURCE = "Table 7.1 of the KCSP study (100 s; KCSP on a 1.2 GHz Athlon, KSAT on a 350 MHz Pentium II), not ours"

# Table 3: seconds to classify their version of GALEN. Without backjumping it was stopped at the limit.
GALEN_LIMIT = 10_000
GALEN_SECONDS = {
    "oldest-jw": 264,
    "jw": 487,
    "random-negative": 472,
    "random-positive": 203,
    "no-caching": 4808,
    "no-backjumping": GALEN_LIMIT,
    "no-semantic-branching": 199,
    "no-bcp": 251,
    "no-normalisation": 223,
}

# Table 2: formulas solved at 100 s each, of all 1,134 and then of each provable S4 class.
_S4_CLASSES = [f"s4_{name}_p" for name in ("45", "branch", "grz", "ipc", "md", "path", "ph", "s5", "t4p")]
_TABLE_2 = {
    "oldest-jw": (928, 21, 21, 21, 10, 3, 13, 4, 19, 21),
    "jw": (915, 21, 18, 21, 10, 3, 8, 5, 21, 21),
    "random-negative": (907, 21, 18, 21, 10, 3, 12, 7, 3, 21),
    "random-positive": (868, 21, 18, 21, 10, 3, 9, 7, 4, 21),
    "no-caching": (839, 21, 21, 21, 8, 7, 9, 4, 8, 21),
    "no-backjumping": (863, 21, 21, 21, 7, 3, 3, 4, 5, 19),
    "no-semantic-branching": (738, 12, 4, 21, 7, 3, 2, 7, 4, 6),
    "no-bcp": (910, 21, 21, 21, 9, 3, 13, 4, 17, 21),
    "no-normalisation": (901, 21, 21, 21, 10, 3, 8, 6, 13, 21),
}
DLP_TOTALS = {preset: row[0] for preset, row in _TABLE_2.items()}
DLP_SCORES = {preset: dict(zip(_S4_CLASSES, row[1:], strict=True)) for preset, row in _TABLE_2.items()}

# Table 7.1: the largest formula decided in 100 s, in each K class.
_K_FAMILIES = ("branch", "d4", "dum", "grz", "lin", "path", "ph", "poly", "t4p")
_K_CLASSES = [f"k_{name}_{kind}" for name in _K_FAMILIES for kind in "np"]
_TABLE_7_1 = {
    "KCSP": (13, 21, 6, 9, 19, 12, 21, 13, 21, 21, 11, 4, 4, 4, 16, 10, 7, 10),
    "KSAT": (8, 8, 5, 8, 21, 11, 21, 17, 3, 21, 8, 4, 5, 5, 12, 13, 18, 10),
}
KCSP_SCORES = {prover: dict(zip(_K_CLASSES, row, strict=True)) for prover, row in _TABLE_7_1.items()}
# Figure 7.2, as the text describes it.
KCSP_SCORES_WITHOUT_MINIMISING = {"k_branch_n": 2, "k_branch_p": 2}
