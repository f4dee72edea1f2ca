//! What is printed as TPTP, and that it parses back.

use std::path::Path;

use planish_budget::Budget;
use planish_core::Notation as _;
use planish_fol::{Bank, Literal, Proof, Refutation, Symbol};
use planish_hol::{Builtin, Constant, Fact, Name, Problem, Role, Term, Type, TypeSubst, Var};
use planish_text::{Loader, Source};
use planish_tptp::clauses::{self, Format, Label};
use planish_tptp::{Document, Notation, read};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

struct NoFiles;

impl Loader for NoFiles {
    fn load(&self, _: &str, _: &Path) -> Result<Source, String> {
        Err("no such file".into())
    }
}

#[track_caller]
fn document(text: &str) -> Document {
    read(&Source::new("p", text), &NoFiles, &Budget::default()).unwrap()
}

#[track_caller]
fn check_problem(notation: &Notation, problem: &Problem, expected: &[&str]) {
    let text = notation.problem(problem);
    assert_eq!(text.lines().collect::<Vec<_>>(), expected);
    document(&text);
}

#[test]
fn wildcards_and_undefined_parse_back() {
    let untyped = document("fof(a, axiom, p(f(undefined))).");
    let typed = document("tff(t, type, t: $tType). tff(p, type, p: (t * t) > $o).");
    for (document, text) in [(&untyped, "f(undefined_2) = f(_)"), (&typed, "p(_, undefined(t)) | _ = undefined(A)")] {
        let term = document.notation.parse_term(text).unwrap();
        assert!(term.has_generated_vars() && term.any(|part| part.builtin() == Some(Builtin::Undefined)));
        assert_eq!(document.notation.term(&term), text);
    }
    assert!(typed.notation.parse_term("_").unwrap_err().to_string().contains("does not determine"));
    assert!(untyped.notation.parse_term("g(a)").unwrap_err().to_string().contains("`g` is not declared"));
}

#[test]
fn what_tptp_lacks_is_spelled_out() {
    let (notation, ty) = (Notation::default(), Type::app("t", []));
    assert_eq!(
        notation.term(&Builtin::ExistsUnique.at(&ty).unwrap()),
        "^ [P: t > $o] : (? [X: t] : ((P @ X) & (! [Y: t] : ((P @ Y) => (Y = X)))))"
    );
    assert_eq!(
        notation.term(&Builtin::If.at(&ty).unwrap()),
        "^ [X: $o] : (^ [X_2: t] : (^ [X_3: t] : $ite(X, X_2, X_3)))"
    );
}

#[test]
fn an_untyped_problem_stays_untyped() {
    let Document { problem, notation, .. } = document("cnf(a, hypothesis, p(X, 1, 2)). fof(g, conjecture, p(p)).");
    let expected = ["fof(a, hypothesis, ! [X] : p(X, 1, 2)).", "fof(goal, conjecture, p_2(p_3))."];
    check_problem(&notation, &problem, &expected);
}

#[test]
fn a_name_at_two_arities_parses_back_and_is_renamed_in_a_problem() {
    let source = document(
        "tff(a, type, t: $tType). tff(a, type, t: $tType > $tType). tff(a, type, c: t).
         tff(a, type, c: t > t(t)). tff(g, conjecture, ? [X: t(t)] : X = c(c)).",
    );
    let goal = source.problem.goal.clone().unwrap();
    assert_eq!(source.notation.term(&goal), "? [X: t(t)] : (X = c(c))");
    assert_eq!(source.notation.parse_term(&source.notation.term(&goal)), Ok(goal));
    let expected = [
        "tff(t_type, type, t: $tType > $tType).",
        "tff(t_2_type, type, t_2: $tType).",
        "tff(c_type, type, c: t_2 > t(t_2)).",
        "tff(c_2_type, type, c_2: t_2).",
        "tff(goal, conjecture, ? [X: t(t_2)] : (X = c(c_2))).",
    ];
    check_problem(&source.notation, &source.problem, &expected);
}

