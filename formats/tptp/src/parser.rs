//! One grammar for the formulas, types and declarations of all dialects. It never backtracks.

use planish_budget::deep;

use crate::lexer::{Connective, Lexer, Token};
use crate::names::{atom, canonical};
use crate::symbols::Symbols;
use crate::tree::{Kind, Tree};
use planish_text::ReadError;

/// How deeply brackets, negations and binders may nest.
const MAX_NESTING: usize = planish_hol::MAX_DEPTH;

pub(crate) const NON_CLASSICAL: &str = "non-classical logics are not supported";

/// Each rule leaves one node on the stack of the tree.
struct Parser<'a, 'text> {
    lexer: &'a mut Lexer<'text>,
    tree: &'a mut Tree,
    symbols: &'a mut Symbols,
    nesting: usize,
    steps: u32,
}

type Parsed = Result<(), ReadError>;

/// Reads one formula, type or declaration, which becomes the root of `tree`.
pub(crate) fn parse(lexer: &mut Lexer, tree: &mut Tree, symbols: &mut Symbols) -> Parsed {
    tree.clear();
    Parser { lexer, tree, symbols, nesting: 0, steps: 0 }.expression()
}

impl Parser<'_, '_> {
    /// A formula, or two with `:`, `:=`, `==` or `-->` between them.
    fn expression(&mut self) -> Parsed {
        let start = self.start();
        self.formula()?;
        match self.lexer.token {
            token @ (Token::Colon | Token::Assign | Token::Identical | Token::Sequent) => {
                self.lexer.advance()?;
                self.formula()?;
                self.finish(Kind::Infix(token), start)
            }
            Token::Subtype => Err(self.lexer.error("subtypes are not supported")),
            _ => Ok(()),
        }
    }

    /// Applications with one kind of connective between them, or a function type.
    fn formula(&mut self) -> Parsed {
        let start = self.start();
        self.application()?;
        match self.lexer.token {
            token @ Token::Connective(Connective::And | Connective::Or) => self.chain(token, start)?,
            Token::Connective(Connective::Equals | Connective::Differs) => {}
            token @ Token::Connective(_) => {
                self.lexer.advance()?;
                self.application()?;
                self.finish(Kind::Infix(token), start)?;
            }
            Token::Star | Token::Arrow => {
                self.chain(Token::Star, start)?;
                self.chain(Token::Arrow, start)?;
            }
            _ => return Ok(()),
        }
        match self.lexer.token {
            Token::Connective(_) => {
                Err(self.lexer.error(format!("parentheses must show what `{}` connects here", self.lexer.text())))
            }
            _ => Ok(()),
        }
    }

    fn chain(&mut self, token: Token, start: (usize, usize)) -> Parsed {
        if self.lexer.token != token {
            return Ok(());
        }
        while self.lexer.eat(token)? {
            self.application()?;
        }
        self.finish(Kind::Infix(token), start)
    }

    fn application(&mut self) -> Parsed {
        let start = self.start();
        self.unit()?;
        if self.lexer.token != Token::At {
            return Ok(());
        }
        self.tree.reopen_application();
        while self.lexer.eat(Token::At)? {
            self.unit()?;
        }
        self.finish(Kind::Apply, start)
    }

    /// What a negation or a binder reaches over: an operand, or an equation of two.
    fn unit(&mut self) -> Parsed {
        let start = self.start();
        self.operand()?;
        let token @ Token::Connective(Connective::Equals | Connective::Differs) = self.lexer.token else {
            return Ok(());
        };
        self.lexer.advance()?;
        self.operand()?;
        self.finish(Kind::Infix(token), start)
    }

