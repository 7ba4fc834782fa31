//! Two natural numbers that matrices act on.

use crate::limbs::carry::{is_less, trimmed};

/// Two numbers in equally many limbs, as few as the larger needs.
pub(super) struct Pair(pub(super) [Vec<u64>; 2]);

impl Pair {
    pub(super) fn new(a: Vec<u64>, b: Vec<u64>) -> Self {
        let mut pair = Self([a, b]);
        pair.fit();
        pair
    }

    /// This column of the identity matrix.
    pub(super) fn unit(index: usize) -> Self {
        Self([0, 1].map(|row| {
            // It will grow a limb at a time.
            let mut entry = Vec::with_capacity(32);
            entry.push(u64::from(row == index));
            entry
        }))
    }

    /// Restores the common length after a change.
    #[inline]
    pub(super) fn fit(&mut self) {
        let len = trimmed(&self.0[0]).len().max(trimmed(&self.0[1]).len());
        self.0.iter_mut().for_each(|x| x.resize(len, 0));
    }

    pub(super) fn len(&self) -> usize {
        self.0[0].len()
    }

    pub(super) fn shorter_len(&self) -> usize {
        trimmed(&self.0[0]).len().min(trimmed(&self.0[1]).len())
    }

    pub(super) fn numbers(&self) -> [&[u64]; 2] {
        [&self.0[0], &self.0[1]]
    }

    /// The index of the larger number.
    pub(super) fn larger(&self) -> usize {
        usize::from(is_less(&self.0[0], &self.0[1]))
    }

    pub(super) fn into_larger(mut self) -> Vec<u64> {
        let larger = self.larger();
        std::mem::take(&mut self.0[larger])
    }

    /// The pair of the top `len` limbs.
    pub(super) fn top(&self, len: usize) -> Self {
        Self(self.numbers().map(|x| x[x.len() - len..].to_vec()))
    }

    /// Both numbers, if they have one limb.
    pub(super) fn words(&self) -> Option<[u64; 2]> {
        (self.len() == 1).then(|| self.numbers().map(|x| x[0]))
    }

    pub(super) fn set_words(&mut self, words: [u64; 2]) {
        [self.0[0][0], self.0[1][0]] = words;
    }
}
