% Find the Church numeral N with N * 3 = 6.
thf(two_type, type, two: ($i > $i) > $i > $i).
thf(three_type, type, three: ($i > $i) > $i > $i).
thf(six_type, type, six: ($i > $i) > $i > $i).
thf(two_def, definition, two = (^ [F: $i > $i, X: $i] : (F @ (F @ X)))).
thf(three_def, definition, three = (^ [F: $i > $i, X: $i] : (F @ (F @ (F @ X))))).
thf(six_def, definition, six = (^ [F: $i > $i, X: $i] : (F @ (F @ (F @ (F @ (F @ (F @ X)))))))).
thf(divide, conjecture, ? [N: ($i > $i) > $i > $i] : ((^ [F: $i > $i] : (N @ (three @ F))) = six)).
