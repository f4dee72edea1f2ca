//! Writes clauses for other provers. No name of the user's reaches them: clauses are `c7`, symbols `f7` and sorts `s7`.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use planish_budget::{Budget, Stop, deep};
use planish_encode::{Clause, Encoding};
use planish_fol::{Literal, Symbol, Term, View};
use planish_tptp::clauses::{self, Format, Label};

/// The longest problem that is written. Shared terms can be exponentially longer as text.
const MOST_BYTES: usize = 64 << 20;

/// An input language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// TPTP's untyped clauses.
    Cnf,
    /// TPTP's many-sorted formulas.
    Tff,
    /// SMT-LIB 2, with a request for an unsatisfiable core.
    Smt,
}

impl Dialect {
    /// The problem with the clauses of `encoding` at `positions`.
    pub(crate) fn write(self, encoding: &Encoding, positions: &[usize], budget: &Budget) -> Result<String, Stop> {
        let budget = budget.with_memory(MOST_BYTES);
        let chosen = positions.iter().map(|&position| (position, &encoding.clauses[position]));
        if self == Self::Cnf {
            let label = |position, clause| Label { name: format!("c{position}"), role: role(clause), comment: None };
            let labelled = chosen.map(|(position, clause)| (label(position, clause), &clause.literals[..]));
            return clauses::problem(&encoding.bank, &|it| symbol_name(encoding, it), labelled, Format::Cnf, &budget);
        }
        let (smt, symbols, sorts) = (self == Self::Smt, BTreeMap::new(), BTreeSet::new());
        let mut writer = Writer { encoding, smt, budget, out: String::new(), symbols, sorts };
        for (position, clause) in chosen {
            writer.clause(position, clause)?;
        }
        let end = if smt { "(check-sat)\n(get-unsat-core)\n" } else { "" };
        Ok(writer.declarations() + &writer.out + end)
    }
}

pub(super) fn symbol_name(_: &Encoding, symbol: Symbol) -> String {
    format!("f{}", symbol.index())
}

fn role(clause: &Clause) -> &'static str {
    if clause.goal { "negated_conjecture" } else { "axiom" }
}

struct Writer<'a> {
    encoding: &'a Encoding,
    smt: bool,
    budget: Budget,
    out: String,
    /// The sorts of the arguments of each symbol met so far, and of its result unless it is a predicate.
    symbols: BTreeMap<usize, (Vec<u32>, Option<u32>)>,
    sorts: BTreeSet<u32>,
}

impl Writer<'_> {
    fn put(&mut self, tff: &str, smt: &str) {
        self.out += if self.smt { smt } else { tff };
    }

    fn declarations(&self) -> String {
        let mut out =
            String::from(if self.smt { "(set-option :produce-unsat-cores true)\n(set-logic UF)\n" } else { "" });
        for sort in &self.sorts {
            _ = match self.smt {
                true => writeln!(out, "(declare-sort s{sort} 0)"),
                false => writeln!(out, "tff(sort{sort}, type, s{sort}: $tType)."),
            };
        }
        for (symbol, (arguments, result)) in &self.symbols {
            let arguments: Vec<String> = arguments.iter().map(|sort| format!("s{sort}")).collect();
            let result = result.map_or(if self.smt { "Bool" } else { "$o" }.into(), |sort| format!("s{sort}"));
            _ = match &arguments[..] {
                _ if self.smt => writeln!(out, "(declare-fun f{symbol} ({}) {result})", arguments.join(" ")),
                [] => writeln!(out, "tff(type{symbol}, type, f{symbol}: {result})."),
                [one] => writeln!(out, "tff(type{symbol}, type, f{symbol}: {one} > {result})."),
                _ => writeln!(out, "tff(type{symbol}, type, f{symbol}: ({}) > {result}).", arguments.join(" * ")),
            };
        }
        out
    }

    fn clause(&mut self, position: usize, clause: &Clause) -> Result<(), Stop> {
        self.put(&format!("tff(c{position}, {}, (", role(clause)), "(assert (! ");
        let vars = self.encoding.bank.vars(&clause.literals);
        for (index, &var) in vars.iter().enumerate() {
            let sort = clause.sorts[var as usize];
            self.sorts.insert(sort);
            if index == 0 {
                self.put("! [", "(forall (")
            } else {
                self.put(", ", " ")
            }
            self.put(&format!("X{var}: s{sort}"), &format!("(X{var} s{sort})"));
        }
        if !vars.is_empty() {
            self.put("] : ", ") ");
        }
        match &clause.literals[..] {
            [] => self.put("$false", "false"),
            [one] => self.literal(*one, clause)?,
            several => {
                for (index, &literal) in several.iter().enumerate() {
                    if index == 0 {
                        self.put("(", "(or ")
                    } else {
                        self.put(" | ", " ")
                    }
                    self.literal(literal, clause)?;
                }
                self.out += ")";
            }
        }
        self.put(")).\n", &format!("{} :named c{position}))\n", if vars.is_empty() { "" } else { ")" }));
        Ok(())
    }

    fn literal(&mut self, literal: Literal, clause: &Clause) -> Result<(), Stop> {
        if !literal.positive {
            self.put("(~ ", "(not ");
        }
        if let Some((left, right)) = self.encoding.bank.sides(literal.atom) {
            self.put("(", "(= ");
            self.term(left, false, clause)?;
            self.put(" = ", " ");
            self.term(right, false, clause)?;
            self.out += ")";
        } else {
            self.term(literal.atom, true, clause)?;
        }
        self.out += if literal.positive { "" } else { ")" };
        Ok(())
    }

    /// Writes `term`, and gives its sort.
    fn term(&mut self, term: Term, is_atom: bool, clause: &Clause) -> Result<u32, Stop> {
        let (symbol, arguments) = match self.encoding.bank.view(term) {
            View::App(symbol, arguments) => (symbol.index(), arguments),
            View::Var(var) => {
                _ = write!(self.out, "X{var}");
                return Ok(clause.sorts[var as usize]);
            }
        };
        self.budget.check_memory(self.out.len())?;
        let (sort, mut sorts) = (self.encoding.dictionary.symbols[symbol].1, Vec::new());
        self.put("", if arguments.is_empty() { "" } else { "(" });
        _ = write!(self.out, "f{symbol}");
        for (index, &argument) in arguments.iter().enumerate() {
            self.put(if index == 0 { "(" } else { ", " }, " ");
            sorts.push(deep(|| self.term(argument, false, clause))?);
        }
        self.out += if arguments.is_empty() { "" } else { ")" };
        let result = (!is_atom).then_some(sort);
        self.sorts.extend(result);
        self.symbols.entry(symbol).or_insert((sorts, result));
        Ok(sort)
    }
}
