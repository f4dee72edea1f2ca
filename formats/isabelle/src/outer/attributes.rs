//! `[of …]`, `[where …]` and `[symmetric]`.

use planish_hol::{Fact, NODE_BYTES, Name, Type, TypeSubst};

use super::cursor::{Cursor, Kind, Span};
use crate::inner::Reader;
use crate::messages::unknown;
use crate::{Context, FactRef};
use planish_text::ReadError;

/// A term or type, with what it is for.
struct Argument {
    target: Target,
    value: Span,
}

enum Target {
    Position(usize),
    Variable(String, Span),
}

impl Cursor<'_> {
    /// Reads one attribute, and applies it to each of `facts`.
    pub(super) fn attribute(&mut self, context: &Context, facts: &mut [FactRef]) -> Result<(), ReadError> {
        let span = self.peek().span.clone();
        let arguments = if self.accept("symmetric") {
            None
        } else if self.accept("of") {
            Some(self.positional_arguments())
        } else if self.accept("where") {
            Some(self.separated("and", Self::named_argument)?)
        } else if self.at_text() {
            return Err(self.unsupported("the attribute", &span));
        } else {
            return Err(self.expected("`of`, `where` or `symmetric`"));
        };
        for FactRef { fact, .. } in facts {
            *fact = match &arguments {
                Some(arguments) => self.instantiated(context, fact, arguments, &span)?,
                None => fact.symmetric().map_err(self.refusal(&span))?,
            };
            self.budget.charge(fact.formula().size() * NODE_BYTES)?;
        }
        Ok(())
    }

    /// A word, a quoted text, or a symbol such as `⊤`.
    fn value(&mut self) -> Option<Span> {
        let is_symbol = self.peek().kind == Kind::Keyword && !self.peek().text.is_ascii();
        (self.at_text() || is_symbol).then(|| self.next().content)
    }

    fn positional_arguments(&mut self) -> Vec<Argument> {
        let mut arguments = Vec::new();
        for position in 0.. {
            if !self.accept("_") {
                let Some(value) = self.value() else { break };
                arguments.push(Argument { target: Target::Position(position), value });
            }
        }
        arguments
    }

    fn named_argument(&mut self) -> Result<Argument, ReadError> {
        let (name, span) = self.word("a variable")?;
        self.expect("=")?;
        let value = self.value().ok_or_else(|| self.expected("a term or a type"))?;
        Ok(Argument { target: Target::Variable(name.trim_start_matches('?').into(), span), value })
    }

    fn instantiated(
        &self,
        context: &Context,
        fact: &Fact,
        arguments: &[Argument],
        span: &Span,
    ) -> Result<Fact, ReadError> {
        let (mut reader, refusal) = (Reader::new(self.source, context, self.budget), self.refusal(span));
        let types: TypeSubst = fact.type_vars().iter().map(|name| (name.clone(), reader.inference.unknown())).collect();
        let (variables, mut checked) = (fact.variables(), Vec::new());
        checked.resize_with(variables.len(), || None);
        for Argument { target, value } in arguments {
            let position = match target {
                Target::Position(position) => *position,
                Target::Variable(name, at) => {
                    let names = variables.iter().map(|var| &var.name).chain(fact.type_vars()).filter_map(Name::text);
                    if let Some(unknown) = types.get(&Name::new(name)) {
                        let ty = reader.ty(value)?;
                        reader.inference.unify(unknown, &ty, value).map_err(|error| reader.type_error(error))?;
                        continue;
                    }
                    let position = variables.iter().position(|var| var.name.text() == Some(name));
                    position.ok_or_else(|| self.error(at, unknown("variable", name, names)))?
                }
            };
            let Some(var) = variables.get(position) else {
                return Err(self.error(value, format!("`{}` has only {} variable(s)", fact.name(), variables.len())));
            };
            if checked[position].replace(reader.check(value, &types.apply(&var.ty))?).is_some() {
                return Err(self.error(value, format!("the variable `{}` is instantiated twice", var.name)));
            }
        }
        let terms = checked.iter().map(|it| it.as_ref().map(|it| reader.term(it)).transpose());
        let terms = terms.collect::<Result<Vec<_>, _>>()?;
        let resolved = |(name, ty): &(Name, Type)| Ok((name.clone(), reader.inference.resolve(ty)?));
        let types = types.pairs().iter().map(resolved).collect::<Result<TypeSubst, _>>().map_err(&refusal)?;
        fact.instantiate(&types, &terms).map_err(&refusal)
    }
}
