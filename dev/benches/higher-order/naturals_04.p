include('axioms/naturals.ax').
thf(goal, conjecture, ! [X: $i, Y: $i]: ((add @ X @ Y) = (add @ Y @ X))).
