//! E-matching: matches triggers against a model, up to its equalities.

use planish_fol::{Arguments, Term, View};
use smallvec::{SmallVec, smallvec};

use super::changes::Changes;
use super::graph::{Bindings, Graph};
use super::triggers::Pattern;

/// Gets the bindings of a match, the terms that its patterns were matched against, and its equations.
pub(super) type Found<'f> = dyn FnMut(&Bindings, &[Term], &[(Term, Term)]) + 'f;

pub(super) struct Matcher<'a> {
    graph: &'a Graph<'a>,
    /// The first pattern matches only what is new after the round `since`.
    changes: &'a Changes,
    since: u32,
    sorts: &'a [u32],
    bindings: SmallVec<[Option<Term>; 8]>,
    anchors: Arguments,
    /// Patterns still to match, each against a term's class.
    pending: SmallVec<[(Term, Term); 8]>,
    /// Arithmetic patterns, each with the term that it is to equal. They are solved and not matched.
    equations: Vec<(Term, Term)>,
    /// The graph's ticks at which to stop.
    end: u64,
    found: &'a mut Found<'a>,
}

impl<'a> Matcher<'a> {
    /// Reports the matches with a term that is new after the round `since`, as far as it finds them within `ticks`, and
    /// tells whether those are all. `sorts` has each variable.
    pub(super) fn run(
        graph: &'a Graph,
        (changes, since): (&'a Changes, u32),
        trigger: &[Pattern],
        sorts: &'a [u32],
        ticks: u64,
        found: &'a mut Found<'a>,
    ) -> bool {
        let (bindings, end) = (smallvec![None; sorts.len()], graph.ticks.get().saturating_add(ticks));
        let (anchors, pending, equations) = Default::default();
        let mut matcher = Self { graph, changes, since, sorts, bindings, anchors, pending, equations, end, found };
        let mut patterns: SmallVec<[Pattern; 4]> = trigger.into();
        // Each pattern in turn goes first. A swap leaves the others in their order.
        (0..if since == 0 { 1 } else { trigger.len() }).all(|first| {
            if first > 0 {
                patterns.swap(0, first);
            }
            matcher.proceed(&patterns).is_some()
        })
    }

    /// Tries each way to match what is pending and then `rest`. Gives `None` once the ticks are used up.
    fn proceed(&mut self, rest: &[Pattern]) -> Option<()> {
        self.graph.tick(12);
        if self.graph.ticks.get() > self.end {
            return None;
        }
        if let Some((pattern, term)) = self.pending.pop() {
            self.match_class(pattern, term, rest)?;
            self.pending.push((pattern, term));
        } else if let [first, rest @ ..] = rest {
            self.start(*first, rest)?;
        } else {
            (self.found)(&self.bindings, &self.anchors, &self.equations);
        }
        Some(())
    }

    fn start(&mut self, pattern: Pattern, rest: &[Pattern]) -> Option<()> {
        let (graph, depth) = (self.graph, self.anchors.len());
        let (changes, since) = (self.changes, if depth == 0 { self.since } else { 0 });
        let (term, value) = match pattern {
            Pattern::Term(term) => (term, None),
            Pattern::Atom(atom, value) => (atom, Some(value)),
            Pattern::Unequal(left, right) => {
                return graph.unequal.iter().filter(|&&pair| changes.is_new_pair(pair, since)).try_for_each(
                    |&(a, b)| {
                        self.anchors.extend([a, b]);
                        self.match_all(&[left, right], &[a, b], rest).map(|()| self.anchors.truncate(depth))
                    },
                );
            }
            Pattern::Any(var) => {
                let terms = graph.of_sort(self.sorts[var as usize]).iter();
                return terms.filter(|&&term| changes.is_new(term, since)).try_for_each(|&term| {
                    self.anchors.push(term);
                    self.bind(var, term, rest).map(|()| self.anchors.truncate(depth))
                });
            }
        };
        let View::App(symbol, patterns) = graph.bank.view(term) else { return Some(()) };
        let known = patterns.iter().enumerate().find_map(|(place, &pattern)| match graph.bank.view(pattern) {
            View::Var(var) => Some((place, self.bindings[var as usize]?)),
            View::App(..) => None,
        });
        for &candidate in known.map_or_else(|| graph.with_symbol(symbol), |known| graph.with_argument(symbol, known)) {
            graph.tick(2);
            if changes.is_new(candidate, since) && (value.is_none() || graph.value(candidate) == value) {
                graph.tick(4);
                self.anchors.push(candidate);
                self.match_all(patterns, graph.bank.args(candidate), rest)?;
                self.anchors.pop();
            }
        }
        Some(())
    }

    fn match_all(&mut self, patterns: &[Term], terms: &[Term], rest: &[Pattern]) -> Option<()> {
        let depth = self.pending.len();
        self.pending.extend(patterns.iter().copied().zip(terms.iter().copied()));
        self.proceed(rest).map(|()| self.pending.truncate(depth))
    }

    fn match_class(&mut self, pattern: Term, term: Term, rest: &[Pattern]) -> Option<()> {
        let graph = self.graph;
        match graph.bank.view(pattern) {
            View::Var(var) => match self.bindings[var as usize] {
                None => self.bind(var, term, rest),
                Some(value) if graph.root(value) == graph.root(term) => self.proceed(rest),
                Some(_) => Some(()),
            },
            View::App(symbol, patterns) => {
                if let Some(arithmetic) = graph.arithmetic.filter(|it| it.numbers.is_linear(graph.bank, pattern)) {
                    if graph.bank.is_ground(pattern) {
                        return if arithmetic.value(pattern) == arithmetic.value(term) {
                            self.proceed(rest)
                        } else {
                            Some(())
                        };
                    }
                    self.equations.push((pattern, term));
                    self.proceed(rest)?;
                    self.equations.pop();
                    if self.unknowns(pattern) < 2 {
                        return Some(());
                    }
                }
                let mut members = graph.equal_to(term, symbol).iter();
                members.try_for_each(|&member| self.match_all(patterns, graph.bank.args(member), rest))
            }
        }
    }

    /// How many unbound variables a linear pattern has. One inside another function counts twice. With more than one,
    /// an equation does not determine them.
    fn unknowns(&self, pattern: Term) -> usize {
        let Graph { bank, arithmetic, .. } = self.graph;
        match bank.view(pattern) {
            View::Var(var) => usize::from(self.bindings[var as usize].is_none()),
            View::App(_, args) => {
                let count: usize = args.iter().map(|&arg| self.unknowns(arg)).sum();
                if arithmetic.is_some_and(|it| it.numbers.is_linear(bank, pattern)) { count } else { 2 * count.min(1) }
            }
        }
    }

    fn bind(&mut self, var: u32, term: Term, rest: &[Pattern]) -> Option<()> {
        let View::App(symbol, _) = self.graph.bank.view(term) else { return Some(()) };
        if self.graph.sort(symbol) == self.sorts[var as usize] {
            self.bindings[var as usize] = Some(term);
            self.proceed(rest)?;
            self.bindings[var as usize] = None;
        }
        Some(())
    }
}
