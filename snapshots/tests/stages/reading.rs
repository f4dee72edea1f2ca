//! Parsing, printing and type inference.

use std::path::Path;

use planish_budget::Budget;
use planish_hol::{Term, TermKind};
use planish_text::{Loader, Source};
use planish_tptp as tptp;

use crate::{claim, lines, problem, snapshot};

struct NoFiles;

impl Loader for NoFiles {
    fn load(&self, _: &str, _: &Path) -> Result<Source, String> {
        Err("there are no files".into())
    }
}

fn reprinted(text: &str) -> String {
    let document = tptp::read(&Source::new("a.p", text), &NoFiles, &Budget::default()).unwrap();
    document.notation.problem(&document.problem)
}

#[test]
fn tptp_is_printed_in_its_dialect() {
    for (name, text) in [
        ("print_fof", "cnf(a, axiom, p(X) | ~q(X, 'A b')).\nfof(g, conjecture, ?[X]: (p(X) <= X != c))."),
        (
            "print_tf1",
            "tff(l, type, list: $tType > $tType).
            tff(n, type, nil: !>[A: $tType]: list(A)).
            tff(a, axiom, ![A: $tType, X: list(A)]: X = nil(A)).
            tff(g, conjecture, ![X: list($i)]: X = nil($i)).",
        ),
        (
            "print_th1",
            "thf(i, type, id: !>[A: $tType]: (A > A)).
            thf(a, axiom, ![A: $tType]: ((id @ A) = (^[X: A]: X))).
            thf(g, conjecture, id @ $o @ (@+[P: $o]: $ite(P, P, $false))).",
        ),
    ] {
        let printed = reprinted(text);
        assert_eq!(reprinted(&printed), printed);
        snapshot(name, text, &printed);
    }
}

#[test]
fn isabelle_terms_are_printed_in_unicode() {
    let context = crate::context(&claim(r#"lemma fixes a :: nat and A :: "nat set" shows True sorry"#));
    let input = r"ALL x. EX y. x <= y & y ~= a --> x : A
        \<lambda>f. f (Suc a) \<in> A \<union> {a}
        [| a > 0; ~ a = 1 |] ==> (if a < 2 then [] else [a]) = a # []
        let b = SOME x. x ∈ A in (b, 0::int)";
    let printed = input.lines().map(|text| {
        let term = context.parse_term(text).unwrap();
        assert_eq!(context.parse_term(&context.term(&term)).as_ref(), Ok(&term));
        context.term(&term)
    });
    snapshot("print_isabelle", input, &lines(printed));
}

/// Each variable and each declared constant of `term` with its type, once.
fn typings(term: &Term) -> Vec<String> {
    let mut found = Vec::new();
    term.visit(&mut |part| {
        let typing = match part.kind() {
            TermKind::Free(var) | TermKind::Abs(var, _) => format!("  {} :: {}", var.name, var.ty),
            TermKind::Const(..) if part.builtin().is_none() => format!("  {part} :: {}", part.ty()),
            _ => return true,
        };
        if !found.contains(&typing) {
            found.push(typing);
        }
        true
    });
    found
}

#[test]
fn types_and_classes_are_inferred() {
    let input = r#"class ord  instance nat :: ord ..  instance list :: (ord) ord ..
        consts map :: "('a ⇒ 'b) ⇒ 'a list ⇒ 'b list"  least :: "'a::ord ⇒ bool"
        axiomatization where fuse: "map f (map g xs) = map (f ∘ g) xs" and nil: "least [x]"
        lemma "P (map Suc ys) ⟹ least (map h ys)" by (metis fuse nil)"#;
    let claim = claim(input);
    let problem = problem(&claim);
    let facts = problem.facts[..2].iter().map(|fact| (fact.name().to_string(), fact.formula()));
    let blocks = facts.chain([("goal".into(), claim.goal.formula.as_ref().unwrap())]).flat_map(|(name, formula)| {
        [format!("{name}: {}", claim.notation.term(formula))].into_iter().chain(typings(formula))
    });
    snapshot("type_inference", input, &lines(blocks));
}
