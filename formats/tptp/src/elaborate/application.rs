//! Variables, constants and operators, with their arguments.

use lasso::Spur;
use planish_hol::{Builtin, Name, Term, Type, Var};

use super::Elaborator;
use crate::Dialect;
use crate::lexer::{Connective, Token};
use crate::symbols::Local;
use crate::tree::{Kind, Node};
use planish_text::ReadError;

/// A head, its arguments, and the type that their place suggests.
#[derive(Clone, Copy)]
pub(super) struct Call<'a> {
    pub head: Node,
    pub arguments: &'a [Node],
    pub hint: Option<&'a Type>,
}

impl Call<'_> {
    /// This call without its first `count` arguments.
    pub(super) fn after(self, count: usize) -> Self {
        Self { arguments: &self.arguments[count..], ..self }
    }
}

impl Elaborator<'_> {
    pub(super) fn application(&mut self, node: Node, hint: Option<&Type>) -> Result<Term, ReadError> {
        let (head, arguments) = self.tree.spine(node);
        let call = Call { head, arguments, hint };
        let function = match self.tree.kind(head) {
            kind @ (Kind::Word(word) | Kind::Variable(word)) => match &self.state.symbols[word].local {
                Some(Local::Bound(level, ty)) => {
                    let bound = self.state.symbols.bound(self.state.binders.len() - 1 - level, ty.clone());
                    self.built(head, bound)?
                }
                Some(Local::Free(term)) => term.clone(),
                Some(Local::Type(_)) => return Err(self.complain(head, "is a type, but a term is expected here")),
                None if kind == Kind::Word(word) => return self.constant(word, call),
                None => return self.free_variable(word, call),
            },
            Kind::Defined(word) => return self.defined(word, call),
            Kind::Operator(token) => return self.operator(token, call),
            Kind::Number(word) => self.numeral(head, word, hint)?,
            Kind::Object(word) => {
                let object = self.state.symbols.value(word, "$i", self.state.symbols.text(word).into(), "object");
                self.built(head, object)?
            }
            Kind::Wildcard if self.printed.is_some() => {
                let name = self.wildcards.name();
                return self.unknown(name, call);
            }
            Kind::Wildcard => return Err(self.complain(head, "is not a term: a variable starts with a capital letter")),
            _ => self.term(head, None)?,
        };
        self.apply(function, call)
    }

    pub(super) fn apply(&mut self, mut function: Term, call: Call) -> Result<Term, ReadError> {
        for &node in call.arguments {
            let Some((domain, _)) = function.ty().as_fun() else {
                return Err(self.error(node, format!("`{}` is given too many arguments", self.quote(call.head))));
            };
            let argument = self.check(node, domain)?;
            function = self.built(node, Term::app(function, argument))?;
        }
        Ok(function)
    }

    fn constant(&mut self, word: Spur, call: Call) -> Result<Term, ReadError> {
        let Some(index) = self.state.symbols[word].resolve(call.arguments.len(), call.hint) else {
            return match self.is_undefined(word) {
                true => self.undefined(call),
                false => self.undeclared(word, call).and_then(|function| self.apply(function, call)),
            };
        };
        let count = self.state.symbols[word].declared[index].constant.params().len();
        let Some(types) = call.arguments.get(..count) else {
            return Err(self.complain(call.head, &format!("needs {count} type argument(s)")));
        };
        let mark = self.push_types(types)?;
        let instance = self.state.symbols[word].declared[index].instance(&self.state.types[mark..], self.budget);
        self.state.types.truncate(mark);
        self.apply(self.built(call.head, instance)?, call.after(count))
    }

    /// A function or predicate on individuals. One name may serve for both, and at several arities.
    fn undeclared(&mut self, word: Spur, call: Call) -> Result<Term, ReadError> {
        let (symbols, predicate) = (&self.state.symbols, call.hint.is_some_and(Type::is_bool));
        let wanted = call.hint.unwrap_or(&symbols.individual);
        let result = |term: &Term| call.arguments.iter().try_fold(term.ty(), |ty, _| Some(ty.as_fun()?.1)).cloned();
        let known = &symbols[word].overloads;
        if let Some(term) = known.iter().find(|term| result(term).as_ref() == Some(wanted)) {
            return Ok(term.clone());
        }
        let may_declare = self.printed.is_none() && self.dialect != Dialect::Higher;
        if !may_declare || self.dialect != Dialect::Untyped && call.hint.is_none() {
            let atom = known.iter().find(|term| result(term).is_some_and(|ty| ty.is_bool()));
            if let Some(term) = atom.or(known.first().filter(|_| !may_declare)) {
                return Ok(term.clone());
            }
        }
        if !symbols[word].constructors.is_empty() && !may_declare {
            return Err(self.complain(call.head, "is a type, but a term is expected here"));
        }
        if !may_declare || !predicate && *wanted != symbols.individual {
            let declared = symbols.words().filter(|(_, entry)| !entry.declared.is_empty()).map(|(text, _)| text);
            let hint = planish_text::did_you_mean(symbols.text(word), declared);
            return Err(self.complain(call.head, &format!("is not declared{hint}")));
        }
        if call.arguments.len() > planish_hol::MAX_DEPTH {
            return self.built(call.head, Err(planish_hol::Error::TooLarge));
        }
        let (individual, result) = (symbols.individual.clone(), wanted.clone());
        let ty = call.arguments.iter().fold(result, |ty, _| self.state.symbols.function(individual.clone(), ty));
        let term = self.state.symbols.overload(word, ty);
        self.warn_of_system_symbol(call.head);
        self.built(call.head, term)
    }

    fn free_variable(&mut self, word: Spur, call: Call) -> Result<Term, ReadError> {
        let term = if self.printed.is_some() {
            self.unknown(self.name(word), call)?
        } else if self.dialect == Dialect::Untyped {
            let var = Var::new(self.name(word), self.state.symbols.individual.clone());
            self.free.push((word, var.clone()));
            self.apply(var.term(), call)?
        } else {
            return Err(self.complain(call.head, "is not bound by a quantifier"));
        };
        self.state.symbols[word].local = Some(Local::Free(term.head().clone()));
        Ok(term)
    }

    /// A free variable of a printed term, with the type that its place and its arguments give it.
    fn unknown(&mut self, name: Name, call: Call) -> Result<Term, ReadError> {
        let result = self.determined(call)?;
        let arguments = call.arguments.iter().map(|&node| self.term(node, None)).collect::<Result<Vec<_>, _>>()?;
        let ty = Type::curried(arguments.iter().map(|term| term.ty().clone()), result);
        self.built(call.head, Var::new(name, ty).term().apply(arguments))
    }

    fn is_undefined(&self, word: Spur) -> bool {
        matches!(&self.printed, Some(undefined) if undefined == self.state.symbols.text(word))
    }

    fn undefined(&mut self, call: Call) -> Result<Term, ReadError> {
        let (ty, call) = match call.arguments.first() {
            Some(&ty) => (self.ty(ty)?, call.after(1)),
            None => (self.determined(call)?, call),
        };
        let function = self.built(call.head, Builtin::Undefined.at(&ty))?;
        self.apply(function, call)
    }

    fn determined(&self, call: Call) -> Result<Type, ReadError> {
        let default = (self.dialect == Dialect::Untyped).then_some(&self.state.symbols.individual);
        call.hint.or(default).cloned().ok_or_else(|| self.undetermined(call))
    }

    fn undetermined(&self, call: Call) -> ReadError {
        self.complain(call.head, "has a type that its place does not determine")
    }

    /// Whether only its place can tell the type of `node`.
    pub(super) fn needs_hint(&self, node: Node) -> bool {
        let (head, arguments) = self.tree.spine(node);
        match self.tree.kind(head) {
            Kind::Wildcard => true,
            Kind::Variable(word) => self.printed.is_some() && self.state.symbols[word].local.is_none(),
            Kind::Word(word) => arguments.is_empty() && self.is_undefined(word),
            Kind::Operator(_) => arguments.is_empty(),
            _ => false,
        }
    }

    fn operator(&mut self, token: Token, call: Call) -> Result<Term, ReadError> {
        self.state.uses_description |= token == Token::Polymorphic(Builtin::The);
        let function = match (token, call.arguments) {
            (Token::Polymorphic(builtin), &[ty, ..]) if self.is_type(ty) => {
                let function = builtin.at(&self.ty(ty)?);
                return self.apply(self.built(call.head, function)?, call.after(1));
            }
            (Token::Polymorphic(Builtin::Eq) | Token::Connective(Connective::Equals), _) => {
                return self.overloaded(call, |this, ty| this.built(call.head, Builtin::Eq.at(ty)));
            }
            (Token::Polymorphic(builtin), _) => {
                return self.overloaded(call, |this, ty| match ty.as_fun() {
                    Some((domain, range)) if range.is_bool() => this.built(call.head, builtin.at(domain)),
                    _ => Err(this.complain(call.head, "takes a predicate")),
                });
            }
            (Token::Connective(Connective::Differs), _) => {
                return self.overloaded(call, |this, ty| this.section(call.head, Connective::Differs, ty));
            }
            (Token::Connective(Connective::And), _) => Builtin::And.term(),
            (Token::Connective(Connective::Or), _) => Builtin::Or.term(),
            (Token::Connective(Connective::Implies), _) => Builtin::Implies.term(),
            (Token::Connective(Connective::Iff), _) => Builtin::Eq.term(),
            (Token::Connective(connective), _) => Ok(self.section(call.head, connective, &Type::BOOL)?),
            _ => Builtin::Not.term(),
        };
        self.apply(self.built(call.head, function)?, call)
    }

    /// `λx y. x ∘ y`, for a connective that is no constant of the logic.
    fn section(&mut self, node: Node, connective: Connective, ty: &Type) -> Result<Term, ReadError> {
        let [x, y] = ["X", "Y"].map(|name| Var::new(name, ty.clone()));
        let body = self.connect(connective, x.term(), y.term());
        self.built(node, body.and_then(|body| body.abstracted_over(&[x, y])))
    }

    /// Applies the function that `choose` finds for the type of the first argument.
    pub(super) fn overloaded(
        &mut self,
        call: Call,
        choose: impl FnOnce(&mut Self, &Type) -> Result<Term, ReadError>,
    ) -> Result<Term, ReadError> {
        let arguments = match *call.arguments {
            [] => {
                let (domain, _) = call.hint.and_then(Type::as_fun).ok_or_else(|| self.undetermined(call))?;
                return choose(self, domain);
            }
            [first, second, ..] if self.needs_hint(first) => {
                <[Term; 2]>::from(self.same_type(first, second, None)?).to_vec()
            }
            [first, ..] => vec![self.term(first, None)?],
        };
        let (function, rest) = (choose(self, arguments[0].ty())?, call.after(arguments.len()));
        self.apply(self.built(call.head, function.apply(arguments))?, rest)
    }
}
