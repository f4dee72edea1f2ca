//! The wording of errors that several readers share.

use planish_typeinf::{Fault, MAX_TYPE_VARS, TypeError};

use crate::Context;
use crate::stream::Span;
use crate::unread::{ANY, Space, depends};
use planish_text::{ReadError, Source};

/// How many characters of the user's text a message quotes.
const QUOTED: usize = 40;

/// The text at `span` between backticks, cut if it is long.
pub(crate) fn quote(source: &Source, span: &Span) -> String {
    let text = source.text.get(span.clone()).unwrap_or_default();
    let shown: String = text.chars().take(QUOTED).take_while(|c| !matches!(c, '\n' | '\r')).collect();
    format!("`{shown}{}`", if shown.len() < text.len() { "…" } else { "" })
}

/// That `what`, which stands at `span`, may be valid Isabelle but is not read.
pub(crate) fn unsupported(source: &Source, span: &Span, what: &str) -> ReadError {
    source.error(span.clone(), format!("{what} is outside the supported subset of Isabelle")).unsupported()
}

/// A type error in the user's notation.
pub(crate) fn type_error(source: &Source, context: &Context, TypeError { span, fault }: TypeError) -> ReadError {
    let term = quote(source, &span);
    let message = match fault {
        Fault::Clash { expected, found } => {
            format!("type clash: {term} has type {}, but {} is expected", context.ty(&found), context.ty(&expected))
        }
        Fault::NotAFunction(ty) => format!("{term} has type {} and cannot take an argument", context.ty(&ty)),
        Fault::NoInstance(ty, class) => {
            let class = class.name().to_string();
            let class = class.strip_suffix("_class").unwrap_or(&class);
            let message = format!("{term} needs the type {} to be of class {class}", context.ty(&ty));
            let Some(cause) = context.cause(Space::Class, ANY) else { return source.error(span, message) };
            return source.error(span, format!("{message}, and {cause} is not read")).unsupported();
        }
        Fault::Hidden(name) => {
            return depends(source, &span, context.cause(Space::Constant, &name.to_string()).unwrap_or_default());
        }
        Fault::TooManyTypeVars => format!("a formula has at most {MAX_TYPE_VARS} type variables"),
        Fault::Other(error) => return source.refusal(span, error),
    };
    source.error(span, message)
}

/// That `name` is no known `kind` of thing, with the nearest of the `known` names if one is near.
pub(crate) fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    format!("unknown {kind} `{name}`{}", planish_text::did_you_mean(name, known))
}
