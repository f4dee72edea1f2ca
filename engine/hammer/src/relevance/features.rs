//! What the learners see of a formula.

use planish_hol::{Term, TermKind, TypeKind};

/// The features of `formulas`, sorted: each constant `f`, each `f(g)` where `g` heads an argument of `f`, and each type
/// constructor `:t` of a bound or fixed variable. The constants of the logic are left out.
pub(super) fn features(formulas: &[&Term]) -> Vec<String> {
    let constant = |term: &Term| term.head().as_const().filter(|it| it.builtin().is_none()).map(|it| it.name().clone());
    let mut found = Vec::new();
    for formula in formulas {
        formula.visit(&mut |part| {
            match part.kind() {
                TermKind::Const(..) => found.extend(constant(part).map(|name| name.to_string())),
                TermKind::App(function, argument) => {
                    found.extend(constant(function).zip(constant(argument)).map(|(f, g)| format!("{f}({g})")));
                }
                TermKind::Abs(var, _) | TermKind::Free(var) => {
                    if let TypeKind::App(name, _) = var.ty.kind() {
                        found.push(format!(":{name}"));
                    }
                }
                TermKind::Bound(_) => {}
            }
            true
        });
    }
    found.sort_unstable();
    found.dedup();
    found
}
