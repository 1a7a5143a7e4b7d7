include "bctsat.mzn";

predicate fzn_nvalue(var int: count, array[int] of var int: x) =
    bctsat_nvalue(count, x);
