//! The precedence of symbols.

use crate::import::{Problem, SymbolInfo};
use crate::strategy::{Constants, Precedence, TermOrder};
use crate::{Role, Strategy};

/// The rank of each symbol; a greater symbol is rewritten to smaller ones.
pub(crate) fn precedence(problem: &Problem, strategy: &Strategy) -> Vec<u32> {
    let mut symbols: Vec<_> = problem.symbols.iter().enumerate().filter(|(_, info)| info.occurrences > 0).collect();
    problem.terms.tick(80 * symbols.len());
    symbols.sort_by_cached_key(|&(symbol, info)| (class(info, strategy), key(symbol, info, strategy.precedence)));
    let mut ranks = vec![0; problem.symbols.len()];
    (1..).zip(symbols).for_each(|(rank, (symbol, _))| ranks[symbol] = rank);
    ranks
}

/// The exceptions to the precedence scheme, the stronger first.
fn class(info: &SymbolInfo, strategy: &Strategy) -> (i8, bool) {
    let encoding = match info.role {
        Role::Lambda => 2,
        // In LPO, `app(λ, x)` can only exceed a body with `x` by its head.
        Role::Apply if strategy.order == TermOrder::Lpo => 1,
        Role::Type | Role::Apply => -1,
        _ => i8::from(info.is_predicate),
    };
    (encoding, info.arity > 0 || strategy.constants == Constants::Any)
}

fn key(symbol: usize, info: &SymbolInfo, scheme: Precedence) -> (i64, i64) {
    let (arity, frequency) = (i64::from(info.arity), i64::from(info.occurrences));
    match scheme {
        Precedence::Rare => (-frequency, arity),
        Precedence::Frequent => (frequency, arity),
        Precedence::Arity => (arity, -frequency),
        Precedence::Unary => (if arity == 1 { i64::MAX } else { arity }, -frequency),
        Precedence::Late => (symbol as i64, 0),
        Precedence::Early => (-(symbol as i64), 0),
    }
}
