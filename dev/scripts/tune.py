#!/usr/bin/env python3
"""Choose the portfolio's schedule for one kind of problem, with cross-validation.

    cargo build --release -p planish-methods --example measure_slices
    dev/scripts/tune.py higher-order PROBLEM_OR_FOLDER... --write

Slices are drawn at random, with a fixed seed and without looking at any result. Each runs once on each problem; the
runs are counted in work, so they give the same result on every machine, and are cached. The schedule is then built
greedily, always adding the slice and work limit with the most new proofs for their cost.
"""

import argparse
import random
import subprocess
import zlib
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CAP = 80_000  # the work of each measured run
LIMITS = (1_000, 2_000, 4_000, 8_000, 15_000, 25_000, 40_000, 80_000)
TOTAL = 900_000  # the work of a whole schedule, a little under a second
OVERHEAD = {"first-order": 300, "higher-order": 1_000, "library": 2_000, "arithmetic": 1_000}  # the work of starting a slice
FOLDS = 5
# A problem that n slices of the schedule prove already is worth DECAY ** n to the next. Proving it in several ways
# makes it likelier that the schedule proves problems like it.
DECAYS = (0.01, 0.1, 0.3)

Choices = dict[str, dict[str, float]]
Results = dict[str, dict[str, int]]  # for each slice, the work with which it proves each problem
Schedule = list[tuple[str, int]]

INSTANCES: Choices = {
    "triggers": {"small": 4, "all": 3, "whole": 1.5, "specific": 0.5},
    "widen": {"2": 1, "3": 2, "5": 2, "10": 1, "1000": 1},
    "batch": {"8": 1, "20": 2, "40": 2, "100": 1},
    "generation": {"0.3": 2, "1": 2, "3": 1},
    "novelty": {"0.5": 1, "2": 2, "4": 1},
    "repeat": {"1": 1, "3": 2, "8": 1},
    "relevance": {"0.5": 1, "3": 2, "8": 1},
}
SUPERPOSITION: Choices = {
    "order": {"kbo": 3, "lpo": 1},
    "literals": {"terms": 2, "predicates": 1},
    "weights": {"rare": 3, "constant": 2, "arity": 1},
    "precedence": {"rare": 4, "arity": 1, "unary": 1, "late": 0.5, "early": 1, "frequent": 0.5},
    "constants": {"low": 3, "any": 1},
    "select": {
        "maximal-first": 3, "avoid-heads": 3, "unless-unique": 2, "maximal": 1, "specific": 1,
        "none": 1, "ground": 1, "unless-horn": 1, "smallest": 0.5,
    },
    "relevance": {"0": 1, "0.5": 2, "2": 1},
    "support": {"off": 5, "open": 2, "on": 0.5},
}  # fmt: skip
FIRST_ORDER: Choices = {
    "encode.unfold": {"aliases": 3, "predicates": 1, "all": 1},
    "encode.naming": {"24": 2, "4": 1, "200": 1},
    "encode.equivalences": {"false": 4, "true": 1},
    "encode.ranking": {"mepo": 3, "given": 1},
}
HIGHER_ORDER: Choices = {
    "encode.types": {"mono_native": 8, "poly_args": 1},
    "encode.lambdas": {"lifting": 6, "combs": 1},
    "encode.arity": {"bridged": 4, "least": 3, "sufficient": 1, "bridged_sufficient": 1},
    "encode.unfold": {"aliases": 2, "logical": 1, "predicates": 2, "all": 3},
    "encode.naming": {"24": 2, "4": 1, "100": 1},
    "encode.cases": {"true": 8, "false": 1},
    "encode.equivalences": {"false": 2, "true": 1},
    "encode.ext": {"off": 2, "pairs": 3, "axiom": 1},
    "encode.rounds": {"2": 2, "3": 3, "4": 1},
    "encode.width": {"1": 2, "2": 2, "4": 1},
    "encode.patterns": {"0": 1, "1": 2, "2": 1},
    "encode.induction": {"true": 1, "false": 1},
    "encode.unify": {"0": 5, "1": 1, "2": 0.5},
    "encode.seeds": {"false": 8, "true": 1},
    "encode.points": {"false": 1, "true": 1},
    "encode.logic": {"false": 2, "true": 1},
    "encode.pointwise": {"true": 6, "false": 1},
    "encode.facts": {"1000": 5, "48": 1, "24": 1},
    "encode.ranking": {"mepo": 1},
}
LIBRARY: Choices = HIGHER_ORDER | {
    "encode.unfold": {"aliases": 4, "predicates": 1, "all": 1},
    "encode.induction": {"true": 1, "false": 5},
    "encode.points": {"false": 4, "true": 1},
    "encode.unify": {"0": 12, "1": 1},
    "encode.facts": {"16": 2, "32": 3, "64": 3, "128": 3, "256": 2, "600": 1},
    "encode.ranking": {"mixed": 4, "mepo": 2, "given": 1},
}
ARITHMETIC: Choices = FIRST_ORDER | {
    "numbers": {"on": 1},
    "products": {"1": 1, "3": 1, "8": 2},
    "eager": {"false": 1, "true": 1},
    "encode.equivalences": {"false": 1},
    "encode.facts": {"32": 1, "64": 2, "256": 4},
}
ENCODINGS = {"first-order": FIRST_ORDER, "higher-order": HIGHER_ORDER, "library": LIBRARY, "arithmetic": ARITHMETIC}


