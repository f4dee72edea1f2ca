//! The stages alone: a problem as untyped first-order clauses, for a prover of the host's own.
//!
//! The host refutes the clauses of an [`Encoding`] in any way it likes. If it can state its proof in the six rules of
//! Metis, [`Encoding::decode_proof`] gives a kernel theorem and the instances, as [`Encoding::decode_tstp`] does for a
//! proof in text. If it knows only which instances of clauses it used,
//! [`Encoding::decode_substitutions`] gives the instances of facts, unchecked.
//!
//! ```
//! use planish::fol::{Encoding, View};
//! use planish::{Library, Options, Problem};
//!
//! let options = Options::new().type_enc("erased")?;
//! let problem = Problem::with_assumptions(&Library::new(), &[("all", "∀x. P x".into())], "P a")?;
//! let mut encoding = Encoding::new(&problem, &options)?;
//!
//! // The clauses are ¬P(a) and P(X), so this prover needs one step.
//! let (goal, all) = (encoding.clauses()[0][0], encoding.clauses()[1][0]);
//! let View::App(_, terms) = encoding.view(goal.atom)? else { unreachable!() };
//! let View::App(_, variables) = encoding.view(all.atom)? else { unreachable!() };
//! let View::Var(x) = encoding.view(variables[0])? else { unreachable!() };
//! let subst = vec![(x, terms[0])];
//!
//! let instances = encoding.decode_substitutions(&[(1, subst.clone())], &options)?;
//! assert_eq!(problem.describe(&instances[0])?.statement, "P a");
//!
//! let (negative, general) = (encoding.axiom(0)?, encoding.axiom(1)?);
//! let positive = encoding.subst(&subst, general)?;
//! let empty = encoding.resolve(goal.atom, positive, negative)?;
//! let outcome = encoding.decode_proof(empty, &options)?;
//! assert_eq!(outcome.proof().unwrap().theorem().conclusion(), problem.goal());
//! # Ok::<(), planish::Error>(())
//! ```

use std::time::Duration;

use planish_budget::with_large_stack;
use planish_core::invalid;
use planish_driver::{Clock, Finding, Proved, Verdict};
use planish_fol as inner;
use planish_methods::{FirstOrder, Proof};

use crate::{ClauseFormat, Error, Instance, Options, Outcome, Problem};

/// Variables are numbered below this, which leaves room for those that decoding makes.
const VARIABLES: u32 = 1 << 30;

/// A function or predicate symbol of one [`Encoding`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(inner::Symbol);

impl Symbol {
    /// Equality, which takes two arguments.
    pub const EQUALS: Self = Self(inner::Symbol::EQUALS);
}

/// A term or an atom of one [`Encoding`]. Equal terms have equal handles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(inner::Term);

/// The top of a [`Term`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum View {
    /// A variable, which is local to its clause.
    Var(u32),
    /// A symbol with its arguments.
    App(Symbol, Vec<Term>),
}

/// An atom or its negation. `s = t` and `t = s` are different atoms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal {
    /// False for a negated atom.
    pub positive: bool,
    /// A predicate symbol with its arguments.
    pub atom: Term,
}

/// A clause that the six rules have derived within one [`Encoding`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Step(inner::Step);

/// The clauses of a problem, the terms made over their symbols, and the steps derived from them so far.
///
/// A handle from another encoding gives an error or stands for something else. It cannot make a false theorem.
pub struct Encoding {
    problem: Problem,
    posed: planish_hol::Problem,
    encoding: planish_encode::Encoding,
    clauses: Vec<Vec<Literal>>,
    proof: inner::Proof,
}

impl Encoding {
    /// Encodes `problem` with the type encoding and λ-translation of `options`; by default, the sound
    /// `poly_guards_query` and combinators.
    pub fn new(problem: &Problem, options: &Options) -> Result<Self, Error> {
        let mut clock = Clock::start(&options.inner, Duration::ZERO);
        let (posed, encoding) =
            with_large_stack(|| planish_driver::encode(&problem.0.claim(), &options.inner, &mut clock))?;
        let clauses = encoding.clauses.iter().map(|clause| literals(&clause.literals)).collect();
        Ok(Self { problem: problem.clone(), posed, encoding, clauses, proof: inner::Proof::default() })
    }

