//! Takes a long factor in pieces, which keep the work of schoolbook in the level 1 cache.

use crate::limbs::carry::add_assign;
use crate::recipe::Operands;
use crate::runtime::memory::Scratch;

/// In limbs.
pub(super) const PIECE: usize = 650;

/// out = long · short, by calls of `product`. A square is at most a piece.
#[inline(always)]
pub(super) fn mul(
    out: &mut [u64],
    factors: Operands<&[u64]>,
    product: impl Fn(&mut [u64], Operands<&[u64]>),
) {
    if factors.long.len() <= PIECE {
        product(out, factors)
    } else {
        several(out, factors, &product)
    }
}

type Multiply<'a> = dyn Fn(&mut [u64], Operands<&[u64]>) + 'a;

fn several(
    out: &mut [u64],
    Operands { long, short, .. }: Operands<&[u64]>,
    product: &Multiply<'_>,
) {
    let mut overlap = Scratch::new(short.len());
    overlap.fill(0);
    for (start, piece) in (0..).step_by(PIECE).zip(long.chunks(PIECE)) {
        let out = &mut out[start..][..piece.len() + short.len()];
        product(out, Operands::pair(piece, short));
        add_assign(out, &overlap);
        overlap.copy_from_slice(&out[piece.len()..]);
    }
}
