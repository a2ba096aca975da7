# Counting in a record, in a dictionary of strings, and by Position in a plain list.
tally := rec();; names := NewDictionary("", true);; kinds := [];; counts := [];;
for i in [1..300000] do
  name := String(i*i mod 20011);
  if IsBound(tally.(name)) then tally.(name) := tally.(name) + 1; else tally.(name) := 1; fi;
  if LookupDictionary(names, name) = fail then AddDictionary(names, name, i); fi;
  kind := [i mod 11, i*i mod 13];
  at := Position(kinds, kind);
  if at = fail then Add(kinds, kind); Add(counts, 1); else counts[at] := counts[at] + 1; fi;
od;
Print(Length(RecNames(tally)), " ", LookupDictionary(names, "4"), " ", Length(kinds), " ", Maximum(counts), "\n");
