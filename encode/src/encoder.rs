//! The stages of one encoding, and what several encodings of one problem share.

use std::sync::{Arc, OnceLock};

use planish_budget::{Budget, Meter};
use planish_fol::{Bank, Symbol};
use planish_hol::{Error, Problem, Term, TypeSubst};

use crate::classes::Classes;
use crate::clausify::{Clausifier, Priority};
use crate::higher_order::{self, Schema};
use crate::monomorphize::monomorphize;
use crate::options::{Ranking, Unfold};
use crate::premise::Premise;
use crate::selector::{Selection, Selector};
use crate::translate::translate;
use crate::work::{self, NODES_PER_UNIT, charge};
use crate::{Clause, Definitions, Dictionary, Meaning, Options, Source, canonical_types, is_first_order};

/// A problem as untyped first-order clauses.
pub struct Encoding {
    /// The terms of the clauses.
    pub bank: Bank,
    /// The clauses, those of the goal first.
    pub clauses: Vec<Clause>,
    /// What the symbols stand for.
    pub dictionary: Dictionary,
    /// The definitions that were unfolded.
    pub definitions: Arc<Definitions>,
    /// Whether a model of the clauses gives one of the problem: it is first-order and monomorphic, and nothing was left out.
    pub faithful: bool,
}

impl Encoding {
    /// The symbol for `head` with `arity` arguments, in an encoding with sorts. It is declared if the clauses lack it.
    pub fn symbol(&mut self, head: &Term, arity: usize) -> Symbol {
        let meaning = Meaning::Head { term: head.clone(), params: Vec::new(), typed: 0 };
        let is_it = |&symbol: &Symbol| self.bank.arity(symbol) == arity && *self.dictionary.meaning(symbol) == meaning;
        self.bank.symbols().find(is_it).unwrap_or_else(|| {
            let result = (0..arity).fold(head.ty(), |ty, _| ty.as_fun().map_or(ty, |(_, range)| range));
            let sort = self.dictionary.sort(result);
            self.dictionary.symbols.push((meaning, sort));
            self.bank.symbol(arity)
        })
    }
}

/// Encodes one problem in many ways, on any number of threads, and does shared work once.
pub struct Encoder<'a> {
    problem: &'a Problem,
    selector: OnceLock<Selector<'a>>,
    levels: [OnceLock<Arc<Level>>; Unfold::All as usize + 1],
}

/// The problem with one set of definitions unfolded.
struct Level {
    definitions: Arc<Definitions>,
    goal: Option<Premise>,
    facts: Vec<OnceLock<Premise>>,
}

/// Like `OnceLock::get_or_init`, but a failure leaves the cell empty.
pub(crate) fn cached<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T, Error>) -> Result<&T, Error> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

impl<'a> Encoder<'a> {
    /// An encoder that has done nothing yet.
    pub fn new(problem: &'a Problem) -> Self {
        Self { problem, selector: OnceLock::new(), levels: Default::default() }
    }

