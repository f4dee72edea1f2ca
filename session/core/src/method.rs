//! The proof methods and their options, by the names that theories, flags and requests use.

use crate::{Error, invalid};

/// A proof method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Many encodings and strategies in turn. The default for TPTP.
    Portfolio,
    /// The encodings of Isabelle's `metis`, on the facts as they are.
    Metis,
    /// Conditional rewriting with the facts and the goal's premises.
    Simp,
    /// First-order search on one sorted encoding, without simplification.
    Blast,
    /// Simplification, then SAT with congruence closure.
    Auto,
    /// Simplification with induction and case analysis by the facts, then a search in each open case.
    Force,
    /// Linear arithmetic with equality, without instantiating any fact.
    Linarith,
    /// Linear arithmetic with equality and quantifiers.
    Arith,
}

/// Each method with its name, and the modifier that its facts follow in a call.
pub const METHODS: [(&str, Method, &str); 8] = [
    ("portfolio", Method::Portfolio, ""),
    ("metis", Method::Metis, ""),
    ("simp", Method::Simp, "add:"),
    ("blast", Method::Blast, "intro:"),
    ("auto", Method::Auto, "simp:"),
    ("force", Method::Force, "simp:"),
    ("linarith", Method::Linarith, ""),
    ("arith", Method::Arith, ""),
];

impl Method {
    /// The name of the method, as in reports.
    pub fn name(self) -> &'static str {
        METHODS[self as usize].0
    }
}

impl Tactic {
    /// Whether it is `linarith` or `arith`.
    pub fn is_arithmetic(self) -> bool {
        matches!(self.method, Method::Linarith | Method::Arith)
    }

    /// Whether it reads the laws of arithmetic.
    pub fn uses_laws(self) -> bool {
        self.method == Method::Portfolio || self.is_arithmetic()
    }
}

impl std::str::FromStr for Method {
    type Err = Error;

    /// The method that has this [`name`](Self::name).
    fn from_str(name: &str) -> Result<Self, Error> {
        planish_text::one_of(name, &METHODS.map(|(name, method, _)| (name, method))).map_err(invalid)
    }
}

/// A type encoding of `metis`, or a sequence of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeEncoding {
    /// `PolyArgs`, then the sound encodings. The default.
    PartialTypes,
    /// The sound encodings.
    FullTypes,
    /// Another name of `Erased`.
    NoTypes,
    /// No types; unsound.
    Erased,
    /// Constants take their types as arguments; unsound.
    PolyArgs,
    /// Type arguments, and guards on the types that may be finite.
    PolyGuardsQuery,
    /// Monomorphization, and tags.
    MonoTags,
}

/// The type encodings by name.
pub const TYPE_ENCODINGS: [(&str, TypeEncoding); 7] = [
    ("partial_types", TypeEncoding::PartialTypes),
    ("full_types", TypeEncoding::FullTypes),
    ("no_types", TypeEncoding::NoTypes),
    ("erased", TypeEncoding::Erased),
    ("poly_args", TypeEncoding::PolyArgs),
    ("poly_guards_query", TypeEncoding::PolyGuardsQuery),
    ("mono_tags", TypeEncoding::MonoTags),
];

/// How `metis` gets rid of λ-abstractions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LambdaTranslation {
    /// SKBCI combinators. The default.
    Combs,
    /// A new constant for each, with its defining equation.
    Lifting,
    /// The same, without the equations.
    OpaqueLifting,
}

/// The λ-translations by name.
pub const LAMBDA_TRANSLATIONS: [(&str, LambdaTranslation); 3] = [
    ("combs", LambdaTranslation::Combs),
    ("lifting", LambdaTranslation::Lifting),
    ("opaque_lifting", LambdaTranslation::OpaqueLifting),
];

/// A method with its options, which only `metis` has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tactic {
    /// The method.
    pub method: Method,
    /// The type encoding, if one is named.
    pub type_enc: Option<TypeEncoding>,
    /// The λ-translation, if one is named.
    pub lambda: Option<LambdaTranslation>,
    /// Whether the method gets the fact `ext` besides the cited ones.
    pub ext: bool,
}

impl From<Method> for Tactic {
    fn from(method: Method) -> Self {
        Self { method, type_enc: None, lambda: None, ext: false }
    }
}

impl Tactic {
    /// `metis` with these options.
    pub fn metis(type_enc: Option<TypeEncoding>, lambda: Option<LambdaTranslation>, ext: bool) -> Self {
        Self { method: Method::Metis, type_enc, lambda, ext }
    }

    /// The names of the options, as they stand in `metis (full_types, lifting)`.
    pub fn options(self) -> Vec<&'static str> {
        let type_enc = self.type_enc.map(|encoding| TYPE_ENCODINGS[encoding as usize].0);
        let lambda = self.lambda.map(|translation| LAMBDA_TRANSLATIONS[translation as usize].0);
        type_enc.into_iter().chain(lambda).filter(|_| self.method == Method::Metis).collect()
    }
}
