# Backtracking: queens on a board, and the subsets of a set with a given sum.
queens := function(n, placed)
  local row, count, column;
  row := Length(placed) + 1;
  if row > n then return 1; fi;
  count := 0;
  for column in Difference([1..n], placed) do
    if ForAll([1..row - 1], r -> AbsInt(placed[r] - column) <> row - r) then
      count := count + queens(n, Concatenation(placed, [column]));
    fi;
  od;
  return count;
end;;
Print(queens(10, []), " ", Number(Combinations([1..18]), s -> Sum(s) = 60), " ", Number(Tuples([0..5], 7), t -> t = Reversed(t)), "\n");
