//! ac-library-rs, modulo 998244353.

use ac_library::ModInt998244353;

/// The longest result that the library supports.
pub const MAX_LEN: usize = 1 << 23;

pub struct Residues(Vec<ModInt998244353>);

impl Residues {
    pub fn new(values: &[u64]) -> Self {
        Self(values.iter().map(|&value| value.into()).collect())
    }

    pub fn values(&self) -> Vec<u64> {
        self.0.iter().map(|residue| residue.val().into()).collect()
    }

    #[inline(never)]
    pub fn convolve(&self, other: &Self) -> Self {
        Self(ac_library::convolution(&self.0, &other.0))
    }
}
