//! Why one goal follows, as numbered lines of text: facts, their instances, and steps.

use std::time::Duration;

use itertools::Itertools;
use planish_budget::Budget;
use planish_core::{Library, Method, Notation};
use planish_decode::Instantiation;
use planish_encode::Generated;
use planish_hol::{Error, Fact, Form, Origin, Problem, Term, TypeSubst};
use planish_methods::{FirstOrder, Proof, Settings};

use crate::derive::Rule;
use crate::order::reading_order;
use crate::outline::{Outline, Step};
use crate::style::Style;
use crate::witnesses::Witnesses;

/// The work that `metis` gets for a proof that is easier to read than the one at hand.
const EFFORT: u64 = 300_000;
/// The time for printing the facts once the budget is gone.
const GRACE: Duration = Duration::from_millis(100);
/// Two links through a term no larger than this need not be spelled out.
const SMALL: usize = 3;

/// Why one goal follows.
#[derive(Clone, Debug, Default)]
pub struct Argument {
    /// What is proved.
    pub goal: String,
    /// The names of the goal's variables.
    pub arbitrary: Vec<String>,
    /// The other witnesses, each with what holds of it if it holds of anything.
    pub witnesses: Vec<(String, String)>,
    /// Each fact with its instances after it, then the steps. Lines refer to earlier ones by position.
    pub lines: Vec<Line>,
    /// Why there are no smaller steps.
    pub note: Option<String>,
}

/// A fact, an instance or a step.
#[derive(Clone, Debug)]
pub struct Line {
    /// Its number, such as `3` or `1a`.
    pub label: String,
    /// Why it holds.
    pub kind: Kind,
    /// The formula. That of an instance has [marks](planish_text::MARKS).
    pub text: String,
    /// The positions of the lines that it follows from.
    pub premises: Vec<usize>,
    /// How many suppositions it stands under.
    pub depth: usize,
}

/// Why a line holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// It is a fact.
    Fact {
        /// The name of the fact.
        name: String,
        /// Whether it is a definition that all steps use without citing it.
        is_unfolded: bool,
    },
    /// It is an instance of the fact above it.
    Instance {
        /// `x := t` for each variable.
        bindings: Vec<String>,
    },
    /// A premise of the goal.
    Assume,
    /// The start of a proof by contradiction.
    Suppose,
    /// It follows from its premises.
    Step,
    /// An equation, as its left side and the term after each link, with the premises of that link.
    Chain(String, Vec<(String, Vec<usize>)>),
    /// The end of a supposition.
    Discharge,
}

impl Argument {
    /// The argument behind `proof`, whose first-order proof it takes. Failing all else, it has one step.
    ///
    /// With `shows_types`, an instance lists its types as well as its terms.
    pub fn new(
        proof: &mut Proof,
        problem: &Problem,
        library: &Library,
        notation: &dyn Notation,
        shows_types: bool,
        budget: &Budget,
    ) -> Self {
        // The theorem does not rest on `ext`, which is derived, but the proof may need it.
        let ext = problem.facts.iter().filter(|fact| matches!(fact.root().origin(), Origin::Ext));
        let facts = proof.used_problem(problem).facts.into_iter().chain(ext.cloned()).collect();
        let used = Problem { facts, goal: problem.goal.clone() };
        let stepwise = first_order(proof, problem, &used, budget).and_then(|(mut found, unfolded)| {
            let outline = Outline::of(&mut found, library, budget)?;
            notation.within(budget, false, |notation| {
                let style = Style { library, notation, shows_types };
                Self::write(&outline, &used, &unfolded, &found.encoding.dictionary.generated, style)
            })
        });
        stepwise.unwrap_or_else(|error| {
            let bare = Outline::bare(instances(proof, &used, library), used.goal.as_ref());
            let argument = notation.within(&Budget::default().with_timeout(GRACE), false, |notation| {
                let style = Style { library, notation, shows_types };
                Self::write(&bare?, &used, &[], &Generated::default(), style)
            });
            let reason = error.to_string().replacen("explain: ", "", 1);
            Self { note: Some(format!("there are no smaller steps, since {reason}")), ..argument.unwrap_or_default() }
        })
    }

