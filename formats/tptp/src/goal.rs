//! A problem as a goal of the core, and the notation of its proofs: Isar with TPTP's names and terms.

use std::sync::Arc;

use planish_budget::Budget;
use planish_core::{Citation, Claim, Goal, Lemma, Library, Scope, Script, Step};
use planish_hol::{Error, Fact, Fresh, Name, Origin, Role, Term, TermSubst, Type, TypeSubst, Var};
use planish_text::ReadError;
use planish_typeinf::match_type;

use crate::{Document, Notation};

/// The words that a fact or a term cannot be without quotes.
const KEYWORDS: [&str; 9] = ["_", "add", "by", "ext", "have", "proof", "qed", "show", "using"];

impl Document {
    /// The goal with the problem's facts as its library. Without a conjecture, it is called `name`.
    pub fn into_lemma(mut self, name: &str) -> Lemma {
        let mut library = Library::default();
        library.is_ranked = true;
        library.omission = self.ignored.as_deref().map(Arc::from);
        for fact in std::mem::take(&mut self.problem.facts) {
            match fact.role() {
                Role::Granted => library.grant(fact),
                _ => library.add(None, fact.name().clone(), &[fact]),
            }
        }
        let name = self.goal_name.as_deref().unwrap_or(name).into();
        let goal = Goal { library, assumptions: [].into(), formula: self.problem.goal.clone(), scope: Scope::Library };
        let notation = Arc::new(Proofs { printer: self.notation.clone(), document: self.into() });
        let claim = Claim { goal, notation, proof: Script::Search(Vec::new()), span: 0..0 };
        Lemma { name, imported: false, claim: Ok(claim), fact: None }
    }
}

/// No tool reads these proofs, so only their terms are read back, and the rest stays data.
struct Proofs {
    printer: Notation,
    document: Arc<Document>,
}

impl Proofs {
    fn word(&self, text: &str) -> String {
        let is_plain = text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') && !KEYWORDS.contains(&text);
        if is_plain && !text.is_empty() { text.into() } else { quoted(text) }
    }
}

impl planish_core::Notation for Proofs {
    fn term(&self, term: &Term) -> String {
        self.printer.term(term)
    }

    fn ty(&self, ty: &Type) -> String {
        self.printer.ty(ty)
    }

    fn statement(&self, fact: &Fact) -> String {
        self.printer.statement(fact)
    }

    fn bindings(&self, _: &Fact, terms: &[Option<Term>]) -> Vec<Option<String>> {
        terms.iter().map(|term| Some(self.term(term.as_ref()?)).filter(|text| text != "_")).collect()
    }

    fn proposition(&self, formula: &Term) -> String {
        quoted(&planish_core::Notation::term(self, formula))
    }

    fn cite(&self, fact: &Fact) -> Option<Citation> {
        let text = if matches!(fact.origin(), Origin::Ext) { "ext".into() } else { self.word(fact.name().text()?) };
        Some(Citation { fact: fact.clone(), text })
    }

    fn instantiate(&self, cited: &Citation, terms: &[Option<Term>]) -> Option<Citation> {
        let texts = self.bindings(&cited.fact, terms);
        let Some(last) = texts.iter().rposition(Option::is_some) else { return Some(cited.clone()) };
        let read =
            texts[..=last].iter().map(|text| text.as_ref().map(|text| self.document.parse_term(text)).transpose());
        let fact = instance(&cited.fact, &read.collect::<Result<Vec<_>, _>>().ok()?).ok()?;
        let words: Vec<String> =
            texts[..=last].iter().map(|it| it.as_ref().map_or("_".into(), |it| self.word(it))).collect();
        Some(Citation { fact, text: format!("{}[of {}]", cited.text, words.join(" ")) })
    }

    fn read_back(&self, claim: &Claim) -> Result<Script, ReadError> {
        let mut proof = claim.proof.clone();
        if let Script::Block(steps) = &mut proof {
            for step in steps {
                if let Step::Have { claim, fact, .. } = step {
                    claim.goal.formula = Some(self.document.parse_term(&self.term(fact.formula()))?);
                }
            }
        }
        Ok(proof)
    }

    fn limited(&self, budget: &Budget, annotates: bool) -> Box<dyn planish_core::Notation> {
        Box::new(Self { printer: self.printer.limited(budget, annotates), document: self.document.clone() })
    }
}

/// The instance at the types that `terms` have. Each term was read on its own, so their wildcards are renamed apart.
fn instance(fact: &Fact, terms: &[Option<Term>]) -> Result<Fact, Error> {
    let (mut types, mut fresh, mut renamed) = (TypeSubst::default(), Fresh::default(), Vec::new());
    let unknowns: Vec<Type> = (0..fact.type_vars().len() as u64).map(|it| Type::var(Name::generated(it))).collect();
    let general = TypeSubst::zip(fact.type_vars(), &unknowns);
    for (var, term) in fact.variables().into_iter().zip(terms) {
        // A term of the wrong type is refused when the fact is instantiated.
        term.iter().for_each(|term| _ = match_type(&general.apply(&var.ty), term.ty(), &mut types));
    }
    for term in terms {
        let wildcards = term.iter().flat_map(Term::free_vars).filter(|var| var.name.is_generated());
        let apart = TermSubst::new(wildcards.map(|var| (var.clone(), Var::new(fresh.name(), var.ty).term())))?;
        renamed.push(term.as_ref().map(|term| term.subst(&apart)).transpose()?);
    }
    let matched =
        |(number, name): (u64, &Name)| Some((name.clone(), Type::clone(types.get(&Name::generated(number))?)));
    fact.instantiate(&(0..).zip(fact.type_vars()).filter_map(matched).collect(), &renamed)
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}
