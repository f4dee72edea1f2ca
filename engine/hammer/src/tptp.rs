//! Isar-style proofs whose facts and terms are those of a TPTP problem.

use planish_hol::{Fact, Fresh, Name, Origin, Problem, Role, Term, TermSubst, Type, TypeSubst, Var};
use planish_tptp::Document;
use planish_typeinf::match_type;
use rustc_hash::FxHashMap;

use crate::{Argument, Notation, Posed};

/// The words that a fact or a term cannot be without quotes.
const KEYWORDS: [&str; 9] = ["_", "add", "by", "ext", "have", "proof", "qed", "show", "using"];

/// The notation of proofs for a TPTP problem.
pub struct TptpNotation<'a> {
    document: &'a Document,
    facts: FxHashMap<&'a str, &'a Fact>,
    granted: Vec<Fact>,
}

impl<'a> TptpNotation<'a> {
    /// The notation for the goal of `document`.
    pub fn new(document: &'a Document) -> Self {
        let all = &document.problem.facts;
        let granted = all.iter().filter(|fact| fact.role() == Role::Granted).cloned().collect();
        Self { document, facts: all.iter().filter_map(|fact| Some((fact.name().text()?, fact))).collect(), granted }
    }

    fn reader<'t>(&'t self, text: &'t str) -> Reader<'t> {
        Reader { notation: self, rest: text, steps: Vec::new() }
    }
}

fn is_word_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

fn word(text: &str) -> String {
    let is_plain = !text.is_empty() && text.chars().all(is_word_char) && !KEYWORDS.contains(&text);
    if is_plain { text.into() } else { quoted(text) }
}

impl Notation for TptpNotation<'_> {
    fn granted(&self) -> &[Fact] {
        &self.granted
    }

    fn argument(&self, fact: &Fact, terms: &[Option<Term>]) -> Option<Argument> {
        let mut text = if matches!(fact.origin(), Origin::Ext) { "ext".into() } else { word(fact.name().text()?) };
        let printed = |term: &Option<Term>| Some(self.document.notation.term(term.as_ref()?)).filter(|it| it != "_");
        let bindings: Vec<Option<String>> = terms.iter().map(printed).collect();
        if let Some(last) = bindings.iter().rposition(Option::is_some) {
            let words: Vec<String> =
                bindings[..=last].iter().map(|it| it.as_deref().map_or("_".into(), word)).collect();
            text += &format!("[of {}]", words.join(" "));
        }
        let fact = self.reader(&text).fact().ok()?;
        Some(Argument { text, fact, bindings })
    }

    fn formula(&self, formula: &Term) -> String {
        quoted(&self.document.notation.term(formula))
    }

    fn read(&self, text: &str) -> Result<Vec<Posed>, String> {
        let mut reader = self.reader(text);
        let calls = reader.proof()?;
        if reader.rest.trim().is_empty() { Ok(calls) } else { Err(reader.expected("the end of the proof")) }
    }
}

struct Reader<'a> {
    notation: &'a TptpNotation<'a>,
    rest: &'a str,
    steps: Vec<Fact>,
}

