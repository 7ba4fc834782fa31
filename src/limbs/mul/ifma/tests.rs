//! Every length and every carry. `every_backend_passes` reports a CPU that cannot run these.

use super::carries::Carries;
use super::mul;
use crate::crt::tests::number;
use crate::isa::avx512::{Avx512, LOW_52};
use crate::isa::ifma_digits::Writer;
use crate::isa::load;
use crate::limbs::mul::columns::MOST_DIGITS;
use crate::recipe::Operands;
use num_bigint::BigInt;

fn check(long: &[u64], short: &[u64]) {
    let (len, expected) = (long.len() + short.len(), number(long) * number(short));
    // The limbs around the result show a write outside it.
    let mut space = vec![7; len + 32];
    mul(&mut space[16..][..len], Operands::of(long, short));
    assert!(number(&space[16..][..len]) == expected, "{} by {}", long.len(), short.len());
    assert_eq!([&space[..16], &space[16 + len..]], [[7; 16]; 2]);
}

#[test]
fn every_length_is_exact() {
    let Some(_) = Avx512::chosen() else { return };
    let mixed = Vec::from_iter((1..200_u64).map(|i| (i * i).wrapping_mul(0x9e37_79b9_7f4a_7c15)));
    let runs = Vec::from_iter(mixed.iter().map(|&limb| [0, u64::MAX][(limb >> 63) as usize]));
    for limbs in [mixed, runs, vec![u64::MAX; 199]] {
        for long in (1..=80).map(|len| &limbs[1..][..len]) {
            check(long, long);
            (1..=long.len()).for_each(|len| check(long, &limbs[100..][..len]));
        }
    }
}

#[test]
fn the_tallest_columns_are_exact() {
    let Some(_) = Avx512::chosen() else { return };
    let short = vec![u64::MAX; MOST_DIGITS * 52 / 64];
    for long in [&short, &short.clone(), &vec![u64::MAX; 1301]] {
        check(long, &short);
    }
}

#[test]
fn carries_resolve_the_largest_sums_and_the_longest_runs() {
    let Some(isa) = Avx512::chosen() else { return };
    let ends = [0, 1, LOW_52, LOW_52 + 1, (1 << 62) - 1];
    // Each end starts a run of each end, from each lane.
    for (first, rest) in ends.iter().flat_map(|&first| ends.map(|rest| (first, rest))) {
        for start in 0..16 {
            let mut sums = [0; 64];
            sums[start] = first;
            sums[start + 1..][..35].fill(rest);
            let mut carries = Carries::new(isa);
            let mut limbs = [0; 52];
            let out = &mut Writer::new(&mut limbs);
            for sums in sums.chunks(16) {
                carries.write(out, isa.deinterleave(load(sums, 0), load(sums, 8)));
            }
            let expected = sums.iter().rev().fold(BigInt::ZERO, |high, &sum| (high << 52) + sum);
            assert_eq!(number(&limbs), expected, "{first} at {start}, then {rest}");
        }
    }
}
