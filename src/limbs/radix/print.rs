//! From limbs to digits by a scaled remainder tree, which divides only once.
//!
//! A number v below a power P of the radix is held as the fraction (v + θ) / P, with θ inside
//! (0, 1). For P = Q², the top limbs of that fraction stand for v's high half, and the fractional
//! part of its product by Q for the low half. So a node costs one wrap-around product.
//!
//! θ never leaves (0, 1): a high half is moved to θ in [1/8, 7/8], and a low half keeps its
//! parent's θ. Each truncation then shifts θ by at most 2^−GUARD_BITS, and a digit is behind
//! fewer than 2^10 of them.

use super::binary;
use super::powers::{Power, ladder};
use super::word::Radix;
use crate::limbs::carry::{add_assign, sub_assign, trimmed};
use crate::limbs::div::inverse::inverse;
use crate::limbs::div::newton::Divider;
use crate::limbs::div::schoolbook::divide_by_word;
use crate::limbs::linear::{bit_len, mul_add_word, padded, trim};
use crate::limbs::mul::multiplier::{Kept, Multiplier};
use crate::recipe::tuning::{
    PARALLEL_TREE_LIMBS, PRINT_LEAF_WORDS, PRINT_TREE_LIMBS, PRINT_TWO_BLOCKS_ZEROS,
};
use crate::runtime::parallel;

const GUARD_BITS: u64 = 16;

/// The digits of x in lower case, after a minus sign if `negative`.
pub(crate) fn print(negative: bool, x: Vec<u64>, radix: &Radix) -> String {
    let x = &mut trim(x)[..];
    // An upper bound, since `word_digits` digits hold at least ⌊log₂ base⌋ bits.
    let digits = (bit_len(x) * radix.word_digits as u64).div_ceil(radix.base.ilog2().into());
    // A text too long for the address space fails in `vec!`, as any other does.
    let digits = usize::try_from(digits.max(1)).unwrap_or(usize::MAX).min(isize::MAX as usize);
    let with_room_for_sign = |digits: usize| vec![b'0'; digits.saturating_add(1)];
    let mut text;
    if radix.value.is_power_of_two() {
        text = with_room_for_sign(digits.next_multiple_of(8));
        binary::print(&mut text[1..], x, radix);
    } else if x.len() < PRINT_TREE_LIMBS {
        text = with_room_for_sign(digits.next_multiple_of(radix.word_digits));
        by_division(&mut text[1..], x, radix);
    } else {
        let powers = ladder(radix, digits, PRINT_LEAF_WORDS.get());
        text = with_room_for_sign(powers[powers.len() - 1].digits.saturating_mul(2));
        by_tree(&mut text[1..], x, radix, &powers);
    }
    let mut start = text.iter().position(|&digit| digit != b'0').unwrap_or(text.len() - 1);
    if negative {
        start -= 1;
        text[start] = b'-';
    }
    text.drain(..start);
    String::from_utf8(text).expect("digits are ASCII")
}

fn by_division(out: &mut [u8], x: &mut [u64], radix: &Radix) {
    let mut len = x.len();
    for pair in out.rchunks_mut(2 * radix.word_digits) {
        let words = divide_by_word::<2>(&mut x[..len], &radix.by_base);
        for (digits, word) in pair.rchunks_exact_mut(radix.word_digits).zip(words) {
            radix.write(digits, word);
        }
        len = trimmed(&x[..len]).len();
    }
}

/// Divides x by the last power, and sends quotient and remainder down the tree as fractions.
fn by_tree(out: &mut [u8], x: &[u64], radix: &Radix, powers: &[Power]) {
    let top = &powers[powers.len() - 1];
    let share = x.len() >= PARALLEL_TREE_LIMBS;
    let (mut high, mut low) = halves_as_fractions(x, top, share);
    let levels: Vec<_> = (powers.windows(2).zip((1..powers.len()).rev()))
        .map(|(pair, depth)| Level::new(&pair[0], &pair[1], 1 << depth))
        .collect();
    let (high_out, low_out) = out.split_at_mut(top.digits);
    parallel::join(
        share,
        || by_halves(high_out, &mut high, radix, &levels),
        || by_halves(low_out, &mut low, radix, &levels),
    );
}

