//! A small frontend for a proof assistant. It reads one command on each line of standard input:
//!
//! ```text
//! consts even :: "nat ⇒ bool"                       any Isabelle declaration
//! axiom step: even n ⟹ even (Suc (Suc n))
//! prove four: even 0 ⟹ even (Suc (Suc (Suc (Suc 0)))) by step
//! undo
//! ```

use std::error::Error;
use std::time::Duration;

use planish::{Library, Options, Outcome, Problem};

struct Session {
    library: Library,
    /// The library before each command. Clones share their memory.
    history: Vec<Library>,
    options: Options,
}

impl Session {
    fn new() -> Self {
        Self { library: Library::main(), history: Vec::new(), options: Options::new().timeout(Duration::from_secs(5)) }
    }

    /// Runs one command, and gives the lines to show.
    fn run(&mut self, line: &str) -> Result<Vec<String>, Box<dyn Error>> {
        let (mut next, mut shown) = (self.library.clone(), Vec::new());
        match line.split_once(' ').unwrap_or((line, "")) {
            ("undo", _) => {
                self.library = self.history.pop().ok_or("there is nothing to undo")?;
                return Ok(shown);
            }
            ("axiom", rest) => {
                let (name, formula) = rest.split_once(':').ok_or("expected `axiom NAME: FORMULA`")?;
                next.add_fact(name, formula)?;
            }
            ("prove", rest) => {
                let (name, rest) = rest.split_once(':').ok_or("expected `prove NAME: FORMULA by FACTS`")?;
                let (goal, facts) = rest.rsplit_once(" by ").unwrap_or((rest, ""));
                shown = self.prove(goal, facts)?;
                next.add_fact(name, goal)?;
            }
            _ => next.declare_theory(line, &self.options)?,
        }
        self.history.push(std::mem::replace(&mut self.library, next));
        Ok(shown)
    }

    /// The instances of `facts` from which `goal` follows.
    fn prove(&self, goal: &str, facts: &str) -> Result<Vec<String>, Box<dyn Error>> {
        let mut problem = Problem::new(&self.library, goal)?;
        facts.split_whitespace().try_for_each(|fact| problem.cite(fact))?;
        let proof = match problem.prove(&self.options) {
            Outcome::Proved(proof) => proof,
            other => return Err(format!("no proof: {}", other.status()).into()),
        };
        let mut lines = vec!["proved".to_owned()];
        for instance in proof.instances()? {
            lines.push(format!("  {}: {}", instance.fact().name(), problem.describe(instance)?.statement));
        }
        Ok(lines)
    }
}

fn main() -> std::io::Result<()> {
    let mut session = Session::new();
    for line in std::io::stdin().lines() {
        match session.run(line?.trim()) {
            Ok(lines) => lines.iter().for_each(|line| println!("{line}")),
            Err(error) => println!("error: {error}"),
        }
    }
    Ok(())
}

#[test]
fn a_lemma_is_proved_used_and_undone() -> Result<(), Box<dyn Error>> {
    let mut session = Session::new();
    session.run(r#"consts even :: "nat ⇒ bool""#)?;
    session.run("axiom step: even n ⟹ even (Suc (Suc n))")?;
    session.run("prove twice: even n ⟹ even (Suc (Suc (Suc (Suc n)))) by step")?;
    let four = "prove four: even 0 ⟹ even (Suc (Suc (Suc (Suc 0)))) by twice";
    assert_eq!(session.run(four)?, ["proved", "  twice: even 0 ⟹ even (Suc (Suc (Suc (Suc 0))))"]);
    session.run("undo")?;
    session.run("undo")?;
    assert_eq!(session.run(four).unwrap_err().to_string(), "unknown fact `twice`");
    Ok(())
}
