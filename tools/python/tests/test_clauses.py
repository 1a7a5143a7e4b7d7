"""CaDiCaL must find the clauses satisfiable under exactly the tuples of the constraint."""

import itertools
import multiprocessing
import random
import re
import shutil
import subprocess
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

import pytest

import bctsat

V = TypeVar("V")


def is_satisfiable(cnf: bctsat.CNF, units: Sequence[int]) -> bool:
    if not shutil.which("cadical"):
        pytest.skip("cadical is not installed")
    text = bctsat.CNF([*cnf, *([unit] for unit in units)], cnf.nv).to_dimacs()
    code = subprocess.run(["cadical", "-q"], input=text, text=True, capture_output=True, check=False).returncode
    assert code in (10, 20)
    return code == 10


def admitted(cnf: bctsat.CNF, lits: Sequence[Mapping[V, int]]) -> set[tuple[V, ...]]:
    def units(row: tuple[V, ...]) -> list[int]:
        pairs = zip(lits, row, strict=True)
        return [lit if value == chosen else -lit for variable, chosen in pairs for value, lit in variable.items()]

    return {row for row in itertools.product(*lits) if is_satisfiable(cnf, units(row))}


def bits(lits: Sequence[int]) -> list[dict[int, int]]:
    return [{0: -lit, 1: lit} for lit in lits]


@pytest.mark.parametrize("encoding", [None, "support", "mdd-tseitin"])
@pytest.mark.parametrize("forbidden", [False, True])
def test_a_table_admits_its_rows(encoding: str | None, forbidden: bool) -> None:
    every = set(itertools.product(range(3), repeat=3))
    rows = set(random.Random(f"{encoding}{forbidden}").sample(sorted(every), 11))
    lits = [[1, 2, 3], [6, 5, 4], [-7, 9, 8]]
    cnf = bctsat.table(lits, rows, forbidden=forbidden, encoding=encoding)
    assert admitted(cnf, [dict(enumerate(variable)) for variable in lits]) == (every - rows if forbidden else rows)


def test_cells_may_be_symbols_sets_and_stars() -> None:
    lits = [{"oak": 1, "pine": 2, "ash": 3}, {"oil": 4, "wax": 5}]
    cnf = bctsat.table(lits, [["oak", None], [{"pine", "ash"}, "wax"]])
    assert admitted(cnf, lits) == {("oak", "oil"), ("oak", "wax"), ("pine", "wax"), ("ash", "wax")}


def test_a_regular_expression_admits_its_words() -> None:
    lits = [1, -2, 3, 4, 9]
    words = {
        word for word in itertools.product((0, 1), repeat=5) if re.fullmatch("0*1{2,3}0*", "".join(map(str, word)))
    }
    assert admitted(bctsat.regex(lits, "0* 1{2,3} 0*"), bits(lits)) == words


def test_an_automaton_may_guess() -> None:
    cnf = bctsat.automaton(range(1, 5), [("a", "*", "a"), ("a", 1, "b"), ("b", (0, 1), "c")], "a", {"c"})
    assert admitted(cnf, bits(range(1, 5))) == {word for word in itertools.product((0, 1), repeat=4) if word[-2] == 1}


def test_new_variables_lie_above_top_id_so_that_constraints_combine() -> None:
    lits = [1, 2, 3, 4, 5]
    first = bctsat.regex(lits, "0* 1{2} 0*", top_id=40, encoding="support")
    second = bctsat.regex(lits, "0 .* 0", top_id=first.nv, encoding="support")
    assert {abs(lit) for clause in first for lit in clause} - set(lits) == set(range(41, first.nv + 1)) != set()
    both = bctsat.CNF(first.clauses + second.clauses, second.nv)
    assert admitted(both, bits(lits)) == {(0, 1, 1, 0, 0), (0, 0, 1, 1, 0)}


def test_a_refusal_says_why_and_the_next_call_works() -> None:
    with pytest.raises(bctsat.Error, match="no-such"):
        bctsat.table([1], [[1]], encoding="no-such")
    assert bctsat.table([7, -3], [[1, 1]], 50, forbidden=True).nv == 50


