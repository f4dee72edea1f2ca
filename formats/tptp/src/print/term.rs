//! Terms and types.

use planish_budget::{Meter, deep};
use planish_hol::{Builtin, Error, Form, Name, Term, TermKind, Type, TypeKind, Var};
use rustc_hash::FxHashMap;

use super::Notation;
use super::declarations::{Declarations, Symbol};
use crate::Dialect;
use crate::distinct::MAX_CHAIN;
use crate::names::{Taken, is_variable, variable};
use planish_text::{MARKS, unmarked};

/// Writes one formula, term or type, in a dialect that suffices for it.
pub(crate) struct Printer<'a> {
    notation: &'a Notation,
    dialect: Dialect,
    /// Set inside a whole problem, which keeps to the syntax that other provers read too.
    declarations: Option<&'a Declarations>,
    out: String,
    meter: Meter,
    /// The variables and type variables in scope.
    taken: Taken,
    bound: Vec<String>,
    type_vars: FxHashMap<Name, String>,
}

/// How much may stand in a place without parentheses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Room {
    Atom,
    /// Also a negation or an equation.
    Literal,
    Any,
}

impl<'a> Printer<'a> {
    /// A printer for the dialect of `notation`, or for `least` if that is richer.
    pub(crate) fn new(notation: &'a Notation, least: Dialect) -> Self {
        let (dialect, meter) = (notation.dialect.max(least), Meter::for_printer(notation.budget.as_ref()));
        let (out, taken, bound, type_vars) = Default::default();
        Self { notation, dialect, declarations: None, out, meter, taken, bound, type_vars }
    }

    pub(super) fn in_problem(notation: &'a Notation, dialect: Dialect, declarations: &'a Declarations) -> Self {
        Self { dialect, declarations: Some(declarations), ..Self::new(notation, dialect) }
    }

    /// `term` under a quantifier for the type variables `schematic`.
    pub(crate) fn formula(mut self, term: &Term, schematic: &[Name]) -> String {
        if self.declarations.is_none() {
            let free = term.free_vars();
            free.iter().filter_map(|var| var.name.text()).for_each(|name| _ = self.taken.reserve(name));
        }
        self.name_type_vars(&term.type_vars(), schematic);
        if schematic.is_empty() {
            self.term(term, Room::Any);
        } else {
            self.binder(Some(Builtin::Forall), schematic, term);
        }
        self.out
    }

    pub(crate) fn lone_type(mut self, ty: &Type) -> String {
        self.name_type_vars(&ty.vars(), &[]);
        self.ty(ty, Room::Any);
        self.out
    }

    /// The type of a constant, as its declaration has it.
    pub(super) fn scheme(mut self, params: &[Name], ty: &Type) -> String {
        self.name_type_vars(&[], params);
        if params.is_empty() {
            self.ty(ty, Room::Any);
        } else {
            self.out += "!>[";
            self.type_binders(params);
            self.out += "] : ";
            self.ty(ty, Room::Atom);
        }
        self.out
    }

    /// Users' names stay where they are valid. The other variables keep clear of them, and of the goal's.
    fn name_type_vars(&mut self, all: &[Name], schematic: &[Name]) {
        let fixed = if self.declarations.is_none() { all } else { &[] };
        let names = || fixed.iter().chain(schematic);
        for name in names() {
            if let Some(text) = name.text().filter(|text| is_variable(text) && self.taken.reserve(text)) {
                self.type_vars.insert(name.clone(), text.into());
            }
        }
        if names().any(|name| !self.type_vars.contains_key(name)) {
            self.notation.fixed.iter().filter_map(Name::text).for_each(|text| _ = self.taken.reserve(text));
        }
        for name in names() {
            self.type_vars.entry(name.clone()).or_insert_with(|| self.taken.fresh(&variable(name.text(), "T")));
        }
    }

    fn type_binders(&mut self, names: &[Name]) {
        let binders: Vec<_> = names.iter().map(|name| format!("{}: $tType", self.type_vars[name])).collect();
        self.out += &binders.join(", ");
    }

