include('axioms/naturals.ax').
thf(goal, conjecture, ! [X: $i, Y: $i, Z: $i]: (((add @ X @ Y) = (add @ X @ Z)) => (Y = Z))).
