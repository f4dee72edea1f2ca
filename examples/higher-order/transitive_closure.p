% The intersection of all transitive relations that contain R is transitive.
thf(trans_type, type, trans: ($i > $i > $o) > $o).
thf(closure_type, type, closure: ($i > $i > $o) > $i > $i > $o).
thf(trans_def, definition, trans = (^ [R: $i > $i > $o] : ! [X: $i, Y: $i, Z: $i] : (((R @ X @ Y) & (R @ Y @ Z)) => (R @ X @ Z)))).
thf(closure_def, definition, closure = (^ [R: $i > $i > $o, X: $i, Y: $i] : ! [S: $i > $i > $o] :
    (((trans @ S) & ! [U: $i, V: $i] : ((R @ U @ V) => (S @ U @ V))) => (S @ X @ Y)))).
thf(closed, conjecture, ! [R: $i > $i > $o] : (trans @ (closure @ R))).
