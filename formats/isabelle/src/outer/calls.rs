//! Proof methods, `sledgehammer`, and the facts that they cite.

use planish_hol::Fact;

use super::cursor::{Cursor, Kind};
use super::statements::indexed;
use crate::messages::unknown;
use crate::{Call, Context, FactRef, Hammer, Method};
use planish_text::{ReadError, Source};

const METHODS: [(&str, Method); 6] = [
    ("metis", Method::Metis),
    ("simp", Method::Simp),
    ("blast", Method::Blast),
    ("auto", Method::Auto),
    ("force", Method::Force),
    ("portfolio", Method::Portfolio),
];

/// The type encodings of `metis`.
pub const TYPE_ENCODINGS: [&str; 7] =
    ["partial_types", "full_types", "no_types", "erased", "poly_args", "poly_guards_query", "mono_tags"];

/// The λ-translations of `metis`.
pub const LAMBDA_TRANSLATIONS: [&str; 3] = ["combs", "lifting", "opaque_lifting"];

/// The words before a colon among a method's arguments.
const MODIFIERS: [&str; 8] = ["add", "del", "only", "simp", "intro", "elim", "dest", "iff"];

/// The most attributes in one pair of brackets. Each makes a fact that holds on to the one before.
const MAX_ATTRIBUTES: usize = 100;

/// Each of the facts that share `name`.
pub(super) fn references(name: &str, facts: &[Fact]) -> Vec<FactRef> {
    let reference =
        |(index, fact): (usize, &Fact)| FactRef { fact: fact.clone(), text: indexed(name, index, facts.len()) };
    facts.iter().enumerate().map(reference).collect()
}

impl Context {
    /// The call that a text such as `using a by (metis b[of x])` stands for here. What `then`, `from` or `with`
    /// chained before the proof is among its chained facts.
    pub fn parse_call(&self, text: &str) -> Result<Call, ReadError> {
        let (source, budget) = (Source { path: "<call>".into(), text: text.into() }, self.budget());
        let (mut cursor, mut chained) = (Cursor::new(&source, &budget)?, self.chained.clone());
        while cursor.accept("using") {
            chained.extend(cursor.chain(self)?);
        }
        cursor.expect("by")?;
        let call = cursor.call(self, chained)?;
        cursor.finish().map(|()| call)
    }
}

