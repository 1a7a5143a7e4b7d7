"""One constraint in, clauses out, with the conventions of PySAT's CardEnc."""

from __future__ import annotations

import atexit
import itertools
import math
import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypedDict

from bctsat._cnf import CNF, Literals, Numbering, Pool, column, flatten
from bctsat._errors import LimitError
from bctsat._process import Process

if TYPE_CHECKING:
    from typing_extensions import Unpack

Value = int | str
# A value, several values, a range such as "1..5", or "*" or None for any value. True and False are 1 and 0.
Cell = Value | Iterable[Value] | None

# A function is called on every tuple, and those that it allows are sent as text.
_MOST_TUPLES = 1 << 22

_lock = threading.Lock()
_shared: Process | None = None


class Keywords(TypedDict, total=False):
    """What every constraint takes."""

    # PySAT's IDPool, for new variables in place of top_id.
    vpool: Pool | None
    # A literal. The constraint must hold where it is true, and is free elsewhere.
    only_if: int | None
    # A literal that is true exactly where the constraint holds.
    iff: int | None
    strength: str | None
    # For tables and automata.
    encoding: str | None
    # At most so many new variables.
    auxiliaries: int | None
    # Whether each new variable is a function of your literals, so that model counters get the right count.
    defined_auxiliaries: bool
    # Whether a row that your literals cannot spell is passed over, rather than refused.
    as_written: bool
    # Seconds.
    timeout: float | None


