thf(goal, conjecture, ! [A: ($i > $o) > ($i > $o), B: ($i > $o)]: ? [R: ($i > $o)]: ! [X: $i]: ((R @ X) <=> ((A @ B @ X) & ~(B @ X)))).
