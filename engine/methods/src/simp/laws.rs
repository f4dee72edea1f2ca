//! Laws of propositional logic, written as text and proved by truth table when first used.

use std::iter::Peekable;
use std::sync::OnceLock;

use planish_hol::{Builtin, Error, Form, Lemma, Logic, Term, TermKind, TermSubst, Theorem, Type, TypeSubst, Var};

use super::evaluate::{evaluate, value};

const VARIABLES: [&str; 3] = ["p", "q", "r"];

/// An equivalence over [`VARIABLES`], with parentheses around each inner binary formula.
pub(super) struct Law {
    text: &'static str,
    formula: OnceLock<Result<Term, Error>>,
    theorem: OnceLock<Result<Theorem, Error>>,
}

/// The laws that simplify a formula, from left to right.
static SIMPLIFICATIONS: [Law; 27] = [
    Law::new("¬T = F"),
    Law::new("¬F = T"),
    Law::new("¬¬p = p"),
    Law::new("¬(p ∨ q) = (¬p ∧ ¬q)"),
    Law::new("¬(p ∧ q) = (p ⟶ ¬q)"),
    Law::new("¬(p ⟶ q) = (p ∧ ¬q)"),
    Law::new("(T ∧ p) = p"),
    Law::new("(p ∧ T) = p"),
    Law::new("(F ∧ p) = F"),
    Law::new("(p ∧ F) = F"),
    Law::new("((p ∧ q) ∧ r) = (p ∧ (q ∧ r))"),
    Law::new("(T ∨ p) = T"),
    Law::new("(p ∨ T) = T"),
    Law::new("(F ∨ p) = p"),
    Law::new("(p ∨ F) = p"),
    Law::new("((p ∨ q) ∨ r) = (p ∨ (q ∨ r))"),
    Law::new("(T ⟶ p) = p"),
    Law::new("(F ⟶ p) = T"),
    Law::new("(p ⟶ T) = T"),
    Law::new("(p ⟶ F) = ¬p"),
    Law::new("(T = p) = p"),
    Law::new("(p = T) = p"),
    Law::new("(F = p) = ¬p"),
    Law::new("(p = F) = ¬p"),
    Law::new("(¬p = ¬q) = (p = q)"),
    Law::new("(p = ¬p) = F"),
    Law::new("(¬p = p) = F"),
];

/// `⊢ formula = u` by the first simplification that fits.
pub(super) fn simplify(logic: &Logic, formula: &Term) -> Result<Option<Theorem>, Error> {
    SIMPLIFICATIONS.iter().find_map(|law| law.at(logic, formula).transpose()).transpose()
}

impl Law {
    pub(super) const fn new(text: &'static str) -> Self {
        Self { text, formula: OnceLock::new(), theorem: OnceLock::new() }
    }

    /// The right side, from a `premise` that has the form of the left.
    pub(super) fn on(&self, logic: &Logic, premise: &Theorem) -> Result<Theorem, Error> {
        let instance =
            self.at(logic, premise.conclusion())?.ok_or(Error::rule(self.text, "the premise does not fit"))?;
        logic.eq_mp(&instance, premise)
    }

    /// The instance whose left side is `term`, if there is one.
    pub(super) fn at(&self, logic: &Logic, term: &Term) -> Result<Option<Theorem>, Error> {
        let (formula, mut values) = (self.formula()?, TermSubst::default());
        if !matches!(formula.form(), Form::Eq(left, _) if bind(left, term, &mut values)) {
            return Ok(None);
        }
        let theorem = self.theorem.get_or_init(|| truth_table(&Logic::new(true), formula, &formula.free_vars(), &[]));
        logic.subst(&TypeSubst::default(), &values, theorem.as_ref().map_err(Error::clone)?).map(Some)
    }

    fn formula(&self) -> Result<&Term, Error> {
        let read = || formula(&mut self.text.chars().filter(|c| *c != ' ').peekable());
        self.formula.get_or_init(read).as_ref().map_err(Error::clone)
    }
}

fn truth_table(logic: &Logic, formula: &Term, open: &[Var], known: &[Theorem]) -> Result<Theorem, Error> {
    if value(formula, known) == Some(true) {
        return evaluate(logic, formula, known);
    }
    let (var, open) = open.split_first().ok_or(Error::rule("law", "the formula is no tautology"))?;
    let case = |literal: &Term| truth_table(logic, formula, open, &[known, &[logic.assume(literal)?]].concat());
    let p = var.term();
    logic.or_elim(&logic.lemma(Lemma::ExcludedMiddle, &[&p])?, &case(&p)?, &case(&p.negated()?)?)
}

fn bind(form: &Term, term: &Term, values: &mut TermSubst) -> bool {
    match (form.kind(), term.kind()) {
        (TermKind::Free(var), _) => match values.get(var) {
            Some(known) => known == term,
            None => values.insert(var.clone(), term.clone()).is_ok(),
        },
        (TermKind::App(f, x), TermKind::App(g, y)) => bind(f, g, values) && bind(x, y, values),
        _ => form == term,
    }
}

fn formula(text: &mut Peekable<impl Iterator<Item = char>>) -> Result<Term, Error> {
    let left = operand(text)?;
    let connective = match text.next() {
        Some('∧') => Term::and,
        Some('∨') => Term::or,
        Some('⟶') => Term::implies,
        Some('=') => Term::equals,
        _ => return Ok(left),
    };
    let right = operand(text)?;
    text.next_if_eq(&')');
    connective(left, right)
}

fn operand(text: &mut Peekable<impl Iterator<Item = char>>) -> Result<Term, Error> {
    match text.next().ok_or(malformed())? {
        '(' => formula(text),
        '¬' => operand(text)?.negated(),
        'T' => Builtin::True.term(),
        'F' => Builtin::False.term(),
        letter => {
            let name = VARIABLES.into_iter().find(|name| name.starts_with(letter)).ok_or(malformed())?;
            Ok(Var::new(name, Type::BOOL).term())
        }
    }
}

fn malformed() -> Error {
    Error::rule("law", "the text is malformed")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_simplification_is_proved_as_stated() {
        let prove = |law: &Law| law.at(&Logic::default(), law.formula().unwrap().spine().1[0]);
        for law in &SIMPLIFICATIONS {
            assert_eq!(prove(law).unwrap().unwrap().conclusion(), law.formula().unwrap(), "{}", law.text);
        }
        assert!(prove(&Law::new("(p ∨ q) = p")).is_err());
    }
}
