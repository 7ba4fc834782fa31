//! An answer as text.

use crate::arithmetic::Coefficients;
use exact_ntt::{Poly, big};
use num_bigint::BigInt;
use rayon::prelude::*;
use std::fmt::Write as _;
use std::io::{self, Write};

/// Enough numbers to pay for a task and a write.
const NUMBERS_PER_PIECE: usize = 1 << 14;

/// Pieces to write one after another, which spares joining them. The last line end is implied.
pub struct Answer(Vec<String>);

impl Answer {
    pub fn text(mut text: String) -> Self {
        text.truncate(text.trim_end().len());
        Self(vec![text])
    }

    pub fn integer(value: &BigInt) -> Self {
        Self::text(decimal(value))
    }

    pub fn polynomial(polynomial: &Poly<BigInt>, letter: char) -> Self {
        let text = polynomial.to_string();
        Self::text(if letter == 'x' { text } else { text.replace('x', &letter.to_string()) })
    }

    /// One line, separated by spaces.
    pub fn list(coefficients: &Coefficients) -> Self {
        match coefficients {
            Coefficients::Residues(values) => Self::row(values, |text, x| write!(text, "{x} ")),
            Coefficients::Small(values) => Self::row(values, |text, x| write!(text, "{x} ")),
            Coefficients::Big(values) => Self::row(values, |text, x| match i128::try_from(x) {
                Ok(small) => write!(text, "{small} "),
                Err(_) => write!(text, "{} ", decimal(x)),
            }),
        }
    }

    fn row<T: Sync>(
        values: &[T],
        write: impl Fn(&mut String, &T) -> std::fmt::Result + Sync,
    ) -> Self {
        let piece = |values: &[T]| {
            let mut text = String::new();
            values.iter().try_for_each(|x| write(&mut text, x)).expect("a String takes any text");
            text.shrink_to_fit();
            text
        };
        let mut pieces: Vec<String> = values.par_chunks(NUMBERS_PER_PIECE).map(piece).collect();
        pieces.last_mut().and_then(String::pop);
        Self(pieces)
    }

    pub fn write_to(&self, mut writer: impl Write) -> io::Result<()> {
        self.0.iter().try_for_each(|piece| writer.write_all(piece.as_bytes()))?;
        writer.write_all(b"\n")?;
        writer.flush()
    }
}

fn decimal(value: &BigInt) -> String {
    big::to_string_radix(value, 10).expect("10 is a radix")
}
