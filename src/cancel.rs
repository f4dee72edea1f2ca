//! Stopping work from another thread.

/// A switch that stops work from another thread. Clones share the switch.
///
/// ```
/// use planish::{Cancel, Library, Options, Outcome, Problem};
///
/// let cancel = Cancel::new();
/// let options = Options::new().cancel(&cancel);
/// cancel.cancel();
/// let outcome = Problem::new(&Library::new(), "P ⟶ P")?.prove(&options);
/// assert!(matches!(outcome, Outcome::Cancelled));
/// # Ok::<(), planish::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cancel(pub(crate) planish_budget::Cancel);

impl Cancel {
    /// A switch that has not been thrown.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops all work that watches this switch. There is no way back.
    pub fn cancel(&self) {
        self.0.cancel();
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.is_cancelled()
    }
}
