//! Input over `Zp` that has no answer, and the nearest input that has one.

use exact_ntt::{Error, Poly, Result, Zp, consecutive_terms, nth_term, shift_samples};

fn poly<const P: u64>(text: &str) -> Poly<Zp<P>> {
    text.parse().unwrap()
}

#[track_caller]
pub fn refused<T: std::fmt::Debug>(result: Result<T>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn lists_and_divisors() {
    let list = [1, 2, 8].map(Zp::<7>::new);
    refused(Poly::interpolate(&list, &list), "index 0 is repeated at index 2");
    refused(Poly::interpolate(&list, &list[..2]), "equal lengths, but have 3 and 2");
    refused(nth_term(&list[..1], &list, 0), "equal lengths, but have 1 and 3");
    refused(poly::<7>("x").div_rem(&poly("7x")), "division by zero");
    refused(poly::<7>("0").div_rem(&poly("0")), "division by zero");
}

#[test]
fn constant_terms() {
    refused(poly::<7>("x").inv_series(3), "must be nonzero, but is 0");
    refused(poly::<7>("0").inv_series(3), "must be nonzero, but is 0");
    refused(poly::<7>("x + 2").log_series(3), "must be 1, but is 2");
    refused(poly::<7>("0").log_series(3), "must be 1, but is 0");
    refused(poly::<7>("x + 1").exp_series(3), "must be 0, but is 1");
}

#[test]
fn algebra() {
    let (f, zero) = (poly::<7>("x^2 - 1"), poly("0"));
    refused(f.compose_series(&poly("x + 2"), 0), "must be 0, but is 2");
    refused(f.revert_series(3), "must be 0, but is 6");
    refused(poly::<7>("x^2").revert_series(3), "coefficient of x 0 has no inverse");
    refused(f.modinv(&poly("x + 1")), "no inverse");
    refused(zero.modinv(&f), "no inverse");
    refused(f.modinv(&zero), "modulus is zero");
    refused(f.modpow(0, &zero), "modulus is zero");
    refused(zero.roots(), "every residue is a root");
    assert_eq!([zero.modinv(&poly("3")), f.modpow(0, &poly("3"))], [Ok(poly("0")), Ok(poly("0"))]);

    let list = [Zp::<7>::new(1); 8];
    refused(shift_samples(&list, &list[0], 1), "index 0 is repeated at index 7");
    refused(shift_samples(&list[..2], &list[0], usize::MAX), "too large");
    refused(consecutive_terms(&list[..2], &list, 0, 1), "equal lengths, but have 2 and 8");
    refused(consecutive_terms(&list, &list, 0, usize::MAX), "too large");
}

#[test]
#[should_panic = "division by zero"]
fn the_remainder_by_zero_panics() {
    let _ = poly::<7>("x") % poly("0");
}

#[test]
fn the_characteristic() {
    refused(
        poly::<7>("1 + x").log_series(8),
        "x^7 of the result would divide by the characteristic 7",
    );
    refused(poly::<7>("x").exp_series(8), "characteristic 7");
    refused(poly::<2>("0").exp_series(3), "characteristic 2");
    refused(poly::<7>("x^20 + x^13 + 1").integral(), "x^14 of the result");
    assert_eq!(poly::<7>("x").exp_series(7).unwrap().log_series(7), Ok(poly("x")));
    assert_eq!(poly::<7>("x^14 + 6x^12").integral(), Ok(poly("x^15 + x^13")));
}

#[test]
fn square_roots() {
    refused(poly::<7>("x^3 + x^4").sqrt_series(4), "x^3 is the lowest, and has an odd exponent");
    refused(
        poly::<7>("3x^2").sqrt_series(3),
        "x^2 is the lowest, and its coefficient is not a square",
    );
    refused(poly::<2>("1 + x^2 + x^5").sqrt_series(6), "x^5 has an odd exponent");
    assert_eq!(poly::<7>("x^3 + x^4").sqrt_series(3), Ok(poly("0")));
    assert_eq!(poly::<2>("1 + x^2 + x^5").sqrt_series(5), Ok(poly("1 + x")));
    assert_eq!(poly::<7>("0").sqrt_series(5), Ok(poly("0")));

    for x in (1..257).map(Zp::<257>::new) {
        let least_root = (1..257).map(Zp::new).find(|&root| root * root == x);
        assert_eq!(x.sqrt(), least_root);
        assert_eq!(Poly::from(vec![x]).sqrt_series(2).ok(), least_root.map(|r| vec![r].into()));
    }
}

#[test]
fn sizes() {
    let [f, g] = ["1 + x", "x"].map(poly::<{ u64::MAX - 58 }>);
    for n in [(1 << 30) + 1, usize::MAX] {
        let powers = [f.pow(n as u64 - 1), f.pow(u64::MAX), f.pow_series(1 << 40, n)];
        let series = [f.inv_series(n), f.log_series(n), g.exp_series(n), f.sqrt_series(n)];
        let substituted = [f.compose_series(&g, n), g.revert_series(n)];
        let mut results = powers.iter().chain(&series).chain(&substituted);
        assert!(results.all(|x| matches!(x, Err(Error::TooLarge { .. }))));
    }
    for empty in [f.log_series(0), g.exp_series(0), f.pow_series(0, 0), g.pow_series(u64::MAX, 9)] {
        assert_eq!(empty, Ok(poly("0")));
    }
    assert_eq!(poly::<7>("3").pow(u64::MAX), Ok(poly("27")));
    assert_eq!(poly::<7>("0").pow_series(0, 5), Ok(poly("1")));
    assert_eq!(poly::<7>("0").pow_series(3, 5), Ok(poly("0")));
}