#[test]
fn instances_keep_fixed_and_schematic_types_apart() {
    let Document { problem, notation, .. } = document(
        "tff(u, type, unused: $i). tff(p, type, p: !>[A: $tType] : (A > $o)).
         tff(all, axiom, ! [A: $tType, X: A] : p(A, X)). tff(g, conjecture, ! [A: $tType] : ? [X: A] : p(A, X)).",
    );
    let (fact, fixed) = (&problem.facts[0], Type::var("A"));
    let types = TypeSubst::zip(fact.type_vars(), std::slice::from_ref(&fixed));
    let ground = fact.instantiate(&types, &[Builtin::Undefined.at(&fixed).ok()]).unwrap();
    let open = fact.instantiate(&TypeSubst::default(), &[]).unwrap();
    let expected = [
        "tff(a_type, type, a: $tType).",
        "tff(p_type, type, p: !>[A: $tType] : (A > $o)).",
        "tff(undefined_type, type, undefined: a).",
        "tff(all, axiom, p(a, undefined)).",
        "tff(all_2, axiom, ! [T: $tType, X: T] : p(T, X)).",
        "tff(goal, conjecture, ? [X: a] : p(a, X)).",
    ];
    check_problem(&notation, &Problem { facts: vec![ground, open], ..problem }, &expected);
}

#[test]
fn monomorphic_choice_becomes_a_constant() {
    let Document { problem, notation, .. } = document("thf(p, type, p: $i > $o). thf(g, conjecture, p @ (@@+ @ p)).");
    let expected = [
        "thf(p_type, type, p: $i > $o).",
        "thf(fixed_type, type, fixed: ($i > $o) > $i).",
        "thf(choice, axiom, ! [P: $i > $o] : ((? [X: $i] : (P @ X)) => (P @ (fixed @ P)))).",
        "thf(goal, conjecture, p @ (fixed @ p)).",
    ];
    check_problem(&notation, &problem, &expected);
}

#[test]
fn foreign_names_become_valid() {
    let a = Type::var("'a");
    let top = Constant::declare("⊤", vec!["'a".into()], a.clone()).unwrap();
    let [x, y] = ["A", "α'"].map(|name| Var::new(name, a.clone()));
    let is_top = |var: &Var| Term::equals(var.term(), Term::constant(&top, [a.clone()]).unwrap()).unwrap();
    let facts = vec![
        Fact::axiom("T.all", Term::forall(&y, &is_top(&y)).unwrap(), 1, Role::Granted).unwrap(),
        Fact::assumption("assms(1)", is_top(&x), 0).unwrap(),
    ];
    let expected = [
        "thf(a_type, type, a: $tType).",
        "thf(u22a4_type, type, u22a4: !>[A: $tType] : A).",
        "thf('A_type', type, 'A': a).",
        "thf('T.all', axiom, ! [A: $tType, X: A] : (X = (u22a4 @ A))).",
        "thf('assms(1)', hypothesis, 'A' = (u22a4 @ a)).",
    ];
    check_problem(&Notation::default(), &Problem { facts, goal: None }, &expected);
}

#[test]
fn clauses_and_refutations() {
    let (mut bank, mut proof, budget) = (Bank::default(), Proof::default(), Budget::default());
    let (symbol, x) = (bank.symbol(0), bank.var(0));
    let a = bank.app(symbol, &[]);
    let clause = [Literal { positive: false, atom: bank.equation(x, a) }];
    let names = |symbol: Symbol| format!("s{}", symbol.index());
    let label = |index| Label { name: format!("c{index}"), role: "axiom", comment: Some("one\ntwo".into()) };
    let text = clauses::problem(&bank, &names, [(label(0), &clause[..])], Format::Fof, &budget).unwrap();
    assert_eq!(text, "% one\n% two\nfof(c0, axiom, ! [X0] : (X0 != s1)).\n");
    let symbols = [(symbol, (vec![], Some(4)))].into();
    let sorted = [(label(0), &clause[..], &[4][..])];
    let text = clauses::sorted_problem(&bank, &names, &[4].into(), &symbols, sorted, &budget).unwrap();
    let declarations = "tff(sort4, type, s4: $tType).\ntff(type1, type, s1: s4).\n";
    assert_eq!(text, format!("{declarations}% one\n% two\ntff(c0, axiom, ! [X0: s4] : (X0 != s1)).\n"));

    let axiom = proof.axiom(&bank, 0, &clause).unwrap();
    let instance = proof.subst(&mut bank, [(0, a)].into_iter().collect(), axiom).unwrap();
    let refl = proof.refl(&mut bank, a).unwrap();
    let root = proof.resolve(bank.equation(a, a), refl, instance).unwrap();
    let text = clauses::refutation(&bank, &names, &Refutation::new(proof, root).unwrap(), &label, &budget).unwrap();
    let expected = "% one\n% two\ncnf(c0, axiom, (X0 != s1)).
cnf(refute_1, plain, (s1 != s1),
    inference(subst, [], [c0 : [bind(X0, $fot(s1))]])).
cnf(refute_2, plain, (s1 = s1),
    introduced(tautology, [refl, [$fot(s1)]], [])).
cnf(refute_3, plain, ($false),
    inference(resolve, [$cnf(s1 = s1)], [refute_2, refute_1])).\n";
    assert_eq!(text, expected);
    assert_eq!(document(&text).problem.facts.len(), 4);
}

