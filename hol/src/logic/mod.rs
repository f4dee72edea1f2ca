//! Classical logic, derived from the kernel's rules and the two axioms η and choice. Nothing here is trusted.

mod conversions;
mod facts;
mod lemmas;
mod rules;

use std::cell::Cell;
use std::ops::Deref;

pub use lemmas::Lemma;

use planish_budget::Budget;

use crate::{Error, Kernel, NODE_BYTES, Name, Type, Var};

/// The derived rules, on top of those of a [`Kernel`].
#[derive(Debug, Default)]
pub struct Logic {
    kernel: Kernel,
    opened: Cell<u64>,
    budget: Option<Budget>,
    /// The sizes of the terms that rules have been applied to since the budget was last polled.
    unpolled: Cell<usize>,
    /// The nodes that recorded steps have copied, and keep.
    kept: Cell<usize>,
}

/// How many nodes pass between two looks at the budget.
const POLL: usize = 1 << 14;

impl Logic {
    /// Derived rules whose kernel records its steps, or not.
    pub fn new(recording: bool) -> Self {
        Self { kernel: Kernel::new(recording), ..Self::default() }
    }

    /// These rules, failing once `budget` has run out.
    pub fn within(self, budget: &Budget) -> Self {
        Self { budget: Some(budget.clone()), ..self }
    }

    /// Counts a rule on terms of so many nodes, of which it copies up to `copied`.
    fn poll(&self, nodes: usize, copied: usize) -> Result<(), Error> {
        self.kept.set(self.kept.get() + if self.kernel.recording { copied } else { 0 });
        self.unpolled.set(self.unpolled.get() + nodes);
        match &self.budget {
            Some(budget) if self.unpolled.get() > POLL => {
                self.unpolled.set(0);
                Ok(budget.check_objects(self.kept.get().saturating_mul(NODE_BYTES))?)
            }
            _ => Ok(()),
        }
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
