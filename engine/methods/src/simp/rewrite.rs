//! The rewriter: it takes a term to its normal form, with a proof.

use std::cmp::{Ordering, Reverse};
use std::rc::Rc;

use planish_budget::{Meter, deep};
use planish_encode::Matcher;
use planish_hol::{Builtin, Error, Form, Lemma, Logic, Name, Term, TermKind, Theorem};
use rustc_hash::FxHashMap;

use super::exhaustion::Exhaustion;
use super::laws::{self, Law};
use super::order::{compare, head_name};
use super::quantifiers;
use super::rules::{Kind, Rule, Source, rules_of};
use super::uses::Uses;
use crate::work::Halt;

/// More rules than this inside each other's results, or a term that has grown by more, count as a loop.
const DEEPEST: usize = 80;
const MOST_GROWTH: usize = 4000;
/// How deep conditional rewriting nests.
const DEEPEST_CONDITION: usize = 3;

static AND: Law = Law::new("(p ⟶ (q = r)) = ((p ∧ q) = (p ∧ r))");
static OR: Law = Law::new("(¬p ⟶ (q = r)) = ((p ∨ q) = (p ∨ r))");
static IMPLIES: Law = Law::new("(p ⟶ (q = r)) = ((p ⟶ q) = (p ⟶ r))");

/// `⊢ t = u` for a given `t`, or `None` if `t` stays.
pub(super) type Change = Result<Option<Theorem>, Halt>;

/// What the rewriter may assume at some place.
#[derive(Clone)]
pub(super) struct Premise {
    pub theorem: Theorem,
    rules: Rc<[Rc<Rule>]>,
}

pub(super) struct Rewriter<'a> {
    pub logic: &'a Logic,
    pub meter: &'a Meter,
    pub uses: Uses,
    /// Whether definitions are unfolded.
    pub unfolds: bool,
    /// The types whose quantifiers are split into those of their fields.
    pub records: Vec<Exhaustion>,
    pub by_head: FxHashMap<Name, Rc<Vec<Rc<Rule>>>>,
    premises: Vec<Premise>,
    /// The normal forms under the present premises, each with the depth of conditions at which it was found.
    cache: FxHashMap<Term, (usize, Option<Theorem>)>,
    /// The rules whose results are being rewritten, the outermost first.
    active: Vec<Rc<Rule>>,
    condition_depth: usize,
    largest: usize,
}

impl<'a> Rewriter<'a> {
    pub(super) fn new(logic: &'a Logic, meter: &'a Meter) -> Self {
        let (uses, records, by_head, premises, cache, active, condition_depth, largest) = Default::default();
        Self { logic, meter, uses, unfolds: true, records, by_head, premises, cache, active, condition_depth, largest }
    }

    pub(super) fn add_rules(&mut self, rules: Vec<Rc<Rule>>) {
        for rule in rules {
            let same_head = Rc::make_mut(self.by_head.entry(rule.head.clone()).or_default());
            let rank = rule.rank();
            same_head.insert(same_head.partition_point(|known| known.rank() >= rank), rule);
        }
        self.cache.clear();
    }

    pub(super) fn premise(&mut self, theorem: Theorem) -> Result<Premise, Halt> {
        let rules = rules_of(self.logic, (theorem.clone(), Vec::new()), Source::Premise)?;
        self.meter.spend(500 * rules.len() + 5 * theorem.conclusion().size())?;
        Ok(Premise { theorem, rules: rules.into() })
    }

    /// `theorem` with its conclusion in normal form, given `premises`.
    pub(super) fn restate(&mut self, theorem: &Theorem, premises: impl IntoIterator<Item = Premise>) -> Change {
        self.largest = theorem.conclusion().size() + MOST_GROWTH;
        let change = self.assuming(premises, theorem.conclusion())?;
        Ok(change.map(|equation| self.logic.eq_mp(&equation, theorem)).transpose()?)
    }

    fn assuming(&mut self, premises: impl IntoIterator<Item = Premise>, term: &Term) -> Change {
        let (count, cache) = (self.premises.len(), std::mem::take(&mut self.cache));
        self.premises.extend(premises);
        let change = self.normalize(term);
        self.premises.truncate(count);
        self.cache = cache;
        change
    }

    fn normalize(&mut self, term: &Term) -> Change {
        self.meter.spend(30 + 2 * self.premises.len())?;
        if let Some((_, known)) = self.cache.get(term).filter(|(depth, _)| *depth <= self.condition_depth) {
            return Ok(known.clone());
        }
        let change = deep(|| self.normalize_anew(term))?;
        if let Some(equation) = &change {
            self.meter.spend(150)?;
            self.cache.insert(equation.right()?.clone(), (self.condition_depth, None));
        }
        self.cache.insert(term.clone(), (self.condition_depth, change.clone()));
        Ok(change)
    }

