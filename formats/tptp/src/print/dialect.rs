//! The poorest dialect in which something can be written.

use planish_budget::deep;
use planish_hol::{Builtin, Form, Term, TermKind, Type, TypeKind};

use crate::Dialect;
use planish_text::unmarked;

/// For the type of a variable, of an argument, or as a type argument.
pub(crate) fn of_type(ty: &Type) -> Dialect {
    match ty.kind() {
        TypeKind::Bool => Dialect::Extended,
        TypeKind::Fun(..) => Dialect::Higher,
        TypeKind::App(name, arguments) if arguments.is_empty() && name.text() == Some("$i") => Dialect::Untyped,
        TypeKind::App(_, arguments) => deep(|| arguments.iter().map(of_type).fold(Dialect::Typed, Ord::max)),
        TypeKind::Var(_) => Dialect::Typed,
    }
}

/// `declared` says that free variables and `undefined` are written as declared constants.
pub(crate) fn of_term(term: &Term, declared: bool) -> Dialect {
    let term = unmarked(term).unwrap_or(term);
    let of = |part: &Term| term.descend(|| of_term(part, declared));
    let argument = |part: &Term| of_type(part.ty()).max(of(part));
    match term.form() {
        Form::True | Form::False => return Dialect::Untyped,
        Form::Not(p) => return of(p),
        Form::And(p, q) | Form::Or(p, q) | Form::Implies(p, q) => return of(p).max(of(q)),
        Form::Eq(p, q) if p.ty().is_bool() => return of(p).max(of(q)),
        Form::Eq(s, t) => return argument(s).max(of(t)),
        Form::Forall(predicate) | Form::Exists(predicate) => {
            let TermKind::Abs(var, body) = predicate.kind() else { return Dialect::Higher };
            return of_type(&var.ty).max(of(body));
        }
        Form::ExistsUnique(_) | Form::Atom => {}
    }
    let (head, arguments) = term.spine();
    let own = match head.kind() {
        _ if term.ty().as_fun().is_some() => Dialect::Higher,
        TermKind::Const(constant, types) if constant.ty().uncurried().0.len() == arguments.len() => {
            let least = match constant.builtin() {
                None if types.is_empty() => Dialect::Untyped,
                None => Dialect::Typed,
                Some(Builtin::Undefined) => Dialect::Untyped,
                Some(Builtin::If) => Dialect::Extended,
                Some(_) => Dialect::Higher,
            };
            types.iter().map(of_type).fold(least, Ord::max)
        }
        TermKind::Free(_) if declared => Dialect::Untyped,
        TermKind::Free(_) | TermKind::Bound(_) if arguments.is_empty() => of_type(head.ty()),
        _ => Dialect::Higher,
    };
    if own == Dialect::Higher {
        return own;
    }
    let result = if term.ty().is_bool() { Dialect::Untyped } else { of_type(term.ty()) };
    arguments.into_iter().map(argument).fold(own.max(result), Ord::max)
}