    fn ty(&mut self, ty: &Type, room: Room) {
        match ty.kind() {
            _ if self.meter.is_over(self.out.len()) => {}
            TypeKind::Bool => self.out += "$o",
            TypeKind::Var(name) => match self.type_vars.get(name) {
                Some(text) => self.out += text,
                None => self.symbol(Symbol::TypeVar(name.clone()), name),
            },
            TypeKind::App(name, arguments) => {
                let head = |this: &mut Self| this.symbol(Symbol::Constructor(name.clone(), arguments.len()), name);
                deep(|| self.call(room, head, arguments, &[]));
            }
            TypeKind::Fun(..) => deep(|| self.within(room, Room::Any, |this| this.function_type(ty))),
        }
    }

    fn function_type(&mut self, ty: &Type) {
        let (domains, range) = ty.uncurried();
        let product = self.dialect < Dialect::Higher && domains.len() > 1;
        self.within(Room::Atom, if product { Room::Any } else { Room::Atom }, |this| {
            this.joined(&domains, if product { " * " } else { " > " }, |this, domain| this.ty(domain, Room::Atom));
        });
        self.out += " > ";
        self.ty(range, Room::Atom);
    }

    fn term(&mut self, term: &Term, room: Room) {
        if let Some(inner) = unmarked(term) {
            self.out.push(MARKS[0]);
            self.term(inner, room);
            return self.out.push(MARKS[1]);
        }
        term.descend(|| match term.form() {
            _ if self.meter.is_over(self.out.len()) => {}
            Form::Not(operand) => match operand.form() {
                Form::Eq(left, right) if !left.ty().is_bool() => self.equation(left, " != ", right, room),
                _ => self.within(room, Room::Literal, |this| {
                    this.out += "~ ";
                    this.term(operand, Room::Atom);
                }),
            },
            Form::Eq(left, right) if !left.ty().is_bool() => self.equation(left, " = ", right, room),
            Form::Eq(left, right) => self.connected(&[left, right], " <=> ", room),
            Form::Implies(left, right) => self.connected(&[left, right], " => ", room),
            Form::And(..) => self.connected(&operands(term), " & ", room),
            Form::Or(..) => self.connected(&operands(term), " | ", room),
            _ => match abstraction(term) {
                Some((builtin, ..)) => self.within(room, Room::Any, |this| this.binder(builtin, &[], term)),
                None => self.application(term, room),
            },
        });
    }

    fn equation(&mut self, left: &Term, sign: &str, right: &Term, room: Room) {
        self.within(room, Room::Literal, |this| {
            this.joined(&[left, right], sign, |this, side| this.term(side, Room::Atom))
        });
    }

    fn connected(&mut self, operands: &[&Term], sign: &str, room: Room) {
        let inner = if self.dialect == Dialect::Higher { Room::Atom } else { Room::Literal };
        self.within(room, Room::Any, |this| this.joined(operands, sign, |this, operand| this.term(operand, inner)));
    }

    /// One binder for `types` and for all variables that `builtin` binds at the top of `term`.
    fn binder(&mut self, builtin: Option<Builtin>, types: &[Name], mut term: &Term) {
        let outer = self.bound.len();
        let (sign, most) = match builtin {
            Some(Builtin::Forall) => ("! [", usize::MAX),
            Some(Builtin::Exists) => ("? [", usize::MAX),
            Some(Builtin::Select) => ("@+ [", 1),
            Some(_) => ("@- [", 1),
            None => ("^ [", usize::MAX),
        };
        self.out += sign;
        self.type_binders(types);
        while self.bound.len() - outer < most
            && let Some((_, var, body)) = abstraction(term).filter(|(inner, ..)| *inner == builtin)
        {
            if self.bound.len() > outer || !types.is_empty() {
                self.out += ", ";
            }
            let name = self.taken.fresh(&variable(var.name.text(), "X"));
            self.out += &name;
            self.bound.push(name);
            if self.dialect > Dialect::Untyped {
                self.out += ": ";
                self.ty(&var.ty, Room::Any);
            }
            term = body;
        }
        self.out += "] : ";
        self.term(term, Room::Atom);
        self.bound.drain(outer..).for_each(|name| self.taken.release(&name));
    }

