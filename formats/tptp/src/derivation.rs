//! Reads a refutation in TSTP, in any dialect: the clause of each step, and the steps that it follows from.

use std::collections::HashMap;
use std::ops::Range;

use indexmap::IndexMap;
use lasso::Spur;
use planish_budget::{Budget, Stop, deep};
use planish_fol::{Bank, GivenStep, Literal, Symbol, Term};
use planish_hol::Builtin::{Exists, Forall};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::lexer::{Connective, Lexer, Token};
use crate::names::canonical;
use crate::parser;
use crate::symbols::Symbols;
use crate::tree::{Kind, Node, Tree};
use planish_text::text::{self, MAX_BYTES};
use planish_text::{ReadError, Source};

/// How deeply inferences may nest.
const MAX_NESTING: usize = 20_000;
/// About what a term takes in a bank.
const TERM_BYTES: usize = 48;

/// The steps that the last empty clause in `source` rests on, with that one last.
///
/// `symbols` has the symbols of `bank` by name. Text outside `SZS output start` and `SZS output end` is ignored.
pub fn read(
    source: &Source,
    bank: &mut Bank,
    symbols: &HashMap<String, Symbol>,
    budget: &Budget,
) -> Result<Vec<GivenStep>, ReadError> {
    if source.text.len() > MAX_BYTES {
        return Err(source.error(0..0, format!("the proof is longer than {MAX_BYTES} bytes")));
    }
    let source = Source::new(source.path.clone(), without_messages(&source.text, budget)?);
    let (lexer, (tree, names, vars)) = (Lexer::new(&source, budget)?, Default::default());
    let mut reader = Reader { lexer, tree, names, vars, bank, symbols, unknown: None, stop: None };
    let mut lines = Lines::default();
    while reader.lexer.token != Token::End {
        let Some(line) = reader.line()? else { continue };
        budget.charge(2 * size_of::<Line>() + size_of_val(&*line.parents))?;
        let (name, span) = line.name.clone();
        if lines.insert(name, line).is_some() {
            return Err(source.error(span, format!("there are two steps called `{name}`")));
        }
    }
    let Some(root) = lines.values().rposition(|line| line.clause.as_ref().is_some_and(Vec::is_empty)) else {
        return Err(source.error(0..0, "there is no refutation here: no step is `$false`"));
    };
    ancestors(&source, lines, root)
}

/// `text` with empty lines in place of a prover's messages.
fn without_messages(text: &str, budget: &Budget) -> Result<String, Stop> {
    let (mut kept, mut started) = (String::new(), false);
    for (number, line) in text::lines(text).enumerate() {
        budget.charge(line.len() + 1)?;
        let message = line.trim_start_matches(|c| matches!(c, '%' | '#') || text::is_blank(c));
        if message.starts_with("SZS output end") {
            break;
        } else if !started && message.starts_with("SZS output start") {
            (kept, started) = ("\n".repeat(number), true);
        } else if !line.trim_start_matches(text::is_blank).starts_with('#') && !line.starts_with("SZS ") {
            kept += line;
        }
        kept.push('\n');
    }
    Ok(kept)
}

/// A name and its place.
type Named<'a> = (&'a str, Range<usize>);

struct Line<'a> {
    name: Named<'a>,
    clause: Option<Vec<Literal>>,
    parents: Vec<Named<'a>>,
}

type Lines<'a> = IndexMap<&'a str, Line<'a>, FxBuildHasher>;

/// The lines that `root` rests on, each after its parents.
fn ancestors(source: &Source, mut lines: Lines, root: usize) -> Result<Vec<GivenStep>, ReadError> {
    let (mut steps, mut positions, mut entered) = (Vec::new(), vec![None; lines.len()], vec![false; lines.len()]);
    let mut stack = vec![(root, Vec::new())];
    while let Some((line, mut parents)) = stack.pop() {
        entered[line] = true;
        let Some((name, span)) = lines[line].parents.get(parents.len()).cloned() else {
            positions[line] = Some(steps.len());
            steps.push(GivenStep { name: lines[line].name.0.into(), clause: lines[line].clause.take(), parents });
            continue;
        };
        let Some(parent) = lines.get_index_of(name) else {
            return Err(source.error(span, format!("there is no step `{name}`")));
        };
        parents.extend(positions[parent]);
        stack.push((line, parents));
        match positions[parent] {
            None if entered[parent] => return Err(source.error(span, format!("the step `{name}` rests on itself"))),
            None => stack.push((parent, Vec::new())),
            Some(_) => {}
        }
    }
    Ok(steps)
}

