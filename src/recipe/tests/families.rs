//! The exactness bound of each family's recipes, in exact arithmetic.

use super::{boundaries, check_schedule, check_shape, targets};
use crate::isa::InstructionSet;
#[cfg(feature = "num-bigint")]
use crate::recipe::groups::Grouping;
use crate::recipe::limbs::{self, Chunking, Reuse, narrowest_chunk, widest_chunk};
use crate::recipe::primes::{Bound, CrtRecipe, Extent, Family};
use crate::recipe::schedule::Schedule;
use crate::recipe::wide::{self, MANY_PRIMES, Profile, primes_needed};
use crate::recipe::{Sizes, Target, integers, residues};
use num_bigint::BigUint;

fn capacity(family: Family, primes: usize) -> BigUint {
    family.primes()[..primes].iter().copied().map(BigUint::from).product()
}

/// The primes must tell apart all integers from 0 to `span`.
fn check_crt(crt: &CrtRecipe, span: BigUint, target: Target) {
    assert!(span < capacity(crt.family, crt.primes), "{span} in {crt:?}");
    check_shape(crt.schedule.shape, crt.family.geometry(target.set));
}

fn check_whole(crt: &CrtRecipe, span: BigUint, sizes: Sizes, target: Target) {
    check_crt(crt, span, target);
    assert_eq!(crt.schedule.sizes, sizes);
    check_schedule(&crt.schedule, crt.family.geometry(target.set));
}

/// Lengths of a long factor and a short one, up to 2^`log_limit`.
fn pairs(shorts: Vec<usize>, log_limit: u32) -> impl Iterator<Item = (usize, usize)> {
    shorts.into_iter().flat_map(move |short| {
        let longer = boundaries(log_limit).into_iter().filter(move |&long| long > short);
        longer.step_by(17).chain([short]).map(move |long| (long, short))
    })
}

fn chunks(limbs: usize, bits: u32) -> usize {
    (64 * limbs as u128).div_ceil(bits.into()) as usize
}

fn widths(primes: usize) -> impl DoubleEndedIterator<Item = u32> {
    (narrowest_chunk(primes) / 2..=48).map(|half| 2 * half)
}

/// The most limbs in a shorter factor for which no coefficient can pass the primes.
fn most_limbs(family: Family, primes: usize, bits: u32) -> u128 {
    let largest_chunk = (BigUint::from(1_u8) << bits) - 1_u8;
    let terms = (capacity(family, primes) - 1_u8) / largest_chunk.pow(2);
    u128::try_from(terms).unwrap() * u128::from(bits) / 64
}

/// Every boundary of a transform or a chunk width, up to factors of 512 GiB.
fn short_limbs() -> Vec<usize> {
    let mut lengths = boundaries(36);
    let largest = *lengths.last().unwrap() as u128;
    for (family, primes) in [(Family::Common, 3), (Family::Common, 4), (Family::Long, 3)] {
        let limits = widths(primes).map(|bits| most_limbs(family, primes, bits));
        let near = limits.flat_map(|limit| limit.saturating_sub(2)..limit + 3);
        lengths.extend(near.filter(|len| (1..=largest).contains(len)).map(|len| len as usize));
    }
    lengths
}

fn check_chunking(chunking: &Chunking, [long, short]: [usize; 2], terms: usize, target: Target) {
    let Chunking { bits, ref crt, wrap, .. } = *chunking;
    assert!((3..=4).contains(&crt.primes) && widths(crt.primes).any(|width| width == bits));
    let span = ((BigUint::from(1_u8) << bits) - 1_u8).pow(2) * chunks(short, bits) * terms;
    let Some(n) = wrap else {
        return check_whole(
            crt,
            span,
            Sizes::whole(chunks(long, bits), chunks(short, bits)),
            target,
        );
    };
    check_crt(crt, span, target);
    let shape = crt.schedule.shape;
    assert!(shape.results() == shape.len && crt.schedule.overlap.is_none() && long <= n);
    assert_eq!(64 * n as u128, shape.len as u128 * u128::from(bits), "it wraps on a limb");
}

