//! Under a sound encoding with any options, the kernel accepts each proof, and its instances suffice to prove the goal.

use planish_hol::{Builtin, Fact, Problem, Role, Term, Type, TypeSubst};
use planish_isabelle::Context;
use planish_methods::Failure;

use super::formulas::{Generator, context, fact, individual, show};
use super::{SOUND_ENCODINGS, assert_no_faults, attempt, random_slice, seeds, slices};

const EFFORT: u64 = 3000;

/// The only reasons for which a sound encoding of a valid goal may fail.
const INCOMPLETENESS: [&str; 2] = ["the search ended without a proof", "the search used up its work"];

/// A problem that is valid by its construction from predicates `P` and `Q` and terms `s` and `t`.
///
/// In some, the facts are polymorphic in the type of those terms.
fn valid_problem(context: &Context, generator: &mut Generator, higher_order: bool) -> Problem {
    let (ty, parameter) = (generator.ty(), Type::var("'p"));
    let [s, t] = [(); 2].map(|()| generator.term(&ty, 2));
    let general = if higher_order && generator.rng.bool() { parameter.clone() } else { ty.clone() };
    generator.types.push(general.clone());
    let x = generator.variable(&general);
    let [p, q] = [3, 2].map(|depth| generator.term_over(&x, &Type::BOOL, depth));
    let instance = TypeSubst::zip(&["'p".into()], std::slice::from_ref(&ty));
    let at = |body: &Term, term: &Term| Term::abs(&x, body)?.subst_types(&instance)?.beta(term);
    let rule = |body: &Term| Ok::<_, planish_hol::Error>(fact("rule", Term::forall(&x, body)?, 1));
    let given = |formula: Term| Fact::axiom("given", formula, 0, Role::Hypothesis);
    let (shape, defined) = (generator.rng.u32(..6), generator.constant("defined", &general));
    let build = || {
        Ok::<_, planish_hol::Error>(match shape {
            0 => (vec![rule(&p)?], Term::and(at(&p, &s)?, at(&p, &t)?)?),
            1 => (vec![rule(&Term::implies(p.clone(), q.clone())?)?, given(at(&p, &t)?)?], at(&q, &t)?),
            2 => (vec![fact("equal", Term::equals(s.clone(), t.clone())?, 0), given(at(&p, &s)?)?], at(&p, &t)?),
            3 => {
                let predicate = Term::abs(&x, &p)?.subst_types(&instance)?;
                (vec![given(at(&p, &t)?)?], Term::binder(Builtin::Exists, predicate)?)
            }
            4 if general == parameter && ty == individual() => {
                let member = generator.constant("small_class", &general);
                (
                    [vec![rule(&Term::implies(member, p.clone())?)?], context.library.granted().to_vec()].concat(),
                    at(&p, &t)?,
                )
            }
            _ => {
                let atom = Term::app(defined, x.term())?;
                (vec![rule(&Term::equals(atom.clone(), p.clone())?)?, given(at(&atom, &t)?)?], at(&p, &t)?)
            }
        })
    };
    let (facts, goal) = build().unwrap();
    Problem { facts, goal: Some(goal) }
}

/// Whether `slice` proves the valid `problem`, or what is wrong.
fn check_one(context: &Context, problem: &Problem, slice: &str) -> Result<bool, String> {
    let proof = match attempt(problem, &slices(&[slice]), EFFORT) {
        Ok(proof) => proof,
        Err(Failure::GaveUp(reason)) if INCOMPLETENESS.contains(&&*reason) => return Ok(false),
        Err(failure) => return Err(format!("{failure:?}")),
    };
    proof.instantiations.as_ref().map_err(|reason| format!("no instantiations: {reason}"))?;
    let instantiated = proof.instantiated(problem).map_err(|error| format!("no instantiated problem: {error}"))?;
    // βη changes how an instance is encoded, so the first slice alone need not do.
    let again =
        slices(&[&format!("{slice} encode.facts=64"), "encode.ext=pairs encode.patterns=1", "encode.ext=axiom"]);
    match attempt(&instantiated, &again, 100 * EFFORT) {
        Ok(_) => Ok(true),
        Err(failure) => Err(format!("the instances fail, {failure:?}\n{}", show(context, &instantiated))),
    }
}

fn check(higher_order: bool, count: u64) {
    let (context, mut faults, mut proved) = (context(), Vec::new(), 0);
    for seed in seeds(count) {
        let mut generator = Generator::new(&context, seed, higher_order);
        let problem = valid_problem(&context, &mut generator, higher_order);
        let slice = random_slice(&mut generator.rng, &SOUND_ENCODINGS);
        match check_one(&context, &problem, &slice) {
            Ok(is_proved) => proved += usize::from(is_proved),
            Err(fault) => faults.push(format!("seed {seed}: {fault}\n  {slice}\n{}", show(&context, &problem))),
        }
    }
    assert_no_faults(faults);
    assert!(2 * proved > seeds(count).count(), "only {proved} goals were proved");
}

#[test]
fn first_order_proofs_replay_and_their_instances_suffice() {
    check(false, 200);
}

#[test]
fn higher_order_proofs_replay_and_their_instances_suffice() {
    check(true, 300);
}
