include('axioms/numerals.ax').
thf(goal, conjecture, ! [A: (($i > $i) > $i > $i), B: (($i > $i) > $i > $i), C: (($i > $i) > $i > $i)]: ((mult @ (plus @ A @ B) @ C) = (plus @ (mult @ A @ C) @ (mult @ B @ C)))).
