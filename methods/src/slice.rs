//! One encoding with one strategy: encode, search, replay, decode.

use std::str::FromStr;

use planish_budget::{Budget, Stop};
use planish_encode::{ClauseOrigin, Encoder, Encoding, Meaning, Options, Purpose, Source};
use planish_fol::{InferError, Refutation, Rule};
use planish_hol::{Error, Logic, Problem};
use planish_prover::{Input, InputClause, Outcome, Role, Strategy, SymbolHint};

use crate::outcome::timed;
use crate::{Failure, FirstOrder, Proof, Settings, Times};

/// A proof that uses more instances of clauses than this gets no instantiations.
const MOST_INSTANCES: usize = 2000;
/// An encoding may take this much more work than the search that follows it.
const ENCODING_ALLOWANCE: u64 = 2000;

/// An encoding, a strategy, and the work to spend on them at first.
///
/// As text it is `key=value` words: `work`, the keys of the encoding with `encode.` before them, and those of the strategy.
#[derive(Clone, Debug, PartialEq)]
pub struct Slice {
    pub(crate) encoding: Options,
    pub(crate) strategy: Strategy,
    pub(crate) work: u64,
}

impl FromStr for Slice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (mut encoding, mut work, mut strategy) = (Options::default(), 10_000, Vec::new());
        for word in text.split_whitespace() {
            let (key, value) = word.split_once('=').unwrap_or((word, ""));
            match key.strip_prefix("encode.") {
                Some(key) if encoding.set(key, value).map_err(|error| format!("`{word}`: {error}"))? => {}
                None if key == "work" => work = value.parse().map_err(|error| format!("`{word}`: {error}"))?,
                _ => strategy.push(word),
            }
        }
        Ok(Self { encoding, work, strategy: strategy.join(" ").parse().map_err(|error| format!("{error}"))? })
    }
}

/// How a slice ended.
pub(crate) enum End {
    Proved(Box<Proof>),
    /// More work might help.
    Unfinished,
    Failed(Failure),
}

impl Slice {
    /// The work of its first run.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Runs the slice with `work`, and gives how it ended and the work that it spent.
    pub(crate) fn run(
        &self,
        encoder: &Encoder,
        work: u64,
        settings: &Settings,
        budget: &Budget,
        times: &mut Times,
    ) -> (End, u64) {
        let allowed = work.saturating_add(ENCODING_ALLOWANCE);
        let (mut encoding, spent) =
            match timed(&mut times.encode, || encoder.encode_within(&self.encoding, allowed, budget)) {
                (Ok(Some(encoding)), spent) => (encoding, spent),
                (Ok(None), spent) => return (End::Unfinished, spent),
                (Err(error), spent) => return (End::Failed(error.into()), spent),
            };
        let input = prover_input(&encoding);
        let report = timed(&mut times.search, || {
            planish_prover::refute(&mut encoding.bank, &input, &self.strategy, work, budget)
        });
        let end = match report.outcome {
            Outcome::Refuted(refutation) => {
                match Proof::from_refutation(
                    encoder.problem(),
                    FirstOrder { encoding, refutation },
                    settings,
                    budget,
                    times,
                ) {
                    Ok(proof) => End::Proved(Box::new(proof)),
                    Err(failure) => End::Failed(failure),
                }
            }
            Outcome::Saturated { complete: true } if encoding.faithful && equations_are_ground(&encoding) => {
                End::Failed(Failure::Refuted)
            }
            Outcome::Saturated { .. } => End::Failed(Failure::GaveUp("the search ended without a proof".into())),
            Outcome::OutOfWork => End::Unfinished,
            Outcome::Stopped(stop) => End::Failed(Failure::Stopped(stop)),
            Outcome::Unchecked(error) => End::Failed(Failure::GaveUp(format!("the search made a wrong step: {error}"))),
        };
        (end, spent + report.work)
    }
}

