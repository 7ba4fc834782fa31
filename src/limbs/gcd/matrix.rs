//! Products by a matrix of long entries, each of which is transformed only once.

use super::pair::Pair;
use crate::limbs::carry::{add_assign, trimmed};
use crate::limbs::mul::multiplier::Multiplier;
use crate::recipe::tuning::PARALLEL_GCD_LIMBS;
use crate::runtime::parallel;

/// Steps as one matrix, by columns.
pub(super) struct Matrix(pub(super) [Pair; 2]);

impl Matrix {
    fn rows(&self) -> [[&[u64]; 2]; 2] {
        [0, 1].map(|row| self.0.each_ref().map(|column| trimmed(&column.0[row])))
    }

    /// pair = M⁻¹ · pair = (m₁₁ · a − m₀₁ · b, m₀₀ · b − m₁₀ · a).
    pub(super) fn reduce(&self, pair: &mut Pair) {
        // The top limbs cancel, since each result times its column is at most the pair. So this
        // works modulo B^len, where natural numbers take (a, −b) to (α, −β).
        let len = pair.len() + 1 - self.0[0].len().min(self.0[1].len());
        let negate_second = |pair: &mut Pair| {
            pair.0.iter_mut().for_each(|x| x.resize(len, 0));
            pair.0[1].iter_mut().for_each(|limb| *limb = !*limb);
            add_assign(&mut pair.0[1], &[1]);
        };
        let [[m00, m01], [m10, m11]] = self.rows();
        negate_second(pair);
        multiply([[m11, m01], [m10, m00]], std::slice::from_mut(pair));
        negate_second(pair);
        pair.fit();
    }

    /// column = M · column, for each column.
    pub(super) fn undo(&self, columns: &mut [Pair]) {
        multiply(self.rows(), columns);
        columns.iter_mut().for_each(Pair::fit);
    }
}

/// Multiplies each column by these rows, and leaves high zeros.
fn multiply(rows: [[&[u64]; 2]; 2], columns: &mut [Pair]) {
    let row_len = rows.as_flattened().iter().fold(0, |len, entry| entry.len().max(len));
    let column_len = columns.iter().fold(0, |len, column| column.len().max(len));
    let share = row_len.min(column_len) >= PARALLEL_GCD_LIMBS;
    let by = Multiplier::sums([row_len, column_len], row_len + column_len + 1, 2);
    let rows = both(share, |row| rows[row].map(|entry| by.keep(entry)));
    for column in columns {
        let sums = {
            let [x, y] = both(share, |index| by.keep(column.numbers()[index]));
            both(share, |row| by.sum(&[[&rows[row][0], &x], [&rows[row][1], &y]]))
        };
        column.0 = sums;
    }
}

/// The work for the indices 0 and 1, side by side if `share` is set.
fn both<T: Send>(share: bool, work: impl Fn(usize) -> T + Sync) -> [T; 2] {
    parallel::join(share, || work(0), || work(1)).into()
}
