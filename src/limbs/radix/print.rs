//! From limbs to text.

use super::binary;
use super::regroup::to_groups;
use super::word::Radix;
use crate::isa::with_isa;
use crate::limbs::carry::trimmed;
use crate::limbs::div::schoolbook::divide_by_word;
use crate::limbs::linear::{bit_len, trim};
use crate::recipe::Target;
use crate::recipe::groups::Grouping;
use crate::recipe::tuning::{PARALLEL_TREE_LIMBS, PRINT_GROUPS_LIMBS};
use crate::runtime::memory::zeroed;
use crate::runtime::parallel;
use bytemuck::cast_slice_mut;

/// The digits of x in lower case, after a minus sign if `negative`.
pub(crate) fn print(negative: bool, x: Vec<u64>, radix: &Radix) -> String {
    let x = &mut trim(x)[..];
    let text = if radix.value.is_power_of_two() {
        with_zeros_in_front(negative, x, radix, 8, |out, x| binary::print(out, x, radix))
    } else if x.len() < PRINT_GROUPS_LIMBS.get() {
        with_zeros_in_front(negative, x, radix, radix.word_digits, |out, x| {
            by_division(out, x, radix)
        })
    } else {
        let grouping = Grouping::choose(radix.value, x.len(), Target::current(2 * x.len()));
        by_groups(negative, x, radix, grouping)
    };
    String::from_utf8(text).expect("digits are ASCII")
}

/// Has `write` fill a multiple of `unit` digits, and drops the zeros in front.
fn with_zeros_in_front(
    negative: bool,
    x: &mut [u64],
    radix: &Radix,
    unit: usize,
    write: impl Fn(&mut [u8], &mut [u64]),
) -> Vec<u8> {
    // An upper bound, since `word_digits` digits hold at least ⌊log₂ base⌋ bits.
    let digits = (bit_len(x) * radix.word_digits as u64).div_ceil(radix.base.ilog2().into());
    // A text too long for the address space fails in `vec!`, as any other does.
    let digits = usize::try_from(digits.max(1)).unwrap_or(usize::MAX).min(isize::MAX as usize);
    let mut text = vec![b'0'; 1 + digits.next_multiple_of(unit)];
    write(&mut text[1..], x);
    let mut start = text.iter().position(|&digit| digit != b'0').unwrap_or(text.len() - 1);
    if negative {
        start -= 1;
        text[start] = b'-';
    }
    text.drain(..start);
    text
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

/// The text of a nonzero number.
pub(super) fn by_groups(negative: bool, x: &[u64], radix: &Radix, grouping: Grouping) -> Vec<u8> {
    with_isa!(|isa| spell(
        negative,
        cast_slice_mut(&mut to_groups(isa, x, grouping)),
        radix,
        &grouping
    ))
}

fn spell(negative: bool, groups: &mut [u64], radix: &Radix, grouping: &Grouping) -> Vec<u8> {
    let Grouping { base, digits, .. } = *grouping;
    // A group seldom reaches the base.
    for index in 0..groups.len() {
        while groups[index] >= base {
            groups[index] -= base;
            groups[index + 1] += 1;
        }
    }
    let groups = trimmed(groups);
    let top_digits = groups[groups.len() - 1].ilog(radix.value) as usize + 1;
    let sign = usize::from(negative);
    let mut text =
        zeroed((groups.len() - 1).saturating_mul(digits).saturating_add(sign + top_digits));
    text[..sign].fill(b'-');
    let step = PARALLEL_TREE_LIMBS;
    let tasks = text[sign..].rchunks_mut(step * digits).zip(groups.chunks(step));
    parallel::for_each(groups.len() > 2 * step, tasks, |(out, groups)| {
        radix.write_groups(out, groups, digits)
    });
    text
}
