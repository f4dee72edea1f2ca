//! Decides conjunctions of linear constraints over the rationals, and proposes branches for the integers.
//!
//! Each call builds its tableau anew, and starts from the last values. A tick of its meter is about two nanoseconds.

use indexmap::{IndexMap, IndexSet};
use planish_budget::{Limit, Meter};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::polynomial::{bits, is_negative};
use crate::simplex::{Delta, Form, Simplex, Variable};
use crate::{Atom, Constraint, Monomial, Polynomial, Rational, Relation, lattice};

/// The most conflicts that the simplex finds for one answer.
const MOST_CONFLICTS: usize = 8;
/// Of so many branches, one is on a single variable.
const BRANCH_PERIOD: usize = 4;

/// The values that an atom may have. Each range includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Range {
    Naturals,
    Integers,
    Rationals,
}

/// A constraint as bounds on a sum with whole, coprime coefficients. If the sum is an integer, they are rounded.
#[derive(Clone, Debug)]
pub struct Bound {
    sum: usize,
    lower: Option<Delta>,
    upper: Option<Delta>,
    /// The sum is this multiple of the constraint's variable terms.
    pub(crate) factor: Rational,
}

/// Why a sum is bounded.
#[derive(Clone, Copy, Debug)]
pub enum Reason {
    /// By the bound at this position.
    Given(usize),
    /// It is a product of naturals, and the solver has it at this position.
    Natural(usize),
}

/// Reasons that contradict each other, with a factor for each sum: positive for its upper bound, negative for its lower.
pub type Conflict = Vec<(Reason, Rational)>;

/// What the solver has found.
pub enum Answer {
    /// The bounds cannot hold together.
    Conflicts(Vec<Conflict>),
    /// This integer lies strictly between 0 and 1, so the caller should decide whether it is at most 0.
    Branch(Polynomial),
    /// The [values](Solver::value) satisfy all bounds.
    Satisfied,
}

struct Column {
    range: Range,
    value: Rational,
}

/// The monomials and sums seen so far, with the latest values.
#[derive(Default)]
pub struct Solver {
    columns: IndexMap<Monomial, Column, FxBuildHasher>,
    sums: IndexSet<Form, FxBuildHasher>,
    branches: usize,
    starts_at_zero: bool,
}

/// The variables and rows of one call.
#[derive(Default)]
struct Tableau {
    variables: Vec<Variable<Reason>>,
    rows: Vec<(usize, Form)>,
    /// The variables of columns, and of other sums.
    columns: IndexMap<usize, usize, FxBuildHasher>,
    sums: FxHashMap<usize, usize>,
}

impl Solver {
    /// A solver that prefers small values.
    pub fn from_zero() -> Self {
        Self { starts_at_zero: true, ..Self::default() }
    }

    fn first_value(&self, column: usize) -> Rational {
        if self.starts_at_zero { 0 } else { 11 + 7 * column + column * column % 5 }.into()
    }

    /// Gives each new monomial of `polynomial` a value. They differ, so that terms are rarely equal by accident.
    pub fn add(&mut self, polynomial: &Polynomial, range: impl Fn(Atom) -> Range) {
        for (monomial, _) in polynomial.variable_terms() {
            if !self.columns.contains_key(monomial) {
                let range = monomial.iter().map(|&atom| range(atom)).max().unwrap_or(Range::Rationals);
                self.columns.insert(monomial.clone(), Column { range, value: self.first_value(self.columns.len()) });
            }
        }
    }

