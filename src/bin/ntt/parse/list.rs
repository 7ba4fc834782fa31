//! A list of integers, as Python, NumPy, JSON and spreadsheets write it.

use super::cell::{ends_cell, is_constructor, number, take_cell, take_plain, take_spaced};
use super::header::{check_width, skip_header};
use super::refusal::excerpt;
use super::shape::{Shape, empty_cell};
use super::{Refusal, Result, Values, cursor::Cursor};

const MAX_NESTING: usize = 32;

pub struct List {
    pub values: Values,
    /// What was skipped or assumed, for the user to check.
    pub notes: Vec<String>,
}

pub fn list(text: &str) -> Result<List> {
    let mut cursor = Cursor::new(text).unfenced();
    let header = skip_header(&mut cursor);
    let mut list = Reader::new(unquote_list(cursor)).read()?;
    let skipped = match header[..] {
        [] => return Ok(list),
        [only] => excerpt(only),
        [first, .., last] => {
            format!("{} to {} ({} lines)", excerpt(first), excerpt(last), header.len())
        }
    };
    check_width(header[header.len() - 1], cursor, list.values.len())?;
    list.notes.insert(0, format!("skipped the header {skipped}"));
    Ok(list)
}

/// Quotes around everything hold a list, unless they hold one number, or a fraction as "1,5".
fn unquote_list(cursor: Cursor) -> Cursor {
    let is_list = |inner: &Cursor| {
        let parts = inner.rest().trim_start_matches(['+', '-']).split(',');
        let decimal =
            parts.clone().count() == 2 && parts.flat_map(str::bytes).all(|b| b.is_ascii_digit());
        !inner.is_done() && !decimal && number(*inner).is_err()
    };
    cursor.trimmed().unquoted().filter(is_list).unwrap_or(cursor)
}

struct Bracket {
    offset: usize,
    close: char,
    /// A constructor's parentheses make no row.
    is_call: bool,
    cells_before: usize,
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    values: Values,
    shape: Shape,
    open: Vec<Bracket>,
    /// How many brackets stand around each number.
    depth: Option<usize>,
    has_brackets: bool,
    /// Together these suggest that a comma was meant as a part of a number.
    has_tight_commas: bool,
    has_other_separators: bool,
    /// No-break spaces before this offset separate numbers.
    ungrouped_until: usize,
    /// Readings that are safe only if the list has other numbers, or only if it has none.
    spaced_number: Option<usize>,
    parenthesized_number: Option<usize>,
}

impl<'a> Reader<'a> {
    fn new(cursor: Cursor<'a>) -> Self {
        Self {
            cursor,
            values: Values::Small(Vec::new()),
            shape: Shape::default(),
            open: Vec::new(),
            depth: None,
            has_brackets: false,
            has_tight_commas: false,
            has_other_separators: false,
            ungrouped_until: 0,
            spaced_number: None,
            parenthesized_number: None,
        }
    }

    fn read(mut self) -> Result<List> {
        while let Some(c) = self.cursor.peek() {
            let (offset, bracketed) = (self.cursor.offset, !self.open.is_empty());
            match c {
                ',' => {
                    self.has_tight_commas |= self.cursor.rest()[1..].starts_with(char::is_numeric);
                    self.shape.mark(offset);
                }
                ';' => {
                    self.has_other_separators = true;
                    self.shape.mark(offset);
                    // As in MATLAB's [1 2; 3 4].
                    if bracketed {
                        self.shape.end_row();
                    }
                }
                '\t' if !bracketed => {
                    self.has_other_separators |= self.values.len() > 0;
                    self.shape.tab(offset);
                }
                '\n' | '\r' if !bracketed => self.shape.line_end(),
                '[' => self.open(']', false)?,
                '(' => self.open(')', false)?,
                '{' => self.open('}', false)?,
                ']' | ')' | '}' => self.close(c)?,
                _ if c.is_whitespace() => {}
                '\\' if self.cursor.eat_continuation() => continue,
                _ => {
                    self.read_cell()?;
                    continue;
                }
            }
            self.cursor.take(c.len_utf8());
        }
        self.finish()
    }

