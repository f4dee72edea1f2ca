//! Finds values for the unknowns of an instance, by a depth-first search over the solver.
//!
//! It splits on a fractional integer, on a disequation, on the literals of a condition, and on the value of a factor.

use planish_arithmetic::{Answer, Atom, Constraint, Polynomial, Range, Rational, Relation, Solver, is_negative};
use planish_budget::{Limit, Meter};
use planish_fol::Literal;

/// A factor of a product of unknowns is tried with the integers up to this size.
const LARGEST_GUESS: i32 = 12;

pub(super) type Values = Vec<(Atom, Rational)>;

/// One way to meet a condition.
#[derive(Clone)]
pub(super) enum Choice {
    /// A constraint as it was stated, and with numbers for all but the unknowns.
    Compare(Constraint, Constraint),
    Proposition(Literal),
}

/// What one branch of the search has decided.
#[derive(Clone, Default)]
struct Case {
    constraints: Vec<Constraint>,
    propositions: Vec<Literal>,
    /// The factors that were replaced by numbers.
    guesses: Values,
}

/// Conditions on some unknowns, each of which is a disjunction.
pub(super) struct System<'a> {
    pub unknowns: &'a [Atom],
    pub range: &'a dyn Fn(Atom) -> Range,
    pub conditions: Vec<Vec<Choice>>,
}

impl Case {
    fn with(&self, constraint: Constraint) -> Self {
        Self { constraints: [&self.constraints[..], &[constraint]].concat(), ..self.clone() }
    }

    fn choose(&mut self, choice: &Choice) {
        match choice {
            Choice::Compare(_, constraint) => self.constraints.push(constraint.clone()),
            Choice::Proposition(literal) => self.propositions.push(*literal),
        }
    }

    fn is_consistent(&self) -> bool {
        self.propositions.iter().all(|literal| !self.propositions.contains(&literal.negated()))
    }

    fn guessed(&self, constraint: &Constraint) -> Constraint {
        Constraint { polynomial: constraint.polynomial.at(&self.guesses), ..*constraint }
    }

    /// A disequation that was chosen counts, although the solver has yet to be told which side is greater.
    fn satisfies(&self, solver: &Solver, choice: &Choice) -> bool {
        match choice {
            Choice::Compare(_, constraint) if self.constraints.contains(constraint) => true,
            Choice::Compare(_, constraint) => holds(solver, &self.guessed(constraint)),
            Choice::Proposition(literal) => self.propositions.contains(literal),
        }
    }
}

fn holds(solver: &Solver, constraint: &Constraint) -> bool {
    solver.value(&constraint.polynomial).is_some_and(|value| constraint.relation.holds(&value))
}

impl System<'_> {
    /// Values that meet all conditions, and the stated constraints by which they do.
    pub(super) fn solve(&self, meter: &Meter) -> Result<Option<(Values, Vec<Constraint>)>, Limit> {
        let (mut solver, mut first) = (Solver::from_zero(), Case::default());
        self.unknowns.iter().for_each(|&atom| solver.add(&Polynomial::atom(atom), self.range));
        self.conditions.iter().filter(|it| it.len() == 1).for_each(|it| first.choose(&it[0]));
        let mut cases = vec![first];
        while let Some(case) = cases.pop() {
            meter.spend(500 + 500 * case.constraints.len() + 100 * self.conditions.len())?;
            match self.split(&case, &mut solver, meter)? {
                Some(branches) => cases.extend(branches.into_iter().rev().filter(Case::is_consistent)),
                None => return Ok(Some(self.solution(&case, &solver))),
            }
        }
        Ok(None)
    }

    /// The cases to try in place of `case`, or `None` if the solver has found its solution.
    fn split(&self, case: &Case, solver: &mut Solver, meter: &Meter) -> Result<Option<Vec<Case>>, Limit> {
        let constraints: Vec<_> = case.constraints.iter().map(|it| case.guessed(it)).collect();
        let bounds: Vec<_> = constraints.iter().map(|it| solver.bound(it, self.range)).collect();
        let answer = solver.solve(&bounds.iter().collect::<Vec<_>>(), meter)?;
        if let Answer::Conflicts(_) = answer {
            return Ok(Some(Vec::new()));
        }
        // The conditions go before the integers, which they may bound.
        if let Some(unmet) = self.conditions.iter().find(|it| !it.iter().any(|choice| case.satisfies(solver, choice))) {
            let mut branches = vec![case.clone(); unmet.len()];
            branches.iter_mut().zip(unmet).for_each(|(branch, choice)| branch.choose(choice));
            return Ok(Some(branches));
        }
        if let Answer::Branch(polynomial) = answer {
            let below = Constraint { polynomial, relation: Relation::AtMost };
            return Ok(Some(vec![case.with(below.clone()), case.with(below.negated())]));
        }
        if let Some(Constraint { polynomial, .. }) = constraints.iter().find(|it| !holds(solver, it)) {
            // The side toward 0 goes first.
            let sign = Rational::from(if is_negative(&polynomial.coefficient(&[])) { 1 } else { -1 });
            let side = |sign| case.with(Constraint { polynomial: polynomial.scaled(&sign), relation: Relation::Less });
            return Ok(Some([sign.clone(), -sign].map(side).into()));
        }
        let terms = constraints.iter().flat_map(|it| it.polynomial.variable_terms());
        Ok(terms.map(|it| &it.0).filter(|it| it.len() > 1).find_map(|it| self.guess(case, solver, it)))
    }

    /// A case for each likely value of the first factor, if `product` does not have the value of its factors.
    fn guess(&self, case: &Case, solver: &Solver, product: &[Atom]) -> Option<Vec<Case>> {
        let value = |atoms: &[Atom]| solver.value(&Polynomial::monomial(atoms.into(), Rational::ONE));
        let factors = product.iter().map(|&atom| value(&[atom])).collect::<Option<Vec<_>>>()?;
        let (atom, wanted) = (product[0], value(product)?);
        (factors.iter().fold(Rational::ONE, |all, it| all * it) != wanted).then_some(())?;
        let roots = planish_arithmetic::root(&wanted, product.len()).into_iter().flat_map(|it| [it.clone(), -it]);
        let small = (0..=2 * LARGEST_GUESS).map(|at| Rational::from(if at % 2 == 0 { -at / 2 } else { at / 2 + 1 }));
        let mut guesses = Vec::new();
        for guess in roots.chain([factors[0].clone()]).chain(small) {
            if !guesses.contains(&guess) && ((self.range)(atom) != Range::Naturals || !is_negative(&guess)) {
                guesses.push(guess);
            }
        }
        let with = |guess| Case { guesses: [&case.guesses[..], &[(atom, guess)]].concat(), ..case.clone() };
        Some(guesses.into_iter().map(with).collect())
    }

    fn solution(&self, case: &Case, solver: &Solver) -> (Values, Vec<Constraint>) {
        let value = |&atom: &Atom| (atom, solver.value(&Polynomial::atom(atom).at(&case.guesses)).unwrap_or_default());
        let met = self.conditions.iter().filter_map(|it| it.iter().find(|choice| case.satisfies(solver, choice)));
        let stated = met.filter_map(|it| if let Choice::Compare(stated, _) = it { Some(stated.clone()) } else { None });
        (self.unknowns.iter().map(value).collect(), stated.collect())
    }
}
