//! Rows with ADX and BMI2, where products leave the flags alone and two carries run side by side.
//!
//! No compiler emits `adox`, so this is assembly.

use super::rows::{LONGEST_ROW, Rows, Window};
use super::{Backend, backend};
use std::arch::asm;

#[derive(Clone, Copy)]
pub(crate) struct Adx(());

impl Adx {
    /// The only way to get a value. The portable back end stays plain Rust.
    #[inline(always)]
    pub(crate) fn chosen() -> Option<Self> {
        let is_supported = is_x86_feature_detected!("adx") && is_x86_feature_detected!("bmi2");
        // The assembly takes a whole register for an address, which the x32 ABI does not fill.
        (is_supported && usize::BITS == 64 && backend() != Backend::Portable).then_some(Self(()))
    }
}

impl Rows for Adx {
    const LIMBS: usize = LONGEST_ROW;

    #[inline(always)]
    fn add<const N: usize>(self, window: &mut Window, mut limb: u64, x: u64, y: &[u64; N]) -> u64 {
        // Operand 0 is `limb`, and operand k + 1 is `window[k]`. Each step moves one down by adding
        // it, which frees its register for the high half of a product.
        macro_rules! row {
            ($($k:literal $next:literal),*; $top:literal) => {
                // SAFETY: `self` shows that the CPU has ADX and BMI2. Only y[k] is read, for k < N.
                unsafe {
                    asm!(
                        "xor {low:e}, {low:e}",
                        $(
                            concat!("adox {", $k, "}, {", $next, "}"),
                            concat!("mulx {", $next, "}, {low}, [{y} + 8 * ", $k, "]"),
                            concat!("adcx {", $k, "}, {low}"),
                        )*
                        "mov {low:e}, 0",
                        concat!("adox {", $top, "}, {low}"),
                        concat!("adcx {", $top, "}, {low}"),
                        inout(reg) limb,
                        $(inout(reg) window[$k],)*
                        low = out(reg) _,
                        y = in(reg) y,
                        in("rdx") x,
                        options(pure, readonly, nostack),
                    )
                }
            };
        }
        match N {
            1 => row!(0 1; 1),
            2 => row!(0 1, 1 2; 2),
            3 => row!(0 1, 1 2, 2 3; 3),
            4 => row!(0 1, 1 2, 2 3, 3 4; 4),
            5 => row!(0 1, 1 2, 2 3, 3 4, 4 5; 5),
            6 => row!(0 1, 1 2, 2 3, 3 4, 4 5, 5 6; 6),
            7 => row!(0 1, 1 2, 2 3, 3 4, 4 5, 5 6, 6 7; 7),
            8 => row!(0 1, 1 2, 2 3, 3 4, 4 5, 5 6, 6 7, 7 8; 8),
            _ => unreachable!("a row has 1 to {LONGEST_ROW} limbs"),
        }
        limb
    }

    #[inline(always)]
    fn double_and_add_squares(self, sum: &mut [[u64; 2]], x: &[u64]) {
        assert!(!x.is_empty() && sum.len() == x.len());
        // SAFETY: `self` shows that the CPU has ADX and BMI2. The loop visits each item of both
        // slices once, as rcx counts the limbs of `sum` up to its end, and they have at least one.
        unsafe {
            asm!(
                "xor {low:e}, {low:e}",
                "2:",
                "mov rdx, [{x} + 4 * rcx]",
                "mulx rdx, {low}, rdx",
                "mov {first}, [{sum} + 8 * rcx]",
                "mov {second}, [{sum} + 8 * rcx + 8]",
                "adcx {first}, {first}",
                "adcx {second}, {second}",
                "adox {first}, {low}",
                "adox {second}, rdx",
                "mov [{sum} + 8 * rcx], {first}",
                "mov [{sum} + 8 * rcx + 8], {second}",
                // These keep both flags.
                "lea rcx, [rcx + 2]",
                "jrcxz 3f",
                "jmp 2b",
                "3:",
                x = in(reg) x.as_ptr_range().end,
                sum = in(reg) sum.as_mut_ptr_range().end,
                low = out(reg) _,
                first = out(reg) _,
                second = out(reg) _,
                inout("rcx") (2 * x.len()).wrapping_neg() => _,
                out("rdx") _,
                options(nostack),
            );
        }
    }
}
