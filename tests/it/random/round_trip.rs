//! decode(encode(t)) = t up to αβη.

use planish_budget::Budget;
use planish_decode::Decoder;
use planish_encode::{ClauseOrigin, Encoder, Lambdas, Options, Source, TypeEncoding};
use planish_hol::{Builtin, Error, Fact, Problem, Term, TermKind, Type};

use super::formulas::{Generator, context, fact, individual};
use super::{ARITIES, ENCODINGS, LAMBDAS, assert_no_faults, seeds};

/// Clausification splits on such a conditional, so that no one clause has the term.
fn has_conditional_outside_lambdas(term: &Term) -> bool {
    match term.kind() {
        TermKind::App(function, argument) => [function, argument].into_iter().any(has_conditional_outside_lambdas),
        _ => term.builtin() == Some(Builtin::If),
    }
}

/// Encodes `fact`, which is `∀x. atom`, and decodes its one clause as such a formula again.
fn round_trip(fact: &Fact, types: &str, lambdas: &str, arity: &str) -> Result<Term, Error> {
    let mut options = Options::metis(TypeEncoding::Erased, Lambdas::Lifting);
    for (key, value) in [("types", types), ("lambdas", lambdas), ("arity", arity)] {
        options.set(key, value).unwrap();
    }
    let problem = Problem { facts: vec![fact.clone()], goal: None };
    let encoding = Encoder::new(&problem).encode(&options, &Budget::default())?;
    let is_own = |origin: &ClauseOrigin| matches!(origin, ClauseOrigin::Derived(_, from) if matches!(*from.source, Source::Fact { .. }));
    let clause = encoding.clauses.iter().find(|clause| is_own(&clause.origin)).unwrap();
    let mut decoder = Decoder::new(&encoding.bank, &encoding.dictionary);
    let untyped = decoder.term(clause.literals[0].atom, &Type::BOOL)?;
    let atom = encoding.dictionary.generated.unfold(&decoder.finish(&untyped)?)?;
    // Without types, the most that can come back is the term at its most general typing.
    if types == "erased" {
        decoder.unifier.unify_terms(&atom, &fact.body(&[fact.variables()[0].clone()])?.beta_eta()?)?;
    }
    let atom = decoder.unifier.resolve_term(&atom)?;
    atom.generalized(&atom.free_vars())?.beta_eta()
}

#[test]
fn decoding_undoes_every_encoding() {
    let (context, mut faults) = (context(), Vec::new());
    for seed in seeds(60) {
        let mut generator = Generator::new(&context, seed, true);
        let (x, ty) = (generator.variable(&individual()), generator.ty());
        let mut terms = std::iter::repeat_with(|| generator.term_over(&x, &ty, 4));
        let term = terms.find(|it| it.size() > 4 && !has_conditional_outside_lambdas(&it.beta_eta().unwrap())).unwrap();
        let atom = generator.constant("probe", &ty).apply([x.term(), term]).unwrap();
        let fact = fact("probe", Term::forall(&x, &atom).unwrap(), 1);
        let expected = fact.formula().beta_eta().unwrap();
        for types in ENCODINGS {
            for (lambdas, arity) in LAMBDAS.into_iter().flat_map(|lambdas| ARITIES.map(|arity| (lambdas, arity))) {
                let found = round_trip(&fact, types, lambdas, arity);
                if found.as_ref() != Ok(&expected) {
                    let (expected, found) = (context.term(&expected), found.map(|term| context.term(&term)));
                    faults.push(format!("seed {seed}: {types} {lambdas} {arity}\n  {expected}\n  {found:?}"));
                }
            }
        }
    }
    assert_no_faults(faults);
}
