include('axioms/sets.ax').
thf(goal, conjecture, ! [A: ($i > $o), B: ($i > $o)]: ((subset @ A @ B) <=> ? [C: ($i > $o)]: (B = (union @ A @ C)))).
