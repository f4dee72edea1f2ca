thf(goal, conjecture, (^ [X: $i, Y: $i]: ! [Q: ($i > $i > $o)]: ((! [Z: $i]: (Q @ Z @ Z)) => (Q @ X @ Y))) = (^ [X: $i, Y: $i]: (X = Y))).
