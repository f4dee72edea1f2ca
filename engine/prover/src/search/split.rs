//! Splitting on ground literals, after AVATAR.
//!
//! A ground clause goes to a SAT solver, and the literals that its model makes true come back as unit clauses that
//! assume themselves. A clause inherits the assumptions of its premises and lives while they hold in the model; an
//! empty clause tells the solver that its assumptions do not hold together. In the six rules, the negated assumptions
//! are just further literals.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::bytes;
use crate::clause::{ClauseId, Draft, Lit, Origin, State};
use crate::sat::{Progress, SatLit, Solver};
use crate::search::{End, Lemma, Search};
use crate::strategy::Split;
use crate::terms::Term;

/// What [`Lit::atom`] returns.
type Atom = (Term, Term);

/// Literals of the solver, and literals that are not ground.
type Disjunction = (Vec<SatLit>, Vec<(bool, Atom)>);

/// The clauses that depend on one literal of the solver.
#[derive(Default)]
struct Dependents {
    /// Split components with this assumption. Each enters the search anew whenever all its assumptions hold.
    /// What was derived from it is dropped when one of them fails.
    components: Vec<ClauseId>,
    has_unit_component: bool,
    /// Active clauses with this assumption.
    active: Vec<ClauseId>,
    /// Clauses that are redundant while this literal holds.
    frozen: Vec<ClauseId>,
}

#[derive(Default)]
pub(crate) struct Splitter {
    pub solver: Solver,
    /// By variable of the solver.
    atoms: Vec<Atom>,
    vars: FxHashMap<Atom, usize>,
    /// By variable, the value that the search works with.
    model: Vec<bool>,
    /// Whether a new clause of the solver is false in `model`.
    is_stale: bool,
    /// By literal.
    dependents: Vec<Dependents>,
    new_components: Vec<ClauseId>,
    /// What was split already.
    seen: FxHashSet<Disjunction>,
    /// An estimate of what the lists and sets hold.
    bytes: usize,
}

impl Splitter {
    pub(crate) fn is_in_use(&self) -> bool {
        !self.atoms.is_empty()
    }

    pub(crate) fn memory(&self) -> usize {
        self.solver.memory() + bytes(&self.dependents) + 64 * self.atoms.len() + self.bytes
    }

    pub(crate) fn holds(&self, assumptions: &[SatLit]) -> bool {
        assumptions.iter().all(|lit| self.model[lit.var()] == lit.is_positive())
    }

    /// Notes that `clause` has become active.
    pub(crate) fn watch(&mut self, clause: ClauseId, assumptions: &[SatLit]) {
        self.bytes += 8 * assumptions.len();
        assumptions.iter().for_each(|lit| self.dependents[lit.index()].active.push(clause));
    }

    /// Brings `clause` back when one of `reasons` stops holding.
    pub(crate) fn freeze(&mut self, clause: ClauseId, reasons: &[SatLit]) {
        self.bytes += 8 * reasons.len();
        reasons.iter().for_each(|lit| self.dependents[lit.index()].frozen.push(clause));
    }

    /// The ground literal that the solver's literal stands for.
    pub(crate) fn meaning(&self, lit: SatLit) -> Lit {
        let (left, right) = self.atoms[lit.var()];
        Lit::new(lit.is_positive(), left, right)
    }

    /// The solver's literal for a ground literal. A new one starts out false.
    fn name(&mut self, lit: Lit) -> SatLit {
        let var = *self.vars.entry(lit.atom()).or_insert_with(|| {
            self.atoms.push(lit.atom());
            self.model.push(!lit.positive);
            self.dependents.extend([Dependents::default(), Dependents::default()]);
            self.solver.add_var(!lit.positive)
        });
        SatLit::new(var, lit.positive)
    }

    /// Says whether this disjunction is new. Sorts `lits`.
    fn is_new(&mut self, lits: &mut Vec<SatLit>, rest: &[Lit]) -> bool {
        lits.sort_unstable();
        lits.dedup();
        self.bytes += 128 + 4 * lits.len() + 12 * rest.len();
        lits.windows(2).all(|pair| pair[0] != !pair[1])
            && self.seen.insert((lits.clone(), rest.iter().map(|lit| (lit.positive, lit.atom())).collect()))
    }

    /// Tells the solver that `lits` or the negated `assumptions` hold, as `source` proves.
    fn add_clause(&mut self, mut lits: Vec<SatLit>, assumptions: &[SatLit], source: ClauseId) {
        lits.extend(assumptions.iter().map(|&assumption| !assumption));
        if self.is_new(&mut lits, &[]) {
            self.is_stale |= !lits.iter().any(|&lit| self.holds(&[lit]));
            self.solver.add_clause(&lits, source.0);
        }
    }

    fn add_component(&mut self, component: ClauseId, assumptions: &[SatLit]) {
        assumptions.iter().for_each(|lit| self.dependents[lit.index()].components.push(component));
        self.new_components.push(component);
    }
}

