# Long integers: a recurrence, a factorial's digits, modular powers and a generator of random numbers.
a := 0;; b := 1;;
for i in [1..100000] do c := a + b; a := b; b := c; od;
f := Product([1..8000]);;
x := 1;; odd := 0;;
for i in [1..1000000] do x := (x*6364136223846793005 + 1442695040888963407) mod 2^64; odd := odd + QuoInt(x, 2^63); od;
Print(a mod 1000003, " ", Sum(String(f), IntChar), " ", odd, " ",
  Number([1..300], k -> PowerModInt(3, 2^521 - 2*k, 2^521 - 2*k + 1) = 1), "\n");