    /// Unconditional rules are tried before the subterms are normalized, since that may destroy their redexes.
    fn normalize_anew(&mut self, term: &Term) -> Change {
        if let Some(contracted) = contract_head(self.logic, term)? {
            self.meter.spend(10 * term.size())?;
            return self.normalize_after(contracted);
        }
        if let Some(early) = self.rewrite(term, true)? {
            return Ok(Some(early));
        }
        let inner = self.parts(term)?;
        let term = inner.as_ref().map_or(Ok(term), Theorem::right)?;
        let outer = match self.builtin(term)? {
            Some(step) => self.normalize_after(step)?,
            None => self.rewrite(term, false)?,
        };
        Ok(self.logic.chain(inner, outer)?)
    }

    /// `step`, followed by normalizing its right side.
    fn normalize_after(&mut self, step: Theorem) -> Change {
        let rest = self.normalize(step.right()?)?;
        Ok(self.logic.chain(Some(step), rest)?)
    }

    fn parts(&mut self, term: &Term) -> Change {
        let logic = self.logic;
        match (term.form(), term.kind()) {
            (Form::And(p, q), _) => self.connective(term, p, q, &AND),
            (Form::Or(p, q), _) => self.connective(term, p, q, &OR),
            (Form::Implies(p, q), _) => self.connective(term, p, q, &IMPLIES),
            (Form::Forall(predicate) | Form::Exists(predicate), _) => {
                let expanded = match predicate.kind() {
                    TermKind::Abs(..) => None,
                    _ => Some(logic.sym(&logic.lemma(Lemma::Eta, &[predicate])?)?),
                };
                Ok(logic.app_change(term, None, logic.chain(expanded, self.body(predicate)?)?)?)
            }
            (_, TermKind::Abs(..)) => self.body(term),
            _ => self.arguments(term),
        }
    }

    fn body(&mut self, function: &Term) -> Change {
        self.meter.spend(10 * function.size())?;
        let var = self.logic.variable(function.domain()?);
        let change = self.normalize(&function.beta(&var.term())?)?;
        Ok(change.map(|change| self.logic.abs(&var, &change)).transpose()?)
    }

    fn arguments(&mut self, term: &Term) -> Change {
        let TermKind::App(function, argument) = term.kind() else { return Ok(None) };
        // The branches of an `if` wait until its condition is decided, so that recursive equations end.
        let waits = function.head().builtin() == Some(Builtin::If) && matches!(function.spine().1.len(), 1 | 2);
        let earlier = term.descend(|| self.arguments(function))?;
        let last = if waits { None } else { self.normalize(argument)? };
        Ok(self.logic.app_change(term, earlier, last)?)
    }

    /// Simplifies `q` under the assumption that `p` does not settle the formula.
    fn connective(&mut self, formula: &Term, p: &Term, q: &Term, congruence: &Law) -> Change {
        let (logic, first) = (self.logic, self.normalize(p)?);
        let new = first.as_ref().map_or(Ok(p), Theorem::right)?;
        let assumption = if matches!(formula.form(), Form::Or(..)) { new.negated()? } else { new.clone() };
        let second = match new.form() {
            Form::True | Form::False => None,
            _ => {
                let assumed = logic.assume(&assumption)?;
                let plain = laws::simplify(logic, &assumption)?.map(|equation| logic.eq_mp(&equation, &assumed));
                let premise = self.premise(plain.transpose()?.unwrap_or(assumed))?;
                self.assuming([premise], q)?
            }
        };
        let function = logic.app_change(prefix(formula, 1), None, first)?;
        let Some(second) = second.as_ref().filter(|second| second.hypotheses().contains(&assumption)) else {
            return Ok(logic.app_change(formula, function, second)?);
        };
        self.meter.spend(1500)?;
        let second = congruence.on(logic, &logic.discharge(&assumption, second)?)?;
        Ok(logic.chain(logic.app_change(formula, function, None)?, Some(second))?)
    }

