//! Deletes equations that follow from associativity and commutativity alone.
//!
//! The permutations of three variables are kept: ordered rewriting with them sorts every ground sum. An operator may
//! have further arguments before its two operands, such as types.

use crate::clause::Lit;
use crate::terms::{Term, Terms, mix};

#[derive(Default)]
pub(crate) struct AcSymbols {
    commutative: Vec<u32>,
    associative: Vec<u32>,
    both: Vec<u32>,
    /// Whether a clause was deleted. Sums are compared by hash, so saturation then proves nothing.
    pub was_used: bool,
}

/// The leading arguments and the two operands.
fn operands(terms: &Terms, term: Term, head: u32) -> Option<(&[Term], Term, Term)> {
    match terms.args(term) {
        [leading @ .., left, right] if terms[term].head == head => Some((leading, *left, *right)),
        _ => None,
    }
}

fn are_distinct_vars(terms: &Terms, leading: &[Term], vars: &[Term]) -> bool {
    let all = || leading.iter().chain(vars);
    all().all(|&var| terms[var].is_var && all().filter(|&&other| other == var).count() == 1)
}

fn is_commutativity(terms: &Terms, lit: Lit, head: u32) -> Option<bool> {
    let (leading, x, y) = operands(terms, lit.left, head)?;
    Some(operands(terms, lit.right, head)? == (leading, y, x) && are_distinct_vars(terms, leading, &[x, y]))
}

/// Given commutativity, any equation that regroups three variables amounts to associativity.
fn is_regrouping(terms: &Terms, lit: Lit, head: u32) -> Option<bool> {
    let grouping = |term| {
        let (leading, left, right) = operands(terms, term, head)?;
        let (alone, pair) = if terms[left].is_var { (left, right) } else { (right, left) };
        let (inner, y, z) = operands(terms, pair, head)?;
        let mut vars = [alone, y, z];
        vars.sort_unstable();
        (inner == leading && are_distinct_vars(terms, leading, &vars)).then_some((alone, (leading, vars)))
    };
    let (left, right) = (grouping(lit.left)?, grouping(lit.right)?);
    Some(left.0 != right.0 && left.1 == right.1)
}

impl AcSymbols {
    /// Looks at an active unit clause.
    pub(crate) fn observe(&mut self, terms: &Terms, lit: Lit) {
        let head = terms[lit.left].head;
        if !lit.positive || self.both.contains(&head) {
            return;
        } else if is_commutativity(terms, lit, head) == Some(true) {
            self.commutative.push(head);
        } else if is_regrouping(terms, lit, head) == Some(true) {
            self.associative.push(head);
        } else {
            return;
        }
        if self.commutative.contains(&head) && self.associative.contains(&head) {
            self.both.push(head);
        }
    }

    pub(crate) fn is_tautology(&mut self, terms: &Terms, lits: &[Lit]) -> bool {
        let follows = |lit: &Lit| {
            let (left, right) = (&terms[lit.left], &terms[lit.right]);
            lit.positive
                && (left.head, left.size, left.vars) == (right.head, right.size, right.vars)
                && self.hash(terms, lit.left) == self.hash(terms, lit.right)
                && (lits.len() > 1 || !self.is_small_sum(terms, lit.left))
        };
        let found = !self.both.is_empty() && lits.iter().any(follows);
        self.was_used |= found;
        found
    }

    /// Whether `term` is a sum of at most three variables.
    fn is_small_sum(&self, terms: &Terms, term: Term) -> bool {
        let node = &terms[term];
        let symbols = node.size - u32::from(node.occurrences);
        self.both.contains(&node.head)
            && symbols <= 2
            && terms.args(term).iter().all(|&arg| terms[arg].is_var || terms[arg].head == node.head)
    }

    /// The same for terms that are equal modulo associativity and commutativity.
    fn hash(&self, terms: &Terms, term: Term) -> u64 {
        terms.tick(12);
        let node = &terms[term];
        let combine = |hash: u64, part: u64| mix(mix(hash, (part >> 32) as u32), part as u32);
        let start = mix(u64::from(node.is_var), node.head);
        let sequence = |args: &[Term]| args.iter().fold(start, |hash, &arg| combine(hash, self.hash(terms, arg)));
        match operands(terms, term, node.head) {
            Some((leading, ..)) if self.both.contains(&node.head) => {
                combine(sequence(leading), self.sum(terms, term, node.head, leading))
            }
            _ => sequence(terms.args(term)),
        }
    }

    fn sum(&self, terms: &Terms, term: Term, head: u32, leading: &[Term]) -> u64 {
        match operands(terms, term, head) {
            Some((inner, left, right)) if inner == leading => {
                self.sum(terms, left, head, leading).wrapping_add(self.sum(terms, right, head, leading))
            }
            _ => {
                let hash = self.hash(terms, term);
                mix(hash ^ hash >> 29, 0)
            }
        }
    }
}
