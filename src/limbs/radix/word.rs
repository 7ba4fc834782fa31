//! A radix, and the conversion of one word's worth of its digits.

use crate::field::reciprocal::Reciprocal;
use crate::isa::vectorized;
use crate::{Error, Result};

pub(super) const DIGITS: &[u8; 36] = b"0123456789abcdefghijklmnopqrstuvwxyz";

/// The lowest bit of each byte.
const BYTES: u64 = 0x0101_0101_0101_0101;

/// A radix from 2 to 36.
#[derive(Clone, Copy)]
pub(crate) struct Radix {
    pub(super) value: u64,
    /// The largest power of the radix that fits a word.
    pub(super) base: u64,
    /// That power's exponent.
    pub(super) word_digits: usize,
    pub(super) by_base: Reciprocal,
}

static RADIXES: [Radix; 35] = {
    let mut table = [Radix::compute(2); 35];
    let mut index = 1;
    while index < table.len() {
        table[index] = Radix::compute(index as u64 + 2);
        index += 1;
    }
    table
};

impl Radix {
    #[inline]
    pub(crate) fn new(radix: u32) -> Result<&'static Self> {
        match RADIXES.get(radix.wrapping_sub(2) as usize) {
            Some(known) => Ok(known),
            None => Err(Error::BadRadix { radix }),
        }
    }

    const fn compute(value: u64) -> Self {
        let word_digits = u64::MAX.ilog(value);
        let base = value.pow(word_digits);
        Self { value, base, word_digits: word_digits as usize, by_base: Reciprocal::new(base) }
    }

    /// Whether the byte is a digit, in either case. It has no branch, so a loop over it vectorises.
    #[inline]
    pub(crate) fn is_digit(&self, byte: u8) -> bool {
        let numerals = (self.value as u8).min(10);
        let letters = self.value as u8 - numerals;
        (byte.wrapping_sub(b'0') < numerals) | ((byte | 0x20).wrapping_sub(b'a') < letters)
    }

    /// The value of at most `word_digits` valid digits.
    #[inline(always)]
    pub(super) fn read(&self, digits: &[u8]) -> u64 {
        // With the radix and the length as constants, the loops and the letters fold away.
        match (self.value, <&[u8; 19]>::try_from(digits)) {
            (10, Ok(digits)) => const { Self::compute(10) }.read_eights(digits),
            _ => self.read_eights(digits),
        }
    }

    #[inline(always)]
    fn read_eights(&self, digits: &[u8]) -> u64 {
        let (head, groups) = digits.as_rchunks::<8>();
        let head = head.iter().fold(0, |sum, &digit| sum * self.value + self.values(digit.into()));
        groups.iter().fold(head, |sum, &group| sum * self.value.pow(8) + self.read_eight(group))
    }

    /// The value of eight valid digits: neighbours merge into pairs, fours and the whole.
    #[inline(always)]
    pub(super) fn read_eight(&self, digits: [u8; 8]) -> u64 {
        let merge =
            |x: u64, width: u32, mask: u64, scale: u64| (x & mask) * scale + (x >> width & mask);
        let pairs =
            merge(self.values(u64::from_le_bytes(digits)), 8, 0x00ff_00ff_00ff_00ff, self.value);
        let fours = merge(pairs, 16, 0x0000_ffff_0000_ffff, self.value.pow(2));
        merge(fours, 32, 0xffff_ffff, self.value.pow(4))
    }

    /// Each byte's value as a digit. Bit 6 marks a letter, whose low five bits count from 1.
    #[inline(always)]
    fn values(&self, digits: u64) -> u64 {
        let letters = if self.value > 10 { digits >> 6 & BYTES } else { 0 };
        (digits & ((15 * BYTES) | (letters << 4))) + 9 * letters
    }

    /// Writes a word that is below the base, in exactly `word_digits` digits.
    #[inline(always)]
    pub(super) fn write(&self, out: &mut [u8], word: u64) {
        if let (10, Ok(out)) = (self.value, <&mut [u8; 19]>::try_from(&mut *out)) {
            return write_decimal(out, word);
        }
        // word / base, rounded up to 64 bits, gives up one digit to each product.
        let mut fraction = self.by_base.div_rem(u128::from(word) << 64).0 + 1;
        for digit in out {
            let wide = u128::from(fraction) * u128::from(self.value);
            (*digit, fraction) = (DIGITS[(wide >> 64) as usize], wide as u64);
        }
    }

    /// Fills `out` from its end with `groups` of so many `digits`. The last may be cut short.
    pub(super) fn write_groups(&self, out: &mut [u8], groups: &[u64], digits: usize) {
        let done = if self.value == 10 { write_decimal_groups(out, groups, digits) } else { 0 };
        let word = &mut [0; 64][..self.word_digits];
        for (out, &group) in out.rchunks_mut(digits).zip(groups).skip(done) {
            self.write(word, group);
            out.copy_from_slice(&word[self.word_digits - out.len()..]);
        }
    }
}

