//! From the instances of clauses that a proof used to instantiations of facts.

use planish_budget::Budget;
use planish_encode::{Clause, ClauseOrigin, Encoding, FactUse, Variable, canonical_types};
use planish_fol::Subst;
use planish_hol::{Error, Fact, Term, TermSubst, Type, TypeSubst, Var};

use crate::Decoder;
use crate::merge::merge_into;
use crate::wildcards::{Wildcards, plain};

/// One use of a fact. In its terms, a free variable with a generated name is a wildcard.
#[derive(Clone, Debug)]
pub struct Instantiation {
    /// The fact.
    pub fact: Fact,
    /// Its position in the problem; `None` for `ext` when the encoding added it.
    pub index: Option<usize>,
    /// A type for each of its type variables, in order. A generated type variable in it is left open.
    pub types: TypeSubst,
    /// A term for each of its variables, or `None` where the proof did not need the part that has it.
    pub terms: Vec<Option<Term>>,
    /// The Skolem term that each wildcard stands for. Its head is defined by choice. Other wildcards are open variables.
    pub witnesses: Vec<(Var, Term)>,
}

impl Instantiation {
    /// The instantiated fact, whose variables are the wildcards and the variables without a term.
    pub fn instance(&self) -> Result<Fact, Error> {
        self.fact.instantiate(&self.types, &self.terms)
    }
}

/// The merged instantiations for `instances`, which pair the position of a clause with a substitution.
///
/// A variable that the proof left open becomes `undefined`, or a wildcard if `undefined` is false.
/// They come in the order of the problem's facts.
pub fn instantiations(
    encoding: &Encoding,
    instances: &[(usize, Subst)],
    undefined: bool,
    budget: &Budget,
) -> Result<Vec<Instantiation>, Error> {
    let mut decoder = Decoder::new(&encoding.bank, &encoding.dictionary);
    let (mut wildcards, mut all) = (Wildcards::default(), Vec::new());
    let generated = &encoding.dictionary.generated;
    for (clause, subst) in instances {
        budget.check()?;
        let clause = encoding.clauses.get(*clause).ok_or(Error::rule("decode", "there is no such clause"))?;
        let Some(mut instantiation) = exact(encoding, clause, subst, &mut decoder)? else { continue };
        for term in instantiation.terms.iter_mut().flatten() {
            let closed = if undefined { plain(term, generated)? } else { generated.unfold(term)? };
            *term = wildcards.replace_skolems(&closed, generated)?;
        }
        let occurs = |var: &Var| instantiation.terms.iter().flatten().any(|term| term.contains(var));
        instantiation.witnesses = wildcards.witnesses.iter().filter(|(var, _)| occurs(var)).cloned().collect();
        merge_into(&mut all, instantiation)?;
    }
    all.sort_by_key(|instantiation| instantiation.index.unwrap_or(usize::MAX));
    Ok(all)
}

/// The merged instantiations with their Skolem terms, and for each of `instances` the position of the one that has it.
pub fn exact_instantiations(
    encoding: &Encoding,
    instances: &[(usize, Subst)],
    budget: &Budget,
) -> Result<(Vec<Instantiation>, Vec<Option<usize>>), Error> {
    let (mut decoder, mut all) = (Decoder::new(&encoding.bank, &encoding.dictionary), Vec::new());
    let position = |(clause, subst): &(usize, Subst)| {
        budget.check()?;
        let Some(mut found) = exact(encoding, &encoding.clauses[*clause], subst, &mut decoder)? else {
            return Ok(None);
        };
        for term in found.terms.iter_mut().flatten() {
            *term = plain(term, &encoding.dictionary.generated)?;
        }
        merge_into(&mut all, found).map(Some)
    };
    let positions = instances.iter().map(position).collect::<Result<_, _>>()?;
    Ok((all, positions))
}

/// The instantiation of the fact behind `clause`, if there is one, still with the constants of the encoding.
fn exact(
    encoding: &Encoding,
    clause: &Clause,
    subst: &Subst,
    decoder: &mut Decoder,
) -> Result<Option<Instantiation>, Error> {
    let ClauseOrigin::Derived(_, derivation) = &clause.origin else { return Ok(None) };
    let Some(FactUse { fact, index, types, terms: general }) = encoding.dictionary.fact_use(derivation)? else {
        return Ok(None);
    };
    let canonical = canonical_types(fact);
    let types: Vec<Type> = canonical.pairs().iter().map(|(_, ty)| types.apply(ty)).collect();

    // One unifier serves the whole instantiation, since its variables may share type variables.
    decoder.reset();
    let mut names = Vec::new();
    types.iter().for_each(|ty| ty.collect_vars(&mut names));
    let unknowns = decoder.renaming(names);
    let mut values = Vec::new();
    for (variable, value) in (0..).zip(&clause.variables).filter_map(|(n, variable)| Some((variable, subst.get(n)?))) {
        match variable {
            Variable::Term(var) => {
                let var = Var::new(var.name.clone(), unknowns.apply(&var.ty));
                values.push((decoder.term(value, &var.ty)?, var));
            }
            Variable::Type(name) => {
                let ty = decoder.ty(value)?;
                decoder.unifier.unify(&unknowns.apply(&Type::var(name.clone())), &ty)?;
            }
        }
    }
    let resolved = |term: &Term| decoder.unifier.resolve_term(&term.subst_types(&unknowns)?);
    let mut bindings = TermSubst::default();
    for (value, var) in &values {
        bindings.insert(Var::new(var.name.clone(), decoder.unifier.resolve(&var.ty)?), decoder.finish(value)?)?;
    }
    let mut terms = Vec::new();
    for term in general {
        let term = resolved(&term)?;
        let is_unused = term.as_var().is_some_and(|var| var.name.is_generated() && bindings.get(var).is_none());
        terms.push(if is_unused { None } else { Some(term.subst(&bindings)?) });
    }
    terms.resize(fact.arity(), None);
    let types = types.iter().map(|ty| decoder.unifier.resolve(&unknowns.apply(ty))).collect::<Result<Vec<_>, _>>()?;
    let types = TypeSubst::zip(fact.type_vars(), &types);
    Ok(Some(Instantiation { fact: fact.clone(), index, types, terms, witnesses: Vec::new() }))
}
