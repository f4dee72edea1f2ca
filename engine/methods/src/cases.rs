//! Proves a goal case by case: the parts of a conjunction, the directions of an equivalence, the cases of an induction.
//!
//! Each case is a problem of its own, with its own best facts, and may fall to another slice than the others.

use planish_budget::deep;
use planish_decode::Instantiation;
use planish_hol::{Fact, Form, Logic, Name, Problem, Term, TermSubst, Theorem, Type, Var};

use crate::induction::inductions;
use crate::sequent::Sequent;
use crate::work::{Halt, Run};
use crate::{Proof, portfolio};

/// The wildcards for the variables of cases are numbered from here, above those of decoding.
const FIRST_WILDCARD: u64 = 1 << 48;

type Proved = Result<Option<Theorem>, Halt>;

struct Cases<'a> {
    logic: Logic,
    run: &'a Run<'a>,
    problem: &'a Problem,
    /// Whether a search has used up its work, so that more might help.
    needs_work: bool,
    /// The variables that stand for bound ones.
    locals: Vec<Var>,
    /// The premises of the present case, and the positions of the facts that it does without.
    premises: Vec<Fact>,
    hidden: Vec<usize>,
    found: Vec<Instantiation>,
}

/// Splits the goal. A part that the searches do not prove is tried by induction.
pub(crate) fn split(problem: &Problem, run: &Run) -> Result<Proof, Halt> {
    let goal = problem.conclusion()?;
    let mut cases = Cases::new(problem, run);
    let conclusion = Sequent::open(&goal, |ty| cases.logic.variable(ty))?.conclusion;
    let theorem = if parts(&conclusion).is_some() { cases.prove(&goal, true)? } else { None };
    cases.finish(theorem)
}

/// Tries each induction on the goal as a whole.
pub(crate) fn induct(problem: &Problem, run: &Run) -> Result<Proof, Halt> {
    let mut cases = Cases::new(problem, run);
    let theorem = cases.induct(problem)?;
    cases.finish(theorem)
}

fn parts(formula: &Term) -> Option<(&Term, &Term)> {
    match formula.form() {
        Form::And(p, q) | Form::Eq(p, q) if p.ty().is_bool() => Some((p, q)),
        _ => None,
    }
}

impl<'a> Cases<'a> {
    fn new(problem: &'a Problem, run: &'a Run<'a>) -> Self {
        let logic = Logic::new(run.settings.record).within(run.meter.budget());
        let (locals, premises, hidden, found) = Default::default();
        Self { logic, run, problem, needs_work: false, locals, premises, hidden, found }
    }

    fn prove(&mut self, goal: &Term, may_induct: bool) -> Proved {
        self.run.meter.spend(100 * goal.size())?;
        let (sequent, before) = (Sequent::open(goal, |ty| self.local(ty))?, self.premises.len());
        for premise in &sequent.premises {
            self.premises.push(Fact::assumption("premise", premise.clone(), 0)?);
        }
        let theorem = deep(|| self.conclude(&sequent.conclusion, may_induct));
        self.premises.truncate(before);
        Ok(theorem?.map(|theorem| sequent.close(&self.logic, theorem)).transpose()?)
    }

    fn conclude(&mut self, goal: &Term, may_induct: bool) -> Proved {
        let Some((p, q)) = parts(goal) else {
            let facts = self.problem.facts.iter().enumerate().filter(|(index, _)| !self.hidden.contains(index));
            let facts = facts.map(|(_, fact)| fact).chain(&self.premises).cloned().collect();
            let case = Problem { facts, goal: Some(goal.clone()) };
            return match self.search(&case)? {
                None if may_induct => self.induct(&case),
                theorem => Ok(theorem),
            };
        };
        let is_conjunction = matches!(goal.form(), Form::And(..));
        let (first, second) = match is_conjunction {
            true => (p.clone(), q.clone()),
            false => (Term::implies(q.clone(), p.clone())?, Term::implies(p.clone(), q.clone())?),
        };
        let Some(first) = self.prove(&first, may_induct)? else { return Ok(None) };
        let Some(second) = self.prove(&second, may_induct)? else { return Ok(None) };
        let logic = &self.logic;
        if is_conjunction {
            return Ok(Some(logic.and_intro(&first, &second)?));
        }
        let (p_holds, q_holds) =
            (logic.modus_ponens(&first, &logic.assume(q)?)?, logic.modus_ponens(&second, &logic.assume(p)?)?);
        Ok(Some(logic.deduct_antisym(&p_holds, &q_holds)?))
    }

    /// The facts of `case` begin with those of the problem.
    fn induct(&mut self, case: &Problem) -> Proved {
        self.run.meter.spend(case.facts.iter().map(|fact| 4 * fact.formula().size()).sum())?;
        for reduction in inductions(&self.logic, case)? {
            let (found, premises) = (self.found.len(), self.premises.clone());
            self.premises.retain(|premise| !reduction.moved.iter().any(|&index| case.facts[index].is(premise)));
            self.hidden = reduction.moved;
            let cases = self.prove(&reduction.claim, false);
            (self.premises, self.hidden) = (premises, Vec::new());
            if let Some(cases) = cases? {
                self.found.push(reduction.rule);
                return Ok(Some(self.logic.prove_hyp(&cases, &reduction.theorem)));
            }
            self.found.truncate(found);
        }
        Ok(None)
    }

    fn search(&mut self, case: &Problem) -> Proved {
        self.run.meter.spend(case.facts.iter().map(|fact| 10 * fact.formula().size()).sum())?;
        let proof = match portfolio::finish(case, self.run) {
            Err(Halt::Work) => {
                self.needs_work = true;
                None
            }
            result => result?,
        };
        let Some(proof) = proof else { return Ok(None) };
        self.found.extend(proof.instantiations.unwrap_or_default());
        Ok(Some(proof.theorem))
    }

    /// A search would take a generated name for a clause variable. No input has a name with a space.
    fn local(&mut self, ty: &Type) -> Var {
        self.locals.push(Var::new(Name::new(&format!("local {}", self.locals.len())), ty.clone()));
        self.locals[self.locals.len() - 1].clone()
    }

    fn finish(self, theorem: Option<Theorem>) -> Result<Proof, Halt> {
        let Some(theorem) = theorem else {
            return Err(if self.needs_work { Halt::Work } else { Halt::gave_up("a case stays open") });
        };
        let wildcard =
            |(number, var): (u64, &Var)| (var.clone(), Var::new(Name::generated(number), var.ty.clone()).term());
        let wildcards = TermSubst::new((FIRST_WILDCARD..).zip(&self.locals).map(wildcard))?;
        let (used, mut instantiations) = (self.problem.check(&theorem)?, Vec::new());
        for mut found in self.found.into_iter().filter(|_| self.run.settings.instantiate) {
            let position = used.iter().copied().find(|&index| self.problem.facts[index].is(&found.fact));
            if position.is_some() || found.index.is_none() {
                for term in found.terms.iter_mut().flatten() {
                    *term = term.subst(&wildcards)?;
                }
                instantiations.push(Instantiation { index: position, witnesses: Vec::new(), ..found });
            }
        }
        let instantiations = Ok(crate::outcome::in_order(instantiations));
        Ok(Proof { theorem, used, needs_goal: true, instantiations, first_order: None })
    }
}
