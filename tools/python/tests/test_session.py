import itertools
import os
import signal
import threading
from pathlib import Path

import pytest

import bctsat

VAN = Path(__file__).resolve().parents[3] / "test-data" / "van"
SHELF: dict[str, object] = {
    "variables": {"size": range(1, 4), "wood": ["oak", "pine"]},
    "constraints": [{"scope": ["size", "wood"], "table": [[[1, 2], "oak"], [1, "*"]]}],
    "maximise": {"size": 10},
}


def pigeons(count: int) -> dict[str, object]:
    """One hole too few, which no solver refutes in a lifetime."""
    names = [f"p{i}" for i in range(count)]
    same = [[hole, hole] for hole in range(count - 1)]
    return {
        "variables": dict.fromkeys(names, range(count - 1)),
        "constraints": [{"scope": pair, "forbidden": same} for pair in itertools.combinations(names, 2)],
    }


def test_files_are_counted_and_solved_under_assumptions() -> None:
    with bctsat.Session(VAN / "models.csv", VAN / "engines.csv", forbid=[VAN / "never.csv"]) as van:
        assert van.count() == 34
        assert van.count(project=["body"]) == 4
        campers = van.solve({"body": "camper"}, limit=100).solutions
        assert len(campers) == van.count(["body=camper"]) == 4
        assert {camper["roof"] for camper in campers} == {"pop-up"}
        assert van.solve({"body": "camper", "engine": "petrol"}) == bctsat.Result("UNSATISFIABLE", [], None)


def test_a_model_may_be_written_out() -> None:
    with bctsat.Session(model=SHELF) as shelf:
        assert shelf.optimise() == bctsat.Result("OPTIMUM FOUND", [{"size": 2, "wood": "oak"}], 20, 20)
        assert shelf.request("values", assume={"wood": "pine"})["domains"]["size"] == "1"


def test_spellings_are_joined_unless_taken_as_written(tmp_path: Path) -> None:
    (tmp_path / "a.csv").write_text("body,colour\nvan,red\nbus,blue\n")
    (tmp_path / "b.csv").write_text("colour,trim\nRed,matt\nblue,gloss\n")
    for as_written, count in (False, 2), (True, 1):
        with bctsat.Session(tmp_path / "a.csv", tmp_path / "b.csv", as_written=as_written) as session:
            assert session.count() == count


def test_a_count_is_exact_however_long() -> None:
    with bctsat.Session() as session:
        assert session.count(regex=".*", domains=["0..9"] * 4400) == 10**4400


def test_check_tells_a_weak_encoding_from_a_strong_one() -> None:
    with bctsat.Session() as session:
        for encoding, verdict in [("support", "holds"), ("log", "fails")]:
            report = session.check(regex="0* 1{2} 0*", domains=[[0, 1]] * 6, encoding=encoding, timeout=600)
            assert report["levels"]["domain-consistency"]["verdict"] == verdict


def test_a_file_that_cannot_be_read_is_named() -> None:
    with pytest.raises(bctsat.Error, match=r"missing\.csv: cannot be read"):
        bctsat.Session("missing.csv")


def test_a_time_out_leaves_the_session_open_and_an_interrupt_ends_it() -> None:
    with bctsat.Session(model=pigeons(30), flags=["--solver", "sat4j", "--no-presolve"]) as session:
        with pytest.raises(bctsat.LimitError):
            session.solve(timeout=0.2)
        assert session.count(model=SHELF) == 3
        threading.Timer(0.2, signal.pthread_kill, [threading.get_ident(), signal.SIGINT]).start()
        with pytest.raises(KeyboardInterrupt):
            session.solve()
        with pytest.raises(bctsat.Error, match="the session has ended"):
            session.count(model=SHELF)


def test_a_missing_command_is_named(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("BCTSAT", os.path.join("no", "such"))
    with pytest.raises(bctsat.Error, match="cannot run no"):
        bctsat.Session()
