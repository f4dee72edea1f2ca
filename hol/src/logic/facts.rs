//! From facts to theorems, and the test that a theorem settles a problem.

use super::{Lemma, Logic};
use crate::{Axiom, Builtin, Error, Fact, Form, Origin, Problem, Term, Theorem, Type, Var};

impl Logic {
    /// The theorem that states `fact`. It rests on the axiom or the hypothesis of [`Fact::root`].
    pub fn fact(&self, fact: &Fact) -> Result<Theorem, Error> {
        let theorem = planish_budget::deep(|| match fact.origin() {
            Origin::Axiom => self.axiom(fact.name(), fact.formula()),
            Origin::Assumption => self.assume(fact.formula()),
            Origin::Ext => self.ext(fact),
            Origin::Symmetric(of) => self.reversed(&self.fact(of)?),
            Origin::Instance { of, types, terms, open } => {
                let general = self.subst_types(types, &self.fact(of)?)?;
                let instance = terms.iter().try_fold(general, |theorem, term| self.specialize(&theorem, term))?;
                open.iter().try_rfold(instance, |theorem, var| self.generalize(var, &theorem))
            }
        })?;
        self.restate(&theorem, fact.formula())
    }

    fn ext(&self, ext: &Fact) -> Result<Theorem, Error> {
        let vars: Vec<Var> = ext.variables().into_iter().cloned().collect();
        let terms: Vec<Term> = vars.iter().map(Var::term).collect();
        let equation = self.sym(&self.lemma(Lemma::Pointwise, &terms.iter().collect::<Vec<_>>())?)?;
        let premise = equation.sides()?.0;
        let implication = self.discharge(premise, &self.eq_mp(&equation, &self.assume(premise)?)?)?;
        vars.iter().try_rfold(implication, |theorem, var| self.generalize(var, &theorem))
    }

    fn reversed(&self, theorem: &Theorem) -> Result<Theorem, Error> {
        theorem.conclusion().descend(|| match theorem.conclusion().form() {
            Form::Implies(premise, _) => {
                self.discharge(premise, &self.reversed(&self.modus_ponens(theorem, &self.assume(premise)?)?)?)
            }
            Form::Forall(predicate) => {
                let var = self.variable(predicate.domain()?);
                self.generalize(&var, &self.reversed(&self.specialize(theorem, &var.term())?)?)
            }
            Form::Not(equation) => {
                let flipped = self.sym(&self.assume(equation)?)?.conclusion().clone();
                self.not_intro(&flipped, &self.contradiction(theorem, &self.sym(&self.assume(&flipped)?)?)?)
            }
            _ => self.sym(theorem),
        })
    }
}

impl Axiom {
    /// Whether this is η or choice, the two axioms of the logic itself.
    pub fn is_logical(&self) -> bool {
        [eta_axiom(), choice_axiom()].iter().flatten().any(|formula| formula == self.formula())
    }
}

/// `∀t. (λx. t x) = t`
pub(super) fn eta_axiom() -> Result<Term, Error> {
    let t = Var::new("t", Type::fun(Type::var("A"), Type::var("B")));
    Term::forall(&t, &Term::equals(t.term().eta_expanded()?, t.term())?)
}

/// `∀p x. p x ⟶ p (select p)`
pub(super) fn choice_axiom() -> Result<Term, Error> {
    let (p, x) = (Var::new("p", Type::fun(Type::var("A"), Type::BOOL)), Var::new("x", Type::var("A")));
    let chosen = Term::app(p.term(), Term::binder(Builtin::Select, p.term())?)?;
    Term::implies(Term::app(p.term(), x.term())?, chosen)?.generalized(&[p, x])
}

impl Problem {
    /// What a proof concludes: the goal, or falsity if there is none.
    pub fn conclusion(&self) -> Result<Term, Error> {
        self.goal.clone().map_or_else(|| Builtin::False.term(), Ok)
    }

    /// Checks that `theorem` states the goal and rests on nothing but the facts, η and choice.
    ///
    /// Gives the positions of the facts that it rests on.
    pub fn check(&self, theorem: &Theorem) -> Result<Vec<usize>, Error> {
        if *theorem.conclusion() != self.conclusion()? {
            return Err(Error::rule("check", "the theorem does not state the goal"));
        }
        let is = |fact: &Fact, axiom: &Axiom| {
            matches!(fact.origin(), Origin::Axiom) && fact.name() == axiom.name() && fact.formula() == axiom.formula()
        };
        let assumes =
            |fact: &Fact, formula: &Term| matches!(fact.origin(), Origin::Assumption) && fact.formula() == formula;
        let roots = || self.facts.iter().map(Fact::root);
        if !theorem.axioms().iter().all(|axiom| roots().any(|fact| is(fact, axiom)) || axiom.is_logical()) {
            return Err(Error::rule("check", "the theorem rests on an axiom that is not a fact"));
        }
        if !theorem.hypotheses().iter().all(|hypothesis| roots().any(|fact| assumes(fact, hypothesis))) {
            return Err(Error::rule("check", "the theorem has a hypothesis that is not a fact"));
        }
        let is_used = |fact: &Fact| {
            theorem.axioms().iter().any(|axiom| is(fact, axiom))
                || theorem.hypotheses().iter().any(|h| assumes(fact, h))
        };
        Ok(roots().enumerate().filter(|(_, fact)| is_used(fact)).map(|(index, _)| index).collect())
    }
}
