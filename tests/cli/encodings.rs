//! The same text in each encoding gives the same answer.

use crate::support::piped;

fn unicode_forms(text: &str) -> Vec<Vec<u8>> {
    let forms = |text: String| {
        let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), text.into_bytes()]
    };
    ["", "\u{feff}"].into_iter().flat_map(|mark| forms(format!("{mark}{text}"))).collect()
}

#[test]
fn unicode_with_or_without_a_mark() {
    for (command, text, answer) in [
        ("mul", "7", "14"),
        ("mul", "−1 234\r\n567\r\n", "-2469134"),
        ("mul", "λ² − 1\r\n", "2λ^2 - 2"),
        ("convolve", "1\t−2\t3\r\n", "2 -4 6"),
    ] {
        for bytes in unicode_forms(text) {
            piped(&[command, "-", "2"], bytes).prints(answer);
        }
    }
}

#[test]
fn columns_count_characters_in_every_encoding() {
    for bytes in unicode_forms("Größe\r\n−1, −2, x") {
        piped(&["convolve", "-", "1"], bytes).fails(1, &["line 2, column 9"]);
    }
}

#[test]
fn windows_code_pages() {
    piped(&["mul", "-", "2"], b"x\xb3 \x96 1\xa0000\xd7x\xb2\r\n\x1a").prints("2x^3 - 2000x^2");
    piped(&["convolve", "-", "2"], b"Gr\xf6\xdfe\r\n1\r\n\x962\r\n")
        .prints_with_note("2 -4", "Größe");
    // A header in windows-1251 or Shift JIS is skipped whatever it decodes to.
    for header in [&b"\xd7\xe8\xf1\xeb\xee"[..], b"\x83\x66\x81\x5b\x83\x5e", b"\xb0\xa1"] {
        piped(&["convolve", "-", "2"], [header, b"\n1\n2"].concat())
            .prints_with_note("2 4", "header");
    }
}

#[test]
fn a_guess_that_matters_is_told() {
    piped(&["mul", "-", "2"], b"\xe6+1").prints_with_note("2æ + 2", "--encoding");
    piped(&["mul", "-", "2", "--encoding", "windows-1251"], b"\xe6+1").prints("2ж + 2");
    let minus_five = b"\x81\x7c5\n1";
    piped(&["convolve", "-", "2"], minus_five).fails(1, &["line 1, column 1", "--encoding"]);
    piped(&["convolve", "-", "2", "--encoding", "shift_jis"], minus_five).prints("-10 2");
}

#[test]
fn broken_text_is_refused() {
    piped(&["mul", "-", "2"], b"\xff\xfe1\x002\x003").fails(1, &["line 1, column 3"]);
    piped(&["mul", "-", "2"], b"\xef\xbb\xbf12\xff3").fails(1, &["line 1, column 3"]);
    piped(&["convolve", "-", "2"], b"PK\x03\x04\x14\x00\x00\x00\n1").fails(1, &["not text"]);
}
