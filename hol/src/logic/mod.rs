//! Classical logic, derived from the kernel's rules and the two axioms η and choice. Nothing here is trusted.

mod conversions;
mod facts;
mod lemmas;
mod rules;

use std::cell::Cell;
use std::ops::Deref;

pub use lemmas::Lemma;

use planish_budget::{Budget, Limit, Meter};

use crate::{Error, Kernel, NODE_BYTES, Name, Type, Var};

/// The derived rules, on top of those of a [`Kernel`].
#[derive(Default)]
pub struct Logic {
    kernel: Kernel,
    opened: Cell<u64>,
    /// A tick is a node of a term that a rule is applied to.
    meter: Option<Meter>,
    /// The nodes that recorded steps have copied, and keep.
    kept: Cell<usize>,
}

const TICKS_PER_UNIT: u64 = 100;

impl Logic {
    /// Derived rules whose kernel records its steps, or not.
    pub fn new(recording: bool) -> Self {
        Self { kernel: Kernel::new(recording), ..Self::default() }
    }

    /// These rules, failing once `budget` has run out.
    pub fn within(self, budget: &Budget) -> Self {
        Self { meter: Some(Meter::new(budget, TICKS_PER_UNIT, u64::MAX)), ..self }
    }

    /// Counts a rule on terms of so many nodes, of which it copies up to `copied`.
    fn poll(&self, nodes: usize, copied: usize) -> Result<(), Error> {
        self.kept.set(self.kept.get() + if self.kernel.recording { copied } else { 0 });
        let Some(meter) = &self.meter else { return Ok(()) };
        meter.tick(nodes);
        match meter.poll(|budget| budget.check_objects(self.kept.get().saturating_mul(NODE_BYTES))) {
            Err(Limit::Budget(stop)) => Err(stop.into()),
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