/// Saturation shows that there is a model only in this case. On equations with variables the prover uses destructive
/// equality resolution and rewrites maximal sides freely, and the completeness theorem covers neither.
fn equations_are_ground(encoding: &Encoding) -> bool {
    let mut atoms = encoding.clauses.iter().flat_map(|clause| &clause.literals).map(|literal| literal.atom);
    atoms.all(|atom| encoding.bank.is_ground(atom) || encoding.bank.sides(atom).is_none())
}

pub(crate) fn prover_input(encoding: &Encoding) -> Input {
    let dictionary = &encoding.dictionary;
    let hint = |(meaning, sort): &(Meaning, u32)| {
        let role = match meaning {
            Meaning::Head { term, .. } => match dictionary.generated.purpose(term) {
                Some(Purpose::Skolem) => Role::Skolem,
                Some(Purpose::Name) => Role::Name,
                Some(Purpose::Lambda) => Role::Lambda,
                None => Role::Plain,
            },
            Meaning::Equals => Role::Plain,
            Meaning::Apply(_) => Role::Apply,
            Meaning::Holds => Role::Predicator,
            Meaning::Tag(_) | Meaning::Guard => Role::Guard,
            Meaning::FunctionType | Meaning::TypeConstructor(_) | Meaning::Type(_) => Role::Type,
        };
        SymbolHint { sort: *sort, role }
    };
    let clauses = encoding.clauses.iter().map(|clause| InputClause {
        literals: clause.literals.clone(),
        sorts: clause.sorts.clone(),
        goal: clause.goal,
        relevance: clause.relevance,
    });
    Input { symbols: dictionary.symbols.iter().map(hint).collect(), clauses: clauses.collect() }
}

impl Proof {
    /// Replays a first-order proof of an encoding of `problem` in the kernel, and decodes its instantiations.
    pub fn from_refutation(
        problem: &Problem,
        mut found: FirstOrder,
        settings: &Settings,
        budget: &Budget,
        times: &mut Times,
    ) -> Result<Self, Failure> {
        let checked = timed(&mut times.replay, || {
            let theorem = planish_replay::replay(
                &Logic::new(settings.record),
                problem,
                &found.encoding,
                &found.refutation,
                budget,
            )?;
            Ok((problem.check(&theorem)?, theorem))
        });
        let (used, theorem) = checked.map_err(|error| match error {
            Error::Stopped(_) | Error::TooLarge => error.into(),
            Error::TypeMismatch { .. } | Error::NotAFunction(_) => {
                Failure::GaveUp(format!("the first-order proof is ill-typed: {error}"))
            }
            error => Failure::GaveUp(format!("the kernel refused the first-order proof: {error}")),
        })?;
        let instantiations = match settings.instantiate {
            true => timed(&mut times.decode, || instantiations(&mut found, settings, budget)),
            false => Ok(Vec::new()),
        };
        let needs_goal = uses_goal(&found.encoding, &found.refutation);
        Ok(Self { theorem, used, needs_goal, instantiations, first_order: Some(found) })
    }
}

fn instantiations(
    found: &mut FirstOrder,
    settings: &Settings,
    budget: &Budget,
) -> Result<Vec<planish_decode::Instantiation>, String> {
    let stopped = |stop: Stop| stop.to_string();
    let mut instances = planish_fol::infer(&mut found.encoding.bank, &found.refutation, MOST_INSTANCES, budget)
        .map_err(|error| match error {
            InferError::TooMany => format!("the proof uses more than {MOST_INSTANCES} different instances"),
            InferError::Stopped(stop) => stopped(stop),
        })?;
    planish_decode::orient_like_goal(&mut found.encoding, &mut instances);
    planish_decode::instantiations(&found.encoding, &instances, settings.undefined, budget)
        .map_err(|error| error.to_string())
}

fn uses_goal(encoding: &Encoding, refutation: &Refutation) -> bool {
    refutation.steps().into_iter().any(|step| match refutation.proof().rule(step) {
        Rule::Axiom(index) => {
            matches!(&encoding.clauses[*index].origin, ClauseOrigin::Derived(_, from) if matches!(from.first_source(), Source::Goal))
        }
        _ => false,
    })
}
