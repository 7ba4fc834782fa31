//! What follows from each family of built-in primes, computed at compile time.

use crate::field::modular;
use crate::field::prime::root_of_two_power_order;
use crate::recipe::primes::{Family, MOST_PRIMES};

/// The [`Constants::places`] of the common primes.
pub(crate) const PLACES: [[u64; 4]; MOST_PRIMES + 1] = Constants::new(Family::Common).places;

pub(crate) struct Constants {
    /// Entry i is the product of the first i primes, as limbs: the place value of Garner's digit i.
    pub(crate) places: [[u64; 4]; MOST_PRIMES + 1],
    /// Modulo prime i, `digit[i] = factors[i][i] · residue[i] + Σ factors[i][j] · digit[j]`, j < i.
    pub(super) factors: [[u64; MOST_PRIMES]; MOST_PRIMES],
    /// Of order 2^[`Family::log_order`].
    pub(super) roots: [u64; MOST_PRIMES],
}

impl Constants {
    #[inline]
    pub(crate) fn of(family: Family) -> &'static Self {
        static ALL: [Constants; 3] = [
            Constants::new(Family::Common),
            Constants::new(Family::Long),
            Constants::new(Family::Narrow),
        ];
        &ALL[family as usize]
    }

    const fn new(family: Family) -> Self {
        let mut all = Self {
            places: [[1, 0, 0, 0]; MOST_PRIMES + 1],
            factors: [[0; MOST_PRIMES]; MOST_PRIMES],
            roots: [0; MOST_PRIMES],
        };
        let (primes, mut i) = (family.primes(), 0);
        while i < primes.len() {
            let p = primes[i];
            assert!(p <= primes[0] && p.ilog2() == primes[0].ilog2());
            all.places[i + 1] = times(all.places[i], p);
            all.factors[i] = garner_factors(primes, i);
            all.roots[i] = root_of_two_power_order(family.log_order(), p);
            i += 1;
        }
        all
    }
}

const fn times(mut limbs: [u64; 4], factor: u64) -> [u64; 4] {
    let (mut limb, mut carry) = (0, 0);
    while limb < 4 {
        carry += limbs[limb] as u128 * factor as u128;
        limbs[limb] = carry as u64;
        (limb, carry) = (limb + 1, carry >> 64);
    }
    limbs
}

const fn garner_factors(primes: &[u64], i: usize) -> [u64; MOST_PRIMES] {
    // Place j over place i is the inverse of the product of the primes from j to i − 1.
    let (mut factors, p, mut j, mut ratio) = ([0; MOST_PRIMES], primes[i], i, 1);
    while j > 0 {
        j -= 1;
        ratio = modular::mul(ratio, modular::inverse(primes[j], p), p);
        factors[j] = p - ratio;
    }
    factors[i] = ratio;
    factors
}
