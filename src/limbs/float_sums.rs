//! Short products on AVX2 and NEON: Karatsuba's over column sums, which are carried only once.

use super::digits::Carries;
use super::karatsuba::{self, Sums, items, room};
use super::{float_bands, pieces};
use crate::crossover::{FLOAT_KARATSUBA_LIMBS, FLOAT_KARATSUBA_SQUARE_LIMBS};
use crate::simd::float_triples::{DIGIT_BITS, to_limbs};
use crate::simd::memory::with_scratch;
use crate::simd::{FloatIsa, FloatKernel, dispatch_float};

/// out = long · short, where `out` has exactly the limbs of both. The same slice twice is a square.
#[inline(never)]
pub(super) fn mul(out: &mut [u64], long: &[u64], short: &[u64]) {
    pieces::mul(
        out,
        long,
        short,
        #[inline(always)]
        |out, long, short| dispatch_float(Job { out, long, short }),
    );
}

struct Job<'a> {
    out: &'a mut [u64],
    long: &'a [u64],
    short: &'a [u64],
}

impl FloatKernel for Job<'_> {
    #[inline(always)]
    fn run<I: FloatIsa>(self, isa: I) {
        let (Self { out, long, short }, form) = (self, Columns(isa));
        let len = items::<Columns<I>>(long) + items::<Columns<I>>(short);
        let splits = short.len() >= form.shortest_split(std::ptr::eq(long, short));
        with_scratch::<I::Reg>(
            len + if splits { room::<Columns<I>>(long, short) } else { len + 2 },
            #[inline(always)]
            move |scratch| {
                let (sums, spare) = scratch.split_at_mut(len);
                if splits {
                    karatsuba::mul(form, sums, long, short, spare);
                } else {
                    form.schoolbook(sums, long, short, spare);
                }
                isa.enter(
                    #[inline(always)]
                    move || write_limbs(isa, sums, out),
                );
            },
        );
    }
}

#[inline(always)]
fn write_limbs<I: FloatIsa>(isa: I, sums: &[I::Reg], out: &mut [u64]) {
    let mut carries = Carries::new(isa, DIGIT_BITS);
    let (triples, rest) = out.as_chunks_mut::<3>();
    for (triple, &sum) in triples.iter_mut().zip(sums) {
        to_limbs(isa, carries.resolve(sum), triple);
    }
    if let Some((first, rest)) = rest.split_first_mut() {
        let mut triple = [0; 3];
        to_limbs(isa, carries.resolve(sums[triples.len()]), &mut triple);
        *first = triple[0];
        if let Some(second) = rest.first_mut() {
            *second = triple[1];
        }
    }
}

/// Products as signed column sums of 48-bit digits. docs/exactness.md bounds them.
#[derive(Clone, Copy)]
struct Columns<I>(I);

impl<I: FloatIsa> Sums for Columns<I> {
    type Item = I::Reg;
    const LIMBS: usize = 3;

    #[inline(always)]
    fn shortest_split(self, square: bool) -> usize {
        if square { FLOAT_KARATSUBA_SQUARE_LIMBS } else { FLOAT_KARATSUBA_LIMBS }
    }

    #[inline(always)]
    fn schoolbook(self, out: &mut [I::Reg], long: &[u64], short: &[u64], spare: &mut [I::Reg]) {
        if std::ptr::eq(long, short) {
            float_bands::write_sums::<I, true>(self.0, out, long, short, spare);
        } else {
            float_bands::write_sums::<I, false>(self.0, out, long, short, spare);
        }
    }

    fn add(self, x: &mut [I::Reg], y: &[I::Reg]) {
        let isa = self.0;
        isa.enter(
            #[inline(always)]
            move || {
                for (x, &y) in x.iter_mut().zip(y) {
                    *x = isa.add(*x, y);
                }
            },
        );
    }

    fn join(self, out: &mut [I::Reg], middle: &mut [I::Reg], subtract: bool) {
        let isa = self.0;
        isa.enter(
            #[inline(always)]
            move || {
                let half = middle.len() / 2;
                let (first, rest) = out.split_at_mut(half);
                let (second, rest) = rest.split_at_mut(half);
                let (third, fourth) = rest.split_at_mut(half);
                let (lower, upper) = middle[..2 * half].split_at(half);
                // −x is (x ^ −1) + 1, which spares a branch that no CPU could predict.
                let sign = isa.splat(u64::from(subtract).wrapping_neg());
                for index in 0..half {
                    let shared = isa.sub(isa.add(second[index], third[index]), sign);
                    let top = fourth.get(index).copied().unwrap_or(isa.splat(0));
                    let below = isa.add(first[index], isa.xor(lower[index], sign));
                    let above = isa.add(top, isa.xor(upper[index], sign));
                    (second[index], third[index]) =
                        (isa.add(shared, below), isa.add(shared, above));
                }
            },
        );
    }
}
