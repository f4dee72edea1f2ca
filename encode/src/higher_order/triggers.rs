//! Instances of facts, found by higher-order matching against the goal.
//!
//! A *trigger* is a part of a fact that determines its function variables: a term with one of them under a λ, or the
//! conclusion of an induction rule. It is matched against the parts of the goal, and then of the new instances.

use planish_hol::{Error, Form, Term, TermKind, Var};
use rustc_hash::FxHashSet;

use crate::clausify::{Clausifier, Priority};
use crate::variables::{Supply, is_clause_variable, is_function, numbered};
use crate::{Matcher, Mode, Source};

/// The most instances of one fact, and of all facts, in one round.
const PER_FACT: usize = 4;
const PER_ROUND: usize = 48;
const MOST_TARGETS: usize = 300;
const LARGEST: usize = 1000;

/// A monomorphic fact with function variables.
pub(crate) struct Schema {
    source: Source,
    formula: Term,
    /// The quantified variables along its conclusions, then those further inside.
    unknowns: Vec<Var>,
    /// How many of the unknowns can be given.
    outer: usize,
    triggers: Vec<Term>,
    conclusions: Vec<Term>,
    done: FxHashSet<Vec<Option<Term>>>,
}

impl Schema {
    /// `formula` as a schema, if it has a trigger.
    pub(crate) fn of(clausifier: &mut Clausifier, source: &Source, formula: &Term) -> Result<Option<Self>, Error> {
        let has_function = |part: &Term| matches!(part.kind(), TermKind::Abs(binder, _) if is_function(binder));
        if clausifier.options.patterns == 0 && !clausifier.options.induction
            || formula.size() > LARGEST
            || !formula.any(has_function)
        {
            return Ok(None);
        }
        clausifier.charge(4 * formula.size())?;
        let (mut unknowns, mut parts, mut conclusions, mut rest) =
            (Vec::new(), Vec::new(), Vec::new(), formula.clone());
        let mut after_premise = false;
        loop {
            rest = match rest.form() {
                Form::Forall(predicate) => {
                    conclusions.extend(std::mem::take(&mut after_premise).then(|| rest.clone()));
                    clausifier.supply.open(predicate, &mut unknowns)?
                }
                Form::Implies(premise, conclusion) => {
                    parts.push(premise.clone());
                    after_premise = true;
                    conclusion.clone()
                }
                _ => break,
            };
        }
        let functions: Vec<Var> = unknowns.iter().filter(|var| is_function(var)).cloned().collect();
        let is_open = |term: &Term| functions.iter().any(|var| term.contains(var));
        let concludes_unknown = rest.head().as_var().is_some_and(|head| functions.contains(head));
        conclusions.retain(|conclusion| clausifier.options.induction && concludes_unknown && is_open(conclusion));

        let (outer, mut atoms, mut triggers) = (unknowns.len(), Vec::new(), Vec::new());
        parts.push(rest);
        parts.iter().try_for_each(|part| open_atoms(&mut clausifier.supply, part, &mut unknowns, &mut atoms))?;
        let under_lambda = |part: &Term| matches!(part.kind(), TermKind::Abs(..)) && is_open(part);
        if clausifier.options.patterns > 0 && atoms.iter().any(|atom| atom.any(under_lambda)) {
            atoms.iter().for_each(|atom| applications_to_functions(atom, &mut triggers));
            triggers.retain(is_open);
        }
        let (source, formula) = (source.clone(), formula.clone());
        let schema = Self { source, formula, unknowns, outer, triggers, conclusions, done: FxHashSet::default() };
        Ok((!schema.triggers.is_empty() || !schema.conclusions.is_empty()).then_some(schema))
    }

    /// The new values of the outer unknowns with which a conclusion, or a trigger, matches one of `targets`.
    fn instances(
        &mut self,
        clausifier: &Clausifier,
        by_conclusion: bool,
        targets: &[Term],
    ) -> Result<Vec<Vec<Option<Term>>>, Error> {
        let mut found = Vec::new();
        for target in targets {
            let triggers = if by_conclusion { &self.conclusions } else { &self.triggers };
            for trigger in triggers.iter().filter(|trigger| trigger.head() == target.head()) {
                clausifier.charge(2 * trigger.size())?;
                let mut matcher = Matcher::new(&self.unknowns, Mode::Lenient);
                if !matcher.extend(trigger, target)? {
                    continue;
                }
                // First-order variables stay general: unification finds their values.
                let wanted = |(var, value): (&Var, Option<Term>)| value.filter(|_| is_function(var));
                let given: Vec<_> = self.unknowns.iter().zip(matcher.values).take(self.outer).map(wanted).collect();
                let key =
                    given.iter().map(|value| value.as_ref().map(numbered).transpose()).collect::<Result<_, _>>()?;
                if given.iter().flatten().any(|value| !is_clause_variable(value)) && self.done.insert(key) {
                    found.push(given);
                }
            }
        }
        Ok(found)
    }
}

