//! Instances of clauses in which a function variable is applied, found by higher-order unification.
//!
//! The two sides of each negative equation are unified, and so is each literal with those of the goal. A predicate
//! variable also gets `λx. x = t`, as for Leibniz equality, and `λx. T` or `λx. F`.

use planish_hol::{Builtin, Error, Form, Name, Term, TermSubst, Var};
use rustc_hash::FxHashSet;

use super::unification::Unification;
use crate::clausify::{Clausifier, Priority};
use crate::variables::{applies_variable, clause_vars, flex_head, is_clause_variable, is_function, numbered};
use crate::work::NODES_PER_UNIT;
use crate::{Purpose, Source};

/// The most clauses that are looked at, and the most instances, in one round.
const CLAUSES: usize = 40;
const INSTANCES: usize = 60;
const PER_CLAUSE: usize = 10;
const GOAL_LITERALS: usize = 12;
/// The most nodes that unification builds for one encoding. Each counts as four ticks.
const FUEL: usize = 200_000;

type Literals = Vec<(bool, Term)>;

/// Adds instances of the clauses so far, then of those instances, for as many rounds as the options say.
pub(super) fn instantiate(clausifier: &mut Clausifier) -> Result<(), Error> {
    let mut fuel = (clausifier.meter.left() * NODES_PER_UNIT / 16).min(FUEL as u64) as usize;
    let (mut first, mut done) = (0, FxHashSet::default());
    for _ in 0..clausifier.options.unify {
        let (last, mut left) = (clausifier.drafts.len(), INSTANCES);
        let targets = goal_literals(clausifier)?;
        let is_candidate = |&index: &usize| {
            let draft = &clausifier.drafts[index];
            let has_function = |(_, atom): &(bool, Term)| clause_vars(atom).iter().any(is_function);
            !matches!(*draft.derivation.source, Source::Definition) && draft.literals.iter().any(has_function)
        };
        for index in (first..last).filter(is_candidate).take(CLAUSES).collect::<Vec<_>>() {
            let (literals, priority) = (clausifier.drafts[index].literals.clone(), clausifier.drafts[index].priority);
            let mut taken = 0;
            for subst in candidates(clausifier, &literals, &targets, priority, &mut fuel)? {
                let formula = clausifier.generated.unfold(&as_formula(&literals)?.subst(&subst)?)?;
                if taken < PER_CLAUSE && left > 0 && done.insert(numbered(&formula)?) {
                    (taken, left) = (taken + 1, left - 1);
                    let parent = clausifier.drafts[index].derivation.clone();
                    let source = Source::Instance { parent, literals: literals.clone(), subst };
                    clausifier.add(source, &formula, &[], priority)?;
                }
            }
        }
        first = last;
    }
    Ok(())
}

/// The goal's literals that have a rigid head, with λs in place of their lifted constants.
fn goal_literals(clausifier: &Clausifier) -> Result<Literals, Error> {
    let mut found = Literals::new();
    for (positive, atom) in
        clausifier.drafts.iter().filter(|draft| draft.priority.goal).flat_map(|draft| &draft.literals)
    {
        if found.len() < GOAL_LITERALS
            && !is_clause_variable(atom.head())
            && clausifier.generated.purpose(atom).is_none_or(|purpose| purpose == Purpose::Skolem)
        {
            let literal = (*positive, clausifier.generated.unfold(atom)?);
            found.extend((!found.contains(&literal)).then_some(literal));
        }
    }
    Ok(found)
}

