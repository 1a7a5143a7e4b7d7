% The standard version leaves its partial sums free where b is false, and so has solutions that it should not.
predicate fzn_sliding_sum_reif(int: low, int: high, int: width, array[int] of var int: x, var bool: b) =
    b <-> forall(first in index_set(x) where first + width - 1 in index_set(x))(
        sum(i in first..first + width - 1)(x[i]) in low..high);
