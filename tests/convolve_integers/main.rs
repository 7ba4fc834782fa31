//! `convolve` against schoolbook in num-bigint, over every kind of integer.

mod arrays;
#[path = "../common/mod.rs"]
mod common;

use exact_ntt::{Error, Integer, convolve};
use num_bigint::BigInt;
use proptest::{collection::vec, prelude::*};
use std::fmt::Debug;

fn schoolbook<T: Clone + Into<BigInt>>(a: &[T], b: &[T]) -> Vec<BigInt> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let nonzero = |x: &[T]| {
        let terms = x.iter().cloned().map(Into::<BigInt>::into).enumerate();
        Vec::from_iter(terms.filter(|(_, x)| x.bits() != 0))
    };
    let mut product = vec![BigInt::ZERO; a.len() + b.len() - 1];
    let b = nonzero(b);
    for (i, x) in nonzero(a) {
        b.iter().for_each(|(j, y)| product[i + j] += &x * y);
    }
    product
}

fn overflow_index(error: Error) -> usize {
    match error {
        Error::Overflow { index, .. } => index,
        other => panic!("{other}"),
    }
}

/// The result must be the true product, or name its lowest coefficient that does not fit.
#[track_caller]
fn check<In, Out>(a: &[In], b: &[In])
where
    In: Integer + Into<BigInt>,
    Out: Integer + TryFrom<BigInt> + PartialEq + Debug,
{
    let fitted = schoolbook(a, b).into_iter().enumerate().map(|(i, x)| x.try_into().or(Err(i)));
    let product = convolve::<In, Out>(a, b).map_err(overflow_index);
    assert!(product == fitted.collect(), "lengths {} and {}", a.len(), b.len());
}

#[test]
fn worked_and_empty_products() {
    assert_eq!(convolve(&[1, 3, 1], &[3, -1, 2]), Ok(vec![3_i8, 8, 2, 5, 2]));
    assert_eq!(convolve::<u8, u8>(&[], &[1, 2]), Ok(vec![]));
    assert_eq!(convolve::<u8, u8>(&[1, 2], &[]), Ok(vec![]));
    assert_eq!(convolve::<i128, u8>(&[0, 0], &[i128::MIN, 0]), Ok(vec![0; 3]));
    assert_eq!(convolve(&[314159265], &[314159265]), Ok(vec![98696043785340225_i64]));
}

#[test]
fn only_true_coefficients_overflow() {
    let half = 1_i64 << 62;
    let error = convolve::<i64, i64>(&[1, 2], &[half]).unwrap_err();
    assert_eq!(error.to_string(), "overflow: coefficient 1 of the product does not fit i64");
    assert_eq!(convolve(&[2], &[half]), Ok(vec![1_u64 << 63]));
    assert_eq!(convolve(&[2], &[half]), Ok(vec![1_i128 << 63]));
    assert_eq!(convolve(&[-2], &[half]), Ok(vec![i64::MIN]));
    assert_eq!(convolve(&[half, half], &[1, -1]), Ok(vec![half, 0, -half]));
    assert_eq!(convolve(&[i128::MIN], &[-1]), Ok(vec![1_u128 << 127]));
    assert_eq!(convolve(&[i128::MIN, 0], &[1]), Ok(vec![i128::MIN, 0]));
    assert!(convolve::<i128, i128>(&[i128::MIN], &[-1]).is_err());
    assert!(convolve::<i8, u128>(&[1], &[-1]).is_err());

    let mut telescope = vec![i128::MAX; 300];
    telescope[1..].fill(0);
    telescope.push(-i128::MAX);
    assert_eq!(convolve(&[i128::MAX; 300], &[1, -1]), Ok(telescope));
}

