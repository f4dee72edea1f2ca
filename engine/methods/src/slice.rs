//! One encoding with one strategy: encode, search, and have the proof checked.

use std::borrow::Cow;
use std::str::FromStr;

use planish_arithmetic::Theory;
use planish_budget::Budget;
use planish_encode::{Encoder, Encoding, Meaning, Options, Purpose};
use planish_hol::Problem;
use planish_network::Choice;
use planish_prover::{Input, InputClause, Outcome, Role, Strategy, SymbolHint, refute_with};

use crate::outcome::timed;
use crate::reduce::Reduction;
use crate::schedule::GROWTH;
use crate::work::{Halt, measured};
use crate::{Failure, FirstOrder, Proof, Settings, Times, numbers};

/// An encoding may take this much more work than the search that follows it.
const ENCODING_ALLOWANCE: u64 = 2000;
/// Finding a proof again with its definitions as facts may take this much more work than finding it did.
const REPROVING_ALLOWANCE: u64 = 500;
/// The strategy for that if the slice's own fails. It instantiates a definition wherever its constant occurs.
const REPROVING: &str = "engine=instances triggers=all";
/// The word by which a slice asks for arithmetic.
const NUMBERS: &str = "numbers=on";
/// How the words of a [`Reduction`] begin.
const METHOD: &str = "method=";

/// An encoding, a strategy, and the work to spend on them at first.
///
/// As text it is `key=value` words: first `work`, then the keys of the encoding with `encode.` before them, and those of the strategy.
/// With `numbers=on` it uses arithmetic. Or the words are `method`, which is `simp`, `force`, `split` or `induct`, and
/// the number of `facts` for it.
#[derive(Clone, Debug, PartialEq)]
pub struct Slice {
    /// The encoding that the words change.
    encoding: Options,
    /// Read only when the slice runs, which most slices of a schedule never do.
    words: Cow<'static, str>,
    work: u64,
}

impl FromStr for Slice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (work, words) = split_work(text)?;
        let slice = Self::new(Options::default(), words.to_owned(), work);
        if slice.reduces() { words.parse::<Reduction>().map(|_| slice) } else { slice.read().map(|_| slice) }
    }
}

/// The work that `text` starts with, and the other words.
pub(crate) fn split_work(text: &str) -> Result<(u64, &str), String> {
    let (first, words) = text.split_once(' ').unwrap_or((text, ""));
    let work = first.strip_prefix("work=").and_then(|work| work.parse().ok());
    Ok((work.ok_or_else(|| format!("expected `work=` and a number, found `{first}`"))?, words))
}

impl Slice {
    pub(crate) fn new(encoding: Options, words: impl Into<Cow<'static, str>>, work: u64) -> Self {
        Self { encoding, words: words.into(), work }
    }

    fn read(&self) -> Result<(Options, Strategy), String> {
        let (mut encoding, mut strategy) = (self.encoding.clone(), Vec::new());
        for word in self.words.split_ascii_whitespace() {
            match word.strip_prefix("encode.").and_then(|setting| setting.split_once('=')) {
                Some((key, value)) => encoding.set(key, value)?,
                None if word == NUMBERS => {}
                None => strategy.push(word),
            }
        }
        Ok((encoding, strategy.join(" ").parse()?))
    }

    /// Whether it reduces the goal, and so gives no single first-order proof.
    pub(crate) fn reduces(&self) -> bool {
        self.words.starts_with(METHOD)
    }

    /// What the networks can learn from its proof of `problem`, if it finds one, and the work of the search.
    ///
    /// The slice must have a learned strategy, and say `record=true`.
    pub fn choices(&self, problem: &Problem, budget: &Budget) -> Result<(Vec<Choice>, u64), String> {
        let (options, strategy) = self.read()?;
        let encoding = Encoder::new(problem).encode_within(&options, self.work, budget).0;
        let Some(mut encoding) = encoding.map_err(|error| error.to_string())? else { return Ok((Vec::new(), 0)) };
        let input = prover_input(&encoding);
        let report = refute_with(&mut encoding.bank, &input, None, &strategy, self.work, budget);
        Ok((report.choices, report.work))
    }

    /// The slice with the work of its second run.
    pub(crate) fn repeated(self) -> Self {
        Self { work: self.work.saturating_mul(GROWTH), ..self }
    }

    /// The work of its first run.
    pub fn work(&self) -> u64 {
        self.work
    }
}

/// One run of a slice, and what it has spent.
pub(crate) struct Search<'a, 'p> {
    pub encoder: &'a Encoder<'p>,
    pub theory: &'a Result<Theory, String>,
    pub budget: &'a Budget,
    pub times: Times,
    pub spent: u64,
}

