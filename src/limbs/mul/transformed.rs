//! Products of numbers by transforms. A number is a polynomial in its chunks, with the carries
//! resolved at the end.

use super::recombine::{self, Spill};
use crate::crt::{self, split::Input};
use crate::isa::with_isa;
use crate::lanes::Arithmetics;
use crate::limbs::carry::{add_assign, trimmed};
use crate::recipe::Operands;
use crate::recipe::limbs::Chunking;
use crate::transform::product::{Output, Product};
use bytemuck::cast_slice_mut;
use std::sync::{Mutex, PoisonError};

/// out = long · short, where `out` has exactly the limbs of both.
pub(super) fn mul(chunking: &Chunking, out: &mut [u64], factors: Operands<&[u64]>) {
    let chunks = factors.map(|limbs| Input::Chunks { limbs, bits: chunking.bits });
    let above = write(chunking, Product::of(chunks), out);
    debug_assert_eq!(above, Spill::default());
}

/// Writes a product of chunks to `out` as a number, and returns its limbs above that.
#[inline(never)]
pub(super) fn write(
    chunking: &Chunking,
    product: Product<'_, Input<'_>>,
    out: &mut [u64],
) -> Spill {
    with_isa!(|isa| write_on(isa, chunking, product, out))
}

fn write_on<I: Arithmetics>(
    isa: I,
    chunking: &Chunking,
    product: Product<'_, Input<'_>>,
    out: &mut [u64],
) -> Spill {
    // Parts are written independently. What each spills into the next is added afterwards.
    let spills = Mutex::new(Vec::new());
    let output = Output::new(cast_slice_mut(out), 8 * chunking.bits as usize);
    crt::multiply(isa, &chunking.crt, product, output, &|residues, range, part| {
        let end = (part.offset + part.bytes.len()) / 8;
        let spill = recombine::write(isa, chunking, residues, range, cast_slice_mut(part.bytes));
        if spill != Spill::default() {
            spills.lock().unwrap_or_else(PoisonError::into_inner).push((end, spill));
        }
    });

    let mut above = Spill::default();
    for (start, spill) in spills.into_inner().unwrap_or_else(PoisonError::into_inner) {
        let (inside, outside) = spill.split_at(spill.len().min(out.len() - start));
        let carry = add_assign(&mut out[start..], trimmed(inside));
        add_assign(&mut above, outside);
        add_assign(&mut above, &[carry.into()]);
    }
    above
}
