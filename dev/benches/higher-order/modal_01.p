include('axioms/modal.ax').
thf(goal, conjecture, (! [P: ($i > $o)]: (valid @ (mimp @ (box @ P) @ P))) <=> (! [X: $i]: (r @ X @ X))).
