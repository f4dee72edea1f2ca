//! Clauses under each type encoding and λ-translation, and the formulas that they decode to.

use planish::{ClauseFormat, Options};
use planish_budget::Budget;
use planish_decode::Decoder;
use planish_encode::{ClauseOrigin, Encoder, Encoding, Lambdas, Source, TypeEncoding};
use planish_hol::{Term, Type};

use crate::{claim, lines, problem, snapshot, theory};

const TYPES: &str = r#"class finite  typedecl one  instance one :: finite ..
    consts unity :: one  bounded :: "'a ⇒ bool"
    axiomatization where single: "x = unity" and bound: "bounded (y::'a::finite)"
    lemma "bounded unity" by (metis single bound)"#;

const LAMBDAS: &str = r#"consts twice :: "(nat ⇒ nat) ⇒ nat ⇒ nat"
    axiomatization where twice: "twice f x = f (f x)"
    lemma "twice (λn. n + Suc n) a = twice (λn. a) a" by (metis twice)"#;

fn clauses(input: &str, type_enc: &str, lambda: &str) -> String {
    let options = Options::new().type_enc(type_enc).unwrap().lambda(lambda).unwrap();
    theory(input).encode(None, ClauseFormat::Cnf, &options).unwrap()
}

#[test]
fn type_encodings() {
    for type_enc in ["erased", "poly_args", "poly_guards_query", "mono_tags"] {
        snapshot(&format!("clauses_{type_enc}"), TYPES, &clauses(TYPES, type_enc, "combs"));
    }
}

#[test]
fn lambda_translations() {
    for lambda in ["combs", "lifting", "opaque_lifting"] {
        snapshot(&format!("clauses_{lambda}"), LAMBDAS, &clauses(LAMBDAS, "erased", lambda));
    }
}

#[test]
fn skolem_terms_conditionals_and_proxies() {
    let input = r#"consts r :: "nat ⇒ nat ⇒ bool"  holds :: "bool ⇒ bool"
        axiomatization where serial: "∃y. r x y" and branch: "r (if r x x then x else Suc x) x"
        lemma "holds (r a a ∧ r b b)" by (metis serial branch)"#;
    snapshot("clauses_connectives", input, &clauses(input, "erased", "combs"));
}

/// The clauses of the goal and the facts, decoded. Guards, which follow a clause's own literals, are left out.
fn decoded(encoding: &Encoding) -> Vec<Term> {
    let mut decoder = Decoder::new(&encoding.bank, &encoding.dictionary);
    let formulas = encoding.clauses.iter().filter_map(|clause| {
        let ClauseOrigin::Derived(atoms, derivation) = &clause.origin else { return None };
        if !matches!(*derivation.source, Source::Goal | Source::Fact { .. }) {
            return None;
        }
        decoder.reset();
        let literals = &clause.literals[..atoms.len()];
        let atoms: Vec<_> = literals.iter().map(|literal| decoder.term(literal.atom, &Type::BOOL).unwrap()).collect();
        let literals = literals.iter().zip(&atoms).map(|(literal, atom)| {
            let atom = encoding.dictionary.generated.unfold(&decoder.finish(atom).unwrap()).unwrap();
            if literal.positive { atom } else { atom.negated().unwrap() }
        });
        let formula = literals.reduce(|left, right| Term::or(left, right).unwrap())?;
        let variables: Vec<_> = formula.free_vars().into_iter().filter(|var| var.name.is_generated()).collect();
        Some(formula.generalized(&variables).unwrap())
    });
    formulas.collect()
}

#[test]
fn every_sound_encoding_decodes_to_the_same_formulas() {
    let claim = claim(LAMBDAS);
    let problem = problem(&claim);
    let round_trip = |types: &str, lambdas: &str| {
        let mut options = planish_encode::Options::metis(TypeEncoding::Erased, Lambdas::Lifting);
        options.set("types", types).and_then(|()| options.set("lambdas", lambdas)).unwrap();
        decoded(&Encoder::new(&problem).encode(&options, &Budget::default()).unwrap())
    };
    let formulas = round_trip("poly_guards_query", "lifting");
    snapshot("round_trip", LAMBDAS, &lines(formulas.iter().map(|formula| claim.notation.term(formula))));
    for types in ["poly_guards_query", "mono_tags", "mono_native"] {
        for lambdas in ["combs", "lifting", "opaque_lifting"] {
            assert_eq!(round_trip(types, lambdas), formulas, "{types} {lambdas}");
        }
    }
}