    fn application(&mut self, term: &Term, room: Room) {
        let (head, arguments) = term.spine();
        match head.kind() {
            TermKind::Const(constant, types) => match constant.builtin() {
                Some(builtin) => self.builtin(term, builtin, types, &arguments, room),
                None => self.call(
                    room,
                    |this| this.symbol(Symbol::Constant(constant.clone()), constant.name()),
                    if self.notation.unannotated && !arguments.is_empty() { &[] } else { types },
                    &arguments,
                ),
            },
            TermKind::Free(var) => self.call(room, |this| this.free(var), &[], &arguments),
            TermKind::Bound(index) => {
                let name = self.bound.iter().rev().nth(*index).map_or("_", String::as_str).to_owned();
                self.call(room, |this| this.out += &name, &[], &arguments);
            }
            _ => self.call(room, |this| this.term(head, Room::Atom), &[], &arguments),
        }
    }

    fn builtin(&mut self, term: &Term, builtin: Builtin, types: &[Type], arguments: &[&Term], room: Room) {
        if builtin == Builtin::Undefined {
            return self.undefined(types, arguments, room);
        }
        if let Ok(Some(spelled_out)) = spelled_out(term, builtin, arguments, self.declarations.is_some()) {
            return deep(|| self.term(&spelled_out, room));
        }
        if let (Builtin::If, Some((branches, rest))) = (builtin, arguments.split_at_checked(3)) {
            let conditional = |this: &mut Self| {
                this.out += "$ite(";
                this.joined(branches, ", ", |this, branch| this.term(branch, Room::Any));
                this.out += ")";
            };
            return self.call(room, conditional, &[], rest);
        }
        if let (Builtin::Select | Builtin::The, [predicate, rest @ ..]) = (builtin, arguments)
            && let Ok(chosen) = Term::app(term.head().clone(), (*predicate).clone())
            && abstraction(&chosen).is_some()
        {
            return self.call(room, |this| this.term(&chosen, Room::Atom), &[], rest);
        }
        let name = match builtin {
            Builtin::True => "$true",
            Builtin::False => "$false",
            Builtin::Not => "(~)",
            Builtin::And => "(&)",
            Builtin::Or => "(|)",
            Builtin::Implies => "(=>)",
            Builtin::Eq => "@=",
            Builtin::Forall => "!!",
            Builtin::Exists => "??",
            Builtin::Select => "@@+",
            Builtin::The => "@@-",
            // Only a term at the limits on size cannot be spelled out.
            Builtin::If | Builtin::ExistsUnique | Builtin::Undefined => "$too_large",
        };
        self.call(room, |this| this.out += name, types, arguments);
    }

    fn undefined(&mut self, types: &[Type], arguments: &[&Term], room: Room) {
        let (at, typed) = match self.declarations {
            Some(declarations) if declarations.name(&Symbol::Undefined(None)).is_some() => (None, true),
            Some(_) => (types.first().cloned(), false),
            None => (None, self.dialect > Dialect::Untyped),
        };
        let head = |this: &mut Self| this.symbol(Symbol::Undefined(at), &Name::new(&this.notation.undefined()));
        self.call(room, head, if typed { types } else { &[] }, arguments);
    }

    fn free(&mut self, var: &Var) {
        match var.name.text() {
            None if self.declarations.is_none() => self.out += "_",
            Some(name) if self.declarations.is_none() && is_variable(name) => self.out += name,
            _ => self.symbol(Symbol::Var(var.clone()), &var.name),
        }
    }

    fn symbol(&mut self, symbol: Symbol, name: &Name) {
        match self.declarations.and_then(|declarations| declarations.name(&symbol)) {
            Some(name) => self.out += name,
            None => self.out += &self.notation.spelling(name),
        }
    }

