include "bctsat.mzn";

predicate fzn_cost_regular(
    array[int] of var int: x, int: states, int: letters, array[int, int] of int: next, int: start,
    set of int: accepting, array[int, int] of int: cost, var int: total) =
    bctsat_cost_regular(x, 1..letters, array1d(next), start, accepting, array1d(cost), total);
