% Pentominoes fill a board that is five cells wide. -D size=N takes the first N of the twelve.
include "regular_regexp.mzn";

opt int: size;
int: pieces = size default 5;

% Each cell of a piece is ten times its row plus its column: L, Y, T, P, W, Z, V, N, U, F, I and X.
array[1..12, 1..5] of int: shape = [|
    0, 10, 20, 30, 31 | 1, 10, 11, 21, 31 | 0, 1, 2, 11, 21   | 0, 1, 10, 11, 20  |
    0, 10, 11, 21, 22 | 0, 1, 11, 21, 22  | 0, 10, 20, 21, 22 | 0, 10, 11, 21, 31 |
    0, 2, 10, 11, 12  | 1, 2, 10, 11, 21  | 0, 10, 20, 30, 40 | 1, 10, 11, 12, 21 |];

% A sixth column is a wall, so that a piece cannot wrap round when the board is read row by row.
int: wall = pieces + 1;
array[1..pieces, 1..6] of var 1..wall: board;
constraint forall(r in 1..pieces, c in 1..6)(board[r, c] = wall <-> c = 6);

function string: placed(int: p, int: along_row, int: along_column) =
    let { array[int] of int: at = sort([cell div 10 * along_row + cell mod 10 * along_column | cell in shape[p, ..]]); }
    in concat(["\(p) " ++ if at[k + 1] > at[k] + 1 then "[^\(p)]{\(at[k + 1] - at[k] - 1)} " else "" endif | k in 1..4])
        ++ "\(p)";

constraint forall(p in 1..pieces)(regular(
    array1d(board),
    "[^\(p)]* (" ++ join(" | ", [placed(p, a, b) | a, b in {-6, -1, 1, 6} where abs(a) != abs(b)]) ++ ") [^\(p)]*"));

solve :: int_search(board, dom_w_deg, indomain_min) satisfy;
