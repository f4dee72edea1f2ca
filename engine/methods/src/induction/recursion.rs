//! The arguments on which the facts define a function by cases. An induction on what stands there lets them apply.

use planish_hol::{Constant, Fact, Form, Term, TermKind};
use rustc_hash::FxHashSet;

/// Each function, position and constructor where a fact concludes something about the function of the constructor.
pub(super) struct Recursion<'a>(FxHashSet<(&'a Constant, usize, &'a Constant)>);

impl<'a> Recursion<'a> {
    pub(super) fn new(facts: &'a [Fact]) -> Self {
        let (mut found, mut open) = (FxHashSet::default(), facts.iter().map(Fact::formula).collect::<Vec<_>>());
        while let Some(formula) = open.pop() {
            match formula.form() {
                Form::Forall(predicate) => {
                    open.extend(if let TermKind::Abs(_, body) = predicate.kind() { Some(body) } else { None });
                }
                Form::And(p, q) => open.extend([p, q]),
                Form::Implies(_, rest) | Form::Not(rest) | Form::Eq(rest, _) => open.push(rest),
                _ => {
                    let (head, arguments) = formula.spine();
                    let case = |(place, argument): (usize, &'a Term)| {
                        Some((head.as_const()?, place, argument.head().as_const()?))
                    };
                    found.extend(arguments.into_iter().enumerate().filter_map(case));
                }
            }
        }
        Self(found)
    }

    /// About how many applications in `formula` have a fact for each of `constructors` in place of `subject`.
    pub(super) fn support(&self, formula: &Term, subject: &Term, constructors: &[&Constant]) -> f32 {
        let of_part = |part: &Term| {
            let TermKind::App(function, argument) = part.kind() else { return None };
            let (head, before) = Some(function).filter(|_| argument == subject)?.spine();
            let head = head.as_const()?;
            let known = constructors.iter().filter(|&&it| self.0.contains(&(head, before.len(), it))).count();
            Some((known as f32 / constructors.len().max(1) as f32).powi(2))
        };
        formula.subterms().filter_map(of_part).sum()
    }
}
