% Some binary connective is exclusive or.
thf(exists_xor, conjecture, ? [C: $o > $o > $o] : ! [P: $o, Q: $o] : ((C @ P @ Q) <=> ~ (P <=> Q))).
