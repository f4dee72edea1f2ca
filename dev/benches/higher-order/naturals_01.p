include('axioms/naturals.ax').
thf(goal, conjecture, ! [X: $i]: ((s @ X) != X)).
