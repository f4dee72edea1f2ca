//! Refutes premises by simplifying each with the others, and by splitting into cases.

use std::collections::VecDeque;

use planish_budget::deep;
use planish_hol::{Builtin, Fact, Form, Lemma, Name, Problem, Term, TermKind, Theorem, Var};
use rustc_hash::FxHashSet;

use super::Finisher;
use super::exhaustion::Exhaustion;
use super::laws::Law;
use super::rewrite::{Premise, Rewriter};
use crate::work::{Halt, Run};

/// How many splits one branch may have.
const DEEPEST: usize = 14;
/// How often the premises are gone through before a split.
const ROUNDS: usize = 4;

/// Normalizing from the inside would negate `p` twice, and so turn `a ∨ b` into `¬a ⟶ b`.
static NOT_FALSE: Law = Law::new("¬(F = p) = p");

/// `⊢ F`, or `None` if a branch stays open.
type Refuted = Result<Option<Theorem>, Halt>;

pub(super) struct Branches<'r, 'a> {
    pub rewriter: &'r mut Rewriter<'a>,
    pub problem: &'r Problem,
    pub run: &'r Run<'r>,
    pub finisher: Option<Finisher>,
    /// The facts by which a variable is split into cases, when nothing else is left to split.
    pub exhaustions: &'r [Exhaustion],
    /// How many more variables the present branch may split.
    pub variables: usize,
}

impl Branches<'_, '_> {
    /// Refutes `new` and `old`, of which the latter are in normal form for each other.
    pub(super) fn refute(&mut self, new: Vec<Theorem>, mut old: VecDeque<Premise>, depth: usize) -> Refuted {
        let mut witnesses = Vec::new();
        let mut falsity = self.saturate(new, &mut old, &mut witnesses)?;
        if falsity.is_none() {
            falsity = deep(|| self.split(old, depth))?;
        }
        let Some(falsity) = falsity else { return Ok(None) };
        let logic = self.rewriter.logic;
        let close = |falsity: Theorem, (exists, var): &(Theorem, Var)| {
            let is_needed = falsity.hypotheses().iter().any(|hypothesis| hypothesis.contains(var));
            if is_needed { logic.exists_elim(exists, var, &falsity) } else { Ok(falsity) }
        };
        Ok(Some(witnesses.iter().try_rfold(falsity, close)?))
    }

    /// Adds `new` to `premises`, and simplifies each with the others.
    fn saturate(
        &mut self,
        new: Vec<Theorem>,
        premises: &mut VecDeque<Premise>,
        witnesses: &mut Vec<(Theorem, Var)>,
    ) -> Refuted {
        for theorem in new {
            let theorem = self.rewriter.restate(&theorem, premises.iter().cloned())?.unwrap_or(theorem);
            if let Some(falsity) = self.add(theorem, premises, witnesses)? {
                return Ok(Some(falsity));
            }
        }
        for _ in 0..ROUNDS {
            let mut changed = false;
            for _ in 0..premises.len() {
                let Some(premise) = premises.pop_front() else { break };
                let Some(theorem) = self.rewriter.restate(&premise.theorem, premises.iter().cloned())? else {
                    premises.push_back(premise);
                    continue;
                };
                changed = true;
                if let Some(falsity) = self.add(theorem, premises, witnesses)? {
                    return Ok(Some(falsity));
                }
            }
            if !changed {
                break;
            }
        }
        Ok(None)
    }

    /// Takes `theorem` apart as far as that needs no split.
    fn add(
        &mut self,
        theorem: Theorem,
        premises: &mut VecDeque<Premise>,
        witnesses: &mut Vec<(Theorem, Var)>,
    ) -> Refuted {
        let (logic, mut stack) = (self.rewriter.logic, vec![theorem]);
        while let Some(theorem) = stack.pop() {
            self.rewriter.meter.spend(300)?;
            match theorem.conclusion().form() {
                Form::True => {}
                Form::False => return Ok(Some(theorem)),
                Form::And(..) => {
                    let (left, right) = logic.and_elim(&theorem)?;
                    stack.extend([right, left]);
                }
                Form::Exists(predicate) => {
                    // A finisher would take a generated name for a clause variable. No input has a name with a space.
                    let known = &mut self.rewriter.uses.witnesses;
                    let var = Var::new(Name::new(&format!("witness {}", known.len())), predicate.domain()?.clone());
                    known.push(var.clone());
                    stack.push(logic.assume(&predicate.beta(&var.term())?)?);
                    self.rewriter.meter.spend(20 * predicate.size())?;
                    witnesses.push((theorem, var));
                }
                _ => premises.push_back(self.rewriter.premise(theorem)?),
            }
        }
        Ok(None)
    }

