//! Proves the formulas at the roots of derivations.

use planish_encode::{ClassProof, Node, Source, canonical_types};
use planish_hol::{Builtin, Error, Fact, Form, Term, Theorem};

use crate::clauses::{ClauseProver, contrary};

impl ClauseProver<'_> {
    /// The theorem that asserts or denies the formula of `root`.
    pub(crate) fn source(&mut self, source: &Source, root: &Node) -> Result<Theorem, Error> {
        let logic = self.logic;
        match source {
            Source::Goal => {
                let goal = self.problem.conclusion()?;
                let equation = logic.app(&logic.refl(&Builtin::Not.term()?)?, &self.unfolded(&goal)?)?;
                logic.eq_mp(&equation, &logic.assume(&goal.negated()?)?)
            }
            Source::Fact { fact, types, .. } => {
                let theorem = self.canonical(fact)?;
                logic.subst_types(types, &logic.eq_mp(&self.unfolded(theorem.conclusion())?, &theorem)?)
            }
            Source::Instance { parent, literals, subst } => {
                let mut contraries = literals.iter().map(|(positive, atom)| contrary(*positive, atom));
                let clause =
                    contraries.try_rfold(self.clause(parent)?, |rest, premise| logic.discharge(&premise?, &rest))?;
                let instance = logic.subst(&Default::default(), subst, &clause)?;
                logic.eq_mp(&self.convert(instance.conclusion(), &root.formula)?, &instance)
            }
            Source::Definition => match root.formula.form() {
                Form::Eq(a, b) => self.convert(a, b),
                Form::Implies(a, b) => logic.discharge(a, &logic.eq_mp(&self.convert(a, b)?, &logic.assume(a)?)?),
                _ => Err(Error::rule("definition", "the formula is neither an equation nor an implication")),
            },
            Source::Helper(theorem) => {
                let stated = if root.positive { root.formula.clone() } else { root.formula.negated()? };
                logic.restate(theorem, &stated)
            }
        }
    }

    fn canonical(&self, fact: &Fact) -> Result<Theorem, Error> {
        self.logic.subst_types(&canonical_types(fact), &self.logic.fact(fact)?)
    }

    /// `⊢ term = u`, where `u` is the βη-normal form of `term` with the encoding's definitions unfolded.
    fn unfolded(&mut self, term: &Term) -> Result<Theorem, Error> {
        let (logic, definitions) = (self.logic, &self.encoding.definitions);
        if !term.any(|part| definitions.lookup(part).is_some()) {
            return logic.beta_eta(term);
        }
        let replaced = logic.replace(term, &mut |part| self.definition(part))?;
        logic.trans(&replaced, &logic.beta_eta(replaced.right()?)?)
    }

    /// `⊢ occurrence = t`, if a fact defines that constant, with `t` fully unfolded.
    fn definition(&mut self, occurrence: &Term) -> Result<Option<Theorem>, Error> {
        let Some((index, types)) = self.encoding.definitions.lookup(occurrence) else { return Ok(None) };
        if let Some(known) = self.definitions.get(occurrence) {
            return Ok(Some(known.clone()));
        }
        self.budget.check()?;
        let logic = self.logic;
        let mut theorem = logic.subst_types(&types, &self.canonical(&self.problem.facts[index])?)?;
        while let Form::Forall(predicate) = theorem.conclusion().form() {
            theorem = logic.specialize(&theorem, &logic.variable(predicate.domain()?).term())?;
        }
        let equation = match theorem.conclusion().form() {
            Form::Eq(left, _) => {
                let mut params = left.spine().1.into_iter().filter_map(Term::as_var);
                let expanded = params.try_rfold(theorem.clone(), |equation, var| logic.abs(var, &equation))?;
                logic.trans(&logic.convert(occurrence, expanded.sides()?.0)?, &expanded)?
            }
            Form::Not(_) => logic.equals_false(&theorem)?,
            _ => logic.equals_true(&theorem)?,
        };
        let equation = logic.trans(&equation, &planish_budget::deep(|| self.unfolded(equation.right()?))?)?;
        self.definitions.insert(occurrence.clone(), equation.clone());
        Ok(Some(equation))
    }

    /// `⊢ a = b`, for terms that are the same up to βη and the definitions of names, lifted λs, combinators and proxies.
    pub(crate) fn convert(&self, a: &Term, b: &Term) -> Result<Theorem, Error> {
        self.logic.trans(&self.transparent(a)?, &self.logic.sym(&self.transparent(b)?)?)
    }

    fn transparent(&self, term: &Term) -> Result<Theorem, Error> {
        let (logic, generated) = (self.logic, &self.encoding.dictionary.generated);
        if !term.any(|part| generated.is_transparent(part)) {
            return logic.beta_eta(term);
        }
        self.budget.check()?;
        let step = &mut |part: &Term| generated.is_transparent(part).then(|| logic.definition(part)).transpose();
        let replaced = logic.replace(term, step)?;
        logic.trans(&replaced, &self.transparent(replaced.right()?)?)
    }

    /// The class membership that `proof` concludes.
    pub(crate) fn class(&self, proof: &ClassProof) -> Result<Theorem, Error> {
        self.budget.check()?;
        let mut theorem = self.logic.subst_types(&proof.types, &self.canonical(&proof.fact)?)?;
        let mut premises = proof.premises.iter().map(|premise| self.class(premise));
        while let Form::Implies(premise, _) = theorem.conclusion().form() {
            theorem = self.logic.modus_ponens(&theorem, &self.conjunction(premise, &mut premises)?)?;
        }
        Ok(theorem)
    }

    fn conjunction(
        &self,
        formula: &Term,
        atoms: &mut dyn Iterator<Item = Result<Theorem, Error>>,
    ) -> Result<Theorem, Error> {
        formula.descend(|| match formula.form() {
            Form::And(p, q) => self.logic.and_intro(&self.conjunction(p, atoms)?, &self.conjunction(q, atoms)?),
            _ => atoms.next().unwrap_or(Err(Error::rule("class", "a premise has no proof"))),
        })
    }
}
