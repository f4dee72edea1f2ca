//! Declarations and facts.

use std::fmt;
use std::path::Path;
use std::time::Duration;

use planish_budget::{Budget, with_large_stack};
use planish_hol::{self as inner, Name, Role};
use planish_isabelle::{self as isabelle, Context};

use super::formula::{Formula, checked, quantifiers, source};
use crate::files::{self, Files};
use crate::hol::{Class, Constant, Fact, Term, Type, instance_types};
use crate::{Error, Options};

/// The most arguments of a type constructor.
const MAX_ARITY: usize = 1000;

/// Type constructors, classes, constants and named facts.
///
/// A clone takes constant time and is independent, so it serves as a snapshot to go back to, or as the copy for another
/// thread. A method that fails changes nothing. The facts are taken on trust, and each theorem lists those it rests on.
///
/// ```
/// use planish::{Library, Options, Problem};
///
/// let mut library = Library::main();
/// library.declare_theory("consts even :: \"nat ⇒ bool\"", &Options::new())?;
/// let earlier = library.clone();
/// library.add_fact("step", "even n ⟹ even (Suc (Suc n))")?;
///
/// let mut problem = Problem::new(&library, "even 0 ⟶ even (Suc (Suc 0))")?;
/// problem.cite("step")?;
/// let outcome = std::thread::spawn(move || problem.prove(&Options::new())).join().unwrap();
/// assert!(outcome.proof().is_some());
///
/// library = earlier;
/// assert!(library.fact("step").is_none());
/// # Ok::<(), planish::Error>(())
/// ```
#[derive(Clone)]
pub struct Library(pub(crate) Context);

impl Library {
    /// A library that knows only the logic and the fact `ext`, so that a host can bring all its own names.
    pub fn new() -> Self {
        Self(Context::logic())
    }

    /// A library that also has the notation of Isabelle's `Main`: numbers, sets, lists and pairs, all uninterpreted.
    pub fn main() -> Self {
        Self(Context::main())
    }

    /// The library at the end of the theory file at `path`. Its lemmas become facts; their proofs are not run.
    pub fn open(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        let budget = options.budget(Duration::ZERO);
        let (source, files) = (files::read(path.as_ref(), &budget)?, Files { tptp: false, budget: &budget });
        let read = with_large_stack(|| isabelle::read(&source, &files, &budget).map(|theory| theory.context));
        read.map(Self).map_err(Error::of_read)
    }

    /// Reads Isabelle commands, without `theory … begin` and `end`. Lemmas become facts; their proofs are not run.
    pub fn declare_theory(&mut self, commands: &str, options: &Options) -> Result<(), Error> {
        let (source, budget) = (source("theory", commands), options.budget(Duration::ZERO));
        self.0 = with_large_stack(|| self.0.extend(&source, &budget).map(|theory| theory.context))
            .map_err(Error::of_read)?;
        Ok(())
    }

    /// Declares a type constructor. Declaring it again does nothing, and fails if `arity` differs.
    pub fn declare_type(&mut self, name: &str, arity: usize) -> Result<(), Error> {
        if arity > MAX_ARITY {
            return Err(Error::new(format!("a type constructor may have at most {MAX_ARITY} arguments")));
        }
        if self.0.signature().type_arity(&name.into()).is_none() {
            self.0.add_type(&name.into(), arity);
        }
        self.constructor(name, arity).map(drop)
    }

    /// Declares a constant with its most general type. Declaring it again does nothing, and fails if the type differs
    /// by more than the names of its variables.
    pub fn declare_constant(&mut self, name: &str, ty: &Type) -> Result<Constant, Error> {
        let (ty, mut params) = (ty.bounded().map_err(Error::of_logic)?, Vec::new());
        if ty.has_generated_vars() {
            return Err(Error::new(format!("the type of `{name}` cannot be left open")));
        }
        ty.collect_vars(&mut params);
        let new = inner::Constant::declare(name, params, ty.clone()).map_err(Error::of_logic)?;
        match self.0.signature().constant(new.name()) {
            None => {
                self.0.add_constant(&new);
                Ok(Constant(new))
            }
            Some(old) if instance_types(old, ty).and(instance_types(&new, old.ty())).is_some() => {
                Ok(Constant(old.clone()))
            }
            Some(old) => Err(Error::new(format!("`{name}` is already declared with the type {}", self.0.ty(old.ty())))),
        }
    }

