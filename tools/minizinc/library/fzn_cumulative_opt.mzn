include "bctsat.mzn";

% An absent task takes up nothing. One that is known to be absent has no start, and deopt would be undefined for it.
predicate fzn_cumulative_opt(
    array[int] of var opt int: start, array[int] of var int: duration, array[int] of var int: height,
    var int: limit) =
    let {
        set of int: tasks = {i | i in index_set(start) where ub(bool2int(occurs(start[i]))) = 1};
    } in bctsat_cumulative(
        [deopt(start[i]) | i in tasks], [duration[i] | i in tasks], [occurs(start[i]) * height[i] | i in tasks], limit);