impl Search<'_> {
    /// Deals with an empty clause.
    pub(crate) fn refute_assumptions(&mut self, empty: ClauseId) -> Result<(), End> {
        self.clauses[empty].state = State::Retired;
        if self.clauses.assumptions(empty).is_empty() {
            return Err(End::Refuted(Lemma::Clause(empty)));
        }
        self.terms.tick(300);
        self.splitter.add_clause(Vec::new(), self.clauses.assumptions(empty), empty);
        Ok(())
    }

    /// Splits the ground literals off `given`, and says whether that has taken its place.
    pub(crate) fn split(&mut self, given: ClauseId) -> bool {
        if self.strategy.split == Split::Off || self.is_background(given) {
            return false;
        }
        let (ground, rest): (Vec<Lit>, Vec<Lit>) =
            self.clauses.lits(given).iter().partition(|lit| lit.is_ground(&self.terms));
        if ground.is_empty() || (!rest.is_empty() && self.strategy.split == Split::Ground) {
            return false;
        }
        self.terms.tick(300 + 200 * ground.len());
        let names: Vec<_> = ground.iter().map(|&lit| self.splitter.name(lit)).collect();
        if let ([_], []) = (&ground[..], &rest[..]) {
            // A unit stays in the search, but the solver should know of it.
            self.splitter.add_clause(names, self.clauses.assumptions(given), given);
            return false;
        }
        names.iter().for_each(|&name| self.add_unit_component(name, given));
        if rest.is_empty() {
            self.splitter.add_clause(names, self.clauses.assumptions(given), given);
        } else {
            let mut assumptions = self.clauses.assumptions(given).to_vec();
            assumptions.extend(names.iter().map(|&name| !name));
            if self.splitter.is_new(&mut assumptions, &rest) {
                let lineage = self.clauses[given].lineage;
                let component =
                    Draft { lits: rest, edits: Vec::new(), assumptions, origin: Origin::Copy(given), lineage };
                self.splitter.add_component(self.clauses.add(&component, State::Retired), &component.assumptions);
            }
        }
        true
    }

    fn add_unit_component(&mut self, name: SatLit, parent: ClauseId) {
        if !std::mem::replace(&mut self.splitter.dependents[name.index()].has_unit_component, true) {
            let (lits, lineage) = (vec![self.splitter.meaning(name)], self.clauses[parent].lineage);
            let component =
                Draft { lits, edits: Vec::new(), assumptions: vec![name], origin: Origin::Assumed, lineage };
            self.splitter.add_component(self.clauses.add(&component, State::Retired), &component.assumptions);
        }
    }

    /// Makes the model satisfy the solver's clauses again, and the search agree with the model.
    pub(crate) fn update_model(&mut self, draft: &mut Draft) -> Result<(), End> {
        while self.splitter.is_stale || !self.splitter.new_components.is_empty() {
            let mut components = std::mem::take(&mut self.splitter.new_components);
            let mut thawed = Vec::new();
            if std::mem::take(&mut self.splitter.is_stale) {
                self.solve()?;
                self.adopt_model(&mut components, &mut thawed);
            }
            components.sort_unstable();
            components.dedup();
            for (id, is_component) in
                components.into_iter().map(|id| (id, true)).chain(thawed.into_iter().map(|id| (id, false)))
            {
                self.poll()?;
                if self.splitter.holds(self.clauses.assumptions(id)) {
                    draft.restart_as_copy(&self.clauses, id);
                    let is_input = draft.lineage.depth == 0;
                    if let Some(copy) = self.consider(draft)?
                        && (is_component || is_input)
                    {
                        self.passive.prioritize(copy);
                    }
                }
            }
        }
        Ok(())
    }

    fn solve(&mut self) -> Result<(), End> {
        loop {
            let progress = self.splitter.solver.advance();
            self.terms.tick(self.splitter.solver.take_ticks());
            match progress {
                Progress::Satisfied => return Ok(()),
                Progress::Refuted(empty) => return Err(End::Refuted(Lemma::Sat(empty))),
                Progress::Undecided => self.poll()?,
            }
        }
    }

    /// Retires the active clauses whose assumptions fail, and lists the clauses that may have to come back.
    fn adopt_model(&mut self, components: &mut Vec<ClauseId>, thawed: &mut Vec<ClauseId>) {
        let Self { terms, clauses, active, splitter, .. } = self;
        terms.tick(splitter.model.len());
        for (var, value) in splitter.model.iter_mut().enumerate() {
            if *value == splitter.solver.model_value(var) {
                continue;
            }
            let withdrawn = SatLit::new(var, *value);
            *value = !*value;
            components.extend(&splitter.dependents[(!withdrawn).index()].components);
            let dependents = &mut splitter.dependents[withdrawn.index()];
            terms.tick(50 + 10 * (dependents.active.len() + dependents.frozen.len()));
            for id in dependents.active.drain(..) {
                if clauses.is_active(id) {
                    active.remove(terms, clauses, id);
                }
            }
            for id in dependents.frozen.drain(..) {
                if clauses[id].state == State::Frozen {
                    clauses[id].state = State::Retired;
                    thawed.push(id);
                }
            }
        }
    }
}
