//! Reads numbers, polynomials and lists. A text with two readings is refused.
//!
//! Nothing here does I/O or uses the rest of the binary, so a fuzz target can include this module
//! by its path. It needs `exact-ntt`, `num-bigint` and `encoding_rs`. [`decode`] comes first, and
//! the parsers take its text.

mod cursor;
mod decode;
mod digits;
mod factor;
mod float;
mod formula;
mod header;
mod list;
mod number;
mod polynomial;
mod refusal;
mod row;
mod values;

pub use decode::decode;
pub use factor::{Factor, factor};
pub use formula::{Formula, formula};
pub use list::list;
pub use refusal::Refusal;
pub use values::Values;

type Result<T> = std::result::Result<T, Refusal>;
