include "bctsat.mzn";

predicate fzn_alldifferent_except(array[int] of var int: x, set of int: free) =
    bctsat_all_different_except(x, free);
