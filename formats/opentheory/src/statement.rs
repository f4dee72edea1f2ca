//! A problem as an article states it: under the article's spellings, and with dummy arguments for hidden types.
//!
//! What follows from the restated facts follows from the original ones, since a constant may ignore its dummy arguments.

use planish_budget::{Budget, deep};
use planish_hol::{Builtin, Constant, Error, Fact, Origin, Problem, Term, TermKind, Type, TypeKind, TypeSubst, Var};
use rustc_hash::FxHashMap;

use crate::names::{self, Constants};

/// The argument that shows a hidden type: `select (λx. x = x)`.
pub(crate) fn dummy(ty: &Type) -> Result<Term, Error> {
    let x = Var::new("x", ty.clone());
    Term::binder(Builtin::Select, Term::abs(&x, &Term::equals(x.term(), x.term())?)?)
}

/// The definition of `constant`, under an idle abstraction for each dummy argument.
pub(crate) fn padded_definition(constant: &Constant) -> Result<Option<Term>, Error> {
    let Some(body) = constant.definition() else { return Ok(None) };
    let idle = |&at: &usize| Var::new("x", Type::var(constant.params()[at].clone()));
    body.abstracted_over(&names::hidden_params(constant).iter().map(idle).collect::<Vec<_>>()).map(Some)
}

/// A constant that an article does not define. As in the reference reader, it may have any type.
pub(crate) fn external(spelling: &str) -> Result<Constant, Error> {
    Constant::declare(spelling, vec!["A".into()], Type::var("A"))
}

/// `constant` at the type `ty`.
pub(crate) fn occurrence(constant: &Constant, ty: &Type) -> Result<Term, Error> {
    // A mismatch shows in the type of the term.
    let mut found = TypeSubst::default();
    found.match_type(constant.ty(), ty, Type::has_vars);
    let types: Box<_> = constant.params().iter().map(|param| found.get(param).cloned().unwrap_or(Type::BOOL)).collect();
    let term = Term::constant(constant, types)?;
    Error::expect_type(term.ty(), ty).map(|()| term)
}

/// A restated problem.
pub(crate) struct Statement {
    /// Each fact is the root of the original one at its position.
    pub problem: Problem,
    /// The constants of the logic and of the problem, by spelling.
    pub constants: FxHashMap<String, Constant>,
}

impl Statement {
    pub(crate) fn of(problem: &Problem, budget: &Budget) -> Result<Self, Error> {
        let spellings = Constants::of(problem, budget)?;
        let mut restater = Restater { spellings, constants: FxHashMap::default(), leaves: FxHashMap::default() };
        for (builtin, spelling) in names::BUILTINS {
            restater.constants.insert(spelling.to_owned(), builtin.constant()?.clone());
        }
        let mut facts = Vec::new();
        for fact in problem.facts.iter().map(Fact::root) {
            budget.check()?;
            let (name, formula) = (fact.name().clone(), restater.term(fact.formula())?);
            facts.push(match fact.origin() {
                Origin::Axiom => Fact::axiom(name, formula, 0, fact.role())?,
                Origin::Assumption => Fact::assumption(name, formula, 0)?,
                _ => fact.clone(),
            });
        }
        let goal = problem.goal.as_ref().map(|goal| restater.term(goal)).transpose()?;
        Ok(Self { problem: Problem { facts, goal }, constants: restater.constants })
    }
}

struct Restater {
    spellings: Constants,
    constants: FxHashMap<String, Constant>,
    leaves: FxHashMap<Term, Term>,
}

impl Restater {
    fn term(&mut self, term: &Term) -> Result<Term, Error> {
        if term.size() == 1
            && let Some(leaf) = self.leaves.get(term)
        {
            return Ok(leaf.clone());
        }
        let leaf = match term.kind() {
            TermKind::App(f, x) => return term.descend(|| Term::app(self.term(f)?, self.term(x)?)),
            TermKind::Abs(var, body) => {
                return Term::bind(Var::new(var.name.clone(), ty(&var.ty)), term.descend(|| self.term(body))?);
            }
            TermKind::Free(var) => Var::new(&*names::variable(&var.name), ty(&var.ty)).term(),
            TermKind::Bound(index) => Term::bound(*index, ty(term.ty()))?,
            TermKind::Const(constant, types) => {
                let hidden: Vec<Type> = names::hidden_params(constant).iter().map(|&at| ty(&types[at])).collect();
                let head = occurrence(&self.constant(constant)?, &Type::curried(hidden.clone(), ty(term.ty())))?;
                hidden.iter().try_fold(head, |head, ty| Term::app(head, dummy(ty)?))?
            }
        };
        self.leaves.insert(term.clone(), leaf.clone());
        Ok(leaf)
    }

    fn constant(&mut self, constant: &Constant) -> Result<Constant, Error> {
        let spelling = self.spellings.spelling(constant).to_owned();
        if let Some(known) = self.constants.get(&spelling) {
            return Ok(known.clone());
        }
        let restated = match padded_definition(constant)? {
            Some(body) => {
                let body = deep(|| self.term(&body))?;
                Constant::define(&*spelling, body.type_vars(), body)?
            }
            None => external(&spelling)?,
        };
        self.constants.insert(spelling, restated.clone());
        Ok(restated)
    }
}

fn ty(original: &Type) -> Type {
    deep(|| match original.kind() {
        TypeKind::Bool => Type::BOOL,
        TypeKind::Fun(domain, range) => Type::fun(ty(domain), ty(range)),
        TypeKind::Var(name) => Type::var(&*names::variable(name)),
        TypeKind::App(name, all) => Type::app(&*names::type_operator(name), all.iter().map(ty).collect::<Box<_>>()),
    })
}