#[test]
fn every_product_of_limbs_fits_its_primes() {
    for target in targets() {
        for (long, short) in pairs(short_limbs(), 36) {
            if let limbs::Recipe::Transform(chunking) = limbs::choose(long, short, false, target) {
                assert_eq!(chunking.wrap, None);
                let CrtRecipe { primes, schedule: Schedule { shape, sharing, .. }, .. } =
                    chunking.crt;
                assert!(
                    shape.packed == 0
                        || !(shape.in_place || sharing.primes) && shape.row % 512 == 0
                );
                if long == short && (4_000_000..1 << 26).contains(&long) {
                    let scratch = (primes - 1) * (shape.results() - shape.packed) + shape.storage();
                    assert!(
                        scratch as f64 <= 2.6 * 2.0 * long as f64,
                        "{long} limbs in {chunking:?}"
                    );
                }
                check_chunking(&chunking, [long, short], 1, target);
            }
            for (least_len, terms) in
                [(long, 1), (long + short, 1), (long + 1, 2), (long + short + 1, 3)]
            {
                let reuse = Reuse { lens: [short, long], least_len, terms, uses: 5 };
                let chunking = limbs::choose_kept(reuse, target);
                assert!(chunking.is_some() || short < 1000 || terms > 1, "{reuse:?}");
                if let Some(chunking) = chunking {
                    check_chunking(&chunking, [long, short], terms, target);
                    assert!(chunking.wrap.is_none_or(|n| n >= least_len));
                    assert!(terms == 1 || chunking.crt.schedule.overlap.is_none());
                }
            }
        }
    }
}

#[test]
#[cfg(feature = "num-bigint")]
fn every_product_of_groups_fits_its_primes() {
    let radixes = (3..=36_u64).filter(|radix| !radix.is_power_of_two());
    for (target, radix) in targets().flat_map(|target| radixes.clone().map(move |r| (target, r))) {
        let mut checked_base = 0;
        for limbs in boundaries(34) {
            let grouping = Grouping::choose(radix, limbs, target);
            let (half, largest) = (grouping.groups(limbs) / 2, grouping.group_limit() - 1);
            check_crt(&grouping.product(half, half), BigUint::from(largest).pow(2) * half, target);
            if std::mem::replace(&mut checked_base, grouping.base) != grouping.base {
                let (base, leaf) = (BigUint::from(grouping.base), grouping.leaf_limbs);
                assert!(base.pow(grouping.groups(leaf) as u32).bits() > 64 * leaf as u64 + 1);
                assert!(base.pow(2) > grouping.sum_limit().into(), "{grouping:?}");
            }
        }
    }
}

#[test]
fn chunks_are_as_wide_as_the_primes_allow() {
    for (family, primes) in [(Family::Common, 3), (Family::Common, 4), (Family::Long, 3)] {
        for len in boundaries(28) {
            let widest =
                widths(primes).rfind(|&bits| len as u128 <= most_limbs(family, primes, bits));
            assert_eq!(widest_chunk(family, primes, len, 1), widest, "{len} limbs");
        }
    }
}

#[test]
fn short_products_of_limbs_go_to_the_lanes_of_their_back_end() {
    use limbs::Recipe::{Floats, Ifma, Transform, Words};
    for target in targets() {
        for is_square in [false, true] {
            let choose = |len| limbs::choose(len, len, is_square, target);
            assert!(matches!((choose(3), choose(1000)), (Words, Transform(_))));
            assert!(matches!(
                (target.set, choose(100)),
                (InstructionSet::Avx512Ifma, Ifma)
                    | (
                        InstructionSet::Avx512 | InstructionSet::Avx2 | InstructionSet::Neon,
                        Floats
                    )
                    | (InstructionSet::Portable, Words)
            ));
        }
    }
}

#[test]
fn a_cpu_that_splits_vectors_multiplies_words_for_longer() {
    let target = Target { set: InstructionSet::Avx2, half_width: true, threads: 1 };
    for is_square in [false, true] {
        let choose = |len| limbs::choose(len, len, is_square, target);
        assert!(matches!(
            (choose(100), choose(200)),
            (limbs::Recipe::Words, limbs::Recipe::Floats)
        ));
    }
}

