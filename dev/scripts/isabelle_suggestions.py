#!/usr/bin/env python3
"""Has Isabelle check planish's suggestions for generated lemmas. Exits 1 if the two disagree.

$ISABELLE_LOAD is a command that loads the theory file given to it on top of Main.
"""

import argparse
import json
import os
import random
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HOLE = "@PROOF@"
COMMANDS = {
    "prove": ["prove"],
    "hammer": ["hammer", "--provers", "planish"],
    "hammer, instantiated": ["hammer", "--provers", "planish", "--instantiate", "true"],
}

# In a template, `#0` is an argument. The digits give the order of the arguments in Isabelle's theorem.
TERMS = [
    ("(f #0 #1)", "01"),
    ("(g #0)", "0"),
    ("(#0 ⊕ #1)", "01"),
    ("(let u = #0 in f #1 u)", "01"),
    ("(let (u, v) = (#0, #1) in f #2 (f v u))", "012"),
    ("((λu. f #0 u) #1)", "01"),
    ("((λu. f u #0) #1)", "10"),
    ("(if P #0 then #1 else #2)", "012"),
    ("(H (λu. f u #0))", "0"),
    ("(H (λu. f #0 u))", "0"),
    ("(hd [#0, #1])", "01"),
    ("(fst (#0, #1))", "01"),
    ("(the (Some #0))", "0"),
]
FORMULAS = [
    ("P #0", "0"),
    ("R #0 #1", "01"),
    ("f #0 #1 = g #2", "012"),
    ("g #0 ≠ f #1 #2", "012"),
    ("N #0 > N #1", "10"),
    ("N #0 ≥ N #1", "10"),
    ("S #0 ⊇ S #1", "10"),
    ("#0 ∉ S #1", "01"),
    ("(∀w∈S #0. R w #1)", "01"),
    ("(∃w∈S #0. R #1 w)", "01"),
    ("(∀n>N #0. n ≥ N #1)", "01"),
    ("(∃w. R w #0)", "0"),
    ("(∄w. R #0 w)", "0"),
    ("(P #0 ⟶ R #1 #2)", "012"),
    ("(P #0 ⟷ R #1 #2)", "012"),
    ("(P #0 ― ‹a comment› ∨ P #1)", "01"),
    ("#0 ∈ {w ∈ S #1. R w #2}", "012"),
    ("#0 ∈ {f w #1 | w. R w #2}", "012"),
    ("(let w = #0 in R #1 w)", "01"),
]
VARIABLES = ["x", "y", "z", "x1", "y'", "α", "𝒜", "x⇩1"]
FACT_NAMES = ["r", "r", "r'", "r_1", "next", "open", "then", "refl", "sym", "ext", "add", "concl", "lifting", "α"]
VALUE_NAMES = ["a", "b", "c'", "β", "𝔞", "open", "output", "for", "is", "concl", "term", "undefined", "top", "length"]
VALUES = {
    "nat": ["0", "1", "2", "Suc {}", "{} + {}", "length [{}]", "bot", "max {} {}", "{} div 2", "let u = {} in u * u"],
    "int": ["0", "- 1", "- {}", "{} - {}", "abs {}", "int 3", "{} ^ 2"],
    "t": ["HOL.undefined", "g {}", "SOME u. R u {}", "THE u. R {} u", "id {}"],
    "t set": ["{{}}", "UNIV", "Orderings.top", "{} ∪ {}", "{{u. u ∈ {}}}", "- {}"],
    "nat list": ["[]", "rev {}", "0 # {}", "{} @ {}", "[1, 2]", "map Suc {}", "List.insert 0 {}"],
    "bool option": ["None", "Some True", "Some ({} = {})"],
    "nat ⇒ nat": ["Suc", "λu. u", "λu. {} (Suc u)", "{} ∘ {}", "(+) 1"],
    "'b": ["HOL.undefined", "g {}"],
    "'b list": ["[]", "rev {}"],
}
METHODS = ["by (metis {})"] * 12 + [
    "using {} by metis",
    "by (metis (lifting) {})",
    "by (metis (full_types) {})",
    "by (blast intro: {})",
    "by (blast dest: {})",
    "by (auto intro: {})",
    "by (auto simp: {})",
    "by (simp add: {})",
    "using {} by blast",
]


@dataclass
class Text:
    """A term or formula with each variable in «», and the variables in Isabelle's order, with repetitions."""

    text: str
    order: list[str]

    def at(self, values: dict[str, str]) -> str:
        return re.sub("«(.*?)»", lambda found: values.get(found[1], found[1]), self.text)


def filled(rng: random.Random, templates: list[tuple[str, str]], names: list[str], depth: int) -> Text:
    template, order = rng.choice(templates)
    parts = []
    for _ in order:
        name = rng.choice(names)
        is_nested = depth > 0 and rng.random() < 0.3
        parts.append(filled(rng, TERMS, names, depth - 1) if is_nested else Text(f"«{name}»", [name]))
    text = re.sub(r"#(\d)", lambda found: parts[int(found[1])].text, template)
    return Text(text, [name for index in order for name in parts[int(index)].order])


