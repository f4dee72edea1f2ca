//! The choices that make one encoding of a problem.

use planish_options::{choices, options};

choices! {
    /// What becomes of types.
    pub TypeEncoding {
        /// Nothing is left of them. Unsound.
        Erased = "erased",
        /// Constants take their type arguments first; `=` and `app` take none. Unsound.
        PolyArgs = "poly_args",
        /// Type arguments everywhere, and guards on variables whose type may be finite.
        PolyGuards = "poly_guards_query",
        /// Facts are monomorphized, and each term is tagged with its type.
        MonoTags = "mono_tags",
        /// Facts are monomorphized, and types become sorts. Sound only for a prover that respects the sorts.
        MonoNative = "mono_native",
    }

    /// What becomes of λ-abstractions.
    pub Lambdas {
        /// The combinators S, K, B, C and I.
        Combinators = "combs",
        /// A new constant for each, with its defining equation.
        Lifting = "lifting",
        /// The same without the equations.
        OpaqueLifting = "opaque_lifting",
    }

    /// How many arguments a symbol takes directly; further ones go through `app`.
    pub(crate) Arity {
        /// The fewest that it occurs with, or fewer where a function variable could stand for its partial application.
        Sufficient = "sufficient",
        /// The fewest that it occurs with.
        Least = "least",
        /// All that it has, with equations between the symbols of neighbouring arities.
        Bridged = "bridged",
        /// The same, down to the arity that `Sufficient` gives.
        BridgedSufficient = "bridged_sufficient",
    }

    /// Which constants are replaced by the definitions that facts give them. Each level includes those before it.
    pub(crate) Unfold {
        Nothing = "nothing",
        /// Other names for the constants of the logic.
        Aliases = "aliases",
        /// Those defined from the logic alone.
        Logical = "logical",
        /// Predicates, and whatever the user calls a definition.
        Predicates = "predicates",
        All = "all",
    }

    /// How extensionality enters, for functions that are arguments.
    pub(crate) Ext {
        Off = "off",
        /// One instance for each pair of functions in the same argument place.
        Pairs = "pairs",
        /// The axiom, at each type of such an argument.
        Axiom = "axiom",
    }

    /// How facts are ranked.
    pub(crate) Ranking {
        /// As the user gave them.
        Given = "given",
        /// By the constants that they share with the goal.
        Mepo = "mepo",
        /// By both.
        Mixed = "mixed",
        /// By a network.
        Learned = "learned",
        /// By all three.
        Blended = "blended",
    }
}

impl TypeEncoding {
    pub(crate) fn is_monomorphic(self) -> bool {
        matches!(self, Self::MonoTags | Self::MonoNative)
    }

    pub(crate) fn is_sound(self) -> bool {
        !matches!(self, Self::Erased | Self::PolyArgs)
    }
}

options! {
    /// One way to encode a problem. The default is what the portfolio's slices start from.
    pub struct Options {
        types: TypeEncoding = TypeEncoding::MonoNative,
        lambdas: Lambdas = Lambdas::Lifting,
        arity: Arity = Arity::Bridged,
        unfold: Unfold = Unfold::Aliases,
        ext: Ext = Ext::Off,
        ranking: Ranking = Ranking::Mixed,
        /// The positions of the only facts to choose from, in ascending order.
        only: Option<Vec<usize>> = None,
        /// The positions of the laws of arithmetic that are encoded. All others are left out.
        laws: Vec<usize> = Vec::new(),
        /// The positions of the facts that those laws replace, in ascending order.
        omitted: Vec<usize> = Vec::new(),
        /// How many of the best facts are encoded.
        facts: usize = usize::MAX,
        /// A subformula is named if distributing it would give more clauses than this.
        naming: usize = 24,
        /// Splits on Boolean arguments and variables, so that only `T` and `F` remain as terms.
        cases: bool = true,
        /// States every equation between functions pointwise, and not only those with a λ.
        pointwise: bool = true,
        /// Keeps an equivalence of two atoms as an equation, for rewriting.
        equivalences: bool = false,
        /// Rounds of monomorphization.
        rounds: usize = 3,
        /// Type instances of one fact in one round.
        width: usize = 3,
        /// Rounds of instantiating function variables by matching against the goal.
        patterns: usize = 0,
        /// Rounds of instantiating applied variables by higher-order unification.
        unify: usize = 0,
        /// Instantiates the predicates of induction rules with the goal.
        induction: bool = false,
        /// Defines simple functions, and abstractions of the goal's atoms, as candidates for function variables.
        seeds: bool = false,
        /// Instantiates a predicate that is only applied with `λx. x = z` and `λx. x ≠ z`.
        points: bool = false,
        /// Keeps the facts that have only logical constants, which mostly are tautologies.
        logic: bool = true,
    }
}

impl Options {
    /// These options, with the laws at these positions among the facts, and without the `omitted` facts.
    pub fn with_laws(self, laws: Vec<usize>, omitted: Vec<usize>) -> Self {
        Self { laws, omitted, ..self }
    }

    /// The encoding of Isabelle's `metis`: all facts, as they are.
    pub fn metis(types: TypeEncoding, lambdas: Lambdas) -> Self {
        Self {
            types,
            lambdas,
            arity: Arity::Sufficient,
            unfold: Unfold::Nothing,
            ranking: Ranking::Given,
            naming: 60,
            cases: false,
            pointwise: false,
            rounds: 5,
            width: 10,
            ..Self::default()
        }
    }
}