    /// One step by the laws of the logic.
    fn builtin(&mut self, term: &Term) -> Change {
        let logic = self.logic;
        if let Some(function) = term.eta_contracted()? {
            return Ok(Some(logic.lemma(Lemma::Eta, &[&function])?));
        }
        let Some(head) = term.head().builtin() else { return Ok(None) };
        self.meter.spend(60)?;
        Ok(match term.form() {
            Form::Eq(left, right) if left == right => Some(logic.equals_true(&logic.refl(left)?)?),
            _ if head == Builtin::If => choose_branch(logic, term)?,
            Form::Eq(left, _) if !left.ty().is_bool() => None,
            _ => match laws::simplify(logic, term)? {
                None => {
                    let splits = self.records.iter().map(|record| record.split(logic, term));
                    let mut steps = [quantifiers::simplify(logic, term)].into_iter().chain(splits);
                    let step = steps.find_map(Result::transpose).transpose()?;
                    self.meter.spend(if step.is_some() { 3000 + 100 * term.size() } else { 5 * term.size() })?;
                    step
                }
                step => step,
            },
        })
    }

    /// Applies the first rule that fits the top of `term`, and normalizes the result.
    fn rewrite(&mut self, term: &Term, early: bool) -> Change {
        let Some(head) = head_name(term) else { return Ok(None) };
        let count = term.spine().1.len();
        let local = self.premises.iter().rev().flat_map(|premise| premise.rules.iter());
        let local: Vec<Rc<Rule>> = local.filter(|rule| rule.head == *head).cloned().collect();
        let global = self.by_head.get(head).cloned();
        for rule in local.iter().chain(global.iter().flat_map(|rules| rules.iter())) {
            let fits_phase = match rule.kind {
                Kind::Plain if rule.source == Source::Premise => !early || rule.conditions.is_empty(),
                Kind::Plain => !early || rule.conditions.is_empty() && rule.arity > 0,
                Kind::Permutative => !early,
                Kind::Definition => !early && (self.unfolds || rule.source == Source::Premise),
            };
            let is_barred = rule.loops.get() && self.active.iter().any(|active| Rc::ptr_eq(active, rule));
            if !fits_phase || is_barred || rule.arity > count {
                continue;
            }
            if let Some(step) = self.apply(rule, prefix(term, count - rule.arity))?
                && let Some(change) = self.follow(rule, applied(self.logic, step, term)?)?
            {
                return Ok(Some(change));
            }
        }
        Ok(None)
    }

    /// Normalizes the result of `step`, which `rule` made. If that loops, it tries again with the rule held back.
    fn follow(&mut self, rule: &Rc<Rule>, step: Theorem) -> Change {
        let place = self.active.len();
        self.active.push(rule.clone());
        let too_far = place > DEEPEST || step.right()?.size() > self.largest;
        let mut change =
            if too_far { Err(Halt::Loop(self.looping_rule())) } else { self.normalize_after(step.clone()) };
        if matches!(change, Err(Halt::Loop(start)) if start == place) && !rule.loops.replace(true) && !too_far {
            self.cache.clear();
            change = self.normalize_after(step);
        }
        self.active.pop();
        match change {
            Err(Halt::Loop(start)) if start == place => Ok(None),
            Ok(Some(equation)) if equation.sides().is_ok_and(|(left, right)| left == right) => Ok(None),
            change => change,
        }
    }

    /// The outermost place of the rule that most likely loops: the one active most often, then the one that grows most.
    fn looping_rule(&self) -> usize {
        let suspicion = |(place, rule): &(usize, &Rc<Rule>)| {
            let count = self.active.iter().filter(|other| Rc::ptr_eq(other, rule)).count();
            (count.div_ceil(4), rule.right.size() as isize - rule.left.size() as isize, Reverse(*place))
        };
        self.active.iter().enumerate().max_by_key(suspicion).map_or(0, |(place, _)| place)
    }

    fn apply(&mut self, rule: &Rc<Rule>, term: &Term) -> Change {
        self.meter.spend(15)?;
        let mut found = rule.start();
        if !found.extend(&rule.left, term)? {
            return Ok(None);
        }
        let mut proved = Vec::new();
        let Some(found) = self.conditions(&rule.conditions.iter().collect::<Vec<_>>(), found, &mut proved)? else {
            return Ok(None);
        };
        self.meter.spend(200 + 25 * rule.theorem.conclusion().size())?;
        let logic = self.logic;
        let instance = logic.subst(&found.types, &found.terms()?, &rule.theorem)?;
        let (left, right) = instance.sides()?;
        let is_useless = !found.covers(&rule.right)
            || left != term && left.beta_eta()? != term.beta_eta()?
            || rule.kind == Kind::Permutative && compare(&right.beta_normal()?, term) != Ordering::Less;
        // A type variable that only a condition has may have got its value after that condition was proved.
        let is_open = |condition: &Term| {
            found.instance(condition).is_ok_and(|it| !proved.iter().any(|p: &Theorem| *p.conclusion() == it))
        };
        if is_useless || rule.conditions.iter().any(is_open) {
            return Ok(None);
        }
        let step = proved.iter().fold(instance.clone(), |step, condition| logic.prove_hyp(condition, &step));
        Ok(Some(if left == term { step } else { logic.trans(&logic.convert(term, left)?, &step)? }))
    }

