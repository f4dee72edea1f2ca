//! Finds instances of the law that a product of two differences has the product of their signs.
//!
//! The solver takes a product for a variable of its own. These instances correct it step by step, as in incremental
//! linearization.

use std::collections::BTreeSet;

use planish_arithmetic::{Atom, Operation, Polynomial, Rational};
use planish_budget::Meter;
use planish_fol::Bank;
use rustc_hash::FxHashSet;

use super::Arithmetic;

/// The most factors that are multiplied in pairs, and the highest degree of a product with a new monomial.
const MOST_FACTORS: usize = 60;
const MOST_DEGREE: usize = 4;

/// A polynomial whose sign is worth a case split.
struct Factor {
    polynomial: Polynomial,
    sign: Rational,
    cost: u32,
}

impl Arithmetic<'_> {
    /// Each instance as `[a, b, c, d]` with `a ≤ b` and `c ≤ d` in the model, and its cost.
    ///
    /// If it `is_wide`, a product of two of the model's comparisons may have new monomials.
    pub(in crate::ground) fn product_instances(
        &self,
        bank: &Bank,
        is_wide: bool,
        meter: &Meter,
    ) -> Vec<([Polynomial; 4], u32)> {
        let polynomials = self.applications.iter().filter_map(|&term| self.numbers.polynomial(term));
        let monomials = polynomials.flat_map(|it| it.terms().iter().map(|term| &term.0[..]));
        let monomials: FxHashSet<_> = monomials.filter(|monomial| monomial.len() > 1).collect();
        let (factors, mut instances) = (self.factors(bank, &monomials), Vec::new());
        for (at, p) in factors.iter().enumerate() {
            for q in &factors[at..] {
                meter.tick(50 + 100 * p.polynomial.terms().len() * q.polynomial.terms().len());
                let Some(product) = p.polynomial.times(&q.polynomial) else { continue };
                let nonlinear = || product.terms().iter().map(|it| &it.0[..]).filter(|it| it.len() > 1);
                let (sign, is_old) = (&p.sign * &q.sign, nonlinear().all(|it| monomials.contains(it)));
                let is_near =
                    nonlinear().any(|it| monomials.contains(it)) && nonlinear().all(|it| it.len() <= MOST_DEGREE);
                let found = self.solver.value(&product).map(|value| value.signum());
                if found.as_ref() == Some(&sign) || !(is_old || is_near && is_wide && p.cost + q.cost <= 2) {
                    continue;
                }
                // A factor that is 0 gets the sign under which the product should not be what it is.
                let wrong =
                    if found.as_ref().is_some_and(Rational::is_one) { Rational::NEG_ONE } else { Rational::ONE };
                let first = if p.sign.is_zero() {
                    if q.sign.is_zero() { Rational::ONE } else { &wrong * &q.sign }
                } else {
                    p.sign.clone()
                };
                let second = if q.sign.is_zero() { &wrong * &first } else { q.sign.clone() };
                let ((b, a), (d, c)) = (p.polynomial.scaled(&first).sides(), q.polynomial.scaled(&second).sides());
                instances.push(([a, b, c, d], p.cost + q.cost + if is_old { 0 } else { 2 }));
            }
        }
        instances
    }

    /// The polynomials whose signs may matter to `products`.
    fn factors(&self, bank: &Bank, products: &FxHashSet<&[Atom]>) -> Vec<Factor> {
        let atoms: BTreeSet<Atom> = products.iter().copied().flatten().copied().collect();
        let is_product =
            |term: &_| matches!(self.numbers.operation(bank, *term), Some(Operation::Multiply | Operation::Power));
        let operands = self.stated_applications().filter(is_product).flat_map(|term| bank.args(term));
        let operands = operands.filter_map(|&it| self.numbers.polynomial(it).cloned());
        let operands: Vec<_> = operands.chain(atoms.iter().copied().map(Polynomial::atom)).collect();
        let comparisons = |are_stated| {
            let literals = self.comparisons.iter().filter(move |it| self.stated.contains(&it.atom) == are_stated);
            literals.filter_map(|it| Some(&self.constraints[it].as_ref()?.0.polynomial))
        };
        let is_about_factors = |it: &&Polynomial| it.atoms().all(|atom| atoms.contains(&atom));
        let cofactors =
            comparisons(true).filter(|it| !it.is_linear()).flat_map(|it| it.atoms().map(|atom| it.cofactor(atom)));
        let stated =
            comparisons(true).filter(is_about_factors).cloned().chain(cofactors).chain(binomials(&atoms, products));
        let derived = comparisons(false).filter(|it| !it.is_linear()).filter(is_about_factors).cloned();
        let near = |it: &Polynomial| self.solver.value(it).filter(|value| value.denominator() < &100_u8.into());
        let tangents = operands.iter().filter_map(|it| Some(it.shifted(-near(it)?)));
        let all = operands.iter().map(|it| (it.clone(), 0)).chain(stated.map(|it| (it, 1)));
        let all = all.chain(tangents.map(|it| (it, 4))).chain(derived.map(|it| (it, 2)));
        let mut seen = FxHashSet::default();
        let factor = |(polynomial, cost): (Polynomial, u32)| {
            let sign = self.solver.value(&polynomial)?.signum();
            let is_new = polynomial.as_number().is_none() && seen.insert(polynomial.scaled(&polynomial.normalizer()));
            is_new.then_some(Factor { polynomial, sign, cost })
        };
        all.filter_map(factor).take(MOST_FACTORS).collect()
    }
}

/// `x − y` and `x + y`, wherever `products` has `x²`, `x y` and `y²`.
fn binomials(atoms: &BTreeSet<Atom>, products: &FxHashSet<&[Atom]>) -> Vec<Polynomial> {
    let squared: Vec<_> = atoms.iter().copied().filter(|&atom| products.contains(&[atom, atom][..])).collect();
    let pairs = squared.iter().flat_map(|&x| squared.iter().map(move |&y| [x, y]));
    let both = |[x, y]: [Atom; 2]| {
        [Rational::NEG_ONE, Rational::ONE].map(|sign| Polynomial::atom(x).plus(&sign, &Polynomial::atom(y)))
    };
    pairs.filter(|it| it[0] < it[1] && products.contains(&it[..])).flat_map(both).collect()
}
