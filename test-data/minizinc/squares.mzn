% Latin squares that go on from a scrambled part of one.
include "all_different.mzn";
include "noise.mzn";

int: side = 5;
array[1..side, 1..side] of var 1..side: cell;

constraint forall(i in 1..side)(all_different(cell[i, ..]) /\ all_different(cell[.., i]));
constraint forall(r, c in 1..side where noise(r, c) < 35)(cell[r, c] = (r + c) mod side + 1);

solve satisfy;