def pick(chance: random.Random, weights: dict[str, float]) -> str:
    return chance.choices(list(weights), list(weights.values()))[0]


def draw_queues(chance: random.Random) -> str:
    queues = [f"1:{pick(chance, {'age': 3, 'depth': 1})}"]
    for _ in range(chance.choice((1, 2, 3, 4))):
        measure = pick(chance, {"symbols": 4, "terms": 2, "distance": 1})
        preference = pick(chance, {"all": 4, "support": 4})
        factors = [(0.1, 0.3, 0.5, 1), (0.5, 1, 1, 2), (1, 1.5, 1.5, 2), (1, 1, 1.5, 2)]
        fields = [chance.choice((1, 2, 4, 6)), measure, preference, *(chance.choice(values) for values in factors)]
        queues.append(":".join(map(str, fields)))
    return ",".join(queues)


def draw_slice(kind: str, number: int) -> str:
    chance = random.Random(f"{kind} {number}")
    words = [f"{key}={pick(chance, weights)}" for key, weights in ENCODINGS[kind].items()]
    if number % 2 == 1 or kind == "arithmetic" and number % 8 != 0:
        words += ["engine=instances", *(f"{key}={pick(chance, weights)}" for key, weights in INSTANCES.items())]
        return " ".join(words)
    # Most of the search keeps the prover's defaults, which are good on average.
    words += [f"{key}={pick(chance, weights)}" for key, weights in SUPERPOSITION.items() if chance.random() < 0.7]
    if chance.random() < 0.7:
        words.append(f"queues={draw_queues(chance)}")
    return " ".join(words)