/// Adds the atoms of `formula`, with an unknown for each quantified variable.
fn open_atoms(
    supply: &mut Supply,
    formula: &Term,
    unknowns: &mut Vec<Var>,
    atoms: &mut Vec<Term>,
) -> Result<(), Error> {
    formula.descend(|| match formula.form() {
        Form::Forall(predicate) | Form::Exists(predicate) | Form::ExistsUnique(predicate) => {
            let body = supply.open(predicate, unknowns)?;
            open_atoms(supply, &body, unknowns, atoms)
        }
        Form::Not(p) => open_atoms(supply, p, unknowns, atoms),
        Form::And(p, q) | Form::Or(p, q) | Form::Implies(p, q) | Form::Eq(p, q) if p.ty().is_bool() => {
            open_atoms(supply, p, unknowns, atoms).and_then(|()| open_atoms(supply, q, unknowns, atoms))
        }
        _ => {
            atoms.push(formula.clone());
            Ok(())
        }
    })
}

/// Adds instances of `schemas` for the goal, whose nodes are the first `goal_nodes`.
pub(super) fn instantiate(
    clausifier: &mut Clausifier,
    mut schemas: Vec<Schema>,
    goal_nodes: usize,
) -> Result<(), Error> {
    let mut nodes = 0..goal_nodes;
    for round in 0..clausifier.options.patterns.max(1) {
        let (mut targets, mut claims) = (Vec::new(), Vec::new());
        for node in clausifier.nodes[nodes].iter().filter(|node| node.formula.size() <= LARGEST) {
            match node.formula.form() {
                Form::Atom | Form::Eq(..) if targets.len() < MOST_TARGETS => {
                    applications_to_functions(&node.formula, &mut targets)
                }
                Form::Forall(_) if round == 0 && !node.positive => claims.push(node.formula.clone()),
                _ => {}
            }
        }
        targets.retain(|target| !target.any(|part| clausifier.generated.is_transparent(part)));
        let claims = induction_claims(clausifier, claims)?;
        let (first, mut left) = (clausifier.nodes.len(), PER_ROUND);
        for schema in &mut schemas {
            clausifier.charge(40)?;
            let mut found = schema.instances(clausifier, true, &claims)?;
            found.extend(schema.instances(clausifier, false, &targets)?);
            for given in found.into_iter().take(left.min(PER_FACT)) {
                let priority = Priority { goal: round == 0, relevance: 0.0 };
                clausifier.add(schema.source.clone(), &schema.formula, &given, priority)?;
                left -= 1;
            }
        }
        nodes = first..clausifier.nodes.len();
    }
    Ok(())
}

/// The targets for induction rules among `claims`, the universal formulas that the goal must show.
///
/// `∀x y. p` gives itself and `∀y x. p`. Then come the inner claims, such as `∀y. p` for a fixed `x`.
fn induction_claims(clausifier: &mut Clausifier, mut claims: Vec<Term>) -> Result<Vec<Term>, Error> {
    claims.reverse();
    claims.truncate(if clausifier.options.induction { 16 } else { 0 });
    let (mut all, mut inner) = (Vec::new(), Vec::new());
    let mut remaining = 0_usize;
    for claim in claims {
        // The claims under a prefix of n quantifiers directly follow it.
        if remaining > 0 {
            remaining -= 1;
            inner.push(claim);
            continue;
        }
        let (mut vars, mut body) = (Vec::new(), claim);
        while let Form::Forall(predicate) = body.form() {
            body = clausifier.supply.open(predicate, &mut vars)?;
        }
        remaining = vars.len().saturating_sub(1);
        for front in 0..vars.len().min(8) {
            let mut order = vars.clone();
            order[..=front].rotate_right(1);
            all.push(body.generalized(&order)?.beta_eta()?);
        }
    }
    all.extend(inner);
    Ok(all)
}

/// Adds the subterms of `atom`, outside all λs, in which a constant has a function as an argument.
fn applications_to_functions(atom: &Term, found: &mut Vec<Term>) {
    let (head, arguments) = atom.spine();
    let takes_function = arguments.iter().any(|argument| argument.ty().as_fun().is_some());
    if takes_function && head.as_const().is_some() && !matches!(atom.form(), Form::Eq(..)) && !found.contains(atom) {
        found.push(atom.clone());
    }
    atom.descend(|| arguments.into_iter().for_each(|argument| applications_to_functions(argument, found)));
}
