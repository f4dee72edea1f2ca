#!/usr/bin/env python3
"""Measure how many of E's proofs of `planish encode` decode to a checked proof.

    dev/scripts/decode.py CORPUS/used --every 10

Needs E, such as Debian's `eprover`. Exits 1 if the share is below --floor, or if E found no proof.
"""

import argparse
import json
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path


def output(command: list[str], given: str = "") -> str:
    return subprocess.run(command, input=given, capture_output=True, text=True, check=False).stdout


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="a folder of TPTP problems")
    parser.add_argument("--bin", default="target/release/planish")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take only every Nth problem")
    parser.add_argument("--format", default="cnf", choices=["cnf", "fof"])
    parser.add_argument("--encoding", default="", help="options for both encode and decode")
    parser.add_argument("--e", default="eprover", help="the program of E")
    parser.add_argument("--e-options", default="--auto --cpu-limit=1")
    parser.add_argument("--keep", type=Path, help="a folder for E's answers; those already in it are used again")
    parser.add_argument("--floor", type=float, default=0.97)
    arguments = parser.parse_args()
    if not shutil.which(arguments.e):
        parser.error(f"{arguments.e} is missing: install E, or name its program with --e")

    encoding = shlex.split(arguments.encoding)
    prover = [arguments.e, "-s", "-p", *shlex.split(arguments.e_options)]
    problems = sorted(arguments.folder.glob("*.p"))[:: arguments.every]
    proofs, instantiated = 0, 0
    times: list[float] = []
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for problem in problems:
            answer = folder / f"{problem.stem}.out"
            if not answer.exists():
                clauses = output([arguments.bin, "encode", str(problem), "--format", arguments.format, *encoding])
                answer.write_text(output(prover, clauses))
            if "SZS output start CNFRefutation" not in answer.read_text():
                continue
            proofs += 1
            report = json.loads(output([arguments.bin, "decode", str(problem), str(answer), "--json", *encoding]))
            if report["checked"]:
                times.append(report["time_ms"]["total"])
                instantiated += "reason" not in report
            if "reason" in report:
                print(f"{problem.name}: {report['status']}: {report['reason']}", file=sys.stderr)

    counts = {"problems": len(problems), "proofs": proofs, "checked": len(times), "instantiated": instantiated}
    print(json.dumps({**counts, "median_ms": statistics.median(times or [0]), "most_ms": max(times, default=0)}))
    return 0 if proofs > 0 and len(times) >= arguments.floor * proofs else 1


if __name__ == "__main__":
    sys.exit(main())
