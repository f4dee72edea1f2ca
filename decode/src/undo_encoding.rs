//! The second step of decoding: undoes `app`, the predicator and the type encoding. Erased types are inferred.

use planish_budget::deep;
use planish_encode::{Clause, Dictionary, Meaning, Variable};
use planish_fol::{self as fol, Bank, Subst, View};
use planish_hol::{Builtin, Error, Name, Term, Type, TypeSubst, Var};
use planish_typeinf::Unifier;
use rustc_hash::FxHashMap;

/// Unknown types are numbered from here, above the names of every encoding.
const FIRST_UNKNOWN: u64 = 1 << 48;

/// A decoded substitution, whose types still wait for the unifier.
pub(crate) struct Bindings {
    /// An unknown for each type variable of the clause.
    pub unknowns: TypeSubst,
    pub terms: Vec<(Var, Untyped)>,
}

/// Decodes the terms of `subst` as one group, each at the type of its variable in `clause`, whose fact is at `types`.
///
/// This is the decoding that the paper shares with proof reconstruction: `app(app(map, f), xs)` becomes `map f xs`.
pub(crate) fn undo_encoding(
    decoder: &mut Decoder,
    clause: &Clause,
    subst: &Subst,
    types: &TypeSubst,
) -> Result<Bindings, Error> {
    decoder.reset();
    let (mut names, mut terms) = (Vec::new(), Vec::new());
    types.pairs().iter().for_each(|(_, ty)| ty.collect_vars(&mut names));
    let unknowns = decoder.renaming(names);
    for (variable, value) in (0..).zip(&clause.variables).filter_map(|(n, variable)| Some((variable, subst.get(n)?))) {
        match variable {
            Variable::Term(var) => {
                let ty = unknowns.apply(&var.ty);
                terms.push((Var::new(var.name.clone(), ty.clone()), decoder.term(value, &ty)?));
            }
            Variable::Type(name) => {
                let ty = decoder.ty(value)?;
                decoder.unifier.unify(&unknowns.apply(&Type::var(name.clone())), &ty)?;
            }
        }
    }
    Ok(Bindings { unknowns, terms })
}

/// A decoded term whose types still wait for [`Decoder::finish`].
#[derive(Clone, Debug)]
pub enum Untyped {
    /// A head, a variable, or any term without unknown types.
    Leaf(Term),
    /// A function and its argument, whose types may not fit until the unknowns are resolved.
    App(Box<[Untyped; 2]>),
}

impl Untyped {
    /// The term, if it has no unknown types.
    fn known(&self) -> Option<&Term> {
        match self {
            Self::Leaf(term) if !term.has_generated_type_vars() => Some(term),
            _ => None,
        }
    }

    fn app(self, argument: Self) -> Result<Self, Error> {
        match self.known().zip(argument.known()) {
            Some((function, argument)) => Term::app(function.clone(), argument.clone()).map(Self::Leaf),
            None => Ok(Self::App(Box::new([self, argument]))),
        }
    }

    fn equals(ty: &Type, left: Self, right: Self) -> Result<Self, Error> {
        Self::Leaf(Builtin::Eq.at(ty)?).app(left)?.app(right)
    }
}

/// Decodes terms in groups. Within a group, all share one type unifier.
///
/// The first-order variable `n` becomes the variable with the generated name `n`.
pub struct Decoder<'a> {
    bank: &'a Bank,
    dictionary: &'a Dictionary,
    /// The unifier of the group at hand.
    pub unifier: Unifier,
    unknowns: u64,
    /// The unknown that each type variable of the group is.
    variables: FxHashMap<u32, Type>,
    /// The terms whose types need no inference, and so are the same in every group.
    known: FxHashMap<fol::Term, Term>,
    /// The nodes of all terms of the group, as trees.
    size: usize,
}

fn ill_sorted() -> Error {
    Error::rule("decode", "a type stands where a term should, or a term where a type should")
}

impl<'a> Decoder<'a> {
    /// A decoder for the terms of `bank`.
    pub fn new(bank: &'a Bank, dictionary: &'a Dictionary) -> Self {
        let (variables, known) = Default::default();
        Self { bank, dictionary, unifier: Unifier::default(), unknowns: FIRST_UNKNOWN, variables, known, size: 0 }
    }

    /// Starts a new group.
    pub fn reset(&mut self) {
        self.unifier = Unifier::default();
        self.variables.clear();
        self.size = 0;
    }

    /// A new unknown type.
    pub fn unknown(&mut self) -> Type {
        self.unknowns += 1;
        Type::var(Name::generated(self.unknowns))
    }

    /// Maps each of `names` that is generated to a new unknown.
    pub fn renaming(&mut self, names: impl IntoIterator<Item = Name>) -> TypeSubst {
        names.into_iter().filter(Name::is_generated).map(|name| (name, self.unknown())).collect()
    }

    /// Decodes `terms`, which all have the type `expected`, as a group of their own.
    pub fn group(&mut self, terms: impl IntoIterator<Item = fol::Term>, expected: &Type) -> Result<Vec<Term>, Error> {
        self.reset();
        let untyped = terms.into_iter().map(|term| self.term(term, expected)).collect::<Result<Vec<_>, _>>()?;
        untyped.iter().map(|term| self.finish(term)).collect()
    }

