% The shortest round trip. -D size=N sets the number of towns.
include "circuit.mzn";
include "noise.mzn";

opt int: size;
set of int: Town = 0..(size default 7) - 1;
array[Town, Town] of int: distance = array2d(Town, Town,
    [(abs(noise(a, 1) - noise(b, 1)) + abs(noise(a, 2) - noise(b, 2))) div 4 | a, b in Town]);

array[Town] of var Town: next;
constraint circuit(next);

solve :: int_search(next, dom_w_deg, indomain_min) minimize sum(town in Town)(distance[town, next[town]]);
