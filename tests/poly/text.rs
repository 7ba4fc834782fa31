//! Polynomials as text.

use exact_ntt::{Error, Poly, Zp};

type Residues = Poly<Zp<101>>;

#[test]
fn every_spelling_prints_in_one_form() {
    for (text, printed) in [
        ("0", "0"),
        ("-0x^5", "0"),
        ("+1", "1"),
        ("x^0 + x^1", "x + 1"),
        ("2*x**3 - x**2 + x ** 1 + 3", "2x^3 + 100x^2 + x + 3"),
        ("-x", "100x"),
        (" 3 *\tx ^ 02\r\n+ 007 x ", "3x^2 + 7x"),
        ("1 + x^3 + x - x^3 + x", "2x + 1"),
        ("1010000000000000000000000000000000000000005x", "5x"),
        ("x^100000000 + 2 - x^100000000", "2"),
    ] {
        assert_eq!(text.parse::<Residues>().unwrap().to_string(), printed);
    }
}

#[test]
fn errors_give_the_byte_offset() {
    for (text, place, wanted) in [
        ("", 0, "a number or x"),
        ("  ", 2, "a number or x"),
        ("x +", 3, "a number or x"),
        ("--x", 1, "a number or x"),
        ("*x", 0, "a number or x"),
        ("1 − x", 2, "+ or -"),
        ("1 2", 2, "+ or -"),
        ("x²", 1, "+ or -"),
        ("1.5x", 1, "+ or -"),
        ("2^3", 1, "+ or -"),
        ("xx", 1, "+ or -"),
        ("2*3", 2, "x"),
        ("2**3", 2, "x"),
        ("x*2", 1, "+ or -"),
        ("x* *2", 1, "+ or -"),
        ("x***2", 3, "an exponent"),
        ("x^-1", 2, "an exponent"),
    ] {
        let message = text.parse::<Residues>().unwrap_err().to_string();
        assert_eq!(message, format!("expected {wanted} at byte {place}"), "{text}");
    }
}

#[test]
fn a_huge_exponent_is_refused() {
    for exponent in ["100000001", "99999999999", "18446744073709551617"] {
        let error = format!("x^100000000 + x^{exponent}").parse::<Residues>().unwrap_err();
        assert!(matches!(error, Error::ExponentTooLarge { offset: 16, limit: 100_000_000, .. }));
    }
}

#[cfg(feature = "num-bigint")]
#[test]
fn long_texts_over_the_integers() {
    type Integers = Poly<num_bigint::BigInt>;
    let text = format!("-x^3 + {}x^2 - 1{}x - 1", "9".repeat(30_000), "0".repeat(30_000));
    assert!(text.parse::<Integers>().unwrap().to_string() == text);

    let terms = Vec::from_iter((2..100_000).map(|i| format!("{i}x^{i}")));
    let f: Integers = terms.join("+").parse().unwrap();
    assert!(f.to_string().rsplit(" + ").eq(terms));
}
