//! Brings terms into the normal form of their semiring.

use planish_budget::deep;
use planish_hol::{Error, Form, Term, Theorem};

use super::semiring::Semiring;
use super::{Proved, Prover};
use crate::polynomial::exponent;
use crate::reader::defined_numeral;
use crate::{Law, Natural, Operation};

impl Prover<'_> {
    /// `term = p`, where `p` is a normal form.
    pub(super) fn normalize(&mut self, term: &Term) -> Proved {
        if let Some(known) = self.normal_forms.get(term) {
            return Ok(known.clone());
        }
        let theorem = deep(|| self.normalize_new(term))?;
        self.normal_forms.insert(term.clone(), theorem.clone());
        Ok(theorem)
    }

    fn normalize_new(&mut self, term: &Term) -> Proved {
        let domain = self.domain(term)?;
        // Once its value has a numeral, a term that is that numeral needs no step for each bit.
        _ = self.reader.polynomial(term).as_number().map(|value| self.semirings[domain].numeral_of(&value));
        if self.semirings[domain].value(term).is_some() {
            return self.semirings[domain].shared(self.logic.refl(term)?);
        }
        if let Some((operation, arguments)) = self.sum_or_product(term) {
            let (left, right) = (self.normalize(arguments[0])?, self.normalize(arguments[1])?);
            let semiring = &self.semirings[domain];
            let calculation = if operation == Operation::Add { Semiring::add } else { Semiring::multiply };
            return semiring.then(semiring.congruence(term, Some(left), Some(right))?, calculation);
        }
        let Some(step) = self.unfold(term)? else { return self.semirings[domain].atom(term) };
        let rest = self.normalize(step.right()?)?;
        self.semirings[domain].chain(step, rest)
    }

    /// A sum or product that is too large is an atom here as for the solver.
    fn sum_or_product<'t>(&mut self, term: &'t Term) -> Option<(Operation, [&'t Term; 2])> {
        let (operation, arguments) = self.theory.application(term)?;
        let fits = matches!(operation, Operation::Add | Operation::Multiply) && self.reader.take_apart(term).is_some();
        fits.then(|| (operation, [arguments[0], arguments[1]]))
    }

    /// One step toward sums and products, unless `term` is an atom.
    fn unfold(&mut self, term: &Term) -> Result<Option<Theorem>, Error> {
        let (logic, laws, theory) = (self.logic, self.laws, self.theory);
        if let Some((fact, _)) = theory.literals.get(term) {
            let is_explicit = matches!(fact.formula().form(), Form::Eq(left, _) if left == term);
            return is_explicit.then(|| logic.fact(fact)).transpose();
        } else if defined_numeral(term).is_some() {
            return logic.definition(term).map(Some);
        }
        let (application, head) = (theory.application(term), term.head());
        if let Some((Operation::Embed, arguments)) = &application
            && let Some(is_one) = theory.digit(arguments[0])
        {
            return laws.instance(if is_one { Law::EmbedOne } else { Law::EmbedZero }, head.ty(), &[]).map(Some);
        } else if let Some((fact, rest)) = theory.nested_law(term) {
            return laws.at(fact, rest).map(Some);
        }
        match application {
            Some((Operation::Successor, arguments)) => laws.instance(Law::Successor, term.ty(), &arguments).map(Some),
            Some((Operation::Power, arguments)) if self.reader.take_apart(term).is_some() => {
                self.unfold_power(term, arguments[0], arguments[1])
            }
            Some((Operation::Embed, arguments)) => match self.sum_or_product(arguments[0]) {
                Some((Operation::Add, operands)) => laws.instance(Law::EmbedAdd, head.ty(), &operands).map(Some),
                Some((_, operands)) => laws.instance(Law::EmbedMul, head.ty(), &operands).map(Some),
                None => logic.app_change(term, None, deep(|| self.unfold(arguments[0]))?),
            },
            _ => Ok(None),
        }
    }

    /// `base ^ count = 1` or `base ^ count = base * base ^ (count − 1)`.
    fn unfold_power(&mut self, power: &Term, base: &Term, count: &Term) -> Result<Option<Theorem>, Error> {
        let (normal, ty) = (self.normalize(count)?, power.head().ty());
        let semiring = &self.semirings[self.domain(count)?];
        let Some(count) = exponent(&semiring.polynomial(normal.right()?)?) else { return Ok(None) };
        let (exponent, law) = match count.checked_sub(1) {
            None => (normal, self.laws.instance(Law::PowerZero, ty, &[base])?),
            Some(less) => {
                let less = semiring.numeral(&Natural::from(less))?;
                let split = self.logic.sym(&semiring.add(&semiring.domain.one, &less)?)?;
                (semiring.chain(normal, split)?, self.laws.instance(Law::PowerStep, ty, &[base, &less])?)
            }
        };
        semiring.chain(semiring.congruence(power, None, Some(exponent))?, law).map(Some)
    }
}
