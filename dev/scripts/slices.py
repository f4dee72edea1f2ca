"""Draws slices at random, for `tune.py`. A table gives the weight of each value of each option."""

import random

Choices = dict[str, dict[str, float]]

INSTANCES: Choices = {
    "triggers": {"small": 4, "all": 3, "whole": 1.5, "specific": 0.5},
    "widen": {"2": 1, "3": 2, "5": 2, "10": 1, "1000": 1},
    "batch": {"8": 1, "20": 2, "40": 2, "100": 1},
    "generation": {"0.3": 2, "1": 2, "3": 1},
    "novelty": {"0.5": 1, "2": 2, "4": 1},
    "repeat": {"1": 1, "3": 2, "8": 1},
    "relevance": {"0.5": 1, "3": 2, "8": 1},
}
GUIDED: Choices = {
    "triggers": {"small": 4, "all": 4, "whole": 0.5},
    "widen": {"2": 2, "3": 1, "5": 3, "10": 1},
    "tiers": {"1": 3, "2": 1},
    "refresh": {"3": 3, "8": 1, "20": 2},
    "growth": {"8": 1, "16": 2, "40": 2, "100": 1},
    "batch": {"8": 1, "20": 2, "40": 2},
    "matching": {"3000": 1, "8000": 3, "20000": 3},
    "constants-too": {"false": 1, "true": 1},
    "learned": {"6": 1},
    "generation": {"0": 2, "1": 1},
    "novelty": {"0": 1, "1": 1},
    "repeat": {"0": 2, "1": 2, "3": 1},
    "relevance": {"0": 3, "2": 1},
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
    "encode.naming": {"24": 3, "4": 1, "200": 0.3},
    "encode.equivalences": {"false": 8, "true": 1},
    "encode.ranking": {"learned": 1},
    "encode.facts": {"1000": 6, "40": 1.5, "24": 0.7},
}
HIGHER_ORDER: Choices = {
    "encode.types": {"mono_native": 15, "poly_args": 1},
    "encode.lambdas": {"lifting": 6, "combs": 1},
    "encode.arity": {"bridged": 1.5, "least": 3, "sufficient": 2, "bridged_sufficient": 1},
    "encode.unfold": {"aliases": 1.5, "logical": 1.5, "predicates": 2, "all": 3},
    "encode.naming": {"24": 2, "4": 2, "100": 0.7},
    "encode.cases": {"true": 5, "false": 1},
    "encode.equivalences": {"false": 4, "true": 1},
    "encode.ext": {"off": 1, "pairs": 1.5, "axiom": 3},
    "encode.rounds": {"2": 1, "3": 3, "4": 1},
    "encode.width": {"1": 0.5, "2": 2, "4": 3},
    "encode.patterns": {"0": 0.5, "1": 3, "2": 1.5},
    "encode.induction": {"true": 4, "false": 1},
    "encode.unify": {"0": 5, "1": 1, "2": 0.5},
    "encode.seeds": {"false": 8, "true": 1},
    "encode.points": {"false": 1, "true": 2},
    "encode.logic": {"false": 5, "true": 1},
    "encode.pointwise": {"true": 6, "false": 1},
    "encode.facts": {"1000": 3, "40": 3, "24": 1.5},
    "encode.ranking": {"learned": 1},
}
LIBRARY: Choices = HIGHER_ORDER | {
    "encode.unfold": {"aliases": 10, "predicates": 0.5, "all": 1},
    "encode.induction": {"true": 1, "false": 5},
    "encode.points": {"false": 1, "true": 1},
    "encode.unify": {"0": 4, "1": 1},
    "encode.logic": {"false": 5, "true": 1},
    "encode.facts": {"24": 0.7, "48": 1.5, "96": 2.5, "192": 3, "400": 3},
    "encode.ranking": {"learned": 5, "blended": 1},
    "encode.arity": {"bridged": 3, "least": 3, "sufficient": 0.5},
    "encode.cases": {"true": 10, "false": 1},
    "encode.ext": {"off": 1, "pairs": 3, "axiom": 1},
    "encode.width": {"1": 2, "2": 3, "4": 0.5},
}
ARITHMETIC: Choices = FIRST_ORDER | {
    "numbers": {"on": 1},
    "products": {"1": 1, "3": 1, "8": 2},
    "eager": {"false": 1, "true": 1},
    "encode.equivalences": {"false": 1},
    "encode.ranking": {"mepo": 3, "given": 1},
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


def draw(chance: random.Random, choices: Choices) -> list[str]:
    return [f"{key}={pick(chance, weights)}" for key, weights in choices.items()]


def draw_slice(kind: str, number: int) -> str:
    chance = random.Random(f"{kind} {number}")
    words, is_guided = draw(chance, ENCODINGS[kind]), kind != "arithmetic" and number % 13 != 12
    if number % 8 != 0 if kind == "arithmetic" else number % 4 != 1:
        return " ".join([*words, "engine=instances", *draw(chance, GUIDED if is_guided else INSTANCES)])
    # Most of the search keeps the prover's defaults, which are good on average.
    words += [word for word in draw(chance, SUPERPOSITION) if chance.random() < 0.7]
    queues = draw_queues(chance)
    if is_guided:
        queues = f"{chance.choice((8, 20, 50))}:learned,{chance.choice((queues, '1:age'))}"
    return " ".join([*words, f"queues={queues}"])


def reductions(kind: str) -> list[str]:
    """The slices that rewrite or split the goal, and search on each case."""
    if kind == "higher-order":
        return ["method=force", "method=force facts=24", "method=simp", "method=induct", "method=split"]
    if kind == "library":
        return ["method=force facts=24", "method=force facts=64", "method=induct facts=600", "method=split facts=600"]
    return ["method=split"] if kind == "first-order" else []
