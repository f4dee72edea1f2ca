//! Proof methods, `sledgehammer`, and the facts that they cite.

use planish_core::{
    Call, Citation, LAMBDA_TRANSLATIONS, METHODS, Method, Sledgehammer, TYPE_ENCODINGS, Tactic, indexed,
};
use planish_hol::Fact;
use planish_text::{ReadError, Source};

use super::cursor::{Cursor, Kind};
use crate::Context;
use crate::messages::unknown;
use crate::print::quoted_name;
use crate::symbols::is_numeral;
use crate::tables::{is_fact, is_method};
use crate::unread::{ANY, Space, depends};

/// The words before a colon among a method's arguments.
const MODIFIERS: [&str; 8] = ["add", "del", "only", "simp", "intro", "elim", "dest", "iff"];

/// The most attributes in one pair of brackets. Each makes a fact that holds on to the one before.
const MAX_ATTRIBUTES: usize = 100;

/// After this many errors, an unknown fact is no longer compared with all names.
const MAX_HINTS: usize = 100;

/// Each of the facts that share `name`.
pub(super) fn references(name: &str, facts: &[Fact]) -> Vec<Citation> {
    let reference = |(index, fact): (usize, &Fact)| Citation {
        fact: fact.clone(),
        text: quoted_name(&indexed(name, index, facts.len())),
    };
    facts.iter().enumerate().map(reference).collect()
}

impl Context {
    /// The facts that a text such as `a b[of x]` cites here.
    pub(crate) fn parse_facts(&self, text: &str) -> Result<Vec<Citation>, ReadError> {
        let (source, budget) = (Source::new("<facts>", text), self.budget());
        let mut cursor = Cursor::new(&source, &budget)?;
        let facts = cursor.chain(self)?;
        cursor.finish().map(|()| facts)
    }
}

impl Cursor<'_> {
    /// What follows `by`.
    pub(super) fn call(&mut self, context: &Context, chained: Vec<Citation>) -> Result<Call, ReadError> {
        let parenthesized = self.accept("(");
        let (name, span) = self.word("a proof method")?;
        let Ok(method) = name.parse::<Method>() else {
            let names = METHODS.map(|(name, ..)| name);
            let message = format!("{} (there are {})", unknown("method", &name, names), names.join(", "));
            // An unread command may have declared a method.
            let is_known = is_method(&name) || context.cause(Space::Fact, ANY).is_some();
            return Err(if is_known { self.unsupported("the method", &span) } else { self.error(&span, message) });
        };
        let mut call = Call { tactic: method.into(), facts: Vec::new(), chained };
        if !parenthesized {
            return Ok(call);
        }
        if method == Method::Metis && self.accept("(") {
            self.separated(",", |cursor| cursor.metis_option(&mut call.tactic))?;
            self.expect(")")?;
        }
        while !self.accept(")") {
            let modifier = if method == Method::Metis { None } else { self.modifier()? };
            if method != Method::Metis && modifier.is_none() && is_numeral(&self.peek().text) {
                return Err(self.unsupported("the search depth", &self.peek().span));
            }
            let facts = self.facts(context)?;
            if modifier.is_none() && facts.is_empty() {
                return Err(self.expected("a fact or `)`"));
            }
            // No rule is there by default, so there is none to delete.
            if modifier != Some("del") {
                // A suggestion can then instantiate the variables of an inner `⋀` too.
                for Citation { fact, text } in facts {
                    call.facts.push(Citation { fact: fact.prenex().map_err(self.refusal(&span))?, text });
                }
            }
        }
        Ok(call)
    }

    fn metis_option(&mut self, tactic: &mut Tactic) -> Result<(), ReadError> {
        let ((name, span), before) = (self.word("a type encoding or a λ-translation")?, tactic.options());
        let (kind, first) = if let Ok(encoding) = planish_text::one_of(&name, &TYPE_ENCODINGS) {
            ("type encoding", tactic.type_enc.replace(encoding).and(before.first()))
        } else if let Ok(translation) = planish_text::one_of(&name, &LAMBDA_TRANSLATIONS) {
            ("λ-translation", tactic.lambda.replace(translation).and(before.last()))
        } else if ["poly_", "mono_", "raw_", "combs_", "keep_", "opaque_"].iter().any(|start| name.starts_with(start)) {
            return Err(self.unsupported("the metis option", &span));
        } else {
            let known = TYPE_ENCODINGS.map(|it| it.0).into_iter().chain(LAMBDA_TRANSLATIONS.map(|it| it.0));
            return Err(self.error(&span, unknown("metis option", &name, known)));
        };
        first.map_or(Ok(()), |first| {
            Err(self.error(&span, format!("metis takes one {kind}, and already has `{first}`")))
        })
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
    pub(super) fn hammer(&mut self, context: &Context) -> Result<Sledgehammer, ReadError> {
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
        Ok(Sledgehammer { options, add, del, only, then: None })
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
    pub(super) fn chain(&mut self, context: &Context) -> Result<Vec<Citation>, ReadError> {
        let lists = self.separated("and", |cursor| {
            Some(cursor.facts(context)?).filter(|facts| !facts.is_empty()).ok_or_else(|| cursor.expected("a fact"))
        })?;
        Ok(lists.concat())
    }

    fn facts(&mut self, context: &Context) -> Result<Vec<Citation>, ReadError> {
        let mut found = Vec::new();
        let is_command =
            |cursor: &Self| cursor.command_kind().is_some() && context.library.named(&cursor.peek().text).is_none();
        while self.at_label() && !self.at_modifier() && !is_command(self) {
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
            self.budget.charge(facts.iter().map(|fact| 2 * (size_of::<Citation>() + fact.text.len())).sum())?;
            found.extend(facts);
        }
        Ok(found)
    }

    /// `‹P x›`: the latest local fact that states this.
    fn literal(&mut self, context: &Context) -> Result<Vec<Citation>, ReadError> {
        let token = self.next();
        for fact in context.assumptions.iter().rev() {
            if self.states(context, &token.content, fact.formula())?.is_some() {
                return Ok(vec![Citation { fact: fact.clone(), text: self.source.text[token.span].into() }]);
            }
        }
        // Isabelle also takes an instance of one.
        let message = format!("no assumption or earlier step states {}", self.quote(&token.content));
        Err(self.error(&token.span, message).unsupported())
    }

    /// `name`, or a selection such as `name(1, 3-4)`.
    fn named(&mut self, context: &Context) -> Result<Vec<Citation>, ReadError> {
        let (name, span) = self.fact_name()?;
        // `ext` is the only fact of `Main`, whose own theory is `HOL`.
        let facts = context.library.named(if name == "Main.ext" { "HOL.ext" } else { &name });
        let missing = || match context.cause_of_fact(&name) {
            Some(cause) => depends(self.source, &span, cause),
            None if context.has_main() && is_fact(&name) => {
                self.error(&span, format!("unknown fact `{name}`; planish lacks the facts of Main")).unsupported()
            }
            None => {
                let known = context.library.names().take_while(|_| self.state.failures < MAX_HINTS);
                self.error(&span, unknown("fact", &name, known))
            }
        };
        let all = references(&name, facts.filter(|facts| !facts.is_empty()).ok_or_else(missing)?);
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
