"""The clauses that a call returns, and how their variables are numbered."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol


class Pool(Protocol):
    """What is needed of PySAT's IDPool."""

    top: int

    def id(self) -> int: ...


@dataclass(frozen=True)
class Bits:
    """An integer from 0 up in your own literals, with the lowest bit first."""

    literals: Sequence[int]


# One literal for a variable over 0 and 1, bits, a literal for each of the values 0, 1, 2 and so on, or one for each key.
Literals = int | Bits | Sequence[int] | Mapping[int, int] | Mapping[str, int]


@dataclass
class CNF:
    """The clauses, and in `nv` the highest variable in use: the `top_id` of the next call."""

    clauses: list[list[int]]
    nv: int
    # The caller's literals in the order of the call, and then that of its condition.
    inputs: list[int] = field(default_factory=list, repr=False, compare=False)

    def __iter__(self) -> Iterator[list[int]]:
        return iter(self.clauses)

    def __len__(self) -> int:
        return len(self.clauses)

    def __add__(self, other: "CNF") -> "CNF":
        """Both constraints. Neither may have a variable of its own that the other has too."""
        for first, second in (self, other), (other, self):
            if first.inputs and (shared := set(first.auxvars) & {*second.auxvars, *map(abs, second.inputs)}):
                raise ValueError(f"both have the new variable {min(shared)}; number them apart with top_id or vpool")
        return CNF(
            self.clauses + other.clauses, max(self.nv, other.nv), list(dict.fromkeys(self.inputs + other.inputs))
        )

    @property
    def auxvars(self) -> list[int]:
        """The variables of the clauses that are not among your literals."""
        return sorted({abs(literal) for clause in self.clauses for literal in clause} - set(map(abs, self.inputs)))

    def to_dimacs(self, comments: Iterable[str] = ()) -> str:
        remarks = [line if line.startswith("c ") else f"c {line}" for text in comments for line in text.splitlines()]
        clauses = (" ".join(map(str, [*clause, 0])) for clause in self.clauses)
        return "".join(f"{line}\n" for line in [*remarks, f"p cnf {self.nv} {len(self)}", *clauses])

    def to_file(self, fname: str | os.PathLike[str], comments: Iterable[str] = ()) -> None:
        """Writes DIMACS."""
        text = self.to_dimacs(comments)
        with open(fname, "w", encoding="utf-8", newline="\n") as file:
            file.write(text)

    def stamp(
        self, scopes: Iterable[Iterable[Literals]], top_id: int | None = None, *, vpool: Pool | None = None
    ) -> "CNF":
        """The same constraint on each of these scopes, each with new variables of its own. Nothing is compiled.

        A scope is laid out like the literals of the call, and ends with the literal of its condition, if it had one.
        True or False in place of a literal is a constant.
        """
        if len(set(map(abs, self.inputs))) < len(self.inputs):
            raise ValueError("only a constraint in which no variable repeats can be stamped")
        rows = [flatten(scope) for scope in scopes]
        given = list(dict.fromkeys(literal for row in rows for literal in row if not isinstance(literal, bool)))
        if 0 in given:
            raise ValueError("0 is no literal")
        numbers = Numbering(max(map(abs, given), default=0), top_id, vpool)
        own = self.auxvars
        clauses: list[list[int]] = []
        for row in rows:
            if len(row) != len(self.inputs):
                raise ValueError(f"a scope has {len(row)} literals, but the constraint has {len(self.inputs)}")
            images = dict(zip(self.inputs + own, row + [numbers.fresh() for _ in own], strict=True))
            images |= {-literal: _negation(image) for literal, image in images.items()}
            copy = [[images[literal] for literal in clause] for clause in self.clauses]
            is_plain = len(set(map(abs, row))) == len(row) and not any(isinstance(literal, bool) for literal in row)
            clauses += copy if is_plain else _simplified(copy)
        return CNF(_without_repeated_units(clauses), numbers.top, given)


class Numbering:
    """Hands out variables above the caller's literals, and above `top_id` or from a pool."""

    def __init__(self, highest: int, top_id: int | None, vpool: Pool | None) -> None:
        if top_id is not None and vpool is not None:
            raise ValueError("give top_id or vpool, not both")
        self._pool = vpool
        self.top = max(highest, int(top_id or 0), 0 if vpool is None else vpool.top)
        if vpool is not None:
            vpool.top = self.top

    def fresh(self) -> int:
        self.top = self.top + 1 if self._pool is None else self._pool.id()
        return self.top


def column(item: Any) -> Any:
    """An item of the caller's literals as the session's protocol has it, in Python's own types."""
    if hasattr(item, "tolist"):
        return item.tolist()
    if isinstance(item, Bits):
        return {"bits": column(item.literals)}
    if isinstance(item, Mapping):
        return {key if isinstance(key, str) else int(key): column(own) for key, own in item.items()}
    return [column(literal) for literal in item] if isinstance(item, Iterable) and not isinstance(item, str) else item


def flatten(items: Iterable[Any]) -> list[int]:
    """All the literals. Those of a dictionary come in the order of its keys' values."""
    literals: list[int] = []
    for item in items:
        plain = item if isinstance(item, int) else column(item)
        if isinstance(plain, dict):
            literals += flatten(plain[key] for key in sorted(plain, key=lambda key: (isinstance(key, str), key)))
        elif isinstance(plain, list):
            literals += flatten(plain)
        elif isinstance(plain, int):
            literals.append(plain)
        else:
            raise TypeError(f"{item!r} is no literal")
    return literals


def _negation(literal: int) -> int:
    return not literal if isinstance(literal, bool) else -literal


def _simplified(clauses: list[list[int]]) -> Iterator[list[int]]:
    for clause in clauses:
        literals = dict.fromkeys(literal for literal in clause if not isinstance(literal, bool))
        if not any(literal is True for literal in clause) and not any(-literal in literals for literal in literals):
            yield list(literals)


def _without_repeated_units(clauses: list[list[int]]) -> list[list[int]]:
    units = dict.fromkeys(tuple(clause) for clause in clauses if len(clause) <= 1)
    return [*map(list, units), *(clause for clause in clauses if len(clause) > 1)]
