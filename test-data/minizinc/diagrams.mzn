% Each kind of table, automaton and MDD, on one word.
include "globals.mzn";

array[1..4] of var 0..3: x;
array[1..2] of var bool: flag;
var int: toll;

constraint table([x[1], 1, x[4]], [| 0, 1, 1 | 1, 1, 3 | 2, 1, 0 | 2, 1, 2 | 3, 1, 3 | 3, 0, 1 |]);
constraint table(flag ++ [x[2] > 1], [| true, false, true | false, false, false | true, true, false |]);
constraint regular(x, 2, 0..3, array2d(1..2, 0..3, [2, 1, 1, 1, 0, 1, 1, 2]), 1, 1..2);
constraint regular_nfa(x, 2, 0..3, array2d(1..2, 0..3, [{1}, {1, 2}, {1}, {1, 2}, {2}, {}, {2}, {2}]), 1, {2});
constraint regular_nfa([x[2] + 1, x[2] + 1], 2, 4, [| {1}, {1, 2}, {2}, {1} | {}, {1}, {1, 2}, {} |], 1, {1});
constraint mdd(x[1..2], 3, [1, 2, 2], 4, [1, 1, 2, 3], [0..1, 2..3, {0, 2, 3}, 0..3], [2, 3, 0, 0]);
constraint mdd_nondet([x[3], x[4]], 3, [1, 2, 2], 4, [1, 1, 2, 3], [0..2, 1..3, 0..1, 1..3], [2, 3, 0, 0]);
constraint cost_mdd(
    [x[2], x[3]], 3, [1, 2, 2], 5, [1, 1, 2, 2, 3], [{0}, 1..3, 0..1, 2..3, 0..3], [4, 1, 0, 2, 3], [2, 3, 0, 0, 0], toll);

solve satisfy;
