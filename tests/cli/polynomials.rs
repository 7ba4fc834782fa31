//! `ntt mul` on polynomials.

use crate::support::{all_read_as, all_refused, ntt, piped, random_integers, schoolbook};
use num_bigint::BigInt;

#[test]
fn worked_products() {
    ntt(&["mul", "x^2+3x+1", "2x^2-x+3"]).prints("2x^4 + 5x^3 + 2x^2 + 8x + 3");
    ntt(&["mul", "-x+1", "-x-1"]).prints("x^2 - 1");
    ntt(&["mul", "-3", "x - 1"]).prints("-3x + 3");
    ntt(&["mul", "x - x", "x"]).prints(0);
    ntt(&["mul", "x^100000 + 1", "x^100000 - 1"]).prints("x^200000 - 1");
}

#[test]
fn spellings() {
    let texts = [
        "1000x^12 - x + 3",
        "3 - X + 1000 * x ** 12",
        "1,000x¹² − x¹ + 3x⁰",
        "1 000·x^{12} + -1x + 3",
        "(1_000×x^(12) - x - -3)",
        "500x^12 + 1 + x + 500x^12\r\n\r\n - 2x + 2 + 0x^99",
        "10\\\n00x^1\\\n2 - x \\\n + 3",
        "1000.0*x**12 - 1.0*x + 3.0",
    ];
    all_read_as("mul", "1000x^12 - x + 3", &texts);
}

#[test]
fn the_answer_keeps_the_letter_in_lower_case() {
    ntt(&["mul", "T+1", "t-1"]).prints("t^2 - 1");
    ntt(&["mul", "2", "Λ²+λ"]).prints("2λ^2 + 2λ");
    ntt(&["mul", "2e + 3", "e^2+2e+1"]).prints("2e^3 + 7e^2 + 8e + 3");
    // These start as the options -h and -o do.
    ntt(&["mul", "-h+1", "-h^2"]).prints("h^3 - h^2");
    ntt(&["mul", "-o+1", "o"]).prints("-o^2 + o");
}

#[test]
fn refusals() {
    let two = [("x + y", 1, 5), ("x²\n+ 2Y", 2, 4)];
    all_refused("mul", "two different variables, x and y", &two);
    ntt(&["mul", "x", "1+y"]).fails(1, &["operand B, line 1, column 3", "two different variables"]);
    all_refused("mul", "word", &[("xy", 1, 1), ("2 + sin(x)", 1, 5), ("NaN", 1, 1)]);
    all_refused("mul", "fraction", &[("0.5x", 1, 1), ("x/2", 1, 2), ("x^1.5", 1, 4)]);
    all_refused("mul", "negative", &[("x^-1", 1, 3), ("x⁻¹", 1, 2), ("x**(-2)", 1, 5)]);
    let broken = [("x^", 1, 3), ("x +", 1, 4), ("x2", 1, 2), ("x^2 3", 1, 5), ("2ⁿ", 1, 2)];
    all_refused("mul", "expected", &broken);
    all_refused("mul", "expected", &[("(x+1)(x-1)", 1, 5), ("x*y", 1, 2), ("x^{2", 1, 5)]);
    all_refused("mul", "elided", &[("1 + x + ... + x^9", 1, 9)]);
}

#[test]
fn lines_are_not_joined_into_one_polynomial() {
    all_read_as("mul", "5x^2 - 3x + 1", &["5x^2 -\n3x +\n1", "5x^2\n-3x\n+1", "5x^2\n  - 3x + 1"]);
    let texts = [
        (" 2\nx  + 3⋅x + 1", 2, 1),
        ("   2\n- x  + 1", 2, 1),
        ("   2\n1 x + 3 x + 1", 2, 1),
        ("   3     2\n1 x + 2 x", 1, 10),
        ("x^2+1\nx+3", 2, 1),
        ("x^2+1\r\n-x+3", 2, 1),
        ("x + 2\n3x", 2, 1),
        ("x+1\tx-1", 1, 5),
        ("x\n-5\n-7", 2, 1),
    ];
    all_refused("mul", "several polynomials, or exponents above", &texts);
    all_refused("mul", "order term", &[("1 + x + O(x^21)", 1, 9), ("O(t**2)", 1, 1)]);
}

#[test]
fn a_degree_past_the_limit_is_refused() {
    let past =
        [("x^99999999999", 1, 1), ("1 + x^100000001", 1, 5), ("x⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹", 1, 1)];
    all_refused("mul", "the limit is 100000000", &past);
    ntt(&["mul", "x^100000000 + 2 - x^100000000", "3"]).prints(6);
}

#[test]
fn wide_coefficients_agree_with_schoolbook() {
    let (a, b) = (random_integers(1, 60, 200), random_integers(2, 45, 70));
    let terms = |values: &[BigInt]| -> String {
        values.iter().enumerate().map(|(k, c)| format!("{c:+}*z**{k}\n")).collect()
    };
    let product: Vec<_> =
        schoolbook(&a, &b).iter().zip(0..).map(|(c, k)| format!("{c}z^{k}")).collect();
    let expected = product.into_iter().rev().collect::<Vec<_>>().join(" + ");
    let expected = expected.replace("+ -", "- ").replace("z^1 ", "z ").replace("z^0", "");
    piped(&["mul", "-", &terms(&b)], terms(&a)).prints(expected);
}
