//! Printing in every base that a length can choose, against num-bigint.

use super::Radix;
use super::groups::Carries;
use super::print::by_groups;
use crate::isa::with_isa;
use crate::lanes::tests::random_words;
use crate::lanes::{Arithmetics, Conversions};
use crate::recipe::Target;
use crate::recipe::groups::Grouping;
use crate::runtime::memory::Scratch;
use bytemuck::{cast_slice, cast_slice_mut};
use num_bigint::BigUint;

/// Those of numbers up to 128 GiB, or what the address space holds.
fn groupings(radix: u64) -> Vec<Grouping> {
    let target = Target::current(0);
    let lengths = (0..=34.min(usize::BITS - 4)).map(|log| 1 << log);
    let mut all = Vec::from_iter(lengths.map(|limbs| Grouping::choose(radix, limbs, target)));
    all.dedup_by_key(|grouping| grouping.digits);
    all
}

fn value(digits: impl DoubleEndedIterator<Item = BigUint>, base: &BigUint) -> BigUint {
    digits.rev().fold(BigUint::ZERO, |sum, digit| sum * base + digit)
}

fn random(len: usize) -> BigUint {
    BigUint::new(random_words(len as u64).take(2 * len).map(|word| word as u32 | 1).collect())
}

fn check(x: &BigUint, grouping: Grouping) {
    let radix = grouping.radix as u32;
    let text = by_groups(true, &x.to_u64_digits(), Radix::new(radix).unwrap(), grouping);
    let expected = format!("-{}", x.to_str_radix(radix));
    assert!(text == expected.as_bytes(), "{} bits by {grouping:?}", x.bits());
}

#[test]
fn every_base_converts_leaves_and_trees() {
    for radix in [3, 7, 10, 20, 23, 28, 35, 36] {
        for grouping in groupings(radix) {
            let leaf = grouping.leaf_limbs;
            for len in [1, leaf - 1, leaf, leaf + 1, 2 * leaf, 2 * leaf + 1, 3 * leaf, 3 * leaf + 1]
            {
                // The longest groups suit only the shortest numbers.
                if grouping.digits > Grouping::choose(radix, len, Target::current(0)).digits {
                    continue;
                }
                let top = BigUint::from(1_u8) << (64 * len);
                let highest_digits =
                    BigUint::from(radix).pow((64 * len) as u32 / (radix.ilog2() + 1));
                for x in
                    [random(len), &top - 1_u8, top >> 1, &highest_digits - 1_u8, highest_digits]
                {
                    check(&x, grouping);
                }
            }
        }
    }
}

#[test]
fn carries_cross_the_ranges_of_threads() {
    let grouping = Grouping::choose(10, 12_000, Target { threads: 3, ..Target::current(0) });
    assert!(grouping.product(8192, 8192).schedule.sharing.primes);
    check(&random(12_000), grouping);
    check(&BigUint::from(10_u8).pow(230_000), grouping);
}

#[test]
fn the_largest_columns_become_groups_within_their_limit() {
    fn on<I: Arithmetics>(isa: I, grouping: &Grouping, place: u64, high_end: u64) {
        let (base, limit) = (grouping.base, grouping.group_limit());
        let p = grouping.family.primes()[0];
        // Quotients are hardest to round beside a multiple of the base.
        let edges =
            [0, 1, base - 1, base, base + 1, p / base * base - 1, p / base * base, u64::MAX];
        let column = |index: usize, end: u64| {
            let edge = |word: u64| edges[word as usize % edges.len()].min(end - 1);
            let words = random_words(index as u64).take(116).map(edge);
            Vec::from_iter(words.chain([end - 1; 4]).chain([0; 8]))
        };
        let (low, high, addend) = (column(0, place), column(1, high_end), column(2, limit));
        let vectors = |words: &[u64]| {
            let mut vectors = Scratch::<I::Reg>::new(words.len() / I::WIDTH);
            cast_slice_mut(&mut vectors).copy_from_slice(words);
            vectors
        };
        let import =
            |words| Vec::from_iter(vectors(words).iter().map(|&x| isa.wide(base).import(x)));
        let mut out = vectors(&low);
        Carries::new(isa, grouping, place).write(
            [&import(&low), &import(&high)],
            &vectors(&addend),
            &mut out,
        );
        let groups: &[u64] = cast_slice(&out);
        assert!(groups.iter().all(|&group| group < limit), "{grouping:?}");
        let number = |words: &[u64]| value(words.iter().map(|&word| word.into()), &base.into());
        assert!(
            number(groups) == number(&low) + number(&high) * place + number(&addend),
            "{grouping:?}"
        );
    }
    for grouping in (3..=36_u64).filter(|radix| !radix.is_power_of_two()).flat_map(groupings) {
        let (p, pieces) = (grouping.family.primes()[0], grouping.leaf_limbs as u64 * 4 / 3 + 1);
        // Those of a product, and those of a leaf.
        for (place, high_end) in [(p, p), (1 << 49, pieces * grouping.group_limit() / 2 + 1)] {
            with_isa!(|isa| on(isa, &grouping, place, high_end));
        }
    }
}
