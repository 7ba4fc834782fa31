//! `Zp` as a contest's modular integer, against num-bigint.

use crate::common;
use exact_ntt::Zp;
use num_bigint::BigInt;
use proptest::prelude::*;

fn residue(x: impl Into<BigInt>, p: u64) -> u64 {
    ((x.into() % p + p) % p).try_into().unwrap()
}

#[allow(clippy::op_ref, reason = "each form is an implementation of its own")]
fn operators<const P: u64>(a: i128, b: i128) {
    let (x, y) = (Zp::<P>::from(a), Zp::<P>::from(b));
    macro_rules! all_forms {
        ($operator:tt, $assigning:tt) => {{
            let (mut by_value, mut by_reference) = (x, x);
            by_value $assigning y;
            by_reference $assigning &y;
            let others = [&x $operator y, x $operator &y, &x $operator &y, by_value, by_reference];
            assert_eq!(others, [x $operator y; 5]);
            (x $operator y).value()
        }};
    }
    assert_eq!(all_forms!(+, +=), residue(BigInt::from(a) + b, P));
    assert_eq!(all_forms!(-, -=), residue(BigInt::from(a) - b, P));
    assert_eq!(all_forms!(*, *=), residue(BigInt::from(a) * b, P));
    if y.value() != 0 {
        assert_eq!(residue(BigInt::from(all_forms!(/, /=)) * b, P), x.value());
    }
    assert_eq!([(-x).value(), (-&x).value()], [residue(-BigInt::from(a), P); 2]);
    assert_eq!(([x, y].iter().sum(), [x, y].iter().product()), (x + y, x * y));

    let long = BigInt::from(a) * b * b;
    assert_eq!(
        long.to_string().parse::<Zp<P>>().unwrap().to_string(),
        residue(long, P).to_string()
    );
    macro_rules! conversions {
        ($($type:ty)*) => {$(
            for value in [a as $type, <$type>::MIN, <$type>::MAX] {
                assert_eq!(Zp::<P>::from(value).value(), residue(value, P));
            }
        )*};
    }
    conversions!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
}

proptest! {
    #![proptest_config(common::seeded(200))]

    #[test]
    fn operators_and_conversions(a in prop_oneof![any::<i128>(), -3..3_i128], b: i128) {
        operators::<2>(a, b);
        operators::<998_244_353>(a, b);
        operators::<4_294_967_291>(a, b);
        operators::<4_294_967_311>(b, a);
        operators::<{ u64::MAX - 58 }>(b, a);
    }
}

#[test]
fn text() {
    assert_eq!("+020".parse(), Ok(Zp::<17>::new(3)));
    assert_eq!(format!("{:>4}", Zp::<17>::from(-1)), "  16");
    for (text, offset) in [("", 0), ("-", 1), ("+-1", 1), (" 1", 0), ("12é", 2)] {
        let message = text.parse::<Zp<17>>().unwrap_err().to_string();
        assert_eq!(message, format!("expected a digit at byte {offset}"));
    }
}

#[test]
#[should_panic = "division by zero"]
fn division_by_zero_panics() {
    let _ = Zp::<17>::new(1) / Zp::new(17);
}

#[cfg(feature = "rand-010")]
#[test]
fn samples_are_uniform() {
    use rand_010::{RngExt, SeedableRng, rngs::StdRng};
    // A reduced word would fall in the lowest third half of the time.
    const P: u64 = 0xc000_0000_0000_0011;
    let (mut rng, mut thirds) = (StdRng::seed_from_u64(1), [0; 3]);
    (0..30_000).for_each(|_| thirds[(rng.random::<Zp<P>>().value() / P.div_ceil(3)) as usize] += 1);
    assert!(thirds.iter().all(|count| (9_500..10_500).contains(count)), "{thirds:?}");
}
