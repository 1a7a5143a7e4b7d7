% Each side constraint over lists, on the seats of four guests.
include "globals.mzn";

array[0..3] of var 3..6: seat;
array[3..6] of var 0..3: guest;
array[0..3] of var 0..3: gives_to;
array[1..3] of var 0..2: dish;

constraint inverse(seat, guest) /\ seat[0] < seat[1];
constraint subcircuit(gives_to) /\ gives_to[guest[3]] = guest[4];
constraint alldifferent_except_0(dish) \/ alldifferent_except(dish ++ [gives_to[0]], {1, 3});
constraint nvalue(dish) = guest[5];
constraint lex_less(dish, array1d(gives_to)) /\ lex_lesseq([guest[6], guest[5]], dish);
constraint lex_less([d > 0 | d in dish], [s > 3 | s in seat]) \/ lex_lesseq([dish[1] = 1], [dish[2] = 1]);

solve satisfy;
