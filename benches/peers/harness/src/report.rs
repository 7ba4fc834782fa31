//! Markdown output.

/// Lines that start with this are verdicts, and the summary repeats them.
pub(crate) const VERDICT_MARK: &str = "- ";

/// A table with its columns aligned to the right.
pub fn table(headings: &[&str], rows: &[Vec<String>]) -> String {
    let mut lines = vec![headings.iter().map(|heading| heading.to_string()).collect::<Vec<_>>()];
    lines.extend_from_slice(rows);
    let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max();
    let widths: Vec<_> = (0..headings.len()).filter_map(width).map(|width| width.max(3)).collect();
    lines.insert(1, widths.iter().map(|width| "-".repeat(width - 1) + ":").collect());
    let format = |line: &Vec<String>| {
        let cells = line.iter().zip(&widths).map(|(cell, &width)| format!("| {cell:>width$} "));
        cells.collect::<String>() + "|\n"
    };
    lines.iter().map(format).collect()
}

/// Prints what was found, and whether that meets the target.
pub fn verdict(found: &str, target: &str, met: bool) {
    println!(
        "{VERDICT_MARK}{found}. Target: {target}. {}",
        if met { "Met." } else { "**Missed.**" }
    );
}

/// Three significant digits, in the unit that suits.
pub fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) = units.into_iter().find(|unit| seconds >= unit.0).unwrap_or((1e-9, "ns"));
    let value = seconds / scale;
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$} {unit}")
}

/// The item with the greatest score, and that score.
pub fn greatest<T>(
    items: impl IntoIterator<Item = T>,
    score: impl Fn(&T) -> f64,
) -> Option<(f64, T)> {
    items.into_iter().map(|item| (score(&item), item)).max_by(|x, y| x.0.total_cmp(&y.0))
}
