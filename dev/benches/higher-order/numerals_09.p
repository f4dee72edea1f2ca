include('axioms/numerals.ax').
thf(goal, conjecture, ? [N: (($i > $i) > $i > $i)]: ((mult @ N @ N) = n9)).
