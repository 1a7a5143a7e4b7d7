include "bctsat.mzn";

predicate fzn_circuit(array[int] of var int: next) =
    bctsat_circuit(next, bctsat_first_index(next));
