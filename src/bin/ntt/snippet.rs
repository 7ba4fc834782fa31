//! Bundles the files of `snippets/` into one module.

use clap::ValueEnum;

/// Each part comes after those that it needs.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Snippet {
    /// Mint and Factorials: integers modulo a constant, factorials and binomials
    Modint,
    /// convolve::<P>: products modulo any odd prime below 2^31
    Convolve,
    /// convolve_mod and convolve_i64: products modulo any u32, and exact ones
    AnyMod,
    /// mul_decimal: products of signed decimal integers
    Bigint,
    /// inv_series, log_series, exp_series, pow_series and sqrt_series: power series
    Series,
    /// div_rem, product, taylor_shift, evaluate_many and interpolate: polynomials
    Poly,
    /// find_recurrence and nth_term: linear recurrences
    Recurrence,
    /// convolve_xor, convolve_and, convolve_or and convolve_subset: products over sets
    Bitwise,
    /// Every part
    All,
}

impl Snippet {
    fn source(self) -> Option<&'static str> {
        Some(match self {
            Self::Modint => include_str!("../../../snippets/modint.rs"),
            Self::Convolve => include_str!("../../../snippets/convolve.rs"),
            Self::AnyMod => include_str!("../../../snippets/any_mod.rs"),
            Self::Bigint => include_str!("../../../snippets/bigint.rs"),
            Self::Series => include_str!("../../../snippets/series.rs"),
            Self::Poly => include_str!("../../../snippets/poly.rs"),
            Self::Recurrence => include_str!("../../../snippets/recurrence.rs"),
            Self::Bitwise => include_str!("../../../snippets/bitwise.rs"),
            Self::All => return None,
        })
    }

    fn brings(self, part: Self) -> bool {
        part == self
            || match self {
                Self::Modint | Self::Convolve | Self::Bitwise => false,
                Self::AnyMod | Self::Series | Self::Recurrence => Self::Convolve.brings(part),
                Self::Bigint => Self::AnyMod.brings(part),
                Self::Poly => Self::Series.brings(part),
                Self::All => true,
            }
    }
}

/// The parts are not indented, since judges count the bytes.
pub fn module(names: &[Snippet]) -> String {
    let wanted = |part: &&Snippet| names.iter().any(|name| name.brings(**part));
    let sources = Snippet::value_variants().iter().filter(wanted).filter_map(|part| part.source());
    let body: String = sources.flat_map(|source| ["\n", source]).collect();
    // A checkout on Windows may have given the files other line ends.
    format!("mod ntt {{\n#![allow(dead_code)]\n{body}}}").replace('\r', "")
}

pub fn catalogue() -> String {
    let values = Snippet::value_variants().iter().filter_map(ValueEnum::to_possible_value);
    let line = |value: clap::builder::PossibleValue| {
        format!("{:12}{}\n", value.get_name(), value.get_help().cloned().unwrap_or_default())
    };
    values.map(line).collect()
}
