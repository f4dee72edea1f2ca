//! Names of variables, constants and types.

use std::hash::{Hash, Hasher};

use crate::Name;

impl Name {
    /// A user's name.
    pub fn new(text: &str) -> Self {
        text.into()
    }

    /// The generated name with this number.
    pub fn generated(number: u64) -> Self {
        Self { key: number, text: None }
    }

    /// The text of a user's name.
    pub fn text(&self) -> Option<&str> {
        self.text.as_deref().map(|text| &**text)
    }

    /// The number of a generated name.
    pub fn number(&self) -> Option<u64> {
        self.text.is_none().then_some(self.key)
    }

    /// Whether the name is generated.
    pub fn is_generated(&self) -> bool {
        self.text.is_none()
    }
}

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.key);
    }
}

/// A supply of generated names. Its numbers start at 2³², so smaller ones are free for a caller's own scheme.
#[derive(Clone, Debug, Default)]
pub struct Fresh(u64);

impl Fresh {
    /// A name that this supply has not given out before.
    pub fn name(&mut self) -> Name {
        self.0 += 1;
        Name::generated((1 << 32) + self.0)
    }
}
