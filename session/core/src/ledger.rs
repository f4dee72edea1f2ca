//! Which lemmas have a checked proof, and what each proof used.

use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{Dfs, NodeFiltered, Walker};
use planish_hol::Fact;
use rustc_hash::FxHashMap;

use crate::Lemma;

/// The lemmas met so far, by the identity of their facts. A fact that is not in it is an axiom or an assumption.
#[derive(Debug, Default)]
pub struct Ledger {
    /// An edge leads from a lemma to each lemma that its proof used.
    graph: DiGraph<Record, ()>,
    nodes: FxHashMap<usize, NodeIndex>,
}

#[derive(Debug)]
struct Record {
    /// Kept, so that no other fact can get its identity.
    _fact: Fact,
    name: String,
    is_proved: bool,
    /// Whether it is proved, and so is all that it rests on.
    is_settled: bool,
}

impl Ledger {
    /// Enters `lemma` with the facts that its proof `used`, or with `None` if it has no checked proof.
    pub fn record(&mut self, Lemma { name, fact, .. }: &Lemma, used: Option<&[Fact]>) {
        let Some(fact) = fact else { return };
        let lemmas: Vec<NodeIndex> = self.lemmas(used.unwrap_or_default()).collect();
        let is_settled = used.is_some() && lemmas.iter().all(|&lemma| self.graph[lemma].is_settled);
        let record = Record { _fact: fact.clone(), name: name.clone(), is_proved: used.is_some(), is_settled };
        let node = self.graph.add_node(record);
        lemmas.into_iter().for_each(|lemma| _ = self.graph.add_edge(node, lemma, ()));
        self.nodes.insert(fact.id(), node);
    }

    /// The names of the lemmas without a checked proof on which `used` rest, directly or not, in order of declaration.
    pub fn unproved(&self, used: &[Fact]) -> Vec<String> {
        let unsettled = NodeFiltered::from_fn(&self.graph, |node| !self.graph[node].is_settled);
        let mut search = Dfs::empty(&self.graph);
        search.stack.extend(self.lemmas(used));
        let mut found: Vec<NodeIndex> = search.iter(&unsettled).filter(|&node| !self.graph[node].is_proved).collect();
        found.sort_unstable();
        found.into_iter().map(|node| self.graph[node].name.clone()).collect()
    }

    fn lemmas(&self, facts: &[Fact]) -> impl Iterator<Item = NodeIndex> {
        facts.iter().filter_map(|fact| self.nodes.get(&fact.root().id()).copied())
    }
}