fn halves_as_fractions(x: &[u64], power: &Power, share: bool) -> (Vec<u64>, Vec<u64>) {
    let (n, len) = (power.len(), fraction_len(power));
    // Two blocks halve the inverse, and add products by the power, which its zeros make cheap.
    let blocks = if power.zeros >= PRINT_TWO_BLOCKS_ZEROS { 2 } else { 1 };
    let inverse = inverse(&power.limbs, len.div_ceil(blocks) + 1);
    let divider = Divider::new(&power.limbs, &inverse, 3 * blocks);
    let (mut quotient, mut rest) = (vec![0; n], padded(x, 0, 2 * n - x.len()));
    divider.divide(&mut quotient, &mut rest[power.zeros..]);

    let to_fraction = |half: &[u64]| {
        let mut fraction = vec![0; len];
        // This leaves θ within 2 · 2^−GUARD_BITS below 0.
        divider.estimate(&mut fraction, &mut padded(half, len - power.zeros, 0));
        nudge(&mut fraction, power, add_assign);
        fraction
    };
    parallel::join(share, || to_fraction(&quotient), || to_fraction(&rest[..n]))
}

/// The limbs of a fraction that stands for a number below `power`.
fn fraction_len(power: &Power) -> usize {
    (power.bits() + GUARD_BITS).div_ceil(64) as usize
}

/// Moves θ by between 1/8 and 1/4, in the direction of `step`.
fn nudge(fraction: &mut [u64], power: &Power, step: impl Fn(&mut [u64], &[u64]) -> bool) {
    let bit = 64 * fraction.len() as u64 - power.bits() - 2;
    step(&mut fraction[(bit / 64) as usize..], &[1 << (bit % 64)]);
}

/// The nodes that split at one power.
struct Level<'a> {
    power: &'a Power,
    kept: Kept<'a>,
}

impl<'a> Level<'a> {
    fn new(power: &'a Power, parent: &Power, nodes: usize) -> Self {
        let point = fraction_len(parent) - power.zeros;
        // What wraps around then lands below the limbs that are kept, and adds at most a carry.
        let least_len = point.max(power.limbs.len() + fraction_len(power));
        let multiplier = Multiplier::wrapping(power.limbs.len(), point, least_len, nodes);
        Self { power, kept: multiplier.keep(&power.limbs) }
    }
}

fn by_halves(out: &mut [u8], fraction: &mut [u64], radix: &Radix, levels: &[Level]) {
    let Some((Level { power, kept }, below)) = levels.split_last() else {
        return word_by_word(out, fraction, radix);
    };
    let (len, half_len) = (fraction.len(), fraction_len(power));
    let point = len - power.zeros;
    let mut product = kept.times(&fraction[..point]);
    let (high, low) = (&mut fraction[len - half_len..], &mut product[point - half_len..point]);
    // The low fraction is the high half's θ.
    if low[half_len - 1] < 1 << 63 {
        nudge(high, power, add_assign);
    } else {
        nudge(high, power, sub_assign);
    }
    let (high_out, low_out) = out.split_at_mut(power.digits);
    parallel::join(
        len >= PARALLEL_TREE_LIMBS,
        || by_halves(high_out, high, radix, below),
        || by_halves(low_out, low, radix, below),
    );
}

/// Each product by the base lifts a word of digits out, and makes as many low bits needless.
fn word_by_word(out: &mut [u8], fraction: &mut [u64], radix: &Radix) {
    let (head, words) = out.split_at_mut(out.len() % radix.word_digits);
    let scale = radix.value.pow(head.len() as u32);
    let whole = &mut [0; 64][..radix.word_digits];
    radix.write(whole, mul_add_word(fraction, scale, 0));
    head.copy_from_slice(&whole[radix.word_digits - head.len()..]);
    let mut needless = scale.ilog2() as usize;
    for digits in words.chunks_exact_mut(radix.word_digits) {
        let word = mul_add_word(&mut fraction[needless / 64..], radix.base, 0);
        digits[..8].copy_from_slice(&word.to_ne_bytes());
        needless += radix.base.ilog2() as usize;
    }
    // Each word waits where its digits go, which are at least 12. Writing them is a long chain of
    // steps, and in a pass of their own those chains overlap.
    for digits in words.chunks_exact_mut(radix.word_digits) {
        let word = bytemuck::pod_read_unaligned(&digits[..8]);
        radix.write(digits, word);
    }
}