const SIGNATURE: &str = "tff(l, type, list: $tType > $tType). tff(z, type, 'a b': !>[A: $tType] : A).
    tff(c, type, list: !>[A: $tType] : ((A * list(A)) > list(A))). tff(p, type, p: !>[A: $tType] : (A > $o)).";

/// Builds well-typed terms from a list of choices, and the smallest ones when that runs out.
struct Generator<'a> {
    choices: std::vec::IntoIter<u8>,
    document: &'a Document,
    scope: Vec<Var>,
}

impl Generator<'_> {
    fn choose(&mut self, among: usize) -> usize {
        usize::from(self.choices.next().unwrap_or(0)) % among
    }

    fn ty(&mut self) -> Type {
        match self.choose(8) {
            0 | 1 => Type::app("$i", []),
            2 | 3 => Type::var("X"),
            4 | 5 => Type::BOOL,
            6 => Type::app("list", [self.ty()]),
            _ => Type::fun(self.ty(), self.ty()),
        }
    }

    fn constant(&self, name: &str, ty: &Type) -> Term {
        let instance = self.document.notation.parse_term(&format!("{name}($i)")).unwrap();
        Term::constant(instance.as_const().unwrap(), [ty.clone()]).unwrap()
    }

    fn term(&mut self, ty: &Type) -> Term {
        use Builtin::*;
        let choice = self.choose(8);
        if let (4.., Some((domain, range))) = (choice, ty.as_fun()) {
            let var = Var::new(Name::generated(self.scope.len() as u64), domain.clone());
            self.scope.push(var.clone());
            let body = self.term(range);
            self.scope.pop();
            let planish_hol::TermKind::Abs(_, body) = Term::abs(&var, &body).unwrap().kind().clone() else { panic!() };
            return Term::bind(Var::new(["X", "x", "X_2", "∘"][choice - 4], var.ty), body).unwrap();
        }
        if choice == 0 {
            return self.constant("'a b'", ty);
        }
        let other = self.ty();
        let mut heads: Vec<_> = self.scope.iter().map(Var::term).collect();
        heads.extend([True, Not, And, Or, Implies, Eq, Forall, Exists].map(|builtin| builtin.at(&other).unwrap()));
        heads.extend([Select, The, Undefined].map(|builtin| builtin.at(ty).unwrap()));
        heads.extend([self.constant("list", &other), self.constant("p", &other)]);
        let arguments = |head: &Term| {
            let suffixes = std::iter::successors(Some(head.ty()), |ty| Some(ty.as_fun()?.1));
            suffixes.into_iter().position(|suffix| suffix == ty)
        };
        heads.retain(|head| arguments(head).is_some());
        let (head, count) = match self.choose(heads.len() + 2) {
            0 => (self.term(&Type::fun(other, ty.clone())), 1),
            1 => (If.at(ty).unwrap(), 3),
            index => (heads[index - 2].clone(), arguments(&heads[index - 2]).unwrap()),
        };
        (0..count).fold(head, |function, _| {
            let argument = self.term(function.domain().unwrap());
            Term::app(function, argument).unwrap()
        })
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn printed_terms_parse_back(choices in prop::collection::vec(any::<u8>(), 0..60), higher: bool) {
        let source = document(&format!("{SIGNATURE} {}(t, axiom, $true).", if higher { "thf" } else { "tff" }));
        let mut generator = Generator { choices: choices.into_iter(), document: &source, scope: Vec::new() };
        let ty = generator.ty();
        let term = generator.term(&ty);
        let text = source.notation.term(&term);
        prop_assert_eq!(source.notation.parse_term(&text), Ok(term.clone()), "{}", text);

        let goal = Term::equals(term.clone(), term).unwrap();
        let text = source.notation.problem(&Problem { facts: Vec::new(), goal: Some(goal.clone()) });
        let again = document(&text).problem.goal.unwrap();
        prop_assert_eq!(again.beta_eta().unwrap().size(), goal.beta_eta().unwrap().size(), "{}", text);
    }
}
