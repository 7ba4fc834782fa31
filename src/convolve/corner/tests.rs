//! Products that take a corner, against schoolbook and closed forms.

use super::*;
use crate::convolve::integer::WordIntegers;
use crate::convolve::modular::balanced_if_better;
use crate::convolve::word_integers::{self, Product};
use crate::crt::product::Recipe;
use crate::field::word::Words;
use crate::{convolve, convolve_mod, convolve_wrapping};
use bytemuck::cast_slice;

fn capacity(primes: usize) -> f64 {
    Family::Common.capacity(primes)
}

fn has_corner(factors: [Measured<'_>; 2]) -> bool {
    Corner::choose(factors, Bound::of(factors)).is_some()
}

/// Factors up to `top` in magnitude. The short one mirrors the long one, so that both bounds are
/// tight.
fn patterns(len: usize, top: i64) -> Vec<[Vec<i64>; 2]> {
    let cut = len / 5;
    let mixed = |i: usize| ((i * i) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) as i64 % top;
    let shapes: [&dyn Fn(usize) -> i64; 7] = [
        &|_| top,
        &|i| top * i64::from(i % 3 > 0),
        &|i| mixed(i).abs(),
        &mixed,
        &|i| if i < cut { -top } else { top },
        &|i| if i < cut { top } else { top / 2 },
        &|i| if i < cut { 0 } else { top },
    ];
    let pairs = shapes.into_iter().flat_map(|shape| {
        let long = Vec::from_iter((0..len).map(shape));
        let mirror = |sign: i64| Vec::from_iter(long.iter().rev().map(|x| sign * x));
        let shorter = mirror(1)[len / 7..].to_vec();
        [mirror(1), mirror(-1), shorter, vec![top; len]].map(|short| [long.clone(), short])
    });
    pairs.collect()
}

/// Over the integers and modulo each of `moduli`, against schoolbook.
fn check(a: &[i64], b: &[i64], moduli: Vec<u64>) {
    let mut expected = vec![0; a.len() + b.len() - 1];
    for (start, &x) in a.iter().enumerate().filter(|&(_, &x)| x != 0) {
        for (sum, &y) in expected[start..].iter_mut().zip(b) {
            *sum += i128::from(x) * i128::from(y);
        }
    }
    assert!(convolve::<i64, i128>(a, b).unwrap() == expected);
    for m in moduli {
        let least = |x: i128| x.rem_euclid(m.into()) as u64;
        let [a, b] = [a, b].map(|x| Vec::from_iter(x.iter().map(|&x| least(x.into()))));
        let product = convolve_mod(&a, &b, m).unwrap();
        assert!(expected.iter().map(|&c| least(c)).eq(product), "modulo {m}");
    }
}

#[test]
fn balanced_residues_may_have_a_corner() {
    // The second factor's size puts both readings of the first just past two primes.
    let top = (1.3 * capacity(2) / 700.0 / 2_f64.powi(64)) as i64;
    for sign in [1, -1] {
        let (mut a, b) = (vec![sign * (i64::MAX - 100); 700], vec![top; 700]);
        a[699] = -1;
        for m in [u64::MAX - 58, u64::MAX - 1] {
            let words =
                Vec::from_iter(a.iter().map(|&x| i128::from(x).rem_euclid(m.into()) as u64));
            let factors = [&words, cast_slice(&b)].map(|x| Measured::unsigned(Words::U64(x)));
            let (factors, bound) = balanced_if_better(factors, m.into());
            assert!(bound.signed && Corner::choose(factors, bound).is_some());
            check(&a, &b, vec![m]);
        }
    }
}

#[test]
fn a_sweep_may_have_a_corner() {
    let top = (1.3 * capacity(1) / 200.0).sqrt() as i64;
    let long = Vec::from_iter((0..40_000).map(|i| top * i64::from(i % 400 == 0)));
    let short = vec![top; 400];
    assert!(has_corner([&long, &short].map(|x| Measured::signed(cast_slice(x), 1 << 64))));
    assert!(Recipe::new(1, long.len(), short.len()).schedule.overlap.is_some());
    check(&long, &short, vec![top as u64 + 1]);
}

#[test]
fn a_corner_may_span_the_whole_long_factor() {
    let mut methods = Vec::new();
    for (len, times) in [(120, 1.03), (121, 1.3), (900, 1.02), (901, 1.6), (900, 2.5)] {
        for (primes, sign) in [(1, 1), (1, -1), (2, 1), (2, -1)] {
            // Two thirds of the short factor are not zero, and a sign doubles the span.
            let span = len as f64 * (2.0_f64 / 3.0).sqrt() * if sign < 0 { 2.0 } else { 1.0 };
            let top = (times * capacity(primes) / span).sqrt() as i64;
            // Only the long factor's first and last runs are dense, which keeps schoolbook short.
            let is_dense = |i: usize| i < 2 * len || i >= 29 * len || i.is_multiple_of(97);
            let long =
                Vec::from_iter((0..30 * len + 1).map(|i| sign * top * i64::from(is_dense(i))));
            let short = Vec::from_iter((0..len).map(|i| top * i64::from(i % 3 > 0)));
            let factors = [&long, &short].map(|x| Measured::signed(cast_slice(x), 1 << 64));
            if let Some(corner) = Corner::choose(factors, Bound::of(factors)) {
                assert_eq!(corner.lens[0], long.len());
                methods.push(corner.rough.method);
            }
            check(&long, &short, vec![top as u64 + 1, u64::MAX - 58]);
        }
    }
    assert!(methods.contains(&Method::Schoolbook) && methods.contains(&Method::Halves));
}

/// How many terms each coefficient of a square of `len` words has.
fn triangle(len: usize) -> impl Iterator<Item = u128> {
    (1..2 * len).map(move |k| k.min(2 * len - k) as u128)
}

#[test]
fn a_square_of_narrow_words_may_have_a_corner() {
    let (word, m) = ((1 << 20) - 1, u32::MAX - 4);
    let words = vec![word; 650];
    assert!(has_corner([Measured::unsigned(Words::U32(&words)); 2]));
    let expected =
        triangle(650).map(|terms| (terms * u128::from(word).pow(2) % u128::from(m)) as u32);
    assert!(expected.eq(convolve_mod(&words, &words, m).unwrap()));
}

/// A tie rounds up, and one less rounds down. Constant factors then reach both ends of a range.
#[test]
fn an_estimate_may_lose_all_that_its_bound_allows() {
    let mut methods = Vec::new();
    let lopsided = (0..30).map(|step| (19_437, 1767, 1, 1.1 + 0.095 * f64::from(step)));
    for (n, m, primes, times) in lopsided.chain([(9000, 300, 2, 1.02), (300_000, 300_000, 2, 1.6)])
    {
        let corner = |words: &[Vec<u64>; 2]| {
            let factors = words.each_ref().map(|words| Measured::unsigned(Words::U64(words)));
            Corner::choose(factors, Bound::of(factors))
        };
        let top = (times * capacity(primes) / m as f64).sqrt() as u64;
        let Some(Corner { rough, .. }) = corner(&[vec![top; n], vec![top; m]]) else { continue };
        for below in [0, 1] {
            let [x, y] =
                rough.shifts.map(|shift| (top >> shift << shift) + (1 << shift) / 2 - below);
            let words = [vec![x; n], vec![y; m]];
            methods.extend(corner(&words).map(|corner| corner.rough.method));
            let terms = (1..n + m).map(|k| k.min(m).min(n + m - k) as u128);
            let expected = terms.map(|terms| terms * u128::from(x) * u128::from(y));
            assert!(expected.eq(convolve::<u64, u128>(&words[0], &words[1]).unwrap()), "{x} · {y}");
        }
    }
    assert!(Method::ALL.iter().all(|method| methods.contains(method)), "{methods:?}");
}

#[test]
fn the_largest_words_may_have_a_corner() {
    let words = WordIntegers::Unsigned(vec![u64::MAX; 560_000].into());
    assert!(has_corner([Measured::unsigned(Words::U64(&vec![u64::MAX; 560_000])); 2]));
    let Product::Triple(product) = word_integers::multiply(&words, &words) else { panic!() };
    // t · (2^64 − 1)² = (t − 1) · 2^128 + (2^64 − 2t) · 2^64 + t.
    let limbs = |t: u128| [t as u64, (2 * t as u64).wrapping_neg(), t as u64 - 1];
    assert!(triangle(560_000).map(limbs).eq(product.iter().copied()));
}

#[test]
fn every_corner_gives_the_schoolbook_product() {
    const LEN: usize = 700;
    for primes in [1, 2] {
        let (mut corners, mut signed_corners) = (0, 0);
        for times in [0.52, 0.7, 1.01, 1.3, 1.6, 2.2, 3.2] {
            for [a, b] in patterns(LEN, (times * capacity(primes) / LEN as f64).sqrt() as i64) {
                let factors = [&a, &b].map(|x| Measured::signed(cast_slice(x), 1 << 64));
                if !has_corner(factors) {
                    continue;
                }
                let is_signed = factors.iter().any(|factor| factor.signed);
                let largest = factors[0].largest.max(factors[1].largest);
                check(&a, &b, if is_signed { vec![] } else { vec![largest + 1, u64::MAX] });
                corners += 1;
                signed_corners += usize::from(is_signed);
            }
        }
        assert!(
            signed_corners >= 10 && corners - signed_corners >= 10,
            "{signed_corners} of {corners}"
        );
    }
}

/// Constant factors give a triangle. Only words of 64 bits outgrow three primes at such lengths.
#[test]
fn a_corner_spares_the_fourth_prime() {
    let (m, len) = (u64::MAX - 58, 1_100_000);
    for [x, y] in [[m / 2, m / 2], [m / 2, 1 << 63], [1 << 63, 1 << 63]] {
        // The word −1 makes the unsigned reading larger, and the signed one signed.
        let [a, b] = [x, y].map(|word| [vec![word; len], vec![m - 1]].concat());
        assert!(has_corner([&a, &b].map(|words| Measured::signed(words, m.into()))));
        assert!(!has_corner([&a, &b].map(|words| Measured::unsigned(Words::U64(words)))));
        let expected = |m: u128| {
            let [x, y, last] = [x, y, a[len]].map(u128::from);
            let (inner, outer) = (x * y % m, (x * last % m + y * last % m) % m);
            (0..=2 * len).map(move |k| {
                let terms = (k + 1).min((2 * len - 1).saturating_sub(k)) as u128;
                let ends =
                    if k == 2 * len { last * last % m } else { outer * u128::from(k >= len) };
                ((terms * inner + ends) % m) as u64
            })
        };
        assert!(expected(m.into()).eq(convolve_mod(&a, &b, m).unwrap()));
        if x != y {
            assert!(expected(1 << 64).eq(convolve_wrapping(&a, &b)));
        }
    }
}

/// What two narrow primes would take. Back ends without them run the same products on wide ones.
fn narrow_corner(a: &[i64], b: &[i64]) -> Option<Corner> {
    let factors = [a, b].map(|x| Measured::unsigned(Words::U64(cast_slice(x))));
    Corner::choose(factors, Bound { family: Family::Narrow, ..Bound::of(factors) }.refined(factors))
}

#[test]
fn a_corner_spares_the_third_narrow_prime() {
    let mut corners = 0;
    for (len, times) in [(700, 0.99), (700, 1.01), (701, 1.2), (1100, 1.4), (1100, 3.2)] {
        let top = (times * Family::Narrow.capacity(2) / len as f64).sqrt() as i64;
        for [a, b] in patterns(len, top) {
            if a.iter().chain(&b).all(|&x| x >= 0) {
                corners += usize::from(narrow_corner(&a, &b).is_some());
                check(&a, &b, vec![top as u64 + 1, (1 << 30) - 1]);
            }
        }
    }
    assert!(corners >= 10, "{corners}");
}

/// Constant factors, at a tie of the rounding and one below it, in a sweep and in a single product.
#[test]
fn a_narrow_corner_may_lose_all_that_its_bound_allows() {
    let mut methods = Vec::new();
    for (n, m, times) in [(30_001, 600, 1.02), (9000, 9000, 1.2), (200_000, 200_000, 1.4)] {
        let top = (times * Family::Narrow.capacity(2) / m as f64).sqrt() as i64;
        let Corner { rough, .. } = narrow_corner(&vec![top; n], &vec![top; m]).unwrap();
        for (below, modulus) in [(0, (1 << 30) - 1), (1, 1 << 29)] {
            let [x, y] =
                rough.shifts.map(|shift| (top >> shift << shift) + (1 << shift) / 2 - below);
            methods.extend(narrow_corner(&vec![x; n], &vec![y; m]).map(|x| x.rough.method));
            let terms = (1..n + m).map(|k| k.min(m).min(n + m - k) as i64);
            let expected = terms.map(|terms| (terms * x * y % modulus) as u32);
            let product = convolve_mod(&vec![x as u32; n], &vec![y as u32; m], modulus as u32);
            assert!(expected.eq(product.unwrap()), "{n} by {m}, {x} · {y}");
        }
    }
    assert!(methods.len() == 6 && methods.iter().any(|&x| x != methods[0]), "{methods:?}");
}

/// The first guess takes the words to be of like size, so here its corner holds too few terms.
#[test]
fn a_corner_that_misses_the_large_words_is_refused() {
    for room in [Family::Narrow.capacity(2), capacity(1)] {
        for (zeros, times) in [(300, 1.1), (300, 1.2), (400, 1.15), (500, 1.25), (700, 1.3)] {
            let top = (times * room / 700.0).sqrt() as i64;
            let words = [vec![0; zeros], vec![top; 700], vec![0; zeros]].concat();
            check(&words, &words, vec![(1 << 30) - 1]);
        }
    }
}
