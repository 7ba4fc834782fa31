//! tfhe-ntt's negacyclic product, with the inputs preserved and a fresh result.

/// The largest prime of this many bits with roots of unity of order 2^21.
pub fn prime(bits: usize) -> u64 {
    let (low, high) = (1 << (bits - 1), u64::MAX >> (64 - bits));
    tfhe_ntt::prime::largest_prime_in_arithmetic_progression64(1 << 21, 1, low, high)
        .expect("there is no such prime")
}

/// Words that start on a cache line, so that no vector load straddles two.
pub struct Aligned<W> {
    words: Vec<W>,
    start: usize,
}

impl<W: Copy + Default + Into<u64>> Aligned<W> {
    fn new(values: &[W]) -> Self {
        let mut words = Vec::<W>::with_capacity(values.len() + 64 / size_of::<W>());
        let start = words.as_ptr().align_offset(64);
        words.resize(start, W::default());
        words.extend_from_slice(values);
        Self { words, start }
    }

    fn as_mut_slice(&mut self) -> &mut [W] {
        &mut self.words[self.start..]
    }

    pub fn values(&self) -> Vec<u64> {
        self.words[self.start..].iter().map(|&word| word.into()).collect()
    }
}

macro_rules! plan {
    ($name:ident, $module:ident, $word:ty) => {
        /// A plan, with room for the second operand that is kept between calls.
        pub struct $name {
            plan: tfhe_ntt::$module::Plan,
            scratch: Aligned<$word>,
        }

        impl $name {
            pub fn new(len: usize, prime: $word) -> Self {
                let plan = tfhe_ntt::$module::Plan::try_new(len, prime);
                let plan = plan.expect("tfhe-ntt refuses this length or prime");
                Self { plan, scratch: Aligned::new(&vec![0; len]) }
            }

            #[inline(never)]
            pub fn multiply(&mut self, a: &[$word], b: &[$word]) -> Aligned<$word> {
                let mut product = Aligned::new(a);
                self.plan.fwd(product.as_mut_slice());
                let scratch = self.scratch.as_mut_slice();
                scratch.copy_from_slice(b);
                self.plan.fwd(scratch);
                self.plan.mul_assign_normalize(product.as_mut_slice(), scratch);
                self.plan.inv(product.as_mut_slice());
                product
            }
        }
    };
}

plan!(Plan32, prime32, u32);
plan!(Plan64, prime64, u64);
