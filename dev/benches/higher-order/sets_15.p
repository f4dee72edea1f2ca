include('axioms/sets.ax').
thf(goal, conjecture, ! [F: ($i > $i)]: ((surj @ F) <=> (! [B: ($i > $o)]: ((image @ F @ (pre @ F @ B)) = B)))).
