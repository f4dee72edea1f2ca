//! Small well-typed random terms.

use fastrand::Rng;
use planish_budget::Budget;
use planish_hol::{Builtin, Fact, Problem, Role, Term, Type, Var};
use planish_isabelle::Context;
use planish_text::Source;

use super::pick;

const DECLARATIONS: &str = r#"
    typedecl i  typedecl j  class small  instance i :: small ..
    consts a :: i  b :: i  c :: j  f :: "i ⇒ i"  g :: "i ⇒ i ⇒ i"  k :: "i ⇒ j"
      q :: bool  p :: "i ⇒ bool"  s :: "j ⇒ bool"  r :: "i ⇒ i ⇒ bool"
      fixpoint :: "(i ⇒ i) ⇒ i"  most :: "(i ⇒ bool) ⇒ bool"  code :: "bool ⇒ i"
      any :: 'a  step :: "'a ⇒ 'a"  good :: "'a ⇒ bool"
      defined :: "'a ⇒ bool"  probe :: "i ⇒ 'a ⇒ bool""#;

const FIRST_ORDER: [&str; 10] = ["a", "b", "c", "f", "g", "k", "q", "p", "s", "r"];
const HIGHER_ORDER: [&str; 3] = ["fixpoint", "most", "code"];
const POLYMORPHIC: [&str; 3] = ["any", "step", "good"];

/// The declarations that all random terms share.
pub(super) fn context() -> Context {
    let source = Source::new("Random.thy", DECLARATIONS);
    Context::main().extend(&source, &Budget::default()).unwrap().context
}

/// `problem` as text for a failure's message.
pub(super) fn show(context: &Context, problem: &Problem) -> String {
    let facts = problem.facts.iter().map(|fact| format!("  {}: {}\n", fact.name(), context.term(fact.formula())));
    facts.chain(problem.goal.iter().map(|goal| format!("  goal: {}", context.term(goal)))).collect()
}

/// The closed `formula` as a fact with `arity` variables.
pub(super) fn fact(name: &str, formula: Term, arity: usize) -> Fact {
    Fact::axiom(name, formula, arity, Role::Lemma).unwrap()
}

pub(super) fn individual() -> Type {
    Type::app("i", [])
}

pub(super) struct Generator<'a> {
    pub rng: Rng,
    /// The types of variables, of equations, and of the instances of polymorphic constants.
    pub types: Vec<Type>,
    /// The variables in scope.
    pub scope: Vec<Var>,
    context: &'a Context,
    higher_order: bool,
    variables: usize,
}

impl<'a> Generator<'a> {
    /// With `higher_order` come λs, formulas and functions as arguments, `if`, choice and polymorphic constants.
    pub(super) fn new(context: &'a Context, seed: u64, higher_order: bool) -> Self {
        let i = individual();
        let mut types = vec![i.clone(), i.clone(), Type::app("j", [])];
        if higher_order {
            types.extend([Type::BOOL, Type::fun(i.clone(), i.clone()), Type::fun(i, Type::BOOL)]);
        }
        Self { rng: Rng::with_seed(seed), types, scope: Vec::new(), context, higher_order, variables: 0 }
    }

    pub(super) fn ty(&mut self) -> Type {
        pick(&mut self.rng, &self.types)
    }

    pub(super) fn variable(&mut self, ty: &Type) -> Var {
        self.variables += 1;
        Var::new(format!("x{}", self.variables).as_str(), ty.clone())
    }

    /// The declared constant `name`, with `ty` for any type parameter.
    pub(super) fn constant(&self, name: &str, ty: &Type) -> Term {
        let constant = self.context.library.signature.constant(&name.into()).unwrap();
        Term::constant(constant, vec![ty.clone(); constant.params().len()]).unwrap()
    }

    pub(super) fn formula(&mut self, depth: u32) -> Term {
        self.term(&Type::BOOL, depth)
    }

