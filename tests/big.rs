//! `big::` against num-bigint and closed forms.
#![cfg(feature = "num-bigint")]

mod common;

use common::{random_words, sampled, seeded, to_biguint, whole_or};
use exact_ntt::{Error, big};
use num_bigint::{BigInt, BigUint};
use num_traits::{Num, One, Pow, Zero};
use proptest::prelude::*;

/// A number of exactly `len` limbs. The seed also picks its kind: random limbs, or long runs of
/// the limbs that make estimates and carries go wrong.
fn number(seed: u64, len: usize) -> BigUint {
    const EDGES: [u64; 6] = [0, u64::MAX, 0, u64::MAX, 1, 1 << 63];
    let mut limbs = random_words(seed, len);
    let run = [0, 1, 5, len / 3 + 1][seed as usize % 4];
    if run > 0 {
        limbs.chunks_mut(run).for_each(|chunk| chunk.fill(EDGES[(chunk[0] % 6) as usize]));
    }
    if let Some(top) = limbs.last_mut() {
        *top = (*top >> (seed / 4 % 3 * 31)).max(1);
    }
    to_biguint(&limbs)
}

fn signed(limbs: std::ops::Range<usize>) -> impl Strategy<Value = BigInt> {
    let len = prop_oneof![limbs.start..limbs.start + 4, limbs.start..limbs.end / 8, limbs];
    (any::<u64>(), len, any::<bool>()).prop_map(|(seed, len, negative)| {
        BigInt::from(number(seed, len)) * if negative { -1 } else { 1 }
    })
}

fn ones(len: usize) -> BigUint {
    (BigUint::one() << (64 * len)) - 1_u8
}

/// Every short length, which covers both sides of the low crossovers, then steps of a fifth.
fn lengths(dense: usize, last: usize) -> impl Iterator<Item = usize> {
    let next = move |&len: &usize| Some(if len < dense { len + 1 } else { len + len / 5 });
    std::iter::successors(Some(1), next).take_while(move |&len| len <= last)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn products_match(x in signed(0..900), y in signed(0..900)) {
        prop_assert_eq!(big::mul(&x, &y), &x * &y);
        prop_assert_eq!(big::square(&x), &x * &x);
        prop_assert_eq!(big::mul(x.magnitude(), y.magnitude()), x.magnitude() * y.magnitude());
    }

    #[test]
    fn many_factors_match(
        mut factors in prop::collection::vec(signed(1..40), 0..40),
        words in prop::collection::vec(-9_i64..1 << 40, 0..200),
        long in signed(0..900),
        place: prop::sample::Index,
    ) {
        prop_assert_eq!(big::product(&factors), factors.iter().product::<BigInt>());
        factors.extend(words.into_iter().map(BigInt::from));
        factors.insert(place.index(factors.len() + 1), long);
        prop_assert_eq!(big::product(&factors), factors.iter().product::<BigInt>());
    }

    #[test]
    fn division_matches(x in signed(0..2000), y in signed(1..1000)) {
        prop_assert_eq!(big::div_rem(&x, &y)?, (&x / &y, &x % &y));
    }

    #[test]
    fn powers_match(x in signed(0..40), twos in 0..130_u8, k in 0..40_u64) {
        for x in [&x << twos, x] {
            prop_assert_eq!(big::pow(&x, k)?, Pow::pow(&x, k));
        }
    }

    #[test]
    fn text_matches(x in signed(0..700), radix in 2..=36_u32) {
        let text = x.to_str_radix(radix);
        prop_assert_eq!(&big::to_string_radix(&x, radix)?, &text);
        prop_assert_eq!(&big::parse_radix::<BigInt>(&text, radix)?, &x);
        prop_assert_eq!(&big::parse_radix::<BigInt>(&text.to_uppercase(), radix)?, &x);
    }
}