impl Search<'_, '_> {
    pub(crate) fn run(&mut self, slice: &Slice, work: u64, settings: &Settings) -> Result<Proof, Halt> {
        self.budget.check().map_err(Failure::Stopped)?;
        if slice.reduces() {
            return self.reduce(&slice.words.parse().map_err(Halt::gave_up)?, &Settings { effort: work, ..*settings });
        }
        let (options, strategy) = slice.read().map_err(Halt::gave_up)?;
        let theory =
            slice.words.contains(NUMBERS).then_some(self.theory.as_ref()).transpose().map_err(Halt::gave_up)?;
        let options = match theory {
            Some(it) => options.with_laws(it.definitions.iter().map(|law| law.0).collect(), it.superfluous.clone()),
            None => options,
        };
        let found = self.refute(&options, theory, &strategy, work)?;
        let again = settings.instantiate.then(|| self.prove_again(&options, theory, &strategy, &found)).flatten();
        let problem = self.encoder.problem();
        let mut check = |found| Proof::from_refutation(problem, found, settings, self.budget, &mut self.times);
        Ok(again.and_then(|again| check(again).ok()).map_or_else(|| check(found), Ok)?)
    }

    fn reduce(&mut self, reduction: &Reduction, settings: &Settings) -> Result<Proof, Halt> {
        let (problem, selector) = (self.encoder.problem(), self.encoder.selector()?);
        let (result, times, spent) = measured(settings, self.budget, |run| reduction.prove(problem, selector, run));
        (self.times, self.spent) = (times, spent);
        result.map_err(|halt| if matches!(halt, Halt::Loop(_)) { halt.failure().into() } else { halt })
    }

    fn refute(
        &mut self,
        options: &Options,
        theory: Option<&Theory>,
        strategy: &Strategy,
        work: u64,
    ) -> Result<FirstOrder, Halt> {
        let (allowed, budget) = (work.saturating_add(ENCODING_ALLOWANCE), self.budget);
        let (encoding, spent) = timed(&mut self.times.encode, || self.encoder.encode_within(options, allowed, budget));
        self.spent += spent;
        let mut encoding = encoding?.ok_or(Halt::Work)?;
        let (input, mut numbers) = match theory {
            Some(theory) => numbers::prepare(theory, &mut encoding).map(|(input, numbers)| (input, Some(numbers)))?,
            None => (prover_input(&encoding), None),
        };
        let search = || refute_with(&mut encoding.bank, &input, numbers.as_mut(), strategy, work, budget);
        let report = timed(&mut self.times.search, search);
        self.spent += report.work;
        match report.outcome {
            Outcome::Refuted(refutation) => {
                theory
                    .zip(numbers)
                    .map_or(Ok(()), |(theory, numbers)| numbers::finish(theory, numbers, &mut encoding))?;
                Ok(FirstOrder { encoding, refutation })
            }
            Outcome::OutOfWork => Err(Halt::Work),
            Outcome::Saturated { complete: true } if encoding.faithful && equations_are_ground(&encoding) => {
                Err(Failure::Refuted.into())
            }
            Outcome::Saturated { .. } => Err(Halt::gave_up("the search ended without a proof")),
            Outcome::Failed(error) => Err(error.into()),
        }
    }

    /// Proves the goal again from the facts of `found`, so that the definitions that it unfolded get instantiations too.
    fn prove_again(
        &mut self,
        options: &Options,
        theory: Option<&Theory>,
        strategy: &Strategy,
        found: &FirstOrder,
    ) -> Option<FirstOrder> {
        let options = self.encoder.with_definitions_as_facts(options, &found.encoding, found.used_clauses())?;
        let work = self.spent + REPROVING_ALLOWANCE;
        self.refute(&options, theory, strategy, work)
            .ok()
            .or_else(|| self.refute(&options, theory, &REPROVING.parse().ok()?, work).ok())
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
                Some(Purpose::Lambda) => Role::Lambda,
                Some(Purpose::Name) | None => Role::Plain,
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

#[cfg(test)]
mod tests {
    use crate::portfolio::{FIRST_ORDER, LIBRARY, OTHER};

    #[test]
    fn every_slice_of_every_schedule_can_be_read() {
        let portfolio =
            [FIRST_ORDER, OTHER, LIBRARY].map(|kind| crate::arith::mixed(kind.slices().unwrap(), 50).unwrap());
        for slice in portfolio.iter().flatten().chain(&crate::metis::slices(planish_core::Method::Metis.into())) {
            format!("work=1 {}", slice.words).parse::<super::Slice>().unwrap();
        }
    }

    #[test]
    fn a_wrong_word_is_named() {
        let error = |text: &str| text.parse::<super::Slice>().unwrap_err();
        assert!(error("order=lpo").contains("`work=`"));
        assert!(error("work=1 encode.facts=many").contains("facts=many"));
        assert!(error("work=1 colour=red").contains("colour"));
    }
}
