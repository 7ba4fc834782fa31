//! From digits to limbs: the high half times a power of the radix, plus the low half.

use super::binary;
use super::powers::{Power, ladder};
use super::word::Radix;
use crate::limbs::carry::add_assign;
use crate::limbs::linear::{push_word, trim};
use crate::limbs::mul::multiplier::{Kept, Multiplier};
use crate::recipe::tuning::{PARALLEL_TREE_LIMBS, PARSE_LEAF_WORDS, PARSE_TREE_WORDS};
use crate::runtime::parallel;

/// The number that valid digits denote, possibly with high zeros.
pub(crate) fn parse(digits: &[u8], radix: &Radix) -> Vec<u64> {
    let digits = &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..];
    if radix.value.is_power_of_two() {
        return binary::parse(digits, radix);
    }
    if digits.len() < PARSE_TREE_WORDS.get() * radix.word_digits {
        return word_by_word(digits, radix);
    }
    let powers = ladder(radix, digits.len(), PARSE_LEAF_WORDS);
    let levels: Vec<_> = (powers.iter().zip((0..powers.len()).rev()))
        .map(|(power, depth)| {
            let multiplier = Multiplier::whole(power.limbs.len(), power.len(), 1 << depth);
            (power, multiplier.keep(&power.limbs))
        })
        .collect();
    by_halves(digits, radix, &levels)
}

/// There are at most twice as many digits as the last level's power has.
fn by_halves(digits: &[u8], radix: &Radix, levels: &[(&Power, Kept)]) -> Vec<u64> {
    let Some(((power, kept), below)) = levels.split_last() else {
        return word_by_word(digits, radix);
    };
    if digits.len() <= power.digits {
        return by_halves(digits, radix, below);
    }
    let (high, low) = digits.split_at(digits.len() - power.digits);
    let (high, mut sum) = parallel::join(
        2 * power.len() >= PARALLEL_TREE_LIMBS,
        || by_halves(high, radix, below),
        || by_halves(low, radix, below),
    );
    // The low half is below the power, so the sum has no more limbs than the product may.
    let product = kept.times(&high);
    let overlap = power.limbs.len();
    sum.resize(power.len(), 0);
    sum.extend_from_slice(&product[overlap..]);
    add_assign(&mut sum[power.zeros..], &product[..overlap]);
    trim(sum)
}

fn word_by_word(digits: &[u8], radix: &Radix) -> Vec<u64> {
    let (head, words) = digits.split_at(digits.len() % radix.word_digits);
    let mut number = Vec::with_capacity(2 * (digits.len() / radix.word_digits + 1));
    push_word(&mut number, 0, radix.read(head));
    for word in words.chunks_exact(radix.word_digits) {
        push_word(&mut number, radix.base, radix.read(word));
    }
    number
}
