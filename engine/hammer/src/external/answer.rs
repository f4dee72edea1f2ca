//! Reads what a prover printed. Nothing here is believed until the kernel has a proof.

use std::collections::BTreeSet;

use super::dialect::Dialect;

/// What a prover says.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Claim {
    /// The clauses at these positions are contradictory.
    Refutation(BTreeSet<usize>),
    /// The clauses have a model.
    Model,
    GaveUp,
}

impl Dialect {
    /// The claim in the `output` of a prover for this dialect, or `None` if it has no answer at all.
    pub(crate) fn read(self, output: &str) -> Option<Claim> {
        match self {
            Self::Tff => Some(match szs_status(output)? {
                "Theorem" | "Unsatisfiable" | "ContradictoryAxioms" => {
                    let sources = output.split("file(").skip(1).filter_map(|rest| rest.split_once(')'));
                    // Zipperposition repeats an input under its own name, without a source.
                    let steps = output.split("thf(").skip(1).filter_map(|rest| rest.split(',').next());
                    refutation(sources.filter_map(|(source, _)| source.rsplit(',').next()).chain(steps))
                }
                "Satisfiable" | "CounterSatisfiable" => Claim::Model,
                status if status.ends_with("Error") => return None,
                _ => Claim::GaveUp,
            }),
            Self::Smt => output.lines().enumerate().find_map(|(number, line)| match line.trim() {
                "unsat" => Some(refutation(output.lines().skip(number + 1))),
                "sat" => Some(Claim::Model),
                "unknown" | "timeout" => Some(Claim::GaveUp),
                _ => None,
            }),
            Self::Cnf => Some(match output.split_once("SPASS beiseite: ")?.1.lines().next()?.trim() {
                "Proof found." => {
                    refutation(output.lines().filter_map(|it| it.strip_prefix("Formulae used in the proof")))
                }
                "Completion found." => Claim::Model,
                _ => Claim::GaveUp,
            }),
        }
    }
}

/// The first SZS status in `output`. Vampire prints none at a limit, nor, up to 5.0.1, when its strategy is incomplete.
fn szs_status(output: &str) -> Option<&str> {
    let Some((_, rest)) = output.split_once("SZS status ") else {
        let signs = ["Refutation not found", "Time limit reached", "Memory limit exceeded"];
        return signs.iter().any(|sign| output.contains(sign)).then_some("GaveUp");
    };
    rest.split_whitespace().next()
}

/// The refutation from the clauses that `texts` name. The clause at position 7 is called `c7`.
fn refutation<'a>(texts: impl Iterator<Item = &'a str>) -> Claim {
    let words = texts.flat_map(|text| text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'));
    Claim::Refutation(words.filter_map(|word| word.strip_prefix('c')?.parse().ok()).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_dialect_gives_its_clauses() {
        let szs = "% SZS status Unsatisfiable\ntff(c2, axiom, p, file('<stdin>', c2)).\n\
                   tff(c9, axiom, q,\n file(\n'a,c5', c10)).\ntcf(c_0_3, plain, $false, inference(rw, [], [c2, c9])).";
        let spass = "SPASS beiseite: Proof found.\n1[0:Inp] c4\nFormulae used in the proof : c10 c2\n";
        for (dialect, output) in [(Dialect::Tff, szs), (Dialect::Smt, "unsat\n(\nc10\nc2\n)"), (Dialect::Cnf, spass)] {
            assert_eq!(dialect.read(output), Some(Claim::Refutation([2, 10].into())));
        }
    }

    #[test]
    fn other_answers_are_told_apart() {
        assert_eq!(Dialect::Tff.read("# SZS status CounterSatisfiable for x"), Some(Claim::Model));
        assert_eq!(Dialect::Tff.read("# SZS status ResourceOut"), Some(Claim::GaveUp));
        assert_eq!(Dialect::Tff.read("% SZS status SyntaxError"), None);
        assert_eq!(Dialect::Smt.read("sat\n(error \"no unsat core\")"), Some(Claim::Model));
        assert_eq!(Dialect::Smt.read("(error \"unsat\")"), None);
        assert_eq!(Dialect::Cnf.read("SPASS beiseite: Ran out of time."), Some(Claim::GaveUp));
    }
}
