include('axioms/sets.ax').
thf(goal, conjecture, ! [A: ($i > $o), B: ($i > $o)]: ((subset @ A @ B) <=> (! [X: ($i > $o)]: ((pow @ A @ X) => (pow @ B @ X))))).
