//! The size of one input, as the command line and the tables write it.

use std::{fmt, str::FromStr};

/// A length, and for some jobs a second number: the other operand's length, or a width in bits.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    pub len: usize,
    pub second: Option<usize>,
}

impl Size {
    /// The lengths of two operands, the longer first. They are equal if only one was given.
    pub fn lengths(self) -> (usize, usize) {
        let other = self.second.unwrap_or(self.len);
        (self.len.max(other), self.len.min(other))
    }

    /// The lengths of a dividend and a divisor: 2n and n if only n was given.
    pub fn division_lengths(self) -> (usize, usize) {
        self.second.map_or((2 * self.len, self.len), |divisor| (self.len, divisor))
    }

    pub fn bits(self) -> usize {
        self.second.expect("this job's sizes are written LENGTHxBITS")
    }

    /// Reads sizes that a job's source gives, separated by commas.
    pub fn list(text: &str) -> Vec<Self> {
        text.split(',').map(|size| size.parse().expect("a job has a bad size")).collect()
    }
}

impl From<usize> for Size {
    fn from(len: usize) -> Self {
        Self { len, second: None }
    }
}

/// Reads `1500`, `33k`, `4.5M` or `100kx300`.
impl FromStr for Size {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Ok(match text.split_once('x') {
            Some((len, second)) => Self { len: count(len)?, second: Some(count(second)?) },
            None => count(text)?.into(),
        })
    }
}

fn count(text: &str) -> Result<usize, String> {
    match text.trim().replace('k', "e3").replace('M', "e6").parse::<f64>() {
        Ok(count) if count >= 1.0 && count.fract() == 0.0 => Ok(count as usize),
        _ => Err(format!("`{text}` is not a positive whole number such as 1500, 33k or 4.5M")),
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&grouped(self.len))?;
        self.second.map_or(Ok(()), |second| write!(f, " × {}", grouped(second)))
    }
}

fn grouped(count: usize) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}
