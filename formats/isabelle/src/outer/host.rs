//! Declarations and statements that a program makes directly, with no theory around them.

use planish_budget::Budget;
use planish_core::{Citation, Space};
use planish_hol::{Constant, Error, Fact, Name, Role, Term, Type, TypeKind};
use planish_typeinf::{Class, Instance, Scope};

use super::calls::references;
use super::classes::granted;
use super::formulas::{Open, constrained, membership};
use crate::Context;
use crate::context::{Declaration, TypeName, is_class};
use crate::inner::{Checked, Reader};
use crate::messages;
use crate::notation::Head;
use crate::prelude::{LOGIC, numeral};
use crate::symbols::is_numeral;
use crate::tables;
use planish_text::{ReadError, Source};

impl Context {
    /// [`main`](Self::main) cut down to the logic, so that every other name is free.
    pub fn logic() -> Self {
        let mut context = Self::main();
        (context.library.signature, context.library.prelude, context.scope) =
            (Default::default(), None, Scope::default());
        let is_logical = |meaning: &TypeName| meaning.ty.is_bool() || meaning.ty.as_fun().is_some();
        context.types = context.types.into_iter().filter(|(_, meaning)| is_logical(meaning)).collect();
        let is_builtin = |head: &Head| matches!(head, Head::Constant(constant) if constant.builtin().is_some());
        context.operators = context.operators.iter().filter(|operator| is_builtin(&operator.head)).cloned().collect();
        for (name, constant) in LOGIC.iter().filter_map(|&(name, builtin)| Some((name, builtin.constant().ok()?))) {
            context.scope.add_constant(name.into(), constant.clone(), &[]);
        }
        context
    }

    /// Declares a type constructor under just this name.
    pub fn add_type(&mut self, name: &Name, arity: usize) {
        let (ty, params) = general_type(name, arity);
        self.apply(&self.theory(), &Declaration::Type(name.clone(), TypeName { params, ty }));
    }

    /// Declares a constant under just its name.
    pub fn add_constant(&mut self, constant: &Constant) {
        let name = constant.name();
        self.library.signature.add_constant(constant.clone());
        self.library.set_free(Space::Constant, name.clone());
        self.qualified.insert(name.clone(), name.clone());
        self.scope.add_constant(name.clone(), constant.clone(), &[]);
    }

    /// The constant with this own name, or the numeral. A class is none.
    pub fn constant(&self, name: &str) -> Option<Constant> {
        let declared = self.library.signature.constant(&name.into()).filter(|constant| !is_class(constant)).cloned();
        let of_main = || tables::constant(name).filter(|it| self.has_main() && it.name().text() == Some(name)).cloned();
        declared.or_else(of_main).or_else(|| numeral(Some(name).filter(|name| is_numeral(name))?).ok())
    }

    /// The number of arguments of the type constructor with this own name.
    pub fn type_arity(&self, name: &str) -> Option<usize> {
        let is_own =
            |meaning: &&TypeName| matches!(meaning.ty.kind(), TypeKind::App(own, _) if own.text() == Some(name));
        self.library
            .signature
            .type_arity(&name.into())
            .or_else(|| Some(self.type_named(name).filter(is_own)?.params.len()))
    }

    /// The class of this name.
    pub fn named_class(&self, name: &str) -> Option<&Class> {
        self.classes.get(&Name::new(name))
    }

    /// Declares a class without assumptions. Its name must be new.
    pub fn add_class(&mut self, name: &str, superclasses: &[Class]) -> Result<Class, Error> {
        let (theory, param) = (self.theory(), Name::new("'a"));
        let class = Constant::declare(&*format!("{name}_class"), vec![param.clone()], Type::BOOL)?;
        let axiomatic = superclasses.iter().any(|superclass| self.axiomatic.contains(superclass.name()));
        self.apply(&theory, &Declaration::Class { name: name.into(), class: class.clone(), axiomatic });
        for superclass in superclasses {
            let member = membership(&(param.clone(), superclass.clone()))?;
            let fact =
                granted(&class.to_string(), superclass, constrained(&[(param.clone(), class.clone())], member)?)?;
            self.apply(&theory, &Declaration::Subclass(class.clone(), superclass.clone(), fact));
        }
        Ok(class)
    }

