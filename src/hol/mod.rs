//! Higher-order types, terms, facts and theorems.
//!
//! All values are immutable, cheap to clone and well typed. A [`Library`](crate::Library) declares the type
//! constructors, classes and constants that they are made of.
//!
//! ```
//! use planish::Library;
//! use planish::hol::{Term, TermView, Type, Var};
//!
//! let mut library = Library::new();
//! library.declare_type("list", 1)?;
//! let list = library.ty("list", &[Type::var("'a")])?;
//! let rev = library.declare_constant("rev", &Type::fun(&list, &list))?.at(&Type::fun(&list, &list))?;
//!
//! let xs = Var::new("xs", &list);
//! let twice = rev.apply(&rev.apply(&xs.term())?)?;
//! let formula = Term::forall(&xs, &twice.equals(&xs.term())?)?;
//! assert_eq!(formula, library.parse_term("∀ys. rev (rev ys) = ys")?);
//! assert!(matches!(twice.view(), TermView::App(function, _) if function == rev));
//! assert!(rev.apply(&formula).is_err());
//! # Ok::<(), planish::Error>(())
//! ```

mod constant;
mod fact;
mod term;
mod types;

pub use constant::{Builtin, Class, Constant};
pub use fact::{Fact, Theorem};
pub(crate) use planish_driver::host::text;
pub use term::{Term, TermView, Var};
pub use types::{Type, TypeView};
