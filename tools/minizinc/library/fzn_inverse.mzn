include "bctsat.mzn";

predicate fzn_inverse(array[int] of var int: f, array[int] of var int: g) =
    bctsat_inverse(f, bctsat_first_index(f), g, bctsat_first_index(g));