def variables(*parts: Text) -> list[str]:
    return list(dict.fromkeys(name for part in parts for name in part.order))


def value(rng: random.Random, ty: str, names: list[str]) -> str:
    if rng.random() < 0.5:
        return rng.choice(names)
    return f"(({rng.choice(VALUES[ty]).format(rng.choice(names), rng.choice(names))})::{ty})"


def attributes(rng: random.Random, premises: list[Text], conclusion: Text, values: dict[str, str]) -> str:
    """An attribute that gives some variables their `values`, or none."""

    def positional(names: list[str]) -> str:
        chosen = names[: rng.randint(1, len(names))]
        return " ".join(f'"{values[name]}"' if name in values and rng.random() < 0.7 else "_" for name in chosen)

    known = [name for name in variables(*premises, conclusion) if name in values]
    kind = rng.randrange(8)
    if kind < 2:
        return f"of {positional(variables(*premises, conclusion))}"
    if kind == 2:
        return f"of concl: {positional(variables(conclusion))}"
    if kind == 3 and known:
        name = rng.choice(known)
        return f'where ?{name}.0 = "{values[name]}"'
    return ""


def lemma(seed: int) -> tuple[str, str]:
    """The commands of a theory with a hole for the proof of its last goal, and a proof."""
    rng = random.Random(seed)
    ty = rng.choice(list(VALUES))
    source = rng.choice(["axiom", "axiom", "lemma", "long lemma", "assumes", "have", "literal", "definition", "class"])
    ty = "'b" if source == "class" else ty
    is_local = source in ("assumes", "have", "literal")
    general = "'a" if "'" in ty or source == "class" or rng.random() < 0.5 else f"({ty})"
    names, constants = rng.sample(VARIABLES, 4), rng.sample(VALUE_NAMES, 3)
    name = rng.choice(FACT_NAMES)
    label = cited = f'"{name}"'

    premises = [filled(rng, FORMULAS, names[:3], 1) for _ in range(0 if source == "definition" else rng.randrange(3))]
    is_reversed = source != "definition" and rng.random() < 0.2
    conclusion = filled(rng, FORMULAS, names, 1)
    left, right = filled(rng, TERMS[:3], names, 1), filled(rng, TERMS[:3], names, 1)
    if is_reversed:
        conclusion = Text(f"{left.text} {rng.choice('=≠')} {right.text}", left.order + right.order)
    if source == "definition":
        arguments = rng.sample(names, 4)
        listed = " ".join(f"«{name}»" for name in arguments)
        conclusion = Text(f"D {listed} ⟷ {conclusion.text}", arguments + conclusion.order)
    used = variables(*premises, conclusion)

    # A variable of the premises alone may be left for the proof to choose, or be a witness.
    values = {name: value(rng, ty, constants) for name in used}
    loose = [name for name in used if name not in conclusion.order and rng.random() < 0.4][:1]
    given = " ∧ ".join(f"({premise.at({k: v for k, v in values.items() if k not in loose})})" for premise in premises)
    for hidden in loose:
        del values[hidden]
        given = f"{rng.choice('∀∃')}{hidden}::{ty}. {given}"

    own = f"({ty})" if is_local else general
    annotated = {name: f"({name}::{own})" if is_local or source == "class" else name for name in used}
    stated = [part.at(annotated) for part in [*premises, conclusion]]
    may_nest = premises and source != "class"
    inner = [name for name in used if name not in variables(*premises) and may_nest and rng.random() < 0.5]
    if inner:
        stated[-1] = f"(⋀{' '.join(rng.sample(inner, len(inner)))}. {stated[-1]})"
    rule = " ⟹ ".join(stated)
    outer = [name for name in rng.sample(used, len(used)) if name not in inner]
    closed = f"⋀{' '.join(outer)}. {rule}" if outer else rule

    goal = (f"{given} ⟹ " if premises else "") + conclusion.at(values)
    prefix = ["symmetric"] if is_reversed else []
    if is_reversed:
        conclusion = Text(conclusion.text, right.order + left.order)
    listed = ", ".join(filter(None, [*prefix, attributes(rng, premises, conclusion, values)]))

    signature = (
        f'f :: "{general} ⇒ {general} ⇒ {general}" g :: "{general} ⇒ {general}" P :: "{general} ⇒ bool" '
        f'R :: "{general} ⇒ {general} ⇒ bool" N :: "{general} ⇒ nat" S :: "{general} ⇒ {general} set" '
        f'H :: "({general} ⇒ {general}) ⇒ {general}" join :: "{general} ⇒ {general} ⇒ {general}" (infixl "⊕" 65)'
    )
    commands = ["typedecl t", f"consts {signature}"]
    quoted = [f'"{name}"' for name in constants]
    fixes = f'fixes {" ".join(quoted)} :: "{ty}" '
    if "'" not in ty and source != "class" and rng.random() < 0.5:
        commands.append("consts " + " ".join(f'{name} :: "{ty}"' for name in quoted))
        fixes = ""
    target = f'lemma {fixes}shows "{goal}" {HOLE}'
    if source == "axiom":
        commands.append(f'axiomatization where {label}: "{rng.choice([rule, closed])}"')
    elif source == "lemma":
        commands.append(f'lemma {label}: "{rng.choice([rule, closed])}" sorry')
    elif source == "long lemma":
        assumed = "".join(f'assumes "{premise}" ' for premise in stated[:-1])
        commands.append(f'lemma {label}: {assumed}shows "{stated[-1]}" sorry')
    elif source == "definition":
        commands.append(f'definition D where {label}: "{rule}"')
    elif source == "class":
        commands.append(f'class k = assumes {label}: "{rule}"')
        target = target.replace(':: "\'b"', ':: "\'b::k"')
    elif source == "assumes":
        target = f'lemma {fixes}assumes {label}: "{closed}" shows "{goal}" {HOLE}'
    elif source == "have":
        step = f'have {label}: "{rule}" {"for " + " ".join(outer) if outer else ""} sorry'
        target = f'lemma {fixes}shows "{goal}" proof - {step}\n show ?thesis {HOLE} qed'
    else:
        cited = f"‹{closed}›"
        target = f'lemma {fixes}shows "({closed}) ⟹ {goal}" proof - assume "{closed}"\n show "{goal}" {HOLE} qed'
    proof = rng.choice(METHODS).format(f"{cited}[{listed}]" if listed else cited)
    return "\n".join([*commands, target]), proof


