//! What reading a theory gives: claims, and the proofs that were written for them.

use std::ops::Range;

use planish_hol::{Fact, Term, Var};

use crate::Context;

/// A theory with all that it imports. Nothing in it has been proved.
#[derive(Clone, Debug)]
pub struct Theory {
    /// The lemmas in order, those of imported files first.
    pub lemmas: Vec<Lemma>,
    /// The context at the end.
    pub context: Context,
}

/// A `lemma`, `theorem`, `corollary` or `proposition`.
#[derive(Clone, Debug)]
pub struct Lemma {
    /// Its name; `unnamed_1`, `unnamed_2` and so on for those without one.
    pub name: String,
    /// Whether it stands in an imported file, which its spans then refer to.
    pub imported: bool,
    /// What is to be proved.
    pub statement: Claim,
    /// The axiom as which later lemmas see it, unless its proof ends in `oops`.
    pub fact: Option<Fact>,
}

/// A goal with its proof.
#[derive(Clone, Debug)]
pub struct Claim {
    /// The formula. Its free variables and type variables are fixed, and none has a generated name.
    pub goal: Term,
    /// The local facts in scope: class constraints, `assumes`, and earlier steps.
    pub assumptions: Vec<Fact>,
    /// The scope of the proof. Its [`granted`](Context::granted) facts include the class constraints.
    pub context: Context,
    /// The proof as written.
    pub proof: Proof,
    /// The bytes from `using`, `by`, `sorry`, `sledgehammer` or `proof` to the end of the proof.
    pub proof_span: Range<usize>,
}

/// A proof as written.
#[derive(Clone, Debug)]
pub enum Proof {
    /// `by method`
    By(Call),
    /// `sorry`
    Sorry,
    /// `oops`. Within a block it abandons the lemma, whose whole proof is then this.
    Oops,
    /// `sledgehammer`
    Sledgehammer(Hammer),
    /// `proof - … qed`. Its last step, and no other, is a [`Step::Show`].
    Block(Vec<Step>),
}

/// A `sledgehammer` command.
#[derive(Clone, Debug)]
pub struct Hammer {
    /// Each option's name and value as written; the value is `true` where none is given.
    pub options: Vec<(String, String)>,
    /// The facts after `add:`, or after no keyword.
    pub add: Vec<FactRef>,
    /// The facts after `del:`.
    pub del: Vec<FactRef>,
    /// Whether facts were listed after no keyword, which asks for these alone.
    pub only: bool,
    /// The facts of `using`, `from`, `with` and `then`.
    pub chained: Vec<FactRef>,
    /// The proof that follows the command, if any. It is not another `sledgehammer`.
    pub then: Option<Box<Proof>>,
}

/// A step of a block. The block starts with its claim's goal as the *open goal*.
#[derive(Clone, Debug)]
pub enum Step {
    /// `fix x`. The open goal is `∀y. G y`, and becomes `G x`. No local fact so far mentions the variable.
    Fix(Var),
    /// `assume A`. The open goal is `A ⟶ G`, where `A` is this assumption's formula, and becomes `G`.
    Assume(Fact),
    /// `have`
    Have {
        /// What is to be proved.
        claim: Claim,
        /// The `for` variables, which no local fact so far mentions.
        fixed: Vec<Var>,
        /// The assumption by which later steps cite it. Its formula is the goal, generalized over `fixed`.
        fact: Fact,
    },
    /// `show`. Its goal is the open goal.
    Show(Claim),
}

/// A proof method with its facts.
#[derive(Clone, Debug)]
pub struct Call {
    /// The method.
    pub method: Method,
    /// The type encoding that `metis` was given.
    pub type_enc: Option<String>,
    /// The λ-translation that `metis` was given.
    pub lambda: Option<String>,
    /// The method's arguments.
    pub facts: Vec<FactRef>,
    /// The facts of `using`, `from`, `with` and `then`.
    pub chained: Vec<FactRef>,
}

/// A proof method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// `metis`
    Metis,
    /// `simp`
    Simp,
    /// `blast`
    Blast,
    /// `auto`
    Auto,
    /// `force`
    Force,
    /// `portfolio`, which Isabelle does not have.
    Portfolio,
}

/// A fact as a proof cites it.
#[derive(Clone, Debug)]
pub struct FactRef {
    /// The fact, with its attributes applied.
    pub fact: Fact,
    /// How to cite it again, attributes included.
    pub text: String,
}
