% Things with the same properties are equal.
thf(leibniz, conjecture, ! [X: $i, Y: $i] : ((! [P: $i > $o] : ((P @ X) => (P @ Y))) => (Y = X))).
