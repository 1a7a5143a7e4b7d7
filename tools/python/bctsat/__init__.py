"""Clauses for tables, automata, sums and parity over your own literals; and solving, counting and checking.

All the work is done by a `bctsat session`, which runs as a child process.
"""

from bctsat._clauses import Tightenable, atleast, atmost, automaton, equals, parity, regex, relation, table, tightenable

# It is not in __all__, so that importing * leaves Python's own sum alone.
from bctsat._clauses import sum as sum
from bctsat._cnf import CNF, Bits
from bctsat._errors import Error, LimitError
from bctsat._session import Result, Session

__all__ = [
    "CNF",
    "Bits",
    "Error",
    "LimitError",
    "Result",
    "Session",
    "Tightenable",
    "atleast",
    "atmost",
    "automaton",
    "equals",
    "parity",
    "regex",
    "relation",
    "table",
    "tightenable",
]
