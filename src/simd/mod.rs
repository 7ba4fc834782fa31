//! Lanes of residues, one file per instruction set, and all of the crate's `unsafe`.

mod detect;

pub use detect::{Backend, backend};
