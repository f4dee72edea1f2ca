//! Connectives and binders.

use planish_hol::{Builtin, Error, Term, Type};

use super::{Elaborator, Polarity};
use crate::distinct::chain;
use crate::lexer::{Connective, Token};
use crate::tree::{Kind, Node};
use planish_text::ReadError;

impl Elaborator<'_> {
    pub(super) fn infix(
        &mut self,
        node: Node,
        token: Token,
        operands: &[Node],
        polarity: Polarity,
    ) -> Result<Term, ReadError> {
        match (token, operands) {
            (Token::Connective(Connective::And), _) => self.junction(node, Builtin::And, operands, polarity),
            (Token::Connective(Connective::Or), _) => self.junction(node, Builtin::Or, operands, polarity),
            (Token::Connective(connective), &[left, right]) => self.binary(node, connective, left, right, polarity),
            (Token::Identical, &[left, right]) => self.binary(node, Connective::Equals, left, right, polarity),
            (Token::Sequent, [left, right]) => {
                let (left, right) = (self.tree.items(left, Kind::List), self.tree.items(right, Kind::List));
                let left = self.junction(node, Builtin::And, left, polarity.flipped())?;
                let right = self.junction(node, Builtin::Or, right, polarity)?;
                self.built(node, Term::implies(left, right))
            }
            (Token::Colon, _) => Err(self.complain(node, "is a declaration, which needs the role `type`")),
            (Token::Assign, _) => Err(self.complain(node, "is a definition outside `$let`")),
            _ => Err(self.complain(node, "is a type, but a term is expected here")),
        }
    }

    fn junction(
        &mut self,
        node: Node,
        builtin: Builtin,
        operands: &[Node],
        polarity: Polarity,
    ) -> Result<Term, ReadError> {
        let mark = self.state.terms.len();
        for &operand in operands {
            let operand = self.formula(operand, polarity)?;
            self.state.terms.push(operand);
        }
        let joined = chain(builtin, &self.state.terms[mark..]);
        self.state.terms.truncate(mark);
        self.built(node, joined)
    }

    fn binary(
        &mut self,
        node: Node,
        connective: Connective,
        left: Node,
        right: Node,
        polarity: Polarity,
    ) -> Result<Term, ReadError> {
        let mut formulas =
            |first, second| Ok::<_, ReadError>((self.formula(left, first)?, self.formula(right, second)?));
        let (left, right) = match connective {
            Connective::And | Connective::Or => formulas(polarity, polarity)?,
            Connective::Implies => formulas(polarity.flipped(), polarity)?,
            Connective::ImpliedBy => formulas(polarity, polarity.flipped())?,
            Connective::Nand | Connective::Nor => formulas(polarity.flipped(), polarity.flipped())?,
            Connective::Iff | Connective::Xor => formulas(Polarity::Neither, Polarity::Neither)?,
            Connective::Equals | Connective::Differs => self.same_type(left, right, None)?,
        };
        let connected = self.connect(connective, left, right);
        self.built(node, connected)
    }

    /// Two terms of one type, which the second decides if the first leaves it open.
    pub(super) fn same_type(
        &mut self,
        left: Node,
        right: Node,
        hint: Option<&Type>,
    ) -> Result<(Term, Term), ReadError> {
        if hint.is_none() && self.needs_hint(left) {
            let right = self.term(right, hint)?;
            return Ok((self.check(left, right.ty())?, right));
        }
        let left = self.term(left, hint)?;
        let right = self.check(right, left.ty())?;
        Ok((left, right))
    }

    pub(super) fn connect(&mut self, connective: Connective, left: Term, right: Term) -> Result<Term, Error> {
        match connective {
            Connective::And => Term::and(left, right),
            Connective::Or => Term::or(left, right),
            Connective::Implies => Term::implies(left, right),
            Connective::ImpliedBy => Term::implies(right, left),
            Connective::Iff | Connective::Equals => {
                self.state.symbols.builtin(Builtin::Eq, left.ty())?.apply([left, right])
            }
            Connective::Xor | Connective::Differs => self.connect(Connective::Equals, left, right)?.negated(),
            Connective::Nand => Term::and(left, right)?.negated(),
            Connective::Nor => Term::or(left, right)?.negated(),
        }
    }

    /// `builtin` is the constant that stands before each abstraction; `^` has none.
    pub(super) fn binder(
        &mut self,
        node: Node,
        builtin: Option<Builtin>,
        mut hint: Option<&Type>,
        polarity: Polarity,
    ) -> Result<Term, ReadError> {
        let (parts, scope) = (self.tree.parts(node), self.scope());
        let (variables, body) = (&parts[..parts.len() - 1], parts[parts.len() - 1]);
        if matches!(builtin, Some(Builtin::Select | Builtin::The)) && variables.len() > 1 {
            return Err(self.error(node, "choice and description bind one variable"));
        }
        self.state.uses_description |= builtin == Some(Builtin::The);
        let universal = matches!(
            (builtin, polarity),
            (Some(Builtin::Forall), Polarity::Positive) | (Some(Builtin::Exists), Polarity::Negative)
        );
        for &variable in variables {
            self.step()?;
            if self.binds_type(variable) {
                if !universal {
                    let complaint = "is a type variable that cannot be moved to a `!` at the front of the formula";
                    return Err(self.complain(variable, complaint));
                }
                self.enter_type(variable)?;
                continue;
            }
            let (word, ty) = self.variable(variable)?;
            let ty = match ty {
                Some(ty) => self.ty(ty)?,
                None => self.state.symbols.individual.clone(),
            };
            self.enter(word, ty);
            hint = hint.and_then(Type::as_fun).map(|(_, range)| range);
        }
        let body = match builtin {
            Some(_) => self.formula(body, if universal { polarity } else { Polarity::Neither })?,
            None => self.term(body, hint)?,
        };
        self.leave(node, scope, builtin, body)
    }
}
