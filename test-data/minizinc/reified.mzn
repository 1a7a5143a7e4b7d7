% Tables, automata and MDDs as conditions. With -D spelled_out=true each is a formula, which any solver can reify.
include "globals.mzn";

opt bool: spelled_out;
array[1..3] of var 1..3: word;
var 4..6: total;
array[1..8] of var bool: truth;
var 1..8: chosen;

predicate holds(int: i, array[int] of var int: x) =
    if spelled_out default false then [
        x[1] + 1 = x[2], (x[1] = 1) != (x[2] = 1), x[1] = 1 /\ x[3] != 2, x[2] = 3,
        x[1] <= x[2] /\ x[2] <= 2, x[2] < 3 \/ x[3] = 3, x[3] != 3 /\ x[1] != 3 /\ x[2] != 3 /\ sum(x) = total,
        x[1] != x[2] /\ x[2] != x[3] /\ x[1] != x[3]][i]
    elseif i = 1 then table(x[1..2], [| 1, 2 | 2, 3 |])
    elseif i = 2 then table([x[1] = 1, x[2] = 1], [| true, false | false, true |])
    elseif i = 3 then regular(x, "1 . [^2]")
    elseif i = 4 then regular_nfa(x, 3, 3, [| {1}, {1}, {1, 2} | {3}, {3}, {3} | {}, {}, {} |], 1, {3})
    elseif i = 5 then mdd(x[1..2], 3, [1, 2, 2], 4, [1, 1, 2, 3], [{1}, {2}, 1..2, {2}], [2, 3, 0, 0])
    elseif i = 6 then mdd_nondet([x[2], x[3]], 3, [1, 2, 2], 4, [1, 1, 2, 3], [1..2, 1..3, 1..3, {3}], [2, 3, 0, 0])
    elseif i = 7 then cost_regular(x, 1, 3, [| 1, 1, 0 |], 1, {1}, [| 1, 2, 0 |], total)
    else all_different(x)
    endif;

% The first use is reified, and the second half-reified.
constraint forall(i in 1..8)(truth[i] <-> holds(i, word));
constraint forall(i in 1..8)(chosen = i -> holds(i, reverse(word)));

solve satisfy;
