//! The features of a fact: its shape, its place in the given order, and what it shares with the goal and the best facts.

use planish_network::{count, log, share};
use smallvec::SmallVec;

use super::sketch::{ANY, Kind, Part, Sketch, Sketches, Token, Use};

/// A pattern is matched against this many of the goal's terms with its symbol.
const MOST_TARGETS: usize = 8;
/// How many facts on each side count as a fact's near and far neighbours.
const NEIGHBOURS: [usize; 2] = [2, 12];

/// How sure it is that some fact of the proof has a token: anywhere, in a premise, and in its conclusion.
///
/// These are sums over the facts, so that a fact's own part can be taken out again.
#[derive(Clone, Copy, Default)]
pub(super) struct Presence([f32; 3]);

/// Sums over those tokens of a fact that have one kind. Each token counts by its rarity.
#[derive(Default)]
struct Overlap {
    tokens: usize,
    all: f32,
    shared: f32,
    rarest_shared: f32,
    rarest_missing: f32,
    missing: usize,
    /// The missing ones whose symbols the goal has.
    at_odds: usize,
}

/// The sketches of facts, and last that of the goal.
pub(super) struct Scene<'a> {
    sketches: Sketches<'a>,
    /// By token: how many facts have it, the first of them, its rarity from 0 to 1, and whether the goal has it.
    users: Vec<u32>,
    first_user: Vec<usize>,
    rarity: Vec<f32>,
    in_goal: Vec<Option<Use>>,
    /// By symbol: the goal's nodes.
    targets: Vec<SmallVec<[u32; 4]>>,
    /// By kind: the rarity of all the goal's tokens.
    goal_mass: [f32; 4],
    /// How much the facts before each place resemble the goal, in all.
    resemblance: Vec<f32>,
    /// From 1 if the first facts resemble the goal most, as in a ranking, to −1 if the last do, as in a library.
    slope: f32,
}

impl<'a> Scene<'a> {
    pub(super) fn new(sketches: Sketches<'a>) -> Self {
        let (facts, tokens) = (sketches.all.len() - 1, sketches.tokens.len());
        let (mut users, mut first_user) = (vec![0; tokens], vec![usize::MAX; tokens]);
        for (fact, sketch) in sketches.all[..facts].iter().enumerate().rev() {
            for own in &sketches.uses[sketch.uses.clone()] {
                users[own.token as usize] += 1;
                first_user[own.token as usize] = fact;
            }
        }
        let rarity: Vec<f32> = users.iter().map(|&users| 1.05 - log(users as f32) / count(facts + 1)).collect();
        let (goal, mut in_goal, mut goal_mass) = (&sketches.all[facts], vec![None; tokens], [0.0; 4]);
        for own in &sketches.uses[goal.uses.clone()] {
            in_goal[own.token as usize] = Some(*own);
            goal_mass[sketches.tokens[own.token as usize].kind as usize] += rarity[own.token as usize];
        }
        let mut targets = vec![SmallVec::new(); tokens];
        for at in sketches.nodes.len() - goal.size..sketches.nodes.len() {
            let known: &mut SmallVec<_> = &mut targets[sketches.nodes[at].symbol as usize];
            known.extend((known.len() < MOST_TARGETS).then_some(at as u32));
        }
        let resemblance = vec![0.0];
        let mut scene =
            Self { sketches, users, first_user, rarity, in_goal, targets, goal_mass, resemblance, slope: 0.0 };
        for fact in 0..facts {
            let Overlap { all, shared, .. } = scene.overlaps(&scene.sketches.all[fact])[Kind::Symbol as usize];
            scene.resemblance.push(scene.resemblance[fact] + share(shared * shared, all * goal_mass[0]));
        }
        let (first, last) = (scene.resembles(0, facts / 6), scene.resembles(facts - facts / 6, facts));
        scene.slope = share(first - last, first + last);
        scene
    }

    pub(super) fn facts(&self) -> usize {
        self.sketches.all.len() - 1
    }

    /// The presence of each token, if a proof uses each of some facts with some chance.
    pub(super) fn presence(&self, chances: impl Iterator<Item = (usize, f32)>) -> Vec<Presence> {
        let mut presence = vec![Presence::default(); self.users.len()];
        for (fact, chance) in chances {
            for own in self.uses(&self.sketches.all[fact]) {
                presence[own.token as usize].0.iter_mut().zip(places(own)).for_each(|(sum, has)| *sum += chance * has);
            }
        }
        presence
    }

