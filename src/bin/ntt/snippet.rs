//! Bundles the files of `snippets/` into one module.

use clap::ValueEnum;

/// Each part comes after those that it needs.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Snippet {
    /// convolve::<P>: products modulo a prime with roots of unity
    Convolve,
    /// convolve_mod and convolve_i64: products modulo any u32, and exact ones
    AnyMod,
    /// mul_decimal: products of signed decimal integers
    Bigint,
    /// inv_series, log_series, exp_series and pow_series: power series modulo a prime
    Series,
}

impl Snippet {
    fn source(self) -> &'static str {
        match self {
            Self::Convolve => include_str!("../../../snippets/convolve.rs"),
            Self::AnyMod => include_str!("../../../snippets/any_mod.rs"),
            Self::Bigint => include_str!("../../../snippets/bigint.rs"),
            Self::Series => include_str!("../../../snippets/series.rs"),
        }
    }

    fn brings(self, part: Self) -> bool {
        part == self
            || match self {
                Self::Convolve => false,
                Self::AnyMod | Self::Series => Self::Convolve.brings(part),
                Self::Bigint => Self::AnyMod.brings(part),
            }
    }
}

/// The parts are not indented, since judges count the bytes.
pub fn module(names: &[Snippet]) -> String {
    let wanted = |part: &&Snippet| names.iter().any(|name| name.brings(**part));
    let parts = Snippet::value_variants().iter().filter(wanted);
    let body: String = parts.flat_map(|part| ["\n", part.source()]).collect();
    // A checkout on Windows may have given the files other line ends.
    format!("mod ntt {{\n#![allow(dead_code)]\n{body}}}").replace('\r', "")
}

pub fn catalogue() -> String {
    let values = Snippet::value_variants().iter().filter_map(ValueEnum::to_possible_value);
    let line = |value: clap::builder::PossibleValue| {
        format!("{:10}{}\n", value.get_name(), value.get_help().cloned().unwrap_or_default())
    };
    values.map(line).collect()
}
