include('axioms/sets.ax').
thf(goal, conjecture, ! [A: ($i > $o)]: ? [B: ($i > $o)]: ((disjoint @ A @ B) & ((union @ A @ B) = (compl @ emptyset)))).