struct Reader<'a, 'b> {
    lexer: Lexer<'a>,
    tree: Tree,
    names: Symbols,
    /// The numbers of the present formula's variables.
    vars: FxHashMap<Spur, u32>,
    bank: &'b mut Bank,
    symbols: &'b HashMap<String, Symbol>,
    /// Where the present formula has a symbol that the bank lacks.
    unknown: Option<Range<usize>>,
    /// Why the present formula was given up.
    stop: Option<Stop>,
}

impl<'a> Reader<'a, '_> {
    /// The next annotated formula, unless it declares a type: the encoding knows its own symbols.
    fn line(&mut self) -> Result<Option<Line<'a>>, ReadError> {
        if !matches!(self.lexer.text(), "cnf" | "fof" | "tcf" | "tff" | "thf") {
            return Err(self.lexer.unexpected("`cnf`, `fof`, `tcf`, `tff` or `thf`"));
        }
        self.lexer.advance()?;
        self.lexer.expect(Token::Open, "`(`")?;
        let name = self.name()?;
        self.lexer.expect(Token::Comma, "`,`")?;
        let role = self.lexer.text();
        self.lexer.expect(Token::Word, "a role")?;
        if self.lexer.text().starts_with('-') {
            self.lexer.skip_item()?;
        }
        self.lexer.expect(Token::Comma, "`,`")?;
        parser::parse(&mut self.lexer, &mut self.tree, &mut self.names)?;
        (self.vars, self.unknown) = Default::default();
        let mut literals = Vec::new();
        // A refutation rests on the negation of a conjecture. Zipperposition restates a negated one as that.
        let clause = self.literals(self.tree.root(), role != "conjecture", &mut literals).map(|()| literals);
        self.stop.map_or(Ok(()), Err)?;
        let (mut parents, mut is_input) = (Vec::new(), true);
        if self.lexer.eat(Token::Comma)? {
            is_input = self.lexer.text() == "file";
            self.source(&mut parents, 0)?;
        }
        self.finish_arguments()?;
        self.lexer.expect(Token::Dot, "`.`")?;
        if let Some(span) = self.unknown.take().filter(|_| is_input) {
            let problem = "the encoding has no such symbol; was the proof made from this file, with these options?";
            return Err(self.lexer.source.error(span, problem));
        }
        Ok((role != "type").then_some(Line { name, clause, parents }))
    }

    fn name(&mut self) -> Result<Named<'a>, ReadError> {
        let named = match self.lexer.token {
            Token::Word | Token::Number => (self.lexer.text(), self.lexer.span.clone()),
            Token::Quoted => (canonical(self.lexer.text()), self.lexer.span.clone()),
            _ => return Err(self.lexer.unexpected("the name of a step")),
        };
        self.lexer.advance().map(|()| named)
    }

    /// Reads where a formula comes from, and adds the steps that this names to `parents`.
    fn source(&mut self, parents: &mut Vec<Named<'a>>, nesting: usize) -> Result<(), ReadError> {
        if nesting > MAX_NESTING {
            return Err(self.lexer.error(format!("the inferences are nested more than {MAX_NESTING} deep")));
        }
        if self.lexer.eat(Token::OpenList)? {
            while self.lexer.token != Token::CloseList {
                deep(|| self.source(parents, nesting + 1))?;
                if !self.lexer.eat(Token::Comma)? {
                    break;
                }
            }
            return self.lexer.expect(Token::CloseList, "`,` or `]`");
        }
        let name = self.name()?;
        if self.lexer.eat(Token::Open)? {
            if name.0 == "inference" {
                self.lexer.skip_item()?;
                self.lexer.expect(Token::Comma, "`,`")?;
                self.lexer.skip_item()?;
                // Zipperposition leaves out an empty list of parents.
                if self.lexer.eat(Token::Comma)? {
                    deep(|| self.source(parents, nesting + 1))?;
                }
            }
            self.finish_arguments()?;
        } else if name.0 != "unknown" {
            parents.push(name);
        }
        if self.lexer.eat(Token::Colon)? { self.lexer.skip_item() } else { Ok(()) }
    }

    /// Passes the remaining arguments and their closing parenthesis.
    fn finish_arguments(&mut self) -> Result<(), ReadError> {
        self.lexer.skip_item()?;
        while self.lexer.eat(Token::Comma)? {
            self.lexer.skip_item()?;
        }
        self.lexer.expect(Token::Close, "`)`")
    }

    /// Adds the literals of `node`, or of its negation, if that is a clause.
    fn literals(&mut self, node: Node, positive: bool, literals: &mut Vec<Literal>) -> Option<()> {
        use Connective::{And, Differs, Equals, Implies, Or};
        let (kind, parts) = (self.tree.kind(node), self.tree.parts(node).to_vec());
        let is_false = self.truth(node) == Some(!positive);
        // In THF, the literal `p` may be written `p = $true`.
        let against_truth = match parts[..] {
            [left, right] => self.truth(right).zip(Some(left)).or(self.truth(left).zip(Some(right))),
            _ => None,
        };
        let mut add = |part: Node, positive| deep(|| self.literals(part, positive, literals));
        let literal = match (kind, &parts[..], positive) {
            _ if is_false => return Some(()),
            (Kind::Not, &[inner], _) => return add(inner, !positive),
            (Kind::Binder(Token::Binder(Forall)), &[.., body], true)
            | (Kind::Binder(Token::Binder(Exists)), &[.., body], false) => {
                return add(body, positive);
            }
            (Kind::Infix(Token::Connective(Or)), _, true) | (Kind::Infix(Token::Connective(And)), _, false) => {
                return parts.iter().try_for_each(|&part| add(part, positive));
            }
            (Kind::Infix(Token::Connective(Implies)), &[p, q], true) => {
                return add(p, false).and_then(|()| add(q, true));
            }
            (Kind::Infix(Token::Connective(sign @ (Equals | Differs))), &[left, right], _) => {
                if let Some((truth, atom)) = against_truth {
                    return add(atom, truth == (positive == (sign == Equals)));
                }
                let (left, right) = (self.term(left)?, self.term(right)?);
                Literal { positive: positive == (sign == Equals), atom: self.bank.equation(left, right) }
            }
            (Kind::Word(_) | Kind::Apply, ..) => Literal { positive, atom: self.term(node)? },
            _ => return None,
        };
        literals.push(literal);
        Some(())
    }

    /// The value of `node`, if it is `$true` or `$false`.
    fn truth(&self, node: Node) -> Option<bool> {
        self.lexer.source.text[self.tree.span(node)].strip_prefix('$')?.parse().ok()
    }

    fn term(&mut self, node: Node) -> Option<Term> {
        self.lexer.budget.charge(TERM_BYTES).map_err(|stop| self.stop = Some(stop)).ok()?;
        if let Kind::Variable(name) = self.tree.kind(node) {
            let next = self.vars.len() as u32;
            return Some(self.bank.var(*self.vars.entry(name).or_insert(next)));
        }
        let (head, arguments) = self.tree.spine(node);
        let text = &self.lexer.source.text[self.tree.span(head)];
        let name =
            if text.len() > 1 && text.starts_with('\'') && text.ends_with('\'') { canonical(text) } else { text };
        let symbol = self.symbols.get(name).copied().filter(|&symbol| self.bank.arity(symbol) == arguments.len());
        let Some(symbol) = symbol else {
            self.unknown = Some(self.tree.span(head));
            return None;
        };
        let arguments = arguments.to_vec();
        let arguments: Vec<Term> = deep(|| arguments.into_iter().map(|part| self.term(part)).collect::<Option<_>>())?;
        Some(self.bank.app(symbol, &arguments))
    }
}