def suggestion(planish: str, command: list[str], file: Path) -> tuple[str, str | None]:
    """The status of the last goal of `file`, and the proof that planish suggests for it."""
    done = subprocess.run([planish, *command, "--json", "--jobs", "1", file], capture_output=True, text=True, check=False)
    if not done.stdout:
        return f"refused: {done.stderr.strip()}", None
    report = json.loads(done.stdout.splitlines()[-1])
    return report["status"], report.get("suggestion")


def answers(texts: list[str], folder: Path) -> dict[str, str]:
    """What Isabelle says to each of `texts`: `ok`, or an error."""
    table = (line.split() for line in (ROOT / "formats/isabelle/data/symbols.txt").read_text().splitlines())
    escapes = {int(code, 16): f"\\<{name}>" for name, code in table} | {ord("\n"): " "}
    (folder / "texts").write_text("".join(text.translate(escapes) + "\n" for text in texts))
    driver = shutil.copy(ROOT / "dev/isabelle/Case.thy", folder)
    done = subprocess.run([*shlex.split(os.environ["ISABELLE_LOAD"]), driver], capture_output=True, check=False)
    if done.returncode != 0:
        sys.exit(f"Isabelle exited with {done.returncode}: {(done.stdout + done.stderr)[-2000:].decode()}")
    return dict(zip(texts, (folder / "answers").read_text().splitlines(), strict=True))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--planish", default="target/release/planish")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=400)
    parser.add_argument("--verbose", action="store_true", help="also list what either does not prove as written")
    arguments = parser.parse_args()
    if "ISABELLE_LOAD" not in os.environ:
        parser.error("ISABELLE_LOAD is not set")

    counts: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as name:
        folder, file = Path(name), Path(name) / "planish" / "Case.thy"
        file.parent.mkdir()
        lemmas = {seed: lemma(seed) for seed in range(arguments.first, arguments.first + arguments.count)}
        written = answers([text.replace(HOLE, proof) for text, proof in lemmas.values()], folder)
        suggested = []
        for seed, (text, proof) in lemmas.items():
            answer = written[text.replace(HOLE, proof)]
            counts["lemmas that Isabelle accepts as written"] += answer == "ok"
            if answer != "ok":
                if arguments.verbose:
                    print(f"seed {seed}, as written: {answer[:300]}")
                continue
            for kind, command in COMMANDS.items():
                body = text.replace(HOLE, proof if kind == "prove" else "sorry")
                file.write_text(f"theory Case imports Main begin\n{body}\nend\n")
                status, call = suggestion(arguments.planish, command, file)
                counts[f"{kind}: {status.split(':')[0]}"] += 1
                if status.startswith("refused") or "Satisfiable" in status:
                    counts["FAULTS"] += 1
                    print(f"seed {seed}, {kind}: {status}\n{body}\n")
                elif status != "Theorem" and arguments.verbose:
                    print(f"seed {seed}, {kind}: {status}\n{body}\n")
                if call:
                    suggested.append((seed, kind, text.replace(HOLE, call)))
        checked = answers(list(dict.fromkeys(text for _, _, text in suggested)), folder)
    for seed, kind, text in suggested:
        counts[f"{kind}: suggestions"] += 1
        if checked[text] != "ok":
            counts["FAULTS"] += 1
            print(f"seed {seed}, {kind}: {checked[text][:300]}\n{text}\n")
    print(json.dumps(dict(sorted(counts.items())), indent=2))
    return 1 if counts["FAULTS"] else 0


if __name__ == "__main__":
    sys.exit(main())