/// By schoolbook and by transforms, up to and past the ends of `i128`, and around the smallest prime.
#[test]
fn largest_words_of_each_width() {
    fn check_constants<In: Integer + Copy + Into<i128>>((x, n): (In, usize), (y, m): (In, usize)) {
        let term = x.into() * y.into();
        let coefficient = |k: usize| {
            let terms = (k + 1).min(n).min(n + m - 1 - k) as i128;
            term.checked_mul(terms).ok_or(k)
        };
        let expected: Result<Vec<_>, _> = (0..n + m - 1).map(coefficient).collect();
        assert!(
            convolve(&vec![x; n], &vec![y; m]).map_err(overflow_index) == expected,
            "{n} terms of {term}"
        );
    }
    let smallest_prime = 8151 << 36 | 1;
    for (terms, top) in [(16, 1 << 60), (512, 1 << 55)] {
        let powers = (20..64).map(|bits| i64::MAX >> (63 - bits));
        for x in powers.chain([smallest_prime - 1, smallest_prime]) {
            for y in [x, -x, i64::MAX, -top, top - 1] {
                check_constants((-x, terms), (y, terms + 3));
                check_constants((x, terms - 1), (y, terms + 3));
            }
        }
        for y in [top, -top] {
            check_constants((i64::MIN, terms - 1), (y, terms + 3));
        }
        for x in [(1 << 63) - 1, 1 << 63, u64::MAX] {
            check_constants((x, terms - 1), (top as u64 / 2 - 1, terms + 3));
        }
    }
}

proptest! {
    #![proptest_config(common::seeded(24))]
    #[test]
    fn words_of_any_width_past_every_crossover(
        a in vec(any::<i64>(), 420..460),
        b in vec(any::<i64>(), 420..460),
        shifts in [0..64_u32, 0..64],
    ) {
        let narrowed = |x: &[i64], shift| Vec::from_iter(x.iter().map(|x| x >> shift));
        let (a, b) = (narrowed(&a, shifts[0]), narrowed(&b, shifts[1]));
        check::<i64, i128>(&a, &b);
        let [a, b] = [a, b].map(|x| Vec::from_iter(x.iter().map(|x| x.unsigned_abs() << 1)));
        check::<u64, u128>(&a, &b);
    }
}

/// Schoolbook multiplies words within `i32` by their low halves, in blocks and pieces of the result.
#[test]
fn short_products_on_both_sides_of_32_bits() {
    let words = common::random_words(1, 900);
    let shapes =
        [(7, 6), (16, 16), (17, 16), (99, 99), (242, 15), (243, 15), (513, 1), (513, 2), (800, 28)];
    for top in [i32::MAX.into(), 1 << 31, (1 << 31) + 1, u32::MAX.into(), 1_i64 << 40] {
        for (long, short) in shapes {
            let wide =
                Vec::from_iter(words.iter().map(|&x| [top, -top, x as i64 % top][x as usize % 3]));
            let small = Vec::from_iter(words.iter().rev().map(|&x| x as i64 >> 56));
            check::<i64, i64>(&wide[..long], &small[..short]);
            check::<i64, i64>(&small[..long], &wide[..short]);
        }
    }
}

macro_rules! each_primitive {
    ($($type:ident)*) => {proptest! {
        #![proptest_config(common::seeded(24))]
        $(#[test]
        fn $type(
            a in vec(prop_oneof![any::<$type>(), Just($type::MIN), Just($type::MAX)], 0..70),
            b in vec(any::<$type>(), 0..70),
            // Eleven words in twelve are zero in a spread factor, which is long enough for transforms.
            spread in prop_oneof![Just(1), Just(12)],
            shift in 0..$type::BITS,
        ) {
            let [a, b] = [a, b].map(|x| {
                let word = |i: usize| if i % spread == 0 { x[i / spread] } else { 0 };
                Vec::from_iter((0..x.len() * spread).map(word))
            });
            let narrowed = |x: &[$type]| Vec::from_iter(x.iter().map(|x| x >> shift));
            for (a, b) in [(&a, &b), (&a, &narrowed(&b)), (&narrowed(&a), &narrowed(&b))] {
                check::<$type, $type>(a, b);
                check::<$type, i128>(a, b);
                #[cfg(feature = "num-bigint")]
                check::<$type, BigInt>(a, b);
            }
        })*
    }};
}

