//! How types, constants and bound variables are spelled.

use std::iter::{once, once_with};

use planish_budget::deep;
use planish_hol::{Constant, MAX_TYPE_SIZE, Name, Type, TypeKind, Var};
use planish_typeinf::LET_MARK;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Context;
use crate::context::MAIN;
use crate::notation::RESERVED;
use crate::prelude::{CONSTANTS, LOGIC, PRODUCT, TYPES};
use crate::symbols::is_identifier;
use crate::tables::{self, Entry, unqualified};

/// How tightly a place in a type binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Anywhere,
    Domain,
    Argument,
}

impl Context {
    /// A type as text. A type variable with a generated name is `_`.
    pub fn ty(&self, ty: &Type) -> String {
        if ty.size() > MAX_TYPE_SIZE {
            return "…".into();
        }
        let mut out = String::new();
        self.write_type(ty, Place::Anywhere, &mut out);
        out
    }

    fn write_type(&self, ty: &Type, place: Place, out: &mut String) {
        let mut infix = |left: &Type, symbol: &str, right: &Type, own: Place, tighter: Place| {
            out.extend((place > own).then_some('('));
            self.write_type(left, tighter, out);
            out.push_str(symbol);
            self.write_type(right, own, out);
            out.extend((place > own).then_some(')'));
        };
        match ty.kind() {
            TypeKind::Fun(a, b) => deep(|| infix(a, " ⇒ ", b, Place::Anywhere, Place::Domain)),
            TypeKind::App(name, parts) if name.text() == Some(PRODUCT) && parts.len() == 2 => {
                deep(|| infix(&parts[0], " × ", &parts[1], Place::Domain, Place::Argument));
            }
            TypeKind::Var(name) => out.push_str(self.scope.type_names.get(name).unwrap_or(name).text().unwrap_or("_")),
            TypeKind::Bool => out.push_str(&self.type_spelling("bool", Type::is_bool)),
            TypeKind::App(name, arguments) => {
                let place = if arguments.len() > 1 { Place::Anywhere } else { Place::Argument };
                out.extend((arguments.len() > 1).then_some('('));
                for (index, argument) in arguments.iter().enumerate() {
                    out.extend((index > 0).then_some(", "));
                    deep(|| self.write_type(argument, place, out));
                }
                out.push_str(["", " ", ") "][arguments.len().min(2)]);
                let is_it = |ty: &Type| matches!(ty.kind(), TypeKind::App(other, _) if other == name);
                out.push_str(&self.type_spelling(name.text().unwrap_or("_"), is_it));
            }
        }
    }

    /// The short name of a type constructor if that still stands for it, and otherwise a qualified one.
    fn type_spelling(&self, own: &str, is_it: impl Fn(&Type) -> bool) -> String {
        let short = unqualified(own);
        let fits = |name: &String| self.type_named(name).is_some_and(|it| is_it(&it.ty) && it.is_constructor());
        let of_main = TYPES.namesakes(own).flat_map(Entry::spellings);
        let declared = self.types.keys().filter_map(Name::text).filter(|it| unqualified(it) == short).map(String::from);
        once(short.into()).chain(of_main).chain(declared).find(fits).unwrap_or_else(|| own.into())
    }

    /// The short name of a constant if that still stands for it, and otherwise a qualified one.
    pub(super) fn spelling(&self, constant: &Constant) -> String {
        let logical = LOGIC.iter().find(|(_, builtin)| constant.builtin() == Some(*builtin)).map(|(name, _)| *name);
        let own = logical.or(constant.name().text()).unwrap_or("_");
        let reads_back =
            |name: &String| self.is_plain_word(name) && self.scope.constant(&Name::new(name)) == Some(constant);
        let of_main = once_with(|| CONSTANTS.namesakes(own).flat_map(Entry::spellings)).flatten();
        match once(unqualified(own).into()).chain(of_main).chain([own.into()]).find(reads_back) {
            Some(name) => name,
            None if self.prelude_constant(own) == Some(constant) => format!("{MAIN}.{own}"),
            None => self.qualified.get(constant.name()).map_or_else(|| own.into(), Name::to_string),
        }
    }

    /// A variable that has a generated name, or that a later one hides, cannot be written and is `_`.
    pub(super) fn variable_spelling(&self, var: &Var) -> String {
        self.scope.spelling(&var.name).as_ref().and_then(Name::text).unwrap_or("_").into()
    }

    fn is_plain_word(&self, name: &str) -> bool {
        let is_token = self.has_main() && tables::token(name) == Some(name);
        !RESERVED.contains(&name) && self.operator(name).is_none() && !is_token
    }
}

/// The names that a new variable must not take.
#[derive(Default)]
pub(super) struct Taken {
    pub names: FxHashSet<String>,
    /// How many variants of each hint are in use, so that a long run of equal hints takes linear time.
    variants: FxHashMap<String, usize>,
}

/// A name that is in use until it is given back.
pub(super) struct Variant {
    pub name: String,
    stem: String,
    previous: usize,
}

impl Taken {
    /// The first of `x`, `xa`, `xb`, … that is free and `allowed`.
    pub(super) fn take(&mut self, context: &Context, hint: &Name, allowed: impl Fn(&str) -> bool) -> Variant {
        let stem =
            hint.text().map(|text| text.trim_end_matches(LET_MARK)).filter(|text| is_identifier(text)).unwrap_or("x");
        let previous = self.variants.get(stem).copied().unwrap_or(0);
        let mut count = previous;
        loop {
            let name = match count {
                0 => stem.to_owned(),
                1..=26 => format!("{stem}{}", char::from(b'a' + count as u8 - 1)),
                _ => format!("{stem}{count}"),
            };
            count += 1;
            let is_of_main = context.has_main() && CONSTANTS.find(&name).is_some();
            if context.is_plain_word(&name) && !is_of_main && allowed(&name) && self.names.insert(name.clone()) {
                self.variants.insert(stem.into(), count);
                return Variant { name, stem: stem.into(), previous };
            }
        }
    }

    pub(super) fn give_back(&mut self, variant: Variant) {
        self.names.remove(&variant.name);
        self.variants.insert(variant.stem, variant.previous);
    }
}
