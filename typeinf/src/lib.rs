//! Type unification and inference for planish.
