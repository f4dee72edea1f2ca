//! Removes λs and connectives from inside terms, by lifting or by combinators, and by proxies.

use planish_hol::{Error, Name, Term, TermKind, Type, TypeSubst, Var};

use super::{Clausifier, Path, is_truth_value};
use crate::generated::generalize;
use crate::variables::is_clause_variable;
use crate::{Lambdas, Purpose};

#[derive(Clone, Copy)]
enum Combinator {
    /// `λx. x`
    I,
    /// `λa x. a`
    K,
    /// `λf g x. f (g x)`
    B,
    /// `λf b x. f x b`
    C,
    /// `λf g x. f x (g x)`
    S,
}

fn is_connective(term: &Term) -> bool {
    term.builtin().is_some_and(|builtin| builtin.is_connective()) && !is_truth_value(term)
}

impl Clausifier<'_> {
    /// `atom` with first-order arguments; the very same term if it has them already.
    pub(super) fn flatten_atom(&mut self, atom: &Term) -> Result<Term, Error> {
        let (head, arguments) = atom.spine();
        if !arguments.iter().any(|argument| argument.has_abstraction() || argument.any(is_connective)) {
            return Ok(atom.clone());
        }
        arguments.into_iter().try_fold(head.clone(), |function, argument| Term::app(function, self.flatten(argument)?))
    }

    pub(super) fn flatten(&mut self, term: &Term) -> Result<Term, Error> {
        self.charge(4 * term.size())?;
        term.replace(&mut |part| match part.kind() {
            TermKind::Abs(..) if self.options.lambdas == Lambdas::Combinators => self.combine(part).map(Some),
            TermKind::Abs(..) => self.lift(part).map(Some),
            _ if is_connective(part) => self.proxy(part).map(Some),
            _ => Ok(None),
        })
    }

    /// A constant that is defined as `connective`, but that clausification does not take apart.
    fn proxy(&mut self, connective: &Term) -> Result<Term, Error> {
        let (general, params) = generalize(connective)?;
        let vars = self.supply.params(general.ty());
        let head = self.generated.define(Purpose::Lambda, &vars, &general.apply(vars.iter().map(Var::term))?)?;
        let TermKind::Const(_, types) = connective.kind() else { return Ok(head) };
        head.subst_types(&TypeSubst::zip(&params, types))
    }

    /// λ-lifting. Each maximal subterm without bound variables becomes a parameter, so instances share a constant.
    fn lift(&mut self, lambda: &Term) -> Result<Term, Error> {
        let (mut params, mut arguments) = (Vec::new(), Vec::new());
        let TermKind::Abs(binder, body) = lambda.kind() else { return Ok(lambda.clone()) };
        let skeleton = Term::bind(binder.clone(), self.skeleton(body, &mut params, &mut arguments)?)?;
        let head = self.generated.define(Purpose::Lambda, &params, &skeleton)?;
        arguments.iter().try_fold(head, |function, argument| Term::app(function, self.flatten(argument)?))
    }

    fn skeleton(&mut self, term: &Term, params: &mut Vec<Var>, arguments: &mut Vec<Term>) -> Result<Term, Error> {
        // A formula stays in the definition, where it is taken apart; so does the predicate of its quantifier.
        if is_clause_variable(term)
            || !term.is_loose() && !term.ty().is_bool() && !term.has_abstraction() && !term.any(is_connective)
        {
            params.push(self.supply.var(term.ty()));
            arguments.push(term.clone());
            return Ok(params[params.len() - 1].term());
        }
        term.descend(|| match term.kind() {
            TermKind::Abs(binder, body) => Term::bind(binder.clone(), self.skeleton(body, params, arguments)?),
            _ => {
                let (head, rest) = self.generated.split(term);
                let head =
                    if head.has_generated_vars() { self.skeleton(head, params, arguments)? } else { head.clone() };
                rest.into_iter()
                    .try_fold(head, |function, part| Term::app(function, self.skeleton(part, params, arguments)?))
            }
        })
    }

    fn combine(&mut self, lambda: &Term) -> Result<Term, Error> {
        let x = self.supply.var(lambda.domain()?);
        let body = self.flatten(&lambda.beta(&x.term())?)?;
        self.bracket(&x, &body)
    }

    /// Bracket abstraction of `x` from a term without λs.
    fn bracket(&mut self, x: &Var, body: &Term) -> Result<Term, Error> {
        self.charge(100)?;
        let (a, c) = (&x.ty, body.ty());
        let (combinator, b, arguments) = body.descend(|| {
            Ok::<_, Error>(match body.kind() {
                _ if !body.contains(x) => (Some(Combinator::K), c, vec![body.clone()]),
                TermKind::App(f, y) => match (f.contains(x), y.contains(x)) {
                    (false, _) if y.as_var().is_some() => (None, c, vec![f.clone()]),
                    (false, _) => (Some(Combinator::B), y.ty(), vec![f.clone(), self.bracket(x, y)?]),
                    (true, false) => (Some(Combinator::C), y.ty(), vec![self.bracket(x, f)?, y.clone()]),
                    (true, true) => (Some(Combinator::S), y.ty(), vec![self.bracket(x, f)?, self.bracket(x, y)?]),
                },
                _ => (Some(Combinator::I), c, Vec::new()),
            })
        })?;
        match combinator {
            Some(combinator) => self.combinator(combinator, [a.clone(), b.clone(), c.clone()])?.apply(arguments),
            None => Ok(arguments[0].clone()),
        }
    }

    /// The combinator for abstracting a variable of type `a` from a term of type `c` whose last argument has type `b`.
    fn combinator(&mut self, combinator: Combinator, types: [Type; 3]) -> Result<Term, Error> {
        let names = [0, 1, 2].map(Name::generated);
        let [a, b, c] = names.clone().map(Type::var);
        let (x, g) = (self.supply.var(&a), self.supply.var(&Type::fun(a.clone(), b.clone())));
        let (outer, value) = (Type::fun(b.clone(), c.clone()), self.supply.var(&b));
        let (unary, binary) = (self.supply.var(&outer), self.supply.var(&Type::fun(a, outer)));
        let g_x = g.term().apply([x.term()])?;
        let (params, body) = match combinator {
            Combinator::I => (vec![x.clone()], x.term()),
            Combinator::K => (vec![value.clone(), x], value.term()),
            Combinator::B => (vec![unary.clone(), g, x], unary.term().apply([g_x])?),
            Combinator::C => {
                (vec![binary.clone(), value.clone(), x.clone()], binary.term().apply([x.term(), value.term()])?)
            }
            Combinator::S => (vec![binary.clone(), g, x.clone()], binary.term().apply([x.term(), g_x])?),
        };
        self.generated.define(Purpose::Lambda, &params, &body)?.subst_types(&TypeSubst::zip(&names, &types))
    }

    /// Queues the defining equation of each lifted λ, combinator and proxy of `term` that has none yet.
    pub(super) fn define_lambdas_in(&mut self, term: &Term) -> Result<(), Error> {
        let (head, arguments) = self.generated.split(term);
        if self.generated.purpose(head) == Some(Purpose::Lambda) {
            let head = if self.options.types.is_monomorphic() { head.clone() } else { generalize(head)?.0 };
            if self.defined.insert(head.clone()) {
                self.define_lambda(head)?;
            }
        }
        term.descend(|| arguments.into_iter().try_for_each(|argument| self.define_lambdas_in(argument)))
    }

    fn define_lambda(&mut self, head: Term) -> Result<(), Error> {
        let (constant, fixed) = head.spine();
        let Some(definition) = constant.unfolded()? else { return Ok(()) };
        let mut right = fixed.into_iter().try_fold(definition, |function, var| function.beta(var))?;
        let is_proxy = is_connective(&right.beta_eta()?);
        if self.options.lambdas == Lambdas::OpaqueLifting && !is_proxy {
            return Ok(());
        }
        let mut left = head.clone();
        while let TermKind::Abs(binder, _) = right.kind() {
            let var = self.supply.var(&binder.ty).term();
            (left, right) = (Term::app(left, var.clone())?, right.beta(&var)?);
        }
        let root = self.root(&Term::equals(left, right.beta_eta()?)?, true, Path::default())?;
        self.pending.push_back(root);
        Ok(())
    }
}
