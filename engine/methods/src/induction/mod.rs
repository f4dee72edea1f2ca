//! Reduces a goal to the cases of an induction: finds the `schema`s among the facts, and chooses their subjects by `recursion`.
//!
//! A subject is a variable that the goal binds or fixes, or a constant that few facts have, which is how exported goals
//! fix one. The other such terms are generalized, and the premises about them all become part of the claim.

mod recursion;
mod schema;

use itertools::Itertools;
use planish_decode::Instantiation;
use planish_encode::canonical_types;
use planish_hol::{Error, Fact, Logic, Problem, Role, Term, TermKind, TermSubst, Theorem, Var};

use self::recursion::Recursion;
use self::schema::{Schema, Way};
use crate::sequent::{Sequent, by_conjuncts};

/// No more inductions than this are tried on one goal.
const MOST: usize = 8;
/// Only so many of a goal's bound variables, and of its fixed terms, are subjects or generalized.
const MOST_MOVABLE: usize = 32;
/// A constant counts as a fixed variable unless more facts with variables have it.
const GENERAL_USES: usize = 2;
/// Besides the hypotheses, only the first few facts about those terms are premises.
const LOCAL_FACTS: usize = 4;

/// One way to prove a goal by induction.
pub(crate) struct Reduction {
    /// The cases.
    pub claim: Term,
    /// The goal, as a theorem that assumes the claim.
    pub theorem: Theorem,
    pub rule: Instantiation,
    /// The positions of the facts that have become part of the claim.
    pub moved: Vec<usize>,
}

struct Goal<'a> {
    logic: &'a Logic,
    facts: &'a [Fact],
    sequent: Sequent,
    /// The terms that can be subjects: the variables of the sequent, and then the fixed ones.
    movable: Vec<Term>,
    /// The premises of the sequent, and then the formulas of the facts at the positions `local`.
    premises: Vec<Term>,
    local: Vec<usize>,
}

/// The ways to prove the goal of `problem` by one induction, the most promising first.
pub(crate) fn inductions(logic: &Logic, problem: &Problem) -> Result<Vec<Reduction>, Error> {
    let mut schemas = Vec::new();
    for (index, fact) in problem.facts.iter().enumerate() {
        schemas.extend(Schema::of(logic, fact)?.map(|schema| (index, schema)));
    }
    if schemas.is_empty() {
        return Ok(Vec::new());
    }
    let (goal, recursion, mut ways) = (Goal::new(logic, problem)?, Recursion::new(&problem.facts), Vec::new());
    for (index, schema) in &schemas {
        let own = schema.ways(&goal.premises, &goal.movable)?.into_iter();
        ways.extend(own.map(|way| (goal.promise(&recursion, schema, &way), *index, schema, way)));
    }
    ways.sort_by(|a, b| b.0.total_cmp(&a.0));
    // Libraries state one rule in many ways, so another subject is worth more than another rule.
    for at in (0..ways.len().min(64)).rev() {
        let earlier = ways[..at].iter().filter(|other| other.3.subjects == ways[at].3.subjects);
        ways[at].0 -= earlier.count() as f32;
    }
    ways.truncate(64);
    ways.sort_by(|a, b| b.0.total_cmp(&a.0));
    let reductions = ways.iter().filter_map(|(_, index, schema, way)| goal.reduce(*index, schema, way).transpose());
    reductions.process_results(|all| all.unique_by(|it| it.claim.clone()).take(MOST).collect())
}

fn is_hypothesis(fact: &Fact) -> bool {
    fact.role() == Role::Hypothesis
}

