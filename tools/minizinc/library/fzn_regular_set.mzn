include "bctsat.mzn";

predicate fzn_regular_set(
    array[int] of var int: x, int: states, set of int: letters, array[int, int] of int: next, int: start,
    set of int: accepting) =
    bctsat_regular(x, letters, array1d(next), start, accepting);
