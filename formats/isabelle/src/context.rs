//! Everything that is known at one place of a theory.

use std::sync::Arc;

use im::{OrdMap, OrdSet};
use planish_budget::{Budget, Stop};
use planish_hol::{Constant, Fact, Name, Signature, Term, Type, TypeKind};
use planish_typeinf::{Class, Constraint, Instance, Scope};
use rpds::RedBlackTreeMapSync;

use crate::FactRef;
use crate::notation::Operator;
use crate::prelude::{self, LOGIC, MAIN};

/// The declarations, notation, fixed variables and facts in scope. A clone is cheap and independent.
#[derive(Clone, Debug)]
pub struct Context {
    /// The name of the theory that new declarations belong to.
    pub(crate) theory: Arc<str>,
    /// Types and constants by their own names, which are qualified where the short name was taken.
    pub(crate) signature: Signature,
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
    pub(crate) chained: Vec<FactRef>,
    /// The facts that `‹…›` can cite by their formulas.
    pub(crate) local_facts: Arc<[Fact]>,
    /// Each lemma keeps a version of its own, so the nodes are small.
    facts: RedBlackTreeMapSync<Name, Named>,
    granted: Arc<Vec<Fact>>,
    /// What limits printing, and the reading of single terms, calls and proofs.
    pub(crate) budget: Option<Arc<Budget>>,
    /// Whether printed terms get the types that they need to read back.
    pub(crate) annotates: bool,
}

/// What the name of a type constructor or synonym stands for.
#[derive(Clone, Debug)]
pub(crate) struct TypeName {
    pub params: Vec<Name>,
    pub ty: Type,
}

#[derive(Clone, Debug)]
struct Named {
    /// `None` for the local facts of a proof.
    theory: Option<Box<str>>,
    position: usize,
    facts: Arc<[Fact]>,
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
}

impl Context {
    /// The context of a theory that imports only `Main`.
    pub fn main() -> Self {
        let mut context = Self {
            theory: "Scratch".into(),
            signature: Signature::default(),
            scope: Scope::default(),
            types: OrdMap::new(),
            classes: OrdMap::new(),
            axiomatic: OrdSet::new(),
            operators: Arc::new([]),
            qualified: OrdMap::new(),
            thesis: None,
            chained: Vec::new(),
            local_facts: Arc::new([]),
            facts: RedBlackTreeMapSync::default(),
            granted: Arc::default(),
            budget: None,
            annotates: true,
        };
        let declared = prelude::declare(&mut context);
        debug_assert!(declared.is_ok(), "the prelude is fixed and well typed");
        context
    }

    /// What `work` prints or parses in this context, unless `budget` runs out on the way.
    pub fn within<T>(&self, budget: &Budget, work: impl FnOnce(&Self) -> T) -> Result<T, Stop> {
        let result = work(&Self { budget: Some(budget.clone().into()), ..self.clone() });
        budget.check_memory(0).map(|()| result)
    }

    pub(crate) fn budget(&self) -> Budget {
        self.budget.as_deref().cloned().unwrap_or_default()
    }

    /// The type constructors and constants. One whose name was already taken is named `Theory.name`.
    pub fn signature(&self) -> &Signature {
        &self.signature
    }

    /// The facts that a call can cite by their names, in order of declaration.
    pub fn facts(&self) -> Vec<Fact> {
        let mut all: Vec<_> = self.facts.iter().filter(|(name, _)| name.text() != Some("this")).collect();
        all.sort_by_key(|(_, named)| named.position);
        // A fact may also be listed under another's name, as in `assms`.
        let is_own = |key: &Name, fact: &Fact| {
            fact.name() == key || fact.name().text().and_then(|name| name.split('(').next()) == key.text()
        };
        all.into_iter().flat_map(|(key, named)| named.facts.iter().filter(|fact| is_own(key, fact))).cloned().collect()
    }

    /// The facts that need no mention in a call: subclasses, instances, and the classes of the goal's type variables.
    pub fn granted(&self) -> Vec<Fact> {
        self.granted.to_vec()
    }

