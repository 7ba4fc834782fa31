//! What a race must show.

use crate::race::Row;
use crate::report::{greatest, verdict};

/// From this many limbs up, `Target::KeepUp` judges ratios. Below, it judges differences.
const SHORT_LIMBS: usize = 20;
const FEW_NANOSECONDS: f64 = 5.0;

#[derive(Clone, Copy)]
pub enum Target {
    /// The fastest peer's time ÷ ours has this geometric mean, and is nowhere below 1.
    Lead(f64),
    /// That ratio is at least this at every size.
    AtLeast(f64),
    /// The first entrant's time ÷ the second's is at most this at every size.
    CostsAtMost(f64),
    /// At most 10% slower than the peer, and only a few nanoseconds slower on short operands.
    KeepUp,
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
        let mut rows: Vec<_> = rows.iter().collect();
        if let Self::KeepUp = self {
            let short = rows.extract_if(.., |row| row.size.len < SHORT_LIMBS);
            let added = |row: &&Row| (row.times.ours() - row.times.fastest_peer()) * 1e9;
            if let Some((added, row)) = greatest(short, added) {
                let found =
                    format!("Below {SHORT_LIMBS}, at worst {added:+.1} ns, at {}", row.size);
                verdict(
                    &found,
                    &format!("at most +{FEW_NANOSECONDS} ns"),
                    added <= FEW_NANOSECONDS,
                );
            }
        }
        let Some((_, row)) = greatest(&rows, |row| -row.times.ratio()) else { return };
        let worst = self.ratio(row);
        let logs = rows.iter().map(|row| self.ratio(row).ln());
        let mean = (logs.sum::<f64>() / rows.len() as f64).exp();
        let (target, met) = match self {
            Self::Lead(lead) => {
                (format!("{lead:.1}, none below 1.0"), mean >= lead && worst >= 1.0)
            }
            Self::AtLeast(floor) => (format!("none below {floor:?}"), worst >= floor),
            Self::CostsAtMost(ceiling) => (format!("none above {ceiling:?}"), worst <= ceiling),
            Self::KeepUp => (format!("from {SHORT_LIMBS} up, none below 0.91"), worst * 1.1 >= 1.0),
        };
        verdict(
            &format!("Geometric mean {mean:.2}, worst {worst:.2} at {}", row.size),
            &target,
            met,
        );
    }
}
