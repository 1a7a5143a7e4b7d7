include "global_cardinality_low_up.mzn";

% The standard version adds up the lower bounds, which is wrong if the cover repeats a value.
predicate fzn_global_cardinality_low_up_closed(
    array[int] of var int: x, array[int] of int: cover, array[int] of int: least, array[int] of int: most) =
    forall(item in x)(item in array2set(cover))
    /\ global_cardinality(x, cover, least, most)
    /\ length(x) >= sum(value in array2set(cover))(max(i in index_set(cover) where cover[i] = value)(least[i]))
    /\ length(x) <= sum(most);
