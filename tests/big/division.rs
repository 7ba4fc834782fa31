//! Division and square roots.

use crate::common::{sampled, seeded};
use crate::numbers::{lengths, number, ones, signed};
use exact_ntt::big;
use num_bigint::BigUint;
use num_traits::Zero;
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn division_matches(x in signed(0..2000), y in signed(1..1000)) {
        prop_assert_eq!(big::div_rem(&x, &y)?, (&x / &y, &x % &y));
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
