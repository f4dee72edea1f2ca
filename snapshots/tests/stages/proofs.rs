//! The paper's worked example, from a six-rule proof built by hand to its theorem and its instantiations.

use planish_budget::Budget;
use planish_encode::{Encoder, Encoding, Lambdas, Meaning, Options, TypeEncoding};
use planish_fol::{Bank, Literal, Refutation, Subst, Symbol};
use planish_hol::Problem;
use planish_methods::{Failure, FirstOrder, Proof, Settings, Times};
use planish_tptp::clauses::{self, Format, Label};

use crate::{claim, lines, problem, snapshot};

const LESS: &str = r#"axiomatization where
    Suc_mono: "m < n ⟹ Suc m < Suc n" and one: "Suc 0 = 1" and zero_less_Suc: "0 < Suc n"
    lemma "1 < Suc (Suc x)" by (metis Suc_mono one zero_less_Suc)"#;

fn erased(problem: &Problem) -> Encoding {
    let options = Options::metis(TypeEncoding::Erased, Lambdas::Combinators);
    Encoder::new(problem).encode(&options, &Budget::default()).unwrap()
}

fn name(encoding: &Encoding, symbol: Symbol) -> String {
    match encoding.dictionary.meaning(symbol) {
        Meaning::Head { term, .. } => match &*term.to_string() {
            "0" => "zero".into(),
            "1" => "one".into(),
            other => other.to_lowercase(),
        },
        other => format!("{other:?}").to_lowercase(),
    }
}

fn label(index: usize) -> Label {
    Label { name: format!("c{index}"), role: "axiom", comment: None }
}

/// The literals of the clauses of `encoding`, each of which has one.
fn units<const N: usize>(encoding: &Encoding, indices: [usize; N]) -> [Literal; N] {
    indices.map(|index| encoding.clauses[index].literals[0])
}

/// `Suc_mono` is instantiated in two steps, `m := 0, n := Suc y` and later `y := x`, which `infer` must compose.
fn less_by_hand(mut encoding: Encoding) -> FirstOrder {
    let ([goal, equation, base], mut proof) = (units(&encoding, [0, 2, 3]), planish_fol::Proof::default());
    let Encoding { bank, clauses, .. } = &mut encoding;
    let [denied, mono, one, zero] = [0, 1, 2, 3].map(|n| proof.axiom(bank, n, &clauses[n].literals).unwrap());
    let part = |bank: &Bank, literal: Literal, path: &[usize]| bank.subterm(literal.atom, path).unwrap();

    let first = [(0, part(bank, base, &[0])), (1, part(bank, base, &[1]))];
    let instance = proof.subst(bank, first.into_iter().collect(), mono).unwrap();
    let general = proof.resolve(base.atom, zero, instance).unwrap();
    let second = [(0, part(bank, goal, &[1, 0, 0]))];
    let ground = proof.subst(bank, second.into_iter().collect(), general).unwrap();
    let (target, replacement) = ((proof.clause(ground)[0], ground), part(bank, equation, &[1]));
    let rewritten = proof.rewrite(bank, one, target, vec![0], replacement).unwrap();
    let root = proof.resolve(goal.atom, rewritten, denied).unwrap();
    FirstOrder { encoding, refutation: Refutation::new(proof, root).unwrap() }
}

fn tstp(encoding: &Encoding, refutation: &Refutation) -> String {
    let names = |symbol| name(encoding, symbol);
    clauses::refutation(&encoding.bank, &names, refutation, &label, &Budget::default()).unwrap()
}

fn replayed(problem: &Problem, found: FirstOrder) -> Result<Proof, Failure> {
    Proof::from_refutation(problem, found, &Settings::default(), &Budget::default(), &mut Times::default())
}

#[test]
fn six_rule_proof() {
    let FirstOrder { encoding, refutation } = less_by_hand(erased(&problem(&claim(LESS))));
    snapshot("six_rule_proof", LESS, &tstp(&encoding, &refutation));
}

#[test]
fn infer_composes_substitutions() {
    let FirstOrder { mut encoding, refutation } = less_by_hand(erased(&problem(&claim(LESS))));
    let mut instances = planish_fol::infer(&mut encoding.bank, &refutation, 100, &Budget::default()).unwrap();
    instances.sort_by_key(|(index, _)| *index);
    let mut apply =
        |(index, subst): &(usize, Subst)| (*index, encoding.bank.instance(&encoding.clauses[*index].literals, subst));
    let instances: Vec<(usize, Vec<Literal>)> = instances.iter().map(&mut apply).collect();
    let labelled = instances.iter().map(|(index, literals)| (label(*index), &literals[..]));
    let names = |symbol| name(&encoding, symbol);
    snapshot(
        "infer",
        LESS,
        &clauses::problem(&encoding.bank, &names, labelled, Format::Cnf, &Budget::default()).unwrap(),
    );
}

#[test]
fn replay_and_decode() {
    let claim = claim(LESS);
    let (context, problem) = (crate::context(&claim), problem(&claim));
    let Proof { theorem, instantiations, .. } = replayed(&problem, less_by_hand(erased(&problem))).unwrap();

    assert!(theorem.hypotheses().is_empty());
    let facts = theorem.axioms().iter().filter(|axiom| !axiom.is_logical());
    let mut facts: Vec<String> = facts.map(|it| format!("{}: {}", it.name(), context.term(it.formula()))).collect();
    facts.sort();
    snapshot("replayed_theorem", LESS, &format!("{}⊢ {}", lines(facts), context.term(theorem.conclusion())));

    let instances = instantiations.unwrap().into_iter().map(|found| {
        let attribute = context.attribute(&found.fact, &found.terms);
        format!("{}{attribute}: {}", found.fact.name(), context.statement(&found.instance().unwrap()))
    });
    snapshot("instantiations", LESS, &lines(instances));
}

#[test]
fn replay_refuses_an_ill_typed_proof() {
    let input = r#"typedecl one  consts only :: "'a ⇒ bool"
        axiomatization where single: "only (x::one)"
        lemma "only (Suc 0)" by (metis single)"#;
    let problem = problem(&claim(input));
    let (mut encoding, mut proof) = (erased(&problem), planish_fol::Proof::default());
    let ([goal, fact], bank) = (units(&encoding, [0, 1]), &mut encoding.bank);
    let (denied, all) = (proof.axiom(bank, 0, &[goal]).unwrap(), proof.axiom(bank, 1, &[fact]).unwrap());
    let subst = [(0, bank.subterm(goal.atom, &[0]).unwrap())].into_iter().collect();
    let instance = proof.subst(bank, subst, all).unwrap();
    let root = proof.resolve(goal.atom, instance, denied).unwrap();
    let found = FirstOrder { encoding, refutation: Refutation::new(proof, root).unwrap() };
    let Err(Failure::GaveUp(reason)) = replayed(&problem, found) else { panic!("the proof was not refused") };
    snapshot("replay_ill_typed", input, &reason);
}
