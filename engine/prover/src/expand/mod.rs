//! Turns the records of the clauses that the contradiction used into the six rules.
//!
//! The step for a clause proves a subset of its literals and negated assumptions, with each equation either way round.
//! Sets merge literals that the search kept apart, so every operation allows for its literal being gone already.

mod steps;

use std::collections::BTreeSet;

use planish_budget::{Budget, deep};
use planish_fol::{self as fol, Bank, Refutation, Step, Subst};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use self::steps::{Builder, Side, Sides};
use crate::clause::{ClauseId, Draft, Edit, Inference, Lit, Origin, Place};
use crate::sat::{SatClauseId, SatOrigin};
use crate::search::{Lemma, Search};
use crate::terms::Term;
use crate::unify::Scope;
use crate::{Error, Input, Outcome};

pub(crate) fn expand(search: &mut Search, root: Lemma, bank: &mut Bank, input: &Input, budget: &Budget) -> Outcome {
    let builder = Builder::new(bank, budget, search.memory());
    let (exported, proved) = Default::default();
    Expander { search, input, builder, exported, proved }.run(root).map_or_else(Outcome::Failed, Outcome::Refuted)
}

struct Expander<'a, 's> {
    search: &'a mut Search<'s>,
    input: &'a Input,
    builder: Builder<'a>,
    exported: FxHashMap<Term, fol::Term>,
    proved: FxHashMap<Lemma, Step>,
}

impl Expander<'_, '_> {
    fn run(mut self, root: Lemma) -> Result<Refutation, Error> {
        let (mut needed, mut pending) = (BTreeSet::new(), vec![root]);
        while let Some(lemma) = pending.pop() {
            if needed.insert(lemma) {
                self.builder.poll()?;
                self.premises(lemma, &mut pending);
            }
        }
        for lemma in needed {
            self.builder.poll()?;
            let step = match lemma {
                Lemma::Clause(id) => self.clause(id)?,
                Lemma::Sat(id) => self.sat_clause(id)?,
            };
            self.proved.insert(lemma, step);
        }
        Ok(Refutation::new(self.builder.proof, self.proved[&root])?)
    }

    fn premises(&self, lemma: Lemma, found: &mut Vec<Lemma>) {
        match lemma {
            Lemma::Sat(id) => match self.search.splitter.solver.origin(id) {
                SatOrigin::Given(source) => found.push(Lemma::Clause(ClauseId(source))),
                SatOrigin::Chain(first, links) => {
                    found.extend(links.map(|at| self.search.splitter.solver.link(at).1).chain([first]).map(Lemma::Sat));
                }
            },
            Lemma::Clause(id) => {
                match self.search.clauses[id].origin {
                    Origin::Input(_) | Origin::Assumed => {}
                    Origin::Copy(parent) => found.push(Lemma::Clause(parent)),
                    Origin::Inferred(inference) => {
                        let (first, second) = inference.premises();
                        found.extend(second.into_iter().chain([first]).map(Lemma::Clause));
                    }
                }
                found.extend(self.search.clauses.edits(id).iter().filter_map(|edit| match *edit {
                    Edit::Rewrite { rule: by, .. } | Edit::Cut(by, _) => Some(Lemma::Clause(by)),
                    Edit::Focus(_) | Edit::Eliminate(..) | Edit::Bind(..) => None,
                }));
            }
        }
    }

    fn step(&self, id: ClauseId) -> Step {
        self.proved[&Lemma::Clause(id)]
    }

    fn term(&mut self, term: Term) -> Result<fol::Term, Error> {
        if let Some(&known) = self.exported.get(&term) {
            return Ok(known);
        }
        let node = self.search.terms[term];
        let result = if node.is_var {
            self.builder.bank.var(node.head)
        } else {
            let args = (0..node.arity as usize).map(|at| self.term(self.search.terms.arg(&node, at)));
            let args = deep(|| args.collect::<Result<SmallVec<[_; 8]>, _>>())?;
            let symbol = self.search.symbols.get(node.head as usize).and_then(|symbol| symbol.original);
            self.builder.bank.app(symbol.ok_or(Error::Unrepeatable)?, &args)
        };
        self.exported.insert(term, result);
        Ok(result)
    }

    fn sides(&mut self, lit: Lit) -> Result<Sides, Error> {
        let right = if lit.is_equation() { Some(self.term(lit.right)?) } else { None };
        Ok(Sides { positive: lit.positive, left: self.term(lit.left)?, right })
    }

    fn sat_clause(&mut self, id: SatClauseId) -> Result<Step, Error> {
        let (first, links) = match self.search.splitter.solver.origin(id) {
            SatOrigin::Given(source) => return Ok(self.step(ClauseId(source))),
            SatOrigin::Chain(first, links) => (first, links),
        };
        links.into_iter().try_fold(self.proved[&Lemma::Sat(first)], |step, at| {
            let (lit, premise) = self.search.splitter.solver.link(at);
            let lit = self.sides(self.search.splitter.meaning(!lit))?;
            self.builder.cut(lit, step, self.proved[&Lemma::Sat(premise)])
        })
    }

