//! Building terms for a host, and taking those of an instance apart.

use std::collections::BTreeSet;

use itertools::Itertools;
use planish_budget::{deep, with_large_stack};
use planish_core::{Error, invalid};
use planish_decode::Instantiation;
use planish_hol::{Constant, MAX_TYPE_SIZE, Name, Term, Type, TypeSubst, Var};
use planish_typeinf::match_type;

/// `ty`, unless it is too large for a term. Shared parts can make a type too large even to walk.
pub(super) fn bounded(ty: &Type) -> Result<&Type, Error> {
    if ty.size() > MAX_TYPE_SIZE { Err(planish_hol::Error::TooLarge.into()) } else { Ok(ty) }
}

/// `constant` as a term of type `ty`, which must be an instance of its most general type.
pub fn occurrence(constant: &Constant, ty: &Type) -> Result<Term, Error> {
    let mismatch = || invalid(format!("the type {ty} is no instance of {}, the type of `{constant}`", constant.ty()));
    Ok(Term::constant(constant, instance_types(constant, bounded(ty)?).ok_or_else(mismatch)?)?)
}

/// The types for the parameters of `constant` that give it the type `ty`.
pub(super) fn instance_types(constant: &Constant, ty: &Type) -> Option<Vec<Type>> {
    let unknowns: Vec<Name> = (0..constant.params().len() as u64).map(Name::generated).collect();
    let types: Vec<Type> = unknowns.iter().cloned().map(Type::var).collect();
    let (pattern, mut found) = (TypeSubst::zip(constant.params(), &types).apply(constant.ty()), TypeSubst::default());
    match_type(&pattern, ty, &mut found).then_some(())?;
    unknowns.iter().map(|unknown| found.get(unknown).cloned()).collect()
}

/// The variable and the body of `abstraction`. The name of its `binder` gets primes until no free variable has it.
pub fn open_abstraction(abstraction: &Term, binder: &Var) -> (Var, Term) {
    let mut taken = BTreeSet::new();
    abstraction.visit(&mut |part| {
        taken.extend(part.as_var().and_then(|var| var.name.text()));
        part.has_free_vars()
    });
    let mut name = binder.name.text().unwrap_or("x").to_owned();
    while taken.contains(&*name) {
        name.push('\'');
    }
    let var = Var::new(&*name, binder.ty.clone());
    let body = abstraction.beta(&var.term()).expect("a variable in place of an index keeps type and size");
    (var, body)
}

/// The wildcards in the terms of `instance`, in order of first occurrence.
pub fn wildcards(instance: &Instantiation) -> Vec<Term> {
    let vars = instance.terms.iter().flatten().flat_map(Term::free_vars);
    vars.filter(|var| var.name.is_generated()).unique().map(|var| var.term()).collect()
}

/// The term, made with choice, that `wildcard` stands for in `instance`; `None` if any term will do.
pub fn exact_form(instance: &Instantiation, wildcard: &Term) -> Result<Option<Term>, Error> {
    let var =
        wildcard.as_var().filter(|var| var.name.is_generated()).ok_or_else(|| invalid("the term is not a wildcard"))?;
    let Some((_, witness)) = instance.witnesses.iter().find(|(known, _)| known.name == var.name) else {
        return Ok(None);
    };
    // Merging instances may have settled types that were open when the witness was noted.
    let mut types = TypeSubst::default();
    if !match_type(witness.ty(), &var.ty, &mut types) {
        return Err(invalid("the wildcard belongs to another instance"));
    }
    Ok(Some(with_large_stack(|| unfolded(&witness.subst_types(&types)?)?.beta_eta())?))
}

/// `term` with the definition in place of each constant that the encoding generated.
fn unfolded(term: &Term) -> Result<Term, planish_hol::Error> {
    term.replace(&mut |part| match part.as_const() {
        Some(constant) if constant.name().is_generated() => {
            part.unfolded()?.map(|body| deep(|| unfolded(&body))).transpose()
        }
        _ => Ok(None),
    })
}

/// The text of a name. A host is never shown a generated one.
pub fn text(name: &Name) -> &str {
    name.text().unwrap_or("_")
}

/// The name of a class as a host knows it.
pub fn class_name(class: &Constant) -> &str {
    let name = text(class.name());
    name.strip_suffix("_class").unwrap_or(name)
}
