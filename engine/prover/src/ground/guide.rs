//! The features by which a network prices an instance: those of its clause, of its match, and of the search so far.

use planish_fol::{Bank, Literal, Refutation, Rule as Inference, Step, Subst, Symbol, Term, View};
use planish_network::{Choice, Network, count, log, share};
use rustc_hash::{FxHashMap, FxHashSet};

use super::candidates::{Candidate, Rule};
use super::generations::{Birth, Generations};
use super::graph::{Graph, Novelty};
use super::triggers::Pattern;
use crate::{Input, InputClause, Role};

#[allow(clippy::approx_constant)]
pub(super) const NETWORK: Network = Network(&include!("instances.weights"));
/// A proof gives at most this many choices to learn from.
const MOST_CHOICES: usize = 12;
/// So many literals of a clause are compared with the model.
const MOST_LITERALS: usize = 12;
/// The depth of a class that is below no literal of some sign.
const UNREACHED: u8 = 6;

/// The features of a clause.
pub(super) type Profile = [f32; 15];

/// How the symbols occur in the input.
pub(super) struct Symbols {
    occurrences: Vec<u32>,
    in_goal: Vec<bool>,
}

impl Symbols {
    pub(super) fn new(bank: &Bank, input: &Input) -> Self {
        let (mut occurrences, mut in_goal) = (vec![0; bank.symbol_count()], vec![false; bank.symbol_count()]);
        for clause in &input.clauses {
            for symbol in symbols(bank, &clause.literals).flatten() {
                occurrences[symbol] += 1;
                in_goal[symbol] |= clause.goal;
            }
        }
        Self { occurrences, in_goal }
    }

    /// The profile of `clause`, which has become `literals`.
    pub(super) fn profile(&self, bank: &Bank, input: &Input, clause: &InputClause, literals: &[Literal]) -> Profile {
        let (all, vars): (Vec<_>, Vec<_>) = symbols(bank, literals).partition(Option::is_some);
        let all: Vec<usize> = all.into_iter().flatten().collect();
        let with = |test: &dyn Fn(usize) -> bool| all.iter().filter(|&&symbol| test(symbol)).count();
        let role = |role: Role| count(with(&|symbol| input.hint(symbol).role == role));
        let equations =
            |positive| literals.iter().filter(move |it| it.positive == positive).filter_map(|it| bank.sides(it.atom));
        let head = |term| if let View::App(symbol, _) = bank.view(term) { Some(symbol) } else { None };
        let permutes = equations(true).any(|(s, t)| head(s) == head(t) && bank.size(s) == bank.size(t));
        [
            clause.relevance,
            f32::from(clause.goal),
            count(literals.len()),
            count(literals.iter().filter(|literal| literal.positive).count()),
            count(equations(true).count()),
            count(equations(false).count()),
            f32::from(permutes),
            count(all.len()),
            count(vars.len()),
            count(bank.vars(literals).len()),
            role(Role::Skolem),
            role(Role::Lambda),
            role(Role::Apply),
            share(with(&|symbol| self.in_goal[symbol]) as f32, all.len() as f32),
            log(all.iter().map(|&symbol| self.occurrences[symbol]).min().unwrap_or(0) as f32),
        ]
    }
}

/// The first few hundred symbols of `literals` other than `=`, with `None` for a variable.
fn symbols(bank: &Bank, literals: &[Literal]) -> impl Iterator<Item = Option<usize>> {
    let mut open: Vec<Term> = Vec::new();
    for literal in literals {
        match bank.sides(literal.atom) {
            Some((left, right)) => open.extend([left, right]),
            None => open.push(literal.atom),
        }
    }
    let next = move || {
        let View::App(symbol, args) = bank.view(open.pop()?) else { return Some(None) };
        open.extend(args);
        Some(Some(symbol.index()))
    };
    std::iter::from_fn(next).take(500)
}

/// What a model says about a class of terms.
#[derive(Clone, Copy)]
struct Class {
    /// That of its earliest member.
    birth: Birth,
    members: u32,
    /// How often it is an argument.
    uses: u32,
    /// How far it is below a false literal, and below a true atom.
    depths: [u8; 2],
}

