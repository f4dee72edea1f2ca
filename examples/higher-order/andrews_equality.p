% Equality is the least reflexive relation.
thf(least, conjecture, ! [X: $i, Y: $i] : ((! [R: $i > $i > $o] : ((! [Z: $i] : (R @ Z @ Z)) => (R @ X @ Y))) => (X = Y))).
