#!/usr/bin/env python3
"""Choose the portfolio's schedule for one kind of problem, with cross-validation.

    cargo build --release -p planish-methods --example measure_slices
    dev/scripts/tune.py higher-order PROBLEM_OR_FOLDER... --write

Slices are drawn at random, with a fixed seed and without looking at any result. The runs are counted in work, so they
give the same result on every machine, and are cached. The short runs are then chosen greedily, always adding the slice
and work limit with the most new proofs for their cost. After them come long runs of the slices that differ most.

The reductions search with the schedule that was built in. So tune with --no-reductions, build, and tune again.
"""

import argparse
import os
import subprocess
import threading
import zlib
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from slices import ENCODINGS, draw_slice, reductions

ROOT = Path(__file__).resolve().parents[2]
LIMITS = (1_000, 2_000, 4_000, 8_000, 15_000, 30_000, 50_000)  # the last is the work of each measured run
REDUCTION_WORK = 80_000  # a reduction shares out its work in advance, so it has this limit alone
HEAD_START = 150_000  # the searches before the first reduction, since they give one first-order proof
TOTAL = 600_000  # the work of the short runs
LONG_RUNS = ((8, 3), (16, 9))  # how many slices run again afterwards, and with how many times the measured work
OVERHEAD = {"first-order": 300, "higher-order": 1_000, "library": 2_000, "arithmetic": 1_000}  # of starting a slice
# A ranked library often has all that is needed at its top, and this search ends before the network would have ranked it.
LIBRARY_OPENING = (
    "work=500 encode.ranking=given encode.facts=8 encode.logic=false encode.rounds=2 encode.width=2 encode.naming=4 "
    "engine=instances triggers=all widen=5 batch=20 novelty=4 relevance=8"
)
OPENINGS = {"library": [LIBRARY_OPENING]}
# One slice has all facts, or the portfolio would give up on a proof that needs more than any drawn slice takes.
CLOSINGS = {
    "library": ["work=450000 encode.ranking=learned engine=instances triggers=small widen=10 refresh=20 batch=100"]
}
PROBES = 10  # the slices that every problem gets
FALSE_WORTH = 0.1  # what it is worth to call a goal false, beside a proof
FOLDS = 5
# A problem that n slices of the schedule prove already is worth DECAY ** n to the next. Proving it in several ways
# makes it likelier that the schedule proves problems like it.
DECAYS = (0.03, 0.2)

Schedule = list[tuple[str, int]]


@dataclass
class Problem:
    """How many problems it stands for, and the work with which slices prove or refute it."""

    file: Path
    weight: int = 1
    proofs: dict[str, int] = field(default_factory=dict)
    is_false: bool = False

    def lot(self, among: int) -> int:
        """Problems whose names agree up to `^` are forms of one goal, and draw the same lot."""
        return zlib.crc32(self.file.stem.split("^")[0].encode()) % among


def limits(words: str) -> Sequence[int]:
    return (REDUCTION_WORK,) if words.startswith("method=") else LIMITS


class Runner:
    """Asks `measure_slices`, one for each thread, unless the cache has the answer."""

    def __init__(self, program: Path, cache: Path) -> None:
        lines = cache.read_text().splitlines() if cache.exists() else []
        self.known = dict(line.split("\t=\t") for line in lines)
        self.program, self.cache, self.lock, self.own = program, cache.open("a"), threading.Lock(), threading.local()

    def ask(self, *fields: str) -> list[str]:
        question = "\t".join(fields)
        if question not in self.known:
            if not hasattr(self.own, "process"):
                self.own.process = subprocess.Popen(
                    [self.program], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
                )
            print(question, file=self.own.process.stdin, flush=True)
            self.known[question] = self.own.process.stdout.readline().rstrip("\n")
            if not self.known[question]:
                raise SystemExit(f"measure_slices ended on: {question}")
            with self.lock:
                print(question, self.known[question], sep="\t=\t", file=self.cache, flush=True)
        return self.known[question].split("\t")

    def run(self, problem: Problem, slices: Sequence[str]) -> None:
        for words in slices:
            end, work, *_ = self.ask(str(problem.file), f"work={limits(words)[-1]} {words}")
            if end in ("proved", "refuted"):
                problem.is_false = end == "refuted"
                problem.proofs[words] = min(int(work), limits(words)[-1])


