//! The constants of the logic, with the definitions of HOL Light, and its two axioms.

use super::*;

/// The constants of the logic. `Eq` and `Select` are primitive, nothing is known of `The` and `Undefined`, and the
/// others are defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Builtin {
    Eq,
    Select,
    True,
    And,
    Implies,
    Forall,
    Exists,
    Or,
    False,
    Not,
    ExistsUnique,
    If,
    The,
    Undefined,
}

impl Builtin {
    /// The constant as a term, at `ty` if it is polymorphic.
    pub fn at(self, ty: &Type) -> Result<Term> {
        let (c, at_bool) = self.entry()?;
        if *ty == Type::BOOL || c.0.params.is_empty() { Ok(at_bool.clone()) } else { Term::constant(c, [ty.clone()]) }
    }

    /// The constant, and its occurrence with `bool` for any parameter.
    pub(crate) fn entry(self) -> Result<&'static (Constant, Term)> {
        static ENTRIES: [OnceLock<Result<(Constant, Term)>>; 14] = [const { OnceLock::new() }; 14];
        ENTRIES[self as usize].get_or_init(|| self.build()).as_ref().map_err(Error::clone)
    }

    fn build(self) -> Result<(Constant, Term)> {
        let a = Type::var("A");
        let ([p, q, r], [x, y, z]) = (vars(["p", "q", "r"], &Type::BOOL), vars(["x", "y", "z"], &a));
        let [set] = vars(["P"], &Type::fun(a.clone(), Type::BOOL));
        let holds = |var: &Var| Term::app(set.term(), var.term());
        let (truth, falsity) = (|| Self::True.at(&Type::BOOL), || Self::False.at(&Type::BOOL));
        let declare = |name: &str, ty: Type, definition: Option<Term>| {
            let (name, params) = (name.into(), if ty.node().has_vars { ["A".into()].into() } else { Box::default() });
            let constant = Constant(Arc::new(Declaration { name, builtin: Some(self), params, ty, definition }));
            Term::constant(&constant, vec![Type::BOOL; constant.0.params.len()]).map(|term| (constant, term))
        };
        let define = |name: &str, vars: &[&Var], body: Term| {
            let body = vars.iter().try_rfold(body, |body, var| Term::abs(var, &body))?;
            declare(name, body.0.ty.clone(), Some(body))
        };
        match self {
            Self::Eq => declare("=", Type::fun(a, set.ty), None),
            Self::Select => declare("select", Type::fun(set.ty, a), None),
            Self::The => declare("the", Type::fun(set.ty, a), None),
            Self::Undefined => declare("undefined", a, None),
            Self::True => define("T", &[], Term::equals(Term::abs(&p, &p.term())?, Term::abs(&p, &p.term())?)?),
            Self::And => {
                let [f] = vars(["f"], &Type::fun(Type::BOOL, Type::fun(Type::BOOL, Type::BOOL)));
                let pair = |a: Term, b: Term| Term::abs(&f, &f.term().apply([a, b])?);
                define("∧", &[&p, &q], Term::equals(pair(p.term(), q.term())?, pair(truth()?, truth()?)?)?)
            }
            Self::Implies => define("⟶", &[&p, &q], Term::equals(Term::and(p.term(), q.term())?, p.term())?),
            Self::Forall => define("∀", &[&set], Term::equals(set.term(), Term::abs(&x, &truth()?)?)?),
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
            Self::Not => define("¬", &[&p], Term::implies(p.term(), falsity()?)?),
            Self::ExistsUnique => {
                let same = Term::implies(Term::and(holds(&x)?, holds(&y)?)?, Term::equals(x.term(), y.term())?)?;
                let unique = Term::forall(&x, &Term::forall(&y, &same)?)?;
                define("∃!", &[&set], Term::and(Term::binder(Self::Exists, set.term())?, unique)?)
            }
            Self::If => {
                let case = |b, v: &Var| Term::implies(Term::equals(p.term(), b)?, Term::equals(z.term(), v.term())?);
                let result = Term::abs(&z, &Term::and(case(truth()?, &x)?, case(falsity()?, &y)?)?)?;
                define("if", &[&p, &x, &y], Term::binder(Self::Select, result)?)
            }
        }
    }
}

/// `∀t. (λx. t x) = t`
pub(crate) fn eta_axiom() -> Result<Term> {
    let ([t], [x]) = (vars(["t"], &Type::fun(Type::var("A"), Type::var("B"))), vars(["x"], &Type::var("A")));
    Term::forall(&t, &Term::equals(Term::abs(&x, &Term::app(t.term(), x.term())?)?, t.term())?)
}

/// `∀p x. p x ⟶ p (select p)`
pub(crate) fn choice_axiom() -> Result<Term> {
    let ([p], [x]) = (vars(["p"], &Type::fun(Type::var("A"), Type::BOOL)), vars(["x"], &Type::var("A")));
    let chosen = Term::app(p.term(), Term::binder(Builtin::Select, p.term())?)?;
    Term::forall(&p, &Term::forall(&x, &Term::implies(Term::app(p.term(), x.term())?, chosen)?)?)
}

fn vars<const N: usize>(names: [&str; N], ty: &Type) -> [Var; N] {
    names.map(|name| Var { name: name.into(), ty: ty.clone() })
}

impl Term {
    /// `self a₁ … aₙ`
    pub fn apply(self, arguments: impl IntoIterator<Item = Self>) -> Result<Self> {
        arguments.into_iter().try_fold(self, Self::app)
    }

    /// `left = right`
    pub fn equals(left: Self, right: Self) -> Result<Self> {
        Builtin::Eq.at(&left.0.ty)?.apply([left, right])
    }

    /// `p ∧ q`
    pub fn and(p: Self, q: Self) -> Result<Self> {
        Builtin::And.at(&Type::BOOL)?.apply([p, q])
    }

    /// `p ⟶ q`
    pub fn implies(p: Self, q: Self) -> Result<Self> {
        Builtin::Implies.at(&Type::BOOL)?.apply([p, q])
    }

    /// `∀var. body`
    pub fn forall(var: &Var, body: &Self) -> Result<Self> {
        Self::binder(Builtin::Forall, Self::abs(var, body)?)
    }

    /// A quantifier, choice or description applied to `predicate`.
    pub fn binder(binder: Builtin, predicate: Self) -> Result<Self> {
        Self::app(binder.at(predicate.function_type()?.0)?, predicate)
    }
}
