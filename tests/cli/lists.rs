//! `ntt convolve`, and lists as programs write them.

use crate::support::{all_read_as, all_refused, joined, ntt, piped, random_integers, schoolbook};

#[test]
fn worked_products() {
    ntt(&["convolve", "1 3 1", "3,-1,2"]).prints("3 8 2 5 2");
    ntt(&["convolve", "-1,0", "0 2 0"]).prints("0 -2 0 0");
    ntt(&["convolve", "[]", "1 2"]).prints("");
    ntt(&["convolve", "314159265", "314159265"]).prints(98696043785340225_u64);
    let (low, square) = (i128::MIN.to_string(), num_bigint::BigInt::from(1) << 254);
    ntt(&["convolve", &low, &low]).prints(square);
}

#[test]
fn every_width_agrees_with_schoolbook() {
    for bits in [12, 60, 61, 64, 127, 128, 1000] {
        let (a, b) = (random_integers(1, 150, bits), random_integers(2, 20, bits));
        piped(&["convolve", "-", &joined(&b)], joined(&a)).prints(joined(&schoolbook(&a, &b)));
    }
    let edges = [37, 38, 39].map(|len| format!("{0} -{0} ", "9".repeat(len))).concat() + "0";
    piped(&["convolve", "-", "1"], &edges).prints(&edges);
    let long = joined(&random_integers(3, 50_000, 40));
    piped(&["convolve", "-", "1"], &long).prints(&long);
}

#[test]
fn rows_and_columns() {
    let texts = [
        "1 -20 3000",
        "1,-20,3000",
        " 1 ; −20 ; 3_000 ;\n",
        "1\t-20\t3000\t\r\n",
        "\t1,\t-20,\u{a0}+3000",
        "1\u{a0}-20\u{a0}3000",
        "\n1\r\n\r\n-20\r  \n3000",
        "\n\n1\n-20\n3000\n\n\n",
        "1\r\r\n-20\r\r\n3000\r\r\n",
        "1,,\n-20,,\n3000,,\n,,\n",
        "\t1\n\t-20\n\t3000",
        "\"1\",\"-20\",\"3,000\"",
        "“1”\n' -20 '\n\"3 000\"",
        "1\n-20\n3\u{a0}000",
        "1\n-20\n30\\\n00",
        "\"1, -20, 3000\"",
        "0x1 -0x14 0xbb8",
        "1.00,-20.00,\"3,000.00\"",
        "```csv\n1,-20,3000\n```\n",
    ];
    all_read_as("convolve", "1 -20 3000", &texts);
    all_read_as("convolve", "1 234 567", &["1,234,567", "1 234 567", "[1,234,567]"]);
    all_read_as("convolve", "1234", &["\"1,234\"", "1'234", "(1234,)", "np.int64(1234)"]);
    all_read_as("convolve", "0 5 7", &["0\n5\n7", "0  5 7"]);
    all_read_as("convolve", "2 5 7", &["2 5 7", " 2  5  7", "[2  5 7]", "2.000,5.000,7.000"]);
}

#[test]
fn python_numpy_and_json() {
    let texts = [
        "[1, -20, 3000]",
        "(1, -20, 3000,)",
        "{1, -20, 3000}",
        "['1', '-20', '3000']",
        "[\n\t1,\n\t\t-20,\n\t3000\n]\n",
        "[   1  -20\n 3000]",
        "[[1, -20, 3000]]",
        "[[   1]\n [ -20]\n [3000]]",
        "[(1,), (-20,), (3000,)]",
        "[1; -20; 3000]",
        "[ 1.e+00 -2.0e+01  3.000e+03]",
        "array([   1.,  -20.,\n       3000.])",
        "np.array([1,\n-20, 3000], dtype=int32)",
        "array(['1', '-20', '3000'], dtype='<U4')",
        "[np.int64(1), np.float64(-20.0),\n np.uint16(3000)]",
        "1.000000000000000000e+00\n-2.000000000000000000e+01\n3.000000000000000000e+03\n",
    ];
    all_read_as("convolve", "1 -20 3000", &texts);
}

