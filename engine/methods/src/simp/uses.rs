//! The instances of facts that a theorem used, read off its recorded steps.

use std::rc::Rc;

use planish_decode::Instantiation;
use planish_encode::{Matcher, canonical_types};
use planish_hol::{Inference, Problem, Term, Theorem, TypeSubst, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::rules::{Rule, Source};

enum Use {
    /// The fact at this position, at an instance of its canonical types.
    Fact(usize, TypeSubst, Vec<Option<Term>>),
    Decoded(Vec<Instantiation>),
}

/// Every use so far, including those of attempts that failed.
#[derive(Default)]
pub(super) struct Uses {
    /// The theorem is kept alive, since its identity is its address.
    by_identity: FxHashMap<usize, (Theorem, Use)>,
    /// The free variables that stand for variables which the goal binds.
    pub witnesses: Vec<Var>,
    /// The facts that may have uses which are not noted, and so get no instantiations.
    pub whole: Vec<Source>,
}

impl Uses {
    /// Notes that `instance` is `rule` under `found`.
    pub(super) fn note(&mut self, instance: &Theorem, rule: &Rc<Rule>, found: &Matcher) {
        if let Source::Fact(index, opened) = rule.source {
            self.insert(instance, Use::Fact(index, found.types.clone(), found.values[..opened].to_vec()));
        }
    }

    /// Notes that another method proved `theorem` from `instantiations`.
    pub(super) fn note_decoded(&mut self, theorem: &Theorem, instantiations: Vec<Instantiation>) {
        self.insert(theorem, Use::Decoded(instantiations));
    }

    fn insert(&mut self, theorem: &Theorem, used: Use) {
        if theorem.inference().is_some() {
            self.by_identity.insert(theorem.identity(), (theorem.clone(), used));
        }
    }

    /// The instantiations behind `theorem`, in the order of the facts.
    pub(super) fn instantiations(&self, problem: &Problem, theorem: &Theorem) -> Vec<Instantiation> {
        let (mut all, mut seen, mut stack) = (Vec::new(), FxHashSet::default(), vec![theorem]);
        while let Some(theorem) = stack.pop() {
            if !seen.insert(theorem.identity()) {
                continue;
            }
            match self.by_identity.get(&theorem.identity()) {
                Some((_, Use::Fact(index, types, terms))) => all.push(instantiation(problem, *index, types, terms)),
                Some((_, Use::Decoded(decoded))) => all.extend(decoded.iter().cloned()),
                None => {}
            }
            stack.extend(theorem.inference().into_iter().flat_map(Inference::premises).rev());
        }
        let is_local = |term: &Term| term.has_generated_vars() || self.witnesses.iter().any(|var| term.contains(var));
        for found in &mut all {
            found.terms.iter_mut().for_each(|term| *term = term.take().filter(|term| !is_local(term)));
            found.witnesses.clear();
        }
        let is_whole =
            |index| self.whole.iter().any(|source| matches!(source, Source::Fact(it, _) if Some(*it) == index));
        all.retain(|found| !is_whole(found.index));
        let mut distinct = FxHashSet::default();
        all.retain(|found| distinct.insert((found.index, found.types.clone(), found.terms.clone())));
        all.sort_by_key(|found| found.index.unwrap_or(usize::MAX));
        all
    }
}

fn instantiation(problem: &Problem, index: usize, types: &TypeSubst, terms: &[Option<Term>]) -> Instantiation {
    let fact = problem.facts[index].clone();
    let types = canonical_types(&fact).pairs().iter().map(|(name, ty)| (name.clone(), types.apply(ty))).collect();
    let mut terms = terms.to_vec();
    terms.resize(fact.arity(), None);
    Instantiation { fact, index: Some(index), types, terms, witnesses: Vec::new() }
}
