//! The Baillie–PSW test: trial division, a strong test to base 2, and a strong Lucas test.

use super::Modulus;
use super::power::{bit, word_remainder};
use super::residues::Residues;
use crate::field::prime::is_prime;
use crate::field::reciprocal::Reciprocal;
use crate::limbs::carry::{add_assign, sub_assign, trimmed};
use crate::limbs::gcd::modinv;
use crate::limbs::linear::{bit_len, padded, shifted_right, trailing_zeros};
use crate::limbs::mul::square;
use crate::limbs::root::sqrt;
use crate::recipe::tuning::modular::TRIAL_WORDS_PER_LIMB;

/// The first primes. All are below 2^12, so the product of five fits a word.
const SMALL_PRIMES: [u16; 560] = {
    let (mut primes, mut count, mut candidate) = ([2; 560], 1, 3);
    while count < primes.len() {
        let mut index = 0;
        while primes[index] * primes[index] < candidate && candidate % primes[index] != 0 {
            index += 1;
        }
        if candidate % primes[index] != 0 {
            primes[count] = candidate;
            count += 1;
        }
        candidate += 2;
    }
    assert!(candidate < 1 << 12);
    primes
};

/// Whether m passes. It has no high zeros.
pub(crate) fn is_probable_prime(m: Vec<u64>) -> bool {
    if m.len() < 2 {
        return m.first().is_some_and(|&word| is_prime(word));
    }
    if has_small_factor(&m) {
        return false;
    }
    let modulus = Modulus::new(m, u64::MAX);
    passes_base_two(&modulus) && passes_lucas(&modulus)
}

fn has_small_factor(m: &[u64]) -> bool {
    SMALL_PRIMES.chunks(5).take(TRIAL_WORDS_PER_LIMB.saturating_mul(m.len())).any(|primes| {
        let product = primes.iter().copied().map(u64::from).product();
        let remainder = word_remainder(m, &Reciprocal::new(product));
        primes.iter().any(|&prime| remainder.is_multiple_of(prime.into()))
    })
}

/// (d, s) with x = d · 2^s and d odd, for nonzero x.
fn split_twos(x: &[u64]) -> (Vec<u64>, u64) {
    let twos = trailing_zeros(x);
    (shifted_right(x, twos), twos)
}

/// With odd m = d · 2^s + 1 from 3: whether 2^d is 1, or 2^(d · 2^r) is −1 for some r < s.
pub(super) fn passes_base_two(modulus: &Modulus) -> bool {
    let mut residues = Residues::new(modulus);
    let mut below = modulus.limbs.clone();
    sub_assign(&mut below, &[1]);
    let (d, s) = split_twos(&below);
    let [one, two, minus_one] = [&[1], &[2], &below[..]].map(|x| residues.enter(x));
    let mut power = residues.pow(two, &d);
    power == one
        || power == minus_one
        || (1..s).any(|_| {
            residues.square(&mut power);
            power == minus_one
        })
}

/// With odd m = d · 2^s − 1: whether U(d) is 0, or V(d · 2^r) is 0 for some r < s. U and V are
/// the Lucas sequences of P = 1 and Selfridge's Q.
///
/// It follows W(j) = V(2j) / Q^j, which takes only two products for each bit. For d = 2j + 1,
/// U(d) and V(d) are units times W(j + 1) − W(j) and W(j + 1) + W(j).
pub(super) fn passes_lucas(modulus: &Modulus) -> bool {
    let Some(q) = selfridge_q(&modulus.limbs) else { return false };
    let Some(inverse) = modinv(&[q.unsigned_abs()], &modulus.limbs) else { return false };
    let mut residues = Residues::new(modulus);
    // W(0) = 2 and W(1) = 1/Q − 2.
    let (two, mut first) = (residues.enter(&[2]), residues.enter(&inverse));
    if q < 0 {
        modulus.negate(&mut first);
    }
    residues.sub(&mut first, &two);

    // W(2j + 1) = W(j) · W(j + 1) − W(1), and W(2j) = W(j)² − 2.
    let add = |residues: &mut Residues<'_>, w: &mut [u64], neighbour: &[u64]| {
        residues.mul(w, neighbour);
        residues.sub(w, &first);
    };
    let double = |residues: &mut Residues<'_>, w: &mut [u64]| {
        residues.square(w);
        residues.sub(w, &two);
    };
    let mut above = padded(&modulus.limbs, 0, 1);
    add_assign(&mut above, &[1]);
    let (d, s) = split_twos(&above);
    let (mut w, mut next) = (two.clone(), first.clone());
    for index in (1..bit_len(&d)).rev() {
        let (odd, even) = if bit(&d, index) { (&mut w, &mut next) } else { (&mut next, &mut w) };
        add(&mut residues, odd, even);
        double(&mut residues, even);
    }

    let mut minus_next = next.clone();
    modulus.negate(&mut minus_next);
    if w == next || w == minus_next {
        return true;
    }
    // V(d · 2^r) is a unit times W(d · 2^(r − 1)).
    add(&mut residues, &mut w, &next);
    (1..s).any(|_| {
        let is_zero = trimmed(&w).is_empty();
        double(&mut residues, &mut w);
        is_zero
    })
}

/// (1 − D) / 4, for the first D of 5, −7, 9, −11, … whose Jacobi symbol over m is −1. There is
/// none if m is a square or an earlier D shares a factor with it. So m must be larger than D.
fn selfridge_q(m: &[u64]) -> Option<i64> {
    if trimmed(&square(&sqrt(m))) == m {
        return None;
    }
    let mut size = 5;
    loop {
        // Each D is 1 modulo 4, so by reciprocity (D / m) = (m / |D|).
        match jacobi(word_remainder(m, &Reciprocal::new(size)), size) {
            0 => return None,
            1 => size += 2,
            _ if size % 4 == 1 => return Some((1 - size as i64) / 4),
            _ => return Some((1 + size as i64) / 4),
        }
    }
}

/// The Jacobi symbol (a / b), for odd b.
fn jacobi(mut a: u64, mut b: u64) -> i32 {
    let mut symbol = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(b % 8, 3 | 5)) != (a % 4 == 3 && b % 4 == 3) {
            symbol = -symbol;
        }
        (a, b) = (b % a, a);
    }
    if b == 1 { symbol } else { 0 }
}