    /// The problem that is encoded.
    pub fn problem(&self) -> &'a Problem {
        self.problem
    }

    /// The clauses of the problem under `options`.
    pub fn encode(&self, options: &Options, budget: &Budget) -> Result<Encoding, Error> {
        self.encode_with(options, &work::meter(u64::MAX, budget))
    }

    /// The same, or `None` if it takes more than `work`, with the work that was spent. A unit is about a microsecond.
    pub fn encode_within(
        &self,
        options: &Options,
        work: u64,
        budget: &Budget,
    ) -> (Result<Option<Encoding>, Error>, u64) {
        let meter = work::meter(work, budget);
        let encoding = self.encode_with(options, &meter);
        let spent = meter.ticks() / NODES_PER_UNIT;
        (if spent > work { Ok(None) } else { encoding.map(Some) }, spent)
    }

    /// Options for finding the proof from `clauses` of `encoding` again, without unfolding its definitions.
    ///
    /// An unfolded definition has no clauses, and so gets no instantiation. Gives `None` if none has variables.
    pub fn with_definitions_as_facts<'c>(
        &self,
        options: &Options,
        encoding: &Encoding,
        clauses: impl Iterator<Item = &'c Clause>,
    ) -> Option<Options> {
        let facts = &self.problem.facts;
        let fact_of = |clause: &Clause| if let Source::Fact { index, .. } = clause.source()? { *index } else { None };
        let mut only: Vec<usize> = clauses.filter_map(fact_of).collect();
        let formulas = self.problem.goal.iter().chain(only.iter().map(|&index| facts[index].formula()));
        let (definitions, hides_instances) = encoding.definitions.used_by(formulas.collect());
        only.extend(definitions);
        only.sort_unstable();
        hides_instances.then(|| Options {
            only: Some(only),
            unfold: Unfold::Aliases,
            ranking: Ranking::Given,
            facts: usize::MAX,
            logic: true,
            // Monomorphization must now find the type instances that unfolding made, through nested definitions.
            rounds: options.rounds + 2,
            width: options.width.max(6),
            ..options.clone()
        })
    }

    fn encode_with(&self, options: &Options, meter: &Meter) -> Result<Encoding, Error> {
        let (facts, budget) = (&self.problem.facts, meter.budget());
        let selector = self.selector()?;
        let level = self.level(options.unfold)?;
        let Selection { hypotheses, lemmas, mut left_out } = selector.select(options, budget)?;
        let class_facts = &selector.class_facts;
        let prepare = |&index: &usize| {
            budget.check()?;
            let fact = &facts[index];
            cached(&level.facts[index], || {
                Premise::new(&fact.formula().subst_types(&canonical_types(fact))?, &level.definitions)
            })
        };
        let (mut chosen, mut relevances) = (hypotheses.clone(), vec![None; hypotheses.len()]);
        for (index, relevance) in lemmas {
            match options.logic || !prepare(&index)?.is_logical {
                true => _ = (chosen.push(index), relevances.push(relevance)),
                false => left_out = true,
            }
        }
        let mut premises = chosen.iter().map(prepare).collect::<Result<Vec<_>, _>>()?;
        let mut classes = Classes::new(class_facts);
        // Monomorphic encodings decide class memberships themselves, unless the goal has some of its own.
        let goal_has_classes = level.goal.as_ref().is_none_or(|goal| goal.formula.any(Term::is_class_atom));
        if !options.types.is_monomorphic() || goal_has_classes {
            premises.extend(class_facts.indices.iter().map(prepare).collect::<Result<Vec<_>, _>>()?);
            chosen.extend(&class_facts.indices);
        }
        let instances = if options.types.is_monomorphic() {
            let local = premises[..hypotheses.len()].iter().copied().filter(|premise| !premise.is_polymorphic());
            let goals: Vec<&Premise> = level.goal.iter().chain(local).collect();
            monomorphize(&goals, &premises, &mut classes, options, meter)?
        } else {
            vec![vec![TypeSubst::default()]; premises.len()]
        };

        let mut clausifier = Clausifier::new(options, classes, meter, higher_order::suggested_values);
        if let Some(goal) = &level.goal {
            clausifier.add(Source::Goal, &goal.formula, &[], Priority::GOAL)?;
        }
        let (mut goal_nodes, mut schemas) = (clausifier.nodes.len(), Vec::new());
        for (rank, ((&index, premise), instances)) in chosen.iter().zip(&premises).zip(instances).enumerate() {
            let is_hypothesis = rank < hypotheses.len();
            let by_rank = rank.saturating_sub(hypotheses.len()) as f32 / chosen.len() as f32;
            let relevance = relevances.get(rank).copied().flatten().unwrap_or(by_rank);
            for types in instances.into_iter().filter(|_| !(options.cases && premise.is_trivial())) {
                let (formula, before) = (premise.formula.subst_types(&types)?, clausifier.drafts.len());
                charge(meter, if formula.is(&premise.formula) { 0 } else { 3 * formula.size() })?;
                let source = Source::Fact { fact: facts[index].clone(), index: Some(index), types };
                schemas.extend(Schema::of(&mut clausifier, &source, &formula)?);
                clausifier.add(source, &formula, &[], Priority { goal: is_hypothesis, relevance })?;
                if clausifier.drafts.len() == before
                    && formula.is(&premise.formula)
                    && !formula.any(Term::is_class_atom)
                {
                    premise.mark_trivial();
                }
            }
            if is_hypothesis {
                goal_nodes = clausifier.nodes.len();
            }
        }
        higher_order::instantiate(&mut clausifier, schemas, goal_nodes)?;
        let (drafts, generated, nodes) = clausifier.finish()?;

        let (bank, symbols, sorts, clauses) = translate(drafts, &generated, options, budget)?;
        let all = || level.goal.iter().chain(premises.iter().copied());
        let faithful =
            !left_out && class_facts.indices.is_empty() && all().all(|premise| is_first_order(&premise.formula));
        let dictionary = Dictionary { symbols, sorts, generated, nodes };
        Ok(Encoding { bank, clauses, dictionary, definitions: level.definitions.clone(), faithful })
    }

    /// Two levels with the same definitions are one, so that each fact is unfolded once.
    fn level(&self, unfold: Unfold) -> Result<&Arc<Level>, Error> {
        cached(&self.levels[unfold as usize], || {
            let definitions = Definitions::find(&self.problem.facts, unfold)?;
            let known = self.levels.iter().filter_map(OnceLock::get);
            if let Some(same) = known.into_iter().find(|level| level.definitions.same_as(&definitions)) {
                return Ok(same.clone());
            }
            let goal = self.problem.goal.as_ref().map(|goal| Premise::new(goal, &definitions)).transpose()?;
            let facts = self.problem.facts.iter().map(|_| OnceLock::new()).collect();
            Ok(Arc::new(Level { definitions: Arc::new(definitions), goal, facts }))
        })
    }

    /// What chooses the facts for the encodings.
    pub fn selector(&self) -> Result<&Selector<'a>, Error> {
        cached(&self.selector, || Selector::new(self.problem))
    }
}
