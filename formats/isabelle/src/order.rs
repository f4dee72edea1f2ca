//! The order in which `of` counts the variables of a fact: that of their first occurrence in Isabelle's theorem.
//!
//! That theorem is β-normal, and has `Let a (λx. t)` where the fact has `(λx. t) a`.

use planish_hol::{Constant, Error, Fact, Form, Name, Origin, Term, TermKind, Type, Var};
use planish_typeinf::LET_MARK;

use crate::prelude::CASE_PROD;

/// The abbreviations of `Main` that stand for a term with their two arguments in the other order.
const SWAPPING: [&str; 7] = [
    "Orderings.ord_class.greater",
    "Orderings.ord_class.greater_eq",
    "Set.supset",
    "Set.supset_eq",
    "Nat.compower",
    "Equiv_Relations.RESPECTS",
    "Equiv_Relations.RESPECTS2",
];

/// Positions among the variables of a fact.
pub(crate) struct Order {
    pub all: Vec<usize>,
    /// What `of … concl: …` counts.
    pub conclusion: Vec<usize>,
}

impl Order {
    /// The order for a fact that is [`prenex`](Fact::prenex). One that a host stated keeps the order of its variables.
    pub(crate) fn of(fact: &Fact) -> Result<Self, Error> {
        let open = |(var, number): (&Var, u64)| Var::new(Name::generated(number), var.ty.clone());
        let vars: Vec<Var> = fact.variables().into_iter().zip(0..).map(open).collect();
        let positions = |term: &Term| -> Vec<usize> {
            term.free_vars()
                .iter()
                .filter_map(|var| Some(var.name.number()? as usize))
                .filter(|&at| at < vars.len())
                .collect()
        };
        let body = with_lets(fact)?.body(&vars)?.beta_normal()?;
        let mut conclusion = &body;
        for _ in 0..fact.meta().map_or(usize::MAX, |meta| meta.depth) {
            let Form::Implies(_, rest) = conclusion.form() else { break };
            conclusion = rest;
        }
        let all = if fact.meta().is_some() { positions(&body) } else { (0..vars.len()).collect() };
        Ok(Self { all, conclusion: positions(conclusion) })
    }
}

/// `fact` with `Let a f` for each [`swapped`] term, which neither β nor an instantiation unfolds.
fn with_lets(fact: &Fact) -> Result<Fact, Error> {
    if !fact.root().formula().any(|term| swapped(term).is_some()) {
        return Ok(fact.clone());
    }
    match fact.origin() {
        // Isabelle cannot reverse an equation under a `let`, so then there is no theorem to follow.
        Origin::Symmetric(of) => Ok(with_lets(of)?.symmetric().unwrap_or_else(|_| fact.clone())),
        Origin::Prenex(of, _) => with_lets(of)?.prenex(),
        Origin::Instance { of, types, terms, .. } => {
            with_lets(of)?.instantiate(types, &terms.iter().cloned().map(Some).collect::<Vec<_>>())
        }
        Origin::Axiom => {
            Ok(Fact::axiom("", folded(fact.formula())?, fact.arity(), fact.role())?.with_meta(fact.meta().cloned()))
        }
        _ => Ok(Fact::assumption("", folded(fact.formula())?, fact.arity())?.with_meta(fact.meta().cloned())),
    }
}

fn folded(term: &Term) -> Result<Term, Error> {
    term.descend(|| match (swapped(term), term.kind()) {
        (Some(parts), _) => {
            let ty = Type::curried(parts.map(|part| part.ty().clone()), term.ty().clone());
            let head = Term::constant(&Constant::declare("Let", vec!["'a".into()], Type::var("'a"))?, [ty])?;
            head.apply([folded(parts[0])?, folded(parts[1])?])
        }
        (_, TermKind::App(function, argument)) => Term::app(folded(function)?, folded(argument)?),
        (_, TermKind::Abs(var, body)) => Term::bind(var.clone(), folded(body)?),
        _ => Ok(term.clone()),
    })
}

/// The two parts of `term` in Isabelle's order, if that is from right to left.
fn swapped(term: &Term) -> Option<[&Term; 2]> {
    let TermKind::App(function, argument) = term.kind() else { return None };
    let is_swapping = matches!(function.kind(), TermKind::App(head, _) if SWAPPING.contains(&name(head)));
    (is_swapping || is_let(function)).then_some([argument, function])
}

fn name(term: &Term) -> &str {
    term.as_const().and_then(|constant| constant.name().text()).unwrap_or_default()
}

/// Whether this is the `λx. t` of `let x = a in t`, or the `case_prod (λx y. t)` of `let (x, y) = a in t`.
fn is_let(mut function: &Term) -> bool {
    while let TermKind::App(head, argument) = function.kind()
        && name(head) == CASE_PROD
    {
        function = argument;
    }
    matches!(function.kind(), TermKind::Abs(var, _) if var.name.text().is_some_and(|name| name.ends_with(LET_MARK)))
}
