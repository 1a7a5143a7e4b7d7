include "bctsat.mzn";

predicate fzn_regular_nfa(
    array[int] of var int: x, int: states, int: letters, array[int, int] of set of int: next, int: start,
    set of int: accepting) =
    bctsat_regular_nfa(x, 1..letters, array1d(next), start, accepting);
