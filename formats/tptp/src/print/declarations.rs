//! What a whole problem must declare.

use indexmap::IndexMap;
use planish_budget::deep;
use planish_hol::{Builtin, Constant, Name, Term, TermKind, Type, TypeKind, Var};
use rustc_hash::FxBuildHasher;

/// Something that a problem must declare.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Symbol {
    Constructor(Name, usize),
    /// A fixed type variable.
    TypeVar(Name),
    Constant(Constant),
    /// A fixed variable.
    Var(Var),
    /// `undefined` at one type, which keeps a monomorphic problem so; or at all types.
    Undefined(Option<Type>),
}

#[derive(Default)]
pub(super) struct Declarations {
    /// In order of first occurrence. Each that needs a declaration gets a name of its own.
    pub symbols: IndexMap<Symbol, Option<String>, FxBuildHasher>,
}

impl Declarations {
    /// The symbols of `formulas`, each of which comes with its schematic type variables.
    pub(super) fn of<'a>(formulas: impl Iterator<Item = (&'a Term, &'a [Name])>) -> Self {
        let mut all = Self::default();
        for (formula, schematic) in formulas {
            formula.subterms().for_each(|term| all.add_term(term, schematic));
        }
        if all.symbols.contains_key(&Symbol::Undefined(None)) {
            all.symbols.retain(|symbol, _| !matches!(symbol, Symbol::Undefined(Some(_))));
        }
        all
    }

    pub(super) fn name(&self, symbol: &Symbol) -> Option<&str> {
        self.symbols.get(symbol)?.as_deref()
    }

    /// Says whether `symbol` is new.
    fn add(&mut self, symbol: Symbol) -> bool {
        self.symbols.insert(symbol, None).is_none()
    }

    fn add_term(&mut self, term: &Term, schematic: &[Name]) {
        match term.kind() {
            TermKind::Const(constant, types) => {
                types.iter().for_each(|ty| self.add_type(ty, schematic));
                if constant.builtin() == Some(Builtin::Undefined) {
                    let general = term.type_vars().iter().any(|name| schematic.contains(name));
                    self.add(Symbol::Undefined((!general).then(|| term.ty().clone())));
                } else if constant.builtin().is_none() && self.add(Symbol::Constant(constant.clone())) {
                    self.add_type(constant.ty(), constant.params());
                }
            }
            TermKind::Free(var) => {
                self.add(Symbol::Var(var.clone()));
                self.add_type(&var.ty, &[]);
            }
            TermKind::Abs(var, _) => self.add_type(&var.ty, schematic),
            TermKind::Bound(_) | TermKind::App(..) => {}
        }
    }

    fn add_type(&mut self, ty: &Type, schematic: &[Name]) {
        match ty.kind() {
            TypeKind::Var(name) if !schematic.contains(name) => _ = self.add(Symbol::TypeVar(name.clone())),
            TypeKind::App(name, arguments) => _ = self.add(Symbol::Constructor(name.clone(), arguments.len())),
            _ => {}
        }
        deep(|| ty.arguments().for_each(|ty| self.add_type(ty, schematic)));
    }
}
