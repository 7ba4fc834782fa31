//! The numbers of a list, in machine words for as long as all of them fit.

use super::number::Number;
use num_bigint::BigInt;

pub enum Values {
    Small(Vec<i128>),
    Big(Vec<BigInt>),
}

impl Values {
    pub fn into_big(self) -> Vec<BigInt> {
        match self {
            Self::Small(values) => values.into_iter().map(BigInt::from).collect(),
            Self::Big(values) => values,
        }
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Self::Small(values) => values.len(),
            Self::Big(values) => values.len(),
        }
    }

    pub(super) fn push(&mut self, number: &Number) {
        match (&mut *self, number.small()) {
            (Self::Small(values), Some(small)) => values.push(small),
            (Self::Big(values), small) => {
                values.push(small.map_or_else(|| number.value(), BigInt::from));
            }
            (Self::Small(values), None) => {
                *self = Self::Big(Self::Small(std::mem::take(values)).into_big());
                self.push(number);
            }
        }
    }
}
