include "bctsat.mzn";

predicate fzn_mdd_nondet(
    array[int] of var int: x, int: nodes, array[int] of int: level, int: edges, array[int] of int: source,
    array[int] of set of int: label, array[int] of int: target) =
    bctsat_mdd(x, source, label, target);
