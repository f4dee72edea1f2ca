//! Cuts a first-order proof into the `have` steps of a structured one.
//!
//! A step states a clause of the proof. One that depends on the negated goal has the goal as a further disjunct, so every
//! step is a closed formula that follows from the facts. A clause with a Skolem term that has no name is passed over.

use std::collections::BTreeSet;

use planish_budget::Budget;
use planish_core::{Call, Script};
use planish_decode::Decoder;
use planish_encode::{Clause, Encoding, Source};
use planish_fol::{Literal, Rule};
use planish_hol::{Error, Fact, Form, Name, Problem, Term, TermKind, Type, Var};
use planish_methods::FirstOrder;
use rustc_hash::FxHashMap;

use crate::calls::{best_call, prove, step_claim};
use crate::config::When;
use crate::{Found, Job, Suggestion};

/// About how many steps a long proof is cut into.
const STEPS: usize = 5;
/// A step of fewer resolutions than this would only restate its premises.
const LEAST_RESOLUTIONS: usize = 3;
/// Longer clauses make poor steps.
const MOST_LITERALS: usize = 4;

/// What a clause of the proof rests on, since the last steps that were stated.
#[derive(Clone, Default)]
struct Support {
    /// Positions among the facts of the problem, which the steps follow.
    facts: BTreeSet<usize>,
    resolutions: BTreeSet<usize>,
    goal: bool,
}

/// A `have` step: the fact that it states, and the call that proves it.
struct Step {
    fact: Fact,
    call: Call,
}

struct Writer<'a> {
    job: Job<'a>,
    found: &'a Found,
    /// The used facts that are no clause's source: definitions that were unfolded, and classes.
    background: Vec<usize>,
    steps: Vec<Step>,
}

pub(crate) fn suggest(job: Job, found: &Found, budget: &Budget) -> Option<Suggestion> {
    let FirstOrder { encoding, refutation } = found.proof.first_order.as_ref()?;
    let (proof, order) = (refutation.proof(), refutation.steps());
    let is_resolution = |step: &&planish_fol::Step| matches!(proof.rule(**step), Rule::Resolve { .. });
    let stride = (order.iter().filter(is_resolution).count() / STEPS).max(LEAST_RESOLUTIONS);
    let thesis = Thesis::new(job.problem.goal.as_ref(), encoding).ok()?;
    let is_background = |&index: &usize| found.proof.unfolds(index) || found.problem.facts[index].arity() == 0;
    let background = found.proof.used.iter().copied().filter(is_background).collect();
    let (mut writer, for_steps) = (Writer { job, found, background, steps: Vec::new() }, budget.share(2));
    let mut supports: FxHashMap<planish_fol::Step, Support> = FxHashMap::default();
    for &step in &order {
        budget.check().ok()?;
        let mut support = match proof.rule(step) {
            Rule::Axiom(index) => Support::of_input(&encoding.clauses[*index]),
            Rule::Subst(_, premise) => supports[premise].clone(),
            Rule::Resolve { positive, negative, .. } => supports[positive].joined(&supports[negative], step.index()),
            Rule::Assume(_) | Rule::Refl(_) | Rule::Equality { .. } => Support::default(),
        };
        let clause = proof.clause(step);
        if support.resolutions.len() >= stride
            && (1..=MOST_LITERALS).contains(&clause.len())
            && (!support.facts.is_empty() && for_steps.check().is_ok())
            && let Ok(Some(formula)) = thesis.statement(encoding, clause, support.goal)
            && job.problem.goal.as_ref() != Some(&formula)
            && let Some(position) = writer.have(formula, &support, &for_steps.share(3))
        {
            support = Support { facts: [position].into(), resolutions: BTreeSet::new(), ..support };
        }
        supports.insert(step, support);
    }
    let last = writer.call(job.problem.goal.clone(), &supports[&refutation.root()], budget)?;
    Suggestion::verified(
        job.claim,
        block(job, needed(writer.steps, &last), last).ok()?,
        job.config.preplay_timeout,
        budget,
    )
}

/// `f1`, `f2` and so on, without the names of facts in scope.
fn labels(job: Job) -> impl Iterator<Item = Name> {
    let free = |label: &String| job.claim.goal.library.named(label).is_none();
    (1..).map(|number| format!("f{number}")).filter(free).map(|label| Name::new(&label))
}

/// The block of `steps` that ends in `last`, without the gaps that dropped steps have left among the labels.
fn block(job: Job, steps: Vec<Step>, last: Call) -> Result<Script, Error> {
    let mut labelled: FxHashMap<usize, Fact> = FxHashMap::default();
    let claim = |mut call: Call, goal: Option<&Term>, labelled: &FxHashMap<usize, Fact>| {
        for cited in call.facts.iter_mut().chain(&mut call.chained) {
            if let Some(fact) = labelled.get(&cited.fact.id()) {
                (cited.fact, cited.text) = (fact.clone(), fact.name().to_string());
            }
        }
        step_claim(job.claim, goal, Script::By(call))
    };
    let mut block = Vec::new();
    for (step, label) in steps.iter().zip(labels(job)) {
        let fact = Fact::assumption(label, step.fact.formula().clone(), 0)?;
        let claim = claim(step.call.clone(), Some(fact.formula()), &labelled);
        labelled.insert(step.fact.id(), fact.clone());
        block.push(planish_core::Step::Have { claim, fixed: Vec::new(), fact });
    }
    block.push(planish_core::Step::Show(claim(last, job.problem.goal.as_ref(), &labelled)));
    Ok(Script::Block(block))
}