    /// `constraint` in the form that [`solve`](Self::solve) takes. That two numbers differ is no bound.
    pub fn bound(&mut self, constraint: &Constraint, range: impl Fn(Atom) -> Range) -> Bound {
        let Constraint { polynomial, relation } = constraint;
        self.add(polynomial, range);
        let factor = polynomial.normalizer();
        let term = |(monomial, it): &(Monomial, Rational)| Some((self.columns.get_index_of(monomial)?, it * &factor));
        let mut sum: Form = polynomial.variable_terms().iter().filter_map(term).collect();
        sum.sort_unstable_by_key(|it| it.0);
        let is_integer = !sum.is_empty() && sum.iter().all(|it| self.columns[it.0].range != Range::Rationals);
        let (limit, is_strict) = (-polynomial.coefficient(&[]) * &factor, *relation == Relation::Less);
        // The upper bound that `x ≤ limit` or `x < limit` gives.
        let below = |limit: Rational| match (is_integer, is_strict) {
            (true, true) => Delta(Rational::from(limit.ceil()) - Rational::ONE, Rational::ZERO),
            (true, false) => Delta(limit.floor().into(), Rational::ZERO),
            (false, _) => Delta(limit, if is_strict { Rational::NEG_ONE } else { Rational::ZERO }),
        };
        let has = |is_lower| {
            *relation == Relation::Equal || *relation != Relation::Unequal && is_negative(&factor) == is_lower
        };
        let lower = has(true).then(|| below(-&limit)).map(|Delta(real, delta)| Delta(-real, -delta));
        Bound { sum: self.sums.insert_full(sum).0, lower, upper: has(false).then(|| below(limit)), factor }
    }

    /// The latest value of `polynomial`, unless it has a new monomial.
    pub fn value(&self, polynomial: &Polynomial) -> Option<Rational> {
        let add = |sum, (monomial, it): &(Monomial, Rational)| Some(sum + it * &self.columns.get(monomial)?.value);
        polynomial.variable_terms().iter().try_fold(polynomial.coefficient(&[]), add)
    }

    pub(crate) fn monomial(&self, column: usize) -> Monomial {
        self.columns.get_index(column).map(|it| it.0.clone()).unwrap_or_default()
    }

    /// A polynomial that the upper or the lower bound of `bound` says is at most 0, or below it.
    pub(crate) fn excess(&self, bound: &Bound, is_upper: bool) -> Polynomial {
        let limit = if is_upper { &bound.upper } else { &bound.lower };
        let excess = self.polynomial(&self.sums[bound.sum]).shifted(-limit.clone().unwrap_or_default().0);
        if is_upper { excess } else { excess.scaled(&Rational::NEG_ONE) }
    }

    fn polynomial(&self, sum: &[(usize, Rational)]) -> Polynomial {
        let term = |column| Polynomial::monomial(self.monomial(column), Rational::ONE);
        sum.iter().fold(Polynomial::default(), |all, (column, it)| all.plus(it, &term(*column)))
    }

    /// Looks for values within `bounds`.
    pub fn solve(&mut self, bounds: &[&Bound], meter: &Meter) -> Result<Answer, Limit> {
        let (mut tableau, mut conflicts) = (Tableau::default(), Vec::new());
        for (at, bound) in bounds.iter().enumerate() {
            meter.spend(60 + 60 * self.sums[bound.sum].len())?;
            conflicts.extend(self.assert(&mut tableau, bound, Reason::Given(at)));
        }
        if !conflicts.is_empty() {
            return Ok(Answer::Conflicts(conflicts));
        }
        let mut simplex = Simplex::new(tableau.variables, tableau.rows.clone());
        while conflicts.len() < MOST_CONFLICTS
            && let Some(conflict) = simplex.repair(meter)?
        {
            conflicts.push(conflict);
        }
        let values = simplex.values();
        tableau.columns.iter().for_each(|(&column, &var)| self.columns[column].value = values[var].clone());
        if !conflicts.is_empty() {
            return Ok(Answer::Conflicts(conflicts));
        }
        let mut integers = vec![None; values.len()];
        for (&column, &var) in tableau.columns.iter().filter(|it| self.columns[*it.0].range != Range::Rationals) {
            integers[var] = Some(column);
        }
        let Some(fractional) = (0..values.len()).find(|&var| integers[var].is_some() && !values[var].is_int()) else {
            return Ok(Answer::Satisfied);
        };
        self.branches += 1;
        let tight = tight_sums(&simplex, tableau.rows, &integers);
        let found = match self.branches.is_multiple_of(BRANCH_PERIOD) {
            true => None,
            false => lattice::branch(tight, |var| integers[var].is_some(), &values, meter)?,
        };
        let (sum, value) = found.unwrap_or_else(|| (vec![(fractional, Rational::ONE)], values[fractional].clone()));
        let sum: Form = sum.into_iter().filter_map(|(var, it)| Some((integers[var]?, it))).collect();
        Ok(Answer::Branch(self.polynomial(&sum).shifted(-Rational::from(value.floor()))))
    }

