//! `convolve` on signed coefficients, in the narrowest of `i64`, `i128` and `BigInt` that is safe.

use crate::{OURS, biguint};
use exact_ntt::convolve;
use harness::{Heat, Job, Pace, Race, Size, Sweep, Target, Times, input::words};
use num_bigint::{BigInt, Sign};
use peers::flint::{Integer, IntegerPoly};

pub fn jobs() -> Vec<Job> {
    let race = Race {
        unit: "coefficient",
        sizes: "500x12,70kx12,1Mx12,500x32,70kx32,1Mx32,500x52,70kx52,1Mx52,\
                50kx256,5kx3200,100x192k",
        sweeps: &[Sweep("500x12,1M", 16), Sweep("500x52,1M", 16), Sweep("50x256,50k", 16)],
        target: Target::Lead(2.0),
        heat: product,
    };
    let widths = Race {
        sizes: "500x60,500x64,2000x20,2000x44,2000x58,2000x60,2000x62,2000x64,2000x68,2000x72,\
                2000x100,2000x128,2000x190,2000x1000,2000x10k,50kx56,50kx64,50kx128,1Mx54",
        sweeps: &[],
        target: Target::AtLeast(1.0),
        ..race
    };
    vec![
        Job::race("integers", "Integer convolution, length × bits", race).headline(),
        Job::race("integers-widths", "Integer convolution at the widths in between", widths),
    ]
}

/// Random signs, and magnitudes below 2^bits.
pub fn coefficients(seed: u64, len: usize, bits: usize) -> Vec<BigInt> {
    let limbs = bits.div_ceil(64);
    let coefficient = |words: &[u64]| {
        let sign = if words[0].is_multiple_of(2) { Sign::Plus } else { Sign::Minus };
        BigInt::from_biguint(sign, biguint(&words[1..]) >> (64 * limbs - bits))
    };
    words(seed, len * (limbs + 1)).chunks(limbs + 1).map(coefficient).collect()
}

pub fn to_flint(coefficients: &[BigInt]) -> IntegerPoly {
    IntegerPoly::new(&to_flint_integers(coefficients))
}

pub fn to_flint_integers(coefficients: &[BigInt]) -> Vec<Integer> {
    let convert = |coefficient: &BigInt| {
        let magnitude = Integer::new(&coefficient.magnitude().to_u64_digits());
        if coefficient.sign() == Sign::Minus { magnitude.negated() } else { magnitude }
    };
    coefficients.iter().map(convert).collect()
}

pub fn to_words(coefficients: &[BigInt]) -> Vec<i64> {
    coefficients.iter().map(|coefficient| coefficient.try_into().unwrap()).collect()
}

/// Each coefficient's sign, length and limbs.
fn answer(coefficients: impl Iterator<Item = (bool, Vec<u64>)>) -> Vec<u64> {
    let mut answer = Vec::new();
    for (is_negative, limbs) in coefficients {
        answer.extend([is_negative.into(), limbs.len() as u64]);
        answer.extend(limbs);
    }
    answer
}

pub fn our_answer<T: Clone + Into<BigInt>>(coefficients: &[T]) -> Vec<u64> {
    let parts = coefficients.iter().map(|coefficient| coefficient.clone().into().to_u64_digits());
    answer(parts.map(|(sign, limbs)| (sign == Sign::Minus, limbs)))
}

pub fn flint_answer(poly: &IntegerPoly, len: usize) -> Vec<u64> {
    let coefficients = (0..len).map(|index| poly.coefficient(index));
    answer(coefficients.map(|coefficient| (coefficient.is_negative(), coefficient.limbs())))
}

/// No coefficient of such a product has more bits.
pub fn result_bits(size: Size) -> usize {
    2 * size.bits() + size.len.next_power_of_two().ilog2() as usize
}

fn product(size: Size, pace: Pace) -> Times {
    let (len, bits) = (size.len, size.bits());
    let (a, b) = (coefficients(1, len, bits), coefficients(2, len, bits));
    let (x, y) = (to_flint(&a), to_flint(&b));
    let mut heat = Heat::default();
    if result_bits(size) < 128 {
        let (a, b) = (to_words(&a), to_words(&b));
        if result_bits(size) < 64 {
            heat.enter(OURS, move || convolve::<_, i64>(&a, &b).unwrap(), |c| our_answer(c));
        } else {
            heat.enter(OURS, move || convolve::<_, i128>(&a, &b).unwrap(), |c| our_answer(c));
        }
    } else {
        heat.enter(OURS, || convolve::<_, BigInt>(&a, &b).unwrap(), |c| our_answer(c));
    }
    heat.enter("FLINT", || x.mul(&y), |product| flint_answer(product, 2 * len - 1));
    heat.run(pace)
}
