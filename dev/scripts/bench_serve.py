#!/usr/bin/env python3
"""Measures a warm `planish serve`: the latency of small goals over a large library, and the growth of its memory.

Usage: dev/scripts/bench_serve.py PLANISH

Exits with 1 if the median latency is 5 ms or more, or if resident memory after 10,000 requests is over 10% above that
after 1,000. Needs Linux, for /proc.
"""

import json
import os
import random
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

GROUPS = 2_500
FACTS_PER_GROUP = 4
EARLY, REQUESTS = 1_000, 10_000

Json = dict[str, Any]


class Server:
    def __init__(self, planish: str) -> None:
        self.process = subprocess.Popen([planish, "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def call(self, method: str, params: Json) -> tuple[Any, float]:
        """The result, and the milliseconds from writing the request to having read the response."""
        assert self.process.stdin and self.process.stdout
        line = json.dumps({"jsonrpc": "2.0", "id": 0, "method": method, "params": params}).encode() + b"\n"
        start = time.perf_counter()
        self.process.stdin.write(line)
        self.process.stdin.flush()
        answer = self.process.stdout.readline()
        elapsed = (time.perf_counter() - start) * 1000
        response = json.loads(answer)
        if "error" in response:
            sys.exit(f"{method}: {response['error']}")
        return response["result"], elapsed

    def resident_megabytes(self) -> float:
        pages = int(Path(f"/proc/{self.process.pid}/statm").read_text().split()[1])
        return pages * os.sysconf("SC_PAGE_SIZE") / 2**20

    def cpu_milliseconds(self) -> float:
        fields = Path(f"/proc/{self.process.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) * 1000 / os.sysconf("SC_CLK_TCK")


def library() -> Json:
    """Groups of polymorphic constants, each with four facts about them."""
    constants, facts = [], []
    for n in range(GROUPS):
        types = {f"le{n}": "'a ⇒ 'a ⇒ bool", f"up{n}": "'a ⇒ 'a", f"map{n}": "('a ⇒ 'b) ⇒ 'a list ⇒ 'b list"}
        formulas = {
            f"trans{n}": f"le{n} x y ⟹ le{n} y z ⟹ le{n} x z",
            f"above{n}": f"le{n} x (up{n} x)",
            f"nil{n}": f"map{n} f [] = []",
            f"cons{n}": f"map{n} f (x # xs) = f x # map{n} f xs",
        }
        constants += [{"name": name, "type": ty} for name, ty in types.items()]
        facts += [{"name": name, "formula": formula} for name, formula in formulas.items()]
    return {"library": "large", "declare": {"constants": constants}, "facts": facts}


def request(number: int, rng: random.Random) -> Json:
    """A goal with a variable that no other has, so that anything the server kept of it would show."""
    n, a = rng.randrange(GROUPS), f"a{number}"
    goal, facts = rng.choice(
        [
            (f"le{n} {a} (up{n} (up{n} {a}))", [f"trans{n}", f"above{n}"]),
            (f"map{n} Suc [{a}, b] = [Suc {a}, Suc b]", [f"nil{n}", f"cons{n}"]),
        ]
    )
    return {"library": "large", "goal": goal, "facts": facts}


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    server, rng = Server(sys.argv[1]), random.Random(0)
    server.call("library/create", {"library": "large", "from": "Main"})
    _, loading = server.call("library/extend", library())
    print(f"loading {GROUPS * FACTS_PER_GROUP} facts: {loading:.0f} ms")

    latencies, memory, cpu = [], {}, server.cpu_milliseconds()
    for number in range(1, REQUESTS + 1):
        result, elapsed = server.call("prove", request(number, rng))
        if not (result["checked"] and result["instantiations"]):
            sys.exit(f"request {number}: {result}")
        latencies.append(elapsed)
        if number in (EARLY, REQUESTS):
            memory[number] = server.resident_megabytes()
    cpu = (server.cpu_milliseconds() - cpu) / REQUESTS
    server.call("shutdown", {})
    server.process.wait()

    median, slow = statistics.median(latencies), statistics.quantiles(latencies, n=100)[98]
    growth = memory[REQUESTS] / memory[EARLY] - 1
    print(f"latency: median {median:.2f} ms, 99th percentile {slow:.2f} ms; CPU {cpu:.2f} ms a request")
    print(f"memory: {memory[EARLY]:.1f} MB after {EARLY}, {memory[REQUESTS]:.1f} MB after {REQUESTS} ({growth:+.1%})")
    return 0 if median < 5 and growth <= 0.1 else 1


if __name__ == "__main__":
    sys.exit(main())
