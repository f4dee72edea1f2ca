include('axioms/modal.ax').
thf(goal, conjecture, (! [P: ($i > $o)]: (valid @ (mimp @ (dia @ (box @ P)) @ (box @ (dia @ P))))) <=> (! [X: $i, Y: $i, Z: $i]: (((r @ X @ Y) & (r @ X @ Z)) => ? [U: $i]: ((r @ Y @ U) & (r @ Z @ U))))).
