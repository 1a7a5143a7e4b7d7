% Set variables: three clubs, any two of which share at most one member.
include "globals.mzn";

array[1..3] of var set of 1..4: club;
var 1..4: chair;

constraint forall(i in 1..3)(card(club[i]) >= 2);
constraint forall(i, j in 1..3 where i < j)(card(club[i] intersect club[j]) <= 1);
constraint club[1] union club[2] = 1..4 \/ club[3] subset {1, 2};
constraint chair in club[1] diff club[3];

solve satisfy;
