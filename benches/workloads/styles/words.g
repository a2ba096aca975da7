# Words of a free group: one that grows, and many short ones.
F := FreeGroup("a", "b");; letters := [F.1, F.2, F.1^-1, F.2^-1];;
w := One(F);;
for i in [1..60000] do w := w*letters[i*i mod 1009 mod 4 + 1]; od;
ball := [One(F)];;
for r in [1..9] do ball := Union(ball, ListX(ball, letters, \*)); od;
Print(Length(w), " ", Length(ball), " ", Sum(ball, u -> Length(Comm(u, F.1))), "\n");
