//! Writes clauses for other provers. No name of the user's reaches them: clauses are `c7`, symbols `f7` and sorts `s7`.

use std::collections::{BTreeMap, BTreeSet};

use planish_budget::{Budget, Stop};
use planish_encode::{Clause, Encoding};
use planish_fol::{Symbol, View};
use planish_tptp::clauses::{self, Format, Label};
use rustc_hash::FxHashSet;

/// The longest problem that is written. Shared terms can be exponentially longer as text.
const MOST_BYTES: usize = 64 << 20;

/// An input language. The provers that need the same one also answer in the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// TPTP's untyped clauses. SPASS answers with `SPASS beiseite` and `Formulae used in the proof`.
    Cnf,
    /// TPTP's many-sorted formulas. The answer is an SZS status, and a TSTP proof that names its inputs.
    Tff,
    /// SMT-LIB 2. The answer is `unsat`, and an unsatisfiable core.
    Smt,
}

impl Dialect {
    /// The problem with the clauses of `encoding` at `positions`.
    pub(crate) fn write(self, encoding: &Encoding, positions: &[usize], budget: &Budget) -> Result<String, Stop> {
        let (bank, budget) = (&encoding.bank, &budget.with_memory(MOST_BYTES));
        let Signature { sorts, symbols } = Signature::of(encoding, positions.iter().map(|&at| &encoding.clauses[at]));
        let names = &|symbol| symbol_name(encoding, symbol);
        let labelled = positions.iter().map(|&position| {
            let clause = &encoding.clauses[position];
            let role = if clause.goal { "negated_conjecture" } else { "axiom" };
            (Label { name: format!("c{position}"), role, comment: None }, &clause.literals[..], &clause.sorts[..])
        });
        match self {
            Self::Cnf => {
                clauses::problem(bank, names, labelled.map(|(label, clause, _)| (label, clause)), Format::Cnf, budget)
            }
            Self::Tff => clauses::sorted_problem(bank, names, &sorts, &symbols, labelled, budget),
            Self::Smt => {
                let named = labelled.map(|(label, clause, sorts)| (label.name, clause, sorts));
                planish_smtlib::problem(bank, &sorts, &symbols, named, budget)
            }
        }
    }
}

pub(super) fn symbol_name(_: &Encoding, symbol: Symbol) -> String {
    format!("f{}", symbol.index())
}

/// The sorts and symbols of some clauses, equality aside.
#[derive(Default)]
pub(super) struct Signature {
    sorts: BTreeSet<u32>,
    /// The sorts of the arguments of each symbol, and of its result unless it is a predicate.
    pub symbols: BTreeMap<Symbol, (Vec<u32>, Option<u32>)>,
}

impl Signature {
    pub(super) fn of<'a>(encoding: &Encoding, clauses: impl IntoIterator<Item = &'a Clause>) -> Self {
        let (mut signature, mut seen) = (Self::default(), FxHashSet::default());
        for clause in clauses {
            let sort = |term| match encoding.bank.view(term) {
                View::Var(var) => clause.sorts[var as usize],
                View::App(symbol, _) => encoding.dictionary.symbols[symbol.index()].1,
            };
            signature.sorts.extend(encoding.bank.vars(&clause.literals).iter().map(|&var| clause.sorts[var as usize]));
            let mut stack: Vec<_> = clause.literals.iter().map(|literal| (literal.atom, None)).collect();
            while let Some((term, result)) = stack.pop() {
                let View::App(symbol, arguments) = encoding.bank.view(term) else { continue };
                if encoding.bank.sides(term).is_none() {
                    let argument_sorts = || arguments.iter().map(|&argument| sort(argument)).collect();
                    signature.symbols.entry(symbol).or_insert_with(|| (argument_sorts(), result));
                }
                signature.sorts.extend(result);
                stack.extend(arguments.iter().filter(|&&it| seen.insert(it)).map(|&it| (it, Some(sort(it)))));
            }
        }
        signature
    }
}
