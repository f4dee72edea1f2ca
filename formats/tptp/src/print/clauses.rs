//! Clauses as CNF, FOF or TFF, and six-rule proofs as TSTP. The variable with number `n` is `Xn`.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use planish_budget::{Budget, Stop, deep};
use planish_fol::{Bank, Literal, Refutation, Rule, Step, Symbol, Term, View};
use rustc_hash::FxHashMap;

use crate::names::atom;

/// The longest text that is written. Shared terms can be exponentially longer as text.
const MAX_BYTES: usize = 1 << 30;

/// How clauses are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// `cnf`, with free variables.
    Cnf,
    /// `fof`, with a quantifier.
    Fof,
}

/// What is written about an input clause.
#[derive(Clone, Debug)]
pub struct Label {
    /// A name that no other clause has. It is quoted if it needs that.
    pub name: String,
    /// A role of TPTP, such as `axiom` or `negated_conjecture`.
    pub role: &'static str,
    /// Text for comment lines above the clause.
    pub comment: Option<String>,
}

/// The clauses as a TPTP problem. `names` gives each symbol but equality its own name, which is quoted if it needs that.
pub fn problem<'a>(
    bank: &Bank,
    names: &dyn Fn(Symbol) -> String,
    clauses: impl IntoIterator<Item = (Label, &'a [Literal])>,
    format: Format,
    budget: &Budget,
) -> Result<String, Stop> {
    let mut writer = Writer::new(bank, names, budget);
    for (label, clause) in clauses {
        let (language, vars) = if format == Format::Cnf { ("cnf", Vec::new()) } else { ("fof", bank.vars(clause)) };
        writer.input(language, &label, &vars.iter().map(|var| format!("X{var}")).collect::<Vec<_>>(), clause)?;
    }
    Ok(writer.out)
}

/// Many-sorted clauses as a TFF problem, in which the sort with number 7 is `s7`.
///
/// Each symbol comes with the sorts of its arguments, and that of its result unless it is a predicate. Each clause comes
/// with the sorts of its variables.
pub fn sorted_problem<'a>(
    bank: &Bank,
    names: &dyn Fn(Symbol) -> String,
    sorts: &BTreeSet<u32>,
    symbols: &BTreeMap<Symbol, (Vec<u32>, Option<u32>)>,
    clauses: impl IntoIterator<Item = (Label, &'a [Literal], &'a [u32])>,
    budget: &Budget,
) -> Result<String, Stop> {
    let mut writer = Writer::new(bank, names, budget);
    sorts.iter().for_each(|sort| _ = writeln!(writer.out, "tff(sort{sort}, type, s{sort}: $tType)."));
    for (&symbol, (arguments, result)) in symbols {
        let arguments: Vec<_> = arguments.iter().map(|sort| format!("s{sort}")).collect();
        let result = result.map_or("$o".into(), |sort| format!("s{sort}"));
        let ty = match &arguments[..] {
            [] => result,
            [one] => format!("{one} > {result}"),
            _ => format!("({}) > {result}", arguments.join(" * ")),
        };
        _ = writeln!(writer.out, "tff(type{}, type, {}: {ty}).", symbol.index(), atom(&names(symbol)));
    }
    for (label, clause, sorts) in clauses {
        let vars: Vec<_> = bank.vars(clause).iter().map(|&var| format!("X{var}: s{}", sorts[var as usize])).collect();
        writer.input("tff", &label, &vars, clause)?;
    }
    Ok(writer.out)
}

/// The steps of a refutation as Metis writes them. `labels` describes the input clause with a given index.
pub fn refutation(
    bank: &Bank,
    names: &dyn Fn(Symbol) -> String,
    refutation: &Refutation,
    labels: &dyn Fn(usize) -> Label,
    budget: &Budget,
) -> Result<String, Stop> {
    let (mut writer, proof) = (Writer::new(bank, names, budget), refutation.proof());
    let (mut taken, mut named) = (crate::names::Taken::default(), FxHashMap::<Step, String>::default());
    let (inputs, derived): (Vec<_>, Vec<_>) =
        refutation.steps().into_iter().partition(|&step| matches!(proof.rule(step), Rule::Axiom(_)));
    for (number, step) in inputs.into_iter().chain(derived).enumerate() {
        let (rule, clause) = (proof.rule(step), proof.clause(step));
        let name = if let Rule::Axiom(index) = rule {
            let label = labels(*index);
            let label = Label { name: taken.fresh(&label.name), ..label };
            writer.input("cnf", &label, &[], clause)?;
            atom(&label.name)
        } else {
            let name = taken.fresh(&format!("refute_{number}"));
            _ = write!(writer.out, "cnf({name}, plain, ");
            writer.clause(clause)?;
            writer.out += ",\n    ";
            writer.justification(rule, &named)?;
            writer.out += ").\n";
            name
        };
        named.insert(step, name);
    }
    Ok(writer.out)
}

