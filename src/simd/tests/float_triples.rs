//! Digits of 48 bits in `f64` lanes, which only AVX2 and NEON have.

use super::random_words;
use crate::simd::float_triples::{RUN_TERMS, Run, to_digits, to_last_digits, to_limbs};
use crate::simd::{Backend, FloatIsa, FloatKernel, backend, dispatch_float, load};
use num_bigint::BigUint;

const LARGEST: u64 = (1 << 48) - 1;

#[test]
fn triples_and_runs_are_exact() {
    struct Check;
    impl FloatKernel for Check {
        fn run<I: FloatIsa>(self, isa: I) {
            limbs_become_digits_and_return(isa);
            the_longest_runs_are_exact(isa);
        }
    }
    if matches!(backend(), Backend::Avx2 | Backend::Neon) {
        dispatch_float(Check);
    }
}

fn lanes<V: bytemuck::Pod, T: bytemuck::Pod>(register: V) -> [T; 4] {
    bytemuck::cast(register)
}

fn limbs_become_digits_and_return<I: FloatIsa>(isa: I) {
    let words = Vec::from_iter([0, !0, !0, !0, 0, 0].into_iter().chain(random_words(6).take(20)));
    for window in words.windows(3) {
        let triple: &[u64; 3] = window.try_into().unwrap();
        let number = triple.iter().rev().fold(BigUint::ZERO, |high, &limb| (high << 64_u8) + limb);
        let digit = |place: u32| (&number >> (48 * place)) % (LARGEST + 1);
        let digits = [0, 1, 2, 3].map(|place| u64::try_from(digit(place)).unwrap());
        assert_eq!(lanes::<_, f64>(to_digits(isa, triple)), digits.map(|digit| digit as f64));
        assert_eq!(
            lanes::<_, f64>(to_last_digits(isa, triple[0], triple[1])),
            lanes::<_, f64>(to_digits(isa, &[triple[0], triple[1], 0]))
        );
        let mut limbs = [7; 3];
        to_limbs(isa, load(&digits, 0), &mut limbs);
        assert_eq!(&limbs, triple);
    }
}

fn the_longest_runs_are_exact<I: FloatIsa>(isa: I) {
    // Products of half a digit's range are ties, which round the same way each time.
    let half = 1 << 47;
    let ends = [0, 1, 3, half - 1, half, half + 1, LARGEST - 1, LARGEST];
    let digits = Vec::from_iter(ends.into_iter().chain(random_words(7).take(8).map(|x| x >> 16)));
    for (xs, &y) in digits.chunks(4).flat_map(|xs| digits.iter().map(move |y| (xs, y))) {
        let floats = Vec::from_iter(xs.iter().map(|&x| x as f64));
        let mut run = Run::new(isa);
        for terms in 0..=RUN_TERMS as i128 {
            let [low, high] = run.halves().map(lanes::<_, i64>);
            for lane in 0..4 {
                let sum = i128::from(low[lane]) + (i128::from(high[lane]) << 48);
                assert_eq!(sum, terms * i128::from(xs[lane]) * i128::from(y), "{} · {y}", xs[lane]);
                assert!(i128::from(low[lane]).abs() <= terms << 47);
                assert!((0..=terms << 48).contains(&high[lane].into()));
            }
            run.add_product(load(&floats, 0), isa.splat_f(y as f64));
        }
    }
}