/// The steps that `last` cites, directly or through others.
fn needed(steps: Vec<Step>, last: &Call) -> Vec<Step> {
    let mut kept: Vec<Step> = Vec::new();
    for step in steps.into_iter().rev() {
        let cites = |call: &Call| call.facts.iter().chain(&call.chained).any(|cited| cited.fact.is(&step.fact));
        if cites(last) || kept.iter().any(|later| cites(&later.call)) {
            kept.insert(0, step);
        }
    }
    kept
}

impl Support {
    fn of_input(clause: &Clause) -> Self {
        match clause.source() {
            Some(Source::Goal) => Self { goal: true, ..Self::default() },
            Some(Source::Fact { index, .. }) => Self { facts: index.iter().copied().collect(), ..Self::default() },
            _ => Self::default(),
        }
    }

    fn joined(&self, other: &Self, resolution: usize) -> Self {
        let resolutions = self.resolutions.union(&other.resolutions).copied().chain([resolution]).collect();
        Self { facts: &self.facts | &other.facts, resolutions, goal: self.goal || other.goal }
    }
}

impl Writer<'_> {
    /// Adds a step for `formula` if some call proves it, and gives its position.
    fn have(&mut self, formula: Term, support: &Support, budget: &Budget) -> Option<usize> {
        let first = self.found.problem.facts.len();
        if let Some(known) = self.steps.iter().position(|step| *step.fact.formula() == formula) {
            return Some(first + known);
        }
        let call = self.call(Some(formula.clone()), support, budget)?;
        let name = labels(self.job).nth(self.steps.len())?;
        self.steps.push(Step { fact: Fact::assumption(name, formula, 0).ok()?, call });
        Some(first + self.steps.len() - 1)
    }

    fn call(&self, goal: Option<Term>, support: &Support, budget: &Budget) -> Option<Call> {
        let (job, facts) = (self.job, &self.found.problem.facts);
        let positions: BTreeSet<usize> = support.facts.iter().chain(&self.background).copied().collect();
        let fact = |position: usize| facts.get(position).unwrap_or_else(|| &self.steps[position - facts.len()].fact);
        let problem = Problem { facts: positions.into_iter().map(fact).cloned().collect(), goal };
        let proof = prove(job, &problem, &budget.share(2).with_timeout(job.config.inference_timeout()))?;
        let instantiate = if job.config.instantiate == When::Never { When::Never } else { When::Always };
        best_call(job, &problem, &proof, instantiate, budget, Some)
    }
}

/// The goal without its outermost quantifiers.
struct Thesis {
    body: Option<Term>,
    /// The variable of each of those quantifiers, with the Skolem term that stands for it in the clauses.
    witnesses: Vec<(Var, Term)>,
}

impl Thesis {
    fn new(goal: Option<&Term>, encoding: &Encoding) -> Result<Self, Error> {
        let mut thesis = Self { body: goal.cloned(), witnesses: Vec::new() };
        let mut skolems = planish_decode::Thesis::of(encoding).into_iter().flat_map(|thesis| thesis.arbitrary);
        while let Some(Form::Forall(predicate)) = thesis.body.as_ref().map(Term::form)
            && let TermKind::Abs(binder, _) = predicate.kind()
            && let Some(witness) = skolems.next()
        {
            let var = Var::new(Name::generated(u64::MAX - thesis.witnesses.len() as u64), binder.ty.clone());
            thesis.body = Some(predicate.beta(&var.term())?);
            thesis.witnesses.push((var, witness));
        }
        Ok(thesis)
    }

    /// The closed formula for `clause`, if it can be written down.
    fn statement(&self, encoding: &Encoding, clause: &[Literal], uses_goal: bool) -> Result<Option<Term>, Error> {
        let mut decoder = Decoder::new(&encoding.bank, &encoding.dictionary);
        let atoms = decoder.group(clause.iter().map(|it| it.atom), &Type::BOOL)?;
        let (mut premises, mut conclusions) = (Vec::new(), Vec::new());
        for (literal, atom) in clause.iter().zip(&atoms) {
            let named = atom.replace(&mut |part| Ok(self.variable_for(part)))?;
            let atom =
                encoding.dictionary.generated.unfold(&named)?.replace(&mut |part| Ok(self.variable_for(part)))?;
            if literal.positive { &mut conclusions } else { &mut premises }.push(atom);
        }
        if let Some(mut goal) = self.body.as_ref().filter(|_| uses_goal) {
            while let Form::Implies(premise, rest) = goal.form() {
                premises.extend((!premises.contains(premise)).then(|| premise.clone()));
                goal = rest;
            }
            conclusions.extend((!conclusions.contains(goal)).then(|| goal.clone()));
        }
        let last = conclusions.pop().map(Ok).or_else(|| premises.pop().map(|premise| premise.negated())).transpose()?;
        let Some(last) = last else { return Ok(None) };
        let conclusion = conclusions.into_iter().try_rfold(last, |rest, atom| Term::or(atom, rest))?;
        let open = premises.into_iter().try_rfold(conclusion, |rest, atom| Term::implies(atom, rest))?;
        let has_skolem = open.any(|part| part.as_const().is_some_and(|constant| constant.name().is_generated()));
        if has_skolem || open.has_generated_type_vars() {
            return Ok(None);
        }
        let vars: Vec<Var> = open.free_vars().into_iter().filter(|var| var.name.is_generated()).collect();
        open.generalized(&vars).map(Some)
    }

    fn variable_for(&self, term: &Term) -> Option<Term> {
        self.witnesses.iter().find(|(_, witness)| witness == term).map(|(var, _)| var.term())
    }
}
