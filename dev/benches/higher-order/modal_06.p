include('axioms/modal.ax').
thf(goal, conjecture, (! [P: ($i > $o)]: (valid @ (mimp @ (box @ (mimp @ (box @ P) @ P)) @ (box @ P)))) => (! [X: $i]: ~(r @ X @ X))).