    /// A term in which `var` is in scope too.
    pub(super) fn term_over(&mut self, var: &Var, ty: &Type, depth: u32) -> Term {
        self.scope.push(var.clone());
        let term = self.term(ty, depth);
        self.scope.pop();
        term
    }

    pub(super) fn term(&mut self, ty: &Type, depth: u32) -> Term {
        let Some(below) = depth.checked_sub(1) else { return self.application(ty, 0) };
        match (self.rng.u32(..12), ty.as_fun()) {
            (0..7, None) if ty.is_bool() => self.compound(below),
            (0..7, Some((domain, range))) => self.lambda(domain, range, below),
            (7, _) if self.higher_order => self.special(ty, below),
            _ => self.application(ty, depth),
        }
    }

    fn lambda(&mut self, domain: &Type, range: &Type, depth: u32) -> Term {
        let var = self.variable(domain);
        Term::abs(&var, &self.term_over(&var, range, depth)).unwrap()
    }

    fn compound(&mut self, depth: u32) -> Term {
        let ty = self.ty();
        match self.rng.u32(..11) {
            0 | 1 => self.formula(depth).negated(),
            2 => Term::and(self.formula(depth), self.formula(depth)),
            3 => Term::or(self.formula(depth), self.formula(depth)),
            4 => Term::implies(self.formula(depth), self.formula(depth)),
            5 => Term::equals(self.formula(depth), self.formula(depth)),
            6 | 7 => Term::equals(self.term(&ty, depth), self.term(&ty, depth)),
            8 => Term::binder(Builtin::Forall, self.lambda(&ty, &Type::BOOL, depth)),
            _ if self.rng.u32(..5) == 0 => Term::binder(Builtin::ExistsUnique, self.lambda(&ty, &Type::BOOL, depth)),
            _ => Term::binder(Builtin::Exists, self.lambda(&ty, &Type::BOOL, depth)),
        }
        .unwrap()
    }

    /// A conditional, a choice or a β-redex.
    fn special(&mut self, ty: &Type, depth: u32) -> Term {
        match self.rng.u32(..5) {
            0 | 1 => {
                Builtin::If.at(ty).unwrap().apply([self.formula(depth), self.term(ty, depth), self.term(ty, depth)])
            }
            2 | 3 => Term::binder(Builtin::Select, self.lambda(ty, &Type::BOOL, depth)),
            _ => {
                let domain = self.ty();
                Term::app(self.lambda(&domain, ty, depth), self.term(&domain, depth))
            }
        }
        .unwrap()
    }

    /// A constant or a variable with the arguments that give it the type `ty`.
    fn application(&mut self, ty: &Type, depth: u32) -> Term {
        let mut heads: Vec<Term> = FIRST_ORDER.iter().map(|name| self.constant(name, ty)).collect();
        heads.extend(self.scope.iter().flat_map(|var| [var.term(), var.term(), var.term()]));
        if self.higher_order {
            let other = self.ty();
            heads.extend(HIGHER_ORDER.map(|name| self.constant(name, ty)));
            heads.extend(POLYMORPHIC.map(|name| self.constant(name, if name == "good" { &other } else { ty })));
            heads.extend([pick(&mut self.rng, &[Builtin::True, Builtin::False]).term().unwrap()]);
            heads.push(Builtin::Eq.at(&other).unwrap());
        }
        let fitting = heads.iter().filter_map(|head| Some((head, arguments_for(head.ty(), ty)?)));
        let fitting: Vec<_> = fitting.filter(|(_, arguments)| depth > 0 || arguments.is_empty()).collect();
        let (head, arguments) = pick(&mut self.rng, &fitting);
        head.clone().apply(arguments.into_iter().map(|ty| self.term(ty, depth - 1))).unwrap()
    }
}

/// The types of the arguments that take a term of type `head` to the type `wanted`.
fn arguments_for<'t>(mut head: &'t Type, wanted: &Type) -> Option<Vec<&'t Type>> {
    let mut arguments = Vec::new();
    while head != wanted {
        let (domain, range) = head.as_fun()?;
        arguments.push(domain);
        head = range;
    }
    Some(arguments)
}
