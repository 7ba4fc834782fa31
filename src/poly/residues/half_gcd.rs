//! Many steps of Euclid's algorithm at once, as a matrix.
//!
//! Quotients whose degrees add up to at most k depend only on the top 2k + 1 coefficients. So half
//! of those steps come from a problem of half the size, and after their matrix is applied, so do
//! the others. Polynomials here have no high zeros.

use super::division::div_rem;
use crate::Result;
use crate::poly::ring::{Cyclic, Kept, Ring, Slices, high, low};
use std::ops::Range;

pub(super) type Pair<R> = [Vec<<R as Ring>::Element>; 2];

/// Each row holds the cofactors of a remainder, and the two remainders follow each other.
pub(super) struct Matrix<R: Ring> {
    pub rows: [Pair<R>; 2],
}

impl<R: Ring> Matrix<R> {
    fn identity(ring: R) -> Self {
        Self { rows: [[vec![ring.one()], Vec::new()], [Vec::new(), vec![ring.one()]]] }
    }

    /// The sum of its quotients' degrees. No entry has a higher degree.
    fn degree(&self) -> usize {
        self.rows[1][1].len() - 1
    }

    /// The two remainders, for the pair that the matrix was found for.
    pub fn apply(&self, ring: R, [a, b]: [&[R::Element]; 2]) -> Pair<R> {
        self.keep(ring, a.len()).apply([a, b], 0..a.len() - self.degree())
    }

    /// `min_len` is above the degree.
    fn keep(&self, ring: R, min_len: usize) -> KeptMatrix<R> {
        let cyclic = ring.cyclic(min_len, 2);
        let rows = self.rows.each_ref().map(|row| row.each_ref().map(|entry| cyclic.keep(entry)));
        KeptMatrix { ring, cyclic, rows, degree: self.degree() }
    }
}

/// A matrix whose entries are transformed once for all their products.
struct KeptMatrix<R: Ring> {
    ring: R,
    cyclic: R::Cyclic,
    rows: [[Kept<R>; 2]; 2],
    degree: usize,
}

impl<R: Ring> KeptMatrix<R> {
    /// The coefficients in `range` of the matrix times a column.
    fn apply(&self, column: [&[R::Element]; 2], range: Range<usize>) -> Pair<R> {
        let mut results = [(); 2].map(|()| self.ring.zeros(range.len()));
        // A run of coefficients depends on as many of the column, and on `degree` below them. What
        // wraps around falls on those.
        let run = self.cyclic.len() - self.degree;
        for start in range.clone().step_by(run) {
            let (first, end) = (start.saturating_sub(self.degree), range.end.min(start + run));
            let [a, b] = column.map(|entry| self.cyclic.keep(high(low(entry, end), first)));
            for ([u, v], result) in self.rows.iter().zip(&mut results) {
                let out = &mut result[start - range.start..end - range.start];
                self.cyclic.sum(&[[u, &a], [v, &b]], start - first, out);
            }
        }
        results.map(|result| self.ring.trim(result))
    }

    /// These steps and then those of `later`. Their degrees together are below the cyclic length.
    fn then(&self, later: &Matrix<R>) -> Matrix<R> {
        let len = self.degree + later.degree() + 1;
        let rows = later.rows.each_ref().map(|row| {
            let [u, v] = row.each_ref().map(|entry| self.cyclic.keep(entry));
            [0, 1].map(|column| {
                let mut entry = self.ring.zeros(len);
                let terms = [[&u, &self.rows[0][column]], [&v, &self.rows[1][column]]];
                self.cyclic.sum(&terms, 0, &mut entry);
                self.ring.trim(entry)
            })
        });
        Matrix { rows }
    }
}

/// The steps on a and b for as long as their quotients' degrees add up to at most k.
///
/// a is not zero, and no shorter than b. With k as its degree, the first remainder is the gcd.
pub(super) fn half_gcd<R: Ring>(
    ring: R,
    [a, b]: [&[R::Element]; 2],
    k: usize,
) -> Result<Matrix<R>> {
    if b.is_empty() || a.len() - b.len() > k {
        return Ok(Matrix::identity(ring));
    }
    let ignored = a.len().saturating_sub(2 * k + 1);
    let (a, b) = (&a[ignored..], &b[ignored..]);
    if k <= R::CROSSOVERS.euclid_degree {
        return euclid(ring, [a, b], k);
    }
    let half = first_part::<R>(k);
    let first = if a.len() - b.len() <= half {
        half_gcd(ring, [a, b], half)?
    } else {
        let [q, _] = div_rem(ring, a, b)?;
        let minus_q = Vec::from_iter(q.iter().map(|x| ring.neg(x)));
        Matrix { rows: [[Vec::new(), vec![ring.one()]], [vec![ring.one()], minus_q]] }
    };
    let (rest, len) = (k - first.degree(), a.len() - first.degree());
    let kept = first.keep(ring, k + 1);
    let [a, b] = kept.apply([a, b], len.saturating_sub(2 * rest + 1)..len);
    if b.is_empty() || a.len() - b.len() > rest {
        return Ok(first);
    }
    Ok(kept.then(&half_gcd(ring, [&a, &b], rest)?))
}

/// A part of k from its half up. It doubles the base case, which is just below a power of two, so
/// that the products of every level fill their transforms.
pub(super) fn first_part<R: Ring>(k: usize) -> usize {
    let base = R::CROSSOVERS.euclid_degree;
    base << ((k - 1) / base).ilog2()
}

/// As [`half_gcd`], one term of a quotient at a time.
fn euclid<R: Ring>(ring: R, [a, b]: [&[R::Element]; 2], k: usize) -> Result<Matrix<R>> {
    // A row is two cofactors and their remainder, end to end, so that one pass updates all three.
    // Zeros at the end let that pass cover whole vectors.
    const VECTOR: usize = 16;
    let start = 2 * (k + 1);
    let row = |remainder: &[R::Element], one_at: usize| {
        let mut row = ring.zeros(start + a.len() + VECTOR);
        row[one_at] = ring.one();
        row[start..][..remainder.len()].clone_from_slice(remainder);
        (row, remainder.len())
    };
    let ((mut upper, mut upper_len), (mut lower, mut lower_len)) = (row(a, 0), row(b, k + 1));
    while lower_len > 0 && a.len() - lower_len <= k {
        let scale = ring.invert(&lower[start + lower_len - 1], "leading coefficient")?;
        let divisor = &lower[..(start + lower_len).next_multiple_of(VECTOR)];
        while upper_len >= lower_len {
            let term = ring.mul(&upper[start + upper_len - 1], &scale);
            ring.sub_multiple(&mut upper[upper_len - lower_len..], divisor, term);
            upper_len = ring.trimmed(&upper[start..start + upper_len]).len();
        }
        (upper, upper_len, lower, lower_len) = (lower, lower_len, upper, upper_len);
    }
    let cofactors = |row: Vec<_>| [0, k + 1].map(|at| ring.trimmed(&row[at..=at + k]).to_vec());
    Ok(Matrix { rows: [upper, lower].map(cofactors) })
}
