% A total relation contains a function.
thf(choice, conjecture, ! [R: $i > $i > $o] :
    ((! [X: $i] : ? [Y: $i] : (R @ X @ Y)) => ? [F: $i > $i] : ! [X: $i] : (R @ X @ (F @ X)))).
