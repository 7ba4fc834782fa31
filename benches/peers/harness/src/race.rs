//! Runs heats over a list or a range of sizes.

use crate::report::{duration, table};
use crate::{Job, Options, Pace, Result, Size, Target, Times, chart};
use std::path::Path;

/// Makes inputs of one size, and times the entrants on them.
pub type RunHeat = fn(Size, Pace) -> Times;

#[derive(Clone, Copy)]
pub struct Race {
    /// What a size's length counts, in the singular.
    pub unit: &'static str,
    /// Separated by commas, as on the command line.
    pub sizes: &'static str,
    pub sweeps: &'static [Sweep],
    pub target: Target,
    pub heat: RunHeat,
}

/// The first and last size, separated by a comma, and how many points to take, evenly by logarithm.
/// Every point has the first size's second number.
#[derive(Clone, Copy)]
pub struct Sweep(pub &'static str, pub usize);

pub(crate) struct Row {
    pub size: Size,
    pub times: Times,
}

/// Every entrant of any row, in order of appearance.
pub(crate) fn entrants(rows: &[Row]) -> Vec<&'static str> {
    let mut names = Vec::new();
    for &(name, _) in rows.iter().flat_map(|row| &row.times.0) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

impl Race {
    fn rows(&self, sizes: impl IntoIterator<Item = Size>, pace: Pace) -> Vec<Row> {
        sizes.into_iter().map(|size| Row { size, times: (self.heat)(size, pace) }).collect()
    }

    fn table(&self, rows: &[Row]) -> String {
        let names = entrants(rows);
        let cells = |row: &Row| {
            let times = names.iter().map(|name| row.times.of(name).map_or("–".into(), duration));
            let ratio = format!("{:.2}", self.target.ratio(row));
            [row.size.to_string()].into_iter().chain(times).chain([ratio]).collect()
        };
        let headings = [&["Size"], &names[..], &["Ratio"]].concat();
        let text = table(&headings, &rows.iter().map(cells).collect::<Vec<_>>());
        if rows.iter().all(|row| row.times.0.len() == names.len()) {
            return text;
        }
        text + "\nA dash marks a peer that is too far behind to be run at that size.\n"
    }

    pub(crate) fn run(&self, options: &Options) {
        let rows = self.rows(options.sizes(self.sizes), options.pace);
        println!("{}", self.table(&rows));
        self.target.judge(&rows);
    }

    /// Prints the times to standard error, and draws them into `charts` if that is given.
    pub(crate) fn sweep(&self, job: &Job, options: &Options, charts: Option<&Path>) -> Result<()> {
        let mut all_rows = Vec::new();
        let count = if options.sizes.is_empty() { self.sweeps.len() } else { 1 };
        for &Sweep(ends, points) in &self.sweeps[..count] {
            let [first, last] = options.sizes(ends)[..] else {
                return Err("a sweep takes two sizes, the first and the last".into());
            };
            let step = (last.len as f64 / first.len as f64).powf(1.0 / (points - 1) as f64);
            let len = |index| (first.len as f64 * step.powi(index as i32)).round() as usize;
            let sizes = (0..points).map(|index| Size { len: len(index), ..first });
            let rows = self.rows(sizes, Pace::SWEEP);
            eprintln!("{}", self.table(&rows));
            if let Some(folder) = charts {
                let second = |separator| first.second.map(|second| format!("{separator}{second}"));
                let mut file = format!("{}{}.svg", job.name, second("-").unwrap_or_default());
                let mut title = job.title.replace('`', "") + &second(": n × ").unwrap_or_default();
                if let Some(cap) = &options.cap {
                    file = format!("{cap}-{file}");
                    title += &format!(", capped to {cap}");
                }
                std::fs::create_dir_all(folder)?;
                chart::draw(&folder.join(&file), &title, self.unit, &rows)?;
                println!("![{title}](charts/{file})\n");
            }
            all_rows.extend(rows);
        }
        self.target.judge(&all_rows);
        Ok(())
    }
}