    /// The term, with the types that the group has inferred.
    pub fn finish(&self, term: &Untyped) -> Result<Term, Error> {
        match term {
            Untyped::Leaf(term) => self.unifier.resolve_term(term),
            Untyped::App(parts) => deep(|| Term::app(self.finish(&parts[0])?, self.finish(&parts[1])?)),
        }
    }

    /// Decodes an encoded type. Its variables are unknowns.
    pub fn ty(&mut self, term: fol::Term) -> Result<Type, Error> {
        self.grow()?;
        let (symbol, arguments) = match self.bank.view(term) {
            View::Var(number) => return Ok(self.variable_type(number)),
            View::App(symbol, arguments) => (symbol, arguments),
        };
        let types = arguments.iter().map(|&argument| deep(|| self.ty(argument))).collect::<Result<Vec<_>, _>>()?;
        match (self.dictionary.meaning(symbol), &types[..]) {
            (Meaning::Type(ty), _) => Ok(ty.clone()),
            (Meaning::FunctionType, [a, b]) => Ok(Type::fun(a.clone(), b.clone())),
            (Meaning::TypeConstructor(name), _) => Ok(Type::app(name.clone(), types)),
            _ => Err(ill_sorted()),
        }
    }

    fn variable_type(&mut self, number: u32) -> Type {
        let ty = self.variables.get(&number).cloned().unwrap_or_else(|| self.unknown());
        self.variables.insert(number, ty.clone());
        ty
    }

    fn grow(&mut self) -> Result<(), Error> {
        self.size += 1;
        if self.size > planish_hol::MAX_SIZE / 8 { Err(Error::TooLarge) } else { Ok(()) }
    }

    /// Decodes `term` at a place of type `expected`. An atom is a term of type `bool`.
    pub fn term(&mut self, term: fol::Term, expected: &Type) -> Result<Untyped, Error> {
        if let Some(known) = self.known.get(&term) {
            self.unifier.unify(expected, known.ty())?;
            return Ok(Untyped::Leaf(known.clone()));
        }
        self.grow()?;
        let (symbol, arguments) = match self.bank.view(term) {
            View::App(symbol, arguments) => (symbol, arguments),
            // Each occurrence takes the type of its place. They become one variable when those types are unified.
            View::Var(number) => {
                return Ok(Untyped::Leaf(Var::new(Name::generated(number.into()), expected.clone()).term()));
            }
        };
        let (shape, is_explicit) = deep(|| self.application(self.dictionary.meaning(symbol), arguments, expected))?;
        if is_explicit && let Some(decoded) = shape.known() {
            self.known.insert(term, decoded.clone());
        }
        Ok(shape)
    }

    /// The term, and whether the symbol and its type arguments alone fix the types of its arguments.
    fn application(
        &mut self,
        meaning: &Meaning,
        arguments: &[fol::Term],
        expected: &Type,
    ) -> Result<(Untyped, bool), Error> {
        match (meaning, arguments) {
            (Meaning::Holds, &[term]) => Ok((self.term(term, &Type::BOOL)?, true)),
            (Meaning::Tag(ty), &[term]) => {
                self.unifier.unify(expected, ty)?;
                Ok((self.term(term, ty)?, true))
            }
            (Meaning::Equals, &[left, right]) => {
                let ty = self.unknown();
                let (flip, first, second) = match self.bank.view(left) {
                    View::Var(_) => (true, right, left),
                    View::App(..) => (false, left, right),
                };
                let first = self.term(first, &ty)?;
                let ty = self.unifier.resolve(&ty)?;
                let second = self.term(second, &ty)?;
                let (left, right) = if flip { (second, first) } else { (first, second) };
                Ok((Untyped::equals(&self.unifier.resolve(&ty)?, left, right)?, true))
            }
            (Meaning::Guard, &[ty, term]) => {
                let ty = self.ty(ty)?;
                let term = self.term(term, &ty)?;
                Ok((Untyped::equals(&ty, term.clone(), term)?, true))
            }
            (Meaning::Apply(fixed), [types @ .., function, argument]) => {
                let ty = match (fixed, types) {
                    (Some(ty), _) => ty.clone(),
                    (None, &[domain, range]) => Type::fun(self.ty(domain)?, self.ty(range)?),
                    (None, _) => Type::fun(self.unknown(), self.unknown()),
                };
                let function = self.term(*function, &ty)?;
                Ok((self.applied(function, &ty, &[*argument], expected)?, !ty.has_generated_vars()))
            }
            (Meaning::Head { term, params, typed }, _) => {
                let mut types = arguments[..*typed].iter().map(|&ty| self.ty(ty)).collect::<Result<Vec<_>, _>>()?;
                types.resize_with(params.len(), || self.unknown());
                let head = term.subst_types(&TypeSubst::zip(params, &types))?;
                let (ty, is_explicit) = (head.ty().clone(), !head.has_generated_type_vars());
                Ok((self.applied(Untyped::Leaf(head), &ty, &arguments[*typed..], expected)?, is_explicit))
            }
            _ => Err(ill_sorted()),
        }
    }

    fn applied(
        &mut self,
        mut function: Untyped,
        mut ty: &Type,
        arguments: &[fol::Term],
        expected: &Type,
    ) -> Result<Untyped, Error> {
        for &argument in arguments {
            let (domain, range) = ty.as_fun().ok_or_else(|| Error::NotAFunction(ty.clone()))?;
            function = function.app(self.term(argument, domain)?)?;
            ty = range;
        }
        self.unifier.unify(expected, ty)?;
        Ok(function)
    }
}