each_primitive!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

#[cfg(feature = "num-bigint")]
mod big {
    use super::*;
    use common::sampled;
    use num_bigint::BigUint;

    fn power_of_two(bits: usize) -> BigInt {
        BigInt::from(1) << bits
    }

    fn random(seed: u64, len: usize, bits: usize) -> Vec<BigInt> {
        let limbs = bits / 64 + 1;
        let number = |words: &[u64]| {
            let magnitude = BigInt::from(common::to_biguint(&words[1..]) >> (64 * limbs - bits));
            if words[0] & 1 == 1 { -magnitude } else { magnitude }
        };
        common::random_words(seed, len * (limbs + 1)).chunks(limbs + 1).map(number).collect()
    }

    /// Zeros, units and neighbours of powers of two make the longest borrows.
    fn edgy(max_bits: usize) -> impl Strategy<Value = BigInt> {
        let near_power = (0..max_bits, -1..=1, prop_oneof![Just(1), Just(-1)])
            .prop_map(|(bits, offset, sign)| (power_of_two(bits) + offset) * sign);
        let any =
            (any::<u64>(), 0..max_bits).prop_map(|(seed, bits)| random(seed, 1, bits).remove(0));
        prop_oneof![(-1..=1).prop_map(BigInt::from), near_power, any]
    }

    /// Mostly zeros or small values, with a few wide ones.
    fn uneven() -> impl Strategy<Value = Vec<BigInt>> {
        let wide = vec((0..200_usize, edgy(20_000)), 0..6);
        (wide, 1..200_usize, 0..3_usize, 1..4_usize).prop_map(|(wide, len, bits, stride)| {
            let mut values = random(1, len, bits);
            wide.into_iter().for_each(|(index, x)| values[index % len] = x);
            let spread = |x| std::iter::once(x).chain(vec![BigInt::ZERO; stride - 1]);
            values.into_iter().flat_map(spread).collect()
        })
    }

    proptest! {
        #![proptest_config(common::seeded(150))]

        #[test]
        fn signed_and_unsigned(a in vec(edgy(300), 0..40), b in vec(edgy(140), 0..40)) {
            check::<BigInt, BigInt>(&a, &b);
            check::<BigInt, BigInt>(&a, &a);
            check::<BigInt, BigUint>(&a, &b);
            check::<BigInt, i128>(&b, &b);
            let [a, b] = [a, b].map(|x| Vec::from_iter(x.iter().map(|x| x.magnitude().clone())));
            check::<BigUint, BigUint>(&a, &b);
        }

        #[test]
        fn uneven_sizes(a in uneven(), b in uneven()) {
            check::<BigInt, BigInt>(&a, &b);
        }
    }

    /// Negating these carries through one limb, and then two.
    #[test]
    fn a_negative_sum_may_end_in_zero_limbs() {
        for len in [8, 300] {
            check::<i64, BigInt>(&vec![i64::MIN; len], &vec![1 << 62; len]);
        }
    }

    #[test]
    fn every_short_shape() {
        for (a_bits, b_bits) in [(65, 65), (64, 1), (700, 700), (3000, 10), (9000, 8000)] {
            for (n, m) in (1..=10).flat_map(|n| [(n, n), (n, 23), (17, n)]) {
                check::<BigInt, BigInt>(&random(1, n, a_bits), &random(2, m, b_bits));
            }
        }
    }

    #[test]
    fn largest_values_fill_every_slot_width() {
        for (bits, len) in sampled((60..=140).flat_map(|bits| [(bits, 64), (bits, 65)])) {
            let (x, y): (BigInt, BigInt) = (power_of_two(bits) - 1, power_of_two(102) - 1);
            for y in [-&y, y] {
                let triangle = (1..2 * len).map(|k| &x * &y * k.min(2 * len - k));
                let product = convolve(&vec![x.clone(); len], &vec![y.clone(); len]);
                assert!(product == Ok(Vec::from_iter(triangle)), "{bits} bits, {len} terms");
            }
        }
    }