def measure(runner: Runner, searches: Sequence[str], others: Sequence[str], problem: Problem, keep: bool) -> Problem:
    """Most is learned from the problems that few slices prove. Of the easy ones, one stands for several, unless `keep`.

    One that no probe proves costs the most, so it gets only every fourth search, unless one of those succeeds.
    """
    runner.run(problem, searches[:PROBES])
    if not keep and len(problem.proofs) > PROBES // 3:
        like = 8 if len(problem.proofs) > 2 * PROBES // 3 else 3
        problem.weight = like if problem.lot(like) == 0 else 0
    if problem.weight:
        runner.run(problem, searches[PROBES + problem.lot(4) :: 4])
        runner.run(problem, searches[PROBES:] if problem.proofs or keep else [])
        runner.run(problem, others if len(problem.proofs) < len(searches) // 3 else [])
    return problem


def build(problems: Sequence[Problem], decay: float, overhead: int) -> Schedule:
    worth = [problem.weight * (FALSE_WORTH if problem.is_false else 1) for problem in problems]
    proofs: dict[str, list[tuple[int, int]]] = {}
    for place, problem in enumerate(problems):
        for words, work in problem.proofs.items():
            proofs.setdefault(words, []).append((place, work))
    schedule: Schedule = []
    reached, spent = dict.fromkeys(proofs, -1), 0
    while True:
        best = (0.0, "", 0)
        for words in (words for words in proofs if spent >= HEAD_START or limits(words) == LIMITS):
            for limit in (limit for limit in limits(words) if reached[words] < limit <= TOTAL - spent):
                gain = sum(worth[place] for place, work in proofs[words] if reached[words] < work <= limit)
                best = max(best, (gain / (limit + overhead), words, limit))
        gain, words, limit = best
        if gain == 0:
            return schedule
        for place in (place for place, work in proofs[words] if reached[words] < work <= limit):
            worth[place] *= decay
        schedule.append((words, limit))
        reached[words] = limit
        spent += limit + overhead


def long_runs(problems: Sequence[Problem], count: int, factor: int) -> Schedule:
    """The slices that together prove most of the problems that few slices prove, with more work than was measured."""
    worth = [0 if problem.is_false else 1 / max(1, len(problem.proofs)) for problem in problems]
    left = sorted({words for problem in problems for words in problem.proofs})
    schedule: Schedule = []
    while left and len(schedule) < count:
        words = max(
            left, key=lambda words: sum(value for value, it in zip(worth, problems, strict=True) if words in it.proofs)
        )
        worth = [
            value / 2 if words in problem.proofs else value for value, problem in zip(worth, problems, strict=True)
        ]
        schedule.append((words, factor * limits(words)[-1]))
        left.remove(words)
    return schedule


def score(schedule: Schedule, problems: Sequence[Problem]) -> int:
    return sum(
        it.weight for it in problems if any(it.proofs.get(words, limit + 1) <= limit for words, limit in schedule)
    )


def cross_validate(problems: Sequence[Problem], decay: float, overhead: int) -> Counter[Path]:
    """For each folder, how many problems the schedule proves that was built without their fold."""
    solved: Counter[Path] = Counter()
    for fold in range(FOLDS):
        schedule = build([problem for problem in problems if problem.lot(FOLDS) != fold], decay, overhead)
        for problem in (problem for problem in problems if problem.lot(FOLDS) == fold):
            solved[problem.file.parent] += score(schedule, [problem])
    return solved


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("kind", choices=ENCODINGS)
    parser.add_argument("problems", nargs="+", type=Path)
    parser.add_argument("--keep", nargs="+", type=Path, default=[], help="more problems, which get every slice")
    parser.add_argument("--slices", type=int, default=70, help="how many slices to draw")
    parser.add_argument("--no-reductions", action="store_true")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--program", type=Path, default=ROOT / "target/release/examples/measure_slices")
    parser.add_argument("--cache", type=Path, help="delete it whenever the encoder, the prover or a network changes")
    parser.add_argument("--write", action="store_true", help="replace the schedule in engine/methods/src/schedules")
    args = parser.parse_args()

    runner = Runner(args.program, args.cache or ROOT / f"target/tune-{args.kind}.tsv")
    searches = [draw_slice(args.kind, number) for number in range(args.slices)]
    others = [] if args.no_reductions else reductions(args.kind)

    def measured(file: Path, keep: bool) -> Problem:
        fits = args.kind in ("arithmetic", *runner.ask(str(file)))
        return measure(runner, searches, others, Problem(file), keep) if fits else Problem(file, 0)

    files = [
        (file, path in args.keep) for path in args.problems + args.keep for file in sorted(path.glob("*.p")) or [path]
    ]
    with ThreadPoolExecutor(args.jobs) as pool:
        problems = [problem for problem in pool.map(lambda it: measured(*it), files) if problem.weight]
    overhead = OVERHEAD[args.kind]
    tried = [(cross_validate(problems, decay, overhead), decay) for decay in DECAYS]
    held_out, decay = max(tried, key=lambda it: it[0].total())
    schedule, every = build(problems, decay, overhead), [(words, limits(words)[-1]) for words in searches + others]
    summary = (
        f"Of about {sum(it.weight for it in problems)} problems, some of {len(every)} slices proves {score(every, problems)}, "
        f"the best one {max(score([one], problems) for one in every)}, the short runs {score(schedule, problems)}, "
        f"and {FOLDS}-fold cross-validation {held_out.total()} (decay {decay})."
    )
    print(summary)
    for folder, count in held_out.items():
        own = [problem for problem in problems if problem.file.parent == folder]
        print(f"{folder}: about {score(schedule, own) - count} fewer when cross-validated")
    if args.write:
        long = [run for count, factor in LONG_RUNS for run in long_runs(problems, count, factor)]
        first, later = ([f"work={limit} {words}" for words, limit in part] for part in (schedule, long))
        lines = [
            "# Written by dev/scripts/tune.py.",
            f"# {summary}",
            *OPENINGS.get(args.kind, []),
            *first,
            "# The long runs.",
            *later,
            *CLOSINGS.get(args.kind, []),
        ]
        (ROOT / f"engine/methods/src/schedules/{args.kind}.txt").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