    /// Proves the `open` conditions. Variables that the left side lacks get their values from the premises.
    fn conditions<'r>(
        &mut self,
        open: &[&Term],
        found: Matcher<'r>,
        proved: &mut Vec<Theorem>,
    ) -> Result<Option<Matcher<'r>>, Halt> {
        let Some(first) = open.first() else { return Ok(Some(found)) };
        if self.condition_depth >= DEEPEST_CONDITION {
            return Ok(None);
        }
        if let Some(place) = open.iter().position(|condition| found.covers(condition)) {
            self.meter.spend(20 * open[place].size())?;
            let Some(theorem) = self.prove(&found.instance(open[place])?)? else { return Ok(None) };
            proved.push(theorem);
            return deep(|| self.conditions(&[&open[..place], &open[place + 1..]].concat(), found, proved));
        }
        let before = proved.len();
        for candidate in self.candidates(first, &found)? {
            self.meter.spend(30)?;
            let mut extended = found.clone();
            if extended.extend(first, &candidate)?
                && extended.covers(first)
                && let Some(complete) = self.conditions(open, extended, proved)?
            {
                return Ok(Some(complete));
            }
            proved.truncate(before);
        }
        Ok(None)
    }

    /// True formulas that `condition` may match.
    fn candidates(&self, condition: &Term, found: &Matcher) -> Result<Vec<Term>, Error> {
        let mut candidates = Vec::new();
        if let Form::Eq(left, right) = condition.form() {
            for side in [left, right].into_iter().filter(|side| found.covers(side)) {
                let side = found.instance(side)?.beta_normal()?;
                candidates.push(Term::equals(side.clone(), side)?);
            }
        }
        let global = head_name(condition).and_then(|head| self.by_head.get(head));
        let local = self.premises.iter().rev().flat_map(|premise| premise.rules.iter());
        for rule in local.chain(global.into_iter().flat_map(|rules| rules.iter())) {
            if rule.vars.is_empty() && rule.conditions.is_empty() && !rule.left.has_generated_type_vars() {
                candidates.push(match rule.right.form() {
                    Form::True => rule.left.clone(),
                    Form::False => rule.left.negated()?,
                    _ => rule.theorem.conclusion().clone(),
                });
            }
        }
        Ok(candidates)
    }

    fn prove(&mut self, condition: &Term) -> Change {
        self.condition_depth += 1;
        let change = self.normalize(condition);
        self.condition_depth -= 1;
        let holds = change?.filter(|equation| equation.right().is_ok_and(|right| matches!(right.form(), Form::True)));
        Ok(holds.map(|equation| self.logic.true_elim(&equation)).transpose()?)
    }
}

/// `term` without its last `count` arguments.
fn prefix(mut term: &Term, count: usize) -> &Term {
    for _ in 0..count {
        if let TermKind::App(function, _) = term.kind() {
            term = function;
        }
    }
    term
}

/// Extends `step`, whose left side is a prefix of `term`, to all of `term`.
fn applied(logic: &Logic, step: Theorem, term: &Term) -> Result<Theorem, Error> {
    let done = step.sides()?.0.spine().1.len();
    term.spine().1.into_iter().skip(done).try_fold(step, |step, argument| logic.app(&step, &logic.refl(argument)?))
}

fn contract_head(logic: &Logic, term: &Term) -> Result<Option<Theorem>, Error> {
    if !matches!((term.kind(), term.head().kind()), (TermKind::App(..), TermKind::Abs(..))) {
        return Ok(None);
    }
    let (head, arguments) = term.spine();
    logic.apply_reducing(logic.refl(head)?, &arguments).map(Some)
}

fn choose_branch(logic: &Logic, term: &Term) -> Result<Option<Theorem>, Error> {
    let [condition, x, y, ..] = term.spine().1[..] else { return Ok(None) };
    let lemma = match condition.form() {
        Form::True => Lemma::IfTrue,
        Form::False => Lemma::IfFalse,
        _ => return Ok(None),
    };
    applied(logic, logic.lemma(lemma, &[x, y])?, term).map(Some)
}
