"""Inputs that are huge, deep, or small with a huge meaning. `limits.py` runs them."""

import json
from collections.abc import Callable, Iterable

MILLION = 1_000_000


def each(pattern: str, numbers: int | Iterable[int], separator: str = "") -> str:
    """`pattern` for each number, which stands for `#`; the one before it stands for `§`."""
    numbers = range(1, numbers + 1) if isinstance(numbers, int) else numbers
    return separator.join(pattern.replace("#", str(n)).replace("§", str(n - 1)) for n in numbers)


def nest(before: str, inner: str, after: str, depth: int) -> str:
    return each(before, depth) + inner + each(after, range(depth, 0, -1))


def fof(goal: str, *facts: str) -> str:
    return "".join(f"fof(a{n}, axiom, {fact}).\n" for n, fact in enumerate(facts)) + f"fof(g, conjecture, {goal}).\n"


def thf(goal: str) -> str:
    return f"thf(f, type, f: $i > $i > $i). thf(a, type, a: $i). thf(p, type, p: $i > $o).\nthf(g, conjecture, {goal})."


def theory(body: str) -> str:
    return f"theory T imports Main begin\n{body}\nend\n"


def lemma(goal: str, before: str = "") -> str:
    return theory(f'{before}\nlemma g: "{goal}" by metis')


def tptp_library(count: int) -> str:
    facts = each("fof(a#, axiom, ![X, Y]: (p#(X, f(Y)) => p§(g(X, c#), Y))).\n", count)
    return facts + fof("![X]: (p1(X, f(X)) => p0(g(X, c1), X))")


def theory_library(count: int, command: str, proof: str = "") -> str:
    constants = each("consts p# :: \"'a ⇒ 'a list ⇒ bool\"\n", range(count + 1))
    return constants + each(f'{command} a#: "p# x (xs @ ys) ⟹ p§ x ys" {proof}\n', count)


def axioms(count: int) -> str:
    goal = 'lemma g: "p1 a (b @ c) ⟹ p0 a c" by (metis a1)'
    return theory(theory_library(count, "axiomatization where") + goal)


def lemmas(count: int) -> str:
    return theory(theory_library(count, "lemma", "sorry"))


# These must be proved.
THEOREMS: dict[str, Callable[[], str]] = {
    "deep_term.p": lambda: fof(f"p({nest('f(', 'a', ')', 1000)})", "![X]: p(X)"),
    "deep_formula.p": lambda: fof(nest("(p# => ", "p1", ")", 1000)),
    "deep_binders.p": lambda: fof(nest("![X#]: (p(X#) => ", "p(X1)", ")", 1000)),
    "deep_term.thy": lambda: lemma(f"(∀x. P x) ⟶ P {nest('(f ', 'a', ')', 1000)}"),
    "deep_formula.thy": lambda: lemma(nest("(p# ⟶ ", "p1", ")", 1000)),
    "deep_type.thy": lambda: lemma(f"P (x :: nat{' list' * 1000}) ⟶ P x"),
    "library.p": lambda: tptp_library(100_000),
    "library.thy": lambda: axioms(100_000),
}

# These are past a limit, and must be refused within a second.
REFUSED: dict[str, Callable[[], str]] = {
    "brackets.p": lambda: fof(nest("(", "p", ")", MILLION)),
    "negations.p": lambda: fof("~ " * MILLION + "p"),
    "applications.p": lambda: fof(nest("f(", "a", ")", MILLION)),
    "brackets.thy": lambda: lemma(nest("(", "p", ")", MILLION)),
    "negations.thy": lambda: lemma("¬" * MILLION + "p"),
    "escaped_negations.thy": lambda: lemma("\\<not> " * MILLION + "p"),
    "conjuncts.thy": lambda: lemma(each("p#", 300_000, " ∧ ")),
    "type_brackets.thy": lambda: lemma(f"P (x :: {nest('(', 'nat', ')', MILLION)})"),
    "doubled_synonyms.thy": lambda: theory("typedecl t0\n" + each('type_synonym t# = "t§ × t§"\n', 60)),
    "doubled_type.thy": lambda: lemma(f"P (let x0 = a; {each('x# = (x§, x§)', 60, '; ')} in x60)"),
    "doubled_identity.thy": lambda: lemma(f"P ({'i ' * 60} a)", "consts i :: \"'a ⇒ 'a\""),
    "blocks.thy": lambda: theory('lemma "p" ' + 'proof - show "p" ' * 100_000),
}

