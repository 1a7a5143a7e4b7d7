include "bctsat.mzn";

predicate fzn_alldifferent_except_0(array[int] of var int: x) =
    bctsat_all_different_except(x, {0});
