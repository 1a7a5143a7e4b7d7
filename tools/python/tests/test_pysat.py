"""The clauses in PySAT's own solvers, beside its formulas and its pool of variables."""

import itertools
import random
from pathlib import Path

import pytest

import bctsat

pytest.importorskip("pysat.solvers")

from pysat.card import CardEnc
from pysat.formula import CNF, IDPool
from pysat.solvers import Solver


def models(cnf: object, name: str = "minisat22") -> list[list[int]]:
    with Solver(name=name, bootstrap_with=cnf) as solver:
        return list(solver.enum_models())


@pytest.mark.parametrize("name", ["minisat22", "glucose4"])
def test_one_pool_serves_both_libraries(name: str) -> None:
    pool = IDPool(occupied=[[12, 15], [17, 40]])
    lits = [pool.id(day) for day in "abcdefghij"]
    formula = CNF()
    formula.extend(bctsat.atleast(lits, 4, vpool=pool))
    formula.extend(CardEnc.atmost(lits, 6, vpool=pool))
    formula.extend(bctsat.parity(lits[:6], 1, vpool=pool).stamp([lits[4:]], vpool=pool))
    assert not {abs(lit) for clause in formula for lit in clause} & {*range(12, 16), *range(17, 41)}
    assert pool.id("next") > formula.nv
    with Solver(name=name, bootstrap_with=formula) as solver:
        for row in itertools.product((0, 1), repeat=10):
            assumed = [lit if bit else -lit for lit, bit in zip(lits, row, strict=True)]
            assert solver.solve(assumed) == (4 <= sum(row) <= 6 and sum(row[4:]) % 2 == 1)


def test_defined_auxiliaries_leave_one_model_for_each_solution() -> None:
    lits, weights = range(1, 13), [1, 2, 3] * 4
    rows = list(itertools.product((0, 1), repeat=12))
    assert len(models(bctsat.equals(lits, 6, defined_auxiliaries=True))) == 924
    assert len(models(bctsat.atmost(lits, 9, weights=weights, defined_auxiliaries=True))) == len(
        [row for row in rows if sum(itertools.compress(weights, row)) <= 9]
    )
    assert len(models(bctsat.regex(lits, ".* 1 0 1 .*", iff=13, defined_auxiliaries=True))) == len(rows)


@pytest.mark.parametrize("heaviest", [20, 10**15])
def test_a_loop_of_ones_own_finds_the_optimum(heaviest: int) -> None:
    rng = random.Random(heaviest)
    costs = [rng.randint(1, heaviest) for _ in range(14)]
    needs = [rng.sample(range(1, 15), 3) for _ in range(25)]
    pool = IDPool(start_from=15, occupied=[[20, 30]])
    total = bctsat.tightenable(range(1, 15), costs, vpool=pool)
    best = sum(costs) + 1
    with Solver(name="glucose4", bootstrap_with=[*needs, *total]) as solver:
        while solver.solve(total.assumptions(best - 1)):
            best = sum(cost for cost, lit in zip(costs, solver.get_model(), strict=False) if lit > 0)
    covers = (row for row in itertools.product((0, 1), repeat=14) if all(any(row[i - 1] for i in n) for n in needs))
    assert best == min(sum(itertools.compress(costs, row)) for row in covers)


def test_a_bound_out_of_reach_has_no_model() -> None:
    assert models(bctsat.atleast([1, 2], 3)) == []


def test_pysat_reads_the_file(tmp_path: Path) -> None:
    cnf = bctsat.atmost(range(1, 30), 7)
    cnf.to_file(tmp_path / "a.cnf")
    read = CNF(from_file=str(tmp_path / "a.cnf"))
    assert (read.clauses, read.nv, len(read.clauses)) == (cnf.clauses, cnf.nv, len(cnf))
