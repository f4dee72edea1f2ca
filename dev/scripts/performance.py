#!/usr/bin/env python3
"""Measure each stage's share and the peak memory on the corpus, and plot goals solved against time beside the peers.

    dev/scripts/performance.py CORPUS --plot solved.svg

Each problem runs alone, for one second on one core. The peers' times are those that the corpus has recorded.
"""

import argparse
import csv
import json
import lzma
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import matplotlib.pyplot as plt

SETS = ("hol4", "isabelle", "mizar", "chainy")
PEERS = {"vampire5": "Vampire 5.1", "cvc5": "cvc5", "e": "E", "metis": "Metis"}
COLOURS = {label: f"C{number}" for number, label in enumerate(["planish", *PEERS.values()])}
STAGES = ("parse", "encode", "search", "replay", "decode")

Row = dict[str, str]


@dataclass
class Run:
    proved: bool
    seconds: float  # of the whole process
    megabytes: float
    stages: dict[str, float]


def run(program: str, file: Path) -> Run:
    if file.suffix == ".xz":
        with tempfile.NamedTemporaryFile(suffix=".p") as unpacked:
            Path(unpacked.name).write_bytes(lzma.decompress(file.read_bytes()))
            return run(program, Path(unpacked.name))
    start = time.perf_counter()
    command = [program, "prove", str(file), "--json", "--jobs", "1", "--timeout", "1"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout
        report = json.load(process.stdout)
        usage = os.wait4(process.pid, 0)[2]
    return Run(report["checked"], time.perf_counter() - start, usage.ru_maxrss / 1024, report["time_ms"])


def table_row(name: str, runs: list[Run]) -> str:
    """A stage's share is the mean of its shares in the solved problems, so that slow ones do not decide it."""
    solved = [run for run in runs if run.proved]
    shares = [sum(run.stages[stage] / run.stages["total"] for run in solved) / len(solved) for stage in STAGES]
    cells = [f"`{name}`", *(f"{share:.0%}" for share in shares), f"{max(run.megabytes for run in runs):.0f} MB"]
    return f"| {' | '.join(cells)} |"


def plot(rows: dict[str, list[Row]], runs: dict[str, list[Run]], out: Path) -> None:
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "planish"})
    figure, panels = plt.subplots(2, 2, figsize=(9, 6), sharex=True, layout="constrained")
    for name, panel in zip(SETS, panels.flat):
        curves = {"planish": [run.seconds for run in runs[name] if run.proved]}
        curves |= {label: [float(row[peer]) for row in rows[name] if row[peer] not in ("", "-")] for peer, label in PEERS.items()}
        for label, times in ((label, sorted(times)) for label, times in curves.items() if times):
            panel.step([1000 * seconds for seconds in [*times, 1]], [*range(1, len(times) + 1), len(times)], where="post", label=label, color=COLOURS[label])
        panel.set(title=f"{name} ({len(rows[name])} goals)", xscale="log", xlim=(1, 1000), ylim=(0, None))
        panel.grid(alpha=0.3)
    panels.flat[0].legend()
    figure.supxlabel("milliseconds for the whole process")
    figure.supylabel("goals solved")
    figure.savefig(out, metadata={"Date": None, "Creator": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--bin", default="target/release/planish")
    parser.add_argument("--plot", type=Path, required=True)
    args = parser.parse_args()

    with (args.corpus / "index.tsv").open(newline="") as index:
        everything = list(csv.DictReader(index, delimiter="\t"))
    rows = {name: [row for row in everything if row["set"] == name] for name in SETS}
    runs = {name: [run(args.bin, args.corpus / row["file"]) for row in rows[name]] for name in SETS}
    print(f"| Set | {' | '.join(stage.title() for stage in STAGES)} | Peak memory |")
    for name in SETS:
        print(table_row(name, runs[name]), sum(run.proved for run in runs[name]), "solved")
    plot(rows, runs, args.plot)


if __name__ == "__main__":
    main()
