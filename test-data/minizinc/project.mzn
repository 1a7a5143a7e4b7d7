% The earliest end of tasks that share two crews. -D size=N sets the number of tasks.
include "cumulative.mzn";
include "noise.mzn";

opt int: size;
set of int: Task = 1..(size default 8);
array[Task] of int: duration = [1 + noise(t, 0) mod 6 | t in Task];

array[Task] of var 0..sum(duration): start;
constraint forall(a, b in Task where a < b /\ noise(a, b + 2) < 12)(start[a] + duration[a] <= start[b]);
constraint forall(crew in 1..2)(cumulative(start, duration, [noise(t, crew) mod 5 | t in Task], 6));

solve :: int_search(start, smallest, indomain_min) minimize max(t in Task)(start[t] + duration[t]);
