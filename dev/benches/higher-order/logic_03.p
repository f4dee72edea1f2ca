thf(goal, conjecture, ! [P: (($i > $o) > $o), A: ($i > $o), B: ($i > $o)]: ((P @ (^ [X: $i]: ((A @ X) & (B @ X)))) => (P @ (^ [X: $i]: ((B @ X) & (A @ X)))))).
