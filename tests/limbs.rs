//! Limb products against num-bigint and closed forms.

mod common;

use common::{mul_mod, random_words, sampled, seeded, to_biguint, value_at, whole_or};
use exact_ntt::{Error, limbs};
use proptest::prelude::*;

fn check(a: &[u64], b: &[u64]) {
    let product = limbs::mul(a, b);
    assert_eq!(product.len(), a.len() + b.len());
    let expected = to_biguint(a) * to_biguint(b);
    assert!(to_biguint(&product) == expected, "{} by {} limbs", a.len(), b.len());
}

/// (B^n − 1)(B^m − 1) = B^(n+m) − B^n − B^m + 1 has the largest sums and the longest carries.
fn check_all_ones(n: usize, m: usize) {
    let ones = vec![u64::MAX; n];
    let mut expected = vec![u64::MAX; n + m];
    expected[..m].fill(0);
    expected[0] = 1;
    expected[n] -= 1;
    let mut out = vec![7; n + m];
    limbs::mul_into(&mut out, &ones, &vec![u64::MAX; m]).unwrap();
    assert!(out == expected, "{n} by {m} limbs");
    if n == m {
        assert!(limbs::square(&ones) == expected, "{n} limbs squared");
    }
}

/// For sizes past num-bigint's patience: compares residues modulo primes that the library does not use.
fn check_by_residues(a: &[u64], b: &[u64]) {
    let product = limbs::mul(a, b);
    for (p, radix_mod_p) in [(u64::MAX - 58, 59), ((1 << 61) - 1, 8)] {
        let [x, y, z] = [a, b, &product].map(|limbs| value_at(limbs, radix_mod_p, p));
        assert_eq!(z, mul_mod(x, y, p), "{} by {}", a.len(), b.len());
    }
}

