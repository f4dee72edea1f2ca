//! What the fuzz targets share.

use std::path::Path;
use std::time::Duration;

use planish_budget::Budget;
use planish_text::{Loader, ReadError, Source};

/// Far less than libFuzzer allows, so that a reader which ignores its budget is a finding.
pub fn budget() -> Budget {
    Budget::default().with_timeout(Duration::from_millis(500)).with_memory(256 << 20)
}

/// The text of a file, decoded as the library decodes it.
pub fn source(bytes: &[u8]) -> Option<Source> {
    outcome(Source::decode(Path::new("0"), bytes))
}

/// The files of one input, which form feeds separate. A name stands for the file whose number is its first character.
pub struct Files<'a>(pub &'a [u8]);

impl Files<'_> {
    pub fn get(&self, number: u32) -> Option<Source> {
        let bytes = self.0.split(|&byte| byte == b'\x0c').nth(number as usize)?;
        Some(Source::new(number.to_string(), source(bytes)?.text))
    }
}

impl Loader for Files<'_> {
    fn load(&self, name: &str, _: &Path) -> Result<Source, String> {
        name.chars().next().and_then(|first| self.get(first.to_digit(10)?)).ok_or_else(|| "no such file".into())
    }
}

/// What was read. A refusal must have a message, and a place that can be shown.
pub fn outcome<T>(result: Result<T, ReadError>) -> Option<T> {
    if let Err(ReadError::Invalid(diagnostic)) = &result {
        assert!(!diagnostic.message.is_empty() && diagnostic.excerpt.get(diagnostic.marked.clone()).is_some());
    }
    result.ok()
}
