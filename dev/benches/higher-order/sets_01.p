include('axioms/sets.ax').
thf(goal, conjecture, ! [A: ($i > $o), B: ($i > $o), C: ($i > $o)]: ((union @ A @ (inter @ B @ C)) = (inter @ (union @ A @ B) @ (union @ A @ C)))).
