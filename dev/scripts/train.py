#!/usr/bin/env python3
"""Train one of the three networks on proofs of TPTP problems. It needs NumPy.

    cargo build --release -p planish -p planish-methods --bin planish --example training_data
    dev/scripts/train.py facts FOLDER[=FOLDER_OF_EASIER_TWINS]... --write
    dev/scripts/train.py instances CACHE_OF_TUNE_PY... --write
    dev/scripts/train.py clauses CACHE_OF_TUNE_PY... --write

`facts` learns which facts the proof of a problem used, or that of the problem with the same name among the twins. The
others repeat the guided searches that succeeded in `tune.py`, and learn what their proofs used. Each network shapes the
proofs that the next learns from, so build again and repeat, with the next --round. Earlier rounds count too.
"""

import argparse
import json
import math
import os
import pickle
import subprocess
import zlib
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from network import Choice, fit, loss

ROOT = Path(__file__).resolve().parents[2]
FILES = {
    "facts": "encode/src/relevance/facts.weights",
    "instances": "engine/prover/src/ground/instances.weights",
    "clauses": "engine/prover/src/heuristic/clauses.weights",
}
WORDS = {"instances": " learned=", "clauses": ":learned"}  # what a slice has if that network guides it
SEARCHES = 5  # how many proofs of one problem are learned from
FOLDS = 5
TRIVIAL_WORK = 200  # a search teaches by the logarithm of its work, in these units

Lessons = list[tuple[Path, list[Choice]]]


def ask(program: Path, questions: Sequence[tuple[Path, str]]) -> Lessons:
    """The choices that `training_data` gives for each file and line. Those of one line share its weight."""
    lessons: Lessons = []
    with subprocess.Popen([program], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdin and process.stdout
        for file, line in questions:
            process.stdin.write(f"{file}\t{line}\n".encode())
            process.stdin.flush()
            work, height, width = map(int, process.stdout.readline().split())
            rows = np.frombuffer(process.stdout.read(4 * height * width), dtype="<f4").reshape(height, width)
            if height:
                parts = np.split(rows, np.flatnonzero(np.diff(rows[:, 0])) + 1)
                weight = (math.log1p(work / TRIVIAL_WORK) ** 2 if work else 1) / len(parts)
                lessons.append((file, [Choice(part[:, 2:], part[:, 1], weight) for part in parts]))
    return lessons


def used_facts(args: argparse.Namespace, file: Path) -> str:
    """The names of the facts of a proof, with tabs between them, from the cache if it has them."""
    known = args.cache / "used" / file.parent.name / file.name
    if not known.exists():
        command = [args.build / "planish", "prove", file, "--json", "--jobs=1", "--timeout=1"]
        report = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
        known.parent.mkdir(parents=True, exist_ok=True)
        known.write_text("\t".join(report["used_facts"]))
    return str(known.read_text())


def proofs(args: argparse.Namespace, source: str) -> list[tuple[Path, str]]:
    folder, _, twins = source.partition("=")
    files = sorted(Path(folder).glob("*.p"))
    with ThreadPoolExecutor(args.jobs) as pool:
        used = pool.map(lambda file: used_facts(args, Path(twins or folder) / file.name), files)
        return [(file, names) for file, names in zip(files, used, strict=True) if names]


def searches(args: argparse.Namespace, source: str) -> list[tuple[Path, str]]:
    found: dict[Path, list[str]] = {}
    for file, words, _, end, *_ in (
        line.split("\t") for line in Path(source).read_text().splitlines() if "work=" in line
    ):
        if end == "proved" and WORDS[args.network] in words:
            found.setdefault(Path(file), []).append(f"{words} record=true")
    return [(file, words) for file, own in found.items() for words in own[:: math.ceil(len(own) / SEARCHES)]]


def collect(args: argparse.Namespace) -> Lessons:
    questions = [
        it for source in args.sources for it in (proofs if args.network == "facts" else searches)(args, source)
    ]
    parts = [questions[start : start + 200] for start in range(0, len(questions), 200)]
    with ThreadPoolExecutor(args.jobs) as pool:
        return [
            it for part in pool.map(lambda part: ask(args.build / "examples/training_data", part), parts) for it in part
        ]


def chosen(lessons: Lessons, is_wanted: Callable[[Path], bool]) -> list[Choice]:
    return [choice for file, choices in lessons if is_wanted(file) for choice in choices]


def balanced(lessons: Lessons) -> Lessons:
    """Each folder weighs as the root of its total, so that a large one does not drown the others."""
    folders = {file.parent for file, _ in lessons}
    totals = {
        folder: sum(it.weight for file, own in lessons if file.parent == folder for it in own) for folder in folders
    }
    return [
        (file, [Choice(it.features, it.useless, it.weight / totals[file.parent] ** 0.5) for it in choices])
        for file, choices in lessons
    ]


def is_held_out(file: Path) -> bool:
    """Problems whose names agree up to `^` are forms of one goal."""
    return zlib.crc32(file.stem.split("^")[0].encode()) % FOLDS == 0


def validate(lessons: Lessons, steps: int) -> None:
    rows = fit(chosen(lessons, lambda file: not is_held_out(file)), steps)
    for folder in sorted({file.parent for file, _ in lessons}):
        own = [(file, choices) for file, choices in lessons if file.parent == folder]
        seen, unseen = chosen(own, lambda file: not is_held_out(file)), chosen(own, is_held_out)
        if seen and unseen:
            losses = f"{loss(rows, seen):.2f} seen, {loss(rows, unseen):.2f} held out, {loss(0 * rows, unseen):.2f} by chance"
            print(f"{folder}: {len(own)} proofs; loss {losses}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("network", choices=FILES)
    parser.add_argument("sources", nargs="*")
    parser.add_argument("--round", type=int, default=0, help="under which number the cache keeps these proofs")
    parser.add_argument("--steps", type=int, default=3000, help="how long to fit")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--build", type=Path, default=ROOT / "target/release")
    parser.add_argument("--cache", type=Path, default=ROOT / "target/train", help="empty it when features change")
    parser.add_argument(
        "--write", action="store_true", help="fit all proofs and replace the weights; else hold out a fifth"
    )
    args = parser.parse_args()

    args.cache.mkdir(parents=True, exist_ok=True)
    if args.sources:
        (args.cache / f"{args.network}-{args.round}.pickle").write_bytes(pickle.dumps(collect(args)))
    rounds = sorted(args.cache.glob(f"{args.network}-*.pickle"))
    lessons = balanced([lesson for file in rounds for lesson in pickle.loads(file.read_bytes())])
    if args.write:
        rows = fit(chosen(lessons, lambda _: True), args.steps)
        lines = "".join(f"[{','.join(f'{weight:.3f}' for weight in row)}],\n" for row in rows)
        (ROOT / FILES[args.network]).write_text(f"// Written by dev/scripts/train.py.\n[\n{lines}]\n")
    else:
        validate(lessons, args.steps)


if __name__ == "__main__":
    main()
