//! From bytes to text in which each sign, space and quote has one spelling.

use encoding_rs::Encoding;

/// Stands for every space that typesetters and spreadsheets put between thousands.
pub const NO_BREAK_SPACE: char = '\u{a0}';

/// A byte-order mark overrides `encoding`. Broken sequences become U+FFFD, which is in no number.
pub fn decode(bytes: &[u8], encoding: &'static Encoding) -> String {
    let (text, ..) = encoding.decode(bytes);
    // DOS tools end a file with Ctrl-Z.
    let text = text.trim_end_matches('\x1a');
    if text.is_ascii() { text.to_string() } else { text.chars().filter_map(plain).collect() }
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
