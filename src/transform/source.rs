//! Moving coefficients into lanes, and residues out of them.

use crate::field::reciprocal::Reciprocal;
use crate::field::word::{Sealed, Words, WordsMut};
use crate::isa::load;
use crate::isa::transfer::prefetch;
use crate::lanes::WordLanes;
use crate::recipe::tuning::PREFETCH_PIECES;
use bytemuck::{Zeroable, cast_slice, cast_slice_mut};
use std::ops::Range;

/// Runs of `piece` vectors, from the coefficients `start`, `start + stride` and so on.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    pub(crate) start: usize,
    pub(crate) stride: usize,
    pub(crate) piece: usize,
}

impl Span {
    /// Each piece of `out`, with the index of its first coefficient and the distance in coefficients
    /// to prefetch.
    #[inline(always)]
    pub(crate) fn pieces<V>(
        self,
        out: &mut [V],
        width: usize,
    ) -> impl Iterator<Item = (usize, isize, &mut [V])> {
        let count = if self.piece >= out.len() { 1 } else { out.len() >> self.piece.ilog2() };
        out.chunks_mut(self.piece).enumerate().map(move |(index, piece)| {
            (
                self.start + index * self.stride,
                lookahead(index, count, self.stride, self.piece * width),
                piece,
            )
        })
    }
}

/// The distance from piece `index` of a tile to one that is needed a little later. After a tile's
/// `count` pieces, `stride` apart, come those of the next tile, `len` further on.
#[inline(always)]
pub(super) fn lookahead(index: usize, count: usize, stride: usize, len: usize) -> isize {
    let pieces = PREFETCH_PIECES.min(count - 1);
    let ahead = (pieces * stride) as isize;
    if index + pieces < count { ahead } else { ahead + len as isize - (count * stride) as isize }
}

/// A polynomial whose coefficients can be read modulo the lanes' prime.
pub(crate) trait Source<L: WordLanes>: Sync {
    fn len(&self) -> usize;

    /// Fills `out` within the forward weight. Each piece starts inside the polynomial, and reads as
    /// zero past its end.
    fn load(&self, lanes: &L, span: Span, out: &mut [L::Vector]);
}

/// A source that overlap-save can cut into windows.
pub(crate) trait Sliced: Copy {
    fn slice(self, range: Range<usize>) -> Self;
}

impl Sliced for Words<'_> {
    fn slice(self, range: Range<usize>) -> Self {
        Words::slice(self, range)
    }
}

impl<L: WordLanes> Source<L> for Words<'_> {
    fn len(&self) -> usize {
        Words::len(*self)
    }

    fn load(&self, lanes: &L, span: Span, out: &mut [L::Vector]) {
        match *self {
            Words::U32(words) => load_words(lanes, words, span, out),
            Words::U64(words) => load_words(lanes, words, span, out),
        }
    }
}

fn load_words<L: WordLanes, W: Sealed + Into<u64> + Ord>(
    lanes: &L,
    words: &[W],
    span: Span,
    out: &mut [L::Vector],
) {
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            let p = lanes.modulus();
            let largest =
                W::truncate(lanes.largest_import().min(u64::MAX >> (64 - 8 * size_of::<W>())));
            for (start, ahead, piece) in span.pieces(out, L::WIDTH) {
                let slots: &mut [L::Word] = cast_slice_mut(piece);
                let (slots, padding) = slots.split_at_mut(slots.len().min(words.len() - start));
                if ahead != 0 {
                    for line in words[start..][..slots.len()].chunks(64 / size_of::<W>()) {
                        prefetch(line.as_ptr(), ahead * size_of::<W>() as isize);
                    }
                }
                // Comparing wide words would take most of the time of narrowing them.
                let narrows = size_of::<W>() > size_of::<L::Word>();
                let (mut unreduced, mut bits, mut most) = (false, 0, 0);
                for (slot, &word) in slots.iter_mut().zip(&words[start..]) {
                    if narrows {
                        (bits, most) = (bits | word.into(), most.max(word.into() as u32));
                    } else {
                        unreduced |= word > largest;
                    }
                    *slot = L::Word::truncate(word.into());
                }
                if unreduced || bits >> 32 != 0 || u64::from(most) > largest.into() {
                    reduce_words(&words[start..], p, slots);
                }
                if !padding.is_empty() {
                    padding.fill(Zeroable::zeroed());
                }
                for x in piece {
                    *x = lanes.import(*x);
                }
            }
        },
    );
}

#[cold]
fn reduce_words<W: Copy + Into<u64>, R: Sealed>(words: &[W], p: u64, out: &mut [R]) {
    let divisor = Reciprocal::new(p);
    for (slot, &word) in out.iter_mut().zip(words) {
        *slot = R::truncate(divisor.rem(word.into().into()));
    }
}

/// Writes the least residues of `factor` times the words of `data` from `start`, until `out` is full.
pub(super) fn unload<L: WordLanes>(
    lanes: &L,
    data: &[L::Vector],
    start: usize,
    factor: u64,
    out: WordsMut<'_>,
) {
    let words: &[L::Word] = &cast_slice(data)[start..][..out.words().len()];
    match out {
        WordsMut::U32(out) => unload_words(lanes, words, factor, out),
        WordsMut::U64(out) => unload_words(lanes, words, factor, out),
    }
}

fn unload_words<L: WordLanes, W: Sealed>(lanes: &L, words: &[L::Word], factor: u64, out: &mut [W]) {
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            let factor = lanes.constant(factor);
            if words.len() < L::WIDTH {
                let mut padded = [L::Vector::zeroed()];
                cast_slice_mut(&mut padded)[..words.len()].copy_from_slice(words);
                return copy_lanes::<L, W>(lanes.export(lanes.mul(padded[0], &factor)), out);
            }
            for (out, words) in out.chunks_exact_mut(L::WIDTH).zip(words.chunks_exact(L::WIDTH)) {
                // Either may lie in another core's cache, too far for the CPU's own lookahead.
                prefetch(words.as_ptr(), 4096);
                prefetch(out.as_ptr(), 4096);
                copy_lanes::<L, W>(lanes.export(lanes.mul(load(words, 0), &factor)), out);
            }
            // The last vector overlaps the one before it.
            let last = words.len() - L::WIDTH;
            copy_lanes::<L, W>(
                lanes.export(lanes.mul(load(words, last), &factor)),
                &mut out[last..][..L::WIDTH],
            );
        },
    );
}

#[inline(always)]
fn copy_lanes<L: WordLanes, W: Sealed>(x: L::Vector, out: &mut [W]) {
    for (slot, &word) in out.iter_mut().zip(cast_slice::<_, L::Word>(&[x])) {
        *slot = W::truncate(word.into());
    }
}