def test_a_row_outside_the_literals_is_refused_unless_taken_as_written() -> None:
    with pytest.raises(bctsat.Error, match=r"row 2 has 2 in column 1, .* as_written"):
        bctsat.table([1, 2], [[0, 1], [2, 0]])
    with pytest.raises(bctsat.Error, match="row 1 has ash in column 1"):
        bctsat.table([{"oak": 1, "pine": 2}, {"ash": 3, "oak": 4}], [["ash", "oak"]], forbidden=True)
    with pytest.raises(bctsat.Error, match="row 1 has 4 in column 1"):
        bctsat.table([bctsat.Bits([1, 2])], [[4]])
    with pytest.raises(bctsat.Error, match="a transition reads 2"):
        bctsat.regex([1, 2], "0 [0 1] | 2 2")
    assert sorted(bctsat.table([1, 2], [[False, True], [2, 0]], as_written=True)) == [[-1], [2]]


def test_a_relation_may_be_a_function_of_bits_and_symbols() -> None:
    wood = {"oak": 4, "pine": 5}
    cnf = bctsat.relation([bctsat.Bits([1, 2]), wood], lambda size, name: size < len(name) - 1, iff=3)
    for low, high, on, name in itertools.product((0, 1), (0, 1), (0, 1), wood):
        units = [lit if bit else -lit for lit, bit in enumerate((low, high, on, name == "oak", name == "pine"), 1)]
        assert is_satisfiable(cnf, units) == (on == (low + 2 * high < len(name) - 1))
    with pytest.raises(bctsat.LimitError, match="tuples"):
        bctsat.relation(range(1, 40), lambda *_: True)


def test_sums_and_parity_combine() -> None:
    lits = [1, -2, 3, 4, 5]
    heavy = bctsat.sum(lits, [2**70, -3, 0, 2**70, 1], at_least=-2, at_most=2**70)
    both = heavy + bctsat.parity(lits, 1, heavy.nv)
    assert admitted(both, bits(lits)) == {
        row
        for row in itertools.product((0, 1), repeat=5)
        if -2 <= 2**70 * (row[0] + row[3]) - 3 * row[1] + row[4] <= 2**70 and sum(row) % 2 == 1
    }
    with pytest.raises(ValueError, match="number them apart"):
        bctsat.parity(lits, 0) + bctsat.parity(lits, 1)


@pytest.mark.parametrize("scale", [1, 2**70])
def test_assumptions_tighten_a_bound(scale: int) -> None:
    weights = [3 * scale, 5 * scale, 9]
    total = bctsat.tightenable([1, 2, 3], weights, at_least=1)
    assert total.additive == (scale > 1)
    for bound in (0, 9, 10, 8 * scale, 8 * scale + 9, 8 * scale + 10):
        tighter = bctsat.CNF([*total, *([lit] for lit in total.assumptions(bound))], total.nv)
        rows = itertools.product((0, 1), repeat=3)
        assert admitted(tighter, bits([1, 2, 3])) == {
            row for row in rows if sum(itertools.compress(weights, row)) >= max(bound, 1)
        }


def test_a_stamp_takes_repeats_constants_and_conditions() -> None:
    odd = bctsat.parity([1, -2, 3, 4, 5], 1, only_if=6)
    cnf = odd.stamp([[1, 2, 3, True, False, 4], [1, 1, 2, 3, -4, True]], 10)
    assert min(cnf.auxvars) == 11
    assert admitted(cnf, bits([1, 2, 3, 4])) == {
        (a, b, c, d)
        for a, b, c, d in itertools.product((0, 1), repeat=4)
        if (not d or (a + b + c) % 2 == 0) and (b + c + d) % 2 == 0
    }
    assert bctsat.table([1], [[1]]).stamp([[4], [4], [-5]]).clauses == [[4], [-5]]
    with pytest.raises(ValueError, match="a scope has 2 literals"):
        odd.stamp([[1, 2]])


def test_a_comment_stays_a_comment(tmp_path: Path) -> None:
    bctsat.atleast([1, -2]).to_file(tmp_path / "a.cnf", ["c one", "two\n1 0"])
    assert (tmp_path / "a.cnf").read_text() == "c one\nc two\nc 1 0\np cnf 2 1\n1 -2 0\n"


def test_a_misspelt_keyword_is_named() -> None:
    with pytest.raises(TypeError, match="onlyif"):
        bctsat.atmost([1, 2], onlyif=3)  # type: ignore[call-arg]


def top_after(top_id: int) -> int:
    return bctsat.table([1], [[1]], top_id).nv


def test_threads_and_forked_processes_get_their_own_answers() -> None:
    tops = list(range(1, 60))
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(top_after, tops)) == tops
    with multiprocessing.get_context("fork").Pool(2) as processes:
        assert processes.map(top_after, tops) == tops
