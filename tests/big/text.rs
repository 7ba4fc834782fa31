//! Printing and parsing.

use crate::common::{random_words, sampled, seeded};
use crate::numbers::{lengths, number, ones, signed};
use exact_ntt::big;
use num_bigint::{BigInt, BigUint};
use num_traits::{Num, Pow};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn text_matches(x in signed(0..700), radix in 2..=36_u32) {
        let text = x.to_str_radix(radix);
        prop_assert_eq!(&big::to_string_radix(&x, radix)?, &text);
        prop_assert_eq!(&big::parse_radix::<BigInt>(&text, radix)?, &x);
        prop_assert_eq!(&big::parse_radix::<BigInt>(&text.to_uppercase(), radix)?, &x);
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