    /// Adds the features of `fact` that depend on no other choice.
    pub(super) fn describe(&self, fact: usize, features: &mut Vec<f32>) {
        let sketch = &self.sketches.all[fact];
        self.shape(fact, features);
        self.order(fact, features);
        for (overlap, goal_mass) in self.overlaps(sketch).iter().zip(self.goal_mass) {
            let Overlap { tokens, all, shared, rarest_shared, rarest_missing, missing, at_odds } = *overlap;
            features.extend([share(shared, all), share(shared, goal_mass), rarest_shared, rarest_missing]);
            features.extend([count(tokens - missing), count(missing), count(at_odds)]);
        }
        // By the fact's part and the goal's: the share of its symbols that the goal has there.
        let (mut shared, mut all) = ([[0.0; 2]; 2], [0.0; 2]);
        for own in self.uses(sketch).iter().filter(|own| self.kind(own.token) == Kind::Symbol) {
            let (token, mine) = (own.token as usize, places(own));
            let theirs = self.in_goal[token].as_ref().map_or([0.0; 3], places);
            for part in 0..2 {
                all[part] += self.rarity[token] * mine[part + 1];
                (0..2).for_each(|other| shared[part][other] += self.rarity[token] * mine[part + 1] * theirs[other + 1]);
            }
        }
        features.extend((0..4).map(|at| share(shared[at / 2][at % 2], all[at / 2])));
        self.matches(sketch, features);
    }

    /// Adds how well the tokens of `fact` fit those of the goal and the other likely facts. Its own is `chance`.
    pub(super) fn relate(&self, fact: usize, chance: f32, presence: &[Presence], features: &mut Vec<f32>) {
        // By kind: the rarity of all tokens, of the present ones, and of the rarest absent one.
        let mut sums = [[0.0_f32; 3]; 4];
        // Its conclusion's tokens in other premises, and its premises' tokens in other conclusions, each with the whole.
        let mut links = [[0.0_f32; 2]; 2];
        for own in self.uses(&self.sketches.all[fact]) {
            let (token, mine) = (own.token as usize, places(own));
            let (rarity, goal) = (self.rarity[token], self.in_goal[token].as_ref().map_or([0.0; 3], places));
            // The goal's conclusion is to be shown, as a premise of a fact is.
            let [anywhere, wanted, given] = [(0, 0), (1, 2), (2, 1)]
                .map(|(place, of_goal)| (presence[token].0[place] - chance * mine[place] + goal[of_goal]).min(1.0));
            let sum = &mut sums[self.kind(own.token) as usize];
            *sum = [sum[0] + rarity, sum[1] + rarity * anywhere, sum[2].max(rarity * (1.0 - anywhere))];
            for (link, (has, met)) in links.iter_mut().zip([(mine[2], wanted), (mine[1], given)]) {
                *link = [link[0] + rarity * has * met, link[1] + rarity * has];
            }
        }
        for [all, present, rarest_absent] in &sums[..2] {
            features.extend([share(*present, *all), log(*present), log((all - present).max(0.0)), *rarest_absent]);
        }
        features.extend(sums[2..].iter().map(|sum| sum[2]));
        features.extend(links.map(|[met, all]| share(met, all)));
    }

    fn uses(&self, sketch: &Sketch) -> &[Use] {
        &self.sketches.uses[sketch.uses.clone()]
    }

    fn kind(&self, token: Token) -> Kind {
        self.sketches.tokens[token as usize].kind
    }

    /// How much the facts from `start` to `end` resemble the goal, on average.
    fn resembles(&self, start: usize, end: usize) -> f32 {
        share(self.resemblance[end] - self.resemblance[start], (end - start) as f32)
    }

    fn shape(&self, fact: usize, features: &mut Vec<f32>) {
        let sketch @ Sketch { counts, size, .. } = &self.sketches.all[fact];
        features.extend([*size, sketch.roots.len(), counts.variables, counts.premises, counts.equations].map(count));
        features.extend([counts.equivalences, counts.negations, counts.conjunctions, counts.disjunctions].map(count));
        features.extend([counts.existentials, counts.lambdas, counts.applied_variables, counts.classes].map(count));
        features.extend([share(counts.properties as f32, sketch.roots.len() as f32), f32::from(counts.variables == 0)]);
        // The first fact with a symbol tends to define it.
        let symbols = self.uses(sketch).iter().filter(|own| self.kind(own.token) == Kind::Symbol);
        let rarest = symbols.map(|own| own.token as usize).min_by_key(|&token| self.users[token]);
        features.extend(rarest.map_or([0.0; 3], |token| {
            let is_shared = self.in_goal[token].is_some();
            [log(self.users[token] as f32), f32::from(self.first_user[token] == fact), f32::from(is_shared)]
        }));
    }

