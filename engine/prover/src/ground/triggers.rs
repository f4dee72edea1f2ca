//! Chooses the triggers of a clause: the patterns that E-matching must find in the model to instantiate it.

use std::cmp::{Ordering, Reverse};

use planish_arithmetic::{Operation, Rational};
use planish_fol::{Bank, Literal, Symbol, Term, View};

use crate::strategy::Triggers;
use crate::{Input, Numbers, Role};

/// No pattern has more symbols than this.
const LARGEST: usize = 60;
/// The most parts of a clause to choose from, and the most triggers of several patterns.
const MOST_PARTS: usize = 64;
const MOST_MULTI: usize = 3;
pub(super) const TIERS: usize = 3;

/// One thing to find in the model.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pattern {
    Term(Term),
    /// An atom with this truth value.
    Atom(Term, bool),
    /// Two terms that differ.
    Unequal(Term, Term),
    /// Any term of this variable's sort.
    Any(u32),
}

impl Pattern {
    pub(super) fn is_guess(&self) -> bool {
        matches!(self, Self::Any(_))
    }
}

/// Patterns that bind all variables of a clause.
pub(super) type Trigger = Vec<Pattern>;

/// A pattern that a clause offers.
struct Part {
    pattern: Pattern,
    /// The term, or for [`Pattern::Unequal`] the equation.
    term: Term,
    /// A bit for each variable.
    vars: u64,
    /// How many of its symbols are not variables.
    symbols: usize,
    /// A Skolem term enters the model only by an instance of its own fact, so it cannot trigger the first one.
    has_skolem: bool,
    /// Whether it is a whole atom, or a whole side of an equation.
    is_whole: bool,
}

/// The triggers of a clause whose variables are below 64, in tiers from the most selective to enumeration.
///
/// With `numbers`, which come with the sorts of the variables, linear terms and comparisons are no patterns. A trigger
/// then leaves unbound the variables that occur only in those.
pub(super) fn choose(
    bank: &Bank,
    input: &Input,
    numbers: Option<(&Numbers, &[u32])>,
    literals: &[Literal],
    choice: Triggers,
) -> [Vec<Trigger>; TIERS] {
    let mut parts = Parts { bank, input, numbers, found: Vec::new() };
    let every = literals.iter().fold(0, |vars, &literal| vars | parts.add_literal(literal));
    parts.found.truncate(MOST_PARTS);
    let is_number = |var: &u32| {
        numbers.is_some_and(|(it, sorts)| sorts.get(*var as usize).is_some_and(|&sort| it.range(sort).is_some()))
    };
    let solvable =
        (0..u64::BITS - every.leading_zeros()).filter(is_number).fold(0, |vars, var| vars | 1 << var) & every;
    let all = parts.found.iter().fold(every & !solvable, |vars, part| vars | part.vars);
    let (with_skolem, plain): (Vec<&Part>, Vec<_>) = parts.found.iter().partition(|part| part.has_skolem);
    let (covering, partial): (Vec<&Part>, Vec<_>) = plain.iter().partition(|part| part.vars == all);
    let (unequal, terms): (Vec<&Part>, Vec<_>) =
        covering.iter().partition(|it| matches!(it.pattern, Pattern::Unequal(..)));
    let best = if choice == Triggers::All { terms } else { parts.preferred(terms, choice) };
    let alone = |part: &&Part| vec![part.pattern];

    let mut first: Vec<Trigger> = best.iter().chain(&unequal).map(alone).collect();
    let whole = partial.iter().copied().filter(|part| part.is_whole).collect();
    let (of_whole, of_any) = (multi_triggers(whole, all), multi_triggers(partial, all));
    if first.is_empty() {
        first = if choice == Triggers::Small { of_any.clone() } else { of_whole.clone() };
    }
    first.extend(with_skolem.iter().filter(|part| part.vars == all && part.is_whole).map(alone));
    let mut second: Vec<Trigger> = covering.iter().map(alone).collect();
    second.extend(of_whole.into_iter().filter(|trigger| !trigger.iter().any(Pattern::is_guess)));
    let mut third: Vec<Trigger> = plain
        .iter()
        .filter(|part| (all & !part.vars).count_ones() == 1)
        .take(MOST_MULTI)
        .map(|part| completed(vec![part.pattern], all & !part.vars))
        .collect();
    third.extend(of_any);
    third.extend((solvable != 0).then(|| completed(Vec::new(), every & !solvable)));
    third.push(completed(Vec::new(), every));
    second.retain(|trigger| !first.contains(trigger));
    third.retain(|trigger| !first.contains(trigger) && !second.contains(trigger));
    [first, second, third]
}

