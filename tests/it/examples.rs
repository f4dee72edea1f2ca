//! The paper's examples give the instantiations that `expected.json` lists, and suggestions that work.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use planish::{Document, Options, Report, Status};
use planish_budget::Budget;
use planish_core::Claim;
use planish_hol::Term;
use planish_isabelle::{self as isabelle, Context};
use planish_text::{Loader, Source};

type Bindings = BTreeMap<String, String>;

/// For each example, the instances of each fact; `None` for a goal that must not be proved.
fn expectations() -> BTreeMap<String, Option<BTreeMap<String, Vec<Bindings>>>> {
    serde_json::from_str(&std::fs::read_to_string(folder().join("expected.json")).unwrap()).unwrap()
}

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/paper")
}

fn text_of(name: &str) -> String {
    std::fs::read_to_string(folder().join(name).with_extension("thy")).unwrap()
}

fn prove(name: &str, text: &str) -> Report {
    let options = Options::new().timeout(Duration::from_secs(600));
    Document::from_text(format!("{name}.thy"), text, &options).unwrap().prove(&options).last().unwrap()
}

fn claim(name: &str, text: &str) -> Claim {
    struct NoFiles;
    impl Loader for NoFiles {
        fn load(&self, _: &str, _: &Path) -> Result<Source, String> {
            Err("an example imports only Main".into())
        }
    }
    let source = Source::new(format!("{name}.thy"), text);
    isabelle::read(&source, &NoFiles, &Budget::default()).unwrap().lemmas.pop().unwrap().claim.unwrap()
}

/// The formula of `fact` under `bindings`. Formulas are equal up to α, and the fact gives each term its type.
fn instance<'a>(context: &Context, fact: &str, bindings: impl Iterator<Item = (&'a String, &'a String)>) -> Term {
    let bindings: Vec<String> = bindings.map(|(name, term)| format!("{name} = \"{term}\"")).collect();
    context.cite_text(&format!("{fact}[where {}]", bindings.join(" and "))).unwrap()[0].fact.formula().clone()
}

#[test]
fn every_example_has_an_expectation() {
    let paths = std::fs::read_dir(folder()).unwrap().map(|entry| entry.unwrap().path());
    let theories = paths.filter(|path| path.extension().is_some_and(|extension| extension == "thy"));
    let mut names: Vec<String> = theories.map(|path| path.file_stem().unwrap().to_str().unwrap().into()).collect();
    names.sort();
    assert_eq!(names, expectations().into_keys().collect::<Vec<_>>());
}

#[test]
fn examples_give_the_expected_instantiations() {
    for (name, expected) in expectations() {
        let text = text_of(&name);
        let (report, claim) = (prove(&name, &text), claim(&name, &text));
        let context = (&*claim.notation as &dyn std::any::Any).downcast_ref::<Context>().unwrap().clone();
        assert_eq!(report.status, if expected.is_some() { Status::Theorem } else { Status::GaveUp }, "{name}");
        assert_eq!(report.checked, expected.is_some(), "{name}");
        for (fact, instances) in expected.unwrap_or_default() {
            let of_fact = report.instantiations.iter().filter(|found| found.fact == fact);
            let found: Vec<Term> =
                of_fact.map(|found| instance(&context, &fact, found.bindings.iter().map(|(x, t)| (x, t)))).collect();
            for bindings in instances {
                let wanted = instance(&context, &fact, bindings.iter());
                assert!(found.contains(&wanted), "{name} lacks {fact} with {bindings:?}: {:#?}", report.instantiations);
            }
        }
    }
}

#[test]
fn suggestions_prove_their_goals_when_pasted() {
    for (name, _) in expectations().into_iter().filter(|(_, expected)| expected.is_some()) {
        let mut text = text_of(&name);
        let suggestion = prove(&name, &text).suggestion.unwrap_or_else(|| panic!("{name} has no suggestion"));
        text.replace_range(claim(&name, &text).span, &suggestion);
        assert_eq!(prove(&name, &text).status, Status::Theorem, "{name}: {suggestion}");
    }
}
