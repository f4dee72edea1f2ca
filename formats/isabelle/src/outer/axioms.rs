//! `axiomatization`, and the assumptions of a class.

use planish_hol::{Constant, Fact, Meta, Name, Role, Type, TypeSubst};
use planish_typeinf::Class;

use super::Commands;
use super::cursor::{Cursor, Span};
use super::statements::Group;
use crate::inner::Reader;
use crate::tables::is_keyword;
use planish_text::ReadError;

impl Commands<'_> {
    pub(super) fn axiomatization(&mut self) -> Result<(), ReadError> {
        let mut constants = Vec::new();
        if !self.cursor.at("where") {
            for heading in self.cursor.separated("and", Cursor::heading)? {
                constants.push(self.constant(heading, None)?);
            }
        }
        let groups = if self.cursor.accept("where") { self.cursor.groups()? } else { Vec::new() };
        self.axioms(groups, &constants, None)
    }

    /// Declares axioms about new `constants`, or assumptions of `class`, which hold only for its types.
    ///
    /// As in Isabelle, a free variable or one of `constants` has one type in all of them. A command that Isabelle
    /// refuses, for those types or for a keyword as a bare label, has no meaning there, and each axiom is read alone.
    pub(super) fn axioms(
        &mut self,
        groups: Vec<Group>,
        constants: &[Constant],
        class: Option<&Class>,
    ) -> Result<(), ReadError> {
        let mut written = Vec::new();
        for group in &groups {
            for (index, span) in group.propositions.iter().enumerate() {
                written
                    .push((group.name(index).ok_or_else(|| self.cursor.error(span, "an axiom needs a name"))?, span));
            }
        }
        let is_bare_keyword = |(name, span): &(Name, Span)| {
            name.text().is_some_and(is_keyword) && !self.cursor.source.text[..span.start].ends_with('"')
        };
        let is_refused = groups.iter().filter_map(|group| group.label.as_ref()).any(is_bare_keyword);
        let mut together = match self.read_axioms(if is_refused { &[] } else { &written }, constants, class) {
            Err(ReadError::Invalid(_)) => Vec::new().into_iter(),
            facts => facts?.into_iter(),
        };
        let mut facts = Vec::new();
        for axiom in written.chunks(1) {
            let alone = || self.read_axioms(axiom, &[], class).map(|mut facts| facts.swap_remove(0));
            facts.push(match together.next() {
                Some(fact) if fact.type_vars().is_empty() => fact,
                Some(fact) => alone().ok().and_then(|alone| renamed(alone, &fact)).unwrap_or(fact),
                None => alone()?,
            });
        }
        let mut facts = facts.into_iter();
        for Group { label, propositions } in groups {
            let facts = facts.by_ref().take(propositions.len()).collect();
            label.map_or(Ok(()), |label| self.declare_facts(label, facts))?;
        }
        Ok(())
    }

    fn read_axioms(
        &self,
        written: &[(Name, &Span)],
        constants: &[Constant],
        class: Option<&Class>,
    ) -> Result<Vec<Fact>, ReadError> {
        let Some((_, last)) = written.last() else { return Ok(Vec::new()) };
        let (mut reader, mut all) = (Reader::new(self.cursor.source, &self.context, self.cursor.budget), Vec::new());
        reader.inference.within_class(class);
        constants.iter().for_each(|constant| reader.inference.pin(constant, last));
        for (_, span) in written {
            self.cursor.budget.check()?;
            all.push(reader.check(span, &Type::BOOL)?);
            reader.refuse_dummies()?;
        }
        let (_, constraints) = reader.generalize(last)?;
        let axiom = |((name, span), checked): (&(Name, &Span), _)| {
            reader.open(checked)?.axiom(name.clone(), &constraints, Role::Lemma).map_err(self.cursor.refusal(span))
        };
        written.iter().zip(&all).map(axiom).collect()
    }
}

/// `alone`, if only the names of its type variables differ from those of `fact`. Certificates hold these names, so
/// they must not depend on the other axioms.
fn renamed(alone: Fact, fact: &Fact) -> Option<Fact> {
    let types: Vec<Type> = fact.type_vars().iter().cloned().map(Type::var).collect();
    let instance = alone.formula().subst_types(&TypeSubst::zip(alone.type_vars(), &types)).ok()?;
    let meta = fact.meta().filter(|_| alone.type_vars().len() == types.len() && instance == *fact.formula())?;
    let names = fact.type_vars().iter().map(|own| meta.type_name(own).clone());
    let meta = Meta { type_names: alone.type_vars().iter().cloned().zip(names).collect(), ..meta.clone() };
    Some(alone.with_meta(Some(meta)))
}
