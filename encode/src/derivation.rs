//! How each clause follows from its fact, in enough detail for the kernel to prove it later.

use std::sync::Arc;

use planish_hol::{Fact, Lemma, Term, TermSubst, Theorem, TypeSubst};
use smallvec::SmallVec;

use crate::classes::ClassProof;

/// A handle to a [`Node`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(pub(crate) u32);

/// A formula that is asserted or denied. Its *contrary* is `¬formula` if it is asserted, and `formula` if not.
///
/// A node stands for the conjunction of its ways, and a way for the disjunction of its children.
#[derive(Clone, Debug)]
pub struct Node {
    /// A βη-normal formula, whose variables with generated names are those of the clauses.
    pub formula: Term,
    /// Whether the formula is asserted.
    pub positive: bool,
    /// The ways to take the formula apart, or `None` for a literal.
    pub ways: Option<SmallVec<[Way; 2]>>,
    /// An upper bound on the number of its clauses.
    pub(crate) count: usize,
}

/// One way to prove the contrary of a node: from the contraries of all these children, by this rule.
#[derive(Clone, Debug)]
pub struct Way {
    /// The rule.
    pub rule: Rule,
    /// Its premises.
    pub children: SmallVec<[NodeId; 2]>,
}

/// A step of clausification.
#[derive(Clone, Debug)]
pub enum Rule {
    /// The lemma, at the arguments of the node's connective.
    Lemma(Lemma),
    /// The child has the same contrary.
    Same,
    /// The formula is `t = t`.
    Refl,
    /// The child is the instance of an asserted `∀` or a denied `∃` at this term.
    Instance(Term),
    /// The child is the instance of a denied `∀` or an asserted `∃` at this Skolem term.
    Witness(Term),
    /// The child is the same up to βη and the definitions of names, lifted λs, combinators and proxies.
    Convert,
    /// The child is the formula with the definition of its head unfolded.
    Unfold,
    /// The child states the equation between functions pointwise.
    Pointwise,
    /// The first child gives this subformula this truth value, which the second has in its place.
    Case(Term, bool),
    /// The child has the branch in place of this conditional, whose condition is `T` or `F`.
    Branch(Term),
    /// The formula is a class membership that follows from the facts.
    Class(Arc<ClassProof>),
}

/// Why the root of a derivation holds.
#[derive(Clone, Debug)]
pub enum Source {
    /// The root denies the goal, with definitions unfolded.
    Goal,
    /// The root is a fact at its [`canonical_types`](crate::canonical_types), unfolded, then instantiated by `types`.
    Fact {
        /// The fact.
        fact: Fact,
        /// Its position in the problem; `None` for `ext` when the encoding added it.
        index: Option<usize>,
        /// The type instance.
        types: TypeSubst,
    },
    /// The root is an instance of another clause, as `L₁ᶜ ⟶ … ⟶ Lₙᶜ ⟶ F`, up to [`Rule::Convert`].
    Instance {
        /// The derivation of that clause.
        parent: Derivation,
        /// Its signs and atoms.
        literals: Vec<(bool, Term)>,
        /// Terms for its variables.
        subst: TermSubst,
    },
    /// The root is `a = b` or `a ⟶ b`, where `a` and `b` are the same in the sense of [`Rule::Convert`].
    Definition,
    /// The root is this theorem of the logic, up to βη.
    Helper(Theorem),
}

/// The path from a source to one of its clauses.
#[derive(Clone, Debug)]
pub struct Derivation {
    /// Why the root holds.
    pub source: Arc<Source>,
    /// The source's formula.
    pub root: NodeId,
    /// The way taken at each node with several, from the root down and from left to right.
    pub choices: SmallVec<[u8; 16]>,
}

impl Derivation {
    /// The source behind all [`Source::Instance`]s.
    pub fn first_source(&self) -> &Source {
        match &*self.source {
            Source::Instance { parent, .. } => parent.first_source(),
            source => source,
        }
    }
}
