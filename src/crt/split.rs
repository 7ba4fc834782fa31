//! Reads integers, or chunks of one long integer, modulo a built-in prime.

use crate::field::word::Words;
use crate::isa::load;
use crate::isa::transfer::{by_lines, prefetch};
use crate::lanes::{Arithmetics, Chunks, Conversions, Lanes, MakeTwiddles};
use crate::recipe::limbs::chunk_count;
use crate::recipe::primes::{Extent, MOST_PRIMES, PRIMES};
use crate::recipe::wide::PART_BITS;
use crate::transform::source::{Sliced, Source, Span};
use bytemuck::{Zeroable, cast_slice_mut};
use std::ops::Range;

/// Words below this need no reduction for any prime.
pub(crate) const SMALL_LIMIT: u64 = PRIMES[MOST_PRIMES - 1];

const _: () = assert!(1 << PART_BITS < SMALL_LIMIT);

/// A polynomial with integer coefficients.
#[derive(Clone, Copy)]
pub(crate) enum Input<'a> {
    /// Words below every prime in use, as any below [`SMALL_LIMIT`] are.
    Small(Words<'a>),
    /// Words in two's complement, whose magnitudes are below [`SMALL_LIMIT`].
    Signed(&'a [u64]),
    /// Any words. One with its top bit set stands for itself minus `wrap`: 0 for unsigned words,
    /// 2^64 for signed ones, and the modulus for balanced residues.
    Wide { words: &'a [u64], wrap: u128 },
    /// Coefficients in two parts: `low` is below 2^[`PART_BITS`], and `high` is within ± that, in
    /// two's complement.
    Parts { low: &'a [u64], high: &'a [u64] },
    /// A number cut into chunks of an even number of `bits`, from 64 to 96.
    Chunks { limbs: &'a [u64], bits: u32 },
}

impl<'a> Input<'a> {
    /// The cheapest way to read `words` of that `extent`. If it is signed, those with the top bit set
    /// stand for themselves minus `wrap`.
    #[inline]
    pub(crate) fn words(words: Words<'a>, Extent { largest, signed }: Extent, wrap: u128) -> Self {
        match (words, largest < SMALL_LIMIT) {
            (Words::U64(words), true) if signed && wrap == 1 << 64 => Self::Signed(words),
            (Words::U64(words), _) if signed => Self::Wide { words, wrap },
            (Words::U64(words), false) => Self::Wide { words, wrap: 0 },
            _ => Self::Small(words),
        }
    }

    fn len(self) -> usize {
        match self {
            Self::Small(words) => words.len(),
            Self::Signed(words) | Self::Wide { words, .. } => words.len(),
            Self::Parts { low, .. } => low.len(),
            Self::Chunks { limbs, bits } => chunk_count(limbs.len(), bits),
        }
    }

    /// For chunks, both ends of the range are multiples of 64, unless it ends the polynomial.
    fn slice(self, range: Range<usize>) -> Self {
        match self {
            Self::Small(words) => Self::Small(words.slice(range)),
            Self::Signed(words) => Self::Signed(&words[range]),
            Self::Wide { words, wrap } => Self::Wide { words: &words[range], wrap },
            Self::Parts { low, high } => {
                Self::Parts { low: &low[range.clone()], high: &high[range] }
            }
            Self::Chunks { limbs, bits } => {
                let end = limbs.len().min(range.end.div_ceil(64) * bits as usize);
                Self::Chunks { limbs: &limbs[range.start / 64 * bits as usize..end], bits }
            }
        }
    }
}

/// An input with its length, on one instruction set.
#[derive(Clone, Copy)]
pub(crate) struct Split<'a, I> {
    isa: I,
    input: Input<'a>,
    len: usize,
}

impl<'a, I: Arithmetics> Split<'a, I> {
    pub(super) fn new(isa: I, input: Input<'a>) -> Self {
        Self { isa, input, len: input.len() }
    }
}

impl<I: Arithmetics> Sliced for Split<'_, I> {
    fn slice(self, range: Range<usize>) -> Self {
        Self::new(self.isa, self.input.slice(range))
    }
}

impl<I: Arithmetics> Source<I::Wide> for Split<'_, I> {
    fn len(&self) -> usize {
        self.len
    }

    fn load(&self, lanes: &I::Wide, span: Span, out: &mut [I::Reg]) {
        match self.input {
            Input::Small(Words::U64(words)) | Input::Signed(words) => {
                load_small(self.isa, lanes, words, span, out);
            }
            Input::Small(words) => words.load(lanes, span, out),
            Input::Wide { words, wrap } => load_wide(self.isa, lanes, words, wrap, span, out),
            Input::Parts { low, high } => load_parts(self.isa, lanes, [low, high], span, out),
            Input::Chunks { limbs, bits } => load_chunks(self.isa, lanes, limbs, bits, span, out),
        }
    }
}

