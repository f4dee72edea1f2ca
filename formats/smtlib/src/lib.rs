//! Many-sorted clauses as a script of SMT-LIB 2. The symbol, sort and variable with number 7 are `f7`, `s7` and `X7`.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use planish_budget::{Budget, Stop, deep};
use planish_fol::{Bank, Literal, Symbol, Term, View};

/// A script that asks whether `clauses` are satisfiable, and then for an unsatisfiable core.
///
/// Each symbol comes with the sorts of its arguments, and that of its result unless it is a predicate. Each clause comes
/// with its name and the sorts of its variables.
pub fn problem<'a>(
    bank: &Bank,
    sorts: &BTreeSet<u32>,
    symbols: &BTreeMap<Symbol, (Vec<u32>, Option<u32>)>,
    clauses: impl IntoIterator<Item = (String, &'a [Literal], &'a [u32])>,
    budget: &Budget,
) -> Result<String, Stop> {
    let mut out = String::from("(set-option :produce-unsat-cores true)\n(set-logic UF)\n");
    sorts.iter().for_each(|sort| _ = writeln!(out, "(declare-sort s{sort} 0)"));
    for (symbol, (arguments, result)) in symbols {
        let arguments: Vec<_> = arguments.iter().map(|sort| format!("s{sort}")).collect();
        let result = result.map_or("Bool".into(), |sort| format!("s{sort}"));
        _ = writeln!(out, "(declare-fun f{} ({}) {result})", symbol.index(), arguments.join(" "));
    }
    for (name, literals, sorts) in clauses {
        let vars: Vec<_> = bank.vars(literals).iter().map(|&n| format!("(X{n} s{})", sorts[n as usize])).collect();
        out += "(assert (!";
        if !vars.is_empty() {
            _ = write!(out, " (forall ({})", vars.join(" "));
        }
        // `or` takes at least two arguments.
        let (open, close) = match literals.len() {
            0 => (" false", ""),
            1 => ("", ""),
            _ => (" (or", ")"),
        };
        out += open;
        for literal in literals {
            out += if literal.positive { "" } else { " (not" };
            write_term(&mut out, bank, literal.atom, budget)?;
            out += if literal.positive { "" } else { ")" };
        }
        _ = writeln!(out, "{close}{} :named {name}))", if vars.is_empty() { "" } else { ")" });
    }
    Ok(out + "(check-sat)\n(get-unsat-core)\n")
}

/// Writes a space and then `term`.
fn write_term(out: &mut String, bank: &Bank, term: Term, budget: &Budget) -> Result<(), Stop> {
    budget.check_memory(out.len())?;
    match bank.view(term) {
        View::Var(var) => _ = write!(out, " X{var}"),
        View::App(symbol, []) => _ = write!(out, " f{}", symbol.index()),
        View::App(symbol, arguments) => {
            match bank.sides(term) {
                Some(_) => *out += " (=",
                None => _ = write!(out, " (f{}", symbol.index()),
            }
            deep(|| arguments.iter().try_for_each(|&argument| write_term(out, bank, argument, budget)))?;
            *out += ")";
        }
    }
    Ok(())
}
