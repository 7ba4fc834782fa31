//! The three ways to reduce a pair, as a record that can be undone.

use super::lehmer::WordMatrix;
use super::matrix::Matrix;
use super::pair::Pair;
use crate::limbs::carry::{add_assign, is_less, trimmed};
use crate::limbs::div::div_rem;
use crate::limbs::mul::mul;

pub(super) enum Step {
    Word(WordMatrix),
    /// The number with this index lost a multiple of the other.
    Division {
        reduced: usize,
        quotient: Vec<u64>,
    },
    Long(Matrix),
}

impl Step {
    /// Takes Lehmer's step, or else a division, unless a number might be left with fewer than
    /// `least_len` limbs. The pair has at least two limbs, and neither number is zero.
    #[inline]
    pub(super) fn take(pair: &mut Pair, least_len: usize) -> Option<Self> {
        if pair.len() <= least_len {
            return None;
        }
        let Some(matrix) = WordMatrix::of_top(pair) else { return Self::divide(pair, least_len) };
        matrix.reduce(pair);
        Some(Self::Word(matrix))
    }

    fn divide(pair: &mut Pair, least_len: usize) -> Option<Self> {
        let reduced = pair.larger();
        let (quotient, remainder) = div_rem(&pair.0[reduced], &pair.0[1 - reduced]);
        if trimmed(&remainder).len() < least_len {
            return None;
        }
        pair.0[reduced] = remainder;
        pair.fit();
        Some(Self::Division { reduced, quotient })
    }

    /// Multiplies each column by the step's matrix.
    pub(super) fn undo(&self, columns: &mut [Pair]) {
        match self {
            Self::Word(matrix) => columns.iter_mut().for_each(|column| matrix.undo(column)),
            Self::Division { reduced, quotient } => {
                for column in columns {
                    let mut sum = mul(quotient, &column.0[1 - reduced]);
                    add_assign(&mut sum, &column.0[*reduced]);
                    column.0[*reduced] = sum;
                    column.fit();
                }
            }
            Self::Long(matrix) => matrix.undo(columns),
        }
    }

    /// The index of the number that the last subtraction reduced. That added this column of the
    /// matrix to the other one.
    pub(super) fn last_reduced(&self) -> usize {
        match self {
            Self::Word(WordMatrix([[m00, m01], _])) => usize::from(m01 < m00),
            Self::Division { reduced, .. } => *reduced,
            Self::Long(Matrix([left, right])) => usize::from(is_less(&right.0[0], &left.0[0])),
        }
    }
}
