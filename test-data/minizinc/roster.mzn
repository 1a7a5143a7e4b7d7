% Shifts for a team, at the least sum of bonuses and dislikes. -D size=N sets the number of nurses.
include "cost_regular.mzn";
include "regular_regexp.mzn";
include "noise.mzn";

opt int: size;
int: nurses = size default 3;
int: days = 7;
enum Shift = {Day, Night, Off};
array[1..nurses, 1..days] of var Shift: shift;

% The state is what came before: 1 rest, 2 to 4 so many day shifts, 5 and 6 so many nights.
array[1..6, 1..3] of int: next = [| 2, 5, 1 | 3, 5, 1 | 4, 5, 1 | 0, 0, 1 | 0, 6, 1 | 0, 0, 1 |];
array[1..6, 1..3] of int: extra = [| 0, 2, 0 | 0, 3, 1 | 1, 3, 0 | 0, 0, 0 | 0, 1, 1 | 0, 0, 0 |];
array[1..nurses] of var 0..3 * days: bonus;
constraint forall(n in 1..nurses)(
    cost_regular(shift[n, ..], 6, 3, next, 1, 1..6, extra, bonus[n]) /\ regular(shift[n, ..], ".* Off Off .*"));

constraint forall(d in 1..days)(
    sum(n in 1..nurses)(shift[n, d] = Day) >= nurses div 3
    /\ sum(n in 1..nurses)(shift[n, d] = Night) >= (nurses + 1) div 4);

var int: cost =
    sum(bonus) + sum(n in 1..nurses, d in 1..days)(noise(n, d) mod 4 * (shift[n, d] != Off));

solve :: int_search(shift, dom_w_deg, indomain_max) minimize cost;
