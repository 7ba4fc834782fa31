//! Both sides of each crossover, against num-bigint. tests/big/ has all that needs no private name.

use crate::limbs::zeros::STACK_LIMBS;
use crate::recipe::tuning::*;
use num_bigint::BigUint;
use rand_010::{RngExt, SeedableRng, rngs::StdRng};

/// A random number and the largest one, of `len` limbs.
fn numbers(len: usize) -> [BigUint; 2] {
    let mut rng = StdRng::seed_from_u64(len as u64);
    let random = BigUint::new((0..2 * len).map(|_| rng.random()).collect());
    [random, BigUint::new(vec![u32::MAX; 2 * len])]
}

fn around<const N: usize>(sizes: [usize; N]) -> impl Iterator<Item = usize> + Clone {
    sizes.into_iter().flat_map(|size| size.max(2) - 1..=size + 1)
}

#[test]
fn products_powers_and_roots() {
    let short = BIG_MUL_LIMBS.get();
    for m in around([short]) {
        for n in around([short, BIG_MUL_WORK.get() / short, STACK_LIMBS - m]) {
            for (x, y) in numbers(m).into_iter().zip(numbers(n)) {
                assert_eq!(super::mul(&x, &y), &x * &y);
            }
        }
    }
    for word in numbers(1) {
        for k in around([STACK_LIMBS, BIG_PRODUCT_LIMBS.get() + 1, 8 * PRODUCT_LEAF_LIMBS]) {
            let expected = word.pow(k as u32);
            assert_eq!(super::product(&vec![word.clone(); k]), expected);
            assert_eq!(super::pow(&word, k as u64), Ok(expected));
        }
    }
    for x in around([BIG_SQRT_LIMBS]).flat_map(numbers) {
        assert_eq!(super::sqrt(&x), Ok(x.sqrt()));
    }
    for n in around([SIEVED_FACTORIAL as usize]) {
        assert_eq!(super::factorial::<BigUint>(n as u64), Ok((1..=n).product()));
    }
}

#[test]
fn division() {
    let common = [1, BIG_QUOTIENT_LIMBS, BIG_DIVISION_WORK / BIG_QUOTIENT_LIMBS, STACK_LIMBS / 4];
    let divisors =
        around([RECURSIVE_DIVISOR_LIMBS.get(), NEWTON_DIVISOR_LIMBS.get(), BIG_DIVISOR_LIMBS]);
    let quotients = around([RECURSIVE_QUOTIENT_LIMBS.get(), NEWTON_QUOTIENT_LIMBS.get()]);
    for n in divisors.chain(around(common)) {
        for k in quotients.clone().chain(around(common)) {
            for (x, y) in numbers(n + k - 1).into_iter().zip(numbers(n)) {
                // The divisor's top bit picks the path.
                for y in [&y >> 1, &y | BigUint::from(1_u8) << (64 * n - 1)] {
                    assert!(super::div_rem(&x, &y) == Ok((&x / &y, &x % &y)), "{k} limbs by {n}");
                }
            }
        }
    }
}

#[test]
fn text() {
    let limbs = around([BIG_PRINT_LIMBS, PRINT_GROUPS_LIMBS.get(), PARALLEL_TREE_LIMBS]);
    let words = [PARSE_TREE_WORDS.get(), 16 * PARSE_LEAF_WORDS];
    let digits = around(words.map(|words| 19 * words)).chain(around([BIG_PARSE_BYTES]));
    let nines = digits.map(|digits| BigUint::from(10_u8).pow(digits as u32) - 1_u8);
    for x in limbs.flat_map(numbers).chain(nines) {
        let text = x.to_string();
        assert!(super::to_string_radix(&x, 10).as_ref() == Ok(&text), "{} digits", text.len());
        assert!(super::parse_radix(&text, 10) == Ok(x), "{} digits", text.len());
    }
}
