//! CPU detection, and the instructions of each back end behind safe traits.

#[cfg(target_arch = "x86_64")]
pub(crate) mod adx;
#[cfg(target_arch = "x86_64")]
pub(crate) mod avx2;
#[cfg(target_arch = "x86_64")]
pub(crate) mod avx512;
#[cfg(target_arch = "x86_64")]
mod avx512_float;
pub(crate) mod bit_fields;
mod detect;
#[cfg(any(target_arch = "x86_64", all(target_feature = "neon", target_arch = "aarch64")))]
mod float_digits;
pub(crate) mod float_isa;
#[cfg(target_arch = "x86_64")]
mod halves_isa;
#[cfg(target_arch = "x86_64")]
pub(crate) mod ifma_digits;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub(crate) mod neon;
pub(crate) mod portable;
mod registers;
pub(crate) mod rows;
pub(crate) mod transfer;

pub use detect::{Backend, backend};
pub(crate) use detect::{InstructionSet, instruction_set, splits_vectors};
pub(crate) use float_isa::{FloatIsa, FmaIsa};
#[cfg(target_arch = "x86_64")]
pub(crate) use halves_isa::HalvesIsa;
pub(crate) use registers::{BitFields, Isa, NarrowIsa, Registers, Shared, SplitProducts};

/// This process's instruction set, as the proof that the CPU has it.
pub(crate) enum Chosen {
    #[cfg(target_arch = "x86_64")]
    Avx512Ifma(avx512::Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx512(avx512::Avx512<false>),
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    Neon(neon::Neon),
    Portable(portable::Portable),
}

impl Chosen {
    #[inline(always)]
    pub(crate) fn widest() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(isa) = avx512::Avx512::chosen() {
            return Self::Avx512Ifma(isa);
        } else if let Some(isa) = avx512::Avx512::chosen_for_floats() {
            return Self::Avx512(isa);
        }
        Self::up_to_four_lanes()
    }

    #[inline(always)]
    pub(crate) fn up_to_four_lanes() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(isa) = avx2::Avx2::chosen() {
            return Self::Avx2(isa);
        }
        #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
        if let Some(isa) = neon::Neon::chosen() {
            return Self::Neon(isa);
        }
        Self::Portable(portable::Portable)
    }
}

/// Evaluates `$body` with `$isa` bound to this process's instruction set. The body is compiled once
/// for each one that the target may have.
macro_rules! with_isa {
    (|$isa:ident| $body:expr) => {
        match $crate::isa::Chosen::widest() {
            #[cfg(target_arch = "x86_64")]
            $crate::isa::Chosen::Avx512Ifma($isa) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::isa::Chosen::Avx512($isa) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::isa::Chosen::Avx2($isa) => $body,
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            $crate::isa::Chosen::Neon($isa) => $body,
            $crate::isa::Chosen::Portable($isa) => $body,
        }
    };
}
pub(crate) use with_isa;

/// The same for four `f64` lanes, which AVX2 and NEON have. Any other back end evaluates `$other`,
/// or must not get here.
macro_rules! with_float_isa {
    (|$isa:ident| $body:expr) => {
        $crate::isa::with_float_isa!(|$isa| $body, else {
            unreachable!("only AVX2 and NEON have four `f64` lanes")
        })
    };
    (|$isa:ident| $body:expr, else $other:block) => {
        match $crate::isa::Chosen::up_to_four_lanes() {
            #[cfg(target_arch = "x86_64")]
            $crate::isa::Chosen::Avx2($isa) => $body,
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            $crate::isa::Chosen::Neon($isa) => $body,
            _ => $other,
        }
    };
}
pub(crate) use with_float_isa;

/// Reads one register from the words from `start`, at any alignment.
#[inline(always)]
pub(crate) fn load<W: bytemuck::Pod, V: bytemuck::Pod>(words: &[W], start: usize) -> V {
    let run = &words[start..][..size_of::<V>() / size_of::<W>()];
    bytemuck::pod_read_unaligned(bytemuck::cast_slice(run))
}

/// Writes one register over the words from `start`, at any alignment.
#[inline(always)]
pub(crate) fn store<W: bytemuck::Pod, V: bytemuck::Pod>(words: &mut [W], start: usize, value: V) {
    let run = &mut words[start..][..size_of::<V>() / size_of::<W>()];
    bytemuck::cast_slice_mut(run).copy_from_slice(bytemuck::bytes_of(&value));
}

/// Calls `body`, whose plain loops the compiler may then spread over this back end's lanes.
#[inline(always)]
pub(crate) fn vectorized<R>(body: impl FnOnce() -> R) -> R {
    with_isa!(|isa| isa.enter(body))
}
