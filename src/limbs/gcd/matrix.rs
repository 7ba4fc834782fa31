//! Products by a matrix of long entries, each of which is transformed only once.

use super::pair::Pair;
use crate::limbs::carry::{add_assign, sub_assign, trimmed};
use crate::limbs::mul::multiplier::{Kept, Multiplier};
use crate::limbs::mul::write_product;
use crate::recipe::tuning::{GCD_TRANSFORM_LIMBS, PARALLEL_GCD_LIMBS};
use crate::runtime::memory::zeroed;
use crate::runtime::parallel;

/// Steps as one matrix, by columns.
pub(super) struct Matrix(pub(super) [Pair; 2]);

impl Matrix {
    fn len(&self) -> usize {
        self.0[0].len().max(self.0[1].len())
    }

    fn entry(&self, row: usize, column: usize) -> &[u64] {
        trimmed(&self.0[column].0[row])
    }

    /// pair = M⁻¹ · pair = (m₁₁ · a − m₀₁ · b, m₀₀ · b − m₁₀ · a).
    pub(super) fn reduce(&self, pair: &mut Pair) {
        // The top limbs cancel: each result times its column is at most the pair.
        let len = pair.len() + 1 - self.0[0].len().min(self.0[1].len());
        let numbers = pair.numbers();
        pair.0 = if self.len() < GCD_TRANSFORM_LIMBS.get() {
            let mut spare = zeroed(len + self.len());
            [0, 1].map(|i| {
                let mut difference = zeroed(len + self.len());
                write_padded(&mut difference, self.entry(1 - i, 1 - i), &numbers[i][..len]);
                write_padded(&mut spare, self.entry(i, 1 - i), &numbers[1 - i][..len]);
                difference.truncate(len);
                sub_assign(&mut difference, &spare[..len]);
                difference
            })
        } else {
            let by = Multiplier::sums([self.len(), pair.len()], pair.len(), 2);
            let kept = self.both(|i| by.keep(numbers[i]));
            self.both(|i| {
                let plus = by.keep(self.entry(1 - i, 1 - i));
                let minus = by.keep_negated(self.entry(i, 1 - i));
                by.sum(&[[&plus, &kept[i]], [&minus, &kept[1 - i]]])
            })
        };
        pair.fit();
    }

    /// column = M · column, for each column.
    pub(super) fn undo(&self, columns: &mut [Pair]) {
        let column_len = columns.iter().map(Pair::len).max().unwrap_or(0);
        let len = self.len() + column_len + 1;
        if self.len().min(column_len) < GCD_TRANSFORM_LIMBS.get() {
            let mut spare = zeroed(len);
            for column in columns {
                column.0 = [0, 1].map(|row| {
                    let mut sum = zeroed(len);
                    write_padded(&mut sum, self.entry(row, 0), &column.0[0]);
                    write_padded(&mut spare, self.entry(row, 1), &column.0[1]);
                    add_assign(&mut sum, &spare);
                    sum
                });
                column.fit();
            }
            return;
        }
        let by = Multiplier::sums([self.len(), column_len], len, 2);
        let rows: [[Kept; 2]; 2] = self.both(|row| [0, 1].map(|i| by.keep(self.entry(row, i))));
        for column in columns {
            let [x, y] = self.both(|i| by.keep(&column.0[i][..]));
            let sums = self.both(|row| by.sum(&[[&rows[row][0], &x], [&rows[row][1], &y]]));
            drop((x, y));
            column.0 = sums;
            column.fit();
        }
    }

    /// The work for both indices, side by side if the matrix is long.
    fn both<T: Send>(&self, work: impl Fn(usize) -> T + Sync) -> [T; 2] {
        parallel::join(self.len() >= PARALLEL_GCD_LIMBS, || work(0), || work(1)).into()
    }
}

/// Writes x · y over `out`, which may be longer.
fn write_padded(out: &mut [u64], x: &[u64], y: &[u64]) {
    let (product, above) = out.split_at_mut(x.len() + y.len());
    write_product(product, x, y);
    above.fill(0);
}
