//! Reads the declarations, types, terms and facts of one request into a library.

use std::fmt::Display;

use planish::hol::{Builtin, Fact, Term, Type, Var};
use planish::{Formula, Library, Options};
use serde::Deserialize;
use serde_json::Value;

use super::rpc::{Named, Refusal};

/// The tags of the logic's constants.
pub(super) const LOGIC: [(&str, Builtin); 14] = [
    ("true", Builtin::True),
    ("false", Builtin::False),
    ("not", Builtin::Not),
    ("and", Builtin::And),
    ("or", Builtin::Or),
    ("implies", Builtin::Implies),
    ("eq", Builtin::Eq),
    ("forall", Builtin::Forall),
    ("exists", Builtin::Exists),
    ("exists_unique", Builtin::ExistsUnique),
    ("select", Builtin::Select),
    ("if", Builtin::If),
    ("the", Builtin::The),
    ("undefined", Builtin::Undefined),
];

const TYPE_FORMS: &str = r#"a number, ["bool"], ["fun", TYPE, TYPE], ["var", NAME] or ["type", NAME, TYPE…]"#;
const TERM_FORMS: &str =
    r#"a number, ["var" | "const" | "logic" | "class", NAME, TYPE], ["app", TERM, TERM…] or ["abs", NAME, TYPE, TERM]"#;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "an object")]
pub(super) struct Declare {
    types: Vec<TypeDeclaration>,
    constants: Vec<ConstantDeclaration>,
    theory: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with a name and an arity")]
struct TypeDeclaration {
    name: String,
    arity: usize,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with a name and a type")]
struct ConstantDeclaration {
    name: String,
    #[serde(rename = "type")]
    ty: Value,
}

/// What is wrong with a tree.
#[derive(Debug, thiserror::Error)]
enum Flaw {
    #[error(transparent)]
    Refused(#[from] planish::Error),
    #[error("{0}")]
    Other(String),
}

/// A library with the tables of one request.
pub(super) struct Scope<'a> {
    pub library: Library,
    types: Vec<Type>,
    terms: Vec<Term>,
    /// Whether to give up. An abstraction copies its body, which a table can make far larger than the message.
    is_over: &'a dyn Fn() -> bool,
}

impl<'a> Scope<'a> {
    pub(super) fn new(library: Library, is_over: &'a dyn Fn() -> bool) -> Self {
        Self { library, types: Vec::new(), terms: Vec::new(), is_over }
    }

    /// Reads the declarations and the tables, each as soon as all that it may refer to is there.
    pub(super) fn read(
        &mut self,
        declare: &Declare,
        types: &[Value],
        terms: &[Value],
        options: &Options,
    ) -> Result<(), Refusal> {
        for (index, TypeDeclaration { name, arity }) in declare.types.iter().enumerate() {
            self.library.declare_type(name, *arity).map_err(at(format_args!("declare.types[{index}]")))?;
        }
        for (index, tree) in types.iter().enumerate() {
            self.types.push(self.ty(tree).map_err(at(format_args!("type_table[{index}]")))?);
        }
        for (index, ConstantDeclaration { name, ty }) in declare.constants.iter().enumerate() {
            let ty = ty.as_str().map_or_else(|| self.ty(ty), |text| Ok(self.library.parse_type(text)?));
            let declared = ty.and_then(|ty| Ok(self.library.declare_constant(name, &ty)?));
            declared.map_err(at(format_args!("declare.constants[{index}]")))?;
        }
        if let Some(commands) = &declare.theory {
            self.library.declare_theory(commands, options).map_err(at("declare.theory"))?;
        }
        for (index, tree) in terms.iter().enumerate() {
            self.terms.push(self.term(tree).map_err(at(format_args!("term_table[{index}]")))?);
        }
        Ok(())
    }

    /// Adds the fact at this position of `facts` to the library.
    pub(super) fn add_fact(&mut self, index: usize, Named { name, formula }: &Named) -> Result<Fact, Refusal> {
        let place = format!("facts[{index}].formula");
        let formula = self.formula(&place, formula)?;
        self.library.add_fact(name, formula).map_err(at(place))
    }

