% A scrambled number from 0 to 99, so that the models need no data files.
function int: noise(int: a, int: b) =
    let { int: seed = (a * 7919 + b * 104729 + 13) mod 1000003; int: square = seed * seed mod 1000003; }
    in square * (square + seed) mod 1000003 mod 100;
