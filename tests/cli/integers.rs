//! `ntt mul` on integers.

use crate::support::{all_read_as, all_refused, ntt, piped, random_integers};

#[test]
fn signs_and_zero() {
    ntt(&["mul", "-123", "456"]).prints(-56088);
    ntt(&["mul", "-123", "-456"]).prints(56088);
    ntt(&["mul", "--", "+123", "−456"]).prints(-56088);
    ntt(&["mul", "-0", "5"]).prints(0);
    ntt(&["mul", "007", "-00"]).prints(0);
}

#[test]
fn groups_and_wrapped_lines() {
    let texts = [
        "-1234567",
        "−1,234,567",
        "–1_234_567",
        "- 1 234 567",
        "-12,34,567",
        "-1'234'567",
        "-1\u{a0}234\u{202f}567",
        "-12345 67",
        "-123\\\n45\\\r\n67\n",
        "\n-123 \r\n\r\n4567\r\r",
        "-1,234,\n567",
        "-1,23\n4,567",
        "\"-1,234,567\"\r\n",
        "(-1234567)",
        "\u{202d}－１２３４５６７\u{202c}",
        "-1234567.0",
        "-1,234,567.00",
        "```\n-1234567\n```",
        "-1.234567000000000000e+06",
        "-0x12d687",
        "-0X12_D6\n87",
    ];
    all_read_as("mul", "-1234567", &texts);
}

#[test]
fn only_a_whole_operand_is_hexadecimal() {
    ntt(&["mul", "0x10", "0x1e5"]).prints(16 * 0x1e5);
    ntt(&["mul", "0x+10", "2"]).prints(20);
    ntt(&["mul", "0x", "2"]).prints(0);
    all_refused("mul", "expected", &[("0x10+1", 1, 5), ("0x1g", 1, 4), ("0xff,fff", 1, 5)]);
}

#[test]
fn ambiguous_and_lossy_numbers_are_refused() {
    all_refused("mul", "fraction", &[("1.5", 1, 1), ("1/2", 1, 2), ("\n 3.14159\n26535", 2, 2)]);
    all_refused("mul", "rounded", &[("1.23457E+18", 1, 1), ("4.611686018427387904e+18", 1, 1)]);
    let ambiguous = [("2e+3", 1, 1), ("2E-3", 1, 1), ("1e9", 1, 1), ("12.000", 1, 1)];
    all_refused("mul", "ambiguous", &ambiguous);
    let groups = [("1,5", 1, 2), ("0,125", 1, 2), ("1234,567", 1, 5), ("1,234,56", 1, 6)];
    all_refused("mul", "does not group thousands", &groups);
    all_refused("mul", "does not group thousands", &[("1,2,345", 1, 2), ("1,\n2,\n3", 1, 2)]);
    all_refused("mul", "empty", &[("", 1, 1), (" \n", 2, 1)]);
    let strays = [("100, 200", 1, 4), ("1_", 1, 2), ("2^10", 1, 2), ("-", 1, 2), ("5-", 1, 3)];
    all_refused("mul", "expected", &strays);
    all_refused("mul", "expected a digit", &[("12\r\n34\r5O6\n78", 3, 2), ("1\n23\\\n", 2, 3)]);
}

#[test]
fn long_numbers_agree_with_num_bigint() {
    let [a, b] = &random_integers(1, 2, 400_000)[..] else { unreachable!() };
    let digits = a.to_string();
    let lines: Vec<_> = digits.as_bytes().chunks(68).collect();
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, lines.join(&b"\\\n"[..])).unwrap();
    let operand = format!("@{}", file.path().display());
    piped(&["mul", &operand, "-"], b.to_string()).prints(a * b);
    piped(&["mul", &operand, "-"], format!("{b:#x}")).prints(a * b);
}
