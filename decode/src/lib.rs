//! Decodes first-order substitutions as instantiations of facts for planish.
