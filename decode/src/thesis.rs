//! Splits the goal `∀xs. A₁ ⟶ … ⟶ Aₙ ⟶ C` into fixed variables, premises and the conclusion `C`.

use planish_encode::{ClauseOrigin, Derivation, Encoding, Rule, Source, Way};
use planish_hol::{Lemma, Term};

/// The goal of an encoding without its outer quantifiers and premises.
pub struct Thesis {
    /// The Skolem term for the variable of each of those quantifiers, from the outside in.
    pub arbitrary: Vec<Term>,
    /// `C`, with those Skolem terms.
    pub conclusion: Term,
}

/// The part of the goal that a clause comes from.
pub enum Part {
    /// This premise, or this conjunct of one.
    Premise(Term),
    /// The denial of the conclusion.
    Conclusion,
}

impl Thesis {
    /// The thesis, if any clause comes from a goal.
    pub fn of(encoding: &Encoding) -> Option<Self> {
        let root = encoding.clauses.iter().find_map(|clause| match &clause.origin {
            ClauseOrigin::Derived(_, from) if matches!(*from.source, Source::Goal) => Some(from.root),
            _ => None,
        })?;
        let (mut node, mut arbitrary) = (encoding.dictionary.node(root), Vec::new());
        while let Some(way) = node.ways.iter().flatten().find(|way| leads_to_conclusion(way)) {
            if let Rule::Witness(skolem) = &way.rule {
                arbitrary.push(skolem.clone());
            }
            node = encoding.dictionary.node(way.children[0]);
        }
        Some(Self { arbitrary, conclusion: node.formula.clone() })
    }
}

impl Part {
    /// The part that `derivation` starts from, if it starts from the goal.
    pub fn of(encoding: &Encoding, derivation: &Derivation) -> Option<Self> {
        match &*derivation.source {
            Source::Instance { parent, .. } => return Self::of(encoding, parent),
            Source::Goal => {}
            _ => return None,
        }
        let mut node = encoding.dictionary.node(derivation.root);
        for way in encoding.dictionary.first_ways(derivation) {
            let goes_on = match way.rule {
                Rule::Lemma(Lemma::NotAndLeft | Lemma::NotAndRight | Lemma::ImpliesLeft) => true,
                _ => !node.positive && leads_to_conclusion(way),
            };
            if !goes_on {
                break;
            }
            node = encoding.dictionary.node(way.children[0]);
        }
        Some(if node.positive { Self::Premise(node.formula.clone()) } else { Self::Conclusion })
    }
}

/// Whether this way goes from a negated `∀x. p` or `a ⟶ p` to the negated `p`.
fn leads_to_conclusion(way: &Way) -> bool {
    matches!(way.rule, Rule::Witness(_) | Rule::Lemma(Lemma::ImpliesRight))
}