    fn write(
        outline: &Outline,
        used: &Problem,
        unfolded: &[Fact],
        generated: &Generated,
        style: Style,
    ) -> Result<Self, Error> {
        let witnesses = Witnesses::new(used, generated, &outline.arbitrary);
        let mut writer = Writer { style, witnesses, lines: Vec::new(), count: 0, places: vec![0; outline.steps.len()] };
        outline.arbitrary.iter().try_for_each(|skolem| writer.witnesses.named(skolem).map(drop))?;
        let mut order = reading_order(&outline.steps);
        let (first, given) = (outline.instances.len(), outline.instances.len() + outline.assumptions);
        let cited: Vec<_> = order.iter().filter_map(|&(at, _)| Some((at, outline.instances.get(at)?))).collect();
        // An encoding may have added `ext`.
        let facts = used.facts.iter().chain(cited.iter().map(|(_, instance)| &instance.fact));
        let mut definitions = Vec::new();
        for fact in facts.unique_by(|fact| identity(fact)) {
            let own: Vec<_> = cited.iter().copied().filter(|(_, it)| identity(&it.fact) == identity(fact)).collect();
            let is_unfolded = unfolded.iter().any(|other| other.is(fact));
            definitions.extend(is_unfolded.then_some(writer.lines.len()));
            if is_unfolded || !own.is_empty() {
                writer.fact(fact, is_unfolded, &own)?;
            }
        }
        order.retain(|&(at, _)| at >= first);
        order.sort_by_key(|&(at, _)| at.min(given));
        for (at, depth) in order {
            writer.step(at, &outline.steps[at], at < given, if at < given { 0 } else { depth })?;
        }
        writer.lines.last_mut().into_iter().for_each(|last| last.premises.extend(&definitions));

        let goal = used.goal.clone().map(|goal| Fact::assumption("goal", goal, 0)).transpose()?;
        let goal = goal.map_or("the facts contradict each other".into(), |goal| style.notation.statement(&goal));
        let mut argument = Self { goal, lines: writer.lines, ..Self::default() };
        for (witness, property) in &writer.witnesses.introduced {
            let name = style.notation.term(witness);
            match property {
                None => argument.arbitrary.push(name),
                Some(property) => argument.witnesses.push((name, style.notation.term(property))),
            }
        }
        Ok(argument)
    }
}

/// All copies of `ext` are one fact.
fn identity(fact: &Fact) -> Option<usize> {
    (!matches!(fact.origin(), Origin::Ext)).then(|| fact.id())
}

/// A first-order proof to explain, and the facts that it has unfolded as definitions.
///
/// Unfolding leaves no steps to show, and some methods make no such proof. Then the used facts are tried again.
fn first_order(
    proof: &mut Proof,
    problem: &Problem,
    used: &Problem,
    budget: &Budget,
) -> Result<(FirstOrder, Vec<Fact>), Error> {
    let parts = |proof: &mut Proof, problem: &Problem| {
        let unfolded = proof.used.iter().filter(|&&index| proof.unfolds(index));
        let unfolded: Vec<Fact> = unfolded.map(|&index| problem.facts[index].clone()).collect();
        Some((proof.first_order.take()?, unfolded))
    };
    let again = |method: Method, effort: u64| {
        let settings = Settings { effort, instantiate: false, first_order: true, ..Settings::default() };
        // The other half is for the steps.
        parts(&mut planish_methods::prove(used, method, &settings, &budget.share(2)).result.ok()?, used)
    };
    let own = parts(proof, problem);
    let is_plain = own.as_ref().is_some_and(|(_, unfolded)| unfolded.is_empty());
    let by_metis = if is_plain { None } else { again(Method::Metis, EFFORT) };
    let found = by_metis.or(own).or_else(|| again(Method::Portfolio, 10 * EFFORT));
    found.ok_or(Error::rule("explain", "no first-order proof was found"))
}

