//! Takes a long factor in pieces, which keep the work of schoolbook in the level 1 cache.

use crate::limbs::carry::add_assign;
use crate::runtime::memory::Scratch;

/// In limbs.
pub(super) const PIECE: usize = 650;

/// out = long · short, by calls of `product` with the longer factor first.
#[inline(always)]
pub(super) fn mul(
    out: &mut [u64],
    long: &[u64],
    short: &[u64],
    product: impl Fn(&mut [u64], &[u64], &[u64]),
) {
    if long.len() <= PIECE {
        product(out, long, short)
    } else {
        several(out, long, short, &product)
    }
}

type Product<'a> = dyn Fn(&mut [u64], &[u64], &[u64]) + 'a;

fn several(out: &mut [u64], long: &[u64], short: &[u64], product: &Product<'_>) {
    let mut overlap = Scratch::new(short.len());
    overlap.fill(0);
    for (start, piece) in (0..).step_by(PIECE).zip(long.chunks(PIECE)) {
        let out = &mut out[start..][..piece.len() + short.len()];
        // The last piece can be the shorter factor.
        let (long, short) =
            if piece.len() >= short.len() { (piece, short) } else { (short, piece) };
        product(out, long, short);
        add_assign(out, &overlap);
        overlap.copy_from_slice(&out[piece.len()..]);
    }
}