impl Cursor<'_> {
    /// What follows `by`.
    pub(super) fn call(&mut self, context: &Context, chained: Vec<FactRef>) -> Result<Call, ReadError> {
        let parenthesized = self.accept("(");
        let (name, span) = self.word("a proof method")?;
        let Some(&(_, method)) = METHODS.iter().find(|(known, _)| *known == name) else {
            let message = unknown("method", &name, METHODS.map(|(name, _)| name));
            return Err(
                self.error(&span, format!("{message} (there are metis, simp, blast, auto, force and portfolio)"))
            );
        };
        let mut call = Call { method, type_enc: None, lambda: None, facts: Vec::new(), chained };
        if !parenthesized {
            return Ok(call);
        }
        if method == Method::Metis && self.accept("(") {
            self.separated(",", |cursor| cursor.metis_option(&mut call))?;
            self.expect(")")?;
        }
        while !self.accept(")") {
            let modifier = if method == Method::Metis { None } else { self.modifier()? };
            let facts = self.facts(context)?;
            if modifier.is_none() && facts.is_empty() {
                return Err(self.expected("a fact or `)`"));
            }
            // No rule is there by default, so there is none to delete.
            if modifier != Some("del") {
                call.facts.extend(facts);
            }
        }
        Ok(call)
    }

    fn metis_option(&mut self, call: &mut Call) -> Result<(), ReadError> {
        let (name, span) = self.word("a type encoding or a λ-translation")?;
        let (slot, kind) = if TYPE_ENCODINGS.contains(&&*name) {
            (&mut call.type_enc, "type encoding")
        } else if LAMBDA_TRANSLATIONS.contains(&&*name) {
            (&mut call.lambda, "λ-translation")
        } else {
            let known = TYPE_ENCODINGS.into_iter().chain(LAMBDA_TRANSLATIONS);
            return Err(self.error(&span, unknown("metis option", &name, known)));
        };
        match slot.replace(name.into()) {
            Some(first) => Err(self.error(&span, format!("metis takes one {kind}, and already has `{first}`"))),
            None => Ok(()),
        }
    }

    fn at_modifier(&self) -> bool {
        let colon_at = |by| matches!(&*self.ahead(by).text, ":" | "!");
        let is_long = self.at("simp") && MODIFIERS[..3].contains(&&*self.ahead(1).text) && colon_at(2);
        self.peek().kind == Kind::Word && (colon_at(1) || is_long)
    }

    /// The last word of `add:`, `simp del:` or `intro!:`, if such a modifier is next.
    fn modifier(&mut self) -> Result<Option<&'static str>, ReadError> {
        let mut last = None;
        while self.at_modifier() {
            let token = self.next();
            last = MODIFIERS.into_iter().find(|known| *known == token.text);
            if last.is_none() {
                return Err(self.unsupported("the modifier", &token.span));
            }
            self.accept("!");
            if self.accept(":") {
                break;
            }
        }
        Ok(last)
    }

    /// The rest of `sledgehammer [timeout = 10] (add: a del: b)`.
    pub(super) fn hammer(&mut self, context: &Context) -> Result<Hammer, ReadError> {
        let (mut options, mut add, mut del, mut only) = (Vec::new(), Vec::new(), Vec::new(), false);
        if self.accept("[") && !self.accept("]") {
            options = self.separated(",", Self::hammer_option)?;
            self.expect("]")?;
        }
        if self.accept("(") {
            while !self.accept(")") {
                let (at, modifier) = (self.peek().span.clone(), self.modifier()?);
                let facts = self.facts(context)?;
                only |= modifier.is_none();
                match modifier {
                    None if facts.is_empty() => return Err(self.expected("a fact or `)`")),
                    None | Some("add") => add.extend(facts),
                    Some("del") => del.extend(facts),
                    Some(_) => return Err(self.error(&at, "sledgehammer takes only `add:` and `del:`")),
                }
            }
        }
        Ok(Hammer { options, add, del, only, chained: Vec::new(), then: None })
    }

    fn hammer_option(&mut self) -> Result<(String, String), ReadError> {
        let (name, _) = self.word("an option")?;
        if !self.accept("=") {
            return Ok((name.into(), "true".into()));
        }
        let mut words = vec![self.word("a value")?.0];
        while self.at_text() {
            words.push(self.word("a value")?.0);
        }
        Ok((name.into(), words.join(" ")))
    }

    /// The facts after `using`, `from` or `with`.
    pub(super) fn chain(&mut self, context: &Context) -> Result<Vec<FactRef>, ReadError> {
        let lists = self.separated("and", |cursor| {
            Some(cursor.facts(context)?).filter(|facts| !facts.is_empty()).ok_or_else(|| cursor.expected("a fact"))
        })?;
        Ok(lists.concat())
    }

    fn facts(&mut self, context: &Context) -> Result<Vec<FactRef>, ReadError> {
        let mut found = Vec::new();
        while self.at_text() && !self.at_modifier() {
            self.budget.check()?;
            let mut facts =
                if self.peek().kind == Kind::Cartouche { self.literal(context)? } else { self.named(context)? };
            let start = self.peek().span.start;
            if self.accept("[") {
                let mut count = 0..MAX_ATTRIBUTES;
                self.separated(",", |cursor| match count.next() {
                    Some(_) => cursor.attribute(context, &mut facts),
                    None => {
                        Err(cursor
                            .error(&cursor.peek().span, format!("a fact takes at most {MAX_ATTRIBUTES} attributes")))
                    }
                })?;
                self.expect("]")?;
                facts.iter_mut().for_each(|fact| fact.text.push_str(&self.source.text[self.since(start)]));
            }
            self.budget.charge(facts.iter().map(|fact| 2 * (size_of::<FactRef>() + fact.text.len())).sum())?;
            found.extend(facts);
        }
        Ok(found)
    }

    /// `‹P x›`: the latest local fact that states this.
    fn literal(&mut self, context: &Context) -> Result<Vec<FactRef>, ReadError> {
        let token = self.next();
        for fact in context.local_facts.iter().rev() {
            if self.states(context, &token.content, fact.formula())?.is_some() {
                return Ok(vec![FactRef { fact: fact.clone(), text: self.source.text[token.span].into() }]);
            }
        }
        Err(self.error(&token.span, format!("no assumption or earlier step states {}", self.quote(&token.content))))
    }

    /// `name`, or a selection such as `name(1, 3-4)`.
    fn named(&mut self, context: &Context) -> Result<Vec<FactRef>, ReadError> {
        let (name, span) = self.word("a fact")?;
        let facts = context.facts_named(&name);
        let all =
            references(&name, facts.ok_or_else(|| self.error(&span, unknown("fact", &name, context.fact_names())))?);
        if !self.accept("(") {
            return Ok(all);
        }
        let ranges = self.separated(",", |cursor| {
            let (start, first) = (cursor.peek().span.start, cursor.number()?);
            let last = match cursor.accept("-") {
                true if cursor.at_text() => cursor.number()?,
                true => all.len(),
                false => first,
            };
            let range = first.checked_sub(1).and_then(|first| all.get(first..last)).filter(|range| !range.is_empty());
            cursor.budget.charge(range.map_or(0, size_of_val))?;
            range.ok_or_else(|| cursor.error(&cursor.since(start), format!("`{name}` has {} fact(s)", all.len())))
        })?;
        self.expect(")").map(|()| ranges.concat())
    }
}