#[test]
fn floats_must_be_exact() {
    all_read_as("convolve", "0 0 3 15", &["-0.0 0.00E+00 300e-2 1.5e1"]);
    all_read_as("convolve", "9007199254740991", &["9007199254740991.0", "9.007199254740991e+15"]);
    let rounded = [
        ("1 1.23457E+18", 1, 3),
        ("1\n4.611686018427387904e+18", 2, 1),
        ("-9007199254740992.0", 1, 1),
        ("1.23457E+11", 1, 1),
        ("[1.e+03]", 1, 2),
        ("2e+3", 1, 1),
        ("1e99999999999999999999999", 1, 1),
    ];
    all_refused("convolve", "rounded", &rounded);
    let fractions = [("1 2.5", 1, 3), (".5\n1", 1, 1), ("1 1/3", 1, 3), ("25e-1", 1, 1)];
    all_refused("convolve", "fraction", &fractions);
    let fractions = [("3.0000000000000000000001", 1, 1), ("\"1,5\"", 1, 2), ("1;\"2,500\"", 1, 4)];
    all_refused("convolve", "fraction", &fractions);
}

#[test]
fn a_header_is_skipped_with_a_note() {
    for (text, header) in [
        ("coefficient\n1\n2\n3", "coefficient"),
        ("a0,a1,a2\r\n1,2,3", "a0,a1,a2"),
        ("1;x;x^2\n1;2;3", "1;x;x^2"),
        ("Run 7,,\n,,\n\"a\",\"b\",\"c\"\n1,2,3", "Run 7,,"),
        ("2024 sales report\n-----\n\n1 2 3", "2024 sales report"),
        ("# 2024-01-02 12:00\n[1, 2, 3]", "# 2024-01-02 12:00"),
        ("Report\n\"\"\nvalue\n1\n2\n3", "Report"),
        ("degree 2\n1 2 3", "degree 2"),
        ("First 3 naturals\n\n1\n2\n3", "First 3 naturals"),
        ("#terms\n1\n2\n3", "#terms"),
        ("value\n---\n1\n2\n3", "value"),
        ("# a0 = 5\n1\n2\n3", "# a0 = 5"),
        ("a,b,c,\n1,2,3,", "a,b,c,"),
        ("Exported 2024-05-01 12:30\n1\n2\n3", "Exported 2024-05-01 12:30"),
        ("Terms of 1 + 2x + 3x^2\n1\n2\n3", "Terms of 1 + 2x + 3x^2"),
        ("sep=;\n1;2;3", "sep=;"),
        ("係数\n1\n2\n3", "係数"),
    ] {
        let note = format!("note: operand A (standard input): skipped the header `{header}`");
        piped(&["convolve", "-", "1"], text).prints_with_note("1 2 3", &note);
    }
}

#[test]
fn a_damaged_first_line_is_no_header() {
    let doubtful = [
        "5 # constant term",
        "5 (the constant term)",
        "a0 = 5",
        "a0=5",
        "Constant term: 5",
        "about 12 kg",
        "=A1+1",
        "#NV",
        "#DIV/0!",
        "#ЗНАЧ!",
        "########",
        "---",
        "\"\"",
    ];
    for first in doubtful {
        all_refused("convolve", "damaged first number", &[(&format!("{first}\n7\n9"), 1, 1)]);
    }
    all_refused("convolve", "damaged first number", &[("size\r\nca. 12\r\n1", 2, 1)]);
    for first in ["NaN", "-inf", "n/a", "NULL", "\\N", "Err:502", "12a"] {
        all_refused("convolve", "word", &[(&format!("a\n{first}\n7\n9"), 2, 1)]);
    }
    all_refused("convolve", "word", &[("only words", 1, 1)]);
    all_refused("convolve", "not an integer", &[("-\n1", 1, 1), ("$5\n1", 1, 1)]);
}