impl Reader<'_> {
    fn expected(&self, what: &str) -> String {
        format!("expected {what}, found `{}`", self.rest.trim_start().chars().take(20).collect::<String>())
    }

    /// The unquoted word or the one character that is next.
    fn peek(&mut self) -> &str {
        self.rest = self.rest.trim_start();
        let end = self.rest.find(|c| !is_word_char(c)).unwrap_or(self.rest.len());
        &self.rest[..end.max(self.rest.chars().next().map_or(0, char::len_utf8))]
    }

    fn accept(&mut self, token: &str) -> bool {
        let found = self.peek() == token;
        self.rest = &self.rest[if found { token.len() } else { 0 }..];
        found
    }

    fn expect(&mut self, tokens: &[&str]) -> Result<(), String> {
        let missing = tokens.iter().find(|token| !self.accept(token));
        missing.map_or(Ok(()), |token| Err(self.expected(&format!("`{token}`"))))
    }

    /// A word, or a text in quotes.
    fn text(&mut self) -> Result<String, String> {
        if !self.accept("\"") {
            let word = self.peek().to_owned();
            return if word.starts_with(is_word_char) && self.accept(&word) {
                Ok(word)
            } else {
                Err(self.expected("a word"))
            };
        }
        let (mut text, mut chars) = (String::new(), self.rest.chars());
        loop {
            match chars.next().ok_or("a quote is not closed")? {
                '"' => break,
                '\\' => text.extend(chars.next()),
                c => text.push(c),
            }
        }
        self.rest = chars.as_str();
        Ok(text)
    }

    fn term(&mut self) -> Result<Term, String> {
        let text = self.text()?;
        self.notation.document.parse_term(&text).map_err(|error| error.to_string())
    }

    fn proof(&mut self) -> Result<Vec<Posed>, String> {
        let (goal, mut calls) = (self.notation.document.problem.goal.clone(), Vec::new());
        if !self.accept("proof") {
            return Ok(vec![self.call(goal)?]);
        }
        self.expect(&["-"])?;
        while self.accept("have") {
            let name = Name::new(&self.text()?);
            self.expect(&[":"])?;
            let formula = self.term()?;
            calls.push(self.call(Some(formula.clone()))?);
            self.steps.push(Fact::assumption(name, formula, 0).map_err(|error| error.to_string())?);
        }
        self.expect(&["show", "?", "thesis"])?;
        calls.push(self.call(goal)?);
        self.expect(&["qed"]).map(|()| calls)
    }

    fn call(&mut self, goal: Option<Term>) -> Result<Posed, String> {
        let mut facts =
            if self.accept("using") { self.facts_until("by")? } else { self.expect(&["by"]).map(|()| vec![])? };
        let (has_arguments, name, mut options) = (self.accept("("), self.text()?, Vec::new());
        if has_arguments {
            if self.accept("(") {
                while !self.accept(")") {
                    options.push(self.text()?);
                    self.accept(",");
                }
            }
            if self.accept("add") {
                self.expect(&[":"])?;
            }
            facts.extend(self.facts_until(")")?);
        }
        facts.extend_from_slice(&self.notation.granted);
        Ok(Posed { method: crate::script::method(&name, &options)?, problem: Problem { facts, goal } })
    }

    fn facts_until(&mut self, end: &str) -> Result<Vec<Fact>, String> {
        std::iter::from_fn(|| (!self.accept(end)).then(|| self.fact())).collect()
    }

    fn fact(&mut self) -> Result<Fact, String> {
        let fact = if self.accept("ext") {
            Fact::ext().map_err(|error| error.to_string())?
        } else {
            let name = self.text()?;
            let step = self.steps.iter().rfind(|step| step.name().text() == Some(&name));
            step.or(self.notation.facts.get(&*name).copied()).ok_or(format!("there is no fact `{name}`"))?.clone()
        };
        if !self.accept("[") {
            return Ok(fact);
        }
        self.expect(&["of"])?;
        let mut terms = Vec::new();
        while !self.accept("]") {
            terms.push(if self.accept("_") { None } else { Some(self.term()?) });
        }
        instance(&fact, &terms).map_err(|error| error.to_string())
    }
}

/// The instance at the types that `terms` have. Each term was read on its own, so their wildcards are renamed apart.
fn instance(fact: &Fact, terms: &[Option<Term>]) -> Result<Fact, planish_hol::Error> {
    let (mut types, mut fresh, mut renamed) = (TypeSubst::default(), Fresh::default(), Vec::new());
    let canonical = planish_encode::canonical_types(fact);
    for (var, term) in fact.variables().into_iter().zip(terms) {
        // A term of the wrong type is refused when the fact is instantiated.
        term.iter().for_each(|term| _ = match_type(&canonical.apply(&var.ty), term.ty(), &mut types));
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