/// The one trigger of a clause that defines `symbol`: its smallest term with that symbol.
pub(super) fn of_definition(bank: &Bank, literals: &[Literal], symbol: Symbol) -> Option<[Vec<Trigger>; TIERS]> {
    let mut open: Vec<Term> = literals.iter().map(|literal| literal.atom).collect();
    let mut found = Vec::new();
    while let Some(term) = open.pop() {
        found.extend(matches!(bank.view(term), View::App(head, _) if head == symbol).then_some(term));
        open.extend(bank.args(term));
    }
    Some([
        vec![vec![Pattern::Term(found.into_iter().min_by_key(|&term| (bank.size(term), term))?)]],
        Vec::new(),
        Vec::new(),
    ])
}

/// `trigger` with a guess for each of `vars`.
fn completed(mut trigger: Trigger, vars: u64) -> Trigger {
    trigger.extend((0..u64::BITS).filter(|var| vars >> var & 1 == 1).map(Pattern::Any));
    trigger
}

/// Triggers of several patterns, each grown from another of the best parts.
fn multi_triggers(mut parts: Vec<&Part>, all: u64) -> Vec<Trigger> {
    parts.sort_by_key(|part| Reverse((part.symbols, part.vars.count_ones())));
    let mut triggers: Vec<Trigger> = Vec::new();
    for first in 0..parts.len().clamp(1, 2 * MOST_MULTI) {
        let (mut trigger, mut bound) = (Vec::new(), 0);
        let mut next = parts.get(first);
        while let Some(part) = next {
            trigger.push(part.pattern);
            bound |= part.vars;
            let useful = parts.iter().filter(|part| part.vars & !bound != 0);
            next = useful.min_by_key(|part| (part.vars & bound == 0, Reverse((part.vars & !bound).count_ones())));
        }
        let trigger = completed(trigger, all & !bound);
        let is_known = |known: &Trigger| known.iter().all(|pattern| trigger.contains(pattern));
        if triggers.len() < MOST_MULTI && !triggers.iter().any(is_known) {
            triggers.push(trigger);
        }
    }
    triggers
}

struct Parts<'a> {
    bank: &'a Bank,
    input: &'a Input,
    numbers: Option<(&'a Numbers, &'a [u32])>,
    found: Vec<Part>,
}

