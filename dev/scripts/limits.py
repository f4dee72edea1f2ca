#!/usr/bin/env python3
"""Measures time and memory on hard inputs, and their growth with the size of a library. Exits 1 past a bound."""

import argparse
import json
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import hard_inputs as inputs

GRACE = 0.1
MEGABYTES = 2048
COMMANDS = ["prove", "metis", "simp", "blast", "auto", "force", "outputs", "encode", "hammer", "explain"]


@dataclass
class Run:
    status: int
    wall: float
    cpu: float
    megabytes: int
    said: str


def run(command: list[str], stdin: Path, patience: float) -> Run:
    with stdin.open() as source, tempfile.TemporaryFile() as out, tempfile.NamedTemporaryFile("r") as usage:
        # A child of this process would count the generated texts as its own peak, so GNU time stands between.
        start = time.perf_counter()
        timed = ["time", "--quiet", "--output", usage.name, "--format", "%U %S %M", "timeout", str(patience), *command]
        status = subprocess.run(timed, stdin=source, stdout=out, stderr=out, check=False).returncode
        wall = time.perf_counter() - start
        user, system, kilobytes = usage.read().split()
        out.seek(0)
        said = out.readline(300).decode(errors="replace").strip()
    said = re.sub(r'^error: (\S+:\d+:\d+: )?|^% SZS status |^.*?"(status|message)":', "", said)
    return Run(status, wall, float(user) + float(system), int(kilobytes) >> 10, said[:80])


def arguments_of(command: str, file: Path) -> list[str]:
    match command:
        case "metis" | "simp" | "blast" | "auto" | "force":
            return ["prove", str(file), "--method", command]
        case "outputs":
            return ["prove", str(file), "--proof", "--instances", f"{file}.out", "--certificate", f"{file}.cert"]
        case "hammer":
            return ["hammer", str(file), "--provers", "planish"]
        case _:
            return [command, str(file)]


def cases(folder: Path, options: argparse.Namespace) -> Iterator[tuple[str, list[str], Path, float, set[int]]]:
    """The name, the arguments, the standard input, the seconds and the exit statuses that each run may have."""

    def files(texts: dict[str, Callable[[], str]]) -> Iterator[Path]:
        for name, text in texts.items():
            if re.search(options.only, name):
                (folder / name).write_text(text())
                yield folder / name

    def limits(seconds: float) -> list[str]:
        return ["--timeout", str(seconds), "--jobs", "1"]

    small, timeout = folder / "small.p", options.timeout
    small.write_text(inputs.SMALL_PROBLEM)
    for file in files(inputs.THEOREMS):
        yield f"prove {file.name}", ["prove", str(file), *limits(10)], small, 10, {0}
    for file in files(inputs.REFUSED):
        yield f"prove {file.name}", ["prove", str(file), *limits(10)], small, 1, {2}
    for file in files(inputs.THEOREMS | inputs.HARD):
        statuses = {0, 1} if file.name in inputs.THEOREMS else {0, 1, 2}
        for command in options.commands:
            yield f"{command} {file.name}", arguments_of(command, file) + limits(timeout), small, timeout, statuses
    for command, texts in [("decode", inputs.PROOFS), ("check", inputs.CERTIFICATES)]:
        for file in files(texts):
            yield f"{command} {file.name}", [command, str(small), str(file), *limits(timeout)], small, timeout, {1, 2}
    for file in files(inputs.MESSAGES):
        limited = f'"params": {{"options": {json.dumps({"timeout": timeout})}, '
        shutdown = '{"jsonrpc": "2.0", "id": 2, "method": "shutdown"}\n'
        file.write_text(file.read_text().replace('"params": {', limited, 1) + shutdown)
        yield f"serve {file.name}", ["serve"], file, timeout, {0}


def hard(folder: Path, options: argparse.Namespace) -> bool:
    verdicts = []
    for name, arguments, stdin, seconds, statuses in cases(folder, options):
        done = run([options.planish, *arguments], stdin, seconds + 3)
        holds = done.status in statuses and done.wall <= seconds + GRACE and done.megabytes <= MEGABYTES
        verdicts.append(holds)
        figures = f"{done.wall:6.2f} s {done.cpu:6.2f} s CPU {done.megabytes:5} MB  exit {done.status}"
        print(f"{'ok  ' if holds else 'FAIL'} {name:32} {figures}  {done.said}", flush=True)
    if not verdicts:
        sys.exit(f"no input's name matches {options.only}")
    return all(verdicts)


def growth(folder: Path, options: argparse.Namespace) -> bool:
    """Ten times the facts may take fifteen times the time, for the caches, and eleven times the memory."""
    passed = True
    # Asking for a goal that is not there ends the command just after reading.
    read = ["--goal", "none"]
    for name, text, extra in [
        ("read facts.p", inputs.tptp_library, read),
        ("encode facts.p", inputs.tptp_library, []),
        ("prove facts.p", inputs.tptp_library, []),
        ("read axioms.thy", inputs.axioms, read),
        ("read lemmas.thy", inputs.lemmas, read),
        ("encode all.thy", lambda count: inputs.axioms(count).replace("by (metis a1)", "sorry"), []),
    ]:
        file, runs = folder / name.split()[1], []
        for count in [10_000, 100_000]:
            file.write_text(text(count))
            command = [options.planish, "prove" if name.startswith("prove") else "encode", str(file), "--timeout", "60", *extra]
            runs.append(min((run(command, file, 70) for _ in range(2)), key=lambda done: done.wall))
        small, large = runs
        ended = all("no goal" in done.said if extra else done.status == 0 for done in runs)
        holds = ended and large.wall <= 15 * small.wall and large.megabytes <= 11 * small.megabytes
        passed &= holds
        figures = "  ".join(f"{done.wall:6.2f} s {done.megabytes:5} MB" for done in runs)
        print(f"{'ok  ' if holds else 'FAIL'} {name:20} {figures}  {'' if ended else large.said}", flush=True)
    return passed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=["hard", "growth"])
    parser.add_argument("--planish", default="target/release/planish")
    parser.add_argument("--timeout", type=float, default=1, help="seconds for each hard input")
    parser.add_argument("--only", default="", help="a regular expression for the names of inputs")
    parser.add_argument("--commands", nargs="*", choices=COMMANDS, default=COMMANDS)
    parser.add_argument("--keep", type=Path, help="a folder in which to leave the inputs")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        return 0 if (hard if options.measure == "hard" else growth)(options.keep or Path(folder), options) else 1


if __name__ == "__main__":
    sys.exit(main())
