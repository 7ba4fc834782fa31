//! Digits of 48 bits in `f64` lanes, which only AVX2 and NEON have.

use crate::isa::{FloatIsa, load, with_float_isa};
use crate::lanes::tests::random_words;
use crate::limbs::mul::float::digits::{
    BALANCED_DIGIT, Balancer, MOST_DIFFERENCES, RUN_TERMS, Run, to_digits, to_last_digits, to_limbs,
};
use num_bigint::{BigInt, BigUint};

const LARGEST: u64 = (1 << 48) - 1;
const HALF: i64 = 1 << 47;

#[test]
fn triples_and_runs_are_exact() {
    with_float_isa!(|isa| {
        limbs_become_digits_and_return(isa);
        windows_move_lanes_up(isa);
        balancing_keeps_the_number(isa);
        the_longest_runs_are_exact(isa);
        runs_of_balanced_digits_are_exact(isa);
    }, else {});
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

fn windows_move_lanes_up<I: FloatIsa>(isa: I) {
    let words = Vec::from_iter(random_words(8).take(8));
    for (shift, window) in isa.windows(load(&words, 0), load(&words, 4)).into_iter().enumerate() {
        assert_eq!(lanes::<_, u64>(window), words[4 - shift..8 - shift]);
    }
}

fn balancing_keeps_the_number<I: FloatIsa>(isa: I) {
    let number = |x: &[f64]| x.iter().rfold(BigInt::ZERO, |sum, &digit| (sum << 48) + digit as i64);
    let magnitudes = [0, 1, HALF - 1, HALF, HALF + 1, 3 * HALF, 4 * HALF + 1, 8 * HALF];
    let ends = Vec::from_iter(magnitudes.iter().flat_map(|&end| [end as f64, -end as f64]));
    for (&x, &y) in ends.iter().flat_map(|x| ends.iter().map(move |y| (x, y))) {
        let top = x.clamp(-5.0 * HALF as f64, 5.0 * HALF as f64);
        let digits = [x, y, x, x, y, y, x, top];
        let mut balancer = Balancer::new(isa);
        let [low, high] = [0, 4].map(|start| balancer.next(load(&digits, start)));
        let balanced = [low, balancer.close(high)].map(lanes::<_, f64>).concat();
        assert_eq!(number(&balanced), number(&digits));
        assert!(balanced[..7].iter().all(|digit| digit.abs() <= BALANCED_DIGIT as f64));
        assert!((balanced[7] - top).abs() <= 4.0);
    }
}

/// Checks the halves of a run after each of its `terms`, which are four digits times one.
fn check_run<I: FloatIsa>(isa: I, balanced: bool, terms: &[([i64; 4], i64)]) {
    let empty = Run::empty(isa, balanced);
    let (mut run, mut sums) = (empty, [0_i128; 4]);
    assert_eq!(run.halves(empty).map(lanes::<_, i64>), [[0; 4]; 2]);
    for (count, &(xs, y)) in (1..).zip(terms) {
        run.add_product(bytemuck::cast(xs.map(|x| x as f64)), isa.splat_f(y as f64));
        let [low, high] = run.halves(empty).map(lanes::<_, i64>);
        let columns = lanes::<_, i64>(run.columns(run, empty));
        for lane in 0..4 {
            sums[lane] += i128::from(xs[lane]) * i128::from(y);
            let sum = i128::from(low[lane]) + (i128::from(high[lane]) << 48);
            assert_eq!(sum, sums[lane], "{} · {y}", xs[lane]);
            assert!(low[lane].abs() <= count * HALF);
            assert!(balanced || (0..=count << 48).contains(&high[lane]));
            assert_eq!(columns[lane], low[lane] + high[(lane + 3) % 4]);
        }
    }
}

fn the_longest_runs_are_exact<I: FloatIsa>(isa: I) {
    // Products of half a digit's range are ties, which round the same way each time.
    let ends = [0, 1, 3, HALF - 1, HALF, HALF + 1, 2 * HALF - 2, 2 * HALF - 1];
    let random = random_words(7).take(8).map(|x| (x >> 16) as i64);
    let digits = Vec::from_iter(ends.into_iter().chain(random));
    for &xs in digits.as_chunks().0 {
        digits.iter().for_each(|&y| check_run(isa, false, &[(xs, y); RUN_TERMS]));
    }
}

fn runs_of_balanced_digits_are_exact<I: FloatIsa>(isa: I) {
    let signed = |x: i64| [x, -x, x - 1, 1 - x];
    let largest = BALANCED_DIGIT as i64;
    let top = largest * i64::from(MOST_DIFFERENCES + 1);
    for y in signed(largest).into_iter().chain(signed(1)) {
        for xs in [signed(largest), signed(HALF)] {
            let mut terms = [(xs, y); RUN_TERMS];
            (terms[0].0, terms[RUN_TERMS - 1].1) = (signed(top), y.signum() * top);
            check_run(isa, true, &terms);
        }
    }
    check_run(isa, true, &[(signed(top), top)]);
}
