include('axioms/naturals.ax').
thf(goal, conjecture, ! [X: $i, Y: $i, Z: $i]: ((add @ (add @ X @ Y) @ Z) = (add @ X @ (add @ Y @ Z)))).
