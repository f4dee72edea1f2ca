//! The hammer on a host's problem.

use std::time::Duration;

use planish_hol::Origin;
use planish_isabelle::{self as isabelle, Claim, FactRef};

use super::Hammer;
use super::notation::TheoryNotation;
use super::session::{Goal, Session};
use crate::{Error, Options, Outcome, Problem, Report, Status};

impl Problem {
    /// Tries to prove the goal from all facts of the library, of which the problem's own come first.
    ///
    /// The report says what each prover found, and suggests a proof in Isabelle notation that has been run as it is
    /// printed. It is an error if `hammer` names an unknown fact, or a MaSh state that cannot be read.
    ///
    /// ```
    /// use planish::{Hammer, Library, Options, Problem};
    ///
    /// let (mut library, options) = (Library::main(), Options::new());
    /// let theory = r#"axiomatization p :: "nat ⇒ bool" where zero: "p 0" and step: "p n ⟹ p (Suc n)" and seven: "p 7""#;
    /// library.declare_theory(theory, &options)?;
    ///
    /// let hammer = Hammer::new().set("provers", "planish")?;
    /// let (outcome, report) = Problem::new(&library, "p (Suc (Suc 0))")?.hammer(&options, &hammer)?;
    /// assert_eq!(outcome.proof().unwrap().used_facts().len(), 2);
    /// assert!(report.suggestion.is_some());
    /// # Ok::<(), planish::Error>(())
    /// ```
    pub fn hammer(&self, options: &Options, hammer: &Hammer) -> Result<(Outcome, Report), Error> {
        let mut session = Session::new(options, hammer, Duration::ZERO)?;
        let clock = session.clock();
        planish_budget::with_large_stack(|| {
            let (claim, own) = self.claim();
            let problem = super::theory::problem(&claim);
            session.check_names(&problem.facts)?;
            let is_own = |&index: &usize| own.iter().any(|cited| cited.fact.is(&problem.facts[index]));
            let goal = Goal {
                name: "goal",
                problem: &problem,
                notation: &TheoryNotation::new(&claim, &self.cited),
                config: &session.config.clone(),
                add: (0..problem.facts.len()).filter(is_own).collect(),
                del: Vec::new(),
                refuted: Ok(Status::CounterSatisfiable),
                tells_contradiction: true,
                statement: &|fact| claim.context.statement(fact),
                tptp: &Default::default(),
            };
            let (report, found) = session.run(goal, clock);
            Ok((Outcome::new(self, found.map(|found| (found.problem, found.proof)), report.times), report))
        })
    }

    /// The problem as a lemma that ends in `sledgehammer (add: …)`, and the facts that it adds.
    fn claim(&self) -> (Claim, Vec<FactRef>) {
        let mut context = self.library.0.clone();
        // A suggestion can cite an assumption or an added fact only if the context knows it by its name.
        self.facts.iter().filter(|fact| fact.is(fact.root())).for_each(|fact| context.add_fact(fact));
        let assumptions =
            self.facts.iter().filter(|fact| matches!(fact.origin(), Origin::Assumption)).cloned().collect();
        let add: Vec<_> =
            self.facts.iter().map(|fact| FactRef { fact: fact.clone(), text: fact.name().to_string() }).collect();
        let (options, del, chained) = Default::default();
        let command = isabelle::Hammer { options, add: add.clone(), del, only: false, chained, then: None };
        let proof = isabelle::Proof::Sledgehammer(command);
        (Claim { goal: self.goal().0, assumptions, context, proof, proof_span: 0..0 }, add)
    }
}
