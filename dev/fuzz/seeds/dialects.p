include('1.ax', [one, 'two']). include('1.ax').
tff(list, type, list: $tType > $tType).
tff(nil, type, nil: !>[A: $tType]: list(A)).
tff(cons, type, cons: !>[A: $tType]: ((A * list(A)) > list(A))).
tff(free, axiom, ![A: $tType, X: A, L: list(A)]: cons(A, X, L) != nil(A), file('a', b), [c]).
tff(sum, hypothesis, $less($sum(1, -2), $to_int(3/4)) <~> $greater(1.5e3, 0.1)).
tff(let, definition, $let([f: $i > $i, c: $o], [f(X) := X, c := $true], $ite(c, f(a), b) = a)).
tff(apart, axiom, $distinct(a, b, "c") ~| ([p, q] --> [r])). /* comment */
thf(terms, conjecture, (!! @ $i @ (^[X: $i]: ((@=) @ $i @ X @ (@+[Y: $i]: $true)))) <= ((&) @ ((~) @ $false) @ (@-[Z: $o]: Z))).
cnf(one, axiom, p(X) | ~q(f(X), 1)).
fof(two, negated_conjecture, ?[X]: (p(X) <=> (q ~& X = "a"))). % comment