# These may get any answer, in time.
HARD: dict[str, Callable[[], str]] = {
    "conjuncts.p": lambda: fof(each("p#", 300_000, " & ")),
    "conjunct_facts.p": lambda: fof("p7", each("p#", 300_000, " & ")),
    "disjuncts.p": lambda: fof("q", each("p#", 300_000, " | ")),
    "equivalences.p": lambda: fof(nest("(p# <=> ", "q", ")", 200)),
    "same_equivalences.p": lambda: fof(nest("(p <=> ", "(p <=> p)", ")", 200)),
    "arguments.p": lambda: fof(f"p({each('c#', 15_000, ',')})", f"p({each('X#', 5000, ',')})"),
    "variables.p": lambda: fof("q", f"![{each('X#', 9000, ',')}]: ({each('p(X#)', 9000, ' | ')})", "~p(a)"),
    "alternations.p": lambda: fof(nest("![X#]: ?[Y#]: (p(X#, Y#) & ", "q", ")", 2000)),
    "deepest_term.p": lambda: fof(f"p({nest('f(', 'a', ')', 19_000)})", "![X]: (p(X) => p(f(X)))", "p(a)"),
    "doubled_redexes.p": lambda: thf(f"p @ {nest('((^[X: $i]: (f @ X @ X)) @ ', 'a', ')', 60)}"),
    "fewer_redexes.p": lambda: thf(f"(![X: $i]: (p @ X)) => (p @ {nest('((^[X: $i]: (f @ X @ X)) @ ', 'a', ')', 18)})"),
    "doubled_lets.p": lambda: thf(
        f"$let(x0: $i, x0 := a, {nest('$let(x#: $i, x# := f @ x§ @ x§, ', 'p @ x60', ')', 60)})"
    ),
    "doubled_unifier.p": lambda: fof(
        f"?[{each('X#', range(61), ',')}]: p({each('X#', 60, ',')}, {each('f(X§, X§)', 60, ',')})",
        f"![{each('Y#', 60, ',')}]: p({each('Y#', 60, ',')}, {each('Y#', 60, ',')})",
    ),
    "doubled_instance.p": lambda: fof(
        "?[X]: p18(X)", "p0(a)", *each("![X]: (p§(X) => p#(f(X, X)))", 18, ";").split(";")
    ),
    "distinct.p": lambda: f"tff(a, axiom, $distinct({each('c#', 100_000, ',')})). tff(g, conjecture, c1 != c2).",
    "annotation.p": lambda: f"fof(g, conjecture, p, {nest('[', 'a', ']', MILLION)}).",
    "equivalences.thy": lambda: lemma(nest("(p# ⟷ ", "q", ")", 200)),
    "doubled_redexes.thy": lambda: lemma(f"P {nest('((λx::nat. f x x) ', 'a', ')', 60)}"),
    "doubled_lets.thy": lambda: lemma(f"P (let x0 = (a::nat); {each('x# = x§ + x§', 60, '; ')} in x60)"),
    "wide_types.thy": lambda: lemma(f"let x0 = a; {each('x# = (x§, x§)', 13, '; ')} in {each('P# x13', 3000, ' ∧ ')}"),
    "variables.thy": lambda: lemma(f"∀{each('x#', 4000, ' ')}. {each('P x#', 4000, ' ∨ ')}"),
    "comments.thy": lambda: lemma("p ⟶ p", nest("(*", " ", "*)", MILLION)),
    "steps.thy": lambda: theory(
        'lemma "True" proof -\n' + 'have "True" by simp\n' * 30_000 + "show ?thesis by simp qed"
    ),
    "lemmas.thy": lambda: lemmas(100_000),
}

SMALL_PROBLEM = fof("p", "p")

