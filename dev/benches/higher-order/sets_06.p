include('axioms/sets.ax').
thf(goal, conjecture, ! [F: ($i > $i)]: ((inj @ F) <=> (! [A: ($i > $o), B: ($i > $o)]: ((image @ F @ (inter @ A @ B)) = (inter @ (image @ F @ A) @ (image @ F @ B)))))).
