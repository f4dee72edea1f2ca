//! `lemma`, and the parts that all statements share.

use planish_core::{Claim, Lemma, Script, indexed};
use planish_hol::{Error, Fact, Name, Role, Term, Var};
use planish_typeinf::Constraint;

use super::cursor::{Cursor, Span};
use super::formulas::membership;
use super::{Commands, Part};
use crate::Context;
use crate::inner::Reader;
use crate::notation::Infix;
use planish_text::{Diagnostic, ReadError};

/// `name: "A" "B"`, as written.
pub(super) struct Group {
    pub label: Option<(Name, Span)>,
    pub propositions: Vec<Span>,
}

/// `name :: type (mixfix)`, as written for a constant or a fixed variable.
pub(super) struct Heading {
    pub name: Name,
    pub span: Span,
    pub ty: Option<Span>,
    pub notation: Option<(String, Option<Infix>)>,
}

impl Group {
    /// The name of the proposition at `index`, if the group has one.
    pub(super) fn name(&self, index: usize) -> Option<Name> {
        self.label.as_ref().map(|(name, _)| Name::new(&indexed(&name.to_string(), index, self.propositions.len())))
    }
}

impl Cursor<'_> {
    /// `name [simp]:`, if it is there. Such attributes only feed Isabelle's default rules, so they have no effect.
    pub(super) fn label(&mut self) -> Result<Option<(Name, Span)>, ReadError> {
        let named = self.at_label() && matches!(&*self.ahead(1).text, ":" | "[");
        let name = named.then(|| self.fact_name()).transpose()?;
        if let Some((_, span)) =
            name.as_ref().filter(|(name, _)| name.is_empty() || name.contains(['.', '(', '"', '\\']))
        {
            return Err(self.error(span, format!("{} is not a plain name", self.quote(span))));
        }
        if self.accept("[") {
            self.separated(",", |cursor| {
                if !["simp", "intro", "elim", "dest", "iff", "code", "trans"].iter().any(|it| cursor.accept(it)) {
                    return Err(cursor.unsupported("in a declaration, the attribute", &cursor.peek().span));
                }
                Ok(cursor.accept("!") || cursor.accept("?"))
            })?;
            self.expect("]").map_err(ReadError::unsupported)?;
        } else if !named {
            return Ok(None);
        }
        self.expect(":").map(|()| name.map(|(name, span)| (Name::new(&name), span)))
    }

    /// `a: "A" "B" and c: "C"`
    pub(super) fn groups(&mut self) -> Result<Vec<Group>, ReadError> {
        self.separated("and", |cursor| {
            let (label, mut propositions) = (cursor.label()?, vec![cursor.text("a proposition")?]);
            while cursor.at_text() && cursor.peek().text.is_empty() {
                propositions.push(cursor.next().content);
            }
            Ok(Group { label, propositions })
        })
    }

    /// The label and the proposition of something to prove.
    pub(super) fn conclusion(&mut self) -> Result<(Option<(Name, Span)>, Span), ReadError> {
        let conclusion = (self.label()?, self.text("a proposition")?);
        if self.at("and") || (self.at_text() && self.peek().text.is_empty()) {
            let message = "several conclusions are outside the supported subset of Isabelle; join them with `∧`";
            return Err(self.error(&self.peek().span, message).unsupported());
        }
        Ok(conclusion)
    }

    /// `a b :: T and c`
    pub(super) fn fixes(&mut self) -> Result<Vec<Heading>, ReadError> {
        let groups = self.separated("and", |cursor| {
            let mut names = vec![cursor.binding()?];
            while cursor.at_text() && cursor.command_kind().is_none() {
                names.push(cursor.binding()?);
            }
            let ty = cursor.accept("::").then(|| cursor.text("a type")).transpose()?;
            Ok(names.into_iter().map(move |(name, span)| Heading { name, span, ty: ty.clone(), notation: None }))
        })?;
        Ok(groups.into_iter().flatten().collect())
    }
}

impl Reader<'_> {
    /// Declares variables for the terms to come.
    pub(super) fn declare(&mut self, fixes: &[Heading]) -> Result<(), ReadError> {
        for (index, Heading { name, span, ty, .. }) in fixes.iter().enumerate() {
            self.budget.check()?;
            if fixes[..index].iter().any(|other| other.name == *name) {
                return Err(self.source.error(span.clone(), format!("the variable `{name}` is fixed twice")));
            }
            let ty = ty.as_ref().map(|ty| self.ty(ty)).transpose()?.unwrap_or_else(|| self.inference.unknown());
            self.inference.declare(Var::new(name.clone(), ty));
        }
        Ok(())
    }

    /// Fixes the variables of all terms so far in `context`, and grants and gives the constraints on their types.
    pub(super) fn fix(
        &mut self,
        span: &Span,
        context: &mut Context,
    ) -> Result<(Vec<Constraint>, Vec<Fact>), ReadError> {
        let (type_vars, constraints) = self.generalize(span)?;
        let refusal = |error| self.source.refusal(span.clone(), error);
        context.scope.fix_types(&type_vars, &constraints);
        self.inference.variables().map_err(refusal)?.into_iter().for_each(|var| context.scope.fix(var));
        let assumed = |it: &Constraint| Fact::assumption(&*format!("{}::{}", it.0, it.1), membership(it)?, 0);
        let facts: Vec<Fact> = constraints.iter().map(assumed).collect::<Result<_, _>>().map_err(refusal)?;
        facts.iter().for_each(|fact| context.library.grant(fact.clone()));
        Ok((constraints, facts))
    }
}

