//! A budget for printers, which cannot fail.

use planish_budget::Budget;

/// Tells a printer when to cut its text short. The caller that gave the budget then discards the text.
pub struct Watch<'a> {
    budget: Option<&'a Budget>,
    charged: usize,
    is_over: bool,
}

impl<'a> Watch<'a> {
    /// A watch that is never over if there is no `budget`.
    pub fn new(budget: Option<&'a Budget>) -> Self {
        Self { budget, charged: 0, is_over: false }
    }

    /// Whether the budget has run out, now that the printer holds `bytes`.
    pub fn is_over(&mut self, bytes: usize) -> bool {
        if let Some(budget) = self.budget.filter(|_| !self.is_over && bytes > self.charged + 1024) {
            self.is_over = budget.charge(bytes - self.charged).and_then(|()| budget.check()).is_err();
            self.charged = bytes;
        }
        self.is_over
    }
}
