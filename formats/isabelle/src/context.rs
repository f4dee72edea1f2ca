//! Everything that is known at one place of a theory.

use std::sync::Arc;

use im::{OrdMap, OrdSet, Vector};
use planish_budget::Budget;
use planish_core::{Citation, Goal, Library, Space};
use planish_hol::{Constant, Fact, Name, Term, Type, TypeKind};
use planish_typeinf::{Class, Constraint, Instance, Scope};

use crate::notation::Operator;
use crate::unread::{self, Unread};

pub(crate) const MAIN: &str = "Main";

/// The declarations, notation, fixed variables and facts in scope. A clone is cheap and independent.
#[derive(Clone, Debug, Default)]
pub struct Context {
    /// The declarations and facts. A type or constant has its own name there, `Theory.name` if `name` was taken.
    pub library: Library,
    pub(crate) scope: Scope,
    pub(crate) types: OrdMap<Name, TypeName>,
    pub(crate) classes: OrdMap<Name, Class>,
    /// The classes with assumptions, whose instances would need a proof.
    pub(crate) axiomatic: OrdSet<Name>,
    pub(crate) operators: Arc<[Operator]>,
    /// The qualified spelling of each constant that a user declared, by its own name.
    pub(crate) qualified: OrdMap<Name, Name>,
    /// What `?thesis` stands for.
    pub(crate) thesis: Option<Term>,
    /// The facts that `then`, `from` or `with` pass to the next proof.
    pub(crate) chained: Vec<Citation>,
    /// The local facts in scope: class constraints, `assumes`, and earlier steps.
    pub(crate) assumptions: Arc<[Fact]>,
    /// The text by which each of those was stated, by [`Fact::id`], for citing it as `‹…›`.
    pub(crate) stated: OrdMap<usize, Arc<str>>,
    /// The unread command that may have declared or changed each of these names.
    pub(crate) unread: OrdMap<(unread::Space, Name), Arc<str>>,
    /// The names of unread locales that an interpretation would bring into scope.
    pub(crate) latent: Vector<Unread>,
    /// What limits printing, and the reading of single terms, calls and proofs.
    pub(crate) budget: Option<Arc<Budget>>,
    /// Whether printed terms go without the types that they need to read back.
    pub(crate) omits_types: bool,
}

/// What the name of a type constructor or synonym stands for.
#[derive(Clone, Debug)]
pub(crate) struct TypeName {
    pub params: Vec<Name>,
    pub ty: Type,
}

/// One change to a context. A theory's changes are replayed in each theory that imports it.
#[derive(Clone, Debug)]
pub(crate) enum Declaration {
    Type(Name, TypeName),
    Constant(Name, Constant, Vec<Constraint>),
    Operator(Operator),
    Class { name: Name, class: Class, axiomatic: bool },
    Subclass(Class, Class, Fact),
    Instance(Instance, Fact),
    Facts(Name, Arc<[Fact]>),
    Unread(Unread),
    Omission(Arc<str>),
}

impl Context {
    pub(crate) fn budget(&self) -> Budget {
        self.budget.as_deref().cloned().unwrap_or_default()
    }

    /// The name of the theory that new declarations belong to.
    pub(crate) fn theory(&self) -> Arc<str> {
        self.library.theory.clone().unwrap_or_default()
    }

    /// The goal of proving `formula` here.
    pub fn goal(&self, formula: Term) -> Goal {
        let (library, assumptions) = (self.library.clone(), self.assumptions.clone());
        Goal { library, assumptions, formula: Some(formula), scope: planish_core::Scope::Library }
    }

    /// Makes `facts` assumptions, which `label` then stands for.
    pub fn assume(&mut self, label: Option<&Name>, facts: &[Fact]) {
        self.assumptions = [&self.assumptions, facts].concat().into();
        label.into_iter().for_each(|label| self.library.bind(label.clone(), facts));
    }

    pub(crate) fn operator(&self, token: &str) -> Option<&Operator> {
        self.operators.iter().find(|operator| operator.token == token)
    }

    /// Makes a declaration of `theory` take effect.
    pub(crate) fn apply(&mut self, theory: &str, declaration: &Declaration) {
        match declaration.clone() {
            Declaration::Type(name, meaning) => {
                if let TypeKind::App(constructor, arguments) = meaning.ty.kind() {
                    self.library.signature.add_type(constructor.clone(), arguments.len());
                    // A synonym may stand for a type of `Main`, whose name is not its own.
                    if theory != MAIN && [&name, &qualify(theory, &name)].contains(&constructor) {
                        self.library.set_free(Space::Type, constructor.clone());
                    }
                }
                self.types.insert(qualify(theory, &name), meaning.clone());
                self.unread.remove(&(unread::Space::Type, name.clone()));
                self.types.insert(name, meaning);
            }
            Declaration::Constant(name, constant, constraints) => {
                self.library.signature.add_constant(constant.clone());
                self.library.set_free(Space::Constant, constant.name().clone());
                self.qualified.insert(constant.name().clone(), qualify(theory, &name));
                self.scope.add_constant(qualify(theory, &name), constant.clone(), &[]);
                self.scope.add_constant(name, constant, &constraints);
            }
            Declaration::Operator(operator) => {
                let others = self.operators.iter().filter(|other| other.token != operator.token);
                self.operators = others.chain([&operator]).cloned().collect();
            }
            Declaration::Class { name, class, axiomatic } => {
                self.library.signature.add_constant(class.clone());
                self.library.set_free(Space::Constant, class.name().clone());
                if axiomatic {
                    self.axiomatic.insert(class.name().clone());
                }
                self.classes.insert(qualify(theory, &name), class.clone());
                self.classes.insert(name, class);
            }
            Declaration::Subclass(class, superclass, fact) => {
                self.scope.classes.add_subclass(&class, &superclass);
                self.library.grant(fact);
            }
            Declaration::Instance(instance, fact) => {
                self.scope.classes.add_instance(instance);
                self.library.grant(fact);
            }
            Declaration::Facts(name, facts) => self.library.add(Some(theory.into()), name, &facts),
            Declaration::Unread(unread) => self.forget(unread),
            Declaration::Omission(omission) => _ = self.library.omission.get_or_insert(omission),
        }
    }
}

/// `Theory.name`
pub(crate) fn qualify(theory: &str, name: &Name) -> Name {
    Name::new(&format!("{theory}.{name}"))
}

/// Whether `constant` is a class.
pub(crate) fn is_class(constant: &Constant) -> bool {
    constant.ty().is_bool() && constant.params().len() == 1
}

impl TypeName {
    /// The type constructor whose own name is `own`.
    pub(crate) fn constructor(own: impl Into<Name>, params: Vec<Name>) -> Self {
        Self { ty: Type::app(own, params.iter().cloned().map(Type::var).collect::<Vec<_>>()), params }
    }

    /// The same, with the parameters `'a1`, `'a2`, ….
    pub(crate) fn of_arity(own: impl Into<Name>, arity: usize) -> Self {
        Self::constructor(own, (1..=arity).map(|number| Name::new(&format!("'a{number}"))).collect())
    }

    /// Whether this is just a type constructor applied to the parameters.
    pub(crate) fn is_constructor(&self) -> bool {
        let params = self.params.iter().cloned().map(Type::var);
        match self.ty.kind() {
            TypeKind::Bool => self.params.is_empty(),
            TypeKind::Fun(domain, range) => params.eq([domain.clone(), range.clone()]),
            TypeKind::App(_, arguments) => params.eq(arguments.iter().cloned()),
            TypeKind::Var(_) => false,
        }
    }
}
