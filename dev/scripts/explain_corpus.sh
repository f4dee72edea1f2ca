#!/usr/bin/env bash
# Explains each of the problems that are named, and says how many proofs got steps, and how many.
set -euo pipefail

for problem in "$@"; do
    { "${PLANISH:-target/release/planish}" explain "$problem" --jobs 1 || [ "$?" = 1 ]; } |
        awk -v problem="$problem" '
            /^Note: there are no smaller steps/ { print problem ": " $0 >"/dev/stderr"; bare = 1 }
            /^Proof$/ { proved = 1 }
            proved && /^  \(/ { steps++ }
            END { if (proved || bare) print bare ? 0 : steps }'
done | sort -n | awk '
    $1 > 0 { steps[++count] = $1 }
    END { print NR " proved, " count " with steps; median " steps[int((count + 1) / 2)] ", most " steps[count] }'
