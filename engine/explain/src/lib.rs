//! Why a goal follows, as steps that a person can read.
//!
//! A checked proof gives the instances of the clauses. From those, `derive` finds steps that read forward, `outline`
//! decodes them, `order` sorts them, and `argument` numbers and prints them.

mod argument;
mod derive;
mod order;
mod outline;
mod phrases;
mod style;
mod witnesses;

pub use argument::{Argument, Kind, Line};
pub use phrases::by;
