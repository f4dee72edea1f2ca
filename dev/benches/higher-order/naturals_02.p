include('axioms/naturals.ax').
thf(goal, conjecture, ! [X: $i]: ((X = a) | ? [Y: $i]: (X = (s @ Y)))).
