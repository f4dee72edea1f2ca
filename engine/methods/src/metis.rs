//! `metis`: all the given facts as they are, under the encodings that Isabelle's method of that name tries.

use planish_core::{LambdaTranslation, Tactic, TypeEncoding as Named};
use planish_encode::{Lambdas, Options, TypeEncoding};

use crate::Slice;

/// The strategies that each encoding gets in turn, with their work in the first pass.
pub(crate) const STRATEGIES: [(&str, u64); 4] = [
    ("", 20_000),
    ("select=avoid-heads order=lpo precedence=arity queues=1:age,5:terms:support:0.3", 10_000),
    ("select=none queues=1:age,4:symbols:support:0.5", 5_000),
    ("select=smallest weights=constant precedence=frequent queues=1:depth,3:symbols:all:1", 10_000),
];

/// The encodings that `tactic` tries in turn.
fn encodings(tactic: Tactic) -> impl Iterator<Item = Options> {
    use TypeEncoding::*;
    let types: &[TypeEncoding] = match tactic.type_enc.unwrap_or(Named::PartialTypes) {
        Named::PartialTypes => &[PolyArgs, PolyGuards, MonoTags],
        Named::FullTypes => &[PolyGuards, MonoTags],
        Named::NoTypes | Named::Erased => &[Erased],
        Named::PolyArgs => &[PolyArgs],
        Named::PolyGuardsQuery => &[PolyGuards],
        Named::MonoTags => &[MonoTags],
    };
    let lambdas = match tactic.lambda.unwrap_or(LambdaTranslation::Combs) {
        LambdaTranslation::Combs => Lambdas::Combinators,
        LambdaTranslation::Lifting => Lambdas::Lifting,
        LambdaTranslation::OpaqueLifting => Lambdas::OpaqueLifting,
    };
    types.iter().map(move |&types| Options::metis(types, lambdas))
}

/// The encoding that another prover gets: the first of `tactic`, or a sound one if it names none.
pub fn encoding_for_export(tactic: Tactic) -> Options {
    let type_enc = tactic.type_enc.or(Some(Named::PolyGuardsQuery));
    encodings(Tactic { type_enc, ..tactic }).next().unwrap_or_default()
}

pub(crate) fn slices(tactic: Tactic) -> Vec<Slice> {
    let with_each = |(strategy, work)| encodings(tactic).map(move |encoding| Slice::new(encoding, strategy, work));
    STRATEGIES.into_iter().flat_map(with_each).collect()
}