    pub(super) fn formula<'v>(&self, place: &str, formula: &'v Value) -> Result<Formula<'v>, Refusal> {
        self.poll().map_err(at(place))?;
        if let Value::String(text) = formula {
            return Ok(Formula::Text(text));
        }
        let term = self.term(formula).map_err(at(place))?;
        if term.ty() != Type::bool() {
            let found = self.library.show_type(&term.ty());
            return Err(Refusal::at(place, format!("expected a formula, found a term of type {found}")));
        }
        Ok(Formula::Term(term))
    }

    fn ty(&self, tree: &Value) -> Result<Type, Flaw> {
        Ok(match (tree, tagged(tree)) {
            (Value::Number(index), _) => entry(&self.types, "type_table", index)?,
            (_, Some(("bool", []))) => Type::bool(),
            (_, Some(("fun", [domain, range]))) => Type::fun(&self.ty(domain)?, &self.ty(range)?),
            (_, Some(("var", [Value::String(name)]))) => Type::var(name),
            (_, Some(("type", [Value::String(name), arguments @ ..]))) => {
                self.library.ty(name, &arguments.iter().map(|tree| self.ty(tree)).collect::<Result<Vec<_>, _>>()?)?
            }
            _ => return Err(malformed("type", TYPE_FORMS, tree)),
        })
    }

    fn term(&self, tree: &Value) -> Result<Term, Flaw> {
        let unknown = |kind: &str, name: &str| Flaw::Other(format!("unknown {kind} `{name}`"));
        Ok(match (tree, tagged(tree)) {
            (Value::Number(index), _) => entry(&self.terms, "term_table", index)?,
            (_, Some(("var", [Value::String(name), ty]))) => Var::new(name, &self.ty(ty)?).term(),
            (_, Some(("const", [Value::String(name), ty]))) => {
                self.library.constant(name).ok_or_else(|| unknown("constant", name))?.at(&self.ty(ty)?)?
            }
            (_, Some(("logic", [Value::String(tag), ty]))) => {
                let (_, builtin) = LOGIC.iter().find(|(known, _)| known == tag).ok_or_else(|| unknown("tag", tag))?;
                builtin.at(&self.ty(ty)?)?
            }
            (_, Some(("class", [Value::String(name), ty]))) => {
                self.library.class(name).ok_or_else(|| unknown("class", name))?.member(&self.ty(ty)?)?
            }
            (_, Some(("app", [function, arguments @ ..]))) if !arguments.is_empty() => {
                let apply = |function: Term, argument| Ok::<_, Flaw>(function.apply(&self.term(argument)?)?);
                arguments.iter().try_fold(self.term(function)?, apply)?
            }
            (_, Some(("abs", [Value::String(name), ty, body]))) => {
                let (var, body) = (Var::new(name, &self.ty(ty)?), self.term(body)?);
                self.poll()?;
                Term::lambda(&var, &body)?
            }
            _ => return Err(malformed("term", TERM_FORMS, tree)),
        })
    }

    fn poll(&self) -> Result<(), Flaw> {
        if (self.is_over)() { Err(Flaw::Other("the request has ended".into())) } else { Ok(()) }
    }
}

fn tagged(tree: &Value) -> Option<(&str, &[Value])> {
    let (tag, parts) = tree.as_array()?.split_first()?;
    Some((tag.as_str()?, parts))
}

fn entry<T: Clone>(table: &[T], name: &str, index: &serde_json::Number) -> Result<T, Flaw> {
    let found = index.as_u64().and_then(|index| table.get(usize::try_from(index).ok()?));
    found.cloned().ok_or_else(|| Flaw::Other(format!("`{name}` has no entry {index} before this place")))
}

fn malformed(kind: &str, forms: &str, tree: &Value) -> Flaw {
    let found: String = tree.to_string().chars().take(60).collect();
    Flaw::Other(format!("a {kind} must be {forms}; found {found}"))
}

fn at<E: Into<Flaw>>(place: impl Display) -> impl FnOnce(E) -> Refusal {
    move |flaw| match flaw.into() {
        Flaw::Refused(error) => Refusal::of_error(place, &error),
        Flaw::Other(message) => Refusal::at(place, message),
    }
}
