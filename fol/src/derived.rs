//! Rules that are made of the six, and so need no trust.

use crate::{Bank, Literal, Proof, RuleError, Step, Term};

impl Proof {
    /// Whether the clause of `step` has `literal`.
    pub fn contains(&self, step: Step, literal: Literal) -> bool {
        self.clause(step).binary_search(&literal).is_ok()
    }

    /// ```text
    ///  C ∨ L    ¬L ∨ D
    /// ───────────────── cut L
    ///       C ∨ D
    /// ```
    pub fn cut(&mut self, literal: Literal, with: Step, against: Step) -> Result<Step, RuleError> {
        let (positive, negative) = if literal.positive { (with, against) } else { (against, with) };
        self.resolve(literal.atom, positive, negative)
    }

    /// ```text
    /// ─────────────── symmetry s t
    ///  s ≠ t ∨ t = s
    /// ```
    pub fn symmetry(&mut self, bank: &mut Bank, left: Term, right: Term) -> Result<Step, RuleError> {
        self.congruence(bank, left, vec![0], right)
    }

    /// ```text
    /// ───────────────────── congruence
    ///  s ≠ t ∨ u[s] = u[t]
    /// ```
    /// `path` leads to `s` in the equation `term = term`, so its first index says which side gets `t`.
    pub fn congruence(
        &mut self,
        bank: &mut Bank,
        term: Term,
        path: Vec<usize>,
        replacement: Term,
    ) -> Result<Step, RuleError> {
        let refl = self.refl(bank, term)?;
        let atom = bank.equation(term, term);
        let equality = self.equality(bank, Literal { positive: true, atom }, path, replacement)?;
        self.resolve(atom, refl, equality)
    }

    /// ```text
    ///  C ∨ s = t        C ∨ s ≠ t
    /// ───────────      ─────────── flip
    ///  C ∨ t = s        C ∨ t ≠ s
    /// ```
    pub fn flip(&mut self, bank: &mut Bank, literal: Literal, premise: Step) -> Result<Step, RuleError> {
        let (left, right) = bank.sides(literal.atom).ok_or(RuleError::NotAnEquation)?;
        if left == right {
            return Ok(premise);
        }
        let (from, to) = if literal.positive { (left, right) } else { (right, left) };
        let symmetry = self.symmetry(bank, from, to)?;
        self.cut(literal, premise, symmetry)
    }

    /// ```text
    ///  C ∨ s = t    L[s]ₚ ∨ D
    /// ──────────────────────── rewrite
    ///      C ∨ L[t]ₚ ∨ D
    /// ```
    /// `equation` is the first premise, and may have `t = s` instead, at no extra cost. `target` is `L[s]ₚ` with the
    /// second premise. Where literals coincide, the conclusion can be a subset of the one shown.
    pub fn rewrite(
        &mut self,
        bank: &mut Bank,
        equation: Step,
        target: (Literal, Step),
        path: Vec<usize>,
        replacement: Term,
    ) -> Result<Step, RuleError> {
        let (literal, premise) = target;
        let old = bank.subterm(literal.atom, &path).ok_or(RuleError::BadPath)?;
        let forward = bank.equation(old, replacement);
        let (atom, equality) = if self.contains(equation, Literal { positive: true, atom: forward }) {
            (forward, self.equality(bank, literal, path, replacement)?)
        } else {
            // Rewriting ¬L[t] to ¬L[s] is the same implication, with the condition t = s.
            let atom = bank.replace(literal.atom, &path, replacement).ok_or(RuleError::BadPath)?;
            let contrapositive = Literal { positive: !literal.positive, atom };
            (bank.equation(replacement, old), self.equality(bank, contrapositive, path, old)?)
        };
        let implication = self.resolve(atom, equation, equality)?;
        if self.contains(implication, literal.negated()) {
            self.cut(literal, premise, implication)
        } else {
            Ok(implication)
        }
    }
}