# Proofs and certificates for `SMALL_PROBLEM`, whose encoding has the symbol `p_1`.
PROOFS: dict[str, Callable[[], str]] = {
    "brackets.tstp": lambda: f"cnf(s, plain, {nest('(', '$false', ')', MILLION)}).",
    "negations.tstp": lambda: f"cnf(s, plain, {'~ ' * MILLION} $false).",
    "inferences.tstp": lambda: f"cnf(s, plain, $false, {nest('inference(r, [], [', 'a', '])', MILLION)}).",
    "literals.tstp": lambda: f"cnf(a, plain, {each('X# = Y#', 300_000, ' | ')}). cnf(s, plain, $false, a).",
    "equivalences.tstp": lambda: f"fof(a, plain, {nest('(p_1 <=> ', 'p_1', ')', 200)}). cnf(s, plain, $false, a).",
    "steps.tstp": lambda: (
        "cnf(s0, plain, p_1).\n"
        + each("cnf(s#, plain, p_1, inference(r, [], [s§, s§])).\n", 300_000)
        + "cnf(s, plain, $false, s300000)."
    ),
}


def article(commands: str) -> str:
    return "\n".join(f'6 version "bool" typeOp nil opType 0 def pop {commands}'.split())


def function_type(domain: str, result: str) -> str:
    return f'"->" typeOp {domain} {result} nil cons cons opType'


def variable(name: str, ty: str) -> str:
    return f'"{name}" {ty} var varTerm'


BINARY = variable("f", function_type("0 ref", function_type("0 ref", "0 ref"))) + " 2 def pop "
ATOM = variable("x", "0 ref") + " 1 def pop "

CERTIFICATES: dict[str, Callable[[], str]] = {
    "lists.art": lambda: article("nil " + "nil cons " * MILLION),
    "negations.art": lambda: article(
        ATOM
        + variable("n", function_type("0 ref", "0 ref"))
        + " 2 def "
        + "2 ref " * MILLION
        + "1 ref "
        + "appTerm " * MILLION
    ),
    "doubled_term.art": lambda: article(ATOM + BINARY + "2 ref 1 ref appTerm 1 ref appTerm 1 def pop " * 60),
    "doubled_type.art": lambda: article((function_type("0 ref", "0 ref") + " 0 def pop ") * 60),
    "hypotheses.art": lambda: article(
        ATOM + "1 ref assume " + each(variable("p#", "0 ref") + " assume proveHyp ", 300_000)
    ),
}


def request(**params: object) -> str:
    return json.dumps({"jsonrpc": "2.0", "id": 1, "method": "prove", "params": {"library": "Main", **params}}) + "\n"


BOOL = ["bool"]
AND = ["logic", "and", ["fun", BOOL, ["fun", BOOL, BOOL]]]
NOT = ["logic", "not", ["fun", BOOL, BOOL]]
P = ["var", "p", BOOL]


def doubled(times: int) -> str:
    return request(term_table=[P, *(["app", AND, n, n] for n in range(times))], goal=times)


MESSAGES: dict[str, Callable[[], str]] = {
    "brackets.json": lambda: nest("[", "", "]", MILLION) + "\n",
    "items.json": lambda: "[" + "[0]," * 10 * MILLION + "0]\n",
    "text_brackets.json": lambda: request(goal=nest("(", "p", ")", MILLION)),
    "text_negations.json": lambda: request(goal="¬" * MILLION + "p"),
    "negations.json": lambda: request(
        term_table=[P, NOT, *(["app", 1, n + 1 if n else 0] for n in range(MILLION))], goal=0
    ),
    "conjuncts.json": lambda: request(goal=each("p#", 300_000, " ∧ ")),
    "equivalences.json": lambda: request(goal=nest("(p# ⟷ ", "q", ")", 200)),
    "doubled_lets.json": lambda: request(goal=f"P (let x0 = (a::nat); {each('x# = x§ + x§', 60, '; ')} in x60)"),
    "doubled_term.json": lambda: doubled(60),
    "largest_term.json": lambda: doubled(19),
    "doubled_type.json": lambda: request(type_table=[BOOL, *(["fun", n, n] for n in range(60))], goal=["var", "p", 60]),
}