impl Commands<'_> {
    pub(super) fn lemma(&mut self) -> Result<(), ReadError> {
        let (label, mut fixes, mut groups) = (self.cursor.label()?, Vec::new(), Vec::new());
        let is_long = ["fixes", "assumes", "shows"].iter().any(|keyword| self.cursor.at(keyword));
        while is_long && !self.cursor.accept("shows") {
            if self.cursor.accept("fixes") {
                fixes.extend(self.cursor.fixes()?);
            } else if self.cursor.accept("assumes") {
                groups.extend(self.cursor.groups()?);
            } else {
                return Err(self.cursor.expected("`fixes`, `assumes` or `shows`"));
            }
        }
        let (inner_label, span) = self.cursor.conclusion()?;
        let label = label.or(inner_label);
        self.cursor.expect_boundary()?;
        let written = label.as_ref().map(|(name, _)| name.to_string());
        let (context, goal, fact) = self.statement(&self.lemma_name(written.clone()), &fixes, &groups, &span)?;
        let (is_abandoned, claim) = self.cursor.whole_proof(goal, &context)?;
        let fact = Some(fact).filter(|_| !is_abandoned);
        if let Some((label, fact)) = label.zip(fact.clone()) {
            self.declare_facts(label, vec![fact])?;
        }
        if let Script::Unread(diagnostic) = &claim.proof {
            self.report(Part::Proof, diagnostic)?;
        }
        self.add_lemma(written, Ok(claim), fact);
        Ok(())
    }

    fn lemma_name(&self, label: Option<String>) -> String {
        label.unwrap_or_else(|| format!("unnamed_{}", self.unnamed + 1))
    }

    pub(super) fn add_lemma(
        &mut self,
        label: Option<String>,
        claim: Result<Claim, Box<Diagnostic>>,
        fact: Option<Fact>,
    ) {
        self.lemmas.push(Lemma { name: self.lemma_name(label.clone()), imported: false, claim, fact });
        self.unnamed += usize::from(label.is_none());
    }

    /// The scope of a lemma's proof, its goal, and the fact that it becomes.
    fn statement(
        &self,
        name: &str,
        fixes: &[Heading],
        groups: &[Group],
        span: &Span,
    ) -> Result<(Context, Term, Fact), ReadError> {
        let (cursor, refusal) = (&self.cursor, self.cursor.refusal(span));
        let mut reader = Reader::new(cursor.source, &self.context, cursor.budget);
        reader.declare(fixes)?;
        let written = groups.iter().flat_map(|group| &group.propositions);
        let premises = written.map(|span| reader.proposition(span)).collect::<Result<Vec<_>, _>>()?;
        let conclusion = reader.proposition(span)?;

        let mut context = self.context.clone();
        let (constraints, granted) = reader.fix(span, &mut context)?;
        context.scope.type_names.extend(reader.type_names.clone());
        if !granted.is_empty() {
            cursor.budget.charge(size_of_val(self.context.library.granted()))?;
            context.assume(None, &granted);
        }

        let (mut assms, mut unread) = (Vec::new(), premises.iter());
        for group in groups {
            cursor.budget.check()?;
            let start = assms.len();
            for (index, premise) in unread.by_ref().take(group.propositions.len()).enumerate() {
                let name =
                    group.name(index).unwrap_or_else(|| Name::new(&indexed("assms", assms.len(), premises.len())));
                assms.push(reader.open(premise)?.assumption(name).map_err(cursor.refusal(&premise.span))?);
            }
            context.assume(group.label.as_ref().map(|(name, _)| name), &assms[start..]);
        }
        if !assms.is_empty() {
            context.library.bind("assms".into(), &assms);
        }

        let (goal, mut open) = (reader.term(&conclusion)?, reader.open(&conclusion)?);
        let exported = || -> Result<Fact, Error> {
            open.body = assms.iter().try_rfold(open.body, |rest, fact| Term::implies(fact.formula().clone(), rest))?;
            open.axiom(name.into(), &constraints, Role::Lemma)
        };
        let fact = exported().map_err(&refusal)?;
        Ok((context, goal, fact))
    }
}
