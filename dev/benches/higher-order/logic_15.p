thf(goal, conjecture, ? [A: (($i > $o) > $o)]: ! [X: ($i > $o)]: ((A @ X) <=> ? [Y: $i]: (X @ Y))).
