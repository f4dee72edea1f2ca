//! Adds up multiples of comparisons to `0 < 0` or `k ≤ 0`, as in Farkas' lemma.

use planish_budget::deep;
use planish_hol::{Error, Term, Theorem};

use super::order::Comparison;
use super::semiring::{Lemma, operands};
use super::{Proved, Prover, failure};
use crate::polynomial::{as_natural, common_denominator, is_negative};
use crate::{Law, Monomial, Natural, Operation, Polynomial, Rational, Relation};

/// A comparison times a number and a monomial. For an inequality the number is positive and the monomial is 1.
struct Part {
    comparison: Comparison,
    factor: Rational,
    monomial: Monomial,
}

impl Prover<'_> {
    /// `F`, where the multiples of `left − right` add up to a positive number, or to 0 with a strict comparison.
    ///
    /// The atom `kept` is not replaced by what its equation says.
    pub(super) fn add_up(&mut self, multiples: Vec<(Comparison, Rational)>, kept: Option<&Term>) -> Proved {
        let (domain, mut parts) = (self.widest(multiples.iter().map(|it| &it.0.left))?, Vec::new());
        let mut total = Polynomial::default();
        for (comparison, factor) in multiples {
            let comparison = self.embedded(comparison, domain)?;
            total = total.plus(&factor, &self.difference(&comparison)?);
            parts.push(Part { comparison, factor, monomial: Monomial::new() });
        }
        while let Some(part) = self.cancel_an_atom(domain, &total, kept)? {
            total = total.plus(&part.factor, &self.difference(&part.comparison)?.times_monomial(&part.monomial));
            parts.push(part);
        }
        let total = total.as_number().ok_or(failure("the atoms do not cancel"))?;
        let multiple = Rational::from(common_denominator(parts.iter().map(|part| &part.factor)));
        parts.iter_mut().for_each(|part| part.factor *= &multiple);
        let (logic, semiring) = (self.logic, &self.semirings[domain]);
        // The sum of all parts but one says that the opposite of that one holds. For a positive total, it is `0 < total`.
        let (Comparison { left, right, theorem: denial, .. }, factor) = match total.is_zero() {
            true => {
                let strict = parts.iter().position(|part| part.comparison.relation == Relation::Less);
                let part = parts.swap_remove(strict.ok_or(failure("the sum is no contradiction"))?);
                (part.comparison, natural(&part.factor)?)
            }
            false => (self.comparison(semiring.positive(&natural(&(total * multiple))?)?)?, Natural::ONE),
        };
        let scaling = (!factor.is_one()).then(|| semiring.scaling(&factor, &right, &left)).transpose()?;
        let (c, d) = scaling.as_ref().map_or(Ok((&right, &left)), |scaling| operands(scaling.sides()?.0))?;
        let sum = self.sum_of(domain, parts)?;
        let (a, b) = operands(sum.conclusion())?;
        let sides = (semiring.sum(b, c)?, semiring.sum(a, d)?);
        let identity = logic.trans(&self.normalize(&sides.0)?, &logic.sym(&self.normalize(&sides.1)?)?)?;
        let opposite = self.semirings[domain].lemma(Lemma::Cancel, &[a, b, c, d], &[&sum, &identity])?;
        logic.contradiction(&denial, &scaling.as_ref().map_or(Ok(opposite.clone()), |it| logic.eq_mp(it, &opposite))?)
    }

    /// `left − right`, over the atoms of the semiring.
    fn difference(&mut self, Comparison { left, right, .. }: &Comparison) -> Result<Polynomial, Error> {
        let (left, right, semiring) =
            (self.normalize(left)?, self.normalize(right)?, &self.semirings[self.domain(left)?]);
        Ok(semiring.polynomial(left.right()?)?.minus(&semiring.polynomial(right.right()?)?))
    }

    /// The comparison of the images in `domain`.
    fn embedded(&self, comparison: Comparison, domain: usize) -> Result<Comparison, Error> {
        let Some(embedding) = self.embedding(&comparison.left, domain)? else { return Ok(comparison) };
        let (logic, Comparison { left, right, relation, theorem }) = (self.logic, &comparison);
        let order = |a, b| logic.sym(&self.laws.instance(Law::EmbedOrder, embedding.ty(), &[a, b])?);
        self.comparison(match relation {
            Relation::AtMost => logic.eq_mp(&order(left, right)?, theorem)?,
            Relation::Less => self.semirings[domain].denied(&order(right, left)?, theorem)?,
            _ => logic.app(&logic.refl(embedding)?, theorem)?,
        })
    }

    /// The multiple of an atom's equation that removes a monomial from `total`. The largest atom goes first, since its
    /// equation has only smaller ones.
    fn cancel_an_atom(
        &mut self,
        domain: usize,
        total: &Polynomial,
        kept: Option<&Term>,
    ) -> Result<Option<Part>, Error> {
        self.meter.budget().check()?;
        let mut atoms: Vec<_> = total.atoms().map(|atom| (self.semirings[domain].atom_term(atom), atom)).collect();
        atoms.sort_by_key(|(term, _)| std::cmp::Reverse(term.size()));
        for (term, atom) in atoms.into_iter().filter(|it| Some(&it.0) != kept) {
            let Some(equation) = self.equation(&term)? else { continue };
            let comparison = self.comparison(equation)?;
            let own = self.difference(&comparison)?.coefficient(&[atom]);
            if let Some((monomial, coefficient)) =
                total.terms().iter().find(|it| it.0.contains(&atom) && !own.is_zero())
            {
                let mut monomial = monomial.clone();
                monomial.remove(monomial.partition_point(|&it| it < atom));
                return Ok(Some(Part { comparison, factor: -coefficient / own, monomial }));
            }
        }
        Ok(None)
    }

    /// An equation in which `atom` occurs once, times a numeral.
    fn equation(&mut self, atom: &Term) -> Result<Option<Theorem>, Error> {
        if let Some(known) = self.equations.get(atom) {
            return Ok(known.clone());
        }
        let equation = match (self.theory.literals.get(atom), self.theory.application(atom)) {
            (Some((fact, _)), _) => Some(self.logic.fact(fact)?),
            (_, Some((Operation::Subtract, operands))) => {
                Some(self.laws.instance(Law::Subtract, atom.ty(), &operands)?)
            }
            (_, Some((Operation::Negate, operands))) => Some(self.laws.instance(Law::Negate, atom.ty(), &operands)?),
            (_, Some((Operation::Divide, operands))) if self.reader.take_apart(atom).is_some() => {
                Some(deep(|| self.quotient_equation(atom, operands[0], operands[1]))?)
            }
            (_, Some((Operation::Embed, operands))) => {
                let inner = deep(|| self.equation(operands[0]))?;
                inner.map(|inner| self.logic.app(&self.logic.refl(atom.head())?, &inner)).transpose()?
            }
            _ => None,
        };
        self.equations.insert(atom.clone(), equation.clone());
        Ok(equation)
    }

    /// `p * (a / b) = q * a`, where `b` has the value `p/q`. A negative term goes to the other side.
    fn quotient_equation(&mut self, quotient: &Term, a: &Term, b: &Term) -> Proved {
        let (logic, domain) = (self.logic, self.domain(a)?);
        let value = self.reader.polynomial(b).as_number().ok_or(failure("a divisor is no number"))?;
        let is_zero = Term::equals(b.clone(), self.theory.domains[domain].zero.clone())?;
        let falsity = self.add_up(vec![(self.comparison(logic.assume(&is_zero)?)?, value.signum())], None)?;
        let law = self.semirings[domain].by(Law::Divide, &[a, b], &[&logic.not_intro(&is_zero, &falsity)?])?;
        let (divisor, semiring) = (self.normalize(b)?, &self.semirings[domain]);
        if semiring.value(divisor.right()?).is_some() {
            return Ok(law);
        }
        let (p, q) =
            (Rational::from(value.numerator().clone()) * value.signum(), Rational::from(value.denominator().clone()));
        let (left, right) =
            (semiring.product(&semiring.numeral_of(&p)?, quotient)?, semiring.product(&semiring.numeral_of(&q)?, a)?);
        let (left, right) = match is_negative(&value) {
            true => (semiring.sum(&left, &right)?, semiring.domain.zero.clone()),
            false => (left, right),
        };
        let (law, factor) = (self.comparison(law)?, q * value.signum());
        let refute = |this: &mut Self, denial, sign| {
            this.add_up(vec![(denial, Rational::ONE), (law.clone(), &factor * sign)], Some(quotient))
        };
        self.equal(&left, &right, refute, &[])
    }

    /// The inequality that is the sum of `parts`, whose factors are whole.
    fn sum_of(&self, domain: usize, parts: Vec<Part>) -> Proved {
        let (logic, semiring, mut inequalities, mut equations) =
            (self.logic, &self.semirings[domain], Vec::new(), None);
        for Part { comparison, factor, monomial } in parts {
            let size = natural(&(&factor * factor.signum()))?;
            if comparison.relation != Relation::Equal {
                inequalities.push(semiring.weakened(&comparison, &size)?);
                continue;
            }
            let mut equation = if is_negative(&factor) { logic.sym(&comparison.theorem)? } else { comparison.theorem };
            let numeral = (!size.is_one()).then(|| semiring.numeral(&size)).transpose()?;
            for factor in monomial.iter().map(|&atom| semiring.atom_term(atom)).chain(numeral) {
                equation = logic.app(&logic.refl(&Term::app(semiring.domain.multiply.clone(), factor)?)?, &equation)?;
            }
            equations = Some(match equations {
                Some(others) => logic.app(&logic.app(&logic.refl(&semiring.domain.add)?, &equation)?, &others)?,
                None => equation,
            });
        }
        inequalities.extend(equations.map(|sum| semiring.of_equation(sum)).transpose()?);
        let last =
            inequalities.pop().map_or_else(|| semiring.lemma(Lemma::Reflexive, &[&semiring.domain.zero], &[]), Ok)?;
        inequalities.iter().try_rfold(last, |sum, it| semiring.monotone(it, &sum))
    }
}

fn natural(number: &Rational) -> Result<Natural, Error> {
    as_natural(number).ok_or(failure("the sum is no contradiction"))
}