/// q·d − 1, q·d and q·d + d − 1, where an estimate that is off by one shows.
fn check_division_around(q: &BigUint, d: &BigUint) {
    let (x, last) = (big::mul(q, d), d - 1_u8);
    let shape = (q.bits(), d.bits());
    assert!(big::div_rem(&(&x - 1_u8), d) == Ok((q - 1_u8, last.clone())), "{shape:?}");
    assert!(big::div_rem(&x, d) == Ok((q.clone(), BigUint::zero())), "{shape:?}");
    assert!(big::div_rem(&(&x + &last), d) == Ok((q.clone(), last)), "{shape:?}");
}

#[test]
fn quotient_estimates_are_corrected() {
    let shapes = lengths(70, 3000).flat_map(|n| {
        let quotients = [1, 3, 7, n / 3 + 1, n, n + 1, 4 * n + 3];
        (n as u64..).zip(quotients).map(move |(seed, k)| (seed, n, k))
    });
    for (seed, n, k) in sampled(shapes) {
        let lowest = ones(n - 1) + 1_u8;
        // With only ones below its top bit, a divisor is as far as can be from its top limbs.
        let misleading = (&lowest << 63) + ones(n - 1);
        for d in [&number(seed, n), &ones(n), &lowest, &misleading] {
            check_division_around(&number(seed + 1, k), d);
            check_division_around(&ones(k), d);
        }
    }
}

#[test]
fn operands_of_one_length_divide() {
    for n in lengths(20, 300) {
        for y in [number(n as u64, n) + 1_u8, ones(n) - 1_u8, ones(n) >> 1] {
            for x in [&y - 1_u8, y.clone(), &y + 1_u8, ones(n)] {
                assert!(big::div_rem(&x, &y) == Ok((&x / &y, &x % &y)), "{n}");
            }
        }
    }
}

#[test]
fn roots_step_at_squares() {
    assert_eq!(big::sqrt(&BigUint::zero()), Ok(BigUint::zero()));
    let roots = lengths(70, 3000).flat_map(|n| {
        let random = (0..6).map(move |seed| number(seed + n as u64, n));
        random.chain([ones(n), ones(n) + 1_u8, ones(n) >> 32]).map(move |root| (n, root))
    });
    for (n, root) in sampled(roots) {
        let square = &root * &root;
        assert!(big::sqrt(&(&square - 1_u8)) == Ok(&root - 1_u8), "{n}");
        for rest in [BigUint::zero(), root.clone(), &root << 1] {
            assert!(big::sqrt(&(&square + rest)).as_ref() == Ok(&root), "{n}");
        }
    }
}

fn check_text(x: &BigUint, text: &str, radix: u32) {
    let case = format!("{} digits in radix {radix}", text.len());
    assert!(big::to_string_radix(x, radix).as_deref() == Ok(text), "printing {case}");
    assert!(big::parse_radix(text, radix).as_ref() == Ok(x), "parsing {case}");
}

#[test]
fn digits_at_split_points_are_kept() {
    let decimal = (1..1600).chain(lengths(5, 200_000)).map(|k| (10, k));
    let others = (2..=36).flat_map(|radix| lengths(5, 6000).map(move |k| (radix, k)));
    for (radix, k) in sampled(decimal.chain(others)) {
        let power = Pow::pow(BigUint::from(radix), k);
        let highest = char::from_digit(radix - 1, radix).unwrap().to_string();
        check_text(&(&power - 1_u8), &highest.repeat(k), radix);
        check_text(&power, &format!("1{}", "0".repeat(k)), radix);
        check_text(&(&power + 1_u8), &format!("1{}1", "0".repeat(k - 1)), radix);
    }
}

#[test]
fn runs_of_zeros_and_nines_are_kept() {
    for seed in sampled(0..60) {
        let mut text = String::from("7");
        for word in random_words(seed, 40) {
            let digit = ["0", "9", "0", "9", "5", "4"][(word % 6) as usize];
            text += &digit.repeat((word >> 32) as usize % (1 + 20 * seed as usize));
        }
        check_text(&text.parse().unwrap(), &text, 10);
    }
}

