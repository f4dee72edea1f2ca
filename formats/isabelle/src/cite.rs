//! A context as the [`Notation`] of its goals: how facts are cited in it, and how a suggestion is read back.

use planish_budget::Budget;
use planish_core::{Citation, Claim, Notation, Script};
use planish_hol::{Fact, Origin, Term, Type};
use planish_text::ReadError;

use crate::Context;
use crate::print::quoted_name;

impl Notation for Context {
    fn term(&self, term: &Term) -> String {
        self.term(term)
    }

    fn ty(&self, ty: &Type) -> String {
        self.ty(ty)
    }

    fn statement(&self, fact: &Fact) -> String {
        self.statement(fact)
    }

    fn bindings(&self, fact: &Fact, terms: &[Option<Term>]) -> Vec<Option<String>> {
        self.bindings(fact, terms)
    }

    fn proposition(&self, formula: &Term) -> String {
        format!("\"{}\"", self.for_proof_text().term(formula))
    }

    fn cite(&self, fact: &Fact) -> Option<Citation> {
        let is_ext = |fact: &Fact| matches!(fact.origin(), Origin::Ext);
        let fact = if is_ext(fact) { self.library.fact("HOL.ext")? } else { fact };
        let name = self.library.name_of(fact);
        // `this` would stand for another fact within a block.
        if name.split('(').next() != Some("this") && self.library.fact(&name).is_some_and(|named| named.is(fact)) {
            return Some(Citation { fact: fact.clone(), text: quoted_name(&name) });
        }
        // The stated text can have changed its meaning since, if it has `?thesis` or a variable that is now hidden.
        let is_assumption = self.assumptions.iter().any(|assumption| assumption.is(fact));
        let stated = self.stated.get(&fact.id()).map(|text| text.to_string());
        let texts = stated.into_iter().chain(is_assumption.then(|| self.for_proof_text().term(fact.formula())));
        texts.filter_map(|text| self.read_citation(format!("‹{text}›"))).find(|it| it.fact.formula() == fact.formula())
    }

    fn instantiate(&self, cited: &Citation, terms: &[Option<Term>]) -> Option<Citation> {
        let attribute = self.attribute(&cited.fact, terms);
        self.read_citation(match (cited.text.strip_suffix(']'), attribute.strip_prefix('[')) {
            (Some(open), Some(rest)) => format!("{open}, {rest}"),
            _ => format!("{}{attribute}", cited.text),
        })
    }

    fn read_back(&self, claim: &Claim) -> Result<Script, ReadError> {
        self.parse_proof(claim.goal.formula.as_ref(), &claim.to_string())
    }

    fn limited(&self, budget: &Budget, annotates: bool) -> Box<dyn Notation> {
        Box::new(Self { budget: Some(budget.clone().into()), omits_types: !annotates, ..self.clone() })
    }
}

impl Context {
    fn read_citation(&self, text: String) -> Option<Citation> {
        Some(Citation { fact: self.parse_facts(&text).ok()?.pop()?.fact, text })
    }
}