#[test]
fn every_product_of_residues_fits_its_primes() {
    for target in targets() {
        for m in [2, 65_537, 1_000_000_007, 1 << 30, 1 << 40, u64::MAX] {
            let (extents, square) =
                ([Extent { largest: m - 1, signed: false }; 2], BigUint::from(m - 1).pow(2));
            for (long, short) in pairs(boundaries(36), 36) {
                let (sizes, bound) =
                    (Sizes::whole(long, short), Bound::coarse(extents, short as f64));
                match residues::choose(sizes, m, || None, |_| bound, target) {
                    residues::Recipe::Crt(crt, _) => {
                        assert!(crt.family != Family::Narrow || m < 1 << 30 && crt.primes > 1);
                        check_whole(&crt, &square * short, sizes, target);
                    }
                    residues::Recipe::Blocks => assert!(m <= 1 << 30 && short < 500),
                    residues::Recipe::Loops | residues::Recipe::Columns => assert!(short < 500),
                    residues::Recipe::OwnRoots(_) => panic!("{m} was given no roots"),
                }
            }
            for (len, terms) in boundaries(36).into_iter().zip([1, 2, 7].into_iter().cycle()) {
                match residues::choose_cyclic(len, terms, m, || None, target) {
                    Some(residues::Recipe::Crt(crt, _)) => {
                        assert_eq!(crt.schedule.shape.results(), len.next_power_of_two());
                        check_crt(&crt, &square * len.next_power_of_two() * terms, target);
                    }
                    other => assert!(other.is_none() && len < 500),
                }
            }
        }
    }
}

#[test]
fn every_product_of_word_integers_fits_its_primes_and_its_result() {
    for target in targets() {
        for (largest, signed) in
            [(1, true), (1 << 24, false), (1 << 31, true), (1 << 63, true), (u64::MAX, false)]
        {
            for (long, short) in pairs(boundaries(36), 36) {
                let sizes = Sizes::whole(long, short);
                let coarse = Bound::coarse([Extent { largest, signed }; 2], short as f64);
                let (recipe, bound) = integers::choose(sizes, false, coarse, || coarse, target);
                let magnitude = BigUint::from(largest).pow(2) * short;
                assert!(magnitude.bits() < 64 * integers::result_limbs(bound) as u64);
                match recipe {
                    integers::Recipe::Crt(crt) => {
                        check_whole(&crt, magnitude << u8::from(signed), sizes, target)
                    }
                    integers::Recipe::Blocks { narrow } => {
                        assert!(magnitude.bits() < 64 && (!narrow || largest < 1 << 31))
                    }
                    integers::Recipe::Loops => assert!(short < 500),
                }
            }
        }
    }
}

#[test]
fn every_product_of_wide_integers_fits_its_primes_or_its_slots() {
    for target in targets() {
        let choose = |long, short, bits| {
            wide::choose(
                Sizes::whole(long, short),
                [long, short].map(|len| Profile::even(len, bits)),
                target,
            )
        };
        for bits in [65, 80, 96, 97, 400, 6100, 192_000] {
            for (long, short) in pairs(boundaries(30), 30) {
                let span = (BigUint::from(short) << (2 * bits + 1)) - 1_u8;
                match choose(long, short, bits) {
                    wide::Recipe::FewPrimes(crt) => {
                        assert!(bits <= 96 && span.bits() <= 192);
                        check_whole(&crt, span, Sizes::whole(long, short), target);
                    }
                    wide::Recipe::Kronecker { slot } => assert!(span.bits() <= 8 * slot as u64),
                    wide::Recipe::ManyPrimes(own) => {
                        assert!(
                            span.bits() <= 8 * own.slot as u64
                                && primes_needed(own.slot) <= MANY_PRIMES
                        );
                    }
                    wide::Recipe::Schoolbook => assert!(short < 500),
                }
            }
        }
        assert!(matches!(choose(1000, 1, 256), wide::Recipe::Schoolbook));
        assert!(matches!(choose(1000, 1000, 70), wide::Recipe::FewPrimes(_)));
        assert!(matches!(choose(100, 100, 192_000), wide::Recipe::Kronecker { .. }));
        assert!(matches!(choose(4000, 4000, 400), wide::Recipe::ManyPrimes(_)));
        // tests/threads/ counts on this.
        let profiles = [Profile::even(9001, 320), Profile::even(6003, 192)];
        assert!(matches!(
            wide::choose(Sizes::whole(9001, 6003), profiles, target),
            wide::Recipe::ManyPrimes(_)
        ));
    }
}
