#!/usr/bin/env python3
"""Measure the recall of each relevance filter on the pooled facts of a folder of FOF problems.

    dev/scripts/filter_recall.py CORPUS/mizar

The hammer first proves what it can from each problem's own facts, and MaSh learns those proofs. Then each proved goal
is posed with the facts of all problems, sorted by name, and with a learned state that lacks its own proof. Recall at N
is the mean share of the facts of that proof which are among the first N that the filter chooses.
"""

import argparse
import json
import re
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Any

FILTERS = ["mepo", "nb", "knn", "mash", "mesh"]
CUTOFFS = [16, 64, 256, 1024]
FORMULA = re.compile(r"^fof\((\w+),\s*(\w+),.*?\)\.\s*$", re.MULTILINE | re.DOTALL)


def hammer(binary: str, file: Path, options: list[str]) -> Any:
    command = [binary, "hammer", str(file), "--json", "--jobs", "1", "--provers", "planish", *options]
    return json.loads(subprocess.run(command, capture_output=True, text=True, check=False).stdout)


def learn(binary: str, files: list[Path], timeout: str, state: Path) -> Any:
    """The learned state, with a proof for each goal that could be proved."""
    for file in files:
        limits = ["--prover-timeout", timeout, "--preplay-timeout", timeout, "--isar-proofs", "false"]
        hammer(binary, file, [*limits, "--method", "portfolio", "--mash-state", str(state)])
    return json.loads(state.read_text())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--bin", default="target/release/planish")
    parser.add_argument("--timeout", default="0.3", help="seconds for the search for each proof")
    parser.add_argument("--state", type=Path, help="keeps the learned proofs, and is used as it is if it exists")
    args = parser.parse_args()

    files = sorted(args.folder.glob("*.p"))
    formulas = [match for file in files for match in FORMULA.finditer(file.read_text())]
    goals = {match[1]: match[0] for match in formulas if match[2] == "conjecture"}
    pool = {match[1]: match[0] for match in formulas if match[2] != "conjecture"}
    recalls: dict[tuple[str, int], list[float]] = {(name, cutoff): [] for name in FILTERS for cutoff in CUTOFFS}
    with tempfile.TemporaryDirectory() as folder:
        problem, others = Path(folder, "pooled.p"), Path(folder, "others.json")
        state = args.state or Path(folder, "all.json")
        learned = json.loads(state.read_text()) if state.exists() else learn(args.bin, files, args.timeout, state)
        proofs = [proof for proof in learned["proofs"] if proof["used"]]
        for proof in proofs:
            goal, needed = proof["goal"], set(proof["used"])
            problem.write_text("\n".join([*(pool[name] for name in sorted(pool) if name != goal), goals[goal]]))
            others.write_text(json.dumps(learned | {"proofs": [other for other in proofs if other["goal"] != goal]}))
            for name in FILTERS:
                options = ["--select-only", "--fact-filter", name, "--mash-state", str(others)]
                ranking = hammer(args.bin, problem, options)["selected_facts"]
                for cutoff in CUTOFFS:
                    recalls[name, cutoff].append(len(needed.intersection(ranking[:cutoff])) / len(needed))
    print(f"{len(proofs)} goals of {len(files)}, {len(pool)} facts; recall at {CUTOFFS}")
    for name in FILTERS:
        print(name, *(f"{statistics.mean(recalls[name, cutoff]):.1%}" for cutoff in CUTOFFS), sep="\t")


if __name__ == "__main__":
    main()
