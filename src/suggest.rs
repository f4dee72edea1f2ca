//! Writes a `metis` call with instantiated facts, and runs it before it is suggested.

use planish_budget::Budget;
use planish_hol::Error;
use planish_isabelle::{Claim, Method};
use planish_methods::{Failure, Proof, Settings};

use crate::report::bindings;
use crate::theory::Invocation;
use crate::{Instantiation, Report, Times};

/// The work that each form of the call gets in turn, so that one that cannot succeed does not hold up the next.
const EFFORTS: [u64; 4] = [2_000, 30_000, 300_000, 3_000_000];

/// Adds the instantiations of `proof` to `report`, and a call that has proved `claim` from them.
pub(crate) fn suggest(claim: &Claim, invocation: &Invocation, proof: &Proof, budget: &Budget, report: &mut Report) {
    let arguments = arguments(claim, invocation, proof, budget, &mut report.instantiations).map_err(Failure::from);
    match arguments.and_then(|arguments| first_that_works(claim, &calls(invocation, &arguments), budget)) {
        Ok(call) => report.suggestion = Some(call),
        Err(Failure::Stopped(stop)) => report.reason = Some(format!("there is no suggestion, since {stop}")),
        Err(_) => report.reason = Some("there is no suggestion, since metis failed with the instantiated facts".into()),
    }
}

/// The used arguments of the call, once for each instance.
fn arguments(
    claim: &Claim,
    invocation: &Invocation,
    proof: &Proof,
    budget: &Budget,
    printed: &mut Vec<Instantiation>,
) -> Result<Vec<String>, Error> {
    let mut arguments = Vec::new();
    for (index, cited) in invocation.call.facts.iter().enumerate() {
        let mut texts = Vec::new();
        for found in proof.instantiations.iter().flatten().filter(|found| found.index == Some(index)) {
            let instance = claim.context.within(budget, |context| context.instance(&found.fact, &found.terms))?;
            let text = with_attribute(&cited.text, &instance.attribute);
            let bindings = bindings(&found.fact, instance.bindings);
            if !bindings.is_empty() && !texts.contains(&text) {
                let fact = found.instance()?;
                let statement = claim.context.within(budget, |context| context.statement(&fact))?;
                printed.push(Instantiation { fact: cited.text.clone(), bindings, types: Vec::new(), statement });
            }
            texts.push(text);
        }
        let shares_root = |other: &planish_decode::Instantiation| other.fact.root().is(cited.fact.root());
        let is_whole = proof.unfolds(index) || !proof.instantiations.iter().flatten().any(shares_root);
        texts.extend((is_whole && proof.used.contains(&index)).then(|| cited.text.clone()));
        for text in texts {
            if !arguments.contains(&text) {
                arguments.push(text);
            }
        }
    }
    Ok(arguments)
}

/// `fact` with one more attribute, which is given in its brackets.
pub(crate) fn with_attribute(fact: &str, attribute: &str) -> String {
    match (fact.strip_suffix(']'), attribute.strip_prefix('[')) {
        (Some(open), Some(rest)) => format!("{open}, {rest}"),
        _ => format!("{fact}{attribute}"),
    }
}

/// The forms of the call, the plainest first. βη changes how an instance is encoded, so it may newly need `ext`.
fn calls(invocation: &Invocation, arguments: &[String]) -> Vec<String> {
    let (call, mut calls) = (&invocation.call, Vec::new());
    let (type_enc, lambda) = (call.type_enc.as_deref(), call.lambda.as_deref());
    let chained: Vec<&str> = call.chained.iter().map(|cited| cited.text.as_str()).collect();
    let using = if chained.is_empty() { String::new() } else { format!("using {} ", chained.join(" ")) };
    let own = match call.method {
        Method::Metis | Method::Portfolio => None,
        Method::Simp => Some(("simp", "add")),
        Method::Blast => Some(("blast", "intro")),
        Method::Auto => Some(("auto", "simp")),
        Method::Force => Some(("force", "simp")),
    };
    calls.extend(own.map(|(name, modifier)| match arguments {
        [] => format!("{using}by {name}"),
        _ => format!("{using}by ({name} {modifier}: {})", arguments.join(" ")),
    }));
    let has_ext = arguments.iter().any(|argument| argument == "ext");
    for (type_enc, lambda, ext) in [
        (type_enc, lambda, false),
        (type_enc, lambda, true),
        (type_enc, Some("lifting"), false),
        (type_enc, Some("lifting"), true),
        (Some("full_types"), Some("lifting"), true),
    ] {
        let options: Vec<&str> = type_enc.into_iter().chain(lambda).collect();
        let options = (!options.is_empty()).then(|| format!("({})", options.join(", ")));
        let words: Vec<&str> = options
            .as_deref()
            .into_iter()
            .chain((ext && !has_ext).then_some("ext"))
            .chain(arguments.iter().map(String::as_str))
            .collect();
        let text = if words.is_empty() {
            format!("{using}by metis")
        } else {
            format!("{using}by (metis {})", words.join(" "))
        };
        if !calls.contains(&text) {
            calls.push(text);
        }
    }
    calls
}

fn first_that_works(claim: &Claim, calls: &[String], budget: &Budget) -> Result<String, Failure> {
    for (effort, text) in EFFORTS.iter().flat_map(|&effort| calls.iter().map(move |text| (effort, text))) {
        let Ok(call) = claim.context.within(budget, |context| context.parse_call(text)).map_err(Failure::Stopped)?
        else {
            continue;
        };
        let settings = Settings { effort, instantiate: false, ..Settings::default() };
        match Invocation::new(claim, call).run(&settings, budget, &mut Times::default()) {
            Ok(_) => return Ok(text.clone()),
            Err(stopped @ Failure::Stopped(_)) => return Err(stopped),
            Err(_) => {}
        }
    }
    Err(Failure::GaveUp("no form of the call works".into()))
}
