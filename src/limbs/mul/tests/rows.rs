//! Rows of limbs against num-bigint, on values that start and stop each carry.

use crate::isa::rows::{LONGEST_ROW, Plain, Rows, Window};
use crate::lanes::tests::random_words;
use num_bigint::BigUint;

fn number(limbs: &[u64]) -> BigUint {
    limbs.iter().rfold(BigUint::ZERO, |sum, &limb| (sum << 64) + limb)
}

/// The largest value, then mixtures of extreme and random limbs.
fn cases() -> impl Iterator<Item = [u64; 24]> {
    let mut random = random_words(9);
    let mut limb = move || {
        let word = random.next().unwrap();
        [0, 1, 1 << 63, u64::MAX - 1, u64::MAX, u64::MAX, word, !word][word as usize >> 8 & 7]
    };
    [[u64::MAX; 24]].into_iter().chain((0..500).map(move |_| std::array::from_fn(|_| limb())))
}

fn check_rows<const N: usize>(rows: impl Rows) {
    for [limb, x, rest @ ..] in cases() {
        let before: Window = *rest.first_chunk().unwrap();
        let (mut window, y) = (before, rest.last_chunk::<N>().unwrap());
        let lowest = rows.add(&mut window, limb, x, y);
        let expected = number(&before[..N]) + limb + number(y) * x;
        assert_eq!((number(&window[..N]) << 64) + lowest, expected, "{N} limbs");
        assert_eq!(window[N..], before[N..]);
    }
}

fn check(rows: impl Rows) {
    check_rows::<1>(rows);
    check_rows::<2>(rows);
    check_rows::<3>(rows);
    check_rows::<4>(rows);
    check_rows::<5>(rows);
    check_rows::<6>(rows);
    check_rows::<7>(rows);
    check_rows::<LONGEST_ROW>(rows);
    for (case, len) in cases().zip((1..=7).rev().cycle()) {
        let (mut x, mut sum) = (case[..len].to_vec(), case[8..].to_vec());
        // These leave room for the result.
        x[len - 1] >>= 1;
        sum[2 * len - 1] >>= 2;
        let squares = x.iter().rfold(BigUint::ZERO, |s, &x| (s << 128) + BigUint::from(x) * x);
        let expected = number(&sum) + number(&sum[..2 * len]) + squares;
        rows.double_and_add_squares(sum[..2 * len].as_chunks_mut().0, &x);
        assert_eq!(number(&sum), expected, "{len} limbs");
    }
}

#[test]
fn plain_rows_are_exact() {
    check(Plain);
}

#[cfg(target_arch = "x86_64")]
#[test]
fn rows_with_adx_are_exact() {
    use crate::isa::adx::Adx;
    use crate::isa::{Backend, backend};
    use std::io::Write;

    let rows = Adx::chosen();
    if backend() == Backend::Portable {
        assert!(rows.is_none());
    } else if let Some(rows) = rows {
        check(rows);
    } else {
        let has_both = is_x86_feature_detected!("adx") && is_x86_feature_detected!("bmi2");
        assert!(!has_both || usize::BITS < 64);
        // Written past the test harness's capture, so that the report always shows.
        std::io::stderr().write_all(b"NOT TESTED: this CPU lacks ADX\n").unwrap();
    }
}