    /// The built-in primes take coefficients of up to 96 bits, and results of up to 191.
    #[test]
    fn largest_values_just_past_a_word() {
        // Bits of both, and terms: the last for three primes, four only for the sign, and the last of all.
        let limits = [(138, 253), (139, 200), (183, 255)];
        let cases = (65..=97).flat_map(|bits| {
            let edges =
                limits.map(|(both, len)| [len, len + 1].map(|len| ([bits, both - bits], len)));
            edges.into_iter().flatten().chain([([bits, 0], 100), ([bits, 1], 100)])
        });
        for (bits, len) in sampled(cases) {
            let [x, y] = bits.map(|bits| power_of_two(bits) - 1_u8);
            for (x, y) in [(&x, &y), (&-&x, &y), (&-&x, &-&y), (&x, &-&y)] {
                let triangle = (1..2 * len).map(|k| x * y * k.min(2 * len - k));
                let product = convolve(&vec![x.clone(); len], &vec![y.clone(); len]);
                assert!(product == Ok(Vec::from_iter(triangle)), "{bits:?} bits, {len} terms");
            }
        }
    }

    #[test]
    fn any_shape_just_past_a_word() {
        for (bits, long, short) in [(64, 203, 131), (70, 9001, 30), (90, 301, 299), (96, 2000, 50)]
        {
            let (a, b) = (random(1, long, bits), random(2, short, bits.min(180 - bits)));
            check_by_value(&b, &a);
            check_by_value(&a, &a);
            let [a, b] =
                [a, b].map(|x| Vec::from_iter(x.iter().map(|x| i128::try_from(x).unwrap())));
            check::<i128, i128>(&a[..200], &Vec::from_iter(b.iter().map(|x| x >> 60)));
        }
    }

    /// A slice is read as words only if all of it fits `i64`, or all of it `u64`.
    #[test]
    fn the_ends_of_a_word_in_any_order() {
        let ends = [0, 1, (1 << 63) - 1, 1 << 63, (1 << 63) + 1, (1 << 64) - 1, 1_i128 << 64];
        let values = Vec::from_iter(ends.iter().flat_map(|&x| [x, -x]).map(BigInt::from));
        for (x, y) in values.iter().flat_map(|x| values.iter().map(move |y| (x, y))) {
            let a = [x.clone(), y.clone()];
            check::<BigInt, BigInt>(&a, &[3.into(), 1.into()]);
            check::<BigInt, BigUint>(&a, &[1.into()]);
        }
    }

    /// These lengths take one product for each of many primes.
    #[test]
    fn largest_values_at_every_count_of_primes() {
        for (bits, len) in sampled((65..400).step_by(11).map(|bits| (bits, 4096))) {
            let x: BigInt = power_of_two(bits) - 1;
            let (a, square) = (vec![x.clone(); len], &x * &x);
            let triangle = |sign: i64| (1..2 * len).map(move |k| sign * k.min(2 * len - k) as i64);
            for (b, sign) in [(&a, 1), (&vec![-x; len], -1)] {
                let product: Vec<BigInt> = convolve(&a, b).unwrap();
                assert!(product.into_iter().eq(triangle(sign).map(|k| &square * k)), "{bits} bits");
            }
        }
    }

    /// The value at x = 2^bits, by halves.
    fn value_at_power(f: &[BigInt], bits: u64) -> BigInt {
        if let [constant] = f {
            return constant.clone();
        }
        let (low, high) = f.split_at(f.len() / 2);
        value_at_power(low, bits) + (value_at_power(high, bits) << (bits * low.len() as u64))
    }

