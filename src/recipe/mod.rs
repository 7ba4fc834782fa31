//! Chooses how a product is computed, as plain data.

pub(crate) mod tuning;
