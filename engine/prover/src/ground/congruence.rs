//! Congruence closure that explains a conflict by a six-rule lemma.

use planish_budget::deep;
use planish_fol::{Bank, Literal, Proof, RuleError, Step, Symbol, Term, View};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// The most lemmas against one model.
const MOST_LEMMAS: usize = 32;

pub(super) type Arguments = SmallVec<[Term; 4]>;

/// Why two terms were joined.
#[derive(Clone, Copy)]
enum Reason {
    Equation(Term),
    Congruence,
}

#[derive(Default)]
pub(super) struct Closure {
    /// By its index, the representative of each term that is not its own.
    roots: Vec<Option<Term>>,
    /// By representative, the other terms of its class, and the terms with an argument in it.
    members: FxHashMap<Term, Vec<Term>>,
    users: FxHashMap<Term, Vec<Term>>,
    /// A term for each symbol with representatives as arguments.
    signatures: FxHashMap<(Symbol, Arguments), Term>,
    /// A spanning tree of each class, as edges toward its top.
    edges: FxHashMap<Term, (Term, Reason)>,
    proved: FxHashMap<(Term, Term), Step>,
    /// All terms, in no order.
    pub terms: Vec<Term>,
    pub ticks: u64,
}

impl Closure {
    /// The closure of the true equations of `model`, over its terms and `others`. Atoms other than equations count as terms.
    pub(super) fn new(bank: &Bank, model: &[Literal], others: &[Term]) -> Self {
        let (mut closure, mut pending, mut stack) = (Self::default(), Vec::new(), others.to_vec());
        for literal in model {
            match bank.sides(literal.atom) {
                Some((left, right)) => {
                    stack.extend([left, right]);
                    pending.extend(literal.positive.then_some((left, right, Reason::Equation(literal.atom))));
                }
                None => stack.push(literal.atom),
            }
        }
        let count = stack.iter().map(|term| term.index() + 1).max().unwrap_or(0);
        let mut seen = vec![false; count];
        (closure.roots, closure.ticks) = (vec![None; count], count as u64 / 4);
        while let Some(term) = stack.pop() {
            closure.ticks += 60;
            if let View::App(symbol, args) = bank.view(term)
                && !std::mem::replace(&mut seen[term.index()], true)
            {
                args.iter().for_each(|&arg| closure.users.entry(arg).or_default().push(term));
                closure.signatures.insert((symbol, args.into()), term);
                closure.terms.push(term);
                stack.extend(args);
            }
        }
        while let Some((a, b, reason)) = pending.pop() {
            closure.join(bank, a, b, reason, &mut pending);
        }
        closure
    }

    pub(super) fn root(&self, term: Term) -> Term {
        self.roots.get(term.index()).copied().flatten().unwrap_or(term)
    }

    /// The representative of `symbol` applied to these representatives, if there is such a term.
    pub(super) fn class(&self, symbol: Symbol, args: Arguments) -> Option<Term> {
        self.signatures.get(&(symbol, args)).map(|&term| self.root(term))
    }

    fn join(&mut self, bank: &Bank, a: Term, b: Term, reason: Reason, pending: &mut Vec<(Term, Term, Reason)>) {
        let size = |term| self.members.get(&self.root(term)).map_or(0, Vec::len);
        let (small, large) = if size(a) <= size(b) { (a, b) } else { (b, a) };
        let (old, new) = (self.root(small), self.root(large));
        if old == new {
            return;
        }
        // Turning the edges above `small` around makes it the top of its tree.
        let (mut term, mut edge) = (small, (large, reason));
        while let Some((above, reason)) = self.edges.insert(term, edge) {
            (term, edge) = (above, (term, reason));
        }
        let mut moved = self.members.remove(&old).unwrap_or_default();
        moved.push(old);
        moved.iter().for_each(|member| self.roots[member.index()] = Some(new));
        let users = self.users.remove(&old).unwrap_or_default();
        self.ticks += 60 * (moved.len() + users.len()) as u64;
        self.members.entry(new).or_default().extend(moved);
        for &user in &users {
            let View::App(symbol, args) = bank.view(user) else { continue };
            let signature = (symbol, args.iter().map(|&arg| self.root(arg)).collect());
            pending.push((user, *self.signatures.entry(signature).or_insert(user), Reason::Congruence));
        }
        self.users.entry(new).or_default().extend(users);
    }