struct Writer<'a> {
    bank: &'a Bank,
    names: &'a dyn Fn(Symbol) -> String,
    budget: &'a Budget,
    spellings: FxHashMap<Symbol, String>,
    out: String,
    /// The length of `out` at which the budget is polled next.
    poll_at: usize,
}

impl<'a> Writer<'a> {
    fn new(bank: &'a Bank, names: &'a dyn Fn(Symbol) -> String, budget: &'a Budget) -> Self {
        Self { bank, names, budget, spellings: FxHashMap::default(), out: String::new(), poll_at: 0 }
    }

    fn input(&mut self, language: &str, label: &Label, vars: &[String], clause: &[Literal]) -> Result<(), Stop> {
        for line in label.comment.iter().flat_map(|comment| comment.split(['\n', '\r'])) {
            _ = writeln!(self.out, "% {line}");
        }
        _ = write!(self.out, "{language}({}, {}, ", atom(&label.name), label.role);
        if !vars.is_empty() {
            _ = write!(self.out, "! [{}] : ", vars.join(", "));
        }
        self.clause(clause)?;
        self.out += ").\n";
        Ok(())
    }

    /// `named` has the premises of `rule`.
    fn justification(&mut self, rule: &Rule, named: &FxHashMap<Step, String>) -> Result<(), Stop> {
        let asserted = |&atom| Literal { positive: true, atom };
        match rule {
            Rule::Axiom(_) => Ok(()),
            Rule::Assume(atom) => self.cnf("introduced(tautology, [assume, [", asserted(atom), "]], [])"),
            Rule::Refl(term) => self.fot("introduced(tautology, [refl, [", *term, "]], [])"),
            Rule::Equality { literal, path, replacement } => {
                self.cnf("introduced(tautology, [equality, [", *literal, "")?;
                self.fot(&format!(", {path:?}, "), *replacement, "]], [])")
            }
            Rule::Subst(subst, premise) => {
                _ = write!(self.out, "inference(subst, [], [{} : [", named[premise]);
                for (index, (var, term)) in subst.iter().enumerate() {
                    self.fot(&format!("{}bind(X{var}, ", if index > 0 { ", " } else { "" }), term, ")")?;
                }
                self.out += "]])";
                Ok(())
            }
            Rule::Resolve { atom, positive, negative } => {
                let premises = format!("], [{}, {}])", named[positive], named[negative]);
                self.cnf("inference(resolve, [", asserted(atom), &premises)
            }
        }
    }

    /// A literal within an annotation.
    fn cnf(&mut self, before: &str, literal: Literal, after: &str) -> Result<(), Stop> {
        self.out.extend([before, "$cnf"]);
        self.clause(&[literal]).map(|()| self.out += after)
    }

    /// A term within an annotation.
    fn fot(&mut self, before: &str, term: Term, after: &str) -> Result<(), Stop> {
        self.out.extend([before, "$fot("]);
        self.term(term).map(|()| self.out.extend([")", after]))
    }

    fn clause(&mut self, clause: &[Literal]) -> Result<(), Stop> {
        self.out += if clause.is_empty() { "($false" } else { "(" };
        for (index, literal) in clause.iter().enumerate() {
            self.out += if index > 0 { " | " } else { "" };
            if let Some((left, right)) = self.bank.sides(literal.atom) {
                self.term(left)?;
                self.out += if literal.positive { " = " } else { " != " };
                self.term(right)?;
            } else {
                self.out += if literal.positive { "" } else { "~ " };
                self.term(literal.atom)?;
            }
        }
        self.out += ")";
        Ok(())
    }

    fn term(&mut self, term: Term) -> Result<(), Stop> {
        if self.out.len() >= self.poll_at {
            self.poll_at = self.out.len() + (1 << 16);
            self.budget.with_memory(MAX_BYTES).check_memory(self.out.len())?;
        }
        match self.bank.view(term) {
            View::Var(var) => _ = write!(self.out, "X{var}"),
            View::App(symbol, arguments) => {
                self.out += self.spellings.entry(symbol).or_insert_with(|| atom(&(self.names)(symbol))).as_str();
                for (index, &argument) in arguments.iter().enumerate() {
                    self.out += if index > 0 { ", " } else { "(" };
                    deep(|| self.term(argument))?;
                }
                self.out += if arguments.is_empty() { "" } else { ")" };
            }
        }
        Ok(())
    }
}