/// At weight 2: adding p leaves no word negative.
fn load_small<I: Arithmetics>(
    isa: I,
    lanes: &I::Wide,
    words: &[u64],
    span: Span,
    out: &mut [I::Reg],
) {
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            let p = isa.splat(lanes.modulus());
            load_each::<I, 1>(
                [words],
                span,
                out,
                #[inline(always)]
                |[x]| lanes.import(isa.add(x, p)),
            );
        },
    );
}

/// At weight 3.
fn load_wide<I: Arithmetics>(
    isa: I,
    lanes: &I::Wide,
    words: &[u64],
    wrap: u128,
    span: Span,
    out: &mut [I::Reg],
) {
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            let p = u128::from(lanes.modulus());
            let (place, minus_wrap) =
                (lanes.constant(1 << 32), isa.splat((((p << 16) - wrap) % p) as u64));
            load_each::<I, 1>(
                [words],
                span,
                out,
                #[inline(always)]
                |[x]| {
                    let low = isa.and(x, isa.splat(u32::MAX.into()));
                    let unsigned = lanes.join(low, isa.shift_right(x, 32), &place);
                    let top_bit_mask = isa.sub(isa.splat(0), isa.shift_right(x, 63));
                    lanes.add(unsigned, lanes.import(isa.and(top_bit_mask, minus_wrap)))
                },
            );
        },
    );
}

/// At weight 2.
fn load_parts<I: Arithmetics>(
    isa: I,
    lanes: &I::Wide,
    parts: [&[u64]; 2],
    span: Span,
    out: &mut [I::Reg],
) {
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            let (p, place) = (isa.splat(lanes.modulus()), lanes.constant(1 << PART_BITS));
            load_each::<I, 2>(
                parts,
                span,
                out,
                #[inline(always)]
                |[low, high]| {
                    lanes.add_mul(lanes.import(low), lanes.import(isa.add(high, p)), &place)
                },
            );
        },
    );
}

/// Fills `out` with the `residue` of each vector of words, from N slices of one length.
#[inline(always)]
fn load_each<I: Arithmetics, const N: usize>(
    slices: [&[u64]; N],
    span: Span,
    out: &mut [I::Reg],
    residue: impl Fn([I::Reg; N]) -> I::Reg,
) {
    for (start, ahead, piece) in span.pieces(out, I::WIDTH) {
        let (mut slices, end) = (slices, slices[0].len().min(start + piece.len() * I::WIDTH));
        slices.iter_mut().for_each(|words| *words = &words[start..end]);
        let (body, rest) = piece.split_at_mut((end - start) / I::WIDTH);
        let fetch = |index| {
            for words in slices {
                prefetch(words.as_ptr().wrapping_add(index * I::WIDTH), 8 * ahead);
            }
        };
        by_lines(
            body,
            fetch,
            #[inline(always)]
            |index, x| {
                let mut vectors = [Zeroable::zeroed(); N];
                for (vector, words) in vectors.iter_mut().zip(slices) {
                    *vector = load(words, index * I::WIDTH);
                }
                *x = residue(vectors);
            },
        );
        if !rest.is_empty() {
            let mut vectors = [I::Reg::zeroed(); N];
            for (vector, words) in vectors.chunks_mut(1).zip(slices) {
                let tail = &words[body.len() * I::WIDTH..];
                cast_slice_mut(vector)[..tail.len()].copy_from_slice(tail);
            }
            rest.fill(Zeroable::zeroed());
            rest[0] = residue(vectors);
        }
    }
}

fn load_chunks<I: Arithmetics>(
    isa: I,
    lanes: &I::Wide,
    limbs: &[u64],
    bits: u32,
    span: Span,
    out: &mut [I::Reg],
) {
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            let (chunks, step) = (isa.chunks(lanes, bits), I::WIDTH as u64 * u64::from(bits));
            for (start, ahead, piece) in span.pieces(out, I::WIDTH) {
                let position = start as u64 * u64::from(bits);
                // Eight chunks are `bits` bytes, which is over a cache line.
                chunks.read(limbs, position, piece, |index| {
                    let near = (position + index as u64 * step) / 8;
                    let bytes = near as isize + ahead / 8 * bits as isize;
                    prefetch(limbs.as_ptr(), bytes);
                    prefetch(limbs.as_ptr(), bytes + 48);
                });
            }
        },
    );
}
