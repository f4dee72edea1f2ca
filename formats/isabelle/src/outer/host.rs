//! Declarations and statements that a program makes directly, with no theory around them.

use planish_budget::Budget;
use planish_core::{Citation, Space};
use planish_hol::{Constant, Error, Fact, Name, Role, Term, Type, TypeKind};
use planish_typeinf::Class;

use super::calls::references;
use super::classes::{instance, subclass};
use crate::Context;
use crate::context::{Declaration, TypeName, is_class};
use crate::inner::Reader;
use crate::messages;
use crate::prelude::{constant, numeral};
use crate::symbols::is_numeral;
use planish_text::{ReadError, Source};

impl Context {
    /// Declares a type constructor under just this name.
    pub fn add_type(&mut self, name: &Name, arity: usize) {
        self.apply(&self.theory(), &Declaration::Type(name.clone(), TypeName::of_arity(name.clone(), arity)));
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
        let of_main = || constant(name).filter(|it| self.has_main() && it.name().text() == Some(name)).cloned();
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
        let class = Constant::declare(&*format!("{name}_class"), vec!["'a".into()], Type::BOOL)?;
        let axiomatic = superclasses.iter().any(|superclass| self.axiomatic.contains(superclass.name()));
        self.apply(&self.theory(), &Declaration::Class { name: name.into(), class: class.clone(), axiomatic });
        for superclass in superclasses {
            self.apply(&self.theory(), &subclass(&class, superclass)?);
        }
        Ok(class)
    }

    /// Grants that a type constructor gives a type of `class` when each argument has all classes of its sort.
    pub fn add_instance(&mut self, name: &Name, sorts: &[Vec<Class>], class: &Class) -> Result<(), Error> {
        let meaning = TypeName::of_arity(name.clone(), sorts.len());
        self.apply(&self.theory(), &instance(&name.to_string(), &meaning, sorts, class)?);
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
        let checked = reader.check(&(0..source.text.len()), &ty)?;
        reader.refuse_wildcards()?;
        reader.generalize(&checked.span)?;
        reader.term(&checked)
    }

    /// The axiom in `source`. Its variables are its free variables and those of its outermost universal quantifiers.
    pub fn read_fact(&self, name: &str, source: &Source, budget: &Budget) -> Result<Fact, ReadError> {
        let (mut reader, span) = (Reader::new(source, self, budget), 0..source.text.len());
        let checked = reader.check(&span, &Type::BOOL)?;
        reader.refuse_dummies()?;
        let (_, constraints) = reader.generalize(&span)?;
        let open = reader.opened(&reader.term(&checked)?, usize::MAX);
        open.and_then(|open| open.axiom(name.into(), &constraints, Role::Lemma))
            .map_err(|error| source.refusal(span, error))
    }

    /// Reads formulas that share their variables, fixes those, and grants the classes that their types need.
    pub fn read_statement(&mut self, sources: &[Source], budget: &Budget) -> Result<Vec<Term>, ReadError> {
        let (Some(last), outer) = (sources.last(), self.clone()) else { return Ok(Vec::new()) };
        let (mut reader, mut all) = (Reader::new(last, &outer, budget), Vec::new());
        for source in sources {
            reader.source = source;
            all.push(reader.check(&(0..source.text.len()), &Type::BOOL)?);
            reader.refuse_wildcards()?;
        }
        reader.fix(&(0..last.text.len()), self)?;
        all.iter().map(|checked| reader.term(checked)).collect()
    }
}
