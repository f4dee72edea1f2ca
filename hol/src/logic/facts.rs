//! From facts to theorems.

use super::{Lemma, Logic};
use crate::{Error, Fact, Form, Origin, Term, Theorem, Var};

impl Logic {
    /// The theorem that states `fact`. It rests on the axiom or the hypothesis of [`Fact::root`].
    pub fn fact(&self, fact: &Fact) -> Result<Theorem, Error> {
        let theorem = planish_budget::deep(|| match fact.origin() {
            Origin::Axiom => self.axiom(fact.name(), fact.formula()),
            Origin::Assumption => self.assume(fact.formula()),
            Origin::Ext => self.ext(fact),
            Origin::Symmetric(of) => self.reversed(&self.fact(of)?),
            Origin::Prenex(of, depth) => self.prenex(self.fact(of)?, *depth),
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

    fn prenex(&self, theorem: Theorem, depth: usize) -> Result<Theorem, Error> {
        let (theorem, vars, premises) = self.strip(theorem, depth)?;
        let theorem = premises.iter().try_rfold(theorem, |theorem, premise| self.discharge(premise, &theorem))?;
        vars.iter().try_rfold(theorem, |theorem, var| self.generalize(var, &theorem))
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
