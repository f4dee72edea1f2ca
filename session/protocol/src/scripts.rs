//! A suggestion as data, for a host that writes proofs in a language of its own.

use planish_core::{Claim, Step};
use planish_hol::Origin;
use serde::Serialize;

/// The steps of a suggestion. The last proves the goal, and is the only one of a single call.
#[derive(Serialize)]
pub(crate) struct Script(Vec<Call>);

#[derive(Serialize)]
struct Call {
    /// The label and the formula of a `have` step.
    #[serde(skip_serializing_if = "Option::is_none")]
    have: Option<(String, String)>,
    method: &'static str,
    options: Vec<&'static str>,
    facts: Vec<Cited>,
}

#[derive(Serialize)]
struct Cited {
    fact: String,
    /// The term for each variable of the fact, if it is instantiated; `None` leaves one open.
    terms: Vec<Option<String>>,
}

impl Script {
    pub(crate) fn of(claim: &Claim) -> Self {
        let planish_core::Script::Block(steps) = &claim.proof else {
            return Self(call(claim, None).into_iter().collect());
        };
        let have = |step: &Step| match step {
            Step::Have { fact, .. } => Some((fact.name().to_string(), claim.notation.term(fact.formula()))),
            _ => None,
        };
        Self(steps.iter().filter_map(|step| call(step.claim()?, have(step))).collect())
    }
}

fn call(Claim { goal, notation, proof, .. }: &Claim, have: Option<(String, String)>) -> Option<Call> {
    let planish_core::Script::By(call) = proof else { return None };
    let ext = call.tactic.ext.then(|| Cited { fact: "ext".into(), terms: Vec::new() });
    let cited = proof.cited().into_iter().map(|cited| {
        let terms = match cited.fact.origin() {
            Origin::Instance { of, terms, .. } => {
                notation.bindings(of, &terms.iter().cloned().map(Some).collect::<Vec<_>>())
            }
            _ => Vec::new(),
        };
        Cited { fact: goal.library.name_of(&cited.fact), terms }
    });
    Some(Call {
        have,
        method: call.tactic.method.name(),
        options: call.tactic.options(),
        facts: ext.into_iter().chain(cited).collect(),
    })
}
