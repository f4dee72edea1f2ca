//! One use of a fact, as types and terms.

use planish_budget::with_large_stack;
use planish_decode::Instantiation;
use planish_driver::host;

use crate::Error;
use crate::hol::{Fact, Term, Type, Var, text};

/// One use of a fact: what its type variables and variables stood for.
///
/// A *wildcard* in a term stands for a witness that has no name, or for a place where any term will do.
///
/// ```
/// use planish::hol::TermView;
/// use planish::{Library, Options, Problem};
///
/// let mut library = Library::new();
/// library.declare_theory("typedecl t consts P :: \"t ⇒ bool\" Q :: \"t ⇒ bool\"", &Options::new())?;
/// library.add_fact("PQ", "P x ⟹ Q x")?;
/// let mut problem = Problem::with_assumptions(&library, &[("some", "∃y. P y".into())], "∃z. Q z")?;
/// problem.cite("PQ")?;
///
/// let outcome = problem.prove(&Options::new());
/// let instance = outcome.proof().unwrap().instances()?.last().unwrap();
/// let (_, Some(x)) = &instance.terms()[0] else { panic!("x is unbound") };
/// assert!(matches!(x.view(), TermView::Wildcard(_)));
/// assert_eq!(instance.exact_form(x)?, Some(library.parse_term("Eps P")?));
/// # Ok::<(), planish::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Instance(pub(crate) Instantiation);

impl Instance {
    /// The fact that was used.
    pub fn fact(&self) -> Fact {
        Fact(self.0.fact.clone())
    }

    /// Each type variable of the fact, with its type.
    pub fn types(&self) -> Vec<(&str, Type)> {
        self.0.types.pairs().iter().map(|(name, ty)| (text(name), Type(ty.clone()))).collect()
    }

    /// Each variable of the fact in order, with its term, or `None` if the proof did not need the part that has it.
    pub fn terms(&self) -> Vec<(Var, Option<Term>)> {
        self.fact().variables().into_iter().zip(self.0.terms.iter().map(|term| term.clone().map(Term))).collect()
    }

    /// The wildcards of [`terms`](Self::terms), in order of first occurrence.
    pub fn wildcards(&self) -> Vec<Term> {
        host::wildcards(&self.0).into_iter().map(Term).collect()
    }

    /// The term, made with choice, that `wildcard` stands for in this instance; `None` if any term will do.
    ///
    /// It fails if `wildcard` is none, or if the term is too large, as it can be when witnesses depend on witnesses.
    pub fn exact_form(&self, wildcard: &Term) -> Result<Option<Term>, Error> {
        Ok(host::exact_form(&self.0, &wildcard.0)?.map(Term))
    }

    /// The instantiated fact. Its variables are the wildcards and the variables without a term.
    pub fn to_fact(&self) -> Result<Fact, Error> {
        with_large_stack(|| self.0.instance()).map(Fact).map_err(Error::from)
    }
}
