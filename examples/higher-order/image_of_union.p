% Images distribute over unions, also inside another predicate.
thf(union_type, type, union: ($i > $o) > ($i > $o) > $i > $o).
thf(image_type, type, image: ($i > $i) > ($i > $o) > $i > $o).
thf(small_type, type, small: ($i > $o) > $o).
thf(union_def, definition, union = (^ [A: $i > $o, B: $i > $o, X: $i] : ((A @ X) | (B @ X)))).
thf(image_def, definition, image = (^ [F: $i > $i, A: $i > $o, Y: $i] : ? [X: $i] : ((A @ X) & (Y = (F @ X))))).
thf(distributes, conjecture, ! [F: $i > $i, A: $i > $o, B: $i > $o] :
    ((small @ (image @ F @ (union @ A @ B))) => (small @ (union @ (image @ F @ B) @ (image @ F @ A))))).