/// The free variables and constants of the goal and its hypotheses that hardly any general fact has.
fn fixed_terms(goal: &Term, facts: &[Fact]) -> Vec<Term> {
    let may_be_fixed = |part: &&Term| match part.kind() {
        TermKind::Const(constant, types) => types.is_empty() && constant.builtin().is_none() && !part.ty().is_bool(),
        kind => matches!(kind, TermKind::Free(_)),
    };
    let general = facts.iter().filter(|fact| fact.arity() > 0 && !is_hypothesis(fact));
    let uses = general.flat_map(|fact| fact.formula().subterms().filter(may_be_fixed).unique()).counts();
    let stated = [goal].into_iter().chain(facts.iter().filter(|fact| is_hypothesis(fact)).map(Fact::formula));
    let terms = stated.flat_map(Term::subterms).filter(may_be_fixed).unique();
    terms.filter(|term| uses.get(term).is_none_or(|&uses| uses <= GENERAL_USES)).take(MOST_MOVABLE).cloned().collect()
}

fn mentions(formula: &Term, terms: &[Term]) -> bool {
    formula.any(|part| part.size() == 1 && terms.contains(part))
}

impl<'a> Goal<'a> {
    fn new(logic: &'a Logic, problem: &'a Problem) -> Result<Self, Error> {
        let (facts, goal) = (&problem.facts[..], problem.conclusion()?);
        let sequent = Sequent::open(&goal, |ty| logic.variable(ty))?;
        let fixed = fixed_terms(&goal, facts);
        let is_local = |&index: &usize| facts[index].type_vars().is_empty() && mentions(facts[index].formula(), &fixed);
        let (mut local, others): (Vec<usize>, Vec<_>) =
            (0..facts.len()).filter(is_local).partition(|&index| is_hypothesis(&facts[index]));
        local.extend(others.into_iter().take(LOCAL_FACTS));
        let movable = sequent.variables.iter().take(MOST_MOVABLE).map(|(var, _)| var.term()).chain(fixed).collect();
        let premises =
            sequent.premises.iter().chain(local.iter().map(|&index| facts[index].formula())).cloned().collect();
        Ok(Self { logic, facts, sequent, movable, premises, local })
    }

    /// More is better: functions that recurse on the subjects, a premise that is the rule's own, and a simple rule.
    fn promise(&self, recursion: &Recursion, schema: &Schema, way: &Way) -> f32 {
        let support = |(place, subject): (usize, &Term)| {
            let constructors = schema.constructors(place);
            let in_premises: f32 = self.premises.iter().map(|it| recursion.support(it, subject, &constructors)).sum();
            let is_constructor = constructors.iter().any(|&it| subject.as_const() == Some(it));
            let support = recursion.support(&self.sequent.conclusion, subject, &constructors) + in_premises / 2.0;
            if is_constructor { f32::NEG_INFINITY } else { support.sqrt() }
        };
        let (count, size) = (way.subjects.len() as f32, schema.cases.iter().map(Term::size).sum::<usize>() as f32);
        let total: f32 = way.subjects.iter().enumerate().map(support).sum();
        total / count + f32::from(!way.sides.is_empty()) / 2.0 - (count - 1.0) / 4.0 - size / 200.0
    }

    /// The terms that the claim is generalized over. Variables before a premise that precedes the subjects stay fixed.
    fn generalized(&self, way: &Way) -> Vec<Term> {
        let premises_before = |term: &Term| {
            self.sequent.variables.iter().find(|(var, _)| term.as_var() == Some(var)).map_or(0, |(_, before)| *before)
        };
        let first = way.subjects.iter().map(premises_before).min().unwrap_or(0);
        let values: Vec<&Term> = way.matcher.values.iter().flatten().collect();
        let is_general = |term: &&Term| {
            premises_before(term) >= first
                && !values.iter().any(|value| value.any(|part| part == *term))
                && (term.as_var().is_some() || term.ty().as_fun().is_none())
        };
        self.movable.iter().filter(is_general).cloned().collect()
    }