    /// `head @ types @ terms` or `head(types, terms)`
    fn call(&mut self, room: Room, head: impl FnOnce(&mut Self), types: &[Type], terms: &[&Term]) {
        if types.is_empty() && terms.is_empty() {
            return head(self);
        }
        let (open, separator, close, inner, needed) = match self.dialect {
            Dialect::Higher => (" @ ", " @ ", "", Room::Atom, Room::Any),
            _ => ("(", ", ", ")", Room::Any, Room::Atom),
        };
        self.within(room, needed, |this| {
            head(this);
            this.out += open;
            this.joined(types, separator, |this, ty| this.ty(ty, inner));
            if !types.is_empty() && !terms.is_empty() {
                this.out += separator;
            }
            this.joined(terms, separator, |this, term| this.term(term, inner));
            this.out += close;
        });
    }

    fn joined<T>(&mut self, items: &[T], separator: &str, write: impl Fn(&mut Self, &T)) {
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.out += separator;
            }
            write(self, item);
        }
    }

    fn within(&mut self, room: Room, needed: Room, write: impl FnOnce(&mut Self)) {
        let (open, close) = if needed > room { ("(", ")") } else { ("", "") };
        self.out += open;
        write(self);
        self.out += close;
    }
}

/// The constant, variable and body of a term that a binder of TPTP can write; `λ` has no constant.
fn abstraction(term: &Term) -> Option<(Option<Builtin>, &Var, &Term)> {
    let (builtin, function) = match term.kind() {
        TermKind::App(head, argument) => (Some(head.builtin().filter(|&it| is_binder(it))?), argument),
        _ => (None, term),
    };
    let TermKind::Abs(var, body) = function.kind() else { return None };
    Some((builtin, var, body))
}

fn is_binder(builtin: Builtin) -> bool {
    matches!(builtin, Builtin::Forall | Builtin::Exists | Builtin::Select | Builtin::The)
}

/// As many operands of a left-nested `&` or `|` as are read back in that shape.
fn operands(mut term: &Term) -> Vec<&Term> {
    let (connective, mut operands) = (term.head().builtin(), Vec::new());
    while operands.len() + 1 < MAX_CHAIN
        && let Form::And(left, right) | Form::Or(left, right) = term.form()
        && term.head().builtin() == connective
    {
        operands.push(right);
        term = left;
    }
    operands.push(term);
    operands.reverse();
    operands
}

/// An equal term, if TPTP has no word for `builtin` with these arguments, or none that is `portable` among provers.
fn spelled_out(term: &Term, builtin: Builtin, arguments: &[&Term], portable: bool) -> Result<Option<Term>, Error> {
    let (head, cloned) = (term.head(), arguments.iter().map(|&argument| argument.clone()));
    Ok(Some(match (builtin, arguments) {
        (Builtin::ExistsUnique, _) => {
            let p = Var::new("P", head.domain()?.clone());
            let ty = p.term().domain()?.clone();
            let [x, y] = ["X", "Y"].map(|name| Var::new(name, ty.clone()));
            let only = Term::implies(Term::app(p.term(), y.term())?, Term::equals(y.term(), x.term())?)?;
            let body = Term::and(Term::app(p.term(), x.term())?, Term::forall(&y, &only)?)?;
            Term::abs(&p, &Term::exists(&x, &body)?)?.apply(cloned)?
        }
        (Builtin::If, [] | [_] | [_, _]) => term.eta_expanded()?,
        (Builtin::True | Builtin::False | Builtin::If, _) => return Ok(None),
        _ if !portable => return Ok(None),
        (_, [predicate, ..]) if is_binder(builtin) && matches!(predicate.kind(), TermKind::Abs(..)) => return Ok(None),
        (_, [predicate, ..]) if is_binder(builtin) => {
            Term::app(head.clone(), predicate.eta_expanded()?)?.apply(cloned.skip(1))?
        }
        _ => term.eta_expanded()?,
    }))
}
