//! A list of integers: one row, one column, or the chosen column of a table.

use super::cursor::{Cursor, LINE_ENDS};
use super::header::{Header, is_value, is_wordy};
use super::row::{Row, Separator, is_padding, lines, peeled};
use super::{Result, Values, decode::NO_BREAK_SPACE, float::may_be_thousands, number::Number};

const EMPTY_CELL: &str = "an empty cell: write 0 if that is meant";
const EMPTY_LINE: &str = "empty lines stand above only some rows, so they may be empty cells: \
    write 0 in them, or remove them";
const SOME_BRACKETS: &str = "brackets enclose only some of the numbers";
const TABLE: &str = "a table with several rows and several columns: \
    pick one with --column NAME or --column NUMBER, or put a wrapped row in brackets";
const TWO_SEPARATORS: &str = "may be one number, a fraction or several numbers: \
    use one kind of separator, and group digits with _";
const LENGTH_FIRST: &str = "the first number may be the length, as FLINT writes it: \
    remove it, or if it is a coefficient, space all numbers alike";
const BROKEN_ROW: &str = "may be a broken first row: mend it, or start a title with `# `";
const NAMES_OR_NUMBERS: &str = "this row may be a header or the first numbers: \
    name every column with a word, or write a number in this cell";

/// The numbers, and a note on what was skipped. If the text is a table, `column` is the name of a
/// column, or its number from 1.
pub fn list(text: &str, column: Option<&str>) -> Result<(Values, Option<String>)> {
    let mut body = without_empty_end(Cursor::new(text).unfenced());
    let header = Header::skip(&mut body, column.is_some());
    let body = body.trimmed().unquoted().filter(|inner| is_quoted_list(*inner)).unwrap_or(body);
    let (inside, has_bracket) = peeled(body.trimmed())?;
    let values = if has_bracket && inside.is_done() {
        Values::Small(Vec::new())
    } else if has_bracket || inside.rest().starts_with(['[', '(', '{']) {
        read(bracketed_rows(Row::new(inside, true)), &header, column)?
    } else if starts_with_length(inside.rest()) {
        return Err(inside.refuse(LENGTH_FIRST));
    } else if body.trimmed().is_done() {
        return Err(Cursor::new(text).refuse("the operand is empty: it has no numbers"));
    } else {
        read(rows(body), &header, column)?
    };
    Ok((values, header.note()))
}

fn without_empty_end(text: Cursor) -> Cursor {
    let filled = text.rest().trim_end_matches(is_padding).len();
    text.rest()[filled..].find(LINE_ENDS).map_or(text, |padding| text.up_to(filled + padding))
}

/// Quotes around everything hold a list, unless they hold one number, or a fraction as "1,5".
fn is_quoted_list(inner: Cursor) -> bool {
    let mut parts = inner.rest().trim_start_matches(['+', '-']).splitn(2, ',');
    !parts.all(|part| part.bytes().all(|b| b.is_ascii_digit())) && Number::filling(inner).is_err()
}

/// FLINT writes the length, perhaps a modulus, two spaces and the coefficients.
fn starts_with_length(text: &str) -> bool {
    let mut words = text.split(' ');
    let length = words.next().and_then(|length| length.parse().ok());
    let has_gap = words.by_ref().take(2).any(str::is_empty);
    let is_one_row = |word: &str| !word.is_empty() && !word.contains(LINE_ENDS);
    has_gap && words.clone().all(is_one_row) && length == Some(words.count())
}

