include('axioms/sets.ax').
thf(goal, conjecture, ! [A: ($i > $o), B: ($i > $o)]: ((bigi @ (^ [X: ($i > $o)]: ((X = A) | (X = B)))) = (inter @ A @ B))).