const EIGHT: u64 = 100_000_000;

#[inline(always)]
fn write_decimal(out: &mut [u8; 19], word: u64) {
    out[..3].copy_from_slice(&eight_decimals(word / EIGHT / EIGHT)[5..]);
    out[3..11].copy_from_slice(&eight_decimals(word / EIGHT % EIGHT));
    out[11..].copy_from_slice(&eight_decimals(word % EIGHT));
}

/// As [`Radix::write_groups`], in lanes, but for the last few groups. Returns how many it wrote.
fn write_decimal_groups(out: &mut [u8], groups: &[u64], digits: usize) -> usize {
    const RUN: usize = 32;
    debug_assert!(digits <= 16);
    // Each group takes 16 bytes, with zeros in front that the next one overwrites.
    let count = groups.len().min((out.len() + digits).saturating_sub(16) / digits);
    vectorized(
        #[inline(always)]
        || {
            let (mut eights, mut fours, mut end) = ([[0; 2]; RUN], [[0; 2]; 2 * RUN], out.len());
            let (mut pairs, mut texts) = ([[0; 2]; 4 * RUN], [[0; 2]; 8 * RUN]);
            for run in groups[..count].chunks(RUN) {
                halve(&mut eights, run, |x| [(x / EIGHT) as u32, (x % EIGHT) as u32]);
                halve(&mut fours, eights.as_flattened(), |x| {
                    [(x / 10_000) as u16, (x % 10_000) as u16]
                });
                halve(&mut pairs, fours.as_flattened(), |x| [x / 100, x % 100]);
                halve(&mut texts, pairs.as_flattened(), |x| {
                    (x / 10 + x % 10 * 256 + 0x3030).to_le_bytes()
                });
                for text in texts.as_flattened().chunks_exact(16).take(run.len()) {
                    out[end - 16..end].copy_from_slice(text);
                    end -= digits;
                }
            }
        },
    );
    count
}

#[inline(always)]
fn halve<T: Copy, U>(halves: &mut [[U; 2]], values: &[T], split: impl Fn(T) -> [U; 2]) {
    halves.iter_mut().zip(values).for_each(|(halves, &value)| *halves = split(value));
}

/// The digits of x < 10^8. It splits into fours, pairs and digits, all parts at once.
#[inline(always)]
fn eight_decimals(x: u64) -> [u8; 8] {
    let fours = (x / 10_000) | ((x % 10_000) << 32);
    // 5243 / 2^19 divides by 100 below 10^4, and 103 / 2^10 by 10 below 100.
    let hundreds = (fours * 5243) >> 19 & 0x0000_007f_0000_007f;
    let pairs = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (pairs * 103) >> 10 & 0x000f_000f_000f_000f;
    (tens | (pairs - 10 * tens) << 8 | (u64::from(b'0') * BYTES)).to_le_bytes()
}
