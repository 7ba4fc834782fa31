//! Why a text is refused, and where.

#[derive(Debug)]
pub struct Refusal {
    /// In bytes of the decoded text, at a character boundary.
    pub offset: usize,
    pub cause: String,
}

impl Refusal {
    pub fn new(offset: usize, cause: impl Into<String>) -> Self {
        Self { offset, cause: cause.into() }
    }

    /// The line, the column in characters and the cause. LF, CR and CRLF each end a line.
    pub fn describe(&self, text: &str) -> String {
        let before = &text[..self.offset];
        let line_ends = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let line_start = before.rfind(['\n', '\r']).map_or(0, |end| end + 1);
        let (line, column) = (line_ends + 1, before[line_start..].chars().count() + 1);
        format!("line {line}, column {column}: {}", self.cause)
    }
}

/// Quotes the start of a text for a message, without its control characters.
pub fn excerpt(text: &str) -> String {
    let mut chars = text.chars();
    let shown = chars.by_ref().take(40).map(|c| match c {
        '\t' | '\n' | '\r' => ' ',
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    });
    let shown: String = shown.collect();
    format!("`{shown}{}`", if chars.next().is_some() { "..." } else { "" })
}
