include('axioms/modal.ax').
thf(goal, conjecture, (! [P: ($i > $o)]: (valid @ (mimp @ (box @ P) @ (box @ (box @ P))))) <=> (! [X: $i, Y: $i, Z: $i]: (((r @ X @ Y) & (r @ Y @ Z)) => (r @ X @ Z)))).
