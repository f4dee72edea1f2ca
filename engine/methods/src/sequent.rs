//! A goal taken apart into variables, premises and a conclusion, and the way back.

use planish_hol::{Error, Form, Logic, Term, Theorem, Type, Var};

enum Step {
    Variable(Var),
    Premise(Term),
}

pub(crate) struct Sequent {
    goal: Term,
    steps: Vec<Step>,
    /// Each with the number of the premises before it.
    pub variables: Vec<(Var, usize)>,
    /// None is a conjunction.
    pub premises: Vec<Term>,
    pub conclusion: Term,
}

impl Sequent {
    /// Opens the leading quantifiers of `goal` with variables from `fresh`, and its implications.
    pub(crate) fn open(goal: &Term, mut fresh: impl FnMut(&Type) -> Var) -> Result<Self, Error> {
        let (mut steps, mut variables, mut premises, mut rest) = (Vec::new(), Vec::new(), Vec::new(), goal.clone());
        loop {
            rest = match rest.form() {
                Form::Forall(predicate) => {
                    let var = fresh(predicate.domain()?);
                    variables.push((var.clone(), premises.len()));
                    steps.push(Step::Variable(var.clone()));
                    predicate.beta(&var.term())?
                }
                Form::Implies(premise, conclusion) => {
                    premises.extend(conjuncts(premise).into_iter().cloned());
                    steps.push(Step::Premise(premise.clone()));
                    conclusion.clone()
                }
                _ => return Ok(Self { goal: goal.clone(), steps, variables, premises, conclusion: rest }),
            };
        }
    }

    /// The goal, from its conclusion under its premises.
    pub(crate) fn close(&self, logic: &Logic, theorem: Theorem) -> Result<Theorem, Error> {
        let closed = self.steps.iter().try_rfold(theorem, |theorem, step| match step {
            Step::Variable(var) => logic.generalize(var, &theorem),
            Step::Premise(premise) => logic.discharge(premise, &by_conjuncts(logic, logic.assume(premise)?, theorem)?),
        })?;
        logic.restate(&closed, &self.goal)
    }
}

fn conjuncts(formula: &Term) -> Vec<&Term> {
    let (mut found, mut open) = (Vec::new(), vec![formula]);
    while let Some(formula) = open.pop() {
        match formula.form() {
            Form::And(p, q) => open.extend([q, p]),
            _ => found.push(formula),
        }
    }
    found
}

/// `theorem` without those of its hypotheses that are `all`, or conjuncts of it at any depth.
pub(crate) fn by_conjuncts(logic: &Logic, all: Theorem, mut theorem: Theorem) -> Result<Theorem, Error> {
    let mut open = vec![all];
    while let Some(known) = open.pop() {
        if theorem.hypotheses().contains(known.conclusion()) {
            theorem = logic.prove_hyp(&known, &theorem);
        }
        if let Form::And(..) = known.conclusion().form() {
            open.extend(<[_; 2]>::from(logic.and_elim(&known)?));
        }
    }
    Ok(theorem)
}
