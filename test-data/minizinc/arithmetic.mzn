% The integer and Boolean builtins, with negative values and holes.
var {-3, -2, 0, 1, 4}: a;
var -2..3: b;
var {-1, 0, 2}: c;
var bool: p;
var bool: q;
var int: mixed = a * b - abs(c - a) + min([a, b, c]) * max(b, c);
var int: picked = [5, -1, 7][b] default [a, c, b * b][c + 1];

constraint p <-> (a div b > c \/ a mod c = 1);
constraint q xor (pow(c, 2) + a in {-3, 0, 1, 5} /\ (p -> b != c));
constraint xorall([p, q, a < b]) \/ [p, q, true][b] \/ if a > 0 then b else c endif >= 0;
constraint 2 * p + 3 * q + mixed != picked;

output ["\([a, b, c, mixed, picked]) \([p, q])\n"];