    /// The induction by the fact at `index`, unless its cases would still have a subject or an unknown type.
    fn reduce(&self, index: usize, schema: &Schema, way: &Way) -> Result<Option<Reduction>, Error> {
        let (logic, types, general) = (self.logic, &way.matcher.types, self.generalized(way));
        let replaced = [&way.subjects[..], &general].concat();
        let is_moved = |place: &usize| !way.sides.contains(place) && mentions(&self.premises[*place], &replaced);
        let moved: Vec<usize> = (0..self.premises.len()).filter(is_moved).collect();
        let implication = moved
            .iter()
            .try_rfold(self.sequent.conclusion.clone(), |rest, &at| Term::implies(self.premises[at].clone(), rest))?;

        let vars: Vec<Var> = replaced.iter().map(|term| logic.variable(term.ty())).collect();
        let (params, others) = vars.split_at(way.subjects.len());
        let var_for = |part: &Term| replaced.iter().position(|term| term == part).map(|at| vars[at].term());
        let predicate =
            implication.replace(&mut |part| Ok(var_for(part)))?.generalized(others)?.abstracted_over(params)?;
        let mut terms: TermSubst = way.matcher.terms()?;
        terms.insert(Var::new(schema.predicate.name.clone(), types.apply(&schema.predicate.ty)), predicate.clone())?;

        let holds = logic.restate(
            &logic.subst(types, &terms, &schema.theorem)?,
            &predicate.apply(way.subjects.clone())?.beta_normal()?,
        )?;
        let holds = general.iter().try_fold(holds, |theorem, term| logic.specialize(&theorem, term))?;
        let mut theorem = logic.restate(&holds, &implication)?;
        for &place in &moved {
            theorem = logic.modus_ponens(&theorem, &logic.assume(&self.premises[place])?)?;
        }
        for (side, &place) in schema.sides.iter().zip(&way.sides) {
            let side = logic.restate(&logic.assume(&self.premises[place])?, &way.matcher.instance(side)?)?;
            theorem = logic.prove_hyp(&side, &theorem);
        }
        let cases = schema.cases.iter().map(|case| case.subst_types(types)?.subst(&terms));
        let cases = cases.process_results(|mut all| all.next().map(|first| all.try_fold(first, Term::and)))?;
        let Some(cases) = cases.transpose()?.filter(|it| !it.has_generated_type_vars() && !mentions(it, &way.subjects))
        else {
            return Ok(None);
        };
        let (claim, cases) = self.claim(&cases, &replaced)?;
        theorem = self.sequent.close(logic, by_conjuncts(logic, cases, theorem)?)?;
        let taken = moved.iter().chain(&way.sides).filter_map(|place| place.checked_sub(self.sequent.premises.len()));
        let moved: Vec<usize> = taken.map(|place| self.local[place]).collect();
        for &fact in &moved {
            theorem = logic.prove_hyp(&logic.fact(&self.facts[fact])?, &theorem);
        }
        let fact = self.facts[index].clone();
        let value = |var: &Var| terms.get(&Var::new(var.name.clone(), types.apply(&var.ty))).cloned();
        let values = schema.vars.iter().take(fact.arity()).map(value).collect();
        let types = canonical_types(&fact).pairs().iter().map(|(name, ty)| (name.clone(), types.apply(ty))).collect();
        let rule = Instantiation { fact, index: Some(index), types, terms: values, witnesses: Vec::new() };
        Ok(Some(Reduction { claim, theorem, rule, moved }))
    }

    /// `cases` under the variables and premises that stay fixed, and `cases` as a theorem that assumes that.
    fn claim(&self, cases: &Term, replaced: &[Term]) -> Result<(Term, Theorem), Error> {
        let logic = self.logic;
        let premises = self.sequent.premises.iter().filter(|premise| !mentions(premise, replaced)).collect_vec();
        let body =
            premises.iter().try_rfold(cases.beta_eta()?, |rest, &premise| Term::implies(premise.clone(), rest))?;
        let vars =
            self.sequent.variables.iter().map(|(var, _)| var).filter(|var| body.contains(var)).cloned().collect_vec();
        let claim = body.generalized(&vars)?;
        let mut theorem =
            vars.iter().try_fold(logic.assume(&claim)?, |all, var| logic.specialize(&all, &var.term()))?;
        for premise in premises {
            theorem = logic.modus_ponens(&theorem, &logic.assume(premise)?)?;
        }
        Ok((claim, logic.restate(&theorem, cases)?))
    }
}
