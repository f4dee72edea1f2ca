include('axioms/sets.ax').
thf(goal, conjecture, ! [X: $i, Y: $i]: ? [F: ($i > $i)]: (((F @ X) = Y) & ((F @ Y) = X))).
