//! A place in a text that moves forward.

use super::refusal::{Refusal, excerpt};

pub const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// What parts the lines of a text, and the cells that are copied from a spreadsheet.
pub const BREAKS: [char; 3] = ['\n', '\r', '\t'];

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    /// The text from its very start, so that offsets mean the same in every cursor.
    text: &'a str,
    pub offset: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn is_done(&self) -> bool {
        self.offset == self.text.len()
    }

    pub fn at_digit(&self, radix: u32) -> bool {
        self.peek().is_some_and(|c| c.is_digit(radix))
    }

    /// A cursor that ends after the next `len` bytes.
    pub fn up_to(&self, len: usize) -> Self {
        Self { text: &self.text[..self.offset + len], offset: self.offset }
    }

    pub fn trimmed(mut self) -> Self {
        self.skip_space();
        self.up_to(self.rest().trim_end().len())
    }

    /// The trimmed inside, if the rest starts with `open` and ends with `close`.
    pub fn inside(mut self, open: &str, close: &str) -> Option<Self> {
        let inner = self.eat(open).then(|| self.rest().strip_suffix(close))??;
        Some(self.up_to(inner.len()).trimmed())
    }

    /// The inside of the quotes, if the whole rest is one quotation.
    pub fn unquoted(self) -> Option<Self> {
        let within =
            |quote| self.inside(quote, quote).filter(|inner| !inner.rest().contains(quote));
        within("\"").or_else(|| within("'"))
    }

    /// Without the code fence that comes along when text is copied from Markdown.
    pub fn unfenced(self) -> Self {
        let mut fenced = self.trimmed();
        if !fenced.eat("```") {
            return self;
        }
        fenced.take_while(|c| c.is_ascii_alphanumeric());
        let inner = fenced.rest().strip_suffix("```").filter(|inner| inner.starts_with(LINE_ENDS));
        inner.map_or(self, |inner| fenced.up_to(inner.len()))
    }

    pub fn take(&mut self, len: usize) -> &'a str {
        let taken = &self.rest()[..len];
        self.offset += len;
        taken
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        self.take(rest.find(|c| !wanted(c)).unwrap_or(rest.len()))
    }

    /// Passes `word` if it comes next.
    pub fn eat(&mut self, word: &str) -> bool {
        let found = self.rest().starts_with(word);
        self.offset += if found { word.len() } else { 0 };
        found
    }

    /// Passes a sign, if there is one, and tells whether it is a minus.
    pub fn eat_minus(&mut self) -> bool {
        !self.eat("+") && self.eat("-")
    }

    /// Passes white space, and backslashes that continue a line. Returns the space before those.
    pub fn skip_space(&mut self) -> &'a str {
        let space = self.take_while(char::is_whitespace);
        while self.eat_continuation() {}
        space
    }

    /// Passes a backslash that ends its line, as `bc` writes, and the white space after it.
    pub fn eat_continuation(&mut self) -> bool {
        let mut ahead = *self;
        let found = ahead.eat("\\") && ahead.take_while(char::is_whitespace).contains(LINE_ENDS);
        if found {
            *self = ahead;
        }
        found
    }

    pub fn refuse(&self, cause: impl Into<String>) -> Refusal {
        Refusal::new(self.offset, cause)
    }

    /// Quotes the rest, and says what it is.
    pub fn refuse_as(&self, predicate: &str) -> Refusal {
        self.refuse(format!("{} {predicate}", excerpt(self.rest())))
    }

    pub fn expected(&self, what: &str) -> Refusal {
        let found = match self.rest().split_whitespace().next() {
            Some(word) => excerpt(word),
            None => "the end".to_string(),
        };
        self.refuse(format!("expected {what}, but found {found}"))
    }
}
