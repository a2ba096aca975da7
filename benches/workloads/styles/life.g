# A cellular automaton on a torus, with neighbours as offsets.
n := 40;; steps := Difference(Tuples([-1, 0, 1], 2), [[0, 0]]);;
board := List([1..n], i -> List([1..n], j -> (i^2*j + j^3 + i) mod 7 < 3));;
for round in [1..100] do
  next := StructuralCopy(board);
  for i in [1..n] do for j in [1..n] do
    near := Number(steps, d -> board[(i + d[1] - 1) mod n + 1][(j + d[2] - 1) mod n + 1]);
    next[i][j] := near = 3 or near = 2 and board[i][j];
  od; od;
  board := next;
od;
Print(Sum(board, row -> Number(row, x -> x = true)), "\n");
