//! Polynomials with rational coefficients, and what the operations of arithmetic do to them.

use std::cmp::Ordering;

use dashu_int::Sign;
use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use smallvec::{SmallVec, smallvec};

use crate::{Natural, Rational};

/// A sum or product is taken apart only if that gives at most so many monomials, of this degree, with so many bits.
const MOST_MONOMIALS: usize = 1000;
const MOST_DEGREE: usize = 64;
const MOST_BITS: usize = 8000;

/// The caller's number for a term that arithmetic does not take apart.
pub type Atom = u32;

/// A product of atoms, sorted. The empty one is 1.
pub type Monomial = SmallVec<[Atom; 4]>;

/// A sum of monomials with coefficients other than 0, by falling degree.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial(Vec<(Monomial, Rational)>);

/// The order of monomials in a sum. Multiplying both by a third keeps it.
pub(crate) fn compare(a: &[Atom], b: &[Atom]) -> Ordering {
    b.len().cmp(&a.len()).then_with(|| a.cmp(b))
}

/// Whether `number` is below 0.
pub fn is_negative(number: &Rational) -> bool {
    number.sign() == Sign::Negative
}

/// `number`, if it is whole and not negative.
pub fn as_natural(number: &Rational) -> Option<Natural> {
    Natural::try_from(number.numerator().clone()).ok().filter(|_| number.is_int())
}

/// The length of the numerator and the denominator together.
pub(crate) fn bits(number: &Rational) -> usize {
    number.numerator().bit_len() + number.denominator().bit_len()
}

/// The root of that `degree` of the magnitude of `number`, if it is rational.
pub fn root(number: &Rational, degree: usize) -> Option<Rational> {
    let exact = |whole: &Natural| Some(whole.nth_root(degree)).filter(|root| root.pow(degree) == *whole);
    Some(Rational::from_parts(exact(&number.numerator().unsigned_abs())?.into(), exact(number.denominator())?))
}

/// The least number that makes all of `numbers` whole.
pub(crate) fn common_denominator<'a>(numbers: impl Iterator<Item = &'a Rational>) -> Natural {
    numbers.map(Rational::denominator).fold(Natural::ONE, |all, it| it / (&all).gcd(it) * all)
}

/// `a + factor · b`, for sorted sums.
pub(crate) fn merged<K: Clone>(
    a: &[(K, Rational)],
    factor: &Rational,
    b: &[(K, Rational)],
    order: impl Fn(&K, &K) -> Ordering,
) -> Vec<(K, Rational)> {
    let (mut sum, mut a) = (Vec::with_capacity(a.len() + b.len()), a.iter().peekable());
    for (key, value) in b {
        sum.extend(std::iter::from_fn(|| a.next_if(|it| order(&it.0, key).is_lt())).cloned());
        let value = match a.next_if(|it| order(&it.0, key).is_eq()) {
            Some((_, own)) => own + factor * value,
            None => factor * value,
        };
        if !value.is_zero() {
            sum.push((key.clone(), value));
        }
    }
    sum.extend(a.cloned());
    sum
}

impl From<Rational> for Polynomial {
    fn from(number: Rational) -> Self {
        Self::monomial(Monomial::new(), number)
    }
}

impl Polynomial {
    /// The atom itself.
    pub fn atom(atom: Atom) -> Self {
        Self::monomial(smallvec![atom], Rational::ONE)
    }

    /// `coefficient · monomial`
    pub fn monomial(monomial: Monomial, coefficient: Rational) -> Self {
        Self(if coefficient.is_zero() { Vec::new() } else { vec![(monomial, coefficient)] })
    }

    /// The monomials with their coefficients. Any constant is last.
    pub fn terms(&self) -> &[(Monomial, Rational)] {
        &self.0
    }

    /// The terms but for the constant.
    pub fn variable_terms(&self) -> &[(Monomial, Rational)] {
        &self.0[..self.0.len() - usize::from(self.0.last().is_some_and(|it| it.0.is_empty()))]
    }