    fn order(&self, fact: usize, features: &mut Vec<f32>) {
        let (facts, goal) = (self.facts(), &self.sketches.all[self.facts()]);
        let (before, after) = (count(fact), count(facts - 1 - fact));
        let weighted = |place: f32, slope: f32| (count(facts) - place) * slope.max(0.0);
        features.extend([count(facts), count(goal.size), self.slope, before, after]);
        features.extend([weighted(before, self.slope), weighted(after, -self.slope)]);
        let around = |reach: usize| self.resembles(fact.saturating_sub(reach), facts.min(fact + reach + 1));
        features.extend(NEIGHBOURS.map(around));
    }

    fn overlaps(&self, sketch: &Sketch) -> [Overlap; 4] {
        let mut overlaps: [Overlap; 4] = Default::default();
        for own in self.uses(sketch) {
            let (about, rarity) = (&self.sketches.tokens[own.token as usize], self.rarity[own.token as usize]);
            let overlap = &mut overlaps[about.kind as usize];
            (overlap.tokens, overlap.all) = (overlap.tokens + 1, overlap.all + rarity);
            if self.in_goal[own.token as usize].is_some() {
                (overlap.shared, overlap.rarest_shared) = (overlap.shared + rarity, overlap.rarest_shared.max(rarity));
            } else {
                (overlap.missing, overlap.rarest_missing) = (overlap.missing + 1, overlap.rarest_missing.max(rarity));
                overlap.at_odds += usize::from(about.symbols.iter().all(|&it| self.in_goal[it as usize].is_some()));
            }
        }
        overlaps
    }

    /// For each part of the fact: the share of its atoms and sides that match a term of the goal, and the rarest match.
    fn matches(&self, sketch: &Sketch, features: &mut Vec<f32>) {
        let (mut parts, mut rarest_inner) = ([[0.0_f32; 3]; 3], 0.0_f32);
        for &(part, root) in &self.sketches.roots[sketch.roots.clone()] {
            let [roots, matched, rarest] = &mut parts[part as usize];
            *roots += f32::from(self.sketches.nodes[root].symbol != ANY);
            let (mut at, end) = (root, root + self.sketches.nodes[root].size as usize);
            while at < end {
                let node = self.sketches.nodes[at];
                let targets = &self.targets[node.symbol as usize];
                if node.symbol == ANY || !targets.iter().any(|&target| self.generalizes(at, target as usize)) {
                    at += 1;
                    continue;
                }
                let symbols = self.sketches.nodes[at..at + node.size as usize].iter().filter(|it| it.symbol != ANY);
                let rarity = symbols.map(|it| self.rarity[it.symbol as usize]).sum();
                if at == root {
                    (*matched, *rarest) = (*matched + 1.0, rarest.max(rarity));
                }
                rarest_inner = rarest_inner.max(rarity);
                at += node.size as usize;
            }
        }
        for part in [Part::Premise, Part::Left, Part::Right] {
            let [roots, matched, rarest] = parts[part as usize];
            features.extend([share(matched, roots), log(rarest)]);
        }
        features.push(log(rarest_inner));
    }

    /// Whether the tree at `pattern` has the symbols of that at `target`, at the same places.
    fn generalizes(&self, pattern: usize, target: usize) -> bool {
        let (sketches, symbol) = (&self.sketches, self.sketches.nodes[pattern].symbol);
        let mut pairs = sketches.arguments(pattern).zip(sketches.arguments(target));
        symbol == ANY || symbol == sketches.nodes[target].symbol && pairs.all(|(a, b)| self.generalizes(a, b))
    }
}

/// 1 for anywhere, and 1 or 0 for the premises and for the conclusion.
fn places(own: &Use) -> [f32; 3] {
    [1.0, f32::from(own.in_premise), f32::from(own.in_conclusion)]
}
