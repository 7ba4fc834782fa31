//! From bytes to text in which each sign, space and quote has one spelling.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Stands for every space that typesetters and spreadsheets put between thousands.
pub const NO_BREAK_SPACE: char = '\u{a0}';

pub struct Decoded {
    pub text: String,
    /// Nothing named the code page, so a letter outside ASCII may be the wrong one.
    pub guessed: bool,
}

/// A byte-order mark decides, then `declared`, then the bytes. Clean UTF-8 is not copied.
///
/// Broken sequences become U+FFFD, which no parser takes for a part of a number.
pub fn decode(bytes: Vec<u8>, declared: Option<&'static Encoding>) -> Decoded {
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let known = marked.or(declared).or_else(|| unmarked_utf16(&bytes));
    let (mut text, guessed) = match known {
        Some(encoding) if encoding != UTF_8 => (encoding.decode(&bytes).0.into_owned(), false),
        _ => match String::from_utf8(bytes) {
            Ok(text) => (text, false),
            Err(error) => {
                let text = known.unwrap_or(WINDOWS_1252).decode(error.as_bytes()).0;
                (text.into_owned(), known.is_none())
            }
        },
    };
    if !text.is_ascii() {
        text = text.chars().filter_map(plain).collect();
    }
    // DOS tools end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    Decoded { text, guessed }
}

/// In UTF-16 each ASCII character has a zero byte, and text in other encodings has none.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes.chunks_exact(2).take(1024);
    let zeros = |half: usize| units.clone().filter(|unit| unit[half] == 0).count();
    match (zeros(0), zeros(1)) {
        (first, second) if first.abs_diff(second) * 4 <= units.len() => None,
        (first, second) => Some(if first < second { UTF_16LE } else { UTF_16BE }),
    }
}

/// One character for one, so that columns stay. Only invisible marks are dropped.
fn plain(c: char) -> Option<char> {
    Some(match c {
        '\0'..='\x7f' => c,
        '\u{feff}' | '\u{2060}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' => return None,
        // The minus sign, the small one, and the hyphens and dashes up to the en dash.
        '\u{2212}' | '\u{fe63}' | '\u{2010}'..='\u{2013}' => '-',
        '×' | '·' | '⋅' | '∗' => '*',
        '“' | '”' => '"',
        '‘' | '’' => '\'',
        '\u{a0}' | '\u{2007}' | '\u{2009}' | '\u{202f}' => NO_BREAK_SPACE,
        '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        // The full-width forms of ASCII.
        '\u{ff01}'..='\u{ff5e}' => char::from((c as u32 - 0xfee0) as u8),
        _ if c.is_whitespace() => ' ',
        _ => c,
    })
}
