//! Splits a text into lines, and a row into cells at its one kind of separator.

use super::cursor::Cursor;
use super::{Result, decode::NO_BREAK_SPACE, number::Number};
use std::iter;

const MAX_NESTING: usize = 32;

/// The weakest first. A row is split at its strongest, so a second kind stays inside a cell.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Separator {
    NoBreakSpace,
    Space,
    Comma,
    /// As in `1,234, 5`, where a comma between digits is another kind.
    SpacedComma,
    Tab,
    Semicolon,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub text: Cursor<'a>,
    pub separator: Option<Separator>,
}

impl<'a> Row<'a> {
    /// In brackets a row may wrap, so a tab is only space there.
    pub fn new(text: Cursor<'a>, in_brackets: bool) -> Self {
        let line = text.rest().trim();
        let kind = |(at, c): (usize, char)| match c {
            ';' => Some(Separator::Semicolon),
            '\t' if !in_brackets && !line[..at].ends_with(',') => Some(Separator::Tab),
            ',' if line[at..].starts_with(", ") => Some(Separator::SpacedComma),
            ',' => Some(Separator::Comma),
            NO_BREAK_SPACE => Some(Separator::NoBreakSpace),
            _ => c.is_whitespace().then_some(Separator::Space),
        };
        let separator = match exposed(line).filter_map(kind).max() {
            Some(Separator::NoBreakSpace) if Number::filling(text.trimmed()).is_ok() => None,
            None if !in_brackets && text.rest().contains('\t') => Some(Separator::Tab),
            strongest => strongest,
        };
        Self { text, separator }
    }

    /// Trimmed, and with the empty ones.
    pub fn cells(self) -> impl Iterator<Item = Cursor<'a>> + Clone {
        let line = self.text.rest();
        let is_digit = move |at: usize| line.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
        let separates = move |&(at, c): &(usize, char)| match self.separator {
            None => false,
            Some(Separator::NoBreakSpace) => c == NO_BREAK_SPACE,
            Some(Separator::Space) => c.is_whitespace() && c != NO_BREAK_SPACE,
            Some(Separator::Comma) => c == ',',
            Some(Separator::SpacedComma) => {
                c == ',' && !(is_digit(at.wrapping_sub(1)) && is_digit(at + 1))
            }
            Some(Separator::Tab) => c == '\t',
            Some(Separator::Semicolon) => c == ';',
        };
        let ends = exposed(line).filter(separates).map(|(at, c)| (at, at + c.len_utf8()));
        let mut start = self.text.offset;
        let cells = ends.chain([(line.len(), 0)]).map(move |(end, next)| {
            let mut cell = self.text.up_to(end);
            cell.offset = std::mem::replace(&mut start, self.text.offset + next);
            cell.trimmed()
        });
        cells.filter(move |cell| self.separator > Some(Separator::Space) || !cell.is_done())
    }

    /// As [`Self::cells`], but one more separator may end the row.
    pub fn items(self) -> impl Iterator<Item = Cursor<'a>> + Clone {
        let end = self.text.offset + self.text.rest().len();
        self.cells().filter(move |cell| cell.offset < end)
    }

    /// The cells that hold something, with their places.
    pub fn filled(self) -> impl Iterator<Item = (usize, Cursor<'a>)> {
        self.cells().enumerate().filter(|(_, cell)| !matches!(cell.rest(), "" | "\"\""))
    }

    pub fn is_wide(self) -> bool {
        self.filled().nth(1).is_some()
    }

    /// Whether both could be rows of one table.
    pub fn is_like(self, other: Self) -> bool {
        let kind = |row: Self| match row.separator {
            Some(Separator::SpacedComma) => Some(Separator::Comma),
            other => other,
        };
        kind(self) == kind(other) && self.cells().count() == other.cells().count()
    }
}

/// A spreadsheet writes an empty row as nothing but these.
pub fn is_padding(c: char) -> bool {
    c.is_whitespace() || c == ',' || c == ';'
}

