//! Barrett's reduction by schoolbook in IFMA lanes, in digits of base β = 2^52.
//!
//! For t < B^(2n), take β^p ≥ 2^16 · B^(2n) and v = ⌊β^p / m⌋. Then t · v / β^p is less than 2^−16
//! below t / m, and the columns under p − 2 add less than 2^−40 to it. So the high half of t · v
//! gives the quotient q or one less, and the low half of t − q · m is all of it, being below 2m.

use crate::isa::avx512::{Avx512, LOW_52, Reg};
use crate::isa::ifma_digits::Writer;
use crate::isa::{Registers, load};
use crate::limbs::carry::{is_less, sub_assign};
use crate::limbs::div::div_rem;
use crate::limbs::linear::{bit_len, shifted_left};
use crate::runtime::memory::with_scratch;
use bytemuck::{cast_slice, cast_slice_mut};

/// The columns of t · v that are summed below the quotient.
const GUARD: usize = 2;
/// The most products in a column. Their halves, a digit and a carry then stay below 2^64.
const MOST_TERMS: usize = 2040;

pub(super) struct Barrett {
    isa: Avx512,
    /// The lowest digit of t that reaches a column which is summed.
    first_digit: usize,
    /// The windows of v, from the one that has its top digit in the first lane.
    inverse: Vec<Reg>,
    /// The windows of −m, modulo the vectors of digits that hold 2m, from the top one.
    negative: Vec<Reg>,
}

impl Barrett {
    /// For m of at least 4 limbs, on the AVX-512 back end.
    pub(super) fn new(m: &[u64]) -> Self {
        let isa = Avx512::chosen().expect("only AVX-512 has IFMA");
        let product_bits = 128 * m.len();
        let p = (product_bits + 16).div_ceil(52);
        let inverse = div_rem(&shifted_left(&[1], 52 * p as u64), m).0;
        let top = (bit_len(&inverse) as usize - 1) / 52;
        let first_digit = p - GUARD - top;
        let terms = (product_bits.div_ceil(52) - first_digit).next_multiple_of(4);

        let digits = (bit_len(m) as usize + 1).div_ceil(52).next_multiple_of(8);
        let mut negative = vec![0; digits];
        sub_assign(&mut negative, m);
        assert!(terms.max(digits) <= MOST_TERMS);
        Self {
            isa,
            first_digit,
            inverse: windows(isa, &inverse, top, terms),
            negative: windows(isa, &negative, digits - 8, digits),
        }
    }

    /// Leaves the remainder of t < B^(2n) in its low n limbs. It has more than n.
    pub(super) fn reduce(&self, t: &mut [u64], m: &[u64]) {
        let vectors = self.negative.len() / 8;
        let t_vectors = (self.first_digit + self.inverse.len()).div_ceil(8);
        with_scratch::<Reg>(t_vectors + vectors + 1, |scratch| {
            self.isa.enter(
                #[inline(always)]
                || {
                    let (digits, quotient) = scratch.split_at_mut(t_vectors);
                    for (vector, digits) in digits.iter_mut().enumerate() {
                        *digits = self.isa.digits(t, vector);
                    }
                    self.estimate(quotient, &cast_slice(digits)[self.first_digit..]);
                    self.subtract(&mut digits[..vectors], &cast_slice(quotient)[GUARD..]);
                    t[m.len()] = 0;
                    write_limbs(self.isa, &mut t[..=m.len()], &digits[..vectors]);
                },
            );
        });
        let remainder = &mut t[..=m.len()];
        if !is_less(remainder, m) {
            sub_assign(remainder, m);
        }
        debug_assert!(is_less(remainder, m));
    }

    /// Writes the digits of t · v from column p − `GUARD`, given those of t from `first_digit`.
    #[inline(always)]
    fn estimate(&self, quotient: &mut [Reg], t: &[u64]) {
        let mut carries = Carries::new(self.isa);
        for (vector, out) in quotient.iter_mut().enumerate() {
            let t = t.get(8 * vector..self.inverse.len()).unwrap_or_default();
            *out = carries.digits(columns(self.isa, self.isa.splat(0), &self.inverse, t));
        }
    }

