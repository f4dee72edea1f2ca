include('axioms/sets.ax').
thf(goal, conjecture, ! [F: ($i > $i), W: (($i > $o) > $o)]: ((image @ F @ (bigu @ W)) = (bigu @ (^ [Y: ($i > $o)]: ? [X: ($i > $o)]: ((W @ X) & (Y = (image @ F @ X))))))).
