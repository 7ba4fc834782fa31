//! The inputs of the property tests.

use crate::common;
use exact_ntt::{Poly, Zp};
use proptest::prelude::*;

/// The sizes and the seed of one case.
#[derive(Clone, Copy, Debug)]
pub struct Case {
    pub n: usize,
    pub m: usize,
    pub seed: u64,
}

fn length() -> impl Strategy<Value = usize> {
    let near_power_of_two =
        (1..10_u32, 0..3_usize).prop_map(|(log, offset)| (1_usize << log) + offset - 1);
    prop_oneof![0..4_usize, 0..70_usize, 0..700_usize, near_power_of_two]
}

pub fn cases() -> impl Strategy<Value = Case> {
    (length(), length(), any::<u64>()).prop_map(|(n, m, seed)| Case { n, m, seed })
}

impl Case {
    /// By the seed, the values are the largest residue, mostly zero, or uniform.
    pub fn list<const P: u64>(self, stream: u64, len: usize) -> Vec<Zp<P>> {
        let shape = |word: u64| match self.seed % 8 {
            0 => P - 1,
            1 if word >> 60 != 0 => 0,
            _ => word,
        };
        common::random_words(self.seed ^ stream, len).into_iter().map(shape).map(Zp::new).collect()
    }

    pub fn poly<const P: u64>(self, stream: u64, len: usize) -> Poly<Zp<P>> {
        self.list(stream, len).into()
    }

    /// The given low terms, and then m more.
    pub fn series<const P: u64>(self, low: &[Zp<P>]) -> Poly<Zp<P>> {
        [low, &self.list(1, self.m)].concat().into()
    }

    pub fn nonzero<const P: u64>(self) -> Zp<P> {
        Zp::new(self.seed % (P - 1) + 1)
    }
}
