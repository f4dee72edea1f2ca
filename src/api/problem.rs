//! A goal with the facts from which to prove it.

use std::time::{Duration, Instant};

use planish_budget::{Budget, with_large_stack};
use planish_hol as inner;
use planish_isabelle::FactRef;

use super::formula::{Formula, checked, quantifiers, source};
use super::{Instance, Library, Outcome};
use crate::hol::{Fact, Term, text};
use crate::{Error, Instantiation, Method, Options, Times};

/// A goal over a [`Library`], its assumptions, and the facts that were chosen for it.
///
/// The free variables and type variables of the goal and the assumptions are fixed. Class instances need no mention.
///
/// ```
/// use planish::{Library, Options, Outcome, Problem};
///
/// let mut library = Library::main();
/// library.add_fact("trans", "x < y ⟹ y < z ⟹ x < z")?;
/// let assumptions = [("ab", "a < b".into()), ("bc", "b < Suc c".into())];
/// let mut problem = Problem::with_assumptions(&library, &assumptions, "a < Suc c")?;
/// assert!(problem.prove(&Options::new()).proof().is_none());
///
/// problem.cite("trans")?;
/// let Outcome::Proved(proof) = problem.prove(&Options::new()) else { panic!("no proof") };
/// assert_eq!(proof.theorem().conclusion(), problem.goal());
/// let instance = proof.instances()?.iter().find(|instance| instance.fact().name() == "trans").unwrap();
/// assert_eq!(problem.describe(instance)?.statement, "a < b ⟹ b < Suc c ⟹ a < Suc c");
/// # Ok::<(), planish::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem {
    /// The library, with the variables of the statement fixed.
    pub(crate) library: Library,
    /// The assumptions, then the chosen facts.
    pub(crate) facts: Vec<inner::Fact>,
    /// The texts by which facts were cited, for the hammer to repeat.
    pub(crate) cited: Vec<FactRef>,
    goal: inner::Term,
}

