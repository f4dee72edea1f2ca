//! Checks a written proof: a method proves each call, and the kernel joins their theorems.

use planish_budget::deep;
use planish_core::{Claim, Script, Step};
use planish_hol::{Error, Fact, Logic, Origin, Theorem};

use crate::Failure;

/// A theorem, and the facts that it rests on.
type Proved = (Theorem, Vec<Fact>);

/// The theorem of `claim` and its used facts, where `leaf` proves each claim within it whose proof is no block.
pub fn check(
    claim: &Claim,
    logic: &Logic,
    leaf: impl FnMut(&Claim) -> Result<Proved, Failure>,
) -> Result<Proved, Failure> {
    let mut checker = Checker { logic, leaf, cited: Vec::new() };
    let theorem = checker.claim(claim)?;
    // The hypotheses of steps must have been discharged, so only the goal's own assumptions count.
    let axioms = checker.cited.iter().filter(|fact| !matches!(fact.root().origin(), Origin::Assumption));
    let problem = claim.goal.problem(claim.goal.assumptions.iter().chain(axioms).cloned());
    let used = problem.check(&theorem)?.into_iter().map(|index| problem.facts[index].clone()).collect();
    Ok((theorem, used))
}

struct Checker<'a, F> {
    logic: &'a Logic,
    leaf: F,
    /// The facts that the calls so far have used.
    cited: Vec<Fact>,
}

impl<F: FnMut(&Claim) -> Result<Proved, Failure>> Checker<'_, F> {
    fn claim(&mut self, claim: &Claim) -> Result<Theorem, Failure> {
        if let Script::Block(steps) = claim.proof.after_sledgehammer() {
            return deep(|| self.block(steps));
        }
        let (theorem, used) = (self.leaf)(claim)?;
        self.cited.extend(used);
        Ok(theorem)
    }

    /// Proves the steps in order, then discharges them from the last to the first.
    fn block(&mut self, steps: &[Step]) -> Result<Theorem, Failure> {
        let mut proved = Vec::new();
        for (number, claim) in (1..).zip(steps).filter_map(|(number, step)| Some((number, step.claim()?))) {
            proved.push(self.claim(claim).map_err(|failure| match failure {
                Failure::GaveUp(reason) => Failure::GaveUp(format!("step {number}: {reason}")),
                Failure::Refuted => Failure::GaveUp(format!("step {number} does not follow from the cited facts")),
                stopped => stopped,
            })?);
        }
        let (logic, mut last) = (self.logic, || proved.pop().ok_or(Error::rule("proof", "a step has no theorem")));
        let shown = last()?;
        let goal = steps.iter().try_rfold(shown, |theorem, step| match step {
            Step::Show(_) => Ok(theorem),
            Step::Fix(var) => logic.generalize(var, &theorem),
            Step::Assume(fact) => logic.discharge(fact.formula(), &theorem),
            Step::Have { fixed, .. } => {
                let general = fixed.iter().try_rfold(last()?, |step, var| logic.generalize(var, &step))?;
                Ok(logic.prove_hyp(&general, &theorem))
            }
        });
        Ok(goal?)
    }
}
