//! Problems, and the test that a theorem settles one.

use super::*;

/// A named formula. Its *variables* are its first few universal quantifiers; any free variable is fixed.
#[derive(Clone, Debug)]
pub struct Fact(pub(crate) Arc<(Basis, Details)>);

/// What a fact lets a proof rest on. An instance has the basis of its fact, and a theorem of the logic has none.
#[derive(Clone, Debug, Default)]
pub(crate) struct Basis {
    pub axiom: Option<Axiom>,
    pub hypothesis: Option<Term>,
}

/// A goal and the facts from which to prove it.
#[derive(Clone, Debug)]
pub struct Problem {
    /// The facts, in the user's order.
    pub facts: Vec<Fact>,
    /// A formula whose free variables and type variables are fixed. Without one, the facts are to be refuted.
    pub goal: Option<Term>,
}

impl Problem {
    /// What a proof concludes: the goal, or falsity if there is none.
    pub fn conclusion(&self) -> Result<Term> {
        self.goal.clone().map_or_else(|| Builtin::False.at(&Type::BOOL), Ok)
    }

    /// Checks that `theorem` states the goal and rests only on facts, η and choice. Gives the positions of those facts.
    pub fn check(&self, theorem: &Theorem) -> Result<Vec<usize>> {
        let Sequent { hypotheses, axioms, conclusion, .. } = &*theorem.0;
        require(*conclusion == self.conclusion()?, "check", "the theorem does not state the goal")?;
        let bases = || self.facts.iter().map(|fact| &fact.0.0);
        let granted = |axiom: &Axiom| bases().any(|it| it.axiom.as_ref() == Some(axiom)) || axiom.is_logical();
        require(axioms.iter().all(granted), "check", "the theorem rests on an axiom that is not a fact")?;
        let assumed = |hypothesis: &Term| bases().any(|it| it.hypothesis.as_ref() == Some(hypothesis));
        require(hypotheses.iter().all(assumed), "check", "the theorem has a hypothesis that is not a fact")?;
        let rests_on_axiom = |it: &Basis| it.axiom.iter().any(|axiom| axioms.contains(axiom));
        let used = |it: &Basis| rests_on_axiom(it) || it.hypothesis.iter().any(|term| hypotheses.contains(term));
        Ok(bases().enumerate().filter(|(_, basis)| used(basis)).map(|(position, _)| position).collect())
    }
}

impl Axiom {
    /// Whether this is η or choice, the two axioms of the logic itself.
    pub fn is_logical(&self) -> bool {
        [eta_axiom(), choice_axiom()].iter().flatten().any(|formula| *formula == self.0.1)
    }
}
