//! Every length and every carry. `every_backend_passes` reports a CPU that cannot run these.

use super::carries::Carries;
use super::{mul, short_product, write_low_half};
use crate::crt::tests::number;
use crate::isa::avx512::{Avx512, LOW_52};
use crate::isa::ifma_digits::written;
use crate::isa::load;
use crate::limbs::mul::columns::MOST_DIGITS;
use num_bigint::BigInt;

fn check(long: &[u64], short: &[u64]) {
    let (len, expected) = (long.len() + short.len(), number(long) * number(short));
    // The limbs around the result show a write outside it.
    let mut room = vec![7; len + 32];
    mul(&mut room[16..][..len], long, short);
    assert!(number(&room[16..][..len]) == expected, "{} by {}", long.len(), short.len());
    assert_eq!([&room[..16], &room[16 + len..]], [[7; 16]; 2]);
    if let Some(fresh) = short_product(short, long) {
        assert_eq!(fresh, room[16..][..len]);
    }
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
fn the_low_half_is_exact_at_every_length() {
    let Some(isa) = Avx512::chosen() else { return };
    let longest = MOST_DIGITS * 52 / 64;
    let mixed = (1..=2 * longest as u64).map(|i| (i * i).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    for limbs in [mixed.collect(), vec![u64::MAX; 2 * longest]] {
        for len in 1..=longest {
            for b in [&limbs[..len], &limbs[longest..][..len]] {
                let (a, mut room) = (&limbs[..len], vec![7; len + 16]);
                write_low_half(isa, &mut room[..len], a, b);
                let expected = number(a) * number(b) % (BigInt::from(1) << (64 * len));
                assert!(number(&room[..len]) == expected, "{len} limbs");
                assert_eq!(room[len..], [7; 16]);
            }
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
            let limbs = written(52, |out| {
                for sums in sums.chunks(16) {
                    carries.write(out, isa.deinterleave(load(sums, 0), load(sums, 8)));
                }
            });
            let expected = sums.iter().rev().fold(BigInt::ZERO, |high, &sum| (high << 52) + sum);
            assert_eq!(number(&limbs), expected, "{first} at {start}, then {rest}");
        }
    }
}

#[test]
#[should_panic(expected = "every limb is written")]
fn a_fresh_result_cannot_be_left_unwritten() {
    written(3, |_| ());
}
