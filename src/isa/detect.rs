//! Which instruction set this process uses.

use once_cell::race::OnceBox;
use std::{ffi::OsStr, fmt};

/// An instruction set that the transforms can run on. Every back end gives the same results.
///
/// It displays as the name that `EXACT_NTT_BACKEND` takes.
///
/// ```
/// assert_eq!(exact_ntt::Backend::Avx2.to_string(), "avx2");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Plain integer arithmetic, on any CPU.
    Portable,
    /// x86-64 with AVX2 and FMA. On a CPU with AVX-512 but without IFMA, it also uses registers of
    /// 512 bits, unless it is capped to `avx2`.
    Avx2,
    /// x86-64 with AVX-512 IFMA, and with F, BW, DQ, VL and VBMI, which every such CPU has.
    Avx512,
    /// Little-endian AArch64 with NEON.
    Neon,
}

impl Backend {
    fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            Self::Neon => "neon",
        }
    }

    /// Whether this CPU can run the back end. Every vector instruction relies on this answer.
    pub(crate) fn is_supported(self) -> bool {
        match self {
            Self::Portable => true,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma"),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => {
                has_512_bits()
                    && is_x86_feature_detected!("avx512vbmi")
                    && is_x86_feature_detected!("avx512ifma")
            }
            Self::Neon => {
                cfg!(all(
                    target_arch = "aarch64",
                    target_feature = "neon",
                    target_endian = "little"
                ))
            }
            #[cfg(not(target_arch = "x86_64"))]
            Self::Avx2 | Self::Avx512 => false,
        }
    }
}

/// Whether this CPU has AVX2 and the part of AVX-512 that needs no IFMA.
fn has_512_bits() -> bool {
    #[cfg(target_arch = "x86_64")]
    return Backend::Avx2.is_supported()
        && is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512dq")
        && is_x86_feature_detected!("avx512vl");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The back end that this process uses: the best one that the CPU has.
///
/// The environment variable `EXACT_NTT_BACKEND` is read once and caps the choice, in the orders
/// `portable` < `avx2` < `avx2-512` < `avx512` and `portable` < `neon`. `avx2-512` allows
/// [`Backend::Avx2`] with registers of 512 bits. Unset or empty, the variable caps nothing. Any
/// other value means `portable`. After the first call, this costs two loads.
///
/// ```
/// let name = exact_ntt::backend().to_string();
/// assert!(["portable", "avx2", "avx512", "neon"].contains(&name.as_str()));
/// ```
#[inline]
pub fn backend() -> Backend {
    instruction_set().backend()
}

/// A back end, with the width of its registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum InstructionSet {
    Portable,
    Neon,
    Avx2,
    /// The back end `Avx2` on a CPU with registers of 512 bits, which the cap `avx2-512` names.
    Avx512,
    Avx512Ifma,
}

impl InstructionSet {
    #[cfg(test)]
    pub(crate) const ALL: [Self; 5] =
        [Self::Portable, Self::Neon, Self::Avx2, Self::Avx512, Self::Avx512Ifma];

    #[inline]
    pub(crate) const fn backend(self) -> Backend {
        match self {
            Self::Portable => Backend::Portable,
            Self::Neon => Backend::Neon,
            Self::Avx2 | Self::Avx512 => Backend::Avx2,
            Self::Avx512Ifma => Backend::Avx512,
        }
    }
}

/// The best one that the CPU has and the cap allows.
#[inline]
pub(crate) fn instruction_set() -> InstructionSet {
    static CHOSEN: OnceBox<InstructionSet> = OnceBox::new();
    *CHOSEN.get_or_init(|| {
        let cap = std::env::var_os("EXACT_NTT_BACKEND").unwrap_or_default();
        Box::new(choose(&cap, Backend::is_supported, has_512_bits))
    })
}

