include "bctsat.mzn";

predicate fzn_cumulative(
    array[int] of var int: start, array[int] of var int: duration, array[int] of var int: height, var int: limit) =
    bctsat_cumulative(start, duration, height, limit);
