"""Clauses for tables, automata and regular expressions over your own literals; and solving, counting and checking.

All the work is done by a `bctsat session`, which runs as a child process.
"""

from bctsat._clauses import CNF, automaton, regex, table
from bctsat._errors import Error, LimitError
from bctsat._session import Result, Session

__all__ = ["CNF", "Error", "LimitError", "Result", "Session", "automaton", "regex", "table"]