/// A match of a trigger.
pub(super) struct Match<'a> {
    pub tier: usize,
    pub trigger: &'a [Pattern],
    pub bindings: &'a [Option<Term>],
    pub anchors: &'a [Term],
    pub novelty: &'a Novelty,
}

/// The sign and predicate of an atom of the model, alone or with the place and class of one argument.
type Trace = (bool, Symbol, Option<(usize, Term)>);

/// One round's view of the model.
pub(super) struct Guide<'a> {
    graph: &'a Graph<'a>,
    generations: &'a Generations,
    classes: FxHashMap<Term, Class>,
    atoms: FxHashSet<Trace>,
    round: u32,
}

impl<'a> Guide<'a> {
    pub(super) fn new(graph: &'a Graph, model: &[Literal], generations: &'a Generations, round: u32) -> Self {
        let (bank, terms) = (graph.bank, graph.closure.terms());
        graph.tick(50 * terms.len() as u64);
        let mut classes = FxHashMap::with_capacity_and_hasher(terms.len(), Default::default());
        for &term in terms {
            let birth = generations.of(term);
            let class =
                classes.entry(graph.root(term)).or_insert(Class { birth, members: 0, uses: 0, depths: [UNREACHED; 2] });
            class.members += 1;
            class.birth = std::cmp::min_by_key(class.birth, birth, |it| it.generation);
        }
        for literal in model {
            let tops =
                bank.sides(literal.atom).map_or(Some([literal.atom; 2]), |it| (!literal.positive).then(|| it.into()));
            for top in tops.into_iter().flatten() {
                classes.entry(graph.root(top)).and_modify(|class| class.depths[usize::from(literal.positive)] = 0);
            }
        }
        // Most terms come before their arguments. For the others, the depths are only bounds.
        for &term in terms {
            let above = classes[&graph.root(term)].depths;
            for &arg in bank.args(term) {
                classes.entry(graph.root(arg)).and_modify(|class| {
                    class.uses += 1;
                    class.depths = [0, 1].map(|sign| class.depths[sign].min(above[sign] + 1));
                });
            }
        }
        let mut atoms = FxHashSet::default();
        for literal in model.iter().filter(|literal| bank.sides(literal.atom).is_none()) {
            let View::App(symbol, args) = bank.view(literal.atom) else { continue };
            let places = args.iter().map(|&arg| graph.root(arg)).enumerate().map(Some);
            atoms.extend(places.chain([None]).map(|place| (literal.positive, symbol, place)));
        }
        Self { graph, generations, classes, atoms, round }
    }

    /// Adds the features of a match of the rule at `index`, and a last one that is left to the caller.
    pub(super) fn describe(&self, index: usize, rule: &Rule, found: &Match, features: &mut Vec<f32>) {
        let Match { tier, trigger, bindings, anchors, novelty } = *found;
        let (graph, bank) = (self.graph, self.graph.bank);
        graph.tick(250);
        features.extend(rule.profile);
        features.extend([count(rule.uses), log(self.round as f32), count(self.classes.len()), tier as f32]);

        let (mut kinds, mut size) = ([0; 5], 0);
        for pattern in trigger {
            let (kind, symbols) = match *pattern {
                Pattern::Term(term) => (0, bank.size(term)),
                Pattern::Atom(atom, value) => (1 + usize::from(value), bank.size(atom)),
                Pattern::Unequal(left, right) => (3, bank.size(left) + bank.size(right)),
                Pattern::Any(_) => (4, 0),
            };
            (kinds[kind], size) = (kinds[kind] + 1, size + symbols);
        }
        features.extend(kinds.map(count));
        features.push(count(size));

        let Novelty { open, terms, premises, joins, fresh } = *novelty;
        features.extend([open, terms, premises, joins, fresh].map(|number| log(number as f32)));
        features.extend([open == 0, open == 1, terms == 0].map(f32::from));

        let Birth { generation, remoteness, round, .. } = self.generations.after(anchors);
        let repeats = anchors.iter().any(|&anchor| self.generations.of(anchor).rule == Some(index as u32));
        features.extend([
            log(generation as f32),
            log(remoteness),
            log((self.round - round) as f32),
            f32::from(repeats),
        ]);
        self.summarize(anchors.iter().copied(), features);
        self.summarize(bindings.iter().flatten().copied(), features);

        let values = || bindings.iter().flatten().map(|&term| graph.root(term));
        let repeated = values().enumerate().filter(|&(at, value)| values().take(at).any(|other| other == value));
        features.push(count(repeated.count()));
        self.near_misses(rule, bindings, features);
        features.push(0.0);
    }