    /// The clauses to refute, those of the negated goal first.
    pub fn clauses(&self) -> &[Vec<Literal>] {
        &self.clauses
    }

    /// The clauses in TPTP, where clause `n` is called `cn`.
    pub fn to_tptp(&self, format: ClauseFormat, options: &Options) -> Result<String, Error> {
        let budget = options.inner.budget(Duration::ZERO);
        with_large_stack(|| crate::clauses::problem(&self.encoding, format, &budget)).map_err(Error::from)
    }

    /// The top of `term`.
    pub fn view(&self, term: Term) -> Result<View, Error> {
        Ok(match self.encoding.bank.view(self.known(term)?) {
            inner::View::Var(var) => View::Var(var),
            inner::View::App(symbol, arguments) => {
                View::App(Symbol(symbol), arguments.iter().copied().map(Term).collect())
            }
        })
    }

    /// The variable with this number, which must be below 2³⁰.
    pub fn var(&mut self, number: u32) -> Result<Term, Error> {
        if number >= VARIABLES {
            return Err(invalid(format!("the number of a variable must be below {VARIABLES}")));
        }
        Ok(Term(self.encoding.bank.var(number)))
    }

    /// `symbol` applied to as many arguments as it has in the clauses.
    pub fn app(&mut self, symbol: Symbol, arguments: &[Term]) -> Result<Term, Error> {
        let arguments = arguments.iter().map(|&term| self.known(term)).collect::<Result<Vec<_>, _>>()?;
        let (bank, symbol) = (&mut self.encoding.bank, symbol.0);
        if symbol.index() >= bank.symbol_count() || bank.arity(symbol) != arguments.len() {
            return Err(invalid(format!("this encoding has no such symbol with {} argument(s)", arguments.len())));
        }
        Ok(Term(bank.app(symbol, &arguments)))
    }

    /// The clause at this position of [`clauses`](Self::clauses).
    pub fn axiom(&mut self, clause: usize) -> Result<Step, Error> {
        let found = self.encoding.clauses.get(clause).ok_or_else(|| invalid(format!("there is no clause {clause}")));
        step(self.proof.axiom(&self.encoding.bank, clause, &found?.literals))
    }

    /// `A ∨ ¬A`
    pub fn assume(&mut self, atom: Term) -> Result<Step, Error> {
        let atom = self.known(atom)?;
        step(self.proof.assume(&self.encoding.bank, atom))
    }

    /// The clause of `premise`, with all variables of `subst` replaced at once.
    pub fn subst(&mut self, subst: &[(u32, Term)], premise: Step) -> Result<Step, Error> {
        let subst = self.substitution(subst)?;
        step(self.proof.subst(&mut self.encoding.bank, subst, premise.0))
    }

    /// `t = t`
    pub fn refl(&mut self, term: Term) -> Result<Step, Error> {
        let term = self.known(term)?;
        step(self.proof.refl(&mut self.encoding.bank, term))
    }

    /// `s ≠ t ∨ ¬L[s] ∨ L[t]`, where `path` leads to `s` in `literal` by argument positions from 0.
    pub fn equality(&mut self, literal: Literal, path: &[usize], t: Term) -> Result<Step, Error> {
        let (literal, t) =
            (inner::Literal { positive: literal.positive, atom: self.known(literal.atom)? }, self.known(t)?);
        step(self.proof.equality(&mut self.encoding.bank, literal, path.to_vec(), t))
    }

    /// `C ∨ D`, from `C ∨ A` and `¬A ∨ D`, without unification.
    pub fn resolve(&mut self, atom: Term, positive: Step, negative: Step) -> Result<Step, Error> {
        step(self.proof.resolve(atom.0, positive.0, negative.0))
    }

