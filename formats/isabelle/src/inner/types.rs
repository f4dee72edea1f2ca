//! The grammar of types and sorts.

use planish_hol::{Error, MAX_TYPE_SIZE, NODE_BYTES, Name, Type, TypeSubst};
use planish_typeinf::Class;

use super::{Kind, Parser, Span};
use crate::context::TypeName;
use crate::messages::{unknown, unsupported};
use crate::prelude::{PRODUCT, SUM};
use crate::tables::CLASSES;
use crate::unread::{Space, depends};
use planish_text::{ReadError, Source};

/// How many types a mistyped name is compared with.
const MAX_SUGGESTED: usize = 1000;

impl Parser<'_, '_> {
    pub(super) fn ty(&mut self) -> Result<Type, ReadError> {
        self.nested(|parser| {
            let domains = if parser.accept("[") {
                let domains = parser.separated(",", Self::ty)?;
                parser.expect("]")?;
                parser.expect("⇒")?;
                domains
            } else {
                let ty = parser.sum()?;
                if !parser.accept("⇒") {
                    return Ok(ty);
                }
                vec![ty]
            };
            Ok(Type::curried(domains, parser.ty()?))
        })
    }

    fn sum(&mut self) -> Result<Type, ReadError> {
        let left = self.product()?;
        if self.state.context.has_main() && self.accept("+") {
            return Ok(Type::app(SUM, [left, self.nested(Self::sum)?]));
        }
        Ok(left)
    }

    fn product(&mut self) -> Result<Type, ReadError> {
        let left = self.applied_type()?;
        let has_pairs = self.state.context.library.signature.type_arity(&PRODUCT.into()) == Some(2);
        if has_pairs && (self.accept("×") || self.accept("*")) {
            return Ok(Type::app(PRODUCT, [left, self.nested(Self::product)?]));
        }
        Ok(left)
    }

    /// Arguments, followed by any number of constructors.
    fn applied_type(&mut self) -> Result<Type, ReadError> {
        let kind = self.peek().kind;
        let mut arguments = match kind {
            Kind::Name => Vec::new(),
            Kind::TypeVar => vec![self.type_var()?],
            _ if self.accept("_") => vec![self.state.inference.unknown()],
            _ if self.accept("(") => self.separated(",", Self::ty).and_then(|all| self.expect(")").map(|()| all))?,
            _ => return Err(self.expected("a type")),
        };
        while self.peek().kind == Kind::Name {
            arguments = vec![self.constructor(&arguments)?];
        }
        <[Type; 1]>::try_from(arguments).map(|[ty]| ty).map_err(|_| self.expected("a type constructor"))
    }

    fn constructor(&mut self, arguments: &[Type]) -> Result<Type, ReadError> {
        let token = self.next();
        let meaning = self.state.context.type_at(token.text, self.source, &token.span)?;
        let (expected, found) = (meaning.params.len(), arguments.len());
        if expected != found {
            let message = format!("the type `{}` takes {expected} argument(s), but has {found}", token.text);
            return Err(self.error(&token.span, message));
        }
        self.budget.charge(NODE_BYTES * if arguments.is_empty() { 0 } else { meaning.ty.size() })?;
        let ty = TypeSubst::zip(&meaning.params, arguments).apply(&meaning.ty);
        if ty.size() > MAX_TYPE_SIZE { Err(self.refusal(&token.span)(Error::TooLarge)) } else { Ok(ty) }
    }

    fn type_var(&mut self) -> Result<Type, ReadError> {
        let token = self.next();
        let classes = if self.accept("::") { self.sort()? } else { Vec::new() };
        let span = self.since(token.span.start);
        let written = Name::new(token.text.trim_start_matches('?'));
        let own =
            self.state.context.scope.type_names.iter().find(|(_, name)| **name == written).map(|(own, _)| own.clone());
        Ok(self.state.inference.type_var(own.unwrap_or(written), classes, span))
    }

    fn sort(&mut self) -> Result<Vec<Class>, ReadError> {
        if !self.accept("{") {
            return Ok(self.class("")?.into_iter().collect());
        }
        let classes = if self.at("}") { Vec::new() } else { self.separated(",", |parser| parser.class(""))? };
        self.expect("}")?;
        Ok(classes.into_iter().flatten().collect())
    }

    /// A class whose name is written with `suffix`; `None` for `type`, the class of all types.
    pub(super) fn class(&mut self, suffix: &str) -> Result<Option<Class>, ReadError> {
        if self.peek().kind != Kind::Name {
            return Err(self.expected("a class"));
        }
        let token = self.next();
        let name = token.text.strip_suffix(suffix).unwrap_or(token.text);
        self.state.context.class(name, self.source, &token.span)
    }
}

impl crate::Context {
    /// The class whose `name` is written at `span`; `None` for `type`.
    pub(crate) fn class(&self, name: &str, source: &Source, span: &Span) -> Result<Option<Class>, ReadError> {
        match (self.classes.get(&Name::new(name)), self.cause(Space::Class, name)) {
            (Some(class), _) => Ok(Some(class.clone())),
            (_, Some(cause)) => Err(depends(source, span, cause)),
            _ if name == "type" => Ok(None),
            _ if self.has_main() && CLASSES.find(name).is_some() => {
                Err(unsupported(source, span, &format!("the class `{name}` of Main")))
            }
            _ => Err(source.error(span.clone(), unknown("class", name, self.classes.keys().filter_map(Name::text)))),
        }
    }

    /// The type constructor or synonym whose `name` is written at `span`.
    pub(crate) fn type_at(&self, name: &str, source: &Source, span: &Span) -> Result<&TypeName, ReadError> {
        let known = || self.types.keys().filter_map(Name::text).take(MAX_SUGGESTED);
        self.type_named(name).ok_or_else(|| match self.cause(Space::Type, name) {
            Some(cause) => depends(source, span, cause),
            None => source.error(span.clone(), unknown("type", name, known())),
        })
    }
}
