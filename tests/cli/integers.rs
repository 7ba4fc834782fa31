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
        "-123\\\n45\\\r\n67\n",
        "\"-1,234,567\"\r\n",
        "(-1234567)",
        "\u{202d}－１２３４５６７\u{202c}",
        "-1234567.0",
        "-1,234,567.00",
        "```\n-1234567\n```",
        "-1.234567000000000000e+06",
        "-0x12d687",
        "-0X12_D6\\\n87",
    ];
    all_read_as("mul", "-1234567", &texts);
}

#[test]
fn only_a_whole_operand_is_hexadecimal() {
    ntt(&["mul", "0x10", "0x1e5"]).prints(16 * 0x1e5);
    ntt(&["mul", "0x+10", "2"]).prints(20);
    ntt(&["mul", "0x", "2"]).prints(0);
    all_refused("mul", "expected", &[("0x1g", 1, 3)]);
}

#[test]
fn long_lines_and_even_blocks_are_one_number() {
    let digits = format!("-{}", "9876543".repeat(31));
    let cut = |text: &str, width, gap| {
        let pieces: Vec<_> = text.as_bytes().chunks(width).map(String::from_utf8_lossy).collect();
        pieces.join(gap)
    };
    let blocks = format!("-{}", cut(&digits[1..], 5, " "));
    let thousands = |mark| format!("-9{mark}{}", cut(&digits[2..], 3, mark));
    let texts = [
        cut(&digits, 80, "\n"),
        cut(&digits, 40, " \r\n\r\n"),
        format!("-{}", cut(&digits[1..], 50, "\r")),
        format!("-{}", cut(&blocks[1..], 60, "\n")),
        cut(&blocks, 70, "\n"),
        cut(&thousands(","), 70, "\n"),
        cut(&thousands(" "), 61, "\n"),
    ];
    all_read_as("mul", &digits, &texts.each_ref().map(String::as_str));
    all_read_as("mul", "3141592653", &["31415 92653", "314 159 265 3"]);
}

#[test]
fn several_numbers_are_not_joined() {
    let long = "7".repeat(60);
    let texts = [
        "5\n7\n9",
        "5\t7\t9",
        "100\t200",
        "3 8 2 5 2",
        "12 34 56",
        "100  200",
        "5 12345",
        "100,200 300,400",
        "[5, 7]",
        "5\n-7\n-9",
        "5 -7 -9",
        "5\t+7",
        "5\n12345",
        "1 1\n2 2\n3 5\n4 6\n5 14",
        "100 200\n300 400",
        "12345678901234567890\n12345678901234567890",
        &format!("60\n{long}"),
        &format!("{long}\n{long}1"),
        &format!("{long}\n{}\n{long}", &long[1..]),
        &format!("{long}\\\n{long}\n{long}\\\n{long}"),
    ];
    all_refused("mul", "`ntt convolve`, with --column", &texts.map(|text| (text, 1, 1)));
}

#[test]
fn formulas() {
    ntt(&["mul", "2^100", "3"]).prints(3_u128 << 100);
    ntt(&["mul", "-2**3", "x + 1"]).prints("-8x - 8");
    all_read_as("mul", "1000000007", &["1e9+7", "10⁹ + 7", "(2 * 5*10^8 - 0x3 + 10)"]);
    ntt(&["mul", "2", "9^9999999999"]).fails(1, &["operand B is too large"]);
    all_refused("mul", "another number", &[("2^3 -2^2", 1, 5), ("2^3\n- 1", 2, 1)]);
    all_refused("mul", "expected", &[("2^3\n2^4", 2, 1), ("2^3^2", 1, 4)]);
}

#[test]
fn ambiguous_and_lossy_numbers_are_refused() {
    all_refused("mul", "fraction", &[("1.5", 1, 1), ("1/2", 1, 1), ("\n 3.14159\n26535", 2, 2)]);
    all_refused("mul", "rounded", &[("1.23457E+18", 1, 1), ("4.611686018427387904e+18", 1, 1)]);
    all_refused(
        "mul",
        "ambiguous",
        &[("2e+3", 1, 1), ("2E-3", 1, 1), ("1e+9+7", 1, 1), ("12.000", 1, 1)],
    );
    let groups = ["1,5", "0,125", "1234,567", "1,234,56", "1,2,345", "1,\n2,\n3", "100, 200"];
    all_refused("mul", "a fraction or several numbers", &groups.map(|text| (text, 1, 1)));
    all_refused("mul", "expected a digit", &[(&format!("{}\n5O6", "7".repeat(60)), 2, 2)]);
    all_refused("mul", "may be negative", &[("(1,234)", 1, 1)]);
    all_refused("mul", "empty", &[("", 1, 1), (" \n", 2, 1)]);
    all_refused("mul", "expected", &[("1_", 1, 2), ("-", 1, 2), ("5-", 1, 3)]);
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
