"""Times a SAT solver on counting problems, with bctsat's sums and with each of PySAT's. docs/performance.md has the result.

Usage: python sum_speed.py SOLVER SECONDS [PROBLEM...]
"""

import itertools
import random
import resource
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass

from pysat.card import CardEnc, EncType

import bctsat

RIVALS = ["seqcounter", "cardnetwrk", "totalizer", "kmtotalizer"]
PRESENT = (12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2)


@dataclass
class Problem:
    clauses: list[list[int]]
    # The literals, and whether the bound is "atmost", "atleast" or "equals".
    sums: list[tuple[list[int], str, int]]


def trails(rounds: int, most: int) -> Problem:
    """Has PRESENT a differential trail with so few active S-boxes?"""
    rows = {(a, PRESENT[x] ^ PRESENT[x ^ a], a > 0) for a in range(16) for x in range(16)}
    box = bctsat.table([bctsat.Bits([1, 2, 3, 4]), bctsat.Bits([5, 6, 7, 8]), 9], rows)
    first = 16 * rounds + 1
    scopes = [
        [first + 64 * r + 4 * s + i for i in range(4)]
        + [first + 64 * (r + 1) + 16 * i + s for i in range(4)]
        + [16 * r + s + 1]
        for r in range(rounds)
        for s in range(16)
    ]
    return Problem([list(range(1, 17)), *box.stamp(scopes)], [(list(range(1, first)), "atmost", most)])


def domination(side: int, most: int, reaches: Callable[[int, int], bool]) -> Problem:
    """Do so few pieces cover the board?"""
    cells = list(itertools.product(range(side), repeat=2))
    covers = [[n for n, (i, j) in enumerate(cells, 1) if reaches(abs(r - i), abs(c - j))] for r, c in cells]
    return Problem(covers, [(list(range(1, len(cells) + 1)), "atmost", most)])


def vertex_cover(nodes: int, edges: int, most: int) -> Problem:
    pairs = random.Random(nodes).sample(list(itertools.combinations(range(1, nodes + 1), 2)), edges)
    return Problem([list(pair) for pair in pairs], [(list(range(1, nodes + 1)), "atmost", most)])


def tomography(side: int) -> Problem:
    """Find a picture from its sums along rows, columns and both diagonals."""
    rng = random.Random(side)
    lines: dict[tuple[int, int], list[int]] = {}
    for n, (r, c) in enumerate(itertools.product(range(side), repeat=2), 1):
        for line in enumerate((r, c, r + c, r - c)):
            lines.setdefault(line, []).append(n)
    black = set(rng.sample(range(1, side * side + 1), side * side // 2))
    return Problem([], [(line, "equals", len(black.intersection(line))) for line in lines.values()])


def no_three_in_line(side: int) -> Problem:
    """Place two points in each row of a grid."""
    cells = list(itertools.product(range(side), repeat=2))
    lines = {
        tuple(n for n, (r, c) in enumerate(cells, 1) if (r - a) * (y - b) == (c - b) * (x - a))
        for (a, b), (x, y) in itertools.combinations(cells, 2)
    }
    rows = [(list(range(r * side + 1, (r + 1) * side + 1)), "atleast", 2) for r in range(side)]
    return Problem([], rows + [(list(line), "atmost", 2) for line in sorted(lines) if len(line) > 2])


def queen(down: int, across: int) -> bool:
    return 0 in (down, across, down - across)


def knight(down: int, across: int) -> bool:
    return down * across == 2 or down + across == 0


def neighbour(down: int, across: int) -> bool:
    return down + across <= 1


PROBLEMS: dict[str, Callable[[], Problem]] = {
    "trails-7": lambda: trails(7, 13),
    "trails-9": lambda: trails(9, 17),
    "queens-10": lambda: domination(10, 4, queen),
    "knights-11": lambda: domination(11, 20, knight),
    "grid-12": lambda: domination(12, 34, neighbour),
    "cover-70": lambda: vertex_cover(70, 280, 46),
    "cover-90": lambda: vertex_cover(90, 180, 47),
    "tomography-20": lambda: tomography(20),
    "line-12": lambda: no_three_in_line(12),
}


def encode(problem: Problem, encoding: str) -> bctsat.CNF:
    clauses = list(problem.clauses)
    top = max(abs(literal) for literals in clauses + [each[0] for each in problem.sums] for literal in literals)
    for literals, kind, bound in problem.sums:
        if encoding == "bctsat":
            part = getattr(bctsat, kind)(literals, bound, top)
        else:
            part = getattr(CardEnc, kind)(literals, bound, top, encoding=getattr(EncType, encoding))
        clauses += part.clauses
        top = max(top, part.nv)
    return bctsat.CNF(clauses, top)


def run(solver: str, limit: str, cnf: bctsat.CNF) -> str:
    """The solver's CPU time, and S, U or ? for its answer."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    done = subprocess.run(["timeout", limit, solver], input=cnf.to_dimacs().encode(), capture_output=True, check=False)
    seconds = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
    return f"{seconds:.2f} " + {10: "S", 20: "U"}.get(done.returncode, "?")


def main(solver: str, limit: str, *names: str) -> None:
    print("problem", "bctsat", *RIVALS, sep="\t")
    for name in names or PROBLEMS:
        problem = PROBLEMS[name]()
        results = [run(solver, limit, encode(problem, encoding)) for encoding in ["bctsat", *RIVALS]]
        print(name, *results, sep="\t", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
