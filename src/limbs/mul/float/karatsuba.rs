//! Karatsuba's steps on digits in `f64` lanes. Differences are balanced, and sums are not carried.

use super::bands::{write_product, write_square};
use super::digits::{Balancer, MOST_DIFFERENCES, Run};
use crate::isa::FloatIsa;
use crate::limbs::mul::karatsuba::{self, Sums};
use crate::limbs::mul::pieces::PIECE;
use crate::recipe::Operands;
use crate::recipe::tuning::{FLOAT_KARATSUBA_SQUARE_VECTORS, FLOAT_KARATSUBA_VECTORS};

// No piece is long enough for more than `MOST_DIFFERENCES` halvings.
const _: () = {
    let shortest_half = PIECE.div_ceil(3 << MOST_DIFFERENCES);
    assert!(shortest_half < FLOAT_KARATSUBA_VECTORS);
    assert!(shortest_half < FLOAT_KARATSUBA_SQUARE_VECTORS);
};

/// Vectors in the shorter factor from which it is cut in halves.
#[inline(always)]
pub(crate) fn shortest_split(square: bool) -> usize {
    if square { FLOAT_KARATSUBA_SQUARE_VECTORS } else { FLOAT_KARATSUBA_VECTORS }
}

/// [`karatsuba::mul`] for unsigned digits, of at most a [`PIECE`] in each factor.
#[inline(always)]
pub(super) fn mul<I: FloatIsa>(
    isa: I,
    sums: &mut [I::Reg],
    factors: Operands<&[I::Reg]>,
    spare: &mut [I::Reg],
) {
    karatsuba::mul(Columns { isa, balanced: false }, sums, factors, spare);
}

/// Factors as 48-bit digits, and products as signed column sums. docs/exactness.md bounds them.
#[derive(Clone, Copy)]
struct Columns<I> {
    isa: I,
    /// Whether the factors are differences, whose digits have signs.
    balanced: bool,
}

impl<I: FloatIsa> Sums for Columns<I> {
    type Item = I::Reg;

    #[inline(always)]
    fn shortest_split(self, square: bool) -> usize {
        shortest_split(square)
    }

    #[inline(always)]
    fn schoolbook(
        self,
        out: &mut [I::Reg],
        Operands { long, short, is_square }: Operands<&[I::Reg]>,
    ) {
        let Self { isa, balanced } = self;
        if is_square {
            isa.enter(
                #[inline(always)]
                move || write_square(isa, Run::empty(isa, balanced), out, long, 0),
            );
        } else {
            isa.enter(
                #[inline(always)]
                move || {
                    write_product::<I, false>(isa, Run::empty(isa, balanced), out, long, 0, short)
                },
            );
        }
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