    fn split(&mut self, mut premises: VecDeque<Premise>, depth: usize) -> Refuted {
        let logic = self.rewriter.logic;
        if depth >= DEEPEST {
            return self.finish(&premises);
        }
        let unequal =
            premises.iter().enumerate().find_map(|(place, it)| Some((place, unequal_functions(&it.theorem)?)));
        if let Some((place, (f, g))) = unequal {
            let pointwise = logic.app(&logic.refl(&Builtin::Not.term()?)?, &logic.lemma(Lemma::Pointwise, &[f, g])?)?;
            let differ = logic.eq_mp(&pointwise, &premises[place].theorem)?;
            premises.remove(place);
            return self.refute(vec![differ], premises, depth + 1);
        }
        let formulas = || premises.iter().map(|premise| premise.theorem.conclusion());
        let compound = formulas().filter_map(splitting).min_by_key(|(rank, _)| *rank).map(|(_, p)| p);
        let Some(p) = compound.or_else(|| formulas().find_map(condition)) else {
            return self.split_variable(premises, depth);
        };
        // The value is put in for `p` as it stands, since its normal form may not be decided by the new premise.
        let mut case = |assumed: Theorem, value: Theorem| {
            let (mut new, mut old) = (vec![assumed], VecDeque::new());
            for premise in &premises {
                let formula = premise.theorem.conclusion();
                self.rewriter.meter.spend(10 * formula.size())?;
                let decided = formula.replace(&mut |part| (part == p).then(|| value.right().cloned()).transpose())?;
                if decided.is(formula) {
                    old.push_back(premise.clone());
                    continue;
                }
                let change = logic.congruence(formula, &decided, &value)?;
                let change = NOT_FALSE.at(logic, &decided)?.iter().try_fold(change, |a, b| logic.trans(&a, b))?;
                new.push(logic.eq_mp(&change, &premise.theorem)?);
            }
            self.refute(new, old, depth + 1)
        };
        let (holds, fails) = (logic.assume(p)?, logic.assume(&p.negated()?)?);
        let Some(first) = case(holds.clone(), logic.equals_true(&holds)?)? else { return Ok(None) };
        let Some(second) = case(fails.clone(), logic.equals_false(&fails)?)? else { return Ok(None) };
        Ok(Some(logic.prove_hyp(&logic.not_intro(p, &first)?, &second)))
    }

    /// Tries the cases of each variable in turn by simplification alone, and then the finisher on the unsplit branch.
    fn split_variable(&mut self, premises: VecDeque<Premise>, depth: usize) -> Refuted {
        let logic = self.rewriter.logic;
        let theorems = || premises.iter().map(|premise| &premise.theorem).filter(|_| self.variables > 0);
        // A variable that is one side of an equation is left alone, and none is tried twice.
        let sides = theorems().filter_map(|theorem| theorem.sides().ok()).flat_map(<[_; 2]>::from);
        let mut seen: FxHashSet<Var> = sides.filter_map(Term::as_var).cloned().collect();
        let vars =
            theorems().flat_map(|theorem| theorem.conclusion().free_vars()).filter(|var| seen.insert(var.clone()));
        for var in &vars.collect::<Vec<_>>() {
            let mut fitting = self.exhaustions.iter().map(|exhaustion| exhaustion.at(logic, var));
            let Some(cases) = fitting.find_map(Result::transpose).transpose()? else { continue };
            let mut inner =
                Branches { rewriter: self.rewriter, finisher: None, variables: self.variables - 1, ..*self };
            if let Some(falsity) = inner.refute(vec![cases], premises.clone(), depth + 1)? {
                return Ok(Some(falsity));
            }
        }
        self.finish(&premises)
    }

    /// Gives the finisher the problem's facts, and after them the premises of an open branch.
    fn finish(&mut self, premises: &VecDeque<Premise>) -> Refuted {
        let (Some(finisher), logic) = (self.finisher, self.rewriter.logic) else { return Ok(None) };
        let mut branch = Problem { facts: self.problem.facts.clone(), goal: None };
        for premise in premises {
            branch.facts.push(Fact::assumption("premise", premise.theorem.conclusion().clone(), 0)?);
        }
        let Some(proof) = finisher(&branch, self.run)? else { return Ok(None) };
        let falsity = premises.iter().fold(proof.theorem, |falsity, it| logic.prove_hyp(&it.theorem, &falsity));
        let mut instantiations = proof.instantiations.unwrap_or_default();
        instantiations.retain(|found| found.index.is_none_or(|index| index < self.problem.facts.len()));
        self.rewriter.uses.finished.insert(falsity.identity(), (falsity.clone(), instantiations));
        Ok(Some(falsity))
    }
}

fn unequal_functions(theorem: &Theorem) -> Option<(&Term, &Term)> {
    let Form::Not(equation) = theorem.conclusion().form() else { return None };
    let Form::Eq(f, g) = equation.form() else { return None };
    f.ty().as_fun().map(|_| (f, g))
}

/// If `formula` splits into two cases, its rank among such formulas, and the part whose value decides the case.
fn splitting(formula: &Term) -> Option<(usize, &Term)> {
    match formula.form() {
        Form::Not(inner) if matches!(inner.form(), Form::Eq(..)) => splitting(inner).map(|(_, p)| (0, p)),
        Form::Or(p, _) => Some((1, p)),
        Form::Implies(p, _) => Some((2, p)),
        Form::Eq(p, _) if p.ty().is_bool() => Some((3, p)),
        _ => None,
    }
}

/// The first condition of an `if` in `formula` that has no bound variable.
fn condition(formula: &Term) -> Option<&Term> {
    let conditions = formula.subterms().filter_map(|part| match part.kind() {
        TermKind::App(head, condition) if head.builtin() == Some(Builtin::If) => Some(condition),
        _ => None,
    });
    conditions.filter(|it| !it.is_loose()).find(|it| !matches!(it.form(), Form::True | Form::False))
}