    /// The atoms, with repeats.
    pub fn atoms(&self) -> impl Iterator<Item = Atom> + '_ {
        self.0.iter().flat_map(|(monomial, _)| monomial).copied()
    }

    /// The coefficient of `monomial`.
    pub fn coefficient(&self, monomial: &[Atom]) -> Rational {
        self.0.binary_search_by(|it| compare(&it.0, monomial)).map_or(Rational::ZERO, |at| self.0[at].1.clone())
    }

    /// The value, if there is no atom.
    pub fn as_number(&self) -> Option<Rational> {
        self.variable_terms().is_empty().then(|| self.coefficient(&[]))
    }

    /// Whether no monomial is a product.
    pub fn is_linear(&self) -> bool {
        self.0.first().is_none_or(|it| it.0.len() < 2)
    }

    /// The `q` for which this is `atom · q + r`, where `r` lacks the atom.
    pub fn cofactor(&self, atom: Atom) -> Self {
        let divided = |(monomial, coefficient): &(Monomial, Rational)| {
            let (mut rest, at) = (monomial.clone(), monomial.binary_search(&atom).ok()?);
            rest.remove(at);
            Some((rest, coefficient.clone()))
        };
        Self(self.0.iter().filter_map(divided).collect())
    }

    /// Whether every coefficient is whole.
    pub fn is_whole(&self) -> bool {
        self.0.iter().all(|it| it.1.is_int())
    }

    /// `self + factor · other`
    pub fn plus(&self, factor: &Rational, other: &Self) -> Self {
        Self(merged(&self.0, factor, &other.0, |a, b| compare(a, b)))
    }

    /// `self − other`
    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&Rational::NEG_ONE, other)
    }

    /// `self + number`
    pub fn shifted(&self, number: Rational) -> Self {
        self.plus(&Rational::ONE, &number.into())
    }

    /// `factor · self`
    pub fn scaled(&self, factor: &Rational) -> Self {
        Self::default().plus(factor, self)
    }

    /// `monomial · self`
    pub fn times_monomial(&self, monomial: &[Atom]) -> Self {
        let mut product = self.clone();
        for (own, _) in &mut product.0 {
            own.extend_from_slice(monomial);
            own.sort_unstable();
        }
        product
    }

    /// `self · other`, unless that is too large.
    pub fn times(&self, other: &Self) -> Option<Self> {
        let degree = |it: &Self| it.0.first().map_or(0, |term| term.0.len());
        let length = |it: &Self| it.0.iter().map(|term| bits(&term.1)).max().unwrap_or(0);
        if self.0.len() > other.0.len() {
            return other.times(self);
        }
        let is_small = self.0.len() * other.0.len() <= MOST_MONOMIALS
            && degree(self) + degree(other) <= MOST_DEGREE
            && length(self) + length(other) <= MOST_BITS;
        let add = |sum: Self, (monomial, factor): &(Monomial, _)| sum.plus(factor, &other.times_monomial(monomial));
        is_small.then(|| self.0.iter().fold(Self::default(), add))
    }

    /// This polynomial with `value` for `atom`, unless that is too large.
    pub fn substituted(&self, atom: Atom, value: &Self) -> Option<Self> {
        self.0.iter().try_fold(Self::default(), |sum, (monomial, coefficient)| {
            let rest = Self::monomial(monomial.iter().copied().filter(|&it| it != atom).collect(), Rational::ONE);
            let product = monomial.iter().filter(|&&it| it == atom).try_fold(rest, |rest, _| rest.times(value))?;
            Some(sum.plus(coefficient, &product))
        })
    }

    /// This polynomial with numbers for some atoms.
    pub fn at(&self, values: &[(Atom, Rational)]) -> Self {
        let value = |atom: &Atom| values.iter().find(|it| it.0 == *atom).map(|it| &it.1);
        if !self.atoms().any(|atom| value(&atom).is_some()) {
            return self.clone();
        }
        self.0.iter().fold(Self::default(), |sum, (monomial, coefficient)| {
            let factor = monomial.iter().filter_map(value).fold(coefficient.clone(), |all, it| all * it);
            let rest = monomial.iter().copied().filter(|atom| value(atom).is_none()).collect();
            sum.plus(&factor, &Self::monomial(rest, Rational::ONE))
        })
    }

    /// The value of `atom` at which this polynomial is 0, if the atom occurs, and in no product.
    pub fn solved_for(&self, atom: Atom) -> Option<Self> {
        let coefficient = self.coefficient(&[atom]);
        let is_linear = !coefficient.is_zero() && self.atoms().filter(|&it| it == atom).count() == 1;
        is_linear.then(|| Self::atom(atom).plus(&(Rational::NEG_ONE / coefficient), self))
    }

    /// `p` and `q` without negative coefficients, such that this is `p − q`.
    pub fn sides(&self) -> (Self, Self) {
        let positive = Self(self.0.iter().filter(|it| !is_negative(&it.1)).cloned().collect());
        let negative = positive.minus(self);
        (positive, negative)
    }

    /// The least number that makes all coefficients whole.
    pub fn denominator(&self) -> Natural {
        common_denominator(self.0.iter().map(|it| &it.1))
    }

    /// The factor that makes the coefficients of the variable terms whole and coprime, and the first positive.
    pub fn normalizer(&self) -> Rational {
        let [(_, first), rest @ ..] = self.variable_terms() else { return Rational::ONE };
        let divisor = rest.iter().fold(first.numerator().unsigned_abs(), |all, it| all.gcd(it.1.numerator()));
        let multiple = common_denominator(self.variable_terms().iter().map(|it| &it.1));
        Rational::from_parts(multiple.into(), divisor) * first.signum()
    }
}