    /// Adds `bound` to the variable of its sum, and gives the conflict if that leaves the variable no value.
    fn assert(&self, tableau: &mut Tableau, bound: &Bound, reason: Reason) -> Option<Conflict> {
        let var = match &self.sums[bound.sum][..] {
            [] => {
                let is_above = bound.upper.as_ref().is_some_and(|it| *it < Delta::default());
                let is_below = bound.lower.as_ref().is_some_and(|it| *it > Delta::default());
                let factor = if is_above { Rational::ONE } else { Rational::NEG_ONE };
                return (is_above || is_below).then(|| vec![(reason, factor)]);
            }
            [(column, _)] => self.variable(tableau, *column),
            sum => tableau.sums.get(&bound.sum).copied().unwrap_or_else(|| {
                let mut row: Form = sum.iter().map(|(at, it)| (self.variable(tableau, *at), it.clone())).collect();
                row.sort_unstable_by_key(|it| it.0);
                tableau.rows.push((tableau.variables.len(), row));
                tableau.variables.push(Variable { value: Delta::default(), lower: None, upper: None });
                *tableau.sums.entry(bound.sum).or_insert(tableau.variables.len() - 1)
            }),
        };
        let Variable { lower, upper, .. } = &mut tableau.variables[var];
        if let Some(new) = bound.lower.as_ref().filter(|new| lower.as_ref().is_none_or(|old| **new > old.0)) {
            *lower = Some((new.clone(), reason));
        }
        if let Some(new) = bound.upper.as_ref().filter(|new| upper.as_ref().is_none_or(|old| **new < old.0)) {
            *upper = Some((new.clone(), reason));
        }
        let (low, high) = lower.as_ref().zip(upper.as_ref()).filter(|(low, high)| low.0 > high.0)?;
        let conflict = vec![(low.1, Rational::NEG_ONE), (high.1, Rational::ONE)];
        (*lower, *upper) = (None, None);
        Some(conflict)
    }

    fn variable(&self, tableau: &mut Tableau, column: usize) -> usize {
        *tableau.columns.entry(column).or_insert_with(|| {
            let Column { range, value } = &self.columns[column];
            let start = match bits(value) {
                64.. => self.first_value(column),
                length if length < 24 && *range == Range::Rationals => value.clone(),
                _ => value.floor().into(),
            };
            let lower = (*range == Range::Naturals).then(|| (Delta::default(), Reason::Natural(column)));
            tableau.variables.push(Variable { value: Delta(start, Rational::ZERO), lower, upper: None });
            tableau.variables.len() - 1
        })
    }
}

/// The sums that are at a bound, those with two bounds first, and then the other `integers`.
fn tight_sums(simplex: &Simplex<Reason>, rows: Vec<(usize, Form)>, integers: &[Option<usize>]) -> Vec<Form> {
    let singles = (0..integers.len()).filter(|var| rows.binary_search_by_key(var, |row| row.0).is_err());
    let mut sums: Vec<_> = singles.map(|var| (var, vec![(var, Rational::ONE)])).collect();
    sums.extend(rows);
    sums.retain(|&(var, _)| integers[var].is_some() || simplex.variables[var].is_at_bound());
    sums.sort_by_key(|&(var, _)| {
        let variable = &simplex.variables[var];
        let is_fixed = variable.lower.as_ref().zip(variable.upper.as_ref()).is_some_and(|(low, high)| low.0 == high.0);
        (!is_fixed, !variable.is_at_bound(), 2 - variable.bound_count())
    });
    sums.into_iter().map(|it| it.1).collect()
}
