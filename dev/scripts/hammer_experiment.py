#!/usr/bin/env python3
"""Measure how the hammer reconstructs the proofs that its provers find.

    dev/scripts/hammer_experiment.py CORPUS/hol4 --every 4 -- --prover-timeout 1
    dev/scripts/hammer_experiment.py CORPUS/used --instantiate false smart true -- --try0 false

Prints one JSON object for each value of `--instantiate`. Only goals that a prover solved in every run count, and times
are compared on those that got a one-line proof without `portfolio` in every run. What follows `--` goes to
`planish hammer`.
"""

import argparse
import json
import statistics
import subprocess
import sys
from collections import Counter
from pathlib import Path
from typing import Any

Report = dict[str, Any]

FOUND = {"one_line", "structured", "not_reconstructed"}
USUAL = {"one_line_plain", "one_line_with_instances"}


def hammer(binary: str, file: Path, options: list[str]) -> Report:
    """The report for the one goal of `file`."""
    command = [binary, "hammer", str(file), "--json", "--jobs", "1", *options]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1):
        sys.exit(f"{file}: {done.stderr}")
    report: Report = json.loads(done.stdout)
    return report


def runs(binary: str, file: Path, modes: list[str], options: list[str]) -> list[Report]:
    """A report for each mode, or none if no prover finds a proof in one of them."""
    reports = []
    for mode in modes:
        reports.append(hammer(binary, file, [*options, "--instantiate", mode]) | {"file": file.name})
        if reports[-1].get("outcome") not in FOUND:
            return []
    return reports


def kind(report: Report) -> str:
    if report["outcome"] != "one_line":
        return str(report["outcome"])
    if report["method"] == "portfolio":
        return "one_line_portfolio"
    return "one_line_with_instances" if report["instantiations"] else "one_line_plain"


def summary(reports: list[Report], common: list[Report]) -> Report:
    calls = [report["suggestion_ms"] for report in common] or [0]
    return {
        "solved": len(reports),
        **Counter(map(kind, reports)),
        "methods": Counter(report["method"] for report in reports if report["method"]),
        "compared": len(common),
        "call_mean_ms": round(statistics.mean(calls), 2),
        "call_median_ms": round(statistics.median(calls), 2),
        "hammer_total_s": round(sum(report["time_ms"]["total"] for report in reports) / 1000, 1),
        "without_one_line": [report["file"] for report in reports if report["outcome"] != "one_line"],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--bin", default="target/release/planish")
    parser.add_argument("--every", type=int, default=1, help="take every Nth file of each folder, by name")
    parser.add_argument("--instantiate", nargs="+", default=["smart"], choices=["false", "smart", "true"])
    parser.add_argument("--log", type=Path, help="write the reports to this file, as JSON Lines")
    words = sys.argv[1:]
    cut = words.index("--") if "--" in words else len(words)
    args = parser.parse_args(words[:cut])

    files = [file for folder in args.folders for file in sorted(folder.glob("*.p"))[:: args.every]]
    solved = [reports for file in files if (reports := runs(args.bin, file, args.instantiate, words[cut + 1 :]))]
    if args.log:
        args.log.write_text("".join(json.dumps(report) + "\n" for reports in solved for report in reports))
    common = [reports for reports in solved if all(kind(report) in USUAL for report in reports)]
    for index, mode in enumerate(args.instantiate):
        figures = summary([reports[index] for reports in solved], [reports[index] for reports in common])
        print(json.dumps({"instantiate": mode, "goals": len(files), **figures}))


if __name__ == "__main__":
    main()