    /// Declares a class, each type of which belongs to all `superclasses`.
    pub fn declare_class(&mut self, name: &str, superclasses: &[Class]) -> Result<Class, Error> {
        if self.0.signature().constant(&Name::new(&format!("{name}_class"))).is_some() {
            return Err(Error::new(format!("the class `{name}` is already declared")));
        }
        self.0.add_class(name, &self.classes(superclasses)?).map(Class).map_err(Error::of_logic)
    }

    /// Declares that `constructor` gives a type of `class` when each argument has all classes of its entry in `sorts`.
    pub fn declare_instance(&mut self, constructor: &str, sorts: &[&[Class]], class: &Class) -> Result<(), Error> {
        let name = self.constructor(constructor, sorts.len())?;
        let sorts = sorts.iter().map(|sort| self.classes(sort)).collect::<Result<Vec<_>, _>>()?;
        self.classes(std::slice::from_ref(class))?;
        self.0.add_instance(&name, &sorts, &class.0).map_err(Error::of_logic)
    }

    /// Adds a fact that holds for all its type variables, and hides any other of that name.
    ///
    /// Its variables are its free variables and those of its outermost `∀`s. For text they are ordered by first
    /// occurrence, as in Isabelle. For a term the free ones come first, and then the others in the order of the `∀`s.
    pub fn add_fact<'a>(&mut self, name: &str, formula: impl Into<Formula<'a>>) -> Result<Fact, Error> {
        let fact = match formula.into() {
            Formula::Text(text) => with_large_stack(|| self.0.read_fact(name, &source(name, text), &Budget::default()))
                .map_err(Error::of_read)?,
            Formula::Term(term) => {
                let term = checked(name, &term)?;
                let closed = term.generalized(&term.free_vars()).map_err(Error::of_logic)?;
                let arity = quantifiers(&closed);
                inner::Fact::axiom(name, closed, arity, Role::Lemma).map_err(Error::of_logic)?
            }
        };
        self.0.add_fact(&fact);
        Ok(Fact(fact))
    }

    /// The declared type constructor `name`, applied to `arguments`.
    pub fn ty(&self, name: &str, arguments: &[Type]) -> Result<Type, Error> {
        let name = self.constructor(name, arguments.len())?;
        Ok(Type(inner::Type::app(name, arguments.iter().map(|ty| ty.0.clone()).collect::<Vec<_>>())))
    }

    /// The constant of this name.
    pub fn constant(&self, name: &str) -> Option<Constant> {
        self.0.constant(name).map(Constant)
    }

    /// The class of this name.
    pub fn class(&self, name: &str) -> Option<Class> {
        self.0.named_class(name).cloned().map(Class)
    }

    /// The fact of this name.
    pub fn fact(&self, name: &str) -> Option<Fact> {
        self.0.fact(name).map(Fact)
    }

    /// All facts, in the order in which they were added.
    pub fn facts(&self) -> Vec<Fact> {
        self.0.facts().into_iter().map(Fact).collect()
    }

    /// Reads a type in Isabelle notation.
    pub fn parse_type(&self, text: &str) -> Result<Type, Error> {
        with_large_stack(|| self.0.parse_type(text)).map(Type).map_err(Error::of_read)
    }

    /// Reads a term in Isabelle notation, at its most general type. A name that is not a constant is a variable.
    pub fn parse_term(&self, text: &str) -> Result<Term, Error> {
        with_large_stack(|| self.0.read_term(&source("<term>", text), &Budget::default()))
            .map(Term)
            .map_err(Error::of_read)
    }

    /// A type in Isabelle notation. An open type is `_`.
    pub fn show_type(&self, ty: &Type) -> String {
        self.0.ty(&ty.0)
    }

    /// A term in Isabelle notation, with the type annotations that it needs to read back. A wildcard is `_`.
    pub fn show_term(&self, term: &Term) -> String {
        with_large_stack(|| self.0.term(&term.0))
    }

    fn constructor(&self, name: &str, arguments: usize) -> Result<Name, Error> {
        let name = Name::new(name);
        match self.0.signature().type_arity(&name) {
            Some(arity) if arity == arguments => Ok(name),
            Some(arity) => Err(Error::new(format!("the type `{name}` takes {arity} argument(s), not {arguments}"))),
            None => Err(Error::new(format!("unknown type `{name}`"))),
        }
    }

    fn classes(&self, classes: &[Class]) -> Result<Vec<inner::Constant>, Error> {
        let known = |class: &Class| match self.0.signature().constant(class.0.name()) {
            Some(found) if *found == class.0 => Ok(found.clone()),
            _ => Err(Error::new(format!("unknown class `{}`", class.name()))),
        };
        classes.iter().map(known).collect()
    }
}

impl Default for Library {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Library {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Library").finish_non_exhaustive()
    }
}
