//! The constants of the logic, and how to build and take apart formulas.

use std::sync::OnceLock;

use smallvec::SmallVec;

use crate::{Builtin, Constant, Error, Name, Term, TermKind, Type, Var};

/// The top of a formula. A quantifier shows its predicate, which need not be an abstraction.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)] // Each variant is the `Builtin` of that name with its arguments.
pub enum Form<'a> {
    True,
    False,
    Not(&'a Term),
    And(&'a Term, &'a Term),
    Or(&'a Term, &'a Term),
    Implies(&'a Term, &'a Term),
    /// An equation at any type; at `bool` it is an equivalence.
    Eq(&'a Term, &'a Term),
    Forall(&'a Term),
    Exists(&'a Term),
    ExistsUnique(&'a Term),
    /// Anything else, including a connective with too few arguments.
    Atom,
}

/// A built-in constant and its occurrence with `bool` for any parameter. Made once and never changed.
type Entry = Result<(Constant, Term), Error>;

impl Builtin {
    /// The constant itself.
    pub fn constant(self) -> Result<&'static Constant, Error> {
        self.entry().map(|(constant, _)| constant)
    }

    /// The constant as a term, at `ty` if it is polymorphic.
    pub fn at(self, ty: &Type) -> Result<Term, Error> {
        let (constant, at_bool) = self.entry()?;
        if ty.is_bool() || constant.params().is_empty() {
            Ok(at_bool.clone())
        } else {
            Term::constant(constant, [ty.clone()])
        }
    }

    /// The constant as a term, at `bool` if it is polymorphic.
    pub fn term(self) -> Result<Term, Error> {
        self.at(&Type::BOOL)
    }

    /// Whether this builds formulas, as opposed to values of any type.
    pub fn is_connective(self) -> bool {
        !matches!(self, Self::Select | Self::If | Self::The | Self::Undefined)
    }

    fn entry(self) -> Result<&'static (Constant, Term), Error> {
        static ENTRIES: [OnceLock<Entry>; 14] = [const { OnceLock::new() }; 14];
        let entry = ENTRIES[self as usize].get_or_init(|| {
            let constant = self.build()?;
            let term = Term::constant(&constant, vec![Type::BOOL; constant.params().len()])?;
            Ok((constant, term))
        });
        entry.as_ref().map_err(Error::clone)
    }

    fn build(self) -> Result<Constant, Error> {
        let a = Type::var("A");
        let predicate = Type::fun(a.clone(), Type::BOOL);
        let [p, q, r] = ["p", "q", "r"].map(|name| Var::new(name, Type::BOOL));
        let [x, y, z] = ["x", "y", "z"].map(|name| Var::new(name, a.clone()));
        let set = Var::new("P", predicate.clone());
        let holds = |var: &Var| Term::app(set.term(), var.term());
        let declare = |name: &str, ty: Type| Constant::new(name.into(), Some(self), vec!["A".into()], ty, None);
        let define = |name: &str, vars: &[&Var], body: Term| {
            let body = vars.iter().try_rfold(body, |body, var| Term::abs(var, &body))?;
            let mut params: Vec<Name> = Vec::new();
            body.collect_type_vars(&mut params);
            Constant::new(name.into(), Some(self), params, body.ty().clone(), Some(body))
        };
        match self {
            Self::Eq => declare("=", Type::fun(a, predicate)),
            Self::Select => declare("select", Type::fun(predicate, a)),
            Self::The => declare("the", Type::fun(predicate, a)),
            Self::Undefined => declare("undefined", a),
            Self::True => {
                let identity = Term::abs(&p, &p.term())?;
                define("T", &[], Term::equals(identity.clone(), identity)?)
            }
            Self::And => {
                let f = Var::new("f", Type::curried([Type::BOOL, Type::BOOL], Type::BOOL));
                let pair = |a: Term, b: Term| Term::abs(&f, &f.term().apply([a, b])?);
                let both_true = pair(Self::True.term()?, Self::True.term()?)?;
                define("∧", &[&p, &q], Term::equals(pair(p.term(), q.term())?, both_true)?)
            }
            Self::Implies => define("⟶", &[&p, &q], Term::equals(Term::and(p.term(), q.term())?, p.term())?),
            Self::Forall => define("∀", &[&set], Term::equals(set.term(), Term::abs(&x, &Self::True.term()?)?)?),
            Self::Exists => {
                let each = Term::forall(&x, &Term::implies(holds(&x)?, q.term())?)?;
                define("∃", &[&set], Term::forall(&q, &Term::implies(each, q.term())?)?)
            }
            Self::Or => {
                let gives_r = |var: &Var| Term::implies(var.term(), r.term());
                let cases = Term::implies(gives_r(&p)?, Term::implies(gives_r(&q)?, r.term())?)?;
                define("∨", &[&p, &q], Term::forall(&r, &cases)?)
            }
            Self::False => define("F", &[], Term::forall(&p, &p.term())?),
            Self::Not => define("¬", &[&p], Term::implies(p.term(), Self::False.term()?)?),
            Self::ExistsUnique => {
                let same = Term::implies(Term::and(holds(&x)?, holds(&y)?)?, Term::equals(x.term(), y.term())?)?;
                let unique = Term::forall(&x, &Term::forall(&y, &same)?)?;
                define("∃!", &[&set], Term::and(Term::binder(Self::Exists, set.term())?, unique)?)
            }
            Self::If => {
                let case = |value: Self, result: &Var| {
                    Term::implies(Term::equals(p.term(), value.term()?)?, Term::equals(z.term(), result.term())?)
                };
                let result = Term::abs(&z, &Term::and(case(Self::True, &x)?, case(Self::False, &y)?)?)?;
                define("if", &[&p, &x, &y], Term::binder(Self::Select, result)?)
            }
        }
    }
}

impl Term {
    /// `self a₁ … aₙ`
    pub fn apply(self, arguments: impl IntoIterator<Item = Self>) -> Result<Self, Error> {
        arguments.into_iter().try_fold(self, Self::app)
    }

    /// `left = right`
    pub fn equals(left: Self, right: Self) -> Result<Self, Error> {
        Builtin::Eq.at(left.ty())?.apply([left, right])
    }

    /// `¬ self`
    pub fn negated(&self) -> Result<Self, Error> {
        Self::app(Builtin::Not.term()?, self.clone())
    }

    /// `p ∧ q`
    pub fn and(p: Self, q: Self) -> Result<Self, Error> {
        Builtin::And.term()?.apply([p, q])
    }

    /// `p ∨ q`
    pub fn or(p: Self, q: Self) -> Result<Self, Error> {
        Builtin::Or.term()?.apply([p, q])
    }

    /// `p ⟶ q`
    pub fn implies(p: Self, q: Self) -> Result<Self, Error> {
        Builtin::Implies.term()?.apply([p, q])
    }

    /// `∀var. body`
    pub fn forall(var: &Var, body: &Self) -> Result<Self, Error> {
        Self::binder(Builtin::Forall, Self::abs(var, body)?)
    }

    /// `∃var. body`
    pub fn exists(var: &Var, body: &Self) -> Result<Self, Error> {
        Self::binder(Builtin::Exists, Self::abs(var, body)?)
    }

    /// A quantifier, choice or description applied to `predicate`.
    pub fn binder(binder: Builtin, predicate: Self) -> Result<Self, Error> {
        Self::app(binder.at(predicate.domain()?)?, predicate)
    }

    /// `∀x₁ … xₙ. self`
    pub fn generalized(&self, vars: &[Var]) -> Result<Self, Error> {
        self.closed_over(Some(Builtin::Forall), vars)
    }

    /// `λx₁ … xₙ. self`
    pub fn abstracted_over(&self, vars: &[Var]) -> Result<Self, Error> {
        self.closed_over(None, vars)
    }

    fn closed_over(&self, quantifier: Option<Builtin>, vars: &[Var]) -> Result<Self, Error> {
        if vars.is_empty() { Ok(self.clone()) } else { Self::bind_all(quantifier, vars, self.indexed(vars)?) }
    }

    /// The type of this function's argument.
    pub fn domain(&self) -> Result<&Type, Error> {
        self.ty().as_fun().map(|(domain, _)| domain).ok_or_else(|| Error::NotAFunction(self.ty().clone()))
    }

    /// The head of an application and its arguments, in order.
    pub fn spine(&self) -> (&Self, SmallVec<[&Self; 6]>) {
        let (mut head, mut arguments) = (self, SmallVec::new());
        while let TermKind::App(function, argument) = head.kind() {
            arguments.push(argument);
            head = function;
        }
        arguments.reverse();
        (head, arguments)
    }

    /// The head of an application.
    pub fn head(&self) -> &Self {
        let mut head = self;
        while let TermKind::App(function, _) = head.kind() {
            head = function;
        }
        head
    }

    /// The constant that this term is, if it is one.
    pub fn as_const(&self) -> Option<&Constant> {
        match self.kind() {
            TermKind::Const(constant, _) => Some(constant),
            _ => None,
        }
    }

    /// The free variable that this term is, if it is one.
    pub fn as_var(&self) -> Option<&Var> {
        match self.kind() {
            TermKind::Free(var) => Some(var),
            _ => None,
        }
    }

    /// The constant of the logic that this term is, if it is one.
    pub fn builtin(&self) -> Option<Builtin> {
        self.as_const()?.builtin()
    }

    /// The top of this term as a formula.
    pub fn form(&self) -> Form<'_> {
        let TermKind::App(function, last) = self.kind() else {
            return match self.builtin() {
                Some(Builtin::True) => Form::True,
                Some(Builtin::False) => Form::False,
                _ => Form::Atom,
            };
        };
        match function.kind() {
            TermKind::App(head, first) => match head.builtin() {
                Some(Builtin::And) => Form::And(first, last),
                Some(Builtin::Or) => Form::Or(first, last),
                Some(Builtin::Implies) => Form::Implies(first, last),
                Some(Builtin::Eq) => Form::Eq(first, last),
                _ => Form::Atom,
            },
            _ => match function.builtin() {
                Some(Builtin::Not) => Form::Not(last),
                Some(Builtin::Forall) => Form::Forall(last),
                Some(Builtin::Exists) => Form::Exists(last),
                Some(Builtin::ExistsUnique) => Form::ExistsUnique(last),
                _ => Form::Atom,
            },
        }
    }
}
