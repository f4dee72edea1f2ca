//! Printing in Unicode, such that the text reads back as the same term.

mod layout;
mod names;
mod tree;

use planish_hol::{Error, Fact, Form, Name, Role, Term, Type, TypeSubst, Var};
use planish_typeinf::Unifier;

use self::layout::Printer;
use self::names::Taken;
use self::tree::Tree;
use super::Context;
use super::context::is_class;
use super::notation::META_IMPLIES;
use super::order::Order;
use super::symbols::{is_identifier, is_numeral, is_symbolic, long_identifier};
use super::tables::is_keyword;

/// The name of the variables of an instance that come from wildcards.
const WILDCARD: &str = "uu";

impl Context {
    /// A term as text, annotated where [`parse_term`](Self::parse_term) would otherwise infer another type.
    ///
    /// A free variable with a generated name is `_`, and a type variable with a generated name is left open.
    pub fn term(&self, term: &Term) -> String {
        let mut tree = Tree::new(self);
        let expected = tree.unknown(term.ty());
        let root = tree.add(term, &expected);
        Printer::new(self, &tree.annotated(&[])).text(root, 0)
    }

    /// What a fact states, with its variables free, its premises before `⟹`, and its class constraints hidden.
    pub fn statement(&self, fact: &Fact) -> String {
        let body = self.opened(fact).unwrap_or_else(|_| fact.formula().clone());
        let (mut parts, mut rest) = (Vec::new(), &body);
        while let Form::Implies(premise, conclusion) = rest.form() {
            if fact.role() == Role::Granted || !premise.as_const().is_some_and(is_class) {
                parts.push(premise);
            }
            rest = conclusion;
        }
        parts.push(rest);
        let mut tree = Tree::new(self);
        let roots: Vec<usize> = parts.into_iter().map(|part| tree.add(part, &Type::BOOL)).collect();
        let nodes = tree.annotated(fact.type_vars());
        let mut printer = Printer::new(self, &nodes);
        roots.into_iter().map(|root| printer.text(root, META_IMPLIES + 1)).collect::<Vec<_>>().join(" ⟹ ")
    }

    /// The body of a fact, its variables named apart from each other and from all that a name stands for here.
    fn opened(&self, fact: &Fact) -> Result<Term, Error> {
        let mut taken = Taken::default();
        taken.names.extend(fact.formula().free_vars().iter().map(|var| var.name.to_string()));
        let is_unused = |name: &str| {
            let name = Name::new(name);
            self.scope.constant(&name).is_none() && self.scope.variable(&name).is_none()
        };
        let variables = fact.variables().into_iter().enumerate().map(|(index, var)| match var.name.text() {
            Some(WILDCARD) => Var::new(Name::generated(index as u64), var.ty.clone()),
            _ => Var::new(&*taken.take(self, &var.name, is_unused).name, var.ty.clone()),
        });
        fact.body(&variables.collect::<Vec<_>>())
    }

    /// The text of each of the `terms` for the first variables of `fact`, annotated where the types of these variables
    /// do not settle those of the terms; `None` where there is no term or a bare wildcard.
    pub(crate) fn bindings(&self, fact: &Fact, terms: &[Option<Term>]) -> Vec<Option<String>> {
        let is_wildcard = |term: &Term| term.as_var().is_some_and(|var| var.name.is_generated());
        let terms: Vec<Option<&Term>> = terms.iter().map(|it| it.as_ref().filter(|term| !is_wildcard(term))).collect();
        let variables = fact.variables();
        let meant = types_of_instance(fact.type_vars(), &variables, &terms);
        let mut tree = Tree::new(self);
        let unknowns: Vec<Type> = meant.iter().map(|ty| tree.unknown(ty)).collect();
        let known = TypeSubst::zip(fact.type_vars(), &unknowns);
        let add = |(term, var): (&Option<_>, &&Var)| term.map(|term| tree.add(term, &known.apply(&var.ty)));
        let roots: Vec<Option<usize>> = terms.iter().zip(&variables).map(add).collect();
        let nodes = tree.annotated(&[]);
        let mut printer = Printer::new(self, &nodes);
        roots.iter().map(|root| root.map(|it| printer.text(it, 0))).collect()
    }

    /// What to write after the name of `fact` to instantiate it, such as `[of a _ "b c"]`; empty if nothing is bound.
    pub fn attribute(&self, fact: &Fact, terms: &[Option<Term>]) -> String {
        let texts = self.for_proof_text().bindings(fact, terms);
        let order =
            fact.prenex().and_then(|fact| Order::of(&fact)).map_or_else(|_| (0..texts.len()).collect(), |it| it.all);
        let texts: Vec<Option<&str>> = order.into_iter().map(|position| texts.get(position)?.as_deref()).collect();
        let shown = texts.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        let arguments: Vec<String> = texts[..shown].iter().map(|it| it.map_or("_".into(), quoted)).collect();
        if shown == 0 { String::new() } else { format!("[of {}]", arguments.join(" ")) }
    }
}

/// What each of a fact's type variables is in the instance; a generated variable where the terms leave it open.
fn types_of_instance(type_vars: &[Name], variables: &[&Var], terms: &[Option<&Term>]) -> Vec<Type> {
    let unknowns: Vec<Type> = (0..type_vars.len() as u64).map(|it| Type::var(Name::generated(u64::MAX - it))).collect();
    let (renamed, mut unifier) = (TypeSubst::zip(type_vars, &unknowns), Unifier::default());
    for (var, term) in variables.iter().zip(terms) {
        // A term of the wrong type is still printed, and refused when it is read.
        term.and_then(|term| unifier.unify(term.ty(), &renamed.apply(&var.ty)).ok());
    }
    unknowns.into_iter().map(|ty| unifier.resolve(&ty).unwrap_or(ty)).collect()
}

/// A term as an argument of an attribute.
fn quoted(text: &str) -> String {
    let is_word = (is_identifier(text) && !is_keyword(text) && text != "concl") || is_numeral(text);
    if is_word || matches!(text, "⊤" | "⊥") { text.into() } else { format!("\"{text}\"") }
}

/// The name of a fact as a proof cites it: what is not one token is quoted, as in `"next"(2)` and `"Theory.1"`.
pub(crate) fn quoted_name(name: &str) -> String {
    let (stem, selection) = name.split_at(name.find('(').unwrap_or(name.len()));
    let is_word = matches!(long_identifier(stem), Ok(("", _))) && !is_keyword(stem);
    if is_word || is_numeral(stem) || is_symbolic(stem) { name.into() } else { format!("\"{stem}\"{selection}") }
}
