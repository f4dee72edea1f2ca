//! Writes the instances of one result as trees, each distinct type and term once.

use std::collections::HashMap;

use planish::Instance;
use planish::hol::{Term, TermView, Type, TypeView};
use serde::Serialize;
use serde_json::{Value, json};

use super::trees::LOGIC;

/// How many nodes the opening of abstractions may copy. Exact forms can double in size with each witness.
const MOST_WORK: usize = 1 << 24;

#[derive(Default, Serialize)]
pub(super) struct Tables {
    type_table: Vec<Value>,
    term_table: Vec<Value>,
    #[serde(skip)]
    types: HashMap<Type, usize>,
    #[serde(skip)]
    terms: HashMap<Term, usize>,
    /// The library's number of each open type, by its number on the wire.
    #[serde(skip)]
    open: Vec<u64>,
    /// Each wildcard, by its number on the wire.
    #[serde(skip)]
    wildcards: Vec<Term>,
    #[serde(skip)]
    work: usize,
}

/// One instance. Each type and term is a position in the tables.
#[derive(Serialize)]
pub(super) struct Trees {
    types: Vec<(String, usize)>,
    terms: Vec<(String, Option<usize>)>,
    wildcards: Vec<(usize, Option<usize>)>,
}

impl Tables {
    /// Adds the parts of `instance`, or says why they cannot be written.
    pub(super) fn add(&mut self, instance: &Instance) -> Result<Trees, String> {
        let types = instance
            .types()
            .iter()
            .map(|(name, ty)| Ok((name.to_string(), self.ty(ty)?)))
            .collect::<Result<_, String>>()?;
        let mut trees = Trees { types, terms: Vec::new(), wildcards: Vec::new() };
        for (var, term) in instance.terms() {
            trees.terms.push((var.name().into(), term.map(|term| self.term(&term)).transpose()?));
        }
        for wildcard in instance.wildcards() {
            let exact = instance.exact_form(&wildcard).map_err(|error| error.to_string())?;
            let exact = exact.map(|term| self.term(&term)).transpose()?;
            trees.wildcards.push((number(&mut self.wildcards, &wildcard), exact));
        }
        Ok(trees)
    }

    fn ty(&mut self, ty: &Type) -> Result<usize, String> {
        if let Some(&index) = self.types.get(ty) {
            return Ok(index);
        }
        let tree = match ty.view() {
            TypeView::Bool => json!(["bool"]),
            TypeView::Fun(domain, range) => json!(["fun", self.ty(&domain)?, self.ty(&range)?]),
            TypeView::Var(name) => json!(["var", name]),
            TypeView::Open(open) => json!(["open", number(&mut self.open, &open)]),
            TypeView::App(name, arguments) => {
                let arguments = arguments.iter().map(|ty| self.ty(ty).map(Value::from));
                [Ok("type".into()), Ok(name.into())].into_iter().chain(arguments).collect::<Result<Value, _>>()?
            }
            _ => return Err(unwritable()),
        };
        self.types.insert(ty.clone(), self.type_table.len());
        self.type_table.push(tree);
        Ok(self.type_table.len() - 1)
    }

    fn term(&mut self, term: &Term) -> Result<usize, String> {
        if let Some(&index) = self.terms.get(term) {
            return Ok(index);
        }
        let tree = match term.view() {
            TermView::Var(var) => json!(["var", var.name(), self.ty(&term.ty())?]),
            TermView::Const(constant) => json!(["const", constant.name(), self.ty(&term.ty())?]),
            TermView::Builtin(builtin) => {
                let (tag, _) = LOGIC.iter().find(|(_, known)| *known == builtin).ok_or_else(unwritable)?;
                json!(["logic", tag, self.ty(&term.ty())?])
            }
            TermView::Member(class, ty) => json!(["class", class.name(), self.ty(&ty)?]),
            TermView::App(function, argument) => json!(["app", self.term(&function)?, self.term(&argument)?]),
            TermView::Abs(var, body) => {
                self.work += body.size();
                if self.work > MOST_WORK {
                    return Err("they are too large".into());
                }
                json!(["abs", var.name(), self.ty(&var.ty())?, self.term(&body)?])
            }
            TermView::Wildcard(_) => json!(["wildcard", number(&mut self.wildcards, term), self.ty(&term.ty())?]),
            _ => return Err(unwritable()),
        };
        self.terms.insert(term.clone(), self.term_table.len());
        self.term_table.push(tree);
        Ok(self.term_table.len() - 1)
    }
}

/// The position of `item` in `known`, to which it is added if it is new.
fn number<T: Clone + PartialEq>(known: &mut Vec<T>, item: &T) -> usize {
    known.iter().position(|other| other == item).unwrap_or_else(|| {
        known.push(item.clone());
        known.len() - 1
    })
}

fn unwritable() -> String {
    "the protocol has no form for a part of them".into()
}
