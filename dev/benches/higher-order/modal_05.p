include('axioms/modal.ax').
thf(goal, conjecture, (! [P: ($i > $o)]: (valid @ (mimp @ (box @ P) @ (dia @ P)))) <=> (! [X: $i]: ? [Y: $i]: (r @ X @ Y))).
