//! Exact products of coefficients that fit a word, straight over the primes.

use super::bound::{Bound, Measured};
use super::integer::WordIntegers;
use super::{blocks, corner, short, wrapping};
use crate::crt::integers::{write_doubles, write_triples};
use crate::crt::product::Digits;
use crate::crt::signed::{Triple, increment, sign_mask, triple};
use crate::field::word::Words;
use crate::isa::backend;
use crate::recipe::tuning::integer_methods;
use crate::runtime::memory::Scratch;
use crate::runtime::parallel::zeroed;
use bytemuck::{cast_slice, cast_slice_mut};

/// Schoolbook's sum, in two's complement.
type Sum = [u64; 3];

/// A product, in the narrowest type that its bound allows.
pub(super) enum Product {
    Single(Vec<i64>),
    Double(Vec<i128>),
    /// No caller keeps these, so they spare the allocator.
    Triple(Scratch<Triple>),
}

/// Neither factor is empty.
#[inline(never)]
pub(super) fn multiply(a: &WordIntegers<'_>, b: &WordIntegers<'_>) -> Product {
    let (mut long, mut short) = (measured(a), measured(b));
    if long.0.len() < short.0.len() {
        (long, short) = (short, long);
    }
    let (factors, count) = ([long.1, short.1], long.0.len() + short.0.len() - 1);
    let coarse = Bound::coarse(factors);
    // The factor covers the rounding of the bound.
    let fits = |bound: Bound, bits: u32| bound.magnitude < 0.999 * (1_u128 << bits) as f64;
    let is_narrow = long.1.largest.max(short.1.largest) < 1 << 31;
    let [narrow, single, wide] = integer_methods(backend(), coarse.primes());
    let transform = match (fits(coarse, 63), is_narrow) {
        (true, true) => narrow,
        (true, false) => single,
        (false, _) => wide,
    };
    let is_short = !transform.pays(long.0.len(), short.0.len());
    let bound = if is_short { coarse } else { Bound::of(factors) };
    if fits(bound, 63) {
        let mut out = zeroed(count);
        if is_short {
            blocks::multiply(cast_slice_mut(&mut out), long.0, short.0, is_narrow);
        } else {
            wrapping::by_transforms(cast_slice_mut(&mut out), factors, bound);
        }
        return Product::Single(out);
    }
    let factors = Factors { long, short, bound, is_short };
    if fits(bound, 127) {
        let narrow = |[low, high, _]: Sum| i128::from(low) | i128::from(high) << 64;
        let mut out = zeroed(count);
        factors.multiply(&mut out, narrow, write_doubles);
        Product::Double(out)
    } else {
        let mut out = Scratch::new(count);
        factors.multiply(&mut out, sum_to_triple, write_triples);
        Product::Triple(out)
    }
}

fn measured<'a>(values: &'a WordIntegers<'_>) -> (&'a [u64], Measured<'a>) {
    match values {
        WordIntegers::Signed(values) => {
            (cast_slice(values), Measured::signed(cast_slice(values), 1 << 64))
        }
        WordIntegers::Unsigned(values) => (values, Measured::unsigned(Words::U64(values))),
    }
}

struct Factors<'a> {
    long: (&'a [u64], Measured<'a>),
    short: (&'a [u64], Measured<'a>),
    bound: Bound,
    is_short: bool,
}

impl Factors<'_> {
    /// Once `narrow` is inlined, the limbs that it drops are never computed.
    fn multiply<T: bytemuck::Pod + Send>(
        &self,
        out: &mut [T],
        narrow: impl Fn(Sum) -> T,
        write: fn(&Digits, bool, &mut [T]),
    ) {
        let Self { long, short, bound, is_short } = *self;
        if is_short {
            let are_signed = [long.1, short.1].iter().all(|x| x.signed || x.largest >> 63 == 0);
            for (index, slot) in out.iter_mut().enumerate() {
                let terms = short::terms(long.0, short.0, index);
                *slot = narrow(if are_signed {
                    terms.fold([0; 3], add_signed_product)
                } else {
                    terms.fold([0; 3], |sum, (x, y)| {
                        add_product(sum, extended(x, long.1.signed), extended(y, short.1.signed))
                    })
                });
            }
            return;
        }
        let finish = &|digits: &Digits, out: &mut [T]| write(digits, bound.signed, out);
        corner::multiply([long.1, short.1], bound, None, out, finish);
    }
}

#[inline(always)]
fn extended(word: u64, signed: bool) -> Sum {
    let sign = if signed { (word as i64 >> 63) as u64 } else { 0 };
    [word, sign, sign]
}

/// sum + x · y for two words in two's complement, which takes one multiplication.
#[inline(always)]
fn add_signed_product([low, middle, high]: Sum, (x, y): (u64, u64)) -> Sum {
    let term = i128::from(x as i64) * i128::from(y as i64);
    let (sum, carry) = (u128::from(middle) << 64 | u128::from(low)).overflowing_add(term as u128);
    let high = high.wrapping_add((term >> 127) as u64).wrapping_add(carry.into());
    [sum as u64, (sum >> 64) as u64, high]
}

/// sum + x · y modulo 2^192.
#[inline(always)]
fn add_product(mut sum: Sum, x: Sum, y: Sum) -> Sum {
    for (row, factor) in y.into_iter().enumerate() {
        let mut carry = 0;
        for (limb, word) in sum[row..].iter_mut().zip(x) {
            let wide = u128::from(word) * u128::from(factor) + u128::from(*limb) + carry;
            (*limb, carry) = (wide as u64, wide >> 64);
        }
    }
    sum
}

#[inline]
fn sum_to_triple(sum: Sum) -> Triple {
    // Signs are often random, so this has no branch on them.
    let negative = sum[2] >> 63 == 1;
    let mut magnitude = sum.map(|limb| limb ^ sign_mask(negative));
    increment(&mut magnitude, negative);
    triple(negative, magnitude)
}