    /// t −= quotient · m, in the low digits alone.
    #[inline(always)]
    fn subtract(&self, t: &mut [Reg], quotient: &[u64]) {
        let (isa, mut carries) = (self.isa, Carries::new(self.isa));
        for (vector, t) in t.iter_mut().enumerate() {
            let windows = &self.negative[self.negative.len() - 8 * (vector + 1)..];
            *t = carries.digits(columns(isa, isa.and(*t, isa.splat(LOW_52)), windows, quotient));
        }
    }
}

/// `count` vectors of 8 consecutive digits of x. They start at digit `first`, and then each at one
/// digit lower. Kept whole, none of them is a load across two cache lines.
fn windows(isa: Avx512, x: &[u64], first: usize, count: usize) -> Vec<Reg> {
    const ZEROS_BELOW: usize = 8;
    let mut digits = vec![0_u64; ZEROS_BELOW + first.next_multiple_of(8) + 8];
    let vectors = cast_slice_mut::<_, [u64; 8]>(&mut digits[ZEROS_BELOW..]);
    isa.enter(
        #[inline(always)]
        || {
            for (vector, digits) in vectors.iter_mut().enumerate() {
                *digits = bytemuck::cast(isa.digits(x, vector));
            }
        },
    );
    (0..count).map(|index| load(&digits, ZEROS_BELOW + first - index)).collect()
}

/// The low and the high halves of `start` + Σ windowᵢ · digitᵢ, as far as the shorter list goes.
/// That length is a multiple of 4, which keeps eight sums in flight.
#[inline(always)]
fn columns(isa: Avx512, start: Reg, windows: &[Reg], digits: &[u64]) -> [Reg; 2] {
    debug_assert!(windows.len().min(digits.len()).is_multiple_of(4));
    let (mut low, mut high) = ([isa.splat(0); 4], [isa.splat(0); 4]);
    low[0] = start;
    for (windows, digits) in windows.as_chunks::<4>().0.iter().zip(digits.as_chunks::<4>().0) {
        for k in 0..4 {
            let digit = isa.splat(digits[k]);
            low[k] = isa.add_low(low[k], windows[k], digit);
            high[k] = isa.add_high(high[k], windows[k], digit);
        }
    }
    [
        isa.add(isa.add(low[0], low[1]), isa.add(low[2], low[3])),
        isa.add(isa.add(high[0], high[1]), isa.add(high[2], high[3])),
    ]
}

/// What the columns so far pass on to the next one, in the last lane.
struct Carries {
    isa: Avx512,
    passed: Reg,
}

impl Carries {
    #[inline(always)]
    fn new(isa: Avx512) -> Self {
        Self { isa, passed: isa.splat(0) }
    }

    /// The digits of the next 8 columns, from the sums of their low and high halves.
    #[inline(always)]
    fn digits(&mut self, [low, high]: [Reg; 2]) -> Reg {
        let (isa, mask) = (self.isa, self.isa.splat(LOW_52));
        let mut digits = isa.add(low, isa.slide(self.passed, high));
        self.passed = high;
        // One step nearly always does it. A run of ones carries on, by a lane in each step.
        loop {
            let carries = isa.shift_right(digits, 52);
            digits = isa.add(isa.and(digits, mask), isa.slide(isa.splat(0), carries));
            self.passed = isa.add(self.passed, carries);
            if !isa.intersects(digits, isa.splat(!LOW_52)) {
                return digits;
            }
        }
    }
}

/// Writes whole digits over `out`, as far as either goes.
#[inline(always)]
fn write_limbs(isa: Avx512, out: &mut [u64], digits: &[Reg]) {
    let mut out = Writer::new(out);
    for pair in digits.chunks(2) {
        let [even, odd] = isa.deinterleave(pair[0], *pair.get(1).unwrap_or(&isa.splat(0)));
        out.push(isa, even, odd);
    }
}