    /// Grants that a type constructor gives a type of `class` when each argument has all classes of its sort.
    pub fn add_instance(&mut self, name: &Name, sorts: &[Vec<Class>], class: &Class) -> Result<(), Error> {
        let (ty, params) = general_type(name, sorts.len());
        let given =
            params.iter().zip(sorts).flat_map(|(param, sort)| sort.iter().map(|it| (param.clone(), it.clone())));
        let given: Vec<_> = given.collect();
        let fact = granted(&name.to_string(), class, constrained(&given, Term::constant(class, [ty.clone()])?)?)?;
        self.apply(&self.theory(), &Declaration::Instance(Instance { ty, given, class: class.clone() }, fact));
        Ok(())
    }

    /// The facts that have just this name, or else those that it cites as in a call; or why there are none.
    pub fn cite_text(&self, text: &str) -> Result<Vec<Citation>, String> {
        if let Some(facts) = self.library.named(text) {
            return Ok(references(text, facts));
        }
        match self.parse_facts(text) {
            Ok(facts) => Ok(facts),
            Err(ReadError::Invalid(diagnostic)) if text.contains(['[', '(']) => Err(diagnostic.message),
            Err(_) => Err(messages::unknown("fact", text, self.library.names())),
        }
    }

    /// Fixes the free variables and the type variables of `term`.
    pub fn fix(&mut self, term: &Term) {
        let new: Vec<Name> = term.type_vars().into_iter().filter(|name| !self.scope.is_fixed_type(name)).collect();
        self.scope.fix_types(&new, &[]);
        term.free_vars().into_iter().for_each(|var| self.scope.fix(var));
    }

    /// The term in `source`, with a new type variable for each type that it leaves open.
    pub fn read_term(&self, source: &Source, budget: &Budget) -> Result<Term, ReadError> {
        let mut reader = Reader::new(source, self, budget);
        let ty = reader.inference.unknown();
        let checked = closed(&mut reader, source, &ty)?;
        reader.generalize(&checked.span)?;
        reader.term(&checked)
    }

    /// The axiom in `source`. Its variables are its free variables and those of its outermost universal quantifiers.
    pub fn read_fact(&self, name: &str, source: &Source, budget: &Budget) -> Result<Fact, ReadError> {
        let (mut reader, span) = (Reader::new(source, self, budget), 0..source.text.len());
        let checked = reader.check(&span, &Type::BOOL)?;
        if let Some(at) = &checked.dummy {
            return Err(source.error(at.clone(), "`_` cannot stand here; name a variable"));
        }
        let (_, constraints) = reader.generalize(&span)?;
        let name_of = |generated: &Name| reader.inference.wildcard_name(generated).cloned();
        Open::new(&reader.term(&checked)?, usize::MAX, budget)
            .and_then(|open| open.axiom(name.into(), &constraints, Role::Lemma, name_of))
            .map_err(|error| messages::refusal(source, &span, error))
    }

    /// Reads formulas that share their variables, fixes those, and grants the classes that their types need.
    pub fn read_statement(&mut self, sources: &[Source], budget: &Budget) -> Result<Vec<Term>, ReadError> {
        let (Some(last), outer) = (sources.last(), self.clone()) else { return Ok(Vec::new()) };
        let (mut reader, mut all) = (Reader::new(last, &outer, budget), Vec::new());
        for source in sources {
            reader.source = source;
            all.push(closed(&mut reader, source, &Type::BOOL)?);
        }
        let span = 0..last.text.len();
        let refusal = |error| messages::refusal(last, &span, error);
        let (type_vars, constraints) = reader.generalize(&span)?;
        self.scope.fix_types(&type_vars, &constraints);
        reader.inference.variables().map_err(refusal)?.into_iter().for_each(|var| self.scope.fix(var));
        for constraint in &constraints {
            let name = format!("{}::{}", constraint.0, constraint.1);
            self.library
                .grant(membership(constraint).and_then(|member| Fact::assumption(&*name, member, 0)).map_err(refusal)?);
        }
        all.iter().map(|checked| reader.term(checked)).collect()
    }
}

/// All of `source` as a term that has no `_` and no `?x`.
fn closed(reader: &mut Reader<'_>, source: &Source, ty: &Type) -> Result<Checked, ReadError> {
    let checked = reader.check(&(0..source.text.len()), ty)?;
    match checked.dummy.as_ref().or(checked.schematic.as_ref()) {
        Some(at) => {
            Err(source.error(at.clone(), format!("{} cannot stand here; name a variable", messages::quote(source, at))))
        }
        None => Ok(checked),
    }
}

/// A type constructor applied to parameters, and these.
fn general_type(name: &Name, arity: usize) -> (Type, Vec<Name>) {
    let params: Vec<Name> = (1..=arity).map(|number| Name::new(&format!("'a{number}"))).collect();
    (Type::app(name.clone(), params.iter().cloned().map(Type::var).collect::<Vec<_>>()), params)
}
