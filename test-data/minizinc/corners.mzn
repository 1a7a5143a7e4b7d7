% Repeated covers, absent tasks and a reified sliding_sum. With -D spelled_out=true each is a formula instead.
include "globals.mzn";

opt bool: spelled_out;
array[1..3] of var 1..3: x;
array[1..3] of var 0..3: tally;
var 0..3: limit;
array[1..3] of var bool: truth;

function var int: occurrences(int: value) = sum(item in x)(item = value);

constraint if spelled_out default false then
    tally[1] = occurrences(2) /\ tally[2] = occurrences(3) /\ tally[3] = occurrences(2)
    /\ limit >= (if x[1] = x[2] then 3 else 2 endif)
    /\ truth[1] = (occurrences(1) = 2 /\ occurrences(2) = 1)
    /\ truth[2] = (x[1] + x[2] in 3..4 /\ x[2] + x[3] in 3..4)
    /\ truth[3] = (occurrences(3) = 2)
else
    global_cardinality(x, [2, 3, 2], tally)
    /\ cumulative([x[1], <>, x[2]], [1, 1, 1], [1, 5, 2], limit)
    /\ truth[1] = global_cardinality_closed(x, [1, 2, 1], [2, 0, 2], [3, 1, 2])
    /\ truth[2] = sliding_sum(3, 4, 2, x)
    /\ truth[3] = global_cardinality(x, [3, 3], [2, 2])
endif;
