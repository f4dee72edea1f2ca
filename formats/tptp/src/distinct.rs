//! Formulas that say that terms are unequal, and long chains of one connective.

use indexmap::{IndexMap, IndexSet};
use planish_budget::Budget;
use planish_hol::{Builtin, Constant, Error, MAX_SIZE, NODE_BYTES, Term, Type};
use rustc_hash::FxBuildHasher;

/// The most operands of `&` or `|` that nest to the left, as TPTP says. Longer chains are balanced.
pub(crate) const MAX_CHAIN: usize = 64;

/// The most terms that are told apart pair by pair when there is a choice.
pub(crate) const MAX_PAIRWISE: usize = 24;

/// The conjunction or disjunction of `operands`.
pub(crate) fn chain(connective: Builtin, operands: &[Term]) -> Result<Term, Error> {
    let join = |left, right| connective.term()?.apply([left, right]);
    match operands {
        [] => if connective == Builtin::And { Builtin::True } else { Builtin::False }.term(),
        [first, rest @ ..] if operands.len() <= MAX_CHAIN => rest.iter().cloned().try_fold(first.clone(), join),
        _ => {
            let (left, right) = operands.split_at(operands.len() / 2);
            join(chain(connective, left)?, chain(connective, right)?)
        }
    }
}

/// A term, and a number that it shares with the terms that it may equal.
pub(crate) type Coded = (Term, usize);

/// `s ≠ t` for each two terms with different codes.
pub(crate) fn pairwise(terms: &[Coded], budget: &Budget) -> Result<Vec<Term>, Error> {
    if terms.len().saturating_pow(2) > MAX_SIZE / 4 {
        return Err(Error::TooLarge);
    }
    let pairs = terms.iter().enumerate().flat_map(|(at, s)| terms[at + 1..].iter().map(move |t| (s, t)));
    let unequal = |(s, t): (&Coded, &Coded)| {
        budget.charge(8 * NODE_BYTES)?;
        Term::equals(s.0.clone(), t.0.clone())?.negated()
    };
    pairs.filter(|(s, t)| s.1 != t.1).map(unequal).collect()
}

/// For each term, which of some new predicates hold of it: the bits of its code.
///
/// Such predicates exist exactly if terms with different codes are unequal. `group` keeps their names apart.
pub(crate) fn bitwise(terms: &[Coded], group: usize, budget: &Budget) -> Result<Vec<Term>, Error> {
    let Some((term, largest)) = terms.iter().max_by_key(|(_, code)| code) else { return Ok(Vec::new()) };
    // A name with spaces and no quotes cannot be the user's.
    let predicate = |bit| {
        let ty = Type::fun(term.ty().clone(), Type::BOOL);
        Term::constant(&Constant::declare(&*format!("bit {bit} of code {group}"), Vec::new(), ty)?, [])
    };
    let predicates = (0..usize::BITS - largest.leading_zeros()).map(predicate).collect::<Result<Vec<_>, _>>()?;
    let describe = |(term, code): &Coded| {
        budget.charge(4 * NODE_BYTES * predicates.len())?;
        let literal = |(bit, predicate): (usize, &Term)| {
            let atom = Term::app(predicate.clone(), term.clone())?;
            if code >> bit & 1 == 1 { Ok(atom) } else { atom.negated() }
        };
        chain(Builtin::And, &predicates.iter().enumerate().map(literal).collect::<Result<Vec<_>, _>>()?)
    };
    terms.iter().map(describe).collect()
}

/// The name of a defined type, or `object`.
pub(crate) type Sort = &'static str;

/// The numerals and distinct objects of one type, in order of first occurrence.
#[derive(Clone, Debug, Default)]
pub(crate) struct Values {
    /// The position of a value is its code.
    pub codes: IndexSet<String, FxBuildHasher>,
    /// By code and sort. Untyped, `1` and `1.0` have one value and two sorts. They are neither equal nor unequal.
    pub constants: IndexMap<(usize, Sort), Term, FxBuildHasher>,
}

impl Values {
    pub(crate) fn has_value_of_two_sorts(&self) -> bool {
        self.constants.len() > self.codes.len()
    }

    /// Formulas that make different values unequal.
    pub(crate) fn distinctness(&self, group: usize, budget: &Budget) -> Result<Vec<Term>, Error> {
        let terms: Vec<Coded> = self.constants.iter().map(|(&(code, _), term)| (term.clone(), code)).collect();
        if terms.len() <= MAX_PAIRWISE { pairwise(&terms, budget) } else { bitwise(&terms, group, budget) }
    }
}