    fn operand(&mut self) -> Parsed {
        let (start, token) = (self.start(), self.lexer.token);
        self.steps = self.steps.wrapping_add(1);
        if self.steps.is_multiple_of(4096) {
            self.lexer.budget.check_memory(self.tree.bytes() + self.symbols.bytes())?;
        }
        let kind = match token {
            Token::Word if self.lexer.text().starts_with('`') => {
                Kind::Word(self.symbols.intern(&atom(&self.lexer.text()[1..])))
            }
            Token::Word => Kind::Word(self.symbols.intern(self.lexer.text())),
            Token::Quoted => Kind::Word(self.symbols.intern(canonical(self.lexer.text()))),
            Token::Defined => Kind::Defined(self.symbols.intern(self.lexer.text())),
            Token::Variable => Kind::Variable(self.symbols.intern(self.lexer.text())),
            Token::Number => Kind::Number(self.symbols.intern(self.lexer.text())),
            Token::Object => Kind::Object(self.symbols.intern(self.lexer.text())),
            Token::Wildcard => Kind::Wildcard,
            Token::Polymorphic(_) => Kind::Operator(token),
            Token::Open => return self.nested(Self::parenthesized),
            Token::OpenList => return self.nested(Self::list),
            Token::Not => return self.nested(Self::negation),
            Token::Lambda | Token::Binder(_) | Token::TypeBinder(_) => return self.nested(Self::binder),
            Token::Other if matches!(self.lexer.text(), "{" | "<") => {
                return Err(self.lexer.error(NON_CLASSICAL));
            }
            _ => return Err(self.lexer.unexpected("a formula, term or type")),
        };
        self.lexer.advance()?;
        self.finish(kind, start)?;
        if self.lexer.token == Token::Open && matches!(kind, Kind::Word(_) | Kind::Defined(_)) {
            self.nested(|parser| parser.separated(Self::expression))?;
            self.lexer.expect(Token::Close, "`,` or `)`")?;
            self.finish(Kind::Apply, start)?;
        }
        Ok(())
    }

    fn parenthesized(&mut self) -> Parsed {
        let start = self.start();
        self.lexer.advance()?;
        if let token @ Token::Connective(_) = self.lexer.token {
            self.lexer.advance()?;
            self.lexer.expect(Token::Close, "`)` after a connective that is used as a term")?;
            return self.finish(Kind::Operator(token), start);
        }
        self.expression()?;
        self.lexer.expect(Token::Close, "`)`")
    }

    fn list(&mut self) -> Parsed {
        let start = self.start();
        self.lexer.advance()?;
        if self.lexer.token == Token::Dot {
            return Err(self.lexer.error(NON_CLASSICAL));
        }
        while self.lexer.token != Token::CloseList {
            if self.tree.mark() > start.0 {
                self.lexer.expect(Token::Comma, "`,` or `]`")?;
            }
            self.expression()?;
        }
        self.lexer.advance()?;
        self.finish(Kind::List, start)
    }

    fn negation(&mut self) -> Parsed {
        let start = self.start();
        self.lexer.advance()?;
        if matches!(self.lexer.token, Token::Close | Token::At) {
            return self.finish(Kind::Operator(Token::Not), start);
        }
        self.unit()?;
        self.finish(Kind::Not, start)
    }

    fn binder(&mut self) -> Parsed {
        let (start, binder) = (self.start(), self.lexer.token);
        self.lexer.advance()?;
        if self.lexer.token != Token::OpenList {
            return Err(self.lexer.unexpected("`[` and variables"));
        }
        self.separated(Self::variable)?;
        self.lexer.expect(Token::CloseList, "`,` or `]`")?;
        self.lexer.expect(Token::Colon, "`:`")?;
        if binder == Token::TypeBinder(planish_hol::Builtin::Forall) { self.formula() } else { self.unit() }?;
        self.finish(Kind::Binder(binder), start)
    }

    fn variable(&mut self) -> Parsed {
        let (start, text) = (self.start(), self.lexer.text());
        self.lexer.expect(Token::Variable, "a variable, which starts with a capital letter")?;
        let kind = Kind::Variable(self.symbols.intern(text));
        self.finish(kind, start)?;
        if self.lexer.eat(Token::Colon)? {
            self.formula()?;
            self.finish(Kind::Infix(Token::Colon), start)?;
        }
        Ok(())
    }

    /// Passes an opening bracket, and one or more items with commas between them.
    fn separated(&mut self, item: impl Fn(&mut Self) -> Parsed) -> Parsed {
        loop {
            self.lexer.advance()?;
            item(self)?;
            if self.lexer.token != Token::Comma {
                return Ok(());
            }
        }
    }

    fn nested(&mut self, rule: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.nesting == MAX_NESTING {
            return Err(self.lexer.error(format!("the formula is nested more than {MAX_NESTING} deep")));
        }
        self.nesting += 1;
        let parsed = deep(|| rule(self));
        self.nesting -= 1;
        parsed
    }

    /// The mark of the tree and the place in the text at which a node begins.
    fn start(&self) -> (usize, usize) {
        (self.tree.mark(), self.lexer.span.start)
    }

    fn finish(&mut self, kind: Kind, (mark, start): (usize, usize)) -> Parsed {
        self.tree.build(kind, mark, start..self.lexer.previous_end);
        Ok(())
    }
}
