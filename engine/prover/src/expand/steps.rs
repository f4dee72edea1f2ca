//! Kernel steps on literals whose equations may be either way round. Each step is replayed in higher-order logic
//! later, so an equation is only turned when two of them have to meet.

use planish_budget::Budget;
use planish_fol::{Bank, Literal, Proof, RuleError, Step, Subst, Term, View};
use rustc_hash::FxHashMap;

use crate::Error;

/// A literal up to symmetry. An atom that is no equation has only a left side.
#[derive(Clone, Copy)]
pub(super) struct Sides {
    pub positive: bool,
    pub left: Term,
    pub right: Option<Term>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
}

pub(super) struct Builder<'a> {
    pub bank: &'a mut Bank,
    pub proof: Proof,
    instances: FxHashMap<(Step, Subst), Step>,
    budget: &'a Budget,
    /// The bytes that the search holds.
    held: usize,
}

impl<'a> Builder<'a> {
    pub(super) fn new(bank: &'a mut Bank, budget: &'a Budget, held: usize) -> Self {
        Self { bank, proof: Proof::default(), instances: FxHashMap::default(), budget, held }
    }

    pub(super) fn poll(&self) -> Result<(), Error> {
        Ok(self.budget.check_memory(self.held + self.bank.memory() + 256 * self.proof.step_count())?)
    }

    pub(super) fn axiom(&mut self, index: usize, clause: &[Literal]) -> Result<Step, Error> {
        Ok(self.proof.axiom(self.bank, index, clause)?)
    }

    pub(super) fn assume(&mut self, lit: Sides) -> Result<Step, Error> {
        let atom = self.literal(lit).atom;
        Ok(self.proof.assume(self.bank, atom)?)
    }

    /// Makes no step for a substitution that changes nothing or was applied to `step` before.
    pub(super) fn subst(&mut self, step: Step, subst: &Subst) -> Result<Step, Error> {
        let key = (step, subst.iter().filter(|&(var, term)| self.bank.view(term) != View::Var(var)).collect::<Subst>());
        if key.1.is_empty() {
            return Ok(step);
        } else if let Some(&known) = self.instances.get(&key) {
            return Ok(known);
        }
        let instance = self.proof.subst(self.bank, key.1.clone(), step)?;
        self.instances.insert(key, instance);
        Ok(instance)
    }

    fn literal(&mut self, lit: Sides) -> Literal {
        Literal {
            positive: lit.positive,
            atom: lit.right.map_or(lit.left, |right| self.bank.equation(lit.left, right)),
        }
    }

    /// The form in which `step` has `lit`, if it does. Where it has both forms, `step` moves on to have only one.
    fn find(&mut self, step: &mut Step, lit: Sides) -> Result<Option<Literal>, Error> {
        let straight = self.literal(lit);
        let turned =
            lit.right.map_or(straight, |right| self.literal(Sides { left: right, right: Some(lit.left), ..lit }));
        Ok(match (self.proof.contains(*step, straight), turned != straight && self.proof.contains(*step, turned)) {
            (true, true) => {
                *step = self.proof.flip(self.bank, turned, *step)?;
                Some(straight)
            }
            (true, false) => Some(straight),
            (false, true) => Some(turned),
            (false, false) => None,
        })
    }

    /// Resolves `lit` in `step` with its negation in `other`.
    pub(super) fn cut(&mut self, lit: Sides, mut step: Step, mut other: Step) -> Result<Step, Error> {
        self.poll()?;
        let Some(literal) = self.find(&mut step, lit)? else { return Ok(step) };
        let Some(opposite) = self.find(&mut other, Sides { positive: !lit.positive, ..lit })? else { return Ok(other) };
        if opposite.atom != literal.atom {
            other = self.proof.flip(self.bank, opposite, other)?;
        }
        Ok(self.proof.cut(literal, step, other)?)
    }

    /// Puts `new` at a position of `lit`, in `step` and in `lit` itself, by an equation that `equation` has.
    pub(super) fn rewrite(
        &mut self,
        mut step: Step,
        lit: &mut Sides,
        (side, path): (Side, &[usize]),
        new: Term,
        mut equation: Step,
    ) -> Result<Step, Error> {
        self.poll()?;
        let before = *lit;
        let changed = match &mut lit.right {
            Some(right) if side == Side::Right => right,
            _ => &mut lit.left,
        };
        let old = self.bank.subterm(*changed, path).ok_or(RuleError::BadPath)?;
        *changed = self.bank.replace(*changed, path, new).ok_or(RuleError::BadPath)?;
        let Some(literal) = self.find(&mut step, before)? else { return Ok(step) };
        if self.find(&mut equation, Sides { positive: true, left: old, right: Some(new) })?.is_none() {
            return Ok(equation);
        }
        let argument = before.right.map(|_| usize::from((side == Side::Left) != (literal == self.literal(before))));
        let path = argument.into_iter().chain(path.iter().copied()).collect();
        Ok(self.proof.rewrite(self.bank, equation, (literal, step), path, new)?)
    }

    /// Replaces `lit`, which is `s = t`, by `t ≠ new ∨ s = new`.
    pub(super) fn factor_equation(&mut self, mut step: Step, lit: Sides, new: Term) -> Result<Step, Error> {
        let Some(literal) = self.find(&mut step, lit)?.filter(|_| lit.right != Some(new)) else { return Ok(step) };
        let path = vec![usize::from(literal == self.literal(lit))];
        let equality = self.proof.equality(self.bank, literal, path, new)?;
        Ok(self.proof.cut(literal, step, equality)?)
    }

    /// Removes every `t ≠ t`.
    pub(super) fn drop_false_literals(&mut self, mut step: Step) -> Result<Step, Error> {
        for literal in self.proof.clause(step).to_vec() {
            if let Some((term, _)) =
                self.bank.sides(literal.atom).filter(|(left, right)| left == right && !literal.positive)
            {
                let refl = self.proof.refl(self.bank, term)?;
                step = self.proof.resolve(literal.atom, refl, step)?;
            }
        }
        Ok(step)
    }

    /// The path to the subterm that has `at` symbols and variables before it in prefix notation.
    pub(super) fn path(&self, mut term: Term, mut at: usize) -> Option<Vec<usize>> {
        let mut path = Vec::new();
        while at > 0 {
            let args = self.bank.args(term);
            at -= 1;
            let argument =
                args.iter().position(|&arg| at.checked_sub(self.bank.size(arg)).map(|rest| at = rest).is_none())?;
            path.push(argument);
            term = args[argument];
        }
        Some(path)
    }

    /// The positions of `part` in `lit`, other than as the atom itself.
    pub(super) fn occurrences(&self, lit: Sides, part: Term) -> Vec<(Side, Vec<usize>)> {
        let mut found = Vec::new();
        for (side, root) in [(Side::Left, lit.left)].into_iter().chain(lit.right.map(|right| (Side::Right, right))) {
            let mut pending = vec![(root, 0)];
            while let Some((term, at)) = pending.pop() {
                if term == part && (at > 0 || lit.right.is_some()) {
                    found.extend(self.path(root, at).map(|path| (side, path)));
                } else {
                    let mut next = at + 1;
                    for &arg in self.bank.args(term) {
                        pending.push((arg, next));
                        next += self.bank.size(arg);
                    }
                }
            }
        }
        found
    }
}
