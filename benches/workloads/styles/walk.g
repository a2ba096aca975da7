# The return probabilities of a walk on the lamplighter group, exactly.
step := function(spread)
  local all, state, next, move;
  all := [];
  for state in spread do
    for move in [-1, 1] do Add(all, [[state[1][1] + move, state[1][2]], state[2]/3]); od;
    if state[1][1] in state[1][2] then next := Difference(state[1][2], [state[1][1]]);
    else next := Set(Concatenation(state[1][2], [state[1][1]])); fi;
    Add(all, [[state[1][1], next], state[2]/3]);
  od;
  Sort(all); spread := [];
  for state in all do
    if spread <> [] and Last(spread)[1] = state[1] then Last(spread)[2] := Last(spread)[2] + state[2];
    else Add(spread, state); fi;
  od;
  return spread;
end;;
spread := [[[0, []], 1]];;
for i in [1..19] do spread := step(spread); od;
Print(Length(spread), " ", Maximum(List(spread, s -> s[2])), "\n");
