include "bctsat.mzn";
% The standard version includes this, and models rely on that.
include "count.mzn";

predicate fzn_global_cardinality(array[int] of var int: x, array[int] of int: cover, array[int] of var int: counts) =
    bctsat_global_cardinality(x, cover, counts);
