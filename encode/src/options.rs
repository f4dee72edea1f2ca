//! The choices that make one encoding of a problem.

use std::str::FromStr;

/// Declares an enum whose values are spelled as single words.
macro_rules! words {
    ($(#[$doc:meta])* $vis:vis enum $name:ident { $($(#[$about:meta])* $variant:ident = $word:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        $vis enum $name { $($(#[$about])* $variant,)* }

        impl FromStr for $name {
            type Err = String;

            fn from_str(word: &str) -> Result<Self, String> {
                match word {
                    $($word => Ok(Self::$variant),)*
                    _ => Err(format!("expected one of {}, found `{word}`", [$($word),*].join(", "))),
                }
            }
        }
    };
}

words! {
    /// What becomes of types.
    pub enum TypeEncoding {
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
}

impl TypeEncoding {
    pub(crate) fn is_monomorphic(self) -> bool {
        matches!(self, Self::MonoTags | Self::MonoNative)
    }

    pub(crate) fn is_sound(self) -> bool {
        !matches!(self, Self::Erased | Self::PolyArgs)
    }
}

words! {
    /// What becomes of λ-abstractions.
    pub enum Lambdas {
        /// The combinators S, K, B, C and I.
        Combinators = "combs",
        /// A new constant for each, with its defining equation.
        Lifting = "lifting",
        /// The same without the equations.
        OpaqueLifting = "opaque_lifting",
    }
}

words! {
    /// How many arguments a symbol takes directly; further ones go through `app`.
    pub(crate) enum Arity {
        /// The fewest that it occurs with, or fewer where a function variable could stand for its partial application.
        Sufficient = "sufficient",
        /// The fewest that it occurs with.
        Least = "least",
        /// All that it has, with equations between the symbols of neighbouring arities.
        Bridged = "bridged",
        /// The same, down to the arity that `Sufficient` gives.
        BridgedSufficient = "bridged_sufficient",
    }
}

words! {
    /// Which constants are replaced by the definitions that facts give them. Each level includes those before it.
    pub(crate) enum Unfold {
        Nothing = "nothing",
        /// Other names for the constants of the logic.
        Aliases = "aliases",
        /// Those defined from the logic alone.
        Logical = "logical",
        /// Predicates, and whatever the user calls a definition.
        Predicates = "predicates",
        All = "all",
    }
}

words! {
    /// How extensionality enters, for functions that are arguments.
    pub(crate) enum Ext {
        Off = "off",
        /// One instance for each pair of functions in the same argument place.
        Pairs = "pairs",
        /// The axiom, at each type of such an argument.
        Axiom = "axiom",
    }
}

words! {
    /// How facts are ranked.
    pub(crate) enum Ranking {
        /// As the user gave them.
        Given = "given",
        /// By the constants that they share with the goal.
        Mepo = "mepo",
        /// By both.
        Mixed = "mixed",
    }
}

/// One way to encode a problem. [`set`](Self::set) takes the names of the fields as keys.
#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    pub(crate) types: TypeEncoding,
    pub(crate) lambdas: Lambdas,
    pub(crate) arity: Arity,
    pub(crate) unfold: Unfold,
    pub(crate) ext: Ext,
    pub(crate) ranking: Ranking,
    /// The positions of the only facts to choose from, in ascending order.
    pub(crate) only: Option<Vec<usize>>,
    /// How many of the best facts are encoded.
    pub(crate) facts: usize,
    /// A subformula is named if distributing it would give more clauses than this.
    pub(crate) naming: usize,
    /// Splits on Boolean arguments and variables, so that only `T` and `F` remain as terms.
    pub(crate) cases: bool,
    /// States every equation between functions pointwise, and not only those with a λ.
    pub(crate) pointwise: bool,
    /// Keeps an equivalence of two atoms as an equation, for rewriting.
    pub(crate) equivalences: bool,
    /// Rounds of monomorphization.
    pub(crate) rounds: usize,
    /// Type instances of one fact in one round.
    pub(crate) width: usize,
    /// Rounds of instantiating function variables by matching against the goal.
    pub(crate) patterns: usize,
    /// Rounds of instantiating applied variables by higher-order unification.
    pub(crate) unify: usize,
    /// Instantiates the predicates of induction rules with the goal.
    pub(crate) induction: bool,
    /// Defines simple functions, and abstractions of the goal's atoms, as candidates for function variables.
    pub(crate) seeds: bool,
    /// Instantiates a predicate that is only applied with `λx. x = z` and `λx. x ≠ z`.
    pub(crate) points: bool,
    /// Keeps the facts that have only logical constants, which mostly are tautologies.
    pub(crate) logic: bool,
}

impl Options {
    /// The encoding of Isabelle's `metis`: all facts, as they are.
    pub fn metis(types: TypeEncoding, lambdas: Lambdas) -> Self {
        Self {
            types,
            lambdas,
            arity: Arity::Sufficient,
            unfold: Unfold::Nothing,
            ext: Ext::Off,
            ranking: Ranking::Given,
            only: None,
            facts: usize::MAX,
            naming: 60,
            cases: false,
            pointwise: false,
            equivalences: false,
            rounds: 5,
            width: 10,
            patterns: 0,
            unify: 0,
            induction: false,
            seeds: false,
            points: false,
            logic: true,
        }
    }

    /// Sets the option `key`. Gives `Ok(false)` if there is no such option.
    pub fn set(&mut self, key: &str, value: &str) -> Result<bool, String> {
        fn parse<T: FromStr<Err: ToString>>(value: &str) -> Result<T, String> {
            value.parse().map_err(|error: T::Err| error.to_string())
        }
        match key {
            "types" => self.types = parse(value)?,
            "lambdas" => self.lambdas = parse(value)?,
            "arity" => self.arity = parse(value)?,
            "unfold" => self.unfold = parse(value)?,
            "ext" => self.ext = parse(value)?,
            "ranking" => self.ranking = parse(value)?,
            "facts" => self.facts = parse(value)?,
            "naming" => self.naming = parse(value)?,
            "cases" => self.cases = parse(value)?,
            "pointwise" => self.pointwise = parse(value)?,
            "equivalences" => self.equivalences = parse(value)?,
            "rounds" => self.rounds = parse(value)?,
            "width" => self.width = parse(value)?,
            "patterns" => self.patterns = parse(value)?,
            "unify" => self.unify = parse(value)?,
            "induction" => self.induction = parse(value)?,
            "seeds" => self.seeds = parse(value)?,
            "points" => self.points = parse(value)?,
            "logic" => self.logic = parse(value)?,
            _ => return Ok(false),
        }
        Ok(true)
    }
}

impl Default for Options {
    /// What the portfolio's slices start from.
    fn default() -> Self {
        Self {
            arity: Arity::Bridged,
            unfold: Unfold::Aliases,
            ranking: Ranking::Mixed,
            naming: 24,
            cases: true,
            pointwise: true,
            rounds: 3,
            width: 3,
            ..Self::metis(TypeEncoding::MonoNative, Lambdas::Lifting)
        }
    }
}
