"""Questions about a whole model."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, final

from bctsat._clauses import Value
from bctsat._process import Process

# A value or several for each variable, or texts such as "x[2]=1".
Assumptions = Mapping[str, Value | Iterable[Value]] | Sequence[str]
File = str | os.PathLike[str]


@dataclass(frozen=True)
class Result:
    """The status is SATISFIABLE, UNSATISFIABLE or OPTIMUM FOUND. Only `optimise` gives a cost, and a bound on it."""

    status: str
    solutions: list[dict[str, Any]]
    cost: float | None
    bound: float | None = None


@final
class Session:
    """A model that is read and compiled once. Close it, or use it in a `with` statement.

    The model is that of the files, as on the command line, or else `model` as the session's protocol writes it. The flags
    are those of `bctsat session`. Every question also takes the further keys of its request, such as `timeout`.
    With `as_written`, each cell of a spreadsheet is taken literally.
    """

    def __init__(
        self,
        *files: File,
        forbid: Iterable[File] = (),
        model: Mapping[str, object] | None = None,
        flags: Sequence[str] = (),
        as_written: bool = False,
    ) -> None:
        paths = {"files": [os.fspath(file) for file in files], "forbid": [os.fspath(file) for file in forbid]}
        if any(paths.values()):
            if model is not None:
                raise ValueError("give files or a model, not both")
            model = paths
        self._process = Process([*flags, *(["--as-written"] if as_written else [])])
        try:
            if model is not None:
                self.request("load", model=model)
        except BaseException:
            self.close()
            raise

    def solve(self, assume: Assumptions | None = None, limit: int | None = None, **keys: object) -> Result:
        """One solution, or at most `limit` different ones."""
        return _result(self.request("solve", assume=assume, limit=limit, **keys))

    def optimise(self, assume: Assumptions | None = None, **keys: object) -> Result:
        """A best solution or, after a time-out, the best so far."""
        return _result(self.request("optimise", assume=assume, **keys))

    def count(self, assume: Assumptions | None = None, project: Sequence[str] | None = None, **keys: object) -> int:
        """The exact number of solutions, or of those that differ in the variables of `project`."""
        # int() refuses a text of more than 4,300 digits.
        return int(Decimal(self.request("count", assume=assume, project=project, **keys)["count"]))

    def check(self, **keys: object) -> dict[str, Any]:
        """Whether the clauses mean what the constraints do, and how strongly they propagate, as `check --json` says."""
        return self.request("check", **keys)

    def request(self, op: str, **keys: object) -> dict[str, Any]:
        """Any request of the protocol, such as `values`, `sample` or `explain`, and its answer."""
        return self._process.ask(op, keys)

    def close(self) -> None:
        self._process.close()

    def __enter__(self) -> "Session":
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()


def _result(answer: dict[str, Any]) -> Result:
    return Result(answer["status"], answer.get("solutions", []), answer.get("cost"), answer.get("bound"))
