//! The constants that an encoding introduces. Each has a definition in the kernel, so none needs an axiom.

use planish_hol::{Constant, Error, Name, Term, TermKind, Type, TypeSubst, Var};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::variables::clause_vars;

/// What a generated constant is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Purpose {
    /// A witness, defined by choice.
    Skolem,
    /// The name of a subformula.
    Name,
    /// A lifted λ, a combinator, or a proxy for a connective inside a term.
    Lambda,
}

struct Entry {
    purpose: Purpose,
    /// How many of the goal's fixed variables it takes first. They count as part of its head.
    fixed: usize,
    /// How many arguments its definition takes after those.
    arity: usize,
}

/// The generated constants of one encoding. The number of a constant's name is its position here.
#[derive(Default)]
pub struct Generated {
    entries: Vec<Entry>,
    /// The key includes `Entry::fixed`, because the same λ may take a fixed variable here and a clause variable there.
    by_definition: FxHashMap<(Purpose, Term, usize), Constant>,
}

impl Generated {
    /// A head that abbreviates `λparams. body`. Equal definitions share their constant.
    pub(crate) fn define(&mut self, purpose: Purpose, params: &[Var], body: &Term) -> Result<Term, Error> {
        let function = body.abstracted_over(params)?;
        let fixed = function.free_vars();
        let closed = function.abstracted_over(&fixed)?;
        let actual = closed.type_vars();
        let formal: Vec<Name> = (0..).zip(&actual).map(|(n, name)| canonical(n, name)).collect();
        let closed = closed.subst_types(&TypeSubst::zip(&actual, &as_types(&formal)))?;
        let key = (purpose, closed, fixed.len());
        let constant = match self.by_definition.get(&key) {
            Some(constant) => constant.clone(),
            None => {
                let constant = Constant::define(Name::generated(self.entries.len() as u64), formal, key.1.clone())?;
                self.entries.push(Entry { purpose, fixed: fixed.len(), arity: params.len() });
                self.by_definition.insert(key, constant.clone());
                constant
            }
        };
        Term::constant(&constant, as_types(&actual))?.apply(fixed.iter().map(Var::term))
    }

    /// A term that abbreviates `body`: a head applied to the clause variables of `body`.
    pub(crate) fn abbreviate(&mut self, purpose: Purpose, body: &Term) -> Result<Term, Error> {
        let params = clause_vars(body);
        self.define(purpose, &params, body)?.apply(params.iter().map(Var::term))
    }

    fn entry(&self, term: &Term) -> Option<&Entry> {
        self.entries.get(term.head().as_const()?.name().number()? as usize)
    }

    /// What the head of `term` is for, if it is a generated constant.
    pub fn purpose(&self, term: &Term) -> Option<Purpose> {
        self.entry(term).map(|entry| entry.purpose)
    }

    /// Whether `term` is a Skolem symbol with at most its own arguments, and without bound variables from outside.
    pub fn is_skolem_term(&self, term: &Term) -> bool {
        let entry = self.entry(term).filter(|entry| entry.purpose == Purpose::Skolem && !term.is_loose());
        entry.is_some_and(|entry| term.spine().1.len() <= entry.fixed + entry.arity)
    }

    /// The head of `term`, which includes the fixed variables of a generated constant, and its other arguments.
    pub(crate) fn split<'a>(&self, term: &'a Term) -> (&'a Term, SmallVec<[&'a Term; 6]>) {
        let (head, mut arguments) = term.spine();
        let fixed = self.entry(head).map_or(0, |entry| entry.fixed).min(arguments.len());
        if fixed == 0 {
            return (head, arguments);
        }
        arguments.drain(..fixed);
        let mut head = term;
        for _ in &arguments {
            if let TermKind::App(function, _) = head.kind() {
                head = function;
            }
        }
        (head, arguments)
    }

    /// Whether `term` is an occurrence of a generated constant other than a Skolem constant.
    pub fn is_transparent(&self, term: &Term) -> bool {
        term.as_const().is_some() && self.purpose(term).is_some_and(|purpose| purpose != Purpose::Skolem)
    }

    /// `term` with names, lifted λs, combinators and proxies replaced by their definitions, in βη-normal form.
    pub fn unfold(&self, term: &Term) -> Result<Term, Error> {
        term.replace(&mut |part| match self.is_transparent(part) {
            true => part.unfolded()?.map(|body| self.unfold(&body)).transpose(),
            false => Ok(None),
        })?
        .beta_eta()
    }
}

/// The most general occurrence of a head, and the type variables that it is polymorphic in.
pub(crate) fn generalize(head: &Term) -> Result<(Term, Vec<Name>), Error> {
    let (constant, fixed) = head.spine();
    let Some(constant) = constant.as_const() else { return Ok((head.clone(), Vec::new())) };
    let params: Vec<Name> = match constant.name().is_generated() {
        true => constant.params().to_vec(),
        false => (0..constant.params().len() as u64).map(Name::generated).collect(),
    };
    let general = Term::constant(constant, as_types(&params))?.apply(fixed.into_iter().cloned())?;
    Ok((general, params.into_iter().filter(Name::is_generated).collect()))
}

/// The goal's type variables keep their names; the others are numbered, so that equal definitions look equal.
fn canonical(position: u64, name: &Name) -> Name {
    if name.is_generated() { Name::generated(position) } else { name.clone() }
}

fn as_types(names: &[Name]) -> Box<[Type]> {
    names.iter().cloned().map(Type::var).collect()
}
