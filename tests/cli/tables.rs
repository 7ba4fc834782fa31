//! `--column`.

use crate::support::{Run, all_refused, ntt, piped};

fn column(column: &str, table: &str) -> Run {
    println!("{table:?}");
    piped(&["convolve", "-", "1", "--column", column], table)
}

#[test]
fn a_table_needs_a_column() {
    let tables = [
        ("n,a\n0,5\n1,7", 2, 3),
        ("1 1\n2 2\n3 5", 1, 3),
        ("3\n1 2 3", 2, 3),
        ("name,city,a\nAda,Rome,5\nBo,Oslo,7", 1, 6),
        ("[[1, 2], [3, 4]]", 1, 6),
        ("[1, 2]\n[3, 4]", 1, 5),
        ("[1 2; 3 4]", 1, 4),
    ];
    all_refused("convolve", "--column NAME or --column NUMBER", &tables);
}

#[test]
fn by_name_or_number() {
    for table in [
        "n,a\n0,5\n1,-7000",
        "Run 7\nn\ta\n\n0\t5\n\n1\t-7000",
        ",a\r\n0,5\r\n1,\"-7,000\"\r\n,\r\n",
        "Run 7;;\n;;\n\"n\";\"a\";note\n0,5;5;\n1,5;-7000;it's 1, or 2\n",
        "city\ta\tnote\nNew York\t5\tcold, wet\nRome\t-7000\t\n",
        "city,a,note\n\"Rome, \"\"IT\"\"\",5,dry\nOslo, -7000, wet",
        "# n a\n0 5.0\n1 -7.000e+03",
        "n      a\n--- ----\n 0     5\n 1 -7000",
    ] {
        column("a", table).prints_with_note("5 -7000", "skipped the header");
        column("2", table).prints_with_note("5 -7000", "skipped the header");
    }
    for table in ["0 5\n1 7", "Ada,5,Rome\nBo,7,Oslo", "array([[0, 5],\n [1, 7]])", "[0 5; 1 7]"] {
        column("2", table).prints("5 7");
    }
    column("2", "0,5\n\n1,7\n2,9").prints("5 7 9");
    column("a", "n,a\n0,5").prints_with_note(5, "n,a");
}

#[test]
fn only_a_table_is_affected() {
    let table = "n,a\n0,5\n1,7";
    piped(&["convolve", "1 -1", "-", "--column", "2"], table).prints_with_note("5 2 -7", "n,a");
    ntt(&["convolve", "1\n-1", "0,5\n1,7", "--column", "2"]).prints("5 2 -7");
    piped(&["transform", "-", "--mod", "17", "--column", "a"], table)
        .prints_with_note("12 15", "n,a");
}

#[test]
fn no_row_is_lost_or_shifted() {
    for (name, table, place, cause) in [
        ("b", "n,a\n0,5\n1,7", "line 1", "`n,a` has no column `b`"),
        ("3", "0,5\n1,7", "line 1", "no column `3`"),
        ("a", "a,a\n0,5\n1,7", "line 1", "more than one"),
        ("a", "a b\n0 5 6\n1 7 8", "line 2", "no column `a`"),
        ("a", "n,a\n0,5\n1,7,000", "line 3", "other cells"),
        ("a", "n,a\n0,5\n1;7", "line 3", "other cells"),
        ("a", "n,a\n0,\n1,7", "line 2", "may be a header"),
        ("a", "n,a\n0,5\n1,", "line 3", "empty cell"),
        ("2", "n,a\n#NV,#NV\n1,7", "line 2", "word"),
        ("3", "name,city,a\nAda,Rome,NaN\nBo,Oslo,7", "line 2", "word"),
        ("3", "name,city,a\nAda,Rome,\nBo,Oslo,7", "line 2", "may be a header"),
        ("2", "New York 5\nRome 7\nOslo 9", "line 1", "broken first row"),
        ("2", "name,a\nAda\tLee,5\nBo,7\nCy,9", "line 2", "broken first row"),
        ("2", "name,a,b\nAda,5,\"so, on\nand on\"\nBo,7,\nCy,9,", "line 2", "broken first row"),
        ("2", ",0\n0,5\n1,7", "line 1", "may be a header"),
        ("2", "n,2024\n0,5\n1,7", "line 1", "may be a header"),
    ] {
        column(name, table).fails(1, &[place, cause]);
    }
    column("0", "0,5\n1,7").fails(2, &["from 1"]);
}
