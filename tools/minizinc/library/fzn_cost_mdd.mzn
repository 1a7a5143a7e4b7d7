include "bctsat.mzn";

predicate fzn_cost_mdd(
    array[int] of var int: x, int: nodes, array[int] of int: level, int: edges, array[int] of int: source,
    array[int] of set of int: label, array[int] of int: cost, array[int] of int: target, var int: total) =
    bctsat_cost_mdd(x, source, label, target, cost, total);
