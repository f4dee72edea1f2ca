thf(goal, conjecture, ? [E: ($i > $o) > $i]: ! [P: ($i > $o)]: ((? [X: $i]: (P @ X)) => (P @ (E @ P)))).
