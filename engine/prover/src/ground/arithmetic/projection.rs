//! Turns the value of an unknown into a term: the bound on it that is tightest at the present values.
//!
//! That is model-based projection. It has finitely many outcomes, unless it has to fall back on the value itself.

use planish_arithmetic::{Constraint, Operation, Polynomial, Range, Rational, Relation, is_negative};

use super::evaluate::{Evaluator, is_unknown, unknown};
use super::values::Values;

/// What an unknown becomes.
pub(super) enum Projection {
    Sum(Polynomial),
    /// An operation that is no polynomial, with its operands and its value.
    Applied(Operation, Vec<Polynomial>, Rational),
}

/// A bound on an unknown.
struct Edge {
    term: Polynomial,
    value: Rational,
    is_strict: bool,
}

impl Evaluator<'_> {
    /// A term for `var` that satisfies `constraints` as `value` does, where the other unknowns have `values`.
    pub(super) fn project(
        &self,
        (var, value): (u32, &Rational),
        constraints: &[Constraint],
        values: &Values,
    ) -> Option<Projection> {
        let own: Vec<_> = constraints.iter().filter(|it| it.polynomial.atoms().any(|it| it == unknown(var))).collect();
        if let Some(ratio) = own.iter().find_map(|it| self.ratio(var, it)) {
            return Some(Projection::Applied(Operation::Divide, ratio.into(), value.clone()));
        }
        let [lower, upper] = self.edges((var, value), &own, values)?;
        if self.range(var) == Range::Naturals && lower.as_ref().is_none_or(|it| is_negative(&it.value)) {
            return Some(Projection::Sum(Polynomial::default()));
        }
        let (half, is_whole) = (Rational::ONE / Rational::from(2), self.range(var) != Range::Rationals);
        let (term, rounds_up) = match (lower, upper) {
            (Some(edge), _) if !edge.is_strict => (edge.term, true),
            (Some(edge), _) if is_whole => (edge.term.shifted(Rational::ONE), false),
            (_, Some(edge)) if !edge.is_strict => (edge.term, false),
            (Some(lower), Some(upper)) => (lower.term.scaled(&half).plus(&half, &upper.term), true),
            (Some(lower), None) => (lower.term.shifted(Rational::ONE), true),
            (None, upper) => (upper?.term.shifted(Rational::NEG_ONE), true),
        };
        if self.fits(var, &term) { Some(Projection::Sum(term)) } else { self.rounded(var, &term, rounds_up) }
    }

    /// The greatest lower bound and the least upper bound.
    fn edges(&self, (var, value): (u32, &Rational), own: &[&Constraint], values: &Values) -> Option<[Option<Edge>; 2]> {
        let (mut lower, mut upper) = (None::<Edge>, None::<Edge>);
        for Constraint { polynomial, relation } in own {
            let term = polynomial.solved_for(unknown(var))?;
            let is_strict = matches!(relation, Relation::Less | Relation::Unequal);
            let mut edge = Edge { value: self.evaluated(&term)?.at(values).as_number()?, term, is_strict };
            let is_lower = match relation {
                Relation::Equal | Relation::Unequal => edge.value <= *value,
                _ => is_negative(&polynomial.coefficient(&[unknown(var)])),
            };
            if is_strict && self.range(var) != Range::Rationals && self.admits(var, &edge.term) {
                let step = Rational::from(if is_lower { 1 } else { -1 }) / Rational::from(edge.term.denominator());
                edge = Edge { term: edge.term.shifted(step.clone()), value: edge.value + step, is_strict: false };
            }
            let best = if is_lower { &mut lower } else { &mut upper };
            let is_tighter = |old: &Edge| {
                if old.value == edge.value { edge.is_strict } else { (old.value < edge.value) == is_lower }
            };
            if best.as_ref().is_none_or(is_tighter) {
                *best = Some(edge);
            }
        }
        Some([lower, upper])
    }

    /// `[b, a]`, if `constraint` is `a · var = b` in a field, where `a` is no number and neither has an unknown.
    fn ratio(&self, var: u32, constraint: &Constraint) -> Option<[Polynomial; 2]> {
        let Constraint { polynomial, relation: Relation::Equal } = constraint else { return None };
        let parts = [
            polynomial.at(&[(unknown(var), Rational::ZERO)]).scaled(&Rational::NEG_ONE),
            polynomial.cofactor(unknown(var)),
        ];
        let is_known = parts.iter().all(|it| !it.atoms().any(is_unknown) && self.admits(var, it));
        let can_divide = self.arithmetic.numbers.has(Operation::Divide, self.sorts[var as usize]);
        (can_divide && is_known && parts[1].as_number().is_none()).then_some(parts)
    }

    /// The floor or the ceiling of `term`: as a quotient of integers, or else by the floor of a field.
    fn rounded(&self, var: u32, term: &Polynomial, rounds_up: bool) -> Option<Projection> {
        let exact = self.arithmetic.solver.value(term)?;
        let value = Rational::from(if rounds_up { exact.ceil() } else { exact.floor() });
        let (divisor, sort) = (Rational::from(term.denominator()), self.sorts[var as usize]);
        Some(if term.as_number().is_some() {
            Projection::Sum(value.into())
        } else if self.admits(var, term) && self.arithmetic.numbers.has(Operation::Quotient, sort) {
            let slack = if rounds_up { &divisor - Rational::ONE } else { Rational::ZERO };
            Projection::Applied(Operation::Quotient, vec![term.scaled(&divisor).shifted(slack), divisor.into()], value)
        } else {
            // At the present values, the ceiling is the floor or the next integer.
            let operand = term.shifted(&value - Rational::from(exact.floor()));
            self.arithmetic.numbers.floor(self.graph.bank, sort, &operand)?;
            Projection::Applied(Operation::Floor, vec![operand], value)
        })
    }
}
