% Find an operation on Church numerals that takes 2 and 3 to 6, in either order.
thf(two_type, type, two: ($i > $i) > $i > $i).
thf(three_type, type, three: ($i > $i) > $i > $i).
thf(six_type, type, six: ($i > $i) > $i > $i).
thf(two_def, definition, two = (^ [F: $i > $i, X: $i] : (F @ (F @ X)))).
thf(three_def, definition, three = (^ [F: $i > $i, X: $i] : (F @ (F @ (F @ X))))).
thf(six_def, definition, six = (^ [F: $i > $i, X: $i] : (F @ (F @ (F @ (F @ (F @ (F @ X)))))))).
thf(operation, conjecture, ? [Op: (($i > $i) > $i > $i) > (($i > $i) > $i > $i) > ($i > $i) > $i > $i] :
    (((Op @ two @ three) = six) & ((Op @ three @ two) = six))).
