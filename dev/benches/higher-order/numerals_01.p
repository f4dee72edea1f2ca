include('axioms/numerals.ax').
thf(goal, conjecture, ? [N: (($i > $i) > $i > $i)]: ((mult @ N @ n3) = n6)).