#[test]
fn every_short_length_converts() {
    for n in sampled(lengths(200, 12_000)) {
        for x in [number(n as u64, n), ones(n)] {
            check_text(&x, &x.to_string(), 10);
        }
    }
}

#[test]
fn parsing_accepts_what_num_bigint_does() {
    let long = "1234567890".repeat(40);
    let signs = ["", "+", "-", "++", "--", "+-", "-+", "_", "-_", "+_", " ", "000", "0x", "−"];
    let edges = ["", "_", "__1", " ", "\n", "a", "Z", "/", ":", "@", "[", "`", "{", "\u{10}", "٣"];
    for sign in signs {
        for body in ["", "0", "12", &long, &"0".repeat(400)] {
            for (end, radix) in edges.iter().flat_map(|end| [9, 10, 16, 36].map(|r| (end, r))) {
                let text = format!("{sign}{body}{end}");
                let expected = BigInt::from_str_radix(&text, radix).ok();
                assert_eq!(big::parse_radix(&text, radix).ok(), expected, "{text}");
                let expected = BigUint::from_str_radix(&text, radix).ok();
                assert_eq!(big::parse_radix(&text, radix).ok(), expected, "{text}");
            }
        }
    }
}

#[test]
fn factorials_match_a_running_product() {
    let mut expected = BigUint::one();
    for n in 0..=30_000_u64 {
        expected *= n.max(1);
        if n < 1400 || n % 5000 == 0 || n == 149 * 149 {
            assert!(big::factorial(n).as_ref() == Ok(&expected), "{n}");
        }
    }
}

/// x modulo a prime, by a road that shares no code with the library.
fn residue(x: &BigUint) -> u128 {
    (x % PRIME).try_into().unwrap()
}
const PRIME: u128 = (1 << 61) - 1;

/// Long enough for transforms of many rows, and for threads to share them.
#[test]
fn huge_numbers_agree_modulo_a_prime() -> exact_ntt::Result<()> {
    let (last, limbs) = whole_or((600_000_u32, 70_000), (150_000, 17_000));
    let factorial = big::factorial::<BigUint>(last.into())?;
    assert_eq!(
        residue(&factorial),
        (1..=last.into()).fold(1, |product, n: u128| product * n % PRIME)
    );

    let x = factorial + number(4, limbs * 15 / 7);
    let text = big::to_string_radix(&x, 10)?;
    let digits = text.bytes().map(|digit| u128::from(digit - b'0'));
    assert_eq!(residue(&x), digits.fold(0, |sum, digit| (10 * sum + digit) % PRIME));
    assert!(big::parse_radix::<BigUint>(&text, 10)? == x);

    for d in [number(8, limbs), number(12, 700)] {
        let (q, r) = big::div_rem(&x, &d)?;
        assert!(r < d);
        assert_eq!(residue(&x), (residue(&q) * residue(&d) + residue(&r)) % PRIME);
    }
    let root = big::sqrt(&x)?;
    assert!(x - big::square(&root) <= root << 1);
    Ok(())
}

#[test]
fn uneven_factors_need_little_stack() {
    let mut factors: Vec<_> = (0..13).map(|k| number(4 * k, 1 << k)).collect();
    factors.extend((1..3000_u32).map(BigUint::from));
    let expected = factors.iter().product();
    factors.extend(std::iter::repeat_n(BigUint::one(), 100_000));
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    assert!(thread.spawn(move || big::product(&factors)).unwrap().join().unwrap() == expected);
}

/// The room for a power is reckoned from the base's bits, so the bases with all bits set fill it.
#[test]
fn powers_match_a_running_product() {
    let widths = (2..=66).chain([96, 127, 128, 129, 191, 192, 193, 1000]);
    let bases = widths.flat_map(|bits| {
        let top: BigInt = BigInt::one() << (bits - 1);
        [&top * 2 - 1, -&top - 1, top]
    });
    for (odd, twos) in sampled(bases.flat_map(|x| [0, 1, 63, 64].map(|twos| (x.clone(), twos)))) {
        let (x, mut expected): (BigInt, _) = (odd << twos, BigInt::one());
        for k in 0..=66 {
            assert!(big::pow(&x, k).as_ref() == Ok(&expected), "{x}^{k}");
            expected *= &x;
        }
    }
}