    /// The clause that `step` has derived.
    pub fn clause(&self, step: Step) -> Result<Vec<Literal>, Error> {
        if step.0.index() >= self.proof.step_count() {
            return Err(invalid("the step belongs to another encoding"));
        }
        Ok(literals(self.proof.clause(step.0)))
    }

    /// Replays the derivation of `empty` in the kernel. It is an error if that is not the empty clause.
    ///
    /// The outcome is [`Outcome::GaveUp`] if the proof is ill-typed, as it can be under an unsound type encoding.
    pub fn decode_proof(self, empty: Step, options: &Options) -> Result<Outcome, Error> {
        let Self { problem, posed, encoding, proof, .. } = self;
        let refutation = inner::Refutation::new(proof, empty.0).map_err(|error| invalid(error.to_string()))?;
        let (found, mut clock) = (FirstOrder { encoding, refutation }, Clock::start(&options.inner, Duration::ZERO));
        let settings = &options.inner.settings;
        let proof =
            with_large_stack(|| Proof::from_refutation(&posed, found, settings, &clock.budget, &mut clock.stages));
        let claim = problem.0.claim();
        let finding = match proof {
            Ok(proof) => Finding::Proved(Proved::new(&claim, posed, proof).into()),
            Err(failure) => Finding::of_failure(&claim.goal, &posed, failure),
        };
        Ok(Outcome::of(&problem, Verdict::new("goal", Some(&claim), finding, clock)))
    }

    /// Checks a TSTP refutation of what [`to_tptp`](Self::to_tptp) gives, such as E's, by proving its steps again.
    ///
    /// It is an error if `proof` is no refutation over the symbols of the encoding.
    pub fn decode_tstp(self, proof: &str, options: &Options) -> Result<Outcome, Error> {
        let Self { problem, posed, encoding, .. } = self;
        let source = planish_text::Source::new("proof", proof);
        let (claim, clock) = (problem.0.claim(), Clock::start(&options.inner, Duration::ZERO));
        let decode = || {
            planish_driver::decode(
                ("goal", &claim),
                (posed, encoding),
                crate::clauses::symbol_name,
                &source,
                &options.inner,
                clock,
            )
        };
        Ok(Outcome::of(&problem, with_large_stack(decode)?))
    }

    /// The instances of the problem's facts behind instances of clauses, each a position and a substitution.
    ///
    /// Nothing is proved. To check that the instances suffice, prove the goal from their [`Instance::to_fact`].
    pub fn decode_substitutions(
        &self,
        instances: &[(usize, Vec<(u32, Term)>)],
        options: &Options,
    ) -> Result<Vec<Instance>, Error> {
        let instances = instances.iter().map(|(clause, subst)| Ok((*clause, self.substitution(subst)?)));
        let (instances, budget) = (instances.collect::<Result<Vec<_>, Error>>()?, options.inner.budget(Duration::ZERO));
        with_large_stack(|| {
            planish_decode::instantiations(&self.encoding, &instances, options.inner.settings.undefined, &budget)
        })
        .map(|all| all.into_iter().filter(|it| self.problem.0.is_own(it)).map(Instance).collect())
        .map_err(Error::from)
    }

    fn known(&self, Term(term): Term) -> Result<inner::Term, Error> {
        if self.encoding.bank.has(term) { Ok(term) } else { Err(invalid("the term belongs to another encoding")) }
    }

    fn substitution(&self, subst: &[(u32, Term)]) -> Result<inner::Subst, Error> {
        subst.iter().map(|&(var, term)| Ok((var, self.known(term)?))).collect()
    }
}

impl std::fmt::Debug for Encoding {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Encoding").field("clauses", &self.clauses).finish_non_exhaustive()
    }
}

fn literals(clause: &[inner::Literal]) -> Vec<Literal> {
    clause.iter().map(|literal| Literal { positive: literal.positive, atom: Term(literal.atom) }).collect()
}

fn step(derived: Result<inner::Step, inner::RuleError>) -> Result<Step, Error> {
    derived.map(Step).map_err(|error| invalid(error.to_string()))
}