    /// As strict as `check`, in one product: coefficients below x/2 in size are fixed by the value
    /// at x.
    #[track_caller]
    fn check_by_value(a: &[BigInt], b: &[BigInt]) {
        let widest = |f: &[BigInt]| f.iter().map(BigInt::bits).max().unwrap();
        let bits = widest(a) + widest(b) + u64::from(a.len().ilog2()) + 2;
        let product: Vec<BigInt> = convolve(a, b).unwrap();
        assert!(product.len() == a.len() + b.len() - 1 && widest(&product) < bits);
        let [a, b, product] = [a, b, &product].map(|f| value_at_power(f, bits));
        assert!(product == a * b);
    }

    #[test]
    fn long_and_wide() {
        let edges = |x: BigInt, i: usize| match i % 5 {
            0 => BigInt::from(i as i64 % 3 - 1),
            1 => -power_of_two(i % 200),
            _ => x,
        };
        let a = Vec::from_iter(random(5, 2501, 200).into_iter().zip(0..).map(|(x, i)| edges(x, i)));
        check_by_value(&a, &a);
        check_by_value(&random(6, 2777, 1), &a);
        check_by_value(&random(1, 3000, 256), &random(2, 150, 256));
        check::<BigInt, BigInt>(&random(3, 20, 30_000), &random(4, 25, 20_000));
        let sparse = [power_of_two(100_000), BigInt::ZERO, -power_of_two(99_999)];
        check::<BigInt, BigInt>(&sparse, &sparse);
    }

    /// Terms near the multiples of a period, of two widths and both signs, some of which cancel.
    #[test]
    fn many_sparse_terms_that_fall_on_few_places() {
        let spread = |seed, count: usize, period: usize, jitter: u64| {
            let mut values = vec![BigInt::ZERO; count * period];
            let offsets = common::random_words(seed, count).into_iter().map(|x| x % jitter);
            for (i, (x, offset)) in random(seed, count, 2500).into_iter().zip(offsets).enumerate() {
                values[i * period + offset as usize] = if i % 9 == 0 { x >> 2400 } else { x };
            }
            values
        };
        for (period, jitter) in [(360, 2), (257, 5)] {
            let (a, b) = (spread(1, 300, period, jitter), spread(2, 211, period, jitter));
            let alternating =
                |(x, i): (&BigInt, usize)| if i / period % 2 == 1 { -x } else { x.clone() };
            check::<BigInt, BigInt>(&a, &b);
            check::<BigInt, BigInt>(&a, &Vec::from_iter(a.iter().zip(0..).map(alternating)));
        }
    }

    /// Equal slots would take over 100 GB for each of these.
    #[test]
    fn a_huge_coefficient_costs_only_where_it_reaches() {
        let (len, huge) = (100_000, power_of_two(10_000_000) - 12345_u32);
        let mut a = random(1, len, 20);
        a[len / 3] = huge.clone();
        check::<BigInt, BigInt>(&a, &random(2, 1, 20));
        check::<BigInt, BigInt>(&random(2, 4, 100), &a);

        let mut sparse = vec![BigInt::ZERO; len];
        (sparse[0], sparse[777], sparse[len - 1]) = (3.into(), (-1).into(), 1.into());
        check::<BigInt, BigInt>(&a, &sparse);
        check::<BigInt, BigInt>(&[huge], &sparse);
    }
}

#[cfg(feature = "num-bigint-04")]
#[test]
fn num_bigint_04_gives_the_same_digits() {
    use num_bigint_04::{BigInt as OldInt, BigUint as OldUint};
    let a = Vec::from_iter((1..40).map(|k| BigInt::from(-3).pow(7 * k)));
    let old = Vec::from_iter(a.iter().map(|x| x.to_string().parse::<OldInt>().unwrap()));
    let product = convolve::<OldInt, OldInt>(&old, &old[1..]).unwrap();
    assert_eq!(format!("{product:?}"), format!("{:?}", schoolbook(&a, &a[1..])));
    assert!(convolve::<OldInt, OldUint>(&old, &old[1..]).is_err());
    assert_eq!(convolve(&[u128::MAX], &[2]), Ok(vec![OldUint::from(u128::MAX) * 2_u8]));
}
