//! What a race must show.

use crate::race::Row;
use crate::report::{greatest, verdict};

#[derive(Clone, Copy)]
pub enum Target {
    /// The fastest peer's time ÷ ours has this geometric mean, and is nowhere below 1.
    Lead(f64),
    /// That ratio has this geometric mean.
    Mean(f64),
    /// That ratio is at least this at every size.
    AtLeast(f64),
    /// The first entrant's time ÷ the second's is at most this at every size.
    CostsAtMost(f64),
}

impl Target {
    /// The figure that the table shows for a row.
    pub(crate) fn ratio(self, row: &Row) -> f64 {
        match self {
            Self::CostsAtMost(_) => row.times.ratio().recip(),
            _ => row.times.ratio(),
        }
    }

    pub(crate) fn judge(self, rows: &[Row]) {
        let Some((_, row)) = greatest(rows, |row| -row.times.ratio()) else { return };
        let worst = self.ratio(row);
        let logs = rows.iter().map(|row| self.ratio(row).ln());
        let mean = (logs.sum::<f64>() / rows.len() as f64).exp();
        let (target, met) = match self {
            Self::Lead(lead) => {
                (format!("{lead:.1}, none below 1.0"), mean >= lead && worst >= 1.0)
            }
            Self::Mean(least) => (format!("{least:?}"), mean >= least),
            Self::AtLeast(floor) => (format!("none below {floor:?}"), worst >= floor),
            Self::CostsAtMost(ceiling) => (format!("none above {ceiling:?}"), worst <= ceiling),
        };
        verdict(
            &format!("Geometric mean {mean:.2}, worst {worst:.2} at {}", row.size),
            &target,
            met,
        );
    }
}
