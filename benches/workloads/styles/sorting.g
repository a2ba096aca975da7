# Sorting numbers, tuples and records: plainly, by a key and with a comparison.
numbers := List([1..600000], i -> i*i*7919 mod 1000003);;
pairs := List([1..150000], i -> [numbers[i] mod 100, numbers[i + 1]]);;
people := List([1..150000], i -> rec(age := numbers[i], id := i));;
counts := Collected(List(numbers, x -> x mod 1000));;
Sort(numbers); Sort(pairs);
Sort(people, function(a, b) return a.age < b.age or a.age = b.age and a.id < b.id; end);
young := people[1000].id;;
SortBy(people, p -> -p.id);
Print(numbers[1000], " ", pairs[1000], " ", young, " ", people[7].age, " ", counts[5], "\n");
