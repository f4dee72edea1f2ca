//! Laws of propositional logic, written as text and proved by truth table when first used.

use std::iter::Peekable;
use std::sync::OnceLock;

use planish_hol::{Builtin, Error, Form, Lemma, Logic, Term, TermKind, TermSubst, Theorem, Type, TypeSubst, Var};

use super::evaluate::{evaluate, value};

const VARIABLES: [&str; 4] = ["p", "q", "r", "s"];

/// `premises ⊢ conclusion` over [`VARIABLES`], with parentheses around each inner binary formula.
pub(super) struct Law {
    text: &'static str,
    /// The premises, then the conclusion.
    formulas: OnceLock<Result<Vec<Term>, Error>>,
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
    for law in &SIMPLIFICATIONS {
        let mut values = TermSubst::default();
        if let [equation] = law.formulas()?
            && let Form::Eq(left, _) = equation.form()
            && bind(left, formula, &mut values)
        {
            return law.instance(logic, &values).map(Some);
        }
    }
    Ok(None)
}

impl Law {
    pub(super) const fn new(text: &'static str) -> Self {
        Self { text, formulas: OnceLock::new(), theorem: OnceLock::new() }
    }

    /// The conclusion from `premises`, if they have the form of the law's.
    pub(super) fn try_on(&self, logic: &Logic, premises: &[&Theorem]) -> Result<Option<Theorem>, Error> {
        let mut values = TermSubst::default();
        if !self.formulas()?.iter().zip(premises).all(|(form, premise)| bind(form, premise.conclusion(), &mut values)) {
            return Ok(None);
        }
        let instance = self.instance(logic, &values)?;
        Ok(Some(premises.iter().fold(instance, |theorem, premise| logic.prove_hyp(premise, &theorem))))
    }

    /// The conclusion from `premises`.
    pub(super) fn on(&self, logic: &Logic, premises: &[&Theorem]) -> Result<Theorem, Error> {
        self.try_on(logic, premises)?.ok_or(Error::rule(self.text, "the premises do not fit"))
    }

    fn instance(&self, logic: &Logic, values: &TermSubst) -> Result<Theorem, Error> {
        let theorem = self.theorem.get_or_init(|| self.prove()).as_ref().map_err(Error::clone)?;
        logic.subst(&TypeSubst::default(), values, theorem)
    }

    fn formulas(&self) -> Result<&[Term], Error> {
        let read = |text: &str| formula(&mut text.chars().filter(|c| *c != ' ').peekable());
        self.formulas.get_or_init(|| self.text.split([',', '⊢']).map(read).collect()).as_deref().map_err(Error::clone)
    }

    fn prove(&self) -> Result<Theorem, Error> {
        let logic = Logic::new(true);
        let (conclusion, premises) = self.formulas()?.split_last().ok_or(malformed())?;
        let whole = premises.iter().try_rfold(conclusion.clone(), |rest, first| Term::implies(first.clone(), rest))?;
        let theorem = truth_table(&logic, &whole, &whole.free_vars(), &[])?;
        premises.iter().try_fold(theorem, |theorem, premise| logic.modus_ponens(&theorem, &logic.assume(premise)?))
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
        for law in &SIMPLIFICATIONS {
            assert_eq!(law.prove().unwrap().conclusion(), &law.formulas().unwrap()[0], "{}", law.text);
        }
        assert!(Law::new("p ∨ q ⊢ p").prove().is_err());
    }
}
