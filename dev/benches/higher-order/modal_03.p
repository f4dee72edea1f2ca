include('axioms/modal.ax').
thf(goal, conjecture, (! [P: ($i > $o)]: (valid @ (mimp @ P @ (box @ (dia @ P))))) <=> (! [X: $i, Y: $i]: ((r @ X @ Y) => (r @ Y @ X)))).
