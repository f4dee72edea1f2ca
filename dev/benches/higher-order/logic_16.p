thf(a_t, type, a: $i).
thf(b_t, type, b: $i).
thf(goal, conjecture, (a != b) => ~ ? [G: $i > $i > $i]: ! [F: ($i > $i)]: ? [J: $i]: ((G @ J) = F)).
