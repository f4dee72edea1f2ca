//! Random standard models in which each base type has one or two elements. They share no code with the prover.
//!
//! A value is a string of bits: none or one for a base type, and for a function its results side by side.

use std::collections::HashMap;

use fastrand::Rng;
use planish_hol::{Builtin, Problem, Term, TermKind, Type};

type Value = u128;

pub(super) struct Model {
    rng: Rng,
    widths: HashMap<Type, u32>,
    values: HashMap<Term, Value>,
}

impl Model {
    /// A model that chooses each size and each value when it is first needed.
    pub(super) fn new(seed: u64) -> Self {
        Self { rng: Rng::with_seed(seed), widths: HashMap::new(), values: HashMap::new() }
    }

    /// Whether the facts hold and the goal does not. Type variables count as fixed, so no fact may be polymorphic.
    pub(super) fn refutes(&mut self, problem: &Problem) -> bool {
        let mut holds = |formula: &Term| self.value(formula, &mut Vec::new()) == 1;
        !problem.goal.as_ref().is_some_and(&mut holds) && problem.facts.iter().all(|fact| holds(fact.formula()))
    }

    fn width(&mut self, ty: &Type) -> u32 {
        match ty.as_fun() {
            Some((domain, range)) => self.width(range) << self.width(domain),
            None if ty.is_bool() => 1,
            None => *self.widths.entry(ty.clone()).or_insert_with(|| self.rng.u32(..4).min(1)),
        }
    }

    fn value(&mut self, term: &Term, bound: &mut Vec<Value>) -> Value {
        match term.kind() {
            TermKind::Bound(index) => bound[bound.len() - 1 - index],
            TermKind::App(function, argument) => {
                let (table, place) = (self.value(function, bound), self.value(argument, bound));
                let width = self.width(term.ty());
                (table >> (place * Value::from(width))) & ((1 << width) - 1)
            }
            TermKind::Abs(_, body) => self.table(term.ty(), bound, &mut |model, bound| model.value(body, bound)),
            TermKind::Const(..) | TermKind::Free(_) => self.values.get(term).copied().unwrap_or_else(|| {
                let value = match term.builtin() {
                    Some(builtin) => self.logical(builtin, term, term.ty(), &mut Vec::new()),
                    None => self.rng.u128(..) & ((1 << self.width(term.ty())) - 1),
                };
                *self.values.entry(term.clone()).or_insert(value)
            }),
        }
    }

    /// The function of type `ty` whose results `result` gives, with the argument on top of `stack`.
    fn table(
        &mut self,
        ty: &Type,
        stack: &mut Vec<Value>,
        result: &mut dyn FnMut(&mut Self, &mut Vec<Value>) -> Value,
    ) -> Value {
        let (domain, range) = ty.as_fun().unwrap();
        let width = Value::from(self.width(range));
        (0..1 << self.width(domain)).fold(0, |table, argument| {
            stack.push(argument);
            let entry = result(self, stack);
            stack.pop();
            table | entry << (argument * width)
        })
    }

    /// The value, of type `ty`, of the logic's `constant` applied to `arguments`.
    fn logical(&mut self, builtin: Builtin, constant: &Term, ty: &Type, arguments: &mut Vec<Value>) -> Value {
        match (builtin, &arguments[..]) {
            (Builtin::True, _) => 1,
            (Builtin::False, _) => 0,
            (Builtin::Not, &[p]) => 1 - p,
            (Builtin::And, &[p, q]) => p & q,
            (Builtin::Or, &[p, q]) => p | q,
            (Builtin::Implies, &[p, q]) => (p <= q).into(),
            (Builtin::Eq, &[s, t]) => (s == t).into(),
            (Builtin::Forall, &[set]) => (set.count_ones() == self.width(constant.domain().unwrap())).into(),
            (Builtin::Exists, &[set]) => (set != 0).into(),
            (Builtin::ExistsUnique, &[set]) => (set.count_ones() == 1).into(),
            (Builtin::Select, &[set]) => set.checked_ilog2().unwrap_or(0).into(),
            (Builtin::If, &[1, yes, _]) => yes,
            (Builtin::If, &[_, _, no]) => no,
            _ => {
                let range = ty.as_fun().unwrap().1;
                self.table(ty, arguments, &mut |model, arguments| model.logical(builtin, constant, range, arguments))
            }
        }
    }
}

#[test]
fn models_refute_just_the_invalid_formulas() {
    let context = super::formulas::context();
    for (text, valid) in [
        ("∃x. p x ⟶ (∀y. p y)", true),
        ("p a ⟶ p (SOME x. p x)", true),
        ("(if q then f else g a) b = (if ¬ q then g a b else f b)", true),
        ("(∀x. f x = x) ⟶ fixpoint f = fixpoint (λx. x)", true),
        ("∃!x. x = f", true),
        ("(∀x. ∃y. r x y) ⟶ (∃y. ∀x. r x y)", false),
        ("(∀x. x = c) ⟶ a = b", false),
        ("∃x. x ≠ c", false),
        ("good a ⟶ good c", false),
    ] {
        let problem = Problem { facts: Vec::new(), goal: Some(context.parse_term(text).unwrap()) };
        assert_eq!((0..200).all(|seed| !Model::new(seed).refutes(&problem)), valid, "{text}");
    }
}
