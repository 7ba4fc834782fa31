//! The grammar of the command line, and its help.

use crate::parse::{self, Formula};
use crate::{operand::Source, snippet::Snippet};
use clap::builder::{OsStringValueParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use encoding_rs::{Encoding, UTF_8};
use std::path::PathBuf;

const OVERVIEW: &str = r#"An operand is text, @FILE, or - for standard input.

Examples:
  ntt mul -123 456
  ntt mul "x^2+3x+1" "2x^2-x+3"
  ntt mul @a.txt @b.txt --output product.txt
  ntt convolve "1 3 1" "[3, -1, 2]" --mod 1e9+7
  ntt transform "1 2 3 4" --mod 17 --root 4
  ntt snippet convolve series >> main.rs

The exit code is 1 for bad data and 2 for bad usage."#;

const MUL: &str = r#"Examples:
  ntt mul -123 456                    -56088
  ntt mul 1,000,000 0xff              255000000
  ntt mul 2^64-1 3                    55340232221128654845
  ntt mul "x^2+3x+1" "2x^2-x+3"       2x^4 + 5x^3 + 2x^2 + 8x + 3
  ntt mul "t**2 - 1" "T + 1" --mod 5  t^3 + t^2 + 4t + 4
  echo "2^9999" | bc | ntt mul - @b.txt --output product.txt"#;

const CONVOLVE: &str = r#"Examples:
  ntt convolve "1 3 1" "[3, -1, 2]"   3 8 2 5 2
  ntt convolve 1,-1 1,1 --mod 1e9+7   1 0 1000000006
  ntt convolve @a.csv @b.json --mod 2^64
  ntt convolve @table.csv "1 -1" --column total"#;

const TRANSFORM: &str = r#"Examples:
  ntt transform "1 2 3 4" --mod 17 --root 4              10 7 15 6
  ntt transform "10 7 15 6" --mod 17 --root 4 --inverse  1 2 3 4"#;

const SNIPPET: &str = "Examples:
  ntt snippet
  ntt snippet convolve series >> main.rs";

const COMPLETIONS: &str = "Examples:
  ntt completions bash > ~/.local/share/bash-completion/completions/ntt
  ntt completions fish > ~/.config/fish/completions/ntt.fish";

/// Exact products of integers, polynomials and lists
#[derive(Parser)]
#[command(name = "ntt", version, after_help = OVERVIEW)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Write the answer to FILE, whole or not at all
    #[arg(short, long, global = true, value_name = "FILE", display_order = 100)]
    pub output: Option<PathBuf>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Multiply two integers or polynomials
    #[command(after_help = MUL)]
    Mul(Product),
    /// Multiply two lists of coefficients, lowest first
    #[command(after_help = CONVOLVE)]
    Convolve {
        #[command(flatten)]
        product: Product,
        #[command(flatten)]
        table: Table,
    },
    /// Evaluate a list of coefficients at the powers of a root of unity
    #[command(after_help = TRANSFORM)]
    Transform(Transform),
    /// Print code to paste into a contest solution, or list the names
    #[command(after_help = SNIPPET)]
    Snippet {
        /// The parts to print, with those that they need
        #[arg(value_name = "NAME")]
        names: Vec<Snippet>,
    },
    /// Print the version, the back end and the number of threads
    Info,
    /// Print a completion script
    #[command(after_help = COMPLETIONS)]
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Product {
    /// The first operand: text, @FILE, or - for standard input
    #[arg(allow_hyphen_values = true, value_parser = source())]
    pub a: Source,
    /// The second operand, likewise
    #[arg(allow_hyphen_values = true, value_parser = source())]
    pub b: Source,
    /// Reduce modulo any positive integer, such as 998244353, 1e9+7 or 2^64
    #[arg(long = "mod", value_name = "M", allow_hyphen_values = true, value_parser = formula)]
    pub modulus: Option<Formula>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Transform {
    /// Text, @FILE, or - for standard input. Its length n is a power of two
    #[arg(allow_hyphen_values = true, value_parser = source())]
    pub list: Source,
    /// A prime below 2^64, such that n divides P - 1
    #[arg(long = "mod", value_name = "P", allow_hyphen_values = true, value_parser = formula)]
    pub prime: Formula,
    /// A root of unity of order n [default: g^((P-1)/n), for the least non-square g]
    #[arg(long, value_name = "W", allow_hyphen_values = true, value_parser = formula)]
    pub root: Option<Formula>,
    /// Go from the values back to the coefficients, given the same root
    #[arg(long)]
    pub inverse: bool,
    #[command(flatten)]
    pub table: Table,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Reading {
    /// The encoding of files with no byte-order mark, such as windows-1252 or utf-16le
    #[arg(long, value_name = "NAME", default_value = "utf-8", value_parser = encoding)]
    pub encoding: &'static Encoding,
}

#[derive(Args)]
pub struct Table {
    /// The column to read from each operand that is a table: its name, or its number from 1
    #[arg(long, value_name = "NAME|NUMBER", value_parser = column)]
    pub column: Option<String>,
}

fn source() -> impl TypedValueParser<Value = Source> {
    OsStringValueParser::new().try_map(Source::new)
}

fn formula(text: &str) -> Result<Formula, String> {
    let text = parse::decode(text.as_bytes(), UTF_8);
    parse::formula(&text).map_err(|refusal| refusal.describe(&text))
}

/// A name is spelt as the header will be once it is decoded.
fn column(text: &str) -> Result<String, &'static str> {
    match text.trim() {
        "" | "0" => Err("give a column's name, or its number from 1"),
        text => Ok(parse::decode(text.as_bytes(), UTF_8)),
    }
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("unknown encoding: try a name such as windows-1251, shift_jis or utf-16le")
}
