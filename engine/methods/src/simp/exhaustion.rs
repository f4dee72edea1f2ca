//! Exhaustion rules, which list the constructors of a type, such as `∀n. n = 0 ∨ (∃m. n = Suc m)`.

use planish_hol::{Builtin, Error, Fact, Form, Lemma, Logic, Term, TermSubst, Theorem, TypeKind, TypeSubst, Var};
use planish_typeinf::match_type;

use super::laws::Law;
use super::quantifiers::negate_exists;
use super::rules::open;

static NEGATE: Law = Law::new("(¬p = q) = (p = ¬q)");

/// A theorem about the forms of `var`.
pub(super) struct Exhaustion {
    theorem: Theorem,
    var: Var,
    /// Whether the type has one form only, like pairs. The theorem is then `C t₁ … tₙ = var`.
    pub is_record: bool,
}

impl Exhaustion {
    /// What `fact` says, if it is of this kind.
    pub(super) fn of(logic: &Logic, fact: &Fact) -> Result<Option<Self>, Error> {
        if !matches!(fact.variables()[..], [var] if matches!(var.ty.kind(), TypeKind::App(..))) {
            return Ok(None);
        }
        let (mut theorem, mut vars) = open(logic, fact)?;
        let Some(var) = vars.pop().filter(|var| lists_forms(theorem.conclusion(), var)) else { return Ok(None) };
        while let Form::Exists(predicate) = theorem.conclusion().form() {
            let holds = Term::app(predicate.clone(), Term::binder(Builtin::Select, predicate.clone())?)?;
            let absurd = logic.contradiction(&logic.lemma(Lemma::NotExists, &[predicate])?, &theorem)?;
            theorem = logic.contract(&logic.by_contradiction(&holds, &absurd)?)?;
        }
        if theorem.sides().is_ok_and(|(left, _)| left.as_var() == Some(&var)) {
            theorem = logic.sym(&theorem)?;
        }
        // The parts have smaller types, so splitting them in turn ends.
        let is_smaller = |part: &&Term| part.ty().size() < var.ty.size();
        let is_record = theorem.sides().is_ok_and(|(form, _)| form.spine().1.iter().all(is_smaller));
        let is_cases = matches!(theorem.conclusion().form(), Form::Or(..));
        Ok((is_record || is_cases).then_some(Self { theorem, var, is_record }))
    }

    /// The theorem for `var`, if that has the type.
    pub(super) fn at(&self, logic: &Logic, var: &Var) -> Result<Option<Theorem>, Error> {
        let mut types = TypeSubst::default();
        if !match_type(&self.var.ty, &var.ty, &mut types) {
            return Ok(None);
        }
        let terms = TermSubst::new([(Var::new(self.var.name.clone(), var.ty.clone()), var.term())])?;
        logic.subst(&types, &terms, &self.theorem).map(Some)
    }

    /// For a record, `⊢ (∀x. P x) = (∀ys. P (C ys))` or `⊢ (∃x. P x) = ¬(∀x. ¬ P x)`, if `formula` is such a left side.
    pub(super) fn split(&self, logic: &Logic, formula: &Term) -> Result<Option<Theorem>, Error> {
        let (Form::Forall(predicate) | Form::Exists(predicate)) = formula.form() else { return Ok(None) };
        let var = logic.variable(predicate.domain()?);
        let Some(equation) = self.at(logic, &var)? else { return Ok(None) };
        if let Form::Exists(_) = formula.form() {
            return NEGATE.on(logic, &negate_exists(logic, formula, predicate)?).map(Some);
        }
        let (form, body) = (equation.sides()?.0, predicate.beta(&var.term())?);
        let (constructor, parts) = form.spine();
        let fields: Vec<Var> = parts.iter().map(|part| logic.variable(part.ty())).collect();
        let record = constructor.clone().apply(fields.iter().map(Var::term))?;
        let instance = logic.specialize(&logic.assume(formula)?, &record)?;
        let forward = fields.iter().try_rfold(instance, |theorem, field| logic.generalize(field, &theorem))?;
        let all = logic.assume(forward.conclusion())?;
        let at_parts = parts.iter().try_fold(all, |theorem, part| logic.specialize(&theorem, part))?;
        let at_var = logic.eq_mp(&logic.congruence(at_parts.conclusion(), &body, &equation)?, &at_parts)?;
        logic.deduct_antisym(&logic.restate(&logic.generalize(&var, &at_var)?, formula)?, &forward).map(Some)
    }
}

/// Whether each disjunct of `formula` equates `var` with an application of a constant.
fn lists_forms(formula: &Term, var: &Var) -> bool {
    formula.descend(|| match formula.form() {
        Form::Or(p, q) => lists_forms(p, var) && lists_forms(q, var),
        Form::Exists(predicate) => {
            matches!(predicate.kind(), planish_hol::TermKind::Abs(_, body) if lists_forms(body, var))
        }
        Form::Eq(left, right) => [(left, right), (right, left)].into_iter().any(|(side, form)| {
            let (head, parts) = form.spine();
            let is_field = |part: &&Term| part.is_loose() || parts.len() > 1 && part.contains(var);
            side.as_var() == Some(var) && head.as_const().is_some() && parts.iter().all(is_field)
        }),
        _ => false,
    })
}
