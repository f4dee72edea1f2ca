//! Classical logic, derived from the kernel's rules and the two axioms η and choice. Nothing here is trusted.

mod conversions;
mod facts;
mod lemmas;
mod rules;

use std::cell::Cell;
use std::ops::Deref;

pub use lemmas::Lemma;

use crate::{Kernel, Name, Type, Var};

/// The derived rules, on top of those of a [`Kernel`].
#[derive(Debug, Default)]
pub struct Logic {
    kernel: Kernel,
    opened: Cell<u64>,
}

impl Logic {
    /// Derived rules whose kernel records its steps, or not.
    pub fn new(recording: bool) -> Self {
        Self { kernel: Kernel::new(recording), opened: Cell::new(0) }
    }

    /// A variable with which to go under a binder. Its number is far above those of [`Fresh`](crate::Fresh).
    pub fn variable(&self, ty: &Type) -> Var {
        self.opened.set(self.opened.get() + 1);
        Var::new(Name::generated((1 << 56) + self.opened.get()), ty.clone())
    }
}

impl Deref for Logic {
    type Target = Kernel;

    fn deref(&self) -> &Kernel {
        &self.kernel
    }
}