/// The lines, without their ends. After a digit, a backslash continues the line.
pub fn lines(mut text: Cursor<'_>) -> impl Iterator<Item = Cursor<'_>> + Clone {
    iter::from_fn(move || {
        let start = Some(text).filter(|text| !text.is_done())?;
        loop {
            let len = text.rest().bytes().position(|b| b == b'\n' || b == b'\r');
            let part = text.take(len.unwrap_or(text.rest().len()));
            let line = start.up_to(text.offset - start.offset);
            let _ = text.eat("\r") | text.eat("\n");
            let continued = part.trim_end().strip_suffix('\\');
            if !continued.is_some_and(|part| part.ends_with(|c: char| c.is_ascii_hexdigit())) {
                return Some(line);
            }
        }
    })
}

/// The characters outside quotes and brackets, other than digits and continued line ends.
fn exposed(text: &str) -> impl Iterator<Item = (usize, char)> + Clone {
    let mut rest = Cursor::new(text);
    iter::from_fn(move || {
        rest.take(rest.rest().bytes().position(|b| !b.is_ascii_digit())?);
        let (at, c) = (rest.offset, rest.peek()?);
        let len = match c {
            '\\' if rest.eat_continuation() => 0,
            '\'' if text[..at].ends_with(char::is_alphanumeric) => 1,
            '"' | '\'' => rest.rest()[1..].find(c).map_or(1, |len| len + 2),
            '[' | '(' | '{' => bracket_len(rest.rest()).unwrap_or(rest.rest().len()),
            _ => c.len_utf8(),
        };
        rest.take(len);
        Some((at, c))
    })
}

/// From the opening bracket that starts `text` to the one that closes it.
fn bracket_len(text: &str) -> Option<usize> {
    let mut depth = 0_isize;
    let closes = |b: u8| {
        depth += isize::from(matches!(b, b'[' | b'(' | b'{'));
        depth -= isize::from(matches!(b, b']' | b')' | b'}'));
        depth == 0
    };
    text.bytes().position(closes).map(|at| at + 1)
}

/// Passes the name in a call that Python prints around a list or a number, as `np.int64(1)`.
pub fn eat_constructor(cursor: &mut Cursor) -> bool {
    let mut ahead = *cursor;
    let _ = ahead.eat("np.") || ahead.eat("numpy.");
    let names = ["array", "matrix", "tensor", "int", "uint", "float", "mpz"];
    let is_named = names.iter().any(|name| ahead.eat(name));
    ahead.take_while(|c| c.is_ascii_digit());
    let found = is_named && ahead.peek() == Some('(');
    if found {
        *cursor = ahead;
    }
    found
}

/// What the calls and brackets around all of `text` hold, and whether there was a bracket.
pub fn peeled(mut text: Cursor<'_>) -> Result<(Cursor<'_>, bool)> {
    let (start, mut has_bracket) = (text, false);
    for _ in 0..=MAX_NESTING {
        let mut open = text;
        let is_call = eat_constructor(&mut open);
        if !open.rest().starts_with(['[', '(', '{']) {
            return Ok((text, has_bracket));
        }
        let inside = match bracket_len(open.rest()) {
            Some(len) if len < open.rest().len() => return Ok((text, has_bracket)),
            Some(_) => open.inside("[", "]").or(open.inside("(", ")")).or(open.inside("{", "}")),
            None => None,
        };
        text = inside
            .ok_or_else(|| open.refuse("this bracket is not closed, so the list may be cut off"))?;
        if is_call {
            let before_type = text
                .rest()
                .rsplit_once("dtype=")
                .and_then(|(list, _)| list.trim_end().strip_suffix(','));
            text = before_type.map_or(text, |list| text.up_to(list.len()).trimmed());
        } else if open.peek() == Some('(') && text.at_digit(10) && !text.rest().contains(is_padding)
        {
            return Err(open.refuse("a number in parentheses may be negative: write its sign"));
        }
        has_bracket |= !is_call;
    }
    Err(start.refuse(format!("brackets nest more than {MAX_NESTING} deep")))
}