    /// Lemmas that are false in `model`; none if it respects equality.
    pub(super) fn conflicts(
        &mut self,
        bank: &mut Bank,
        proof: &mut Proof,
        model: &[Literal],
    ) -> Result<Vec<Step>, RuleError> {
        let mut lemmas = Vec::new();
        let true_atoms = model.iter().filter(|literal| literal.positive);
        let holds: FxHashMap<Term, Term> = true_atoms.map(|literal| (self.root(literal.atom), literal.atom)).collect();
        for literal in model.iter().filter(|literal| !literal.positive) {
            if let Some((left, right)) = bank.sides(literal.atom) {
                if self.root(left) == self.root(right) {
                    lemmas.push(self.equal(bank, proof, left, right)?);
                }
            } else if let Some(&atom) = holds.get(&self.root(literal.atom)) {
                let assumed = proof.assume(bank, atom)?;
                lemmas.push(self.replace_arguments(bank, proof, (atom, assumed), &[], literal.atom)?);
            }
            if lemmas.len() == MOST_LEMMAS {
                break;
            }
        }
        Ok(lemmas)
    }

    /// `a = b`, or else one of the true equations is false.
    fn equal(&mut self, bank: &mut Bank, proof: &mut Proof, a: Term, b: Term) -> Result<Step, RuleError> {
        if let Some(&step) = self.proved.get(&(a, b)) {
            return Ok(step);
        }
        let (mut step, mut reached) = (proof.refl(bank, a)?, a);
        for (next, reason) in self.path(a, b) {
            self.ticks += 500;
            let so_far = bank.equation(a, reached);
            step = match reason {
                Reason::Equation(atom) => {
                    let assumed = proof.assume(bank, atom)?;
                    proof.rewrite(bank, assumed, (Literal { positive: true, atom: so_far }, step), vec![1], next)?
                }
                Reason::Congruence => self.replace_arguments(bank, proof, (so_far, step), &[1], next)?,
            };
            reached = next;
        }
        self.proved.insert((a, b), step);
        Ok(step)
    }

    /// Rewrites the term at `place` in a proved atom to the congruent `target`.
    fn replace_arguments(
        &mut self,
        bank: &mut Bank,
        proof: &mut Proof,
        (mut atom, mut step): (Term, Step),
        place: &[usize],
        target: Term,
    ) -> Result<Step, RuleError> {
        let View::App(_, wanted) = bank.view(target) else { return Err(RuleError::BadPath) };
        let wanted = wanted.to_vec();
        for (index, new) in wanted.into_iter().enumerate() {
            let path = [place, &[index]].concat();
            let old = bank.subterm(atom, &path).ok_or(RuleError::BadPath)?;
            if old != new {
                let equation = deep(|| self.equal(bank, proof, old, new))?;
                step = proof.rewrite(bank, equation, (Literal { positive: true, atom }, step), path.clone(), new)?;
                atom = bank.replace(atom, &path, new).ok_or(RuleError::BadPath)?;
            }
        }
        Ok(step)
    }

    /// The terms after `a` on the way to `b` in their tree, each with the reason for the step to it.
    fn path(&self, a: Term, b: Term) -> Vec<(Term, Reason)> {
        let upward = |start: Term| {
            let edge = |term: Term| self.edges.get(&term).map(|&(above, reason)| (term, above, reason));
            std::iter::successors(edge(start), |&(_, above, _)| edge(above)).collect::<Vec<_>>()
        };
        let (mut up, mut down) = (upward(a), upward(b));
        while up.last().zip(down.last()).is_some_and(|(x, y)| x.0 == y.0) {
            up.pop();
            down.pop();
        }
        let down = down.into_iter().rev().map(|(term, _, reason)| (term, reason));
        up.into_iter().map(|(_, above, reason)| (above, reason)).chain(down).collect()
    }
}