/// The substitutions to try on a clause, where `targets` are literals of the goal.
fn candidates(
    clausifier: &mut Clausifier,
    literals: &Literals,
    targets: &Literals,
    priority: Priority,
    fuel: &mut usize,
) -> Result<Vec<TermSubst>, Error> {
    let literals = literals.iter().map(|(positive, atom)| Ok((*positive, clausifier.generated.unfold(atom)?)));
    let literals = literals.collect::<Result<Literals, Error>>()?;
    clausifier.charge(literals.iter().map(|(_, atom)| 8 * atom.size()).sum())?;
    if !literals.iter().any(|(_, atom)| applies_variable(atom)) {
        return Ok(Vec::new());
    }
    let vars = clause_vars(&as_formula(&literals)?);
    let sides = |atom: &Term| match atom.form() {
        Form::Eq(s, t) => Some((s.clone(), t.clone())),
        _ => None,
    };
    let denied: Vec<_> =
        literals.iter().filter(|(positive, _)| !positive).filter_map(|(_, atom)| sides(atom)).collect();
    let mut problems = vec![(denied.clone(), true)];
    problems.extend(denied.iter().filter(|_| denied.len() > 1).map(|equation| (vec![equation.clone()], true)));
    for (positive, atom) in literals.iter().filter(|(_, atom)| applies_variable(atom)) {
        for (_, target) in targets.iter().filter(|(sign, target)| sign != positive && target != atom) {
            if is_clause_variable(atom.head()) || atom.head() == target.head() {
                problems.push((vec![(atom.clone(), target.clone())], false));
            }
            if let Some(((s, t), (u, v))) = sides(atom).zip(sides(target)).filter(|_| atom.head() == target.head()) {
                problems.push((vec![(s, v), (t, u)], false));
            }
        }
    }
    let mut found = leibniz(&literals)?;
    for (equations, whole) in problems.into_iter().filter(|(equations, _)| !equations.is_empty()).take(PER_CLAUSE) {
        clausifier.charge(40)?;
        let before = *fuel;
        let unifiers = Unification::run(&vars, equations, fuel, &mut clausifier.supply)?;
        clausifier.charge(4 * (before - *fuel))?;
        for values in unifiers {
            let is_new = |(var, value): &(Var, Term)| is_function(var) && !is_clause_variable(value);
            let pairs: Vec<(Var, Term)> = vars.iter().cloned().zip(values).collect();
            if pairs.iter().any(is_new) {
                // Against another clause, first-order variables stay general: the search unifies them.
                found.push(TermSubst::new(pairs.into_iter().filter(|pair| whole || is_new(pair)))?);
            }
        }
    }
    for (positive, atom) in literals.iter().filter(|_| priority.goal) {
        if let Some(var) = flex_head(atom) {
            let params = clausifier.supply.params(&var.ty);
            let value = if *positive { Builtin::False } else { Builtin::True }.term()?;
            found.push(TermSubst::new([(var.clone(), value.abstracted_over(&params)?)])?);
        }
    }
    Ok(found)
}

/// For `¬ P s ∨ P t`, the values `λx. x = s` and `λx. x ≠ t`, and likewise for all of several arguments and for each.
fn leibniz(literals: &Literals) -> Result<Vec<TermSubst>, Error> {
    let mut found = Vec::new();
    for (positive, atom) in literals {
        let (head, arguments) = atom.spine();
        let Some(var) = flex_head(head) else { continue };
        let has_partner = literals.iter().any(|(sign, other)| sign != positive && other.head() == head);
        if !has_partner || arguments.iter().any(|argument| argument.contains(var)) {
            continue;
        }
        let params: Vec<Var> =
            (0..).zip(&arguments).map(|(n, part)| Var::new(Name::generated(n), part.ty().clone())).collect();
        let equations = params.iter().zip(arguments).map(|(param, part)| Term::equals(param.term(), part.clone()));
        let mut tests = equations.collect::<Result<Vec<_>, _>>()?;
        if let [first, rest @ ..] = &tests[..]
            && !rest.is_empty()
        {
            tests.insert(0, rest.iter().cloned().try_fold(first.clone(), Term::and)?);
        }
        for same in tests {
            let body = if *positive { same.negated()? } else { same };
            found.push(TermSubst::new([(var.clone(), body.abstracted_over(&params)?)])?);
        }
    }
    Ok(found)
}

/// The clause as `L₁ᶜ ⟶ … ⟶ Lₙᶜ ⟶ F`, where `Lᶜ` is the contrary of `L`.
fn as_formula(literals: &[(bool, Term)]) -> Result<Term, Error> {
    literals.iter().try_rfold(Builtin::False.term()?, |rest, (positive, atom)| {
        Term::implies(if *positive { atom.negated()? } else { atom.clone() }, rest)
    })
}
