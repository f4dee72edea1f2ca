//! The passive clauses, in several queues that take turns.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::evaluation::Evaluator;
use super::guide::{self, NETWORK, Record};
use crate::Strategy;
use crate::clause::{ClauseId, Clauses, Draft, State};
use crate::import::Problem;
use crate::strategy::{Measure, Queue};
use crate::terms::Terms;

pub(crate) struct Passive<'a> {
    queues: &'a [Queue],
    /// By queue: every clause, with its key in the high half. Those selected elsewhere are skipped when they come up.
    heaps: Vec<BinaryHeap<Reverse<u64>>>,
    /// Clauses that go before all others.
    urgent: VecDeque<ClauseId>,
    evaluator: Evaluator,
    /// The queue whose turn it is, and how many clauses it has given in this turn.
    turn: (usize, u32),
    last_was_urgent: bool,
    /// A buffer for the features of a clause, if a queue is learned.
    features: Option<Vec<f32>>,
    pub record: Option<Record>,
}

impl<'a> Passive<'a> {
    pub(crate) fn new(problem: &Problem, strategy: &'a Strategy) -> Self {
        Self {
            queues: &strategy.queues,
            heaps: vec![BinaryHeap::new(); strategy.queues.len()],
            urgent: VecDeque::new(),
            evaluator: Evaluator::new(problem, strategy),
            turn: (0, 0),
            last_was_urgent: false,
            features: strategy.queues.iter().any(|queue| queue.measure == Measure::Learned).then(Vec::new),
            record: strategy.record.then(Record::default),
        }
    }

    pub(crate) fn memory(&self) -> usize {
        self.evaluator.memory() + self.heaps.iter().map(|heap| 8 * heap.capacity()).sum::<usize>()
    }

    pub(crate) fn push(&mut self, terms: &Terms, id: ClauseId, draft: &Draft) {
        terms.tick(100 + 45 * self.queues.len());
        let new_terms = self.evaluator.new_terms(terms);
        let profile = self.evaluator.profile(terms, &draft.lits);
        let score = self.features.as_mut().map_or(0.0, |features| {
            features.clear();
            guide::describe(terms, (id, draft), &profile, new_terms, features);
            self.record.iter_mut().for_each(|record| record.enter(id, features));
            NETWORK.score(features)
        });
        for (queue, heap) in self.queues.iter().zip(&mut self.heaps) {
            heap.push(Reverse(u64::from(self.evaluator.key(queue, draft, &profile, score)) << 32 | u64::from(id.0)));
        }
    }

    /// Lets a passive clause jump the queues.
    pub(crate) fn prioritize(&mut self, id: ClauseId) {
        self.urgent.push_back(id);
    }

    /// The next passive clause.
    pub(crate) fn pop(&mut self, terms: &Terms, clauses: &Clauses) -> Option<ClauseId> {
        loop {
            terms.tick(150);
            self.last_was_urgent = !self.urgent.is_empty();
            let id = self.urgent.pop_front().or_else(|| Some(ClauseId(self.heaps[self.turn.0].pop()?.0 as u32)))?;
            if clauses[id].state == State::Passive {
                self.record.iter_mut().for_each(|record| record.leave(id));
                return Some(id);
            }
        }
    }

    /// Notes that the last clause was not redundant. Only those count towards a queue's turn.
    pub(crate) fn count_selection(&mut self) {
        self.turn.1 += u32::from(!self.last_was_urgent);
        if self.turn.1 >= self.queues[self.turn.0].share {
            self.turn = ((self.turn.0 + 1) % self.queues.len(), 0);
        }
    }
}