class Runner:
    """Asks `measure_slices`, unless the cache has the answer."""

    def __init__(self, program: Path, cache: Path) -> None:
        self.process = subprocess.Popen([program], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        lines = cache.read_text().splitlines() if cache.exists() else []
        self.known = dict(line.split("\t=\t") for line in lines)
        self.cache = cache.open("a")

    def ask(self, *fields: str) -> list[str]:
        question = "\t".join(fields)
        if question not in self.known:
            assert self.process.stdin and self.process.stdout
            print(question, file=self.process.stdin, flush=True)
            self.known[question] = self.process.stdout.readline().rstrip("\n")
            if not self.known[question]:
                raise SystemExit(f"measure_slices ended on: {question}")
            print(question, self.known[question], sep="\t=\t", file=self.cache, flush=True)
        return self.known[question].split("\t")


def measure(runner: Runner, slices: Sequence[str], problems: Sequence[str]) -> Results:
    """A problem that the first dozen slices all fail on costs the most and tells the least, so it gets every third."""
    results: Results = {}
    solved: set[str] = set()
    for number, words in enumerate(slices):
        results[words] = {}
        for problem in problems:
            if number < 12 or problem in solved or (number + zlib.crc32(Path(problem).name.encode())) % 3 == 0:
                end, work, *_ = runner.ask(problem, f"work={CAP} {words}")
                if end == "proved":
                    results[words][problem] = int(work)
                    solved.add(problem)
    return results


def build(results: Results, problems: Sequence[str], decay: float, overhead: int) -> Schedule:
    worth = dict.fromkeys(problems, 1.0)
    schedule: Schedule = []
    reached = dict.fromkeys(results, -1)
    spent = 0
    while True:
        best = (0.0, "", 0)
        for words, proofs in results.items():
            for limit in (limit for limit in LIMITS if reached[words] < limit <= TOTAL - spent):
                gain = sum(worth.get(problem, 0) for problem, work in proofs.items() if reached[words] < work <= limit)
                best = max(best, (gain / (limit + overhead), words, limit))
        gain, words, limit = best
        if gain == 0:
            return schedule
        for problem, work in results[words].items():
            if problem in worth and reached[words] < work <= limit:
                worth[problem] *= decay
        schedule.append((words, limit))
        reached[words] = limit
        spent += limit + overhead


def score(results: Results, schedule: Schedule, problems: Sequence[str]) -> int:
    return sum(any(results[words].get(problem, limit + 1) <= limit for words, limit in schedule) for problem in problems)


def cross_validate(results: Results, problems: Sequence[str], decay: float, overhead: int) -> int:
    """Problems whose names agree up to `^` or `.` are forms of one goal, and share a fold."""
    fold = {problem: zlib.crc32(Path(problem).stem.split("^")[0].encode()) % FOLDS for problem in problems}
    solved = 0
    for held_out in range(FOLDS):
        schedule = build(results, [problem for problem in problems if fold[problem] != held_out], decay, overhead)
        solved += score(results, schedule, [problem for problem in problems if fold[problem] == held_out])
    return solved


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("kind", choices=ENCODINGS)
    parser.add_argument("problems", nargs="+", type=Path)
    parser.add_argument("--slices", type=int, default=100, help="how many slices to draw")
    parser.add_argument("--program", type=Path, default=ROOT / "target/release/examples/measure_slices")
    parser.add_argument("--cache", type=Path, help="delete it whenever the encoder or the prover changes")
    parser.add_argument("--write", action="store_true", help="replace the schedule in engine/methods/src/schedules")
    args = parser.parse_args()

    runner = Runner(args.program, args.cache or ROOT / f"target/tune-{args.kind}.tsv")
    files = [str(file) for path in args.problems for file in (sorted(path.glob("*.p")) if path.is_dir() else [path])]
    problems = [file for file in files if args.kind in ("arithmetic", *runner.ask(file))]
    results = measure(runner, [draw_slice(args.kind, number) for number in range(args.slices)], problems)
    overhead = OVERHEAD[args.kind]
    held_out, decay = max((cross_validate(results, problems, decay, overhead), decay) for decay in DECAYS)
    schedule = build(results, problems, decay, overhead)
    summary = (
        f"Of {len(problems)} problems, some of {args.slices} slices proves {len(set().union(*results.values()))}, "
        f"the best one {max(map(len, results.values()))}, this schedule {score(results, schedule, problems)}, "
        f"and {FOLDS}-fold cross-validation {held_out} (decay {decay})."
    )
    print(summary)
    if args.write:
        lines = ["# Written by dev/scripts/tune.py.", f"# {summary}", *(f"work={limit} {words}" for words, limit in schedule)]
        (ROOT / f"engine/methods/src/schedules/{args.kind}.txt").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