    /// How nearly the model contradicts the literals of each sign, and how many of their head symbols it lacks.
    fn near_misses(&self, rule: &Rule, bindings: &[Option<Term>], features: &mut Vec<f32>) {
        let (bank, mut unopposed, mut nearness, mut lacking) = (self.graph.bank, [0; 2], [1.0_f32; 2], 0);
        for literal in rule.literals.iter().take(MOST_LITERALS) {
            let View::App(symbol, args) = bank.view(literal.atom) else { continue };
            let is_lacking =
                |&&arg: &&Term| matches!(bank.view(arg), View::App(head, _) if self.graph.with_symbol(head).is_empty());
            lacking += args.iter().filter(is_lacking).count();
            if bank.sides(literal.atom).is_some() {
                continue;
            }
            let is_opposed = |place| self.atoms.contains(&(!literal.positive, symbol, place));
            let values = args.iter().enumerate().filter_map(|(place, &arg)| match bank.view(arg) {
                View::Var(var) => Some((place, self.graph.root(bindings[var as usize]?))),
                View::App(..) => None,
            });
            let (met, all) =
                values.fold((1.0, 1.0), |(met, all), value| (met + f32::from(is_opposed(Some(value))), all + 1.0));
            let sign = usize::from(literal.positive);
            unopposed[sign] += usize::from(!is_opposed(None));
            nearness[sign] = nearness[sign].min(met / all);
        }
        features.extend(unopposed.map(count).into_iter().chain(nearness).chain([count(lacking)]));
    }

    fn summarize(&self, terms: impl Iterator<Item = Term>, features: &mut Vec<f32>) {
        let (mut most, mut least, mut total) = ([0.0_f32; 7], [f32::from(UNREACHED); 3], 0.0);
        for (term, class) in terms.filter_map(|term| Some((term, self.classes.get(&self.graph.root(term))?))) {
            let (generation, [denied, held]) = (log(class.birth.generation as f32), class.depths.map(f32::from));
            let size = self.graph.bank.size(term) as f32;
            let own = [generation, class.birth.remoteness, class.members as f32, class.uses as f32, size, denied, held];
            most.iter_mut().zip(own).for_each(|(most, own)| *most = most.max(own));
            least.iter_mut().zip([generation, denied, held]).for_each(|(least, own)| *least = least.min(own));
            total += generation;
        }
        features.extend([most[0], least[0], log(total), least[1], least[2], most[5], most[6]]);
        features.extend(most[1..5].iter().map(|&amount| log(amount)));
    }
}

/// The candidates of each round with their features, for training.
#[derive(Default)]
pub(super) struct Record(pub Vec<Vec<Entry>>);

/// The step of a rule, a substitution, and the features of that instance.
type Entry = (Step, Subst, Vec<f32>);

impl Record {
    /// `features` has those of each candidate in turn.
    pub(super) fn entries(rule: &Rule, candidates: &[Candidate], features: &[f32]) -> Vec<Entry> {
        let rows = features.chunks_exact(features.len() / candidates.len());
        candidates.iter().zip(rows).map(|(candidate, row)| (rule.step, candidate.subst.clone(), row.to_vec())).collect()
    }

    pub(super) fn choices(&self, refutation: &Refutation) -> Vec<Choice> {
        let instance = |step| match refutation.proof().rule(step) {
            Inference::Subst(subst, premise) => Some((*premise, subst)),
            _ => None,
        };
        let used: FxHashSet<(Step, &Subst)> = refutation.steps().into_iter().filter_map(instance).collect();
        let choice = |round: &Vec<Entry>| {
            Choice::among(round.iter().map(|(rule, subst, row)| (used.contains(&(*rule, subst)), &row[..])))
        };
        let all: Vec<Choice> = self.0.iter().filter_map(choice).collect();
        let step = all.len().div_ceil(MOST_CHOICES).max(1);
        all.into_iter().step_by(step).collect()
    }
}