impl Parts<'_> {
    /// The triggers of one pattern that `choice` prefers among `single`.
    fn preferred<'p>(&self, single: Vec<&'p Part>, choice: Triggers) -> Vec<&'p Part> {
        let filter_if_any =
            |parts: Vec<&'p Part>, test: &dyn Fn(&Part) -> bool| match parts.iter().any(|part| test(part)) {
                true => parts.into_iter().filter(|part| test(part)).collect(),
                false => parts,
            };
        let single = filter_if_any(single, &|part| !self.is_looping(part));
        let terms: Vec<Term> = single.iter().map(|part| part.term).collect();
        let most = single.iter().map(|part| part.symbols).max();
        filter_if_any(single, &|part| match choice {
            Triggers::Small => !terms.iter().any(|&other| other != part.term && contains(self.bank, part.term, other)),
            Triggers::Specific => Some(part.symbols) == most,
            Triggers::Whole | Triggers::All => part.is_whole,
        })
    }

    /// A matching loop: with both `f(x)` and `f(g(x))` in the clause, each instance would trigger the next. But of
    /// `f(x)` and `f(x − 1)` it is the second that loops, since matching solves for `x`, and recursion goes downward.
    fn is_looping(&self, part: &Part) -> bool {
        self.found.iter().any(|other| match other.symbols.cmp(&part.symbols) {
            Ordering::Greater => generalizes(self.bank, part.term, other.term) && !self.descends(other.term),
            Ordering::Less => self.descends(part.term) && generalizes(self.bank, other.term, part.term),
            Ordering::Equal => false,
        })
    }

    /// Whether an argument of `term` takes a positive numeral from something.
    fn descends(&self, term: Term) -> bool {
        let Some((numbers, _)) = self.numbers else { return false };
        let sign = |term| Some(numbers.polynomial(term)?.as_number()?.signum());
        self.bank.args(term).iter().any(|&arg| match (numbers.operation(self.bank, arg), self.bank.args(arg)) {
            _ if self.bank.is_ground(arg) => false,
            (Some(Operation::Subtract | Operation::Monus), &[_, b]) => sign(b) == Some(Rational::ONE),
            (Some(Operation::Add), operands) => operands.iter().any(|&it| sign(it) == Some(Rational::NEG_ONE)),
            _ => false,
        })
    }

    /// Adds the parts of `literal`, and gives its variables.
    fn add_literal(&mut self, Literal { positive, atom }: Literal) -> u64 {
        let is_var = |term| matches!(self.bank.view(term), View::Var(_));
        let pattern = match self.bank.sides(atom) {
            _ if self.numbers.is_some_and(|(it, sorts)| it.comparison(self.bank, atom, sorts).is_some()) => None,
            None => Some(Pattern::Atom(atom, !positive)),
            Some((left, right)) => {
                (positive && (is_var(left) || is_var(right))).then_some(Pattern::Unequal(left, right))
            }
        };
        self.add(atom, pattern, true).0
    }

    /// Adds `term` and its subterms. Gives its variables, the number of its other symbols, and whether it has a Skolem symbol.
    fn add(&mut self, term: Term, pattern: Option<Pattern>, is_whole: bool) -> (u64, usize, bool) {
        let (symbol, args) = match self.bank.view(term) {
            _ if self.bank.is_ground(term) => return (0, self.bank.size(term), false),
            View::Var(var) => return (1 << var, 0, false),
            View::App(symbol, args) => (symbol, args),
        };
        let role = self.input.hint(symbol.index()).role;
        let (mut vars, mut symbols, mut has_skolem) = (0, 1, role == Role::Skolem);
        let is_linear = self.numbers.is_some_and(|(numbers, _)| numbers.is_linear(self.bank, term));
        for &arg in args {
            let inner =
                self.add(arg, Some(Pattern::Term(arg)), self.bank.sides(term).is_some() || is_linear && is_whole);
            (vars, symbols, has_skolem) = (vars | inner.0, symbols + inner.1, has_skolem || inner.2);
        }
        if let Some(pattern) = pattern
            && role != Role::Type
            && !is_linear
            && self.bank.size(term) <= LARGEST
        {
            match self.found.iter_mut().find(|part| part.pattern == pattern) {
                Some(known) => known.is_whole |= is_whole,
                None => self.found.push(Part { pattern, term, vars, symbols, has_skolem, is_whole }),
            }
        }
        (vars, symbols, has_skolem)
    }
}

pub(super) fn contains(bank: &Bank, term: Term, part: Term) -> bool {
    term == part || bank.args(term).iter().any(|&arg| contains(bank, arg, part))
}

/// Whether `special` has the symbols of `general`, at the same places.
fn generalizes(bank: &Bank, general: Term, special: Term) -> bool {
    match (bank.view(general), bank.view(special)) {
        (View::Var(_), _) => true,
        (View::App(f, xs), View::App(g, ys)) => f == g && xs.iter().zip(ys).all(|(&x, &y)| generalizes(bank, x, y)),
        (View::App(..), View::Var(_)) => false,
    }
}
