//! The instances of facts that a theorem used, read off its recorded steps.

use planish_decode::Instantiation;
use planish_encode::canonical_types;
use planish_hol::{Inference, Problem, Term, Theorem, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::rewrite::Rewriter;
use super::rules::{Rule, Source};

/// What the recorded steps do not show.
#[derive(Default)]
pub(super) struct Uses {
    /// The instantiations behind each theorem of a finisher. The theorem is kept alive, since its identity is its address.
    pub finished: FxHashMap<usize, (Theorem, Vec<Instantiation>)>,
    /// The free variables that stand for variables which the goal binds.
    pub witnesses: Vec<Var>,
    /// The positions of the facts that are used other than as rules, and so get no instantiations.
    pub whole: Vec<usize>,
}

impl Rewriter<'_> {
    /// The instantiations behind `theorem`, in the order of the facts.
    pub(super) fn instantiations(&self, problem: &Problem, theorem: &Theorem) -> Vec<Instantiation> {
        let rules = self.by_head.values().flat_map(|rules| rules.iter());
        let rules: FxHashMap<_, _> = rules.map(|rule| (rule.theorem.identity(), rule)).collect();
        let Uses { finished, witnesses, whole } = &self.uses;
        let (mut all, mut seen, mut stack) = (Vec::new(), FxHashSet::default(), vec![theorem]);
        while let Some(theorem) = stack.pop() {
            let Some(step) = theorem.inference().filter(|_| seen.insert(theorem.identity())) else { continue };
            all.extend(finished.get(&theorem.identity()).into_iter().flat_map(|(_, decoded)| decoded).cloned());
            all.extend(step.premises().filter_map(|it| instantiation(problem, rules.get(&it.identity())?, step)));
            stack.extend(step.premises().rev());
        }
        let is_local = |term: &Term| term.has_generated_vars() || witnesses.iter().any(|var| term.contains(var));
        for found in &mut all {
            found.terms.iter_mut().for_each(|term| *term = term.take().filter(|term| !is_local(term)));
            found.witnesses.clear();
        }
        all.retain(|found| found.index.is_none_or(|index| !whole.contains(&index)));
        crate::outcome::in_order(all)
    }
}

/// The instance of the fact behind `rule`, if `step` substitutes in the rule's theorem.
fn instantiation(problem: &Problem, rule: &Rule, step: &Inference) -> Option<Instantiation> {
    let (Source::Fact(index, opened), Inference::Subst(types, terms, _)) = (rule.source, step) else { return None };
    let fact = problem.facts[index].clone();
    let value = |var: &Var| terms.get(&Var::new(var.name.clone(), types.apply(&var.ty))).cloned();
    let mut terms: Vec<_> = rule.vars[..opened].iter().map(value).collect();
    terms.resize(fact.arity(), None);
    let types = canonical_types(&fact).pairs().iter().map(|(name, ty)| (name.clone(), types.apply(ty))).collect();
    Some(Instantiation { fact, index: Some(index), types, terms, witnesses: Vec::new() })
}