/// In a column a blank line may be an empty cell, unless one follows every row.
fn rows(body: Cursor<'_>) -> impl Iterator<Item = Result<Row<'_>>> + Clone {
    let (mut previous, mut usual_step) = (None, None);
    let filled = lines(body).enumerate().filter(|(_, line)| line.rest().contains(|c| c != ' '));
    filled.map(move |(number, line)| {
        let step = previous.replace(number).map(|above| number - above);
        let is_even = step.is_none_or(|step| *usual_step.get_or_insert(step) == step);
        let row = Row::new(line, false);
        if is_even || row.is_wide() { Ok(row) } else { Err(line.refuse(EMPTY_LINE)) }
    })
}

/// The rows are inner brackets, or parted by semicolons as in MATLAB. Otherwise there is one.
fn bracketed_rows(outer: Row<'_>) -> impl Iterator<Item = Result<Row<'_>>> + Clone {
    let is_nested = matches!(outer.items().next().map(peeled), Some(Ok((_, true))));
    let is_flat = !is_nested && outer.separator != Some(Separator::Semicolon);
    let inner = outer.items().take_while(move |_| !is_flat).map(move |item| match peeled(item)? {
        (row, nested) if nested == is_nested => Ok(Row::new(row, true)),
        _ => Err(item.refuse(SOME_BRACKETS)),
    });
    is_flat.then_some(outer).into_iter().map(Ok).chain(inner)
}

/// There is at least one row.
fn read<'a>(
    rows: impl Iterator<Item = Result<Row<'a>>> + Clone,
    header: &Header,
    column: Option<&str>,
) -> Result<Values> {
    let top = rows.clone().take(2).collect::<Result<Vec<_>>>()?;
    let (first, has_rows) = (top[0], top.len() > 1);
    let names = header.names().filter(|names| names.is_like(first));
    let is_table = || names.is_some() || has_rows && rows.clone().flatten().any(Row::is_wide);
    if let Some(column) = column.filter(|_| is_table()) {
        if let Some(line) = header.numbered_line().filter(|_| names.is_none()) {
            return Err(line.refuse_as(BROKEN_ROW));
        }
        let place = find_column(column, names, &top)?;
        let unlike = "this row has other cells or separators than the first";
        let pick = |row: Row<'a>| match row.cells().nth(place).filter(|_| row.is_like(first)) {
            Some(cell) => Ok(cell),
            None => Err(row.text.refuse(unlike)),
        };
        return numbers(rows.map(|row| pick(row?)), first);
    }
    // A column may have empty ones beside it.
    let place = first.filled().next().map_or(0, |(place, _)| place);
    let only_cell = |row: Row<'a>| {
        if row.separator.is_none() && place == 0 {
            return Ok(row.text.trimmed());
        }
        let mut filled = row.filled();
        match (filled.next(), filled.next()) {
            (_, Some((_, beside))) => Err(beside.refuse(TABLE)),
            (Some((at, cell)), _) if at == place => Ok(cell),
            _ => Err(row.text.refuse(EMPTY_CELL)),
        }
    };
    let values = if has_rows {
        numbers(rows.map(|row| only_cell(row?)), first)?
    } else if first.separator.is_none()
        && has_separator(first.text.trimmed(), &[' ', NO_BREAK_SPACE])
    {
        return Err(first.text.refuse_as(TWO_SEPARATORS));
    } else {
        numbers(first.items().map(Ok), first)?
    };
    header.check_above(first).map(|()| values)
}

/// The column's place, from 0, in the table that starts with the rows `top`.
fn find_column(column: &str, names: Option<Row>, top: &[Row]) -> Result<usize> {
    // As the `,0` that pandas writes above a series.
    for (above, below) in top[0].cells().zip(top[1..].iter().flat_map(|row| row.cells())) {
        if !is_value(above.rest()) && Number::filling(below).is_ok() {
            return Err(above.refuse(NAMES_OR_NUMBERS));
        }
    }
    let heads = || names.into_iter().flat_map(Row::cells).map(|c| c.unquoted().unwrap_or(c));
    let places: Vec<usize> = match column.parse::<usize>() {
        Ok(number) => (0..top[0].cells().count()).filter(|place| place + 1 == number).collect(),
        Err(_) => heads().zip(0..).filter(|(name, _)| name.rest() == column).map(|c| c.1).collect(),
    };
    let [place] = places[..] else {
        let count = if places.is_empty() { "no" } else { "more than one" };
        return Err(names
            .unwrap_or(top[0])
            .text
            .refuse_as(&format!("has {count} column `{column}`")));
    };
    match heads().nth(place).filter(|name| !is_wordy(name.rest()) && name.rest() != "#") {
        Some(name) => Err(name.refuse(NAMES_OR_NUMBERS)),
        None => Ok(place),
    }
}

fn has_separator(cell: Cursor, separators: &[char]) -> bool {
    // The space after a backslash belongs to a continued line.
    cell.rest().split('\\').any(|part| part.trim().contains(separators))
}

fn numbers<'a>(cells: impl Iterator<Item = Result<Cursor<'a>>>, first: Row) -> Result<Values> {
    // Semicolons part the cells where a comma is the decimal mark, and a point groups digits.
    let has_semicolons = first.separator == Some(Separator::Semicolon);
    let (mut values, mut thousands, mut all_floats) = (Values::Small(Vec::new()), None, true);
    for cell in cells {
        let cell = cell?;
        if let Ok(value) = cell.rest().parse() {
            values.push_small(value);
            all_floats = false;
            continue;
        }
        let (cell, false) = peeled(cell)? else { return Err(cell.refuse(SOME_BRACKETS)) };
        let (number, separators): (_, &[char]) = match cell.unquoted() {
            Some(inner) => (inner, if has_semicolons { &[','] } else { &[] }),
            None => (cell, &[',', ' ', '\t', '\n', '\r']),
        };
        if number.is_done() {
            return Err(cell.refuse(EMPTY_CELL));
        } else if has_separator(number, separators) {
            return Err(number.refuse_as(TWO_SEPARATORS));
        }
        values.push(&Number::filling(number)?);
        thousands = thousands.or(may_be_thousands(number.rest()).then_some(number));
        all_floats &= number.rest().contains('.');
    }
    match thousands.filter(|_| has_semicolons || !all_floats) {
        Some(cell) => Err(cell.refuse_as(
            "is ambiguous: the point may group thousands, so write the integer without it",
        )),
        None => Ok(values),
    }
}
