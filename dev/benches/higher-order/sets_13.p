include('axioms/sets.ax').
thf(goal, conjecture, ! [K: ($i > $o) > ($i > $o)]: ((! [X: ($i > $o), Y: ($i > $o)]: ((subset @ X @ Y) => (subset @ (K @ X) @ (K @ Y)))) => ? [U: ($i > $o)]: ((K @ U) = U))).
