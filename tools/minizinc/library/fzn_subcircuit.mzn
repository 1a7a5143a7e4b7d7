include "bctsat.mzn";

predicate fzn_subcircuit(array[int] of var int: next) =
    bctsat_subcircuit(next, bctsat_first_index(next));
