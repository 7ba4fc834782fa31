//! Conversion between limbs and ASCII digits, highest digit first.

mod binary;
mod groups;
mod leaves;
mod parse;
mod powers;
mod print;
mod regroup;
#[cfg(test)]
mod tests;
mod word;

pub(crate) use parse::parse;
pub(crate) use print::print;
pub(crate) use word::Radix;
