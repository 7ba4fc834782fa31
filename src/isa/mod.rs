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
pub(crate) mod halves_isa;
#[cfg(target_arch = "x86_64")]
pub(crate) mod ifma_digits;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub(crate) mod neon;
pub(crate) mod portable;
mod registers;
pub(crate) mod rows;
pub(crate) mod transfer;

pub(crate) use crate::lanes::Shared;
pub(crate) use detect::has_wide_floats;
pub use detect::{Backend, backend};
pub(crate) use float_isa::{FloatIsa, FloatKernel};
pub(crate) use registers::{Isa, Kernel};

/// Runs `kernel` on this process's back end.
#[inline(always)]
pub(crate) fn dispatch<K: Kernel>(kernel: K) -> K::Output {
    #[cfg(target_arch = "x86_64")]
    if let Some(isa) = avx512::Avx512::chosen() {
        return kernel.run(isa);
    } else if let Some(isa) = avx512::Avx512::chosen_for_floats() {
        return kernel.run(isa);
    } else if let Some(isa) = avx2::Avx2::chosen() {
        return kernel.run(isa);
    }
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    if backend() == Backend::Neon {
        return kernel.run(neon::Neon);
    }
    kernel.run(portable::Portable)
}

/// Runs `kernel` on four `f64` lanes of this process's back end, which is AVX2 or NEON.
#[inline(always)]
pub(crate) fn dispatch_float(kernel: impl FloatKernel) {
    #[cfg(target_arch = "x86_64")]
    if let Some(isa) = avx2::Avx2::chosen() {
        return kernel.run(isa);
    }
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    if backend() == Backend::Neon {
        return kernel.run(neon::Neon);
    }
    drop(kernel);
    unreachable!("{} has no floating-point lanes", backend())
}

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
    struct Plain<F>(F);
    impl<R, F: FnOnce() -> R> Kernel for Plain<F> {
        type Output = R;
        #[inline(always)]
        fn run<I: Isa>(self, isa: I) -> R {
            isa.enter(self.0)
        }
    }
    dispatch(Plain(body))
}
