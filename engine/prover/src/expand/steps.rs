//! Kernel steps on literals whose equations may be either way round. Each step is replayed in higher-order logic
//! later, so an equation is only turned when two of them have to meet.

use planish_budget::Budget;
use planish_fol::{Bank, Literal, Proof, RuleError, Step, Subst, Term, View};
use rustc_hash::FxHashMap;

use crate::Error;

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

    /// The form in which `step` has the literal, if it does. Where it has both forms, `step` moves on to have only one.
    fn find(&mut self, step: &mut Step, straight: Literal) -> Result<Option<Literal>, Error> {
        let atom = self.bank.sides(straight.atom).map_or(straight.atom, |(s, t)| self.bank.equation(t, s));
        let turned = Literal { atom, ..straight };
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
    pub(super) fn cut(&mut self, lit: Literal, mut step: Step, mut other: Step) -> Result<Step, Error> {
        self.poll()?;
        let Some(literal) = self.find(&mut step, lit)? else { return Ok(step) };
        let Some(opposite) = self.find(&mut other, lit.negated())? else { return Ok(other) };
        if opposite.atom != literal.atom {
            other = self.proof.flip(self.bank, opposite, other)?;
        }
        Ok(self.proof.cut(literal, step, other)?)
    }

    /// Puts `new` at a position of `lit`, in `step` and in `lit` itself, by an equation that `equation` has.
    pub(super) fn rewrite(
        &mut self,
        mut step: Step,
        lit: &mut Literal,
        mut path: Vec<usize>,
        new: Term,
        mut equation: Step,
    ) -> Result<Step, Error> {
        self.poll()?;
        let before = *lit;
        let old = self.bank.subterm(lit.atom, &path).ok_or(RuleError::BadPath)?;
        lit.atom = self.bank.replace(lit.atom, &path, new).ok_or(RuleError::BadPath)?;
        let Some(literal) = self.find(&mut step, before)? else { return Ok(step) };
        let atom = self.bank.equation(old, new);
        if self.find(&mut equation, Literal { positive: true, atom })?.is_none() {
            return Ok(equation);
        }
        if let Some(side) = path.first_mut().filter(|_| literal != before) {
            *side = 1 - *side;
        }
        Ok(self.proof.rewrite(self.bank, equation, (literal, step), path, new)?)
    }

    /// Replaces `lit`, which is `s = t`, by `t ≠ new ∨ s = new`.
    pub(super) fn factor_equation(&mut self, mut step: Step, lit: Literal, new: Term) -> Result<Step, Error> {
        let changes = self.bank.args(lit.atom).last() != Some(&new);
        let Some(literal) = self.find(&mut step, lit)?.filter(|_| changes) else { return Ok(step) };
        let equality = self.proof.equality(self.bank, literal, vec![usize::from(literal == lit)], new)?;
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

    /// The paths to `part` in `atom`, other than as the atom itself.
    pub(super) fn occurrences(&self, atom: Term, part: Term) -> Vec<Vec<usize>> {
        let (mut found, mut pending) = (Vec::new(), vec![(atom, 0)]);
        while let Some((term, at)) = pending.pop() {
            if term == part && at > 0 {
                found.extend(self.path(atom, at));
            } else {
                let mut next = at + 1;
                for &arg in self.bank.args(term) {
                    pending.push((arg, next));
                    next += self.bank.size(arg);
                }
            }
        }
        found
    }
}
