//! Finds terms for the numeric variables that matching has left unbound.
//!
//! An equation is solved for its variable, so the pattern `n + 1` meets `5` with `n = 4`. For the rest, `values` finds
//! numbers that make the clause false, and `projection` turns them into terms.

use planish_arithmetic::{Constraint, Operation, Polynomial, Range, Rational, Relation, is_negative};
use planish_budget::{Budget, Limit, Meter};
use planish_fol::{Bank, Literal, Term};

use super::Purified;
use super::evaluate::{Evaluator, is_unknown, unknown};
use super::projection::Projection;
use super::values::{Choice, System, Values};
use crate::Numbers;

/// What some variables become.
#[derive(Default)]
pub(in crate::ground) struct Witnesses {
    /// A polynomial for each. Its unknowns are those of `applied`.
    pub(super) sums: Vec<(u32, Polynomial)>,
    /// The variables that stand for a quotient or a floor, with its operands.
    applied: Vec<(u32, Operation, Vec<Polynomial>)>,
    /// The present value of each of those.
    pub(super) values: Values,
}

/// A clause whose instance is to be false.
pub(in crate::ground) struct Target<'a> {
    pub literals: &'a [Literal],
    pub vars: &'a [u32],
    pub purified: Option<&'a Purified>,
    /// Patterns, each with the term that it is to equal.
    pub equations: &'a [(Term, Term)],
}

impl Witnesses {
    /// These polynomials for the first variables.
    pub(in crate::ground) fn of(polynomials: &[Polynomial]) -> Self {
        Self { sums: (0..).zip(polynomials.iter().cloned()).collect(), ..Self::default() }
    }

    pub(in crate::ground) fn count(&self) -> usize {
        self.sums.len()
    }

    /// A ground term for each of `vars` that has a witness.
    pub(in crate::ground) fn terms(
        mut self,
        bank: &mut Bank,
        numbers: &mut Numbers,
        (vars, sorts): (&[u32], &[u32]),
    ) -> Option<Vec<(u32, Term)>> {
        self.sums.retain(|it| vars.contains(&it.0));
        for (var, operation, operands) in self.applied {
            let term = numbers.applied(bank, operation, sorts[var as usize], &operands)?;
            for (_, sum) in &mut self.sums {
                *sum = sum.substituted(unknown(var), numbers.read(bank, term))?;
            }
        }
        self.sums.iter().map(|(var, sum)| Some((*var, numbers.term(bank, sorts[*var as usize], sum)?))).collect()
    }
}

