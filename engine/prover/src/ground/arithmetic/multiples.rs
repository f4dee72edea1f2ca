//! Rewrites products with the equations of a model.
//!
//! The solver takes `x · z` and `y · z` for unrelated variables, even if `x = y + 1`. It learns their relation from the
//! multiple `z · x = z · (y + 1)`, which follows by congruence.

use planish_arithmetic::{Monomial, Operation, Polynomial, Rational};
use planish_budget::Meter;
use planish_fol::{Bank, Term};
use rustc_hash::FxHashSet;

use super::{Arithmetic, Demand};

/// The most products that are rewritten for one model, and their highest degree.
const MOST_PRODUCTS: usize = 100;
const MOST_DEGREE: usize = 6;

/// An equation `polynomial = 0` that rewrites its monomial `lead`, and the model's equations that it combines.
struct Row<'a> {
    lead: Monomial,
    polynomial: Polynomial,
    sources: Vec<(Term, &'a Polynomial)>,
}

/// `product / divisor`, if there is such a monomial other than 1.
fn cofactor(product: &Monomial, divisor: &Monomial) -> Option<Monomial> {
    let mut rest = product.clone();
    for atom in divisor {
        rest.remove(rest.iter().position(|it| it == atom)?);
    }
    (!rest.is_empty()).then_some(rest)
}

impl Arithmetic<'_> {
    /// The multiples that bring the model's products into a normal form, if the present values violate them.
    pub(super) fn multiples(&mut self, bank: &mut Bank, meter: &Meter) -> Vec<Demand> {
        let terms = self.stated_applications().filter_map(|it| self.numbers.polynomial(it)).flat_map(Polynomial::terms);
        let mut seen = FxHashSet::default();
        let mut is_new = |it: &Monomial| (2..=MOST_DEGREE).contains(&it.len()) && seen.insert(it.clone());
        let mut products: Vec<_> = terms.map(|it| &it.0).filter(|it| is_new(it)).cloned().collect();
        if products.is_empty() {
            return Vec::new();
        }
        let (rows, mut wanted) = (self.echelon(&products, meter), Vec::new());
        for at in 0..MOST_PRODUCTS {
            let Some(product) = products.get(at) else { break };
            meter.tick(10 * rows.len());
            let Some((row, factor)) = rows.iter().find_map(|it| Some((it, cofactor(product, &it.lead)?))) else {
                continue;
            };
            let multiple = row.polynomial.times_monomial(&factor);
            products.extend(multiple.terms().iter().map(|it| &it.0).filter(|it| is_new(it)).cloned());
            for &(equation, polynomial) in &row.sources {
                meter.tick(150 * polynomial.terms().len());
                if self.solver.value(&polynomial.times_monomial(&factor)).is_none_or(|value| !value.is_zero()) {
                    wanted.push((equation, Polynomial::monomial(factor.clone(), Rational::ONE)));
                }
            }
        }
        wanted.into_iter().filter_map(|(equation, factor)| self.multiple(bank, equation, &factor)).collect()
    }

    /// Gaussian elimination. It prefers to solve for an atom without dividing, which keeps `x = 2 k` a fact about `x`,
    /// and then for one that is no factor of `products`.
    fn echelon(&self, products: &[Monomial], meter: &Meter) -> Vec<Row<'_>> {
        let (factors, mut rows) = (products.iter().flatten().collect::<FxHashSet<_>>(), Vec::<Row>::new());
        for source in self.equations().filter(|it| self.stated.contains(&it.0) || it.1.is_linear()) {
            let (mut polynomial, mut sources) = (source.1.clone(), vec![source]);
            meter.tick(200 + 20 * rows.len());
            for row in &rows {
                let coefficient = polynomial.coefficient(&row.lead);
                if !coefficient.is_zero() {
                    meter.tick(100 * row.polynomial.terms().len() + 10 * row.sources.len());
                    polynomial =
                        polynomial.plus(&(-coefficient / row.polynomial.coefficient(&row.lead)), &row.polynomial);
                    sources.extend(&row.sources);
                }
            }
            sources.sort_unstable_by_key(|it| it.0);
            sources.dedup_by_key(|it| it.0);
            let monomials = polynomial.variable_terms().iter().map(|it| &it.0);
            let is_solvable =
                |it: &&Monomial| it.len() == 1 && polynomial.atoms().filter(|&atom| atom == it[0]).count() == 1;
            let unit = Rational::ONE / polynomial.normalizer();
            let rank = |it: &&Monomial| {
                ([unit.clone(), -&unit].contains(&polynomial.coefficient(it)), !factors.contains(&it[0]), it[0])
            };
            let solvable = monomials.clone().filter(is_solvable).max_by_key(rank);
            if let Some(lead) = solvable.or(monomials.clone().next()).cloned() {
                rows.push(Row { lead, polynomial, sources });
            }
        }
        rows
    }

    /// The demand for `factor · a = factor · b`, where `equation` is `a = b`.
    fn multiple(&mut self, bank: &mut Bank, equation: Term, factor: &Polynomial) -> Option<Demand> {
        let (numbers, (a, b)) = (&mut *self.numbers, bank.sides(equation)?);
        let own = numbers.sort(bank, a);
        let fits = |&sort: &u32| numbers.includes(sort, own) && factor.atoms().all(|it| numbers.admits(bank, sort, it));
        let sort = [own].into_iter().chain(numbers.ranges.iter().map(|it| it.0)).find(fits)?;
        let operands = [numbers.term(bank, sort, factor)?, numbers.embedded(bank, sort, a)?];
        let product = numbers.apply(bank, Operation::Multiply, sort, &operands)?;
        let path = if sort == own { vec![1] } else { vec![1, 0] };
        let other = bank.replace(product, &path, b)?;
        // A product that is too large is an atom, and its equation would say nothing of the monomials.
        [product, other].iter().all(|&it| numbers.is_taken_apart(bank, it)).then_some(())?;
        let anchors = factor.atoms().map(|atom| numbers.atom(atom)).chain([a, b]).collect();
        Some(Demand::Multiple { product, path, replacement: b, anchors })
    }
}
