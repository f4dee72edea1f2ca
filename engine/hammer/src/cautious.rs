//! Suggestions for goals with a formula inside a term, such as `{x. P x ∧ Q x}` or `Some (a = b)`.
//!
//! Isabelle's `metis` often fails on these where ours does not: it has no cases on truth values, and gets lost in the
//! combinators of a comprehension. Its `blast` reads them natively, but does little with equations.

use planish_budget::Budget;
use planish_core::{Method, Script, Tactic, TypeEncoding};
use planish_encode::Source;
use planish_fol::Rule;
use planish_hol::{Form, Problem, Term, TermKind};
use planish_methods::{FirstOrder, Proof};

use crate::config::When;
use crate::preplay::call;
use crate::suggestion::citations;
use crate::{Found, Job, Suggestion};

/// Whether the goal, or a fact that `proof` used, has a formula inside a term.
pub(crate) fn has_inner_formula(problem: &Problem, proof: &Proof) -> bool {
    let is_formula = |mut term: &Term| {
        while let TermKind::Abs(_, body) = term.kind() {
            term = body;
        }
        !matches!(term.form(), Form::Atom | Form::True | Form::False)
    };
    let takes_formula = |term: &Term| match term.kind() {
        TermKind::App(function, argument) => is_formula(argument) && function.head().builtin().is_none(),
        _ => false,
    };
    let used = proof.used.iter().map(|&index| problem.facts[index].formula());
    problem.goal.iter().chain(used).any(|formula| formula.any(takes_formula))
}

/// A call with the instances of a proof without cases on truth values: `blast`, or `metis` if it needs equations.
pub(crate) fn suggest(job: Job, Found { problem, .. }: &Found, budget: &Budget) -> Option<Suggestion> {
    let (without_cases, limit) = (Tactic::metis(Some(TypeEncoding::PolyArgs), None, false), job.config.preplay_timeout);
    let proof =
        planish_methods::prove(problem, without_cases, job.settings, &budget.with_timeout(limit)).result.ok()?;
    let method = if needs_equations(proof.first_order.as_ref()?) { Method::Metis } else { Method::Blast };
    let instances = proof.instantiations.as_deref().ok().filter(|_| job.config.instantiate != When::Never);
    let cited = citations(job.claim, problem, &proof, instances.unwrap_or_default())?;
    Suggestion::verified(job.claim, Script::By(call(method.into(), &cited)), limit, budget)
}

/// Whether the proof rewrites, and has an equation of the goal or of a fact to rewrite with, not only those of combinators.
fn needs_equations(found @ FirstOrder { encoding, refutation }: &FirstOrder) -> bool {
    let mut own = found.used_clauses().filter(|it| matches!(it.source(), Some(Source::Goal | Source::Fact { .. })));
    own.any(|clause| clause.literals.iter().any(|literal| encoding.bank.sides(literal.atom).is_some()))
        && refutation.steps().into_iter().any(|step| matches!(refutation.proof().rule(step), Rule::Equality { .. }))
}