    fn read_cell(&mut self) -> Result<()> {
        let offset = self.cursor.offset;
        if let Some(value) = take_plain(&mut self.cursor) {
            return self.place(offset).map(|()| self.values.push_small(value));
        }
        if offset >= self.ungrouped_until {
            match take_spaced(&mut self.cursor) {
                Ok(number) => {
                    self.spaced_number = Some(offset);
                    return self.place(offset).map(|()| self.values.push(&number));
                }
                Err(end) => self.ungrouped_until = end,
            }
        }
        let cell = take_cell(&mut self.cursor)?;
        if self.cursor.peek() == Some('(') && is_constructor(cell.rest()) {
            self.open(')', true)?;
            self.cursor.take(1);
            return Ok(());
        }
        if cell.rest().starts_with("dtype=") && self.open.last().is_some_and(|last| last.is_call) {
            // The name of the type may be quoted.
            if cell.rest() == "dtype=" {
                take_cell(&mut self.cursor)?;
            }
            return Ok(());
        }
        self.values.push(&number(cell)?);
        self.place(offset)?;
        match self.cursor.peek() {
            Some(c) if !ends_cell(c) || "\"'[({".contains(c) => {
                Err(self.cursor.expected("a separator"))
            }
            _ => Ok(()),
        }
    }

    /// Checks where a number stands among the others.
    fn place(&mut self, offset: usize) -> Result<()> {
        self.shape.cell(offset)?;
        let depth = self.open.iter().filter(|bracket| !bracket.is_call).count();
        if *self.depth.get_or_insert(depth) != depth {
            let cause = "brackets enclose only some of the numbers: if they mean minus, write it";
            return Err(Refusal::new(offset, cause));
        }
        Ok(())
    }

    fn open(&mut self, close: char, is_call: bool) -> Result<()> {
        if self.open.len() == MAX_NESTING {
            return Err(self.cursor.refuse(format!("brackets nest more than {MAX_NESTING} deep")));
        }
        let offset = self.cursor.offset;
        self.open.push(Bracket { offset, close, is_call, cells_before: self.values.len() });
        self.has_brackets |= !is_call;
        if is_call { Ok(()) } else { self.shape.bracket(false) }
    }

    fn close(&mut self, close: char) -> Result<()> {
        let Some(bracket) = self.open.pop().filter(|bracket| bracket.close == close) else {
            return Err(self.cursor.refuse(format!("this `{close}` matches no opening bracket")));
        };
        let cells = self.values.len() - bracket.cells_before;
        if cells == 0 && self.values.len() > 0 {
            return Err(empty_cell(bracket.offset));
        }
        if bracket.is_call {
            return Ok(());
        }
        if cells == 0 {
            self.depth = Some(usize::MAX);
        }
        if close == ')' && cells == 1 && !self.shape.after_mark() {
            self.parenthesized_number.get_or_insert(bracket.offset);
        }
        self.shape.bracket(true)
    }

    fn finish(self) -> Result<List> {
        let refuse = |offset, cause| Err(Refusal::new(offset, cause));
        if let Some(bracket) = self.open.last() {
            return refuse(
                bracket.offset,
                "this bracket is not closed, so the list may be cut off",
            );
        }
        if self.values.len() == 0 && !self.has_brackets {
            return refuse(0, "the operand is empty: it has no numbers");
        }
        if let (Some(offset), 1) = (self.spaced_number, self.values.len()) {
            let cause = "the no-break spaces may group one number or separate several: \
                         quote the number, or use commas";
            return refuse(offset, cause);
        }
        if let (Some(offset), 2..) = (self.parenthesized_number, self.values.len()) {
            return refuse(offset, "a number in parentheses may be negative: write its sign");
        }
        self.shape.finish()?;
        let mixed = self.has_tight_commas && self.has_other_separators;
        let note = "every comma separates two numbers: quote a number that has commas in it";
        Ok(List { values: self.values, notes: mixed.then(|| note.into()).into_iter().collect() })
    }
}
