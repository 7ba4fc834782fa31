//! Short products on AVX2 and NEON: Karatsuba's over vectors of digits, with one pass of carries.

use super::digits::Carries;
use super::float_bands;
use super::karatsuba::{self, Sums, room};
use super::pieces::{self, PIECE};
use crate::crossover::{FLOAT_KARATSUBA_SQUARE_VECTORS, FLOAT_KARATSUBA_VECTORS};
use crate::simd::float_triples::{
    Balancer, DIGIT_BITS, MOST_DIFFERENCES, to_digits, to_last_digits, to_limbs,
};
use crate::simd::memory::with_scratch;
use crate::simd::{FloatIsa, FloatKernel, dispatch_float};

// A piece is too short to be halved more often than its digits allow.
const _: () = {
    let shortest_half = PIECE.div_ceil(3 << MOST_DIFFERENCES);
    assert!(shortest_half < FLOAT_KARATSUBA_VECTORS);
    assert!(shortest_half < FLOAT_KARATSUBA_SQUARE_VECTORS);
};

/// out = long · short, where `out` has exactly the limbs of both. The same slice twice is a square.
/// `short` is at most a [`PIECE`].
#[inline(never)]
pub(super) fn mul(out: &mut [u64], long: &[u64], short: &[u64]) {
    debug_assert!(short.len() <= PIECE);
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
        let (Self { out, long, short }, form) = (self, Columns { isa, balanced: false });
        let (square, long_len, short_len) =
            (std::ptr::eq(long, short), vectors(long), vectors(short));
        let (len, splits) = (long_len + short_len, short_len >= form.shortest_split(square));
        with_scratch::<I::Reg>(
            2 * len + if splits { room(long_len, short_len) } else { 0 },
            #[inline(always)]
            move |scratch| {
                isa.enter(
                    #[inline(always)]
                    move || {
                        let (sums, scratch) = scratch.split_at_mut(len);
                        let (digits, spare) = scratch.split_at_mut(len);
                        let (x, y) = digits.split_at_mut(long_len);
                        let x = write_digits(isa, long, x);
                        let y = if square { x } else { write_digits(isa, short, y) };
                        if splits {
                            karatsuba::mul(form, sums, x, y, spare);
                        } else {
                            // Each missing limb leaves a whole digit unused.
                            form.in_bands(sums, x, 3 * long_len - long.len(), y);
                        }
                        write_limbs(isa, sums, out);
                    },
                )
            },
        );
    }
}

#[inline(always)]
#[allow(clippy::manual_div_ceil)]
fn vectors(limbs: &[u64]) -> usize {
    // A slice is too short to overflow, and `div_ceil` takes twice the instructions.
    (limbs.len() + 2) / 3
}

#[inline(always)]
fn write_digits<'a, I: FloatIsa>(isa: I, limbs: &[u64], digits: &'a mut [I::Reg]) -> &'a [I::Reg] {
    let (triples, rest) = limbs.as_chunks::<3>();
    for (digits, triple) in digits.iter_mut().zip(triples) {
        *digits = to_digits(isa, triple);
    }
    if let Some(&first) = rest.first() {
        digits[triples.len()] = to_last_digits(isa, first, rest.get(1).copied().unwrap_or(0));
    }
    digits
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

/// Factors as 48-bit digits, and products as signed column sums. docs/exactness.md bounds them.
#[derive(Clone, Copy)]
struct Columns<I> {
    isa: I,
    /// Whether the factors are differences, whose digits have signs.
    balanced: bool,
}

impl<I: FloatIsa> Columns<I> {
    #[inline(always)]
    fn in_bands(self, out: &mut [I::Reg], x: &[I::Reg], unused: usize, y: &[I::Reg]) {
        let Self { isa, balanced } = self;
        if std::ptr::eq(x, y) {
            float_bands::write_square(isa, balanced, out, x, unused);
        } else {
            float_bands::write_product(isa, balanced, out, x, unused, y);
        }
    }
}

impl<I: FloatIsa> Sums for Columns<I> {
    type Item = I::Reg;

    #[inline(always)]
    fn shortest_split(self, square: bool) -> usize {
        if square { FLOAT_KARATSUBA_SQUARE_VECTORS } else { FLOAT_KARATSUBA_VECTORS }
    }

    #[inline(always)]
    fn schoolbook(self, out: &mut [I::Reg], long: &[I::Reg], short: &[I::Reg]) {
        self.in_bands(out, long, 0, short);
    }

    fn subtract(self, out: &mut [I::Reg], low: &[I::Reg], high: &[I::Reg]) -> bool {
        let isa = self.isa;
        isa.enter(
            #[inline(always)]
            move || {
                let mut balancer = Balancer::new(isa);
                for (index, (out, &low)) in out.iter_mut().zip(low).enumerate() {
                    let high = high.get(index).copied().unwrap_or(isa.splat(0));
                    *out = balancer.next(isa.sub_f(low, high));
                }
                if let Some(last) = out.last_mut() {
                    *last = balancer.close(*last);
                }
            },
        );
        false
    }

    fn for_differences(self) -> Self {
        Self { balanced: true, ..self }
    }

    fn add(self, x: &mut [I::Reg], y: &[I::Reg]) {
        let isa = self.isa;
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
        debug_assert!(subtract, "digits hold their own signs");
        let isa = self.isa;
        isa.enter(
            #[inline(always)]
            move || {
                let half = middle.len() / 2;
                let (first, rest) = out.split_at_mut(half);
                let (second, rest) = rest.split_at_mut(half);
                let (third, fourth) = rest.split_at_mut(half);
                let (lower, upper) = middle[..2 * half].split_at(half);
                for index in 0..half {
                    let shared = isa.add(second[index], third[index]);
                    let top = fourth.get(index).copied().unwrap_or(isa.splat(0));
                    let below = isa.sub(first[index], lower[index]);
                    let above = isa.sub(top, upper[index]);
                    (second[index], third[index]) =
                        (isa.add(shared, below), isa.add(shared, above));
                }
            },
        );
    }
}
