//! Products of limbs by transforms.

use super::chunking::{Chunking, Target};
use super::recombine::{self, Spill};
use super::wrapped;
use crate::crt::product::{self, Part, Second, Sink};
use crate::crt::split::Input;
use crate::isa::{Isa, Kernel, dispatch};
use crate::limbs::carry::{add_assign, add_wrapping, trimmed};
use std::sync::{Mutex, PoisonError};

/// out = long · short, where `out` has exactly the limbs of both.
#[inline(never)]
pub(super) fn mul(out: &mut [u64], long: &[u64], short: &[u64]) {
    // The primes reach any length that memory holds.
    let chunking =
        Chunking::once(long.len(), short.len(), Target::current()).expect("capacity overflow");
    let second = Second::Input(Input::Chunks { limbs: short, bits: chunking.bits });
    let n = out.len() - chunking.wrapped_limbs;
    let above = multiply(&chunking, long, second, &mut out[..n]);
    if n == out.len() {
        return debug_assert_eq!(above, Spill::default());
    }
    add_wrapping(&mut out[..n], &above);
    wrapped::unwrap(out, n, long, short);
}

/// Writes the product to `out`, and returns its limbs above that.
pub(super) fn multiply(
    chunking: &Chunking,
    first: &[u64],
    second: Second<'_>,
    out: &mut [u64],
) -> Spill {
    struct Job<'a>(&'a Chunking, &'a [u64], Second<'a>, &'a mut [u64]);
    impl Kernel for Job<'_> {
        type Output = Spill;
        fn run<I: Isa>(self, isa: I) -> Spill {
            let Job(&Chunking { bits, ref recipe, .. }, limbs, second, out) = self;
            // Parts are written independently. What each spills into the next is added afterwards.
            let spills = Mutex::new(Vec::new());
            let write = &|part: Part<'_, I>, out: &mut [u64]| {
                let end = part.offset + out.len();
                let spill = recombine::write(isa, part, recipe, bits, out);
                if spill != Spill::default() {
                    spills.lock().unwrap_or_else(PoisonError::into_inner).push((end, spill));
                }
            };
            let sink = Sink { out, items_per_64: bits as usize, write };
            product::multiply(isa, recipe, Input::Chunks { limbs, bits }, second, sink);

            let mut above = Spill::default();
            for (start, spill) in spills.into_inner().unwrap_or_else(PoisonError::into_inner) {
                let (inside, outside) = spill.split_at(spill.len().min(out.len() - start));
                let carry = add_assign(&mut out[start..], trimmed(inside));
                add_assign(&mut above, outside);
                add_assign(&mut above, &[carry.into()]);
            }
            above
        }
    }
    dispatch(Job(chunking, first, second, out))
}
