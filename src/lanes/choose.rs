//! Which arithmetic each instruction set uses for a modulus of each size.

use super::chunks::{ByHalves, Chunks};
use super::digit_sums::DigitSums;
use super::scalar::{ScalarMontgomery, ScalarShoup};
use super::{LanesKernel, Quotients, WordLanes};
use crate::isa::portable::Portable;
use crate::isa::{Isa, with_isa};

/// An instruction set with the lanes that it supports.
pub(crate) trait Arithmetics: Isa {
    /// The lanes of the built-in primes. They have headroom for any modulus from 2 to below 2^49,
    /// and their `mul` takes any imported integer below 2^49. The portable ones reach 2^60. An
    /// integer below 2p imports at weight 2.
    type Wide: WordLanes<Vector = Self::Reg, Word = u64> + Quotients;
    /// The fastest sums modulo an odd number that is too large for `Wide`.
    type OddSums: DigitSums;

    fn wide(self, p: u64) -> Self::Wide;

    fn odd_sums(self, m: u64) -> Self::OddSums;

    /// Runs `kernel` on the fastest lanes that hold the odd prime `p`.
    fn with_lanes<K: LanesKernel>(self, p: u64, kernel: K) -> K::Output;

    /// The reader of chunks of `bits` modulo the prime of `lanes`.
    #[inline(always)]
    fn chunks(self, lanes: Self::Wide, bits: u32) -> impl Chunks<Self::Reg> {
        ByHalves::new(self, lanes, bits)
    }
}

/// [`Arithmetics::with_lanes`] on this process's back end.
pub(crate) fn with_lanes<K: LanesKernel>(p: u64, kernel: K) -> K::Output {
    with_isa!(|isa| isa.with_lanes(p, kernel))
}

impl Arithmetics for Portable {
    type Wide = ScalarShoup;
    type OddSums = ScalarMontgomery;

    fn wide(self, p: u64) -> ScalarShoup {
        ScalarShoup::new(p)
    }

    fn odd_sums(self, m: u64) -> ScalarMontgomery {
        ScalarMontgomery::new(m)
    }

    fn with_lanes<K: LanesKernel>(self, p: u64, kernel: K) -> K::Output {
        if p < ScalarShoup::LIMIT {
            kernel.run(ScalarShoup::new(p))
        } else {
            kernel.run(ScalarMontgomery::new(p))
        }
    }
}

#[cfg(any(
    target_arch = "x86_64",
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
))]
mod vector {
    use super::*;
    use crate::isa::FloatIsa;
    use crate::lanes::float::{self, Float};
    use crate::lanes::float_chunks::InPlace;
    use crate::lanes::shoup32::{self, Shoup32};

    /// The members of [`Arithmetics`] where the wide lanes are `f64`.
    macro_rules! wide_floats {
        () => {
            type Wide = Float<Self, true>;
            type OddSums = ScalarMontgomery;

            fn wide(self, p: u64) -> Self::Wide {
                Float::new(self, p)
            }

            fn odd_sums(self, m: u64) -> ScalarMontgomery {
                ScalarMontgomery::new(m)
            }
        };
    }

    /// The choice in four `f64` lanes or eight of 32 bits, for p below 2^50.
    fn with_float_lanes<I: FloatIsa, K: LanesKernel>(isa: I, p: u64, kernel: K) -> K::Output {
        assert!(p < float::LIMIT, "{p} is too large for `f64` lanes");
        if p < shoup32::LIMIT {
            kernel.run(Shoup32::<I, true>::new(isa, p))
        } else if p < 2 * shoup32::LIMIT {
            kernel.run(Shoup32::<I, false>::new(isa, p))
        } else if p < float::LIMIT / 2 {
            kernel.run(Float::<I, true>::new(isa, p))
        } else {
            kernel.run(Float::<I, false>::new(isa, p))
        }
    }

