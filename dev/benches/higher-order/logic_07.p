thf(goal, conjecture, ! [R: ($i > $i > $o)]: ((! [X: $i]: ? [Y: $i]: (R @ X @ Y)) => ? [F: ($i > $i)]: ! [X: $i]: (R @ X @ (F @ X)))).
