//! Checks that a list's cells form one row or one column, with none missing.

use super::{Refusal, Result};

#[derive(Default)]
pub struct Shape {
    rows: usize,
    /// The cells in the current row so far, and the tabs before its first one.
    in_row: usize,
    indent: usize,
    has_columns: bool,
    /// Whether a row has ended in a tab, as those of a tab-separated table do.
    tabbed: bool,
    /// Whether a cell or a closing bracket stands before the coming separator.
    has_value: bool,
    /// The commas or semicolons, and the tabs, since the last value.
    marks: usize,
    tabs: usize,
    /// The first empty cell. It is only padding if no number follows and the list is no row.
    hole: Option<usize>,
    /// The first empty cell to the right of a row's numbers.
    padding: Option<usize>,
    second_tab: usize,
}

impl Shape {
    /// A comma or a semicolon.
    pub fn mark(&mut self, offset: usize) {
        if !self.has_value || self.marks > 0 {
            self.hole.get_or_insert(offset);
        }
        self.marks += 1;
    }

    /// A tab outside brackets. Beside a comma or a semicolon it is only white space.
    pub fn tab(&mut self, offset: usize) {
        self.tabs += 1;
        if self.tabs == 2 {
            self.second_tab = offset;
        }
    }

    pub fn cell(&mut self, offset: usize) -> Result<()> {
        self.refuse_hole()?;
        if self.in_row == 0 {
            if self.tabbed && self.tabs != self.indent {
                return Err(empty_cell(offset));
            }
            self.rows += 1;
            self.indent = self.tabs;
        } else if self.marks == 0 && self.tabs > 1 {
            return Err(empty_cell(self.second_tab));
        } else if self.marks == 0 && self.tabs == 1 && self.indent > 0 {
            return Err(Refusal::new(offset, "an empty cell starts this row"));
        }
        self.in_row += 1;
        self.has_columns |= self.in_row > 1;
        if self.has_columns && self.rows > 1 {
            let cause = "a table with several rows and several columns: \
                         give one row or one column, or put a wrapped row in brackets";
            return Err(Refusal::new(offset, cause));
        }
        self.restart(true);
        Ok(())
    }

    /// The end of a line outside brackets.
    pub fn line_end(&mut self) {
        if self.has_value {
            self.padding = self.padding.or(self.hole.take());
            self.tabbed |= self.tabs > 0;
        }
        self.end_row();
        self.restart(false);
    }

    /// An opening or a closing bracket.
    pub fn bracket(&mut self, closing: bool) -> Result<()> {
        self.refuse_hole()?;
        self.end_row();
        self.restart(closing);
        Ok(())
    }

    pub fn end_row(&mut self) {
        self.in_row = 0;
    }

    pub fn after_mark(&self) -> bool {
        self.marks > 0
    }

    /// A column may have empty columns beside it, but in a row they are missing values.
    pub fn finish(mut self) -> Result<()> {
        self.line_end();
        self.padding.filter(|_| self.rows == 1).map_or(Ok(()), |offset| Err(empty_cell(offset)))
    }

    fn restart(&mut self, has_value: bool) {
        (self.has_value, self.marks, self.tabs) = (has_value, 0, 0);
    }

    fn refuse_hole(&self) -> Result<()> {
        self.hole.map_or(Ok(()), |offset| Err(empty_cell(offset)))
    }
}

pub fn empty_cell(offset: usize) -> Refusal {
    Refusal::new(offset, "an empty cell: write 0 if that is meant")
}
