thf(goal, conjecture, ~ ? [G: $i > $i > $o]: ! [F: ($i > $o)]: ? [J: $i]: ((G @ J) = F)).
