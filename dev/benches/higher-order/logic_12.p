thf(goal, conjecture, ! [F: ($o > $o) > $o > $o, G: $o > $o]: ? [H: $o > $o]: (H = (F @ G))).