/// Whether this CPU runs a 256-bit instruction as two halves.
#[inline]
pub(crate) fn splits_vectors() -> bool {
    #[cfg(target_arch = "x86_64")]
    {
        static SPLITS: once_cell::race::OnceBool = once_cell::race::OnceBool::new();
        // SAFETY: every x86-64 CPU has `cpuid` with this leaf.
        #[allow(unused_unsafe, reason = "later versions of Rust make it safe")]
        let signature = || unsafe { std::arch::x86_64::__cpuid(1) }.eax;
        SPLITS.get_or_init(|| has_half_width_units(signature()))
    }
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// AMD's Excavator, Zen and Zen+, and Hygon's Dhyana, by their family and model. No other maker uses
/// those families.
#[cfg(target_arch = "x86_64")]
fn has_half_width_units(signature: u32) -> bool {
    let family = (signature >> 8 & 0xf) + (signature >> 20 & 0xff);
    let model = signature >> 4 & 0xf | signature >> 12 & 0xf0;
    matches!((family, model), (0x15 | 0x18, _) | (0x17, ..0x30))
}

fn choose(
    cap: &OsStr,
    is_supported: impl Fn(Backend) -> bool,
    has_512_bits: impl Fn() -> bool,
) -> InstructionSet {
    let allowed: &[Backend] = match cap.to_str() {
        Some("") => &[Backend::Avx512, Backend::Avx2, Backend::Neon],
        Some("avx512") => &[Backend::Avx512, Backend::Avx2],
        Some("avx2" | "avx2-512") => &[Backend::Avx2],
        Some("neon") => &[Backend::Neon],
        _ => &[],
    };
    match allowed.iter().copied().find(|&backend| is_supported(backend)) {
        Some(Backend::Avx512) => InstructionSet::Avx512Ifma,
        Some(Backend::Avx2) if cap != "avx2" && has_512_bits() => InstructionSet::Avx512,
        Some(Backend::Avx2) => InstructionSet::Avx2,
        Some(Backend::Neon) => InstructionSet::Neon,
        Some(Backend::Portable) | None => InstructionSet::Portable,
    }
}

#[cfg(test)]
mod tests {
    use super::{Backend::*, *};

    #[test]
    fn the_variable_caps_and_never_raises() {
        let cpus: [&[Backend]; 4] = [&[], &[Avx2], &[Avx2, Avx512], &[Neon]];
        for (cap, expected) in [
            ("", [Portable, Avx2, Avx512, Neon]),
            ("avx512", [Portable, Avx2, Avx512, Portable]),
            ("avx2-512", [Portable, Avx2, Avx2, Portable]),
            ("avx2", [Portable, Avx2, Avx2, Portable]),
            ("neon", [Portable, Portable, Portable, Neon]),
            ("portable", [Portable; 4]),
            ("AVX2", [Portable; 4]),
            (" avx512", [Portable; 4]),
        ] {
            assert_eq!(cpus.map(|cpu| on(cpu, cpu.len() > 1, cap).backend()), expected, "{cap:?}");
        }
    }

    #[test]
    fn wide_floats_need_the_registers_and_a_cap_that_allows_them() {
        let is_wide = |set| set == InstructionSet::Avx512;
        for (cap, without_ifma, with_ifma) in [
            ("", true, false),
            ("avx512", true, false),
            ("avx2-512", true, true),
            ("avx2", false, false),
            ("portable", false, false),
        ] {
            assert_eq!(is_wide(on(&[Avx2], true, cap)), without_ifma, "{cap:?}");
            assert_eq!(is_wide(on(&[Avx2, Avx512], true, cap)), with_ifma, "{cap:?}");
            assert!(!is_wide(on(&[Avx2], false, cap)), "{cap:?}");
        }
    }

    #[test]
    #[cfg(target_arch = "x86_64")]
    fn only_the_first_zen_and_older_cpus_split_vectors() {
        // Excavator, Zen, Zen+ and Dhyana. Then Zen 2, Zen 3, Zen 5 and Skylake.
        assert!([0x66_0f01, 0x80_0f12, 0x81_0f81, 0x90_0f01].into_iter().all(has_half_width_units));
        assert!(![0x83_0f10, 0xa0_0f11, 0xb0_0f21, 0x5_0654].into_iter().any(has_half_width_units));
    }

    fn on(cpu: &[Backend], has_512_bits: bool, cap: &str) -> InstructionSet {
        choose(cap.as_ref(), |backend| cpu.contains(&backend), || has_512_bits)
    }
}