    /// The one fact that a name such as `ext` or `assms(2)` stands for.
    pub fn fact(&self, name: &str) -> Option<Fact> {
        let indexed = name.strip_suffix(')').and_then(|rest| rest.split_once('('));
        let found = match indexed.filter(|_| self.facts_named(name).is_none()) {
            Some((name, index)) => self.facts_named(name)?.get(index.parse::<usize>().ok()?.checked_sub(1)?),
            None => self.facts_named(name).filter(|all| all.len() == 1)?.first(),
        };
        found.cloned()
    }

    pub(crate) fn facts_named(&self, name: &str) -> Option<&[Fact]> {
        let in_theory = || {
            let (theory, name) = name.rsplit_once('.')?;
            self.facts.get(&Name::new(name)).filter(|named| named.theory.as_deref() == Some(theory))
        };
        self.facts.get(&Name::new(name)).or_else(in_theory).map(|named| &*named.facts)
    }

    pub(crate) fn fact_names(&self) -> impl Iterator<Item = &str> {
        self.facts.keys().filter_map(Name::text)
    }

    /// Gives a name to facts of `theory`, or to local ones. Those of a theory that lose it keep their qualified name.
    pub(crate) fn name_facts(&mut self, theory: Option<&str>, name: Name, facts: Arc<[Fact]>) {
        let named = Named { theory: theory.map(Box::from), position: self.facts.size(), facts };
        if let Some(hidden) = self.facts.get(&name).cloned()
            && let Some(theory) = &hidden.theory
        {
            self.facts.insert_mut(qualify(theory, &name), hidden);
        }
        self.facts.insert_mut(name, named);
    }

    pub(crate) fn grant(&mut self, fact: Fact) {
        Arc::make_mut(&mut self.granted).push(fact);
    }

    pub(crate) fn operator(&self, token: &str) -> Option<&Operator> {
        self.operators.iter().find(|operator| operator.token == token)
    }

    /// The constant that `Main.name` stands for, whatever was declared since.
    pub(crate) fn prelude_constant(&self, name: &str) -> Option<&Constant> {
        match LOGIC.iter().find(|(spelling, _)| *spelling == name) {
            Some((_, builtin)) => builtin.constant().ok(),
            None => Some(Name::new(name))
                .filter(|name| !self.qualified.contains_key(name))
                .and_then(|name| self.signature.constant(&name)),
        }
    }

    /// Makes a declaration of `theory` take effect.
    pub(crate) fn apply(&mut self, theory: &str, declaration: &Declaration) {
        match declaration.clone() {
            Declaration::Type(name, meaning) => {
                if let TypeKind::App(constructor, arguments) = meaning.ty.kind() {
                    self.signature.add_type(constructor.clone(), arguments.len());
                }
                self.types.insert(qualify(theory, &name), meaning.clone());
                self.types.insert(name, meaning);
            }
            Declaration::Constant(name, constant, constraints) => {
                self.signature.add_constant(constant.clone());
                self.qualified.insert(constant.name().clone(), qualify(theory, &name));
                self.scope.add_constant(qualify(theory, &name), constant.clone(), &[]);
                self.scope.add_constant(name, constant, &constraints);
            }
            Declaration::Operator(operator) => {
                let others = self.operators.iter().filter(|other| other.token != operator.token);
                self.operators = others.chain([&operator]).cloned().collect();
            }
            Declaration::Class { name, class, axiomatic } => {
                self.signature.add_constant(class.clone());
                if axiomatic {
                    self.axiomatic.insert(class.name().clone());
                }
                self.classes.insert(qualify(theory, &name), class.clone());
                self.classes.insert(name, class);
            }
            Declaration::Subclass(class, superclass, fact) => {
                self.scope.classes.add_subclass(&class, &superclass);
                self.grant(fact);
            }
            Declaration::Instance(instance, fact) => {
                self.scope.classes.add_instance(instance);
                self.grant(fact);
            }
            Declaration::Facts(name, facts) => self.name_facts(Some(theory), name, facts),
        }
    }

    /// The constant of `Main` that a spelling such as `Main.Suc` stands for.
    pub(crate) fn qualified_by_main(&self, spelling: &str) -> Option<&Constant> {
        self.prelude_constant(spelling.strip_prefix(MAIN)?.strip_prefix('.')?)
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
