//! Names of variables, constants and types.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// A name that a user wrote, or a generated one, which no text can spell.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Name {
    /// The hash of the text, or the number of a generated name.
    key: u64,
    text: Option<Arc<Box<str>>>,
}

impl Name {
    /// A user's name.
    pub fn new(text: &str) -> Self {
        Self { key: text.bytes().fold(0, |hash, byte| mix(hash, byte.into())), text: Some(Arc::new(text.into())) }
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

    pub(crate) fn key(&self) -> u64 {
        self.key
    }
}

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.key);
    }
}

impl From<&str> for Name {
    fn from(text: &str) -> Self {
        Self::new(text)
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

/// Folds `value` into `hash`, with the same result on every machine.
pub(crate) fn mix(hash: u64, value: u64) -> u64 {
    (hash.rotate_left(23) ^ value).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
