//! `metis`: all the given facts as they are, under the encodings that Isabelle's method of that name tries.

use planish_encode::{Lambdas, Options, TypeEncoding};

use crate::Slice;

/// The strategies that each encoding gets in turn, with their work in the first pass.
const STRATEGIES: [(&str, u64); 4] = [
    ("", 20_000),
    ("select=avoid-heads order=lpo precedence=arity queues=1:age,5:terms:support:0.3", 10_000),
    ("select=none split=off queues=1:age,4:symbols:support:0.5", 5_000),
    ("select=smallest weights=constant precedence=frequent split=mixed queues=1:depth,3:symbols:all:1", 10_000),
];

/// The options of `metis`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Metis {
    encodings: &'static [TypeEncoding],
    lambdas: Lambdas,
}

impl Metis {
    /// The names of the type encodings and their fallbacks. The first is the default.
    pub const TYPE_ENCODINGS: [(&str, &[TypeEncoding]); 7] = {
        use TypeEncoding::*;
        [
            ("partial_types", &[PolyArgs, PolyGuards, MonoTags]),
            ("full_types", &[PolyGuards, MonoTags]),
            ("no_types", &[Erased]),
            ("erased", &[Erased]),
            ("poly_args", &[PolyArgs]),
            ("poly_guards_query", &[PolyGuards]),
            ("mono_tags", &[MonoTags]),
        ]
    };

    /// The method with these options, spelled as in Isabelle. An error says which names there are.
    pub fn new(type_enc: Option<&str>, lambda: Option<&str>) -> Result<Self, String> {
        let name = type_enc.unwrap_or(Self::TYPE_ENCODINGS[0].0);
        let Some((_, encodings)) = Self::TYPE_ENCODINGS.iter().find(|(known, _)| *known == name) else {
            let names = Self::TYPE_ENCODINGS.map(|(name, _)| name).join(", ");
            return Err(format!("expected one of {names}, found `{name}`"));
        };
        Ok(Self { encodings, lambdas: lambda.map_or(Ok(Lambdas::Combinators), str::parse)? })
    }

    /// The encoding that is tried first.
    pub fn first_encoding(&self) -> Options {
        Options::metis(self.encodings[0], self.lambdas)
    }

    pub(crate) fn slices(&self) -> Vec<Slice> {
        let encodings = || self.encodings.iter().map(|&types| Options::metis(types, self.lambdas));
        let with_each = |(strategy, work)| encodings().map(move |encoding| Slice::new(encoding, strategy, work));
        STRATEGIES.into_iter().flat_map(with_each).collect()
    }
}