/// What a constant does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)] // The laws say what each one means.
pub enum Operation {
    Add,
    Multiply,
    Subtract,
    Negate,
    Successor,
    Divide,
    Power,
    Embed,
    /// Truncated subtraction.
    Monus,
    /// The floor of the quotient, for a positive divisor.
    Quotient,
    /// The greatest integer below or at a number of a field.
    Floor,
    AtMost,
    Less,
    AtLeast,
    Greater,
}

impl Operation {
    /// The number of its arguments.
    pub fn arity(self) -> usize {
        if matches!(self, Self::Negate | Self::Successor | Self::Embed | Self::Floor) { 1 } else { 2 }
    }

    /// The result as a polynomial, or `None` if it is an atom.
    pub fn apply(self, arguments: &[&Polynomial]) -> Option<Polynomial> {
        match (self, arguments) {
            (Self::Add | Self::Subtract, [a, b]) if a.0.len() + b.0.len() > MOST_MONOMIALS => None,
            (Self::Add, [a, b]) => Some(a.plus(&Rational::ONE, b)),
            (Self::Multiply, [a, b]) => a.times(b),
            (Self::Subtract, [a, b]) => Some(a.minus(b)),
            (Self::Negate, [a]) => Some(a.scaled(&Rational::NEG_ONE)),
            (Self::Successor, [a]) => Some(a.shifted(Rational::ONE)),
            (Self::Embed, &[a]) => Some(a.clone()),
            (Self::Divide, [a, b]) => a.times(&(Rational::ONE / b.as_number().filter(|it| !it.is_zero())?).into()),
            (Self::Power, [a, b]) => (0..exponent(b)?).try_fold(Rational::ONE.into(), |power, _| a.times(&power)),
            _ => None,
        }
    }

    /// For a comparison of `a` with `b`: whether it speaks of `b − a` and not of `a − b`, and what it says of that.
    pub fn comparison(self) -> Option<(bool, Relation)> {
        match self {
            Self::AtMost => Some((false, Relation::AtMost)),
            Self::Less => Some((false, Relation::Less)),
            Self::AtLeast => Some((true, Relation::AtMost)),
            Self::Greater => Some((true, Relation::Less)),
            _ => None,
        }
    }
}

/// The value of `polynomial`, if a power with that exponent is multiplied out.
pub(crate) fn exponent(polynomial: &Polynomial) -> Option<usize> {
    let number = polynomial.as_number().filter(Rational::is_int)?;
    usize::try_from(number.numerator()).ok().filter(|&it| it <= 4 * MOST_DEGREE)
}

/// How a number compares with 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Relation {
    AtMost,
    Less,
    Equal,
    Unequal,
}

impl Relation {
    /// Whether `number` has this relation to 0.
    pub fn holds(self, number: &Rational) -> bool {
        match self {
            Self::AtMost => number.is_zero() || is_negative(number),
            Self::Less => is_negative(number),
            Self::Equal => number.is_zero(),
            Self::Unequal => !number.is_zero(),
        }
    }
}

/// That a polynomial has a relation to 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Constraint {
    pub polynomial: Polynomial,
    pub relation: Relation,
}

impl Constraint {
    /// The constraint that holds where this one does not.
    pub fn negated(self) -> Self {
        let opposite = || self.polynomial.scaled(&Rational::NEG_ONE);
        match self.relation {
            Relation::AtMost => Self { polynomial: opposite(), relation: Relation::Less },
            Relation::Less => Self { polynomial: opposite(), relation: Relation::AtMost },
            Relation::Equal => Self { relation: Relation::Unequal, ..self },
            Relation::Unequal => Self { relation: Relation::Equal, ..self },
        }
    }

    /// `p + 1 ≤ 0` in place of `p < 0`, if the type `is_discrete`.
    pub fn strengthened(self, is_discrete: bool) -> Self {
        match is_discrete && self.relation == Relation::Less {
            true => Self { polynomial: self.polynomial.shifted(Rational::ONE), relation: Relation::AtMost },
            false => self,
        }
    }
}
