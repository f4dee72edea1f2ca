% Any formula defines a set, and any term a function.
thf(p_type, type, p: $i > $i > $o).
thf(g_type, type, g: $i > $i > $i).
thf(both, conjecture, ((? [S: $i > $o] : ! [X: $i] : ((S @ X) <=> ? [Y: $i] : ((p @ X @ Y) & ~ (p @ Y @ X))))
    & ? [F: $i > $i] : ! [X: $i] : ((F @ X) = (g @ X @ (g @ X @ X))))).
