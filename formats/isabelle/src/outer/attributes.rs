//! `[of … concl: …]`, `[where …]` and `[symmetric]`.

use planish_core::Citation;
use planish_hol::{Fact, NODE_BYTES, Name, Type, TypeSubst};

use super::cursor::{Cursor, Kind, Span};
use crate::Context;
use crate::inner::Reader;
use crate::messages::unknown;
use crate::order::Order;
use planish_text::ReadError;

/// What a term or type is for, and where it is written.
type Argument = (Target, Span);

enum Target {
    Position(usize),
    /// A position among the variables of the conclusion.
    Conclusion(usize),
    Variable(String, Span),
}

impl Cursor<'_> {
    /// Reads one attribute, and applies it to each of `facts`.
    pub(super) fn attribute(&mut self, context: &Context, facts: &mut [Citation]) -> Result<(), ReadError> {
        let span = self.peek().span.clone();
        let arguments = if self.accept("symmetric") {
            None
        } else if self.accept("of") {
            let mut arguments = self.positional_arguments(Target::Position);
            if self.accept("concl") {
                self.expect(":")?;
                arguments.extend(self.positional_arguments(Target::Conclusion));
            }
            Some(arguments)
        } else if self.accept("where") {
            Some(self.separated("and", Self::named_argument)?)
        } else if self.at_text() {
            return Err(self.unsupported("the attribute", &span));
        } else {
            return Err(self.expected("`of`, `where` or `symmetric`"));
        };
        for Citation { fact, .. } in facts {
            let stored = fact.prenex().map_err(self.refusal(&span))?;
            *fact = match &arguments {
                Some(arguments) => self.instantiated(context, &stored, arguments, &span)?,
                None => stored.symmetric().map_err(self.refusal(&span))?,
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

    fn positional_arguments(&mut self, target: fn(usize) -> Target) -> Vec<Argument> {
        let mut arguments = Vec::new();
        for position in 0.. {
            if self.at("concl") && self.ahead(1).text == ":" {
                break;
            } else if !self.accept("_") {
                let Some(value) = self.value() else { break };
                arguments.push((target(position), value));
            }
        }
        arguments
    }

    fn named_argument(&mut self) -> Result<Argument, ReadError> {
        let (name, span) = self.word("a variable")?;
        self.expect("=")?;
        let value = self.value().ok_or_else(|| self.expected("a term or a type"))?;
        // Isabelle writes the variable `x1` as `?x1.0`, since `?x1` is `x` with the index 1.
        let name = name.strip_suffix(".0").unwrap_or(&name).trim_start_matches('?');
        Ok((Target::Variable(name.into(), span), value))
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
        let order = Order::of(fact).map_err(&refusal)?;
        let written = |own: &Name| fact.meta().map_or(own, |meta| meta.type_name(own)).to_string();
        for (target, value) in arguments {
            let counted = |positions: &[usize], index: usize, place: &str| {
                let message = || format!("`{}` has only {} variable(s){place}", fact.name(), positions.len());
                positions.get(index).copied().ok_or_else(|| self.error(value, message()))
            };
            let position = match target {
                Target::Position(index) => counted(&order.all, *index, "")?,
                Target::Conclusion(index) => counted(&order.conclusion, *index, " in its conclusion")?,
                Target::Variable(name, at) => {
                    if let Some((_, unknown)) = types.pairs().iter().find(|(own, _)| written(own) == *name) {
                        let ty = reader.ty(value)?;
                        reader.inference.unify(unknown, &ty, value).map_err(|error| reader.type_error(error))?;
                        continue;
                    }
                    let term_names = variables.iter().map(|var| var.name.to_string());
                    let names: Vec<String> = term_names.chain(fact.type_vars().iter().map(written)).collect();
                    if names.iter().filter(|known| *known == name).count() > 1 {
                        return Err(self.error(at, format!("several variables are called `{name}`; use `of`")));
                    }
                    let position = names[..variables.len()].iter().position(|known| known == name);
                    position
                        .ok_or_else(|| self.error(at, unknown("variable", name, names.iter().map(String::as_str))))?
                }
            };
            let var = variables[position];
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