    #[cfg(target_arch = "aarch64")]
    impl Arithmetics for crate::isa::neon::Neon {
        wide_floats!();

        fn with_lanes<K: LanesKernel>(self, p: u64, kernel: K) -> K::Output {
            if p < float::LIMIT {
                with_float_lanes(self, p, kernel)
            } else {
                Portable.with_lanes(p, kernel)
            }
        }

        #[inline(always)]
        fn chunks(self, lanes: Self::Wide, bits: u32) -> impl Chunks<Self::Reg> {
            InPlace::new(self, lanes, bits)
        }
    }

    #[cfg(target_arch = "x86_64")]
    mod x86 {
        use super::*;
        use crate::isa::avx2::Avx2;
        use crate::isa::avx512::Avx512;
        use crate::lanes::goldilocks::{self, Goldilocks};
        use crate::lanes::ifma::{self, Ifma};
        use crate::lanes::montgomery::Montgomery;
        use crate::lanes::shoup64::{self, Shoup64};

        impl Arithmetics for Avx2 {
            wide_floats!();

            fn with_lanes<K: LanesKernel>(self, p: u64, kernel: K) -> K::Output {
                if p < float::LIMIT {
                    with_float_lanes(self, p, kernel)
                } else if p < shoup64::LIMIT {
                    kernel.run(Shoup64::<_, true>::new(self, p))
                } else if p < 2 * shoup64::LIMIT {
                    kernel.run(Shoup64::<_, false>::new(self, p))
                } else if p == goldilocks::PRIME {
                    kernel.run(Goldilocks(self))
                } else {
                    kernel.run(ScalarMontgomery::new(p))
                }
            }

            #[inline(always)]
            fn chunks(self, lanes: Self::Wide, bits: u32) -> impl Chunks<Self::Reg> {
                InPlace::new(self, lanes, bits)
            }
        }

        /// Without IFMA.
        impl Arithmetics for Avx512<false> {
            wide_floats!();

            fn with_lanes<K: LanesKernel>(self, p: u64, kernel: K) -> K::Output {
                if p < shoup32::LIMIT {
                    kernel.run(Shoup32::<Self, true>::new(self, p))
                } else if (2 * shoup32::LIMIT..float::LIMIT / 2).contains(&p) {
                    kernel.run(self.wide(p))
                } else if (float::LIMIT / 2..float::LIMIT).contains(&p) {
                    kernel.run(Float::<Self, false>::new(self, p))
                } else if (float::LIMIT..shoup64::LIMIT).contains(&p) {
                    kernel.run(Shoup64::<Self, true>::new(self, p))
                } else if p == goldilocks::PRIME {
                    kernel.run(Goldilocks(self))
                } else {
                    self.avx2().with_lanes(p, kernel)
                }
            }
        }

        impl Arithmetics for Avx512 {
            type Wide = Ifma<true>;
            type OddSums = Montgomery;

            fn wide(self, p: u64) -> Ifma<true> {
                Ifma::new(self, p)
            }

            fn odd_sums(self, m: u64) -> Montgomery {
                Montgomery::new(self, m)
            }

            fn with_lanes<K: LanesKernel>(self, p: u64, kernel: K) -> K::Output {
                if p < shoup32::LIMIT {
                    // These lanes have no use for IFMA, and this way they compile once.
                    kernel.run(Shoup32::<_, true>::new(self.without_ifma(), p))
                } else if p < ifma::VALUE_LIMIT / 8 {
                    kernel.run(self.wide(p))
                } else if p < ifma::VALUE_LIMIT / 4 {
                    kernel.run(Ifma::<false>::new(self, p))
                } else if p < shoup64::LIMIT {
                    // Its lazy sums beat Montgomery's reduced ones, even without IFMA.
                    kernel.run(Shoup64::<_, true>::new(self.without_ifma(), p))
                } else {
                    kernel.run(Montgomery::new(self, p))
                }
            }
        }
    }
}