impl Evaluator<'_> {
    /// Gives all variables witnesses under which `target` may be false. It fails with a limit after `ticks`.
    pub(in crate::ground) fn complete(&mut self, target: &Target, budget: &Budget, ticks: u64) -> Result<bool, Limit> {
        let mut open: Vec<_> =
            target.vars.iter().copied().filter(|&var| self.bindings[var as usize].is_none()).collect();
        let Some(mut constraints) = self.solve_patterns(&mut open, target.equations) else { return Ok(false) };
        if open.is_empty() {
            return Ok(true);
        }
        let purified = target.purified.filter(|it| it.inner_vars.iter().any(|var| open.contains(var)));
        open.extend(purified.iter().flat_map(|it| &it.new_vars));
        let denied = purified.map_or(target.literals, |it| &it.literals).iter().map(|literal| literal.negated());
        constraints.extend(denied.clone().filter_map(|literal| self.constraint(literal)?));
        for (var, value) in self.excluded.iter().filter(|it| open.contains(&it.0)) {
            let polynomial = Polynomial::atom(unknown(*var)).shifted(-value);
            constraints.push(Constraint { polynomial, relation: Relation::Unequal });
        }
        if self.solve_equations(&mut open, &mut constraints).is_none() {
            return Ok(false);
        }
        if open.is_empty() {
            return Ok(true);
        }
        constraints.retain(|it| it.polynomial.atoms().any(is_unknown));
        let mut conditions: Vec<_> = constraints.into_iter().filter_map(|it| Some(vec![self.compare(it)?])).collect();
        if let Some(purified) = purified {
            conditions
                .extend(denied.filter(|&it| self.constraint(it).is_none()).map(|it| vec![Choice::Proposition(it)]));
            conditions
                .extend(purified.conditions.iter().filter_map(|it| it.iter().map(|&it| self.choice(it)).collect()));
        }
        let unknowns: Vec<_> = open.iter().map(|&var| unknown(var)).collect();
        let system = System { unknowns: &unknowns, range: &|atom| self.range(unknown(atom)), conditions };
        let meter = Meter::new(budget, 500, ticks);
        let solution = system.solve(&meter);
        self.graph.tick(meter.ticks());
        Ok(solution?.and_then(|(values, constraints)| self.project_all(open, values, constraints)).is_some())
    }

    /// Forgets the witnesses, and rules out the present value of one of them.
    pub(in crate::ground) fn exclude(&mut self) -> Option<()> {
        let Witnesses { sums, values, .. } = std::mem::take(&mut self.witnesses);
        let (var, sum) = sums.get(self.excluded.len() % sums.len().max(1))?;
        self.excluded.push((*var, self.arithmetic.solver.value(&sum.at(&values))?));
        Some(())
    }

    /// Solves those of `equations` that it can, and gives all as constraints. `None` if one is false.
    fn solve_patterns(&mut self, open: &mut Vec<u32>, equations: &[(Term, Term)]) -> Option<Vec<Constraint>> {
        let equation = |&(pattern, term): &(Term, Term)| {
            let polynomial = self.polynomial(pattern)?.minus(&self.polynomial(term)?);
            Some(Constraint { polynomial, relation: Relation::Equal })
        };
        let mut constraints = equations.iter().map(equation).collect::<Option<Vec<_>>>()?;
        self.solve_equations(open, &mut constraints)?;
        let is_true = |it: &Constraint| self.arithmetic.solver.value(&it.polynomial).is_some_and(|it| it.is_zero());
        constraints.iter().all(|it| it.polynomial.atoms().any(is_unknown) || is_true(it)).then_some(constraints)
    }

    fn solve_equations(&mut self, open: &mut Vec<u32>, constraints: &mut [Constraint]) -> Option<()> {
        loop {
            let solution = |(at, &var): (usize, &u32)| {
                let equations = constraints.iter().filter(|it| it.relation == Relation::Equal);
                let solutions = equations.filter_map(|it| it.polynomial.solved_for(unknown(var)));
                Some((at, solutions.filter_map(|it| self.narrowed(var, it)).find(|it| self.fits(var, it))?))
            };
            let Some((at, solution)) = open.iter().enumerate().find_map(solution) else { return Some(()) };
            if self.range(open[at]) == Range::Naturals
                && self.arithmetic.solver.value(&solution).is_some_and(|it| is_negative(&it))
            {
                return None;
            }
            self.bind(open.remove(at), solution, constraints)?;
        }
    }

    /// `sum` with each atom that is too wide for `var` replaced by an equation of the model, such as `x = real(n)`.
    fn narrowed(&self, var: u32, sum: Polynomial) -> Option<Polynomial> {
        let is_wide = |&atom: &_| !is_unknown(atom) && !self.admits(var, &Polynomial::atom(atom));
        sum.atoms().filter(is_wide).try_fold(sum.clone(), |sum, atom| {
            self.graph.tick(20 * self.arithmetic.comparisons.len() as u64);
            let mut solutions = self.arithmetic.equations().filter_map(|it| it.1.solved_for(atom));
            sum.substituted(atom, &solutions.find(|it| self.admits(var, it))?)
        })
    }

    /// Gives each of `open` a term that satisfies `constraints`, as its value does.
    fn project_all(&mut self, mut open: Vec<u32>, mut values: Values, mut constraints: Vec<Constraint>) -> Option<()> {
        self.solve_equations(&mut open, &mut constraints)?;
        // The widest go first, since an integer can bound a real, but not the reverse.
        open.sort_by_key(|&var| self.range(var));
        while let Some(var) = open.pop() {
            let at = values.iter().position(|it| it.0 == unknown(var))?;
            match self.project((var, &values[at].1), &constraints, &values) {
                None => self.bind(var, values[at].1.clone().into(), &mut constraints)?,
                Some(Projection::Sum(sum)) => self.bind(var, sum, &mut constraints)?,
                Some(Projection::Applied(operation, operands, value)) => {
                    values[at].1 = value;
                    self.witnesses.values.push(values[at].clone());
                    self.witnesses.applied.push((var, operation, operands));
                    self.witnesses.sums.push((var, Polynomial::atom(unknown(var))));
                }
            }
        }
        Some(())
    }

    fn bind(&mut self, var: u32, sum: Polynomial, constraints: &mut [Constraint]) -> Option<()> {
        let earlier = self.witnesses.sums.iter_mut().map(|it| &mut it.1);
        for polynomial in earlier.chain(constraints.iter_mut().map(|it| &mut it.polynomial)) {
            self.graph.tick(200);
            *polynomial = polynomial.substituted(unknown(var), &sum)?;
        }
        self.witnesses.sums.push((var, sum));
        Some(())
    }

    pub(super) fn range(&self, var: u32) -> Range {
        self.arithmetic.numbers.range(self.sorts[var as usize]).unwrap_or(Range::Rationals)
    }

    /// Whether a term of the sort of `var` can have the atoms of `polynomial`.
    pub(super) fn admits(&self, var: u32, polynomial: &Polynomial) -> bool {
        let (sort, numbers) = (self.sorts[var as usize], &*self.arithmetic.numbers);
        polynomial.atoms().all(|atom| match is_unknown(atom) {
            true => numbers.includes(sort, self.sorts[unknown(atom) as usize]),
            false => numbers.admits(self.graph.bank, sort, atom),
        })
    }

    /// Whether `polynomial` is a term that `var` can become.
    pub(super) fn fits(&self, var: u32, polynomial: &Polynomial) -> bool {
        (self.range(var) == Range::Rationals || polynomial.is_whole()) && self.admits(var, polynomial)
    }

    /// `None` if the model lacks one of the atoms of `literal`.
    fn choice(&self, literal: Literal) -> Option<Choice> {
        self.constraint(literal).map_or(Some(Choice::Proposition(literal)), |constraint| self.compare(constraint?))
    }

    fn compare(&self, stated: Constraint) -> Option<Choice> {
        let evaluated = Constraint { polynomial: self.evaluated(&stated.polynomial)?, ..stated };
        Some(Choice::Compare(stated, evaluated))
    }

    /// `polynomial` with the model's values for all but its unknowns.
    pub(super) fn evaluated(&self, polynomial: &Polynomial) -> Option<Polynomial> {
        polynomial.terms().iter().try_fold(Polynomial::default(), |sum, (monomial, coefficient)| {
            self.graph.tick(150);
            let (known, unknowns) = monomial.split_at(monomial.partition_point(|&atom| !is_unknown(atom)));
            let factor = self.arithmetic.solver.value(&Polynomial::monomial(known.into(), coefficient.clone()))?;
            Some(sum.plus(&factor, &Polynomial::monomial(unknowns.into(), Rational::ONE)))
        })
    }
}