impl Problem {
    /// The problem of proving `goal`, so far from no facts.
    pub fn new<'a>(library: &Library, goal: impl Into<Formula<'a>>) -> Result<Self, Error> {
        Self::with_assumptions(library, &[], goal)
    }

    /// The problem of proving `goal` from named assumptions. The types of all texts are inferred together.
    ///
    /// The variables of an assumption are those of its outermost `∀`s.
    pub fn with_assumptions<'a>(
        library: &Library,
        assumptions: &[(&str, Formula<'_>)],
        goal: impl Into<Formula<'a>>,
    ) -> Result<Self, Error> {
        let (goal, mut context, mut sources) = (goal.into(), library.0.clone(), Vec::new());
        for (name, formula) in assumptions.iter().map(|(name, formula)| (*name, formula)).chain([("goal", &goal)]) {
            match formula {
                Formula::Text(text) => sources.push(source(name, text)),
                Formula::Term(term) => context.fix(checked(name, term)?),
            }
        }
        let read = with_large_stack(|| context.read_statement(&sources, &Budget::default())).map_err(Error::of_read)?;
        let mut read = read.into_iter();
        let mut term = |formula: &Formula<'_>| match formula {
            Formula::Text(_) => read.next().ok_or_else(|| Error::new("a formula was not read")),
            Formula::Term(term) => Ok(term.0.clone()),
        };
        let mut facts = Vec::new();
        for (name, formula) in assumptions {
            let formula = term(formula)?;
            let arity = quantifiers(&formula);
            facts.push(inner::Fact::assumption(*name, formula, arity).map_err(Error::of_logic)?);
        }
        Ok(Self { library: Library(context), facts, cited: Vec::new(), goal: term(&goal)? })
    }

    /// Lets the proof use `fact`.
    pub fn add(&mut self, fact: &Fact) {
        self.facts.push(fact.0.clone());
    }

    /// Lets the proof use the library's fact of this name. Attributes may follow, as in `trans[of a _ "Suc c"]`.
    pub fn cite(&mut self, fact: &str) -> Result<(), Error> {
        let cited = with_large_stack(|| self.library.0.cite(fact)).map_err(Error::new)?;
        self.facts.extend(cited.iter().map(|cited| cited.fact.clone()));
        self.cited.extend(cited);
        Ok(())
    }

    /// The formula to prove.
    pub fn goal(&self) -> Term {
        Term(self.goal.clone())
    }

    /// The assumptions, and then the facts that were added or cited.
    pub fn facts(&self) -> Vec<Fact> {
        self.facts.iter().cloned().map(Fact).collect()
    }

    /// Tries to prove the goal from [`facts`](Self::facts). The default method is the portfolio.
    pub fn prove(&self, options: &Options) -> Outcome {
        let (start, budget, mut times) = (Instant::now(), options.budget(Duration::ZERO), Times::default());
        with_large_stack(|| {
            let mut attempt = || {
                let (problem, method) = (self.posed(options)?, options.method.unwrap_or(Method::Portfolio));
                let method = method.with(options.type_enc.as_deref(), options.lambda.as_deref())?;
                let attempt = planish_methods::prove(&problem, &method, &options.settings, &budget);
                times.add(attempt.times);
                Ok((problem, attempt.result?))
            };
            let result = attempt();
            Outcome::new(self, result, Times { total: start.elapsed(), ..times })
        })
    }

    /// Checks with the kernel alone that the OpenTheory `article` proves the goal, and gives the facts that it rests on.
    pub fn check_certificate(&self, article: &str, options: &Options) -> Result<Vec<Fact>, Error> {
        let (posed, budget) = (self.posed(options).map_err(Error::of_logic)?, options.budget(Duration::ZERO));
        let used =
            with_large_stack(|| planish_opentheory::check(&posed, article, &budget)).map_err(certificate_error)?;
        Ok(self.with_facts(used.into_iter().map(|index| posed.facts[index].clone())).facts())
    }

    /// An instance from a proof of this problem, as text in Isabelle notation.
    pub fn describe(&self, instance: &Instance) -> Result<Instantiation, Error> {
        let (context, found) = (&self.library.0, &instance.0);
        let fixed = found.types.pairs().iter().filter(|(name, ty)| !name.is_generated() && !ty.has_generated_vars());
        with_large_stack(|| {
            Ok(Instantiation {
                fact: found.fact.name().to_string(),
                bindings: crate::report::bindings(&found.fact, context.instance(&found.fact, &found.terms).bindings),
                types: fixed.map(|(name, ty)| (text(name).into(), context.ty(ty))).collect(),
                statement: context.statement(&found.instance().map_err(Error::of_logic)?),
            })
        })
    }

    /// What the methods get: the facts, `ext` if `options` ask for it, and what the library grants.
    pub(crate) fn posed(&self, options: &Options) -> Result<inner::Problem, inner::Error> {
        let ext = options.ext.then(inner::Fact::ext).transpose()?;
        let facts = self.facts.iter().cloned().chain(ext).chain(self.library.0.granted()).collect();
        Ok(inner::Problem { facts, goal: Some(self.goal.clone()) })
    }

    /// `all` without the instances of what the library grants, and of what the encoding added.
    pub(crate) fn instances(&self, all: &[planish_decode::Instantiation]) -> Vec<Instance> {
        let granted = self.library.0.granted();
        let own = all.iter().filter(|found| found.index.is_some() && !granted.iter().any(|fact| fact.is(&found.fact)));
        own.cloned().map(Instance).collect()
    }

    /// The same goal with other facts, of which the granted ones are left to the library.
    pub(crate) fn with_facts(&self, facts: impl IntoIterator<Item = inner::Fact>) -> Self {
        let granted = self.library.0.granted();
        let facts = facts.into_iter().filter(|fact| !granted.iter().any(|other| other.is(fact.root()))).collect();
        Self { library: self.library.clone(), facts, cited: self.cited.clone(), goal: self.goal.clone() }
    }
}

pub(super) fn certificate_error(error: planish_opentheory::Error) -> Error {
    match error {
        planish_opentheory::Error::Stopped(stop) => Error::of_stop(stop),
        error => Error::new(error.to_string()),
    }
}
