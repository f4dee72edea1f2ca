#!/usr/bin/env python3
"""Proves each problem with a certificate, and has `planish check` verify it. Exits 1 if a proof has no valid one."""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any


def run(*command: str | Path) -> tuple[dict[str, Any], float]:
    """The JSON report of a command, and its wall time in milliseconds."""
    start = time.perf_counter()
    done = subprocess.run([*command, "--json"], capture_output=True, text=True, check=False)
    elapsed = 1000 * (time.perf_counter() - start)
    if not done.stdout:
        sys.exit(f"{' '.join(map(str, command))} exited with {done.returncode}: {done.stderr}")
    return json.loads(done.stdout), elapsed


def spread(values: list[float]) -> dict[str, float]:
    ordered = sorted(values)
    figures = {"median": statistics.median(ordered), "p90": ordered[len(ordered) * 9 // 10], "max": ordered[-1]}
    return {name: round(value, 1) for name, value in figures.items()}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="+", type=Path, help="TPTP files")
    parser.add_argument("--planish", default="target/release/planish")
    parser.add_argument("--timeout", default="1", help="seconds for each proof")
    arguments = parser.parse_args()

    proved = 0
    figures: dict[str, list[float]] = {"check_ms": [], "process_ms": [], "kilobytes": []}
    with tempfile.TemporaryDirectory() as folder:
        certificate = Path(folder) / "proof.art"
        for problem in arguments.problems:
            certificate.unlink(missing_ok=True)
            limits = ["--jobs", "1", "--timeout", arguments.timeout, "--no-instantiate"]
            proof, _ = run(arguments.planish, "prove", problem, "--certificate", certificate, *limits)
            if not proof["checked"]:
                continue
            proved += 1
            if not certificate.exists():
                print(f"{problem}: {proof['reason']}", file=sys.stderr)
                continue
            check, elapsed = run(arguments.planish, "check", problem, certificate)
            if not check["checked"]:
                print(f"{problem}: {check['reason']}", file=sys.stderr)
                continue
            figures["check_ms"].append(check["time_ms"]["total"])
            figures["process_ms"].append(elapsed)
            figures["kilobytes"].append(certificate.stat().st_size / 1000)

    accepted = len(figures["check_ms"])
    counts = {"problems": len(arguments.problems), "proved": proved, "accepted": accepted}
    print(json.dumps(counts | {name: spread(values) for name, values in figures.items() if values}))
    return 0 if 0 < accepted == proved else 1


if __name__ == "__main__":
    sys.exit(main())
