#!/usr/bin/env bash
# E, cvc5, Z3 and SPASS each find, alone, proofs that the hammer then confirms and suggests. So do Vampire and veriT,
# which Debian lacks, if $VAMPIRE and $VERIT name their programs.
set -euo pipefail

planish=${PLANISH:-target/release/planish}
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

# A prover that saw these names as they are would take the two constants for one, or a fact for a clause of ours.
cat >"$work/names.p" <<'PROBLEM'
fof(c0, axiom, p(12)).
fof('c 1', axiom, ![X]: (p(X) => f(X) = '12')).
fof(c2, axiom, ![X]: (q(f(X)) <=> p(X))).
fof(idle, axiom, r('12')).
fof(goal, conjecture, q('12')).
PROBLEM
echo "fof(a, axiom, p(12)). fof(goal, conjecture, p('12'))." >"$work/false.p"

# Fails unless the report of the prover $1 on the file $2 has the text $3. Further options follow.
expect() {
    local report
    report=$("$planish" hammer "$2" --provers "$1" --json --timeout 20 "${@:4}") || [ "$?" = 1 ]
    grep -qF -- "$3" <<<"$report" || { echo "$1 on $2: expected $3 in $report" >&2; exit 1; }
}

for prover in e cvc5 z3 spass ${VAMPIRE:+"vampire=$VAMPIRE"} ${VERIT:+"verit=$VERIT"}; do
    name=${prover%%=*}
    for theory in power midpoint order surj; do
        expect "$prover" "examples/paper/$theory.thy" "\"outcome\":\"one_line\",\"prover\":\"$name\""
    done
    expect "$prover" "$work/names.p" '"used_facts":["c0","c 1","c2"]'
    # veriT never answers `sat` in a logic with quantifiers.
    if [ "$name" = verit ]; then answer=gave_up; else answer=false; fi
    expect "$prover" "$work/false.p" "\"answer\":\"$answer\""
    echo "$name works"
done

# With no time to search again, the only way to the kernel is to decode the prover's own proof.
for prover in e ${VAMPIRE:+"vampire=$VAMPIRE"}; do
    expect "$prover" examples/paper/midpoint.thy '"checked":true' --preplay-timeout 0
done
