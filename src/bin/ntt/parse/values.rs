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

    pub(super) fn push_small(&mut self, value: i128) {
        match self {
            Self::Small(values) => values.push(value),
            Self::Big(values) => values.push(value.into()),
        }
    }

    pub(super) fn push(&mut self, number: &Number) {
        if let Some(value) = number.small() {
            return self.push_small(value);
        }
        let mut values = std::mem::replace(self, Self::Big(Vec::new())).into_big();
        values.push(number.value());
        *self = Self::Big(values);
    }
}