/// The instances that `proof` has recorded, and each other fact as a whole.
fn instances(proof: &Proof, used: &Problem, library: &Library) -> Vec<Instantiation> {
    let mut all = proof.instantiations.clone().unwrap_or_default();
    for (index, fact) in used.facts.iter().enumerate() {
        if !all.iter().any(|instance| instance.fact.is(fact)) {
            let (types, terms, witnesses) = (TypeSubst::default(), Vec::new(), Vec::new());
            all.push(Instantiation { fact: fact.clone(), index: Some(index), types, terms, witnesses });
        }
    }
    all.retain(|instance| !library.is_granted(&instance.fact));
    all
}

struct Writer<'a> {
    style: Style<'a>,
    witnesses: Witnesses<'a>,
    lines: Vec<Line>,
    /// The last number that a line was given.
    count: usize,
    /// The line of each step of the outline that has been written.
    places: Vec<usize>,
}

impl Writer<'_> {
    fn numbered(&mut self, kind: Kind, text: String, premises: Vec<usize>, depth: usize) -> usize {
        self.count += 1;
        self.lines.push(Line { label: self.count.to_string(), kind, text, premises, depth });
        self.lines.len() - 1
    }

    fn fact(&mut self, fact: &Fact, is_unfolded: bool, instances: &[(usize, &Instantiation)]) -> Result<(), Error> {
        let kind = Kind::Fact { name: self.style.library.name_of(fact), is_unfolded };
        let own = self.numbered(kind, self.style.notation.statement(fact), Vec::new(), 0);
        for &(at, instance) in instances {
            let mut instance = instance.clone();
            for term in instance.terms.iter_mut().flatten() {
                *term = self.witnesses.named(term)?;
            }
            let bindings = self.style.bindings(&instance);
            self.places[at] = if bindings.is_empty() { own } else { self.lines.len() };
            if !bindings.is_empty() {
                let label = format!("{}{}", self.count, letters(self.lines.len() - own - 1));
                let (kind, text) = (Kind::Instance { bindings }, self.style.instance(&instance)?);
                self.lines.push(Line { label, kind, text, premises: vec![own], depth: 0 });
            }
        }
        Ok(())
    }

    fn step(&mut self, at: usize, step: &Step, is_assumption: bool, depth: usize) -> Result<(), Error> {
        let is_long = step.links.len() > 2 || step.links.first().is_some_and(|(term, _)| term.size() > SMALL);
        let kind = match (step.rule, step.formula.form()) {
            _ if is_assumption => Kind::Assume,
            (Rule::Suppose, _) => Kind::Suppose,
            (Rule::Discharge, _) => Kind::Discharge,
            (Rule::Follows, Form::Eq(left, _)) if is_long => {
                let first = self.text(left)?;
                let link = |(term, premises): &(Term, Vec<usize>)| Ok((self.text(term)?, self.cited(premises)));
                Kind::Chain(first, step.links.iter().map(link).collect::<Result<_, Error>>()?)
            }
            (Rule::Follows, _) => Kind::Step,
        };
        let text = self.text(&step.formula)?;
        self.places[at] = self.numbered(kind, text, self.cited(&step.premises), depth);
        Ok(())
    }

    fn text(&mut self, term: &Term) -> Result<String, Error> {
        Ok(self.style.notation.term(&self.witnesses.named(term)?))
    }

    fn cited(&self, premises: &[usize]) -> Vec<usize> {
        premises.iter().map(|&premise| self.places[premise]).sorted_unstable().dedup().collect()
    }
}

/// `a` to `z`, then `aa`, `ab` and so on.
fn letters(number: usize) -> String {
    let last = char::from(b'a' + (number % 26) as u8);
    if number < 26 { last.into() } else { format!("{}{last}", letters(number / 26 - 1)) }
}
