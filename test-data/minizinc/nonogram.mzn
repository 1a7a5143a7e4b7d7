% The pictures with the same runs of black cells as a scrambled one. -D size=N sets its side.
include "regular_regexp.mzn";
include "noise.mzn";

opt int: size;
int: side = size default 12;
array[1..side, 1..side] of bool: original = array2d(1..side, 1..side, [noise(r, c) < 45 | r, c in 1..side]);

% White is 1 and black is 2.
array[1..side, 1..side] of var 1..2: cell;

function string: pattern(array[int] of bool: line) =
    let {
        array[int] of int: starts = [i | i in 1..side where line[i] /\ (i = 1 \/ not line[max(1, i - 1)])];
        array[int] of int: ends = [i | i in 1..side where line[i] /\ (i = side \/ not line[min(side, i + 1)])];
    } in "1* " ++ join(" 1+ ", ["2{\(ends[k] - starts[k] + 1)}" | k in index_set(starts)]) ++ " 1*";

constraint forall(i in 1..side)(
    regular(cell[i, ..], pattern(original[i, ..])) /\ regular(cell[.., i], pattern(original[.., i])));

solve :: int_search(cell, dom_w_deg, indomain_min) satisfy;