    fn clause(&mut self, id: ClauseId) -> Result<Step, Error> {
        let step = match self.search.clauses[id].origin {
            Origin::Input(index) => self.builder.axiom(index as usize, &self.input.clauses[index as usize].literals)?,
            Origin::Copy(parent) => self.step(parent),
            Origin::Assumed => {
                let lit = self.sides(self.search.clauses.lits(id)[0])?;
                self.builder.assume(lit)?
            }
            Origin::Inferred(inference) => self.inference(inference)?,
        };
        let step = self.edits(id, step)?;
        self.builder.drop_false_literals(step)
    }

    fn inference(&mut self, inference: Inference) -> Result<Step, Error> {
        self.search.conclude(inference, &mut Draft::default()).ok_or(Error::Unrepeatable)?;
        let main = self.premise_instance(inference.premises().0, 0)?;
        match inference {
            Inference::Factoring(..) | Inference::EqualityResolution(_) => Ok(main),
            Inference::Resolution(first, second) => {
                let (lit, other) = (self.place_instance(first, 0)?, self.premise_instance(second.clause, 1)?);
                self.builder.cut(lit, main, other)
            }
            Inference::EqualityFactoring(place, other) => {
                let (lit, other) = (self.place_instance(place, 0)?, self.place_instance(other, 0)?);
                self.builder.factor_equation(main, lit, other.right.ok_or(Error::Unrepeatable)?)
            }
            Inference::Superposition { from, into, .. } => {
                let (equation, mut step) = (self.place_instance(from, 0)?, self.premise_instance(into.clause, 1)?);
                let new = equation.right.ok_or(Error::Unrepeatable)?;
                for at in 0..self.search.clauses.lits(into.clause).len() as u16 {
                    let mut lit = self.place_instance(Place { lit: at, flipped: false, ..into }, 1)?;
                    for (side, path) in self.builder.occurrences(lit, equation.left) {
                        step = self.builder.rewrite(step, &mut lit, (side, &path), new, main)?;
                    }
                }
                Ok(step)
            }
        }
    }

    fn place_instance(&mut self, place: Place, scope: Scope) -> Result<Sides, Error> {
        let Search { terms, clauses, unifier, .. } = &mut *self.search;
        let lit = unifier.apply_lit(terms, clauses.lit(place), scope);
        self.sides(lit)
    }

    /// The premise under the current unifier.
    fn premise_instance(&mut self, id: ClauseId, scope: Scope) -> Result<Step, Error> {
        let Search { terms, clauses, unifier, .. } = &mut *self.search;
        let mut pending: Vec<_> = clauses.lits(id).iter().flat_map(|lit| [lit.left, lit.right]).collect();
        let mut bindings = Vec::new();
        while let Some(term) = pending.pop() {
            if terms[term].is_var {
                bindings.push((terms[term].head, unifier.apply(terms, term, scope)));
            } else if !terms[term].is_ground() {
                pending.extend(terms.args(term));
            }
        }
        self.instance(self.step(id), bindings)
    }

    fn instance(&mut self, step: Step, bindings: Vec<(u32, Term)>) -> Result<Step, Error> {
        let bindings = bindings.into_iter().map(|(var, term)| Ok((var, self.term(term)?)));
        let subst = bindings.collect::<Result<Subst, Error>>()?;
        self.builder.subst(step, &subst)
    }

    fn edits(&mut self, id: ClauseId, mut step: Step) -> Result<Step, Error> {
        let (mut focus, mut bindings) = (None, Vec::new());
        for next in 0..self.search.clauses.edits(id).len() {
            match self.search.clauses.edits(id)[next] {
                Edit::Focus(lit) => focus = Some(self.sides(lit)?),
                Edit::Bind(var, term) => bindings.push((var, term)),
                Edit::Eliminate(var, term) => step = self.instance(step, vec![(var, term)])?,
                Edit::Cut(by, lit) => {
                    let (lit, other) = (self.sides(lit)?, self.instance(self.step(by), std::mem::take(&mut bindings))?);
                    step = self.builder.cut(lit, step, other)?;
                }
                Edit::Rewrite { rule, at, from, to } => {
                    let (equation, new) = (self.rule_instance(rule, from, to)?, self.term(to)?);
                    let lit = focus.as_mut().ok_or(Error::Unrepeatable)?;
                    let path = self.builder.path(lit.left, at as usize).ok_or(Error::Unrepeatable)?;
                    step = self.builder.rewrite(step, lit, (Side::Left, &path), new, equation)?;
                }
            }
        }
        Ok(step)
    }

    fn rule_instance(&mut self, rule: ClauseId, from: Term, to: Term) -> Result<Step, Error> {
        let Search { terms, clauses, matcher, .. } = &mut *self.search;
        if !matcher.match_atoms(terms, clauses.lits(rule)[0], Lit::new(true, from, to)) {
            return Err(Error::Unrepeatable);
        }
        let bindings = matcher.bindings().collect();
        self.instance(self.step(rule), bindings)
    }
}
