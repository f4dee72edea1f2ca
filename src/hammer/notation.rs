//! Proofs of one claim of a theory, as the hammer prints and reads them.

use planish_hammer::{Argument, Notation, Posed};
use planish_hol::{Fact, Origin, Term};
use planish_isabelle::{Claim, FactRef, Proof, Step};

use crate::theory::Invocation;

pub(super) struct TheoryNotation<'a> {
    claim: &'a Claim,
    /// The facts that the written proof cites, some of them with attributes.
    cited: &'a [FactRef],
    granted: Vec<Fact>,
}

impl<'a> TheoryNotation<'a> {
    pub(super) fn new(claim: &'a Claim, cited: &'a [FactRef]) -> Self {
        Self { claim, cited, granted: claim.context.granted() }
    }

    /// A text for `fact` that keeps its meaning within a block, which `this` would not.
    fn name(&self, fact: &Fact) -> Option<String> {
        let (context, name) = (&self.claim.context, fact.name().text()?);
        let is_named = !name.starts_with("this(") && name != "this" && context.fact(name).is_some_and(|it| it.is(fact));
        if is_named || matches!(fact.origin(), Origin::Ext) {
            Some(name.into())
        } else if self.claim.assumptions.iter().any(|assumption| assumption.is(fact)) {
            Some(format!("‹{}›", context.term(fact.formula())))
        } else {
            self.cited.iter().find(|cited| cited.fact.is(fact)).map(|cited| cited.text.clone())
        }
    }
}

impl Notation for TheoryNotation<'_> {
    fn granted(&self) -> &[Fact] {
        &self.granted
    }

    fn argument(&self, fact: &Fact, terms: &[Option<Term>]) -> Option<Argument> {
        let instance = self.claim.context.instance(fact, terms);
        let text = crate::suggest::with_attribute(&self.name(fact)?, &instance.attribute);
        let fact = self.claim.context.parse_call(&format!("by (metis {text})")).ok()?.facts.pop()?.fact;
        Some(Argument { text, fact, bindings: instance.bindings })
    }

    fn formula(&self, formula: &Term) -> String {
        format!("\"{}\"", self.claim.context.term(formula))
    }

    fn read(&self, text: &str) -> Result<Vec<Posed>, String> {
        calls(&self.claim.with_proof(text).map_err(|error| error.to_string())?)
    }
}

/// The calls in the proof of `claim`, which is one call, or a block of calls without `fix` and `assume`.
pub(super) fn calls(claim: &Claim) -> Result<Vec<Posed>, String> {
    let call = |claim: &Claim| {
        let Proof::By(call) = &claim.proof else { return Err("expected `by`".to_owned()) };
        let invocation = Invocation::new(claim, call.clone());
        let (_, method) = invocation.method().map_err(|_| "the method is not available")?;
        Ok(Posed { method, problem: invocation.problem })
    };
    let step = |step: &Step| match step {
        Step::Have { claim, .. } | Step::Show(claim) => call(claim),
        Step::Fix(_) | Step::Assume(_) => Err("expected `have` or `show`".into()),
    };
    match &claim.proof {
        Proof::Block(steps) => steps.iter().map(step).collect(),
        _ => Ok(vec![call(claim)?]),
    }
}