#[test]
fn a_header_must_fit_its_row() {
    let texts = [
        ",a,b,c\n0,5,7,9",
        "\"\",\"a\",\"b\"\n\"1\",5,7",
        "   a  b  c\n0  5  7  9",
        "a,b,c\n5,7",
        "a,b,c\n1,2,\n",
        "a\tb\n5\t7\t9",
        "a b c\n5 7",
        "a;b\n5\n7",
    ];
    all_refused("convolve", "names above a row of", &texts.map(|text| (text, 1, 1)));
}

#[test]
fn missing_numbers_are_refused() {
    let empty = [
        ("5\n\n7\n9", 4, 1),
        ("5\r\n7\r\n\r\n9", 4, 1),
        ("1,,3", 1, 3),
        (",2,3", 1, 1),
        ("1; ;3", 1, 4),
        ("1\t\t3", 1, 3),
        ("\t2\t3", 1, 1),
        ("1,2,,", 1, 5),
        ("1,\n,\n3,", 2, 1),
        ("1\t\n\t2", 2, 1),
        ("1\n\"\"\n3", 2, 1),
        ("[1,\n,3]", 2, 1),
        ("[[1], [], [3]]", 1, 8),
    ];
    all_refused("convolve", "empty cell", &empty);
    all_refused("convolve", "no numbers", &[("", 1, 1), (" \n\n", 1, 1)]);
    let words = [("1\ntwo\n3", 2, 1), ("[1, null]", 1, 5), ("np.zeros(3)", 1, 1), ("1 é", 1, 3)];
    all_refused("convolve", "word", &words);
    let elided = [("[0 1 ... 8 9]", 1, 6), ("1, 2, …", 1, 7), ("1..9", 1, 1), ("...\n8", 1, 1)];
    all_refused("convolve", "elided", &elided);
    all_refused("convolve", "not closed", &[("[1, 2", 1, 1), ("[1)", 1, 1)]);
}

#[test]
fn a_text_with_two_readings_is_refused() {
    let mixed = [
        ("1 234;5 678;12", 1, 1),
        ("[1,234, 5,678]", 1, 2),
        ("1,5 2,5 3,5", 1, 3),
        ("7\t1,500", 1, 3),
        ("100\u{a0}200", 1, 1),
        ("\"100 200\"", 1, 1),
    ];
    all_refused("convolve", "one kind of separator", &mixed);
    let points = [("12.000;5;250.000", 1, 1), ("5\n-12.000", 2, 1), ("12.000;250.000", 1, 1)];
    all_refused("convolve", "may group thousands", &points);
    all_refused("convolve", "FLINT", &[("3  5 7 9", 1, 1), ("3 17  5 7 9\n", 1, 1)]);
    all_refused("convolve", "brackets", &[("[1] 5", 1, 5), ("1, [5]", 1, 4)]);
    all_refused(
        "convolve",
        "may be negative",
        &[("(1)\n(5)", 1, 1), ("1\n(5)", 2, 1), ("(5)", 1, 1)],
    );
    let broken =
        [("1 - 2", 1, 3), ("1 2-", 1, 3), ("1, 2]", 1, 4), ("\"1\"2", 1, 1), ("1,\"2", 1, 3)];
    all_refused("convolve", "not an integer", &broken);
    all_refused("convolve", "nest", &[(&("[".repeat(50_000) + &"]".repeat(50_000)), 1, 1)]);
}

#[test]
fn the_limit_counts_what_the_answer_holds() {
    let wide = format!("0x{} ", "f".repeat(250_000));
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "1 ".repeat(100_000)).unwrap();
    let ones = format!("@{}", file.path().display());
    piped(&["convolve", "-", &ones], &wide).fails(1, &["too large", "2^36"]);
    piped(&["convolve", "-", &ones, "--mod", "5"], &wide).prints(joined(&[0; 100_000]));
    ntt(&["convolve", "-1", &ones, "--mod", "2^1000000"]).fails(1, &["too large", "2^36"]);

    // The same two sizes in one operand are harmless.
    let answer =
        format!("{} {}", (num_bigint::BigInt::from(1) << 1_000_000) - 1, joined(&[1; 100_000]));
    piped(&["convolve", "-", "1"], wide + &"1 ".repeat(100_000)).prints(answer);
}
