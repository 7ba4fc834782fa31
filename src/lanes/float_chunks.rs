//! Chunks of a long integer in `f64` lanes, with no shift that differs between lanes.
//!
//! A chunk starts up to 6 bits into a byte. Its bits stay where they are, and each lane's exponent
//! makes up for that. The low part ends 6 bytes in, and the high part has the rest, at most 52 bits.

use super::chunks::Chunks;
use super::float::Float;
use super::{Conversions, Lanes};
use crate::isa::transfer::by_lines;
use crate::isa::{FloatIsa, load};

/// A load starts this many bytes before its chunk, so that the high part starts its second word.
const LEAD: usize = 2;
/// The bytes that cover a vector's four loads.
const WINDOW: usize = 3 * 96 / 8 + 16;

pub(crate) struct InPlace<I: FloatIsa> {
    isa: I,
    lanes: Float<I, true>,
    /// The bytes in a vector of chunks.
    step: usize,
    /// The byte in which each chunk starts.
    starts: [usize; 4],
    /// For the low and the high part: its bits, and the double whose last bit has their first's value.
    parts: [[I::Reg; 2]; 2],
}

impl<I: FloatIsa> InPlace<I> {
    #[inline(always)]
    pub(crate) fn new(isa: I, lanes: Float<I, true>, bits: u32) -> Self {
        debug_assert!((64..=96).contains(&bits) && bits.is_multiple_of(2));
        debug_assert!(lanes.modulus() > 1 << 48, "the low part has weight 1");
        let bits = u64::from(bits);
        let skipped = load(&[0, bits % 8, 2 * bits % 8, 3 * bits % 8], 0);
        let lowest = isa.shift_left_each(isa.splat(1), skipped);
        let low_mask = isa.sub(isa.splat(1 << 48), lowest);
        let high_mask = isa.sub(isa.shift_left(lowest, bits as u32 - 48), isa.splat(1));
        let low_bias = isa.shift_left(isa.sub(isa.splat(1023 + 52), skipped), 52);
        let parts = [[low_mask, low_bias], [high_mask, isa.add(low_bias, isa.splat(48 << 52))]];
        let bits = bits as usize;
        Self { isa, lanes, step: bits / 2, starts: [0, bits / 8, bits / 4, 3 * bits / 8], parts }
    }

    #[inline(always)]
    fn residues(&self, window: &[u8; WINDOW]) -> I::Reg {
        let (isa, lanes, [low, high]) = (self.isa, self.lanes, self.parts);
        let pair =
            |lane: usize| bytemuck::from_bytes(&window[self.starts[lane].min(WINDOW - 16)..][..16]);
        let [first, second] = isa.unzip([pair(0), pair(1), pair(2), pair(3)]);
        let low = value(isa, isa.shift_right(first, 8 * LEAD as u32), low);
        lanes.add(low, lanes.reduce(value(isa, second, high)))
    }
}

#[inline(always)]
fn value<I: FloatIsa>(isa: I, word: I::Reg, [mask, bias]: [I::Reg; 2]) -> I::Reg {
    isa.sub_f(isa.xor(isa.and(word, mask), bias), bias)
}

impl<I: FloatIsa> Chunks<I::Reg> for InPlace<I> {
    #[inline(always)]
    fn read(&self, limbs: &[u64], position: u64, out: &mut [I::Reg], per_line: impl FnMut(usize)) {
        debug_assert!(position.is_multiple_of(8 * self.step as u64));
        let (bytes, first): (&[u8], _) = (bytemuck::cast_slice(limbs), (position / 8) as usize);
        // The windows at both ends of the number pass its bytes.
        let head = usize::from(first == 0).min(out.len());
        let inside = bytes.get((first + head * self.step).wrapping_sub(LEAD)..).unwrap_or_default();
        let mut count = out.len() - head;
        if inside.len() < count * self.step + WINDOW {
            count = count.min((inside.len() + self.step).saturating_sub(WINDOW) / self.step);
        }
        for index in (0..head).chain(head + count..out.len()) {
            out[index] = self.residues(&padded(bytes, first + index * self.step));
        }
        let mut rest = inside;
        by_lines(
            &mut out[head..head + count],
            per_line,
            #[inline(always)]
            |_, x| {
                *x = self.residues(rest.first_chunk().expect("the window is inside"));
                rest = &rest[self.step.min(WINDOW)..];
            },
        );
    }
}

/// The window of the chunks from byte `start`, with zeros outside `bytes`.
#[inline(never)]
fn padded(bytes: &[u8], start: usize) -> [u8; WINDOW] {
    let (mut window, rest) = ([0; WINDOW], bytes.get(start..).unwrap_or_default());
    let len = rest.len().min(WINDOW - LEAD);
    window[LEAD..][..len].copy_from_slice(&rest[..len]);
    window
}