@dataclass
class Tightenable(CNF):
    """Clauses that bound a sum, and literals that tighten the bound. docs/session.md explains the fields."""

    bound: int = 0
    upper: bool = True
    steps: list[tuple[int, int]] = field(default_factory=list, repr=False)
    additive: bool = False

    def assumptions(self, bound: int) -> list[int]:
        """What to assume for a tighter bound: one literal, unless the sum has too many different values."""
        missing = self.bound - bound if self.upper else bound - self.bound
        if missing <= 0:
            return []
        if not self.additive:
            return [next((literal for amount, literal in self.steps if amount >= missing), self.steps[-1][1])]
        units = min(-(-missing // self.steps[0][0]), 2 ** len(self.steps) - 1)
        return [literal for bit, (_, literal) in enumerate(self.steps) if units >> bit & 1]


def table(
    lits: Iterable[Literals],
    rows: Iterable[Iterable[Cell]],
    top_id: int | None = None,
    *,
    forbidden: bool = False,
    **keywords: Unpack[Keywords],
) -> CNF:
    """The variables match one of the rows or, if those are forbidden, none of them."""
    if callable(rows):
        raise TypeError("a table is its rows; bctsat.relation takes a function")
    return _encode(lits, {"forbidden" if forbidden else "table": rows}, top_id, keywords)[0]


def relation(
    lits: Iterable[Literals], holds: Callable[..., object], top_id: int | None = None, **keywords: Unpack[Keywords]
) -> CNF:
    """The function is true of the variables' values, which are its arguments. It is called once on every tuple."""
    columns = [column(item) for item in lits]
    domains = [_values(item) for item in columns]
    if (tuples := math.prod(map(len, domains))) > _MOST_TUPLES:
        raise LimitError(f"the function would be called on {tuples:,} tuples, and the limit is {_MOST_TUPLES:,}")
    allowed: list[tuple[Value, ...]] = []
    forbidden: list[tuple[Value, ...]] = []
    for row in itertools.product(*domains):
        (allowed if holds(*row) else forbidden).append(row)
    fewer_forbidden = len(forbidden) < len(allowed)
    return table(columns, forbidden if fewer_forbidden else allowed, top_id, forbidden=fewer_forbidden, **keywords)


def automaton(
    lits: Iterable[Literals],
    transitions: Iterable[tuple[Value, Cell, Value]],
    start: Value,
    accepting: Iterable[Value],
    top_id: int | None = None,
    **keywords: Unpack[Keywords],
) -> CNF:
    """The automaton accepts the variables' values. Each transition is (state, cell, state), and they may overlap."""
    definition = {"transitions": transitions, "start": start, "accepting": accepting}
    return _encode(lits, {"automaton": definition}, top_id, keywords)[0]


def regex(lits: Iterable[Literals], expression: str, top_id: int | None = None, **keywords: Unpack[Keywords]) -> CNF:
    """The variables' values match a regular expression, such as "0* 1{2,3} 0*"."""
    return _encode(lits, {"regex": expression}, top_id, keywords)[0]


def sum(
    lits: Iterable[Literals],
    weights: Iterable[int] | None = None,
    *,
    at_least: int | None = None,
    at_most: int | None = None,
    top_id: int | None = None,
    **keywords: Unpack[Keywords],
) -> CNF:
    """The weights of the true literals, 1 each by default, add up to at least one bound and at most the other."""
    return _encode(lits, {"sum": {"weights": weights, "atLeast": at_least, "atMost": at_most}}, top_id, keywords)[0]


def atmost(
    lits: Iterable[Literals],
    bound: int = 1,
    top_id: int | None = None,
    *,
    weights: Iterable[int] | None = None,
    **keywords: Unpack[Keywords],
) -> CNF:
    """`sum`, as CardEnc and PBEnc spell it. So are `atleast` and `equals`."""
    return sum(lits, weights, at_most=bound, top_id=top_id, **keywords)


def atleast(
    lits: Iterable[Literals],
    bound: int = 1,
    top_id: int | None = None,
    *,
    weights: Iterable[int] | None = None,
    **keywords: Unpack[Keywords],
) -> CNF:
    return sum(lits, weights, at_least=bound, top_id=top_id, **keywords)


def equals(
    lits: Iterable[Literals],
    bound: int = 1,
    top_id: int | None = None,
    *,
    weights: Iterable[int] | None = None,
    **keywords: Unpack[Keywords],
) -> CNF:
    return sum(lits, weights, at_least=bound, at_most=bound, top_id=top_id, **keywords)


def tightenable(
    lits: Iterable[Literals],
    weights: Iterable[int] | None = None,
    *,
    at_least: int | None = None,
    at_most: int | None = None,
    top_id: int | None = None,
    **keywords: Unpack[Keywords],
) -> Tightenable:
    """Like `sum` with one bound, which assumptions can tighten later. Given neither, it is the highest sum."""
    bounds = {"weights": weights, "atLeast": at_least, "atMost": at_most, "tightenable": True}
    cnf, answer = _encode(lits, {"sum": bounds}, top_id, keywords)
    return Tightenable(
        cnf.clauses, cnf.nv, cnf.inputs, answer["bound"], at_least is None, answer["steps"], answer["additive"]
    )


def parity(lits: Iterable[int], parity: int, top_id: int | None = None, **keywords: Unpack[Keywords]) -> CNF:
    """An even number of the literals is true if the parity is 0, and an odd number if it is 1."""
    return _encode(lits, {"parity": int(parity) if isinstance(parity, bool) else parity}, top_id, keywords)[0]


def _values(item: Any) -> Sequence[Value]:
    if isinstance(item, Mapping):
        return range(2 ** len(item["bits"])) if isinstance(item.get("bits"), list) else list(item)
    return range(len(item) if isinstance(item, list) else 2)


def _encode(
    lits: Iterable[Literals], constraint: dict[str, object], top_id: int | None, keywords: Keywords
) -> tuple[CNF, dict[str, Any]]:
    """Also returns the answer, with the numbers that the new variables of its steps have got."""
    if unknown := sorted(keywords.keys() - Keywords.__annotations__.keys()):
        raise TypeError(f"unexpected keyword argument '{unknown[0]}'")
    columns = [column(item) for item in lits]
    inputs = flatten([*columns, *(given for given in (keywords.get("only_if"), keywords.get("iff")) if given)])
    numbers = Numbering(max(map(abs, inputs), default=0), top_id, keywords.get("vpool"))
    top = numbers.top
    keys = {name: value for name, value in keywords.items() if name != "vpool"}
    answer = _shared_process().ask("encode", constraint | keys | {"literals": columns, "top": top})
    # A pool may skip numbers.
    fresh = [numbers.fresh() for _ in range(top, answer["top"])]

    def image(literal: int) -> int:
        return literal if abs(literal) <= top else fresh[abs(literal) - top - 1] * (1 if literal > 0 else -1)

    clauses = answer["clauses"]
    if numbers.top != answer["top"]:
        clauses = [list(map(image, clause)) for clause in clauses]
    steps = [(amount, image(literal)) for amount, literal in answer.get("steps", [])]
    return CNF(clauses, numbers.top, inputs), answer | {"steps": steps}


def _shared_process() -> Process:
    global _shared
    with _lock:
        if _shared is None or not _shared.is_usable():
            _shared = Process()
            atexit.register(_shared.close)
        return _shared
