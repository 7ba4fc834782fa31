//! The same text in each encoding gives the same answer.

use crate::support::piped;

fn unicode_forms(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let utf16 = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect();
    vec![utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), marked.clone().into(), text.into()]
}

#[test]
fn utf8_or_a_byte_order_mark() {
    for (command, text, answer) in [
        ("mul", "7", "14"),
        ("mul", "−1 234 567\r\n", "-2469134"),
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
fn a_mark_overrides_the_named_encoding() {
    for bytes in &unicode_forms("−5")[..3] {
        piped(&["mul", "-", "2", "--encoding", "shift_jis"], bytes).prints(-10);
    }
}

#[test]
fn a_header_in_another_code_page_does_no_harm() {
    for header in
        [&b"Gr\xf6\xdfe"[..], b"\xd7\xe8\xf1\xeb\xee", b"\x83\x66\x81\x5b\x83\x5e", b"\xb0\xa1"]
    {
        piped(&["convolve", "-", "2"], [header, b"\n1\n2"].concat())
            .prints_with_note("2 4", "header");
    }
}

#[test]
fn bytes_that_spoil_a_value_need_their_encoding() {
    for (command, bytes, encoding, answer) in [
        ("mul", &b"x\xb3 \x96 1\xa0000\xd7x\xb2\r\n\x1a"[..], "windows-1252", "2x^3 - 2000x^2"),
        ("mul", b"\xe6+1", "windows-1251", "2ж + 2"),
        ("mul", b"1\x002\x00", "utf-16le", "24"),
        ("convolve", b"\x965\r\n1", "windows-1252", "-10 2"),
        ("convolve", b"1\xa0000\r\n1", "windows-1252", "2000 2"),
        ("convolve", b"\x81\x7c5\n1", "shift_jis", "-10 2"),
        ("convolve", b"\x005\x00\n\x001", "utf-16be", "10 2"),
    ] {
        piped(&[command, "-", "2"], bytes).fails(1, &["--encoding"]);
        piped(&[command, "-", "2", "--encoding", encoding], bytes).prints(answer);
    }
}

#[test]
fn broken_text_is_refused() {
    piped(&["mul", "-", "2"], b"\xff\xfe1\x002\x003").fails(1, &["line 1, column 3"]);
    piped(&["mul", "-", "2"], b"\xef\xbb\xbf12\xff3").fails(1, &["line 1, column 3"]);
    for binary in [&b"PK\x03\x04\x14\x00\x00\x00\n1"[..], b"\x93NUMPY\x01\x00v\x00{'descr': '<i8'"]
    {
        piped(&["convolve", "-", "2"], binary).fails(1, &["is binary"]);
    }
}