#[test]
fn trivial_bases_take_any_power() {
    for (x, even, odd) in [(0, 0, 0), (1, 1, 1), (-1, 1, -1)] {
        assert_eq!(big::pow(&BigInt::from(x), 0), Ok(BigInt::one()));
        assert_eq!(big::pow(&BigInt::from(x), u64::MAX - 1), Ok(even.into()));
        assert_eq!(big::pow(&BigInt::from(x), u64::MAX), Ok(odd.into()));
    }
    assert_eq!(big::pow(&BigInt::from(-2), 100_001), Ok(BigInt::from(-1) << 100_001));
}

#[test]
fn oversized_results_are_refused() {
    let limit: u64 = if usize::BITS >= 64 { 1 << 36 } else { 1 << 31 };
    let refused = |result: Result<BigUint, Error>| {
        assert!(matches!(result, Err(Error::TooLarge { limit: given, .. }) if given == limit));
    };
    refused(big::pow(&2_u8.into(), limit));
    refused(big::pow(&3_u8.into(), (limit as f64 / 3_f64.log2()) as u64 + 1));
    refused(big::pow(&ones(100), limit / 6400 + 1));
    refused(big::pow(&ones(4), 1 << 56));
    refused(big::pow(&ones(1), u64::MAX));
    for n in [limit / 24, 1 << 32, (1 << 32) + 5, u64::MAX] {
        refused(big::factorial(n));
    }
}

#[test]
fn errors_name_their_cause() {
    let long = BigInt::from(ones(100));
    for x in [BigInt::one(), long] {
        assert_eq!(big::div_rem(&x, &BigInt::zero()), Err(Error::DivisionByZero));
        assert_eq!(big::sqrt(&-&x), Err(Error::NegativeSquareRoot));
        for radix in [0, 1, 37, u32::MAX] {
            let message = format!("the radix must be from 2 to 36, but is {radix}");
            assert_eq!(big::to_string_radix(&x, radix).unwrap_err().to_string(), message);
            assert_eq!(big::parse_radix::<BigInt>("1", radix).unwrap_err().to_string(), message);
        }
    }
    for text in ["", "+", "-"] {
        assert_eq!(big::parse_radix::<BigInt>(text, 10), Err(Error::NoDigits));
    }
    let late = "1_".repeat(500) + "é9";
    for (text, bad, at) in [("-1", '-', 0), ("+_1", '_', 1), ("179x", '9', 2), (&late, 'é', 1000)]
    {
        let error = big::parse_radix::<BigUint>(text, 8).unwrap_err();
        assert_eq!(error.to_string(), format!("'{bad}' at byte {at} is not a digit in radix 8"));
    }
}

#[cfg(feature = "num-bigint-04")]
#[test]
fn version_04_gives_its_own_answers() -> exact_ntt::Result<()> {
    use num_bigint_04::{BigInt, BigUint};
    for n in [1, 30, 500] {
        let (x, y) = (format!("-{}", number(4, 2 * n)), number(8, n).to_string());
        let (a, b): (BigInt, BigInt) = (big::parse_radix(&x, 10)?, big::parse_radix(&y, 10)?);
        assert_eq!((a.to_string(), big::to_string_radix(&b, 10)?), (x, y));
        assert_eq!(big::mul(&a, &b), &a * &b);
        assert_eq!(big::product(&[a.clone(), b.clone(), a.clone()]), &a * &b * &a);
        assert_eq!(big::div_rem(&a, &b)?, (&a / &b, &a % &b));
        assert_eq!(big::sqrt(a.magnitude())?, a.magnitude().sqrt());
        assert_eq!(big::pow(&a, 3)?, &a * &a * &a);
        assert_eq!(big::factorial::<BigUint>(n as u64)?, (1..=n).product());
    }
    Ok(())
}