/// Runs of zeros, ones and random limbs.
fn runs(longest: usize) -> impl Strategy<Value = Vec<u64>> {
    prop::collection::vec((0..4, 0..longest, any::<u64>()), 0..5).prop_map(|runs| {
        let run = |(kind, len, seed)| match kind {
            0 => vec![0; len],
            1 => vec![u64::MAX; len],
            _ => random_words(seed, len),
        };
        runs.into_iter().flat_map(run).collect()
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn short_products_match_num_bigint(a in runs(40), b in runs(40)) {
        check(&a, &b);
        check(&a, &a);
    }

    #[test]
    fn long_products_match_num_bigint(a in runs(1500), b in runs(400)) {
        check(&a, &b);
        check(&b, &b);
    }
}

#[test]
fn every_short_length_crosses_every_crossover() {
    let (a, b) = (random_words(1, 3000), random_words(2, 3000));
    for n in sampled(1..=800) {
        check_all_ones(n, n);
        check(&a[..n], &b[..n]);
        check(&a[..n], &a[..n]);
    }
    for short in sampled(1..=260) {
        for long in [short + 1, 2 * short + 1, 649 + short % 3, 3000] {
            check_all_ones(long, short);
            check(&a[..long], &b[..short]);
        }
    }
    for (long, short) in (1..=54).flat_map(|long| (1..=long).map(move |short| (long, short))) {
        check_all_ones(long, short);
        check(&a[..long], &b[..short]);
    }
}

/// Karatsuba multiplies the differences of halves, which can have either sign, or be 0 or all ones.
#[test]
fn halves_may_differ_in_any_way() {
    let patterns = |len: usize, cut: usize| {
        let halves = |low: u64, high: u64| {
            let mut x = vec![low; cut];
            x.resize(len, high);
            // Zeros at either end would be skipped.
            (x[0], x[len - 1]) = (x[0] | 1, x[len - 1] | 1);
            x
        };
        let repeated = Vec::from_iter(random_words(1, cut).into_iter().cycle().take(len));
        [halves(u64::MAX, 0), halves(0, u64::MAX), halves(1, 1), repeated]
    };
    for len in sampled((32..132_usize).chain([240, 419, 519])) {
        for cut in [len.div_ceil(2), 3 * len.div_ceil(6)] {
            for a in &patterns(len, cut) {
                check(a, a);
                for short in [len, (cut + 4).min(len)] {
                    patterns(short, cut).iter().for_each(|b| check(a, b));
                }
            }
        }
    }
}

/// Schoolbook takes a long factor in pieces of 650 limbs.
#[test]
fn the_last_piece_of_a_long_factor_may_be_the_shorter_one() {
    let (a, b) = (random_words(3, 720), random_words(4, 70));
    for (long, short) in
        sampled(651..=720).flat_map(|long| [3, 6, 14, 27, 53, 70].map(|short| (long, short)))
    {
        check_all_ones(long, short);
        check(&a[..long], &b[..short]);
    }
}

/// A product that passes a transform of n limbs by a few is rebuilt from its remainder modulo B^n − 1.
#[test]
fn a_product_may_wrap_around_by_any_few_limbs() {
    let (a, b) = (random_words(10, 1500), random_words(11, 1500));
    // Transforms of 512 and 1,024 chunks, in the widths of each family of primes.
    for n in [8 * 68, 8 * 92, 16 * 68, 16 * 92, 16 * 84] {
        for excess in sampled((1..30).chain((30..410).step_by(19))) {
            let half = (n + excess) / 2;
            for (long, short) in [(n + excess - half, half), (n, excess), (n - 200, excess + 200)] {
                check(&a[..long], &b[..short]);
                check_all_ones(long.max(short), long.min(short));
            }
            check(&a[..half], &a[..half]);
            // Multiples of B^n − 1, by lopsided and by balanced factors.
            check(&vec![u64::MAX; n], &b[..excess]);
            let mut above = vec![0; n / 2 + excess];
            above[..excess.min(n / 2)].copy_from_slice(&b[..excess.min(n / 2)]);
            above.copy_within(..excess, n / 2);
            check(&above, &vec![u64::MAX; n / 2]);
        }
    }
}

#[test]
fn a_grid_of_rows_may_wrap_around_too() {
    // 2^19 chunks of 88 bits, or of 80 on the portable back end.
    let bits = if exact_ntt::backend() == exact_ntt::Backend::Portable { 80 } else { 88 };
    let len = (bits << 12) + 5;
    check_by_residues(&random_words(12, len), &random_words(13, len));
    check_all_ones(len, len);
}

/// Chunks narrow by two bits, or gain a prime, as the count passes just under a power of 16.
#[test]
fn largest_values_at_each_change_of_chunk_width() {
    let (short, long): (f64, f64) =
        (8181.0 * 8167.0 * 8160.0, 16_777_210.0 * 16_777_198.0 * 16_777_197.0);
    let families = match exact_ntt::backend() {
        exact_ntt::Backend::Portable => vec![(3, long, [84, 82, 0])],
        _ => vec![(3, short, [68, 66, whole_or(64, 0)]), (4, short * 8151.0, [92, 90, 0])],
    };
    for (primes, capacity, widths) in families {
        for bits in widths.into_iter().filter(|&bits| bits > 0) {
            let chunks = (capacity * 2_f64.powi(36 * primes - 2 * bits)).floor();
            let last = chunks as usize * bits as usize / 64;
            check_all_ones(last, last);
            check_all_ones(last + 1, last + 1);
        }
    }
}

#[test]
fn truncated_lengths_up_to_a_grid_of_rows() {
    let (a, b) = (random_words(3, 150_000), random_words(4, 150_000));
    let next = |&n: &usize| Some(n + n / if n < 20_000 { 23 } else { 5 }).filter(|&n| n < a.len());
    let lengths = Vec::from_iter(std::iter::successors(Some(700), next));
    for &n in sampled(lengths.iter().rev()) {
        check_by_residues(&a[..n], &b[..n - n / 7]);
    }
}

#[test]
fn lopsided_products_sweep_the_long_factor() {
    let (a, b) = (random_words(5, 400_000), random_words(6, 50_000));
    for (long, short) in
        [(100_000, 300), (100_001, 2), (100_001, 6), (70_000, 5000), (400_000, 50_000)]
    {
        check_by_residues(&a[..long], &b[..short]);
        check_all_ones(long, short);
    }
}

/// Each window is a grid, and the primes share one buffer.
#[test]
fn the_windows_of_a_sweep_may_be_long() {
    check_by_residues(&random_words(5, 2_600_000), &random_words(6, 140_000));
}

#[test]
fn overlap_save_may_end_anywhere_in_its_last_window() {
    // 153 limbs are whole chunks, so the top limb can lie past the last coefficient's chunk.
    // The portable back end takes windows only for longer factors.
    for long in sampled(6000..7300) {
        check_all_ones(long, 153);
        check_all_ones(long, 2 * 153);
    }
}

#[test]
fn a_huge_result_may_start_at_any_limb() {
    // A low zero limb shifts the result, which also serves as working space.
    let (mut a, b) = (random_words(8, 580_000), random_words(9, 580_000));
    a[0] = 0;
    check_by_residues(&a, &b);
}

#[test]
fn sparse_numbers_and_high_zeros() {
    let mut power = vec![0; 1563];
    power[1562] = 1 << 32;
    let mut square = vec![0; 3126];
    square[3125] = 1;
    assert_eq!(limbs::square(&power), square);
    power[0] = 1;
    power.extend([0; 900]);
    check(&power, &power);
    check(&power, &random_words(7, 2000));
    assert_eq!(limbs::mul(&[], &[5, 6]), [0, 0]);
    assert_eq!(limbs::square(&[]), []);
}

#[test]
fn mul_into_overwrites_all_of_a_right_buffer_and_none_of_a_wrong_one() {
    // Only longer factors have their zeros skipped.
    for len in [3, 30] {
        let second_limb = |value, len| Vec::from_iter((0..len).map(|i| value * u64::from(i == 1)));
        let mut out = vec![9; 2 * len];
        limbs::mul_into(&mut out, &second_limb(2, len), &second_limb(3, len)).unwrap();
        assert_eq!((out[0], &out[1..]), (0, &second_limb(6, 2 * len - 1)[..]));
        for (a, b) in [(vec![0; len], vec![1; len]), (vec![], vec![1; 2 * len])] {
            out.fill(9);
            limbs::mul_into(&mut out, &a, &b).unwrap();
            assert_eq!(out, vec![0; 2 * len]);
        }
    }
    for len in [0, 2, 4] {
        let mut out = vec![9; len];
        let error = limbs::mul_into(&mut out, &[1, 2], &[3]).unwrap_err();
        assert!(matches!(error, Error::WrongLength { expected: 3, actual, .. } if actual == len));
        assert_eq!(out, vec![9; len]);
    }
}
