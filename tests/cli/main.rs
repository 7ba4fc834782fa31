//! Drives the real `ntt` binary.

mod encodings;
mod integers;
mod lists;
mod moduli;
mod parsers;
mod polynomials;
mod process;
mod snippets;
mod support;
mod tables;
