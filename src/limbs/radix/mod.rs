//! Conversion between limbs and ASCII digits, highest digit first.

mod binary;
mod parse;
mod powers;
mod print;
mod word;

pub(crate) use parse::parse;
pub(crate) use print::print;
pub(crate) use word::Radix;
