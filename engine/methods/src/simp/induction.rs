//! Induction on variables of the goal, by facts such as `P 0 ⟶ (∀n. P n ⟶ P (Suc n)) ⟶ ∀n. P n`.

use planish_budget::deep;
use planish_hol::{Error, Fact, Form, Logic, Term, TermSubst, Theorem, TypeSubst, Var};
use planish_typeinf::match_type;

use super::rules::open;

/// No more inductions than this are tried on one goal.
const MOST: usize = 8;

/// `cases ⊢ predicate subjects`
pub(super) struct Schema {
    theorem: Theorem,
    cases: Vec<Term>,
    predicate: Var,
    subjects: Vec<Var>,
}

/// A formula, and the goal as a theorem that assumes it.
pub(super) type Reduction = (Term, Theorem);

impl Schema {
    /// The schema that `fact` states, if it is one.
    pub(super) fn of(logic: &Logic, fact: &Fact) -> Result<Option<Self>, Error> {
        if !fact.variables().iter().any(|var| var.ty.as_fun().is_some() && var.ty.uncurried().1.is_bool()) {
            return Ok(None);
        }
        let (theorem, mut vars) = open(logic, fact)?;
        let (theorem, inner, cases) = logic.strip(theorem, usize::MAX)?;
        vars.extend(inner);
        let (head, arguments) = theorem.conclusion().spine();
        let is_subject = |var: &&Var| vars.contains(var) && !cases.iter().any(|case| case.contains(var));
        let subjects: Vec<Var> = arguments.iter().filter_map(|it| it.as_var().filter(is_subject).cloned()).collect();
        let fits = !subjects.is_empty() && subjects.len() == arguments.len() && vars.len() == subjects.len() + 1;
        let predicate = head.as_var().filter(|var| fits && vars.contains(var) && !cases.is_empty()).cloned();
        drop(arguments);
        Ok(predicate.map(|predicate| Self { theorem, cases, predicate, subjects }))
    }

    /// Induction on those of `vars` from `first` on that fit, for the goal `∀vars. body`. The others stay general.
    fn apply(&self, logic: &Logic, vars: &[Var], first: usize, body: &Term) -> Result<Option<Reduction>, Error> {
        let (mut types, mut chosen) = (TypeSubst::default(), Vec::new());
        for var in &vars[first..] {
            let mut extended = types.clone();
            if self.subjects.get(chosen.len()).is_some_and(|subject| match_type(&subject.ty, &var.ty, &mut extended)) {
                types = extended;
                chosen.push(var.clone());
            }
        }
        if chosen.len() < self.subjects.len() || chosen[0] != vars[first] {
            return Ok(None);
        }
        let others: Vec<Var> = vars.iter().filter(|var| !chosen.contains(var)).cloned().collect();
        let claim = body.generalized(&others)?;
        let values = [claim.abstracted_over(&chosen)?].into_iter().chain(chosen.iter().map(Var::term));
        let formal = [&self.predicate].into_iter().chain(&self.subjects);
        let terms = TermSubst::new(formal.map(|var| Var::new(var.name.clone(), types.apply(&var.ty))).zip(values))?;
        let mut theorem = logic.restate(&logic.subst(&types, &terms, &self.theorem)?, &claim)?;
        theorem = others.iter().try_fold(theorem, |theorem, var| logic.specialize(&theorem, &var.term()))?;
        theorem = vars.iter().try_rfold(theorem, |theorem, var| logic.generalize(var, &theorem))?;
        let mut cases = self.cases.iter().map(|case| case.subst_types(&types)?.subst(&terms));
        let Some(mut all) = cases.next().transpose()? else { return Ok(None) };
        for case in cases {
            all = Term::and(all, case?)?;
            let (left, right) = logic.and_elim(&logic.assume(&all)?)?;
            theorem = logic.prove_hyp(&left, &logic.prove_hyp(&right, &theorem));
        }
        Ok(Some((all, theorem)))
    }
}

/// The ways to prove `goal` by one induction. Its free variables count as quantified, unless one of `facts` has them.
pub(super) fn inductions(
    logic: &Logic,
    schemas: &[Schema],
    goal: &Term,
    facts: &[Fact],
) -> Result<Vec<Reduction>, Error> {
    if schemas.is_empty() {
        return Ok(Vec::new());
    }
    let mut free = goal.free_vars();
    free.retain(|var| !facts.iter().any(|fact| fact.formula().contains(var)));
    let specialized = |(cases, general): Reduction| {
        let theorem = free.iter().try_fold(general, |theorem, var| logic.specialize(&theorem, &var.term()))?;
        Ok((cases, logic.restate(&theorem, goal)?))
    };
    reductions(logic, schemas, &goal.generalized(&free)?)?.into_iter().map(specialized).collect()
}

/// The inductions on variables that `goal` quantifies, at the top or behind premises.
fn reductions(logic: &Logic, schemas: &[Schema], goal: &Term) -> Result<Vec<Reduction>, Error> {
    let (mut vars, mut body, mut found) = (Vec::new(), goal.clone(), Vec::new());
    while let Form::Forall(predicate) = body.form() {
        let var = logic.variable(predicate.domain()?);
        body = predicate.beta(&var.term())?;
        vars.push(var);
    }
    for (first, schema) in (0..vars.len()).flat_map(|first| schemas.iter().map(move |schema| (first, schema))) {
        if found.len() < MOST {
            found.extend(schema.apply(logic, &vars, first, &body)?);
        }
    }
    if let Form::Implies(premise, rest) = body.form() {
        for (cases, theorem) in deep(|| reductions(logic, schemas, rest))?.into_iter().take(MOST - found.len()) {
            let general = Term::implies(premise.clone(), cases)?.generalized(&vars)?;
            let opened =
                vars.iter().try_fold(logic.assume(&general)?, |all, var| logic.specialize(&all, &var.term()))?;
            let cases = logic.modus_ponens(&opened, &logic.assume(premise)?)?;
            let implication = logic.discharge(premise, &logic.prove_hyp(&cases, &theorem))?;
            found.push((general, vars.iter().try_rfold(implication, |theorem, var| logic.generalize(var, &theorem))?));
        }
    }
    found.into_iter().map(|(cases, theorem)| Ok((cases, logic.restate(&theorem, goal)?))).collect()
}
