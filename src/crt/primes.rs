//! The built-in primes, and how many of them a product needs.

use crate::field::prime::root_of_two_power_order;
use crate::simd::{Isa, Kernel, dispatch};
use crate::transform::roots::Roots;
use crate::transform::schedule::Geometry;
use std::{any::Any, sync::OnceLock};

pub(crate) const MOST_PRIMES: usize = 4;

/// Every prime has roots of order 2 to this power. One transform of that length takes 2 TiB.
pub(crate) const LOG_ORDER: u32 = 36;

/// The largest primes below 2^49 with such roots, largest first. Below 2^49 all lanes are roomy.
pub(crate) const PRIMES: [u64; MOST_PRIMES] =
    [8181 << LOG_ORDER | 1, 8167 << LOG_ORDER | 1, 8160 << LOG_ORDER | 1, 8151 << LOG_ORDER | 1];

// Each digit is below 2^49, and below twice any other prime.
const _: () = assert!(PRIMES[0] < 1 << 49 && PRIMES[MOST_PRIMES - 1] > 1 << 48);

/// Entry i is the product of the first i primes, as limbs: the place value of Garner's digit i.
pub(crate) const PLACES: [[u64; 4]; MOST_PRIMES + 1] = {
    let mut places = [[1, 0, 0, 0]; MOST_PRIMES + 1];
    let mut prime = 0;
    while prime < MOST_PRIMES {
        let (mut limb, mut carry) = (0, 0);
        while limb < 4 {
            carry += places[prime][limb] as u128 * PRIMES[prime] as u128;
            places[prime + 1][limb] = carry as u64;
            (limb, carry) = (limb + 1, carry >> 64);
        }
        prime += 1;
    }
    places
};

/// Entry i is just below the product of the first i primes. The margin of 2^−30 covers the
/// rounding of a bound that is computed in `f64`, and the residue that a sign costs.
const CAPACITIES: [f64; MOST_PRIMES + 1] = {
    let mut capacities = [1.0 - 1.0 / (1 << 30) as f64; MOST_PRIMES + 1];
    let mut prime = 0;
    while prime < MOST_PRIMES {
        capacities[prime + 1] = capacities[prime] * PRIMES[prime] as f64;
        prime += 1;
    }
    capacities
};

/// The exactness bound: whether `primes` primes tell apart all integers from 0 to `span`, or from
/// −span/2 to span/2.
#[inline]
pub(crate) fn suffice(primes: usize, span: f64) -> bool {
    span < CAPACITIES[primes]
}

/// The fewest primes that suffice. All of them do for words at any length that they can transform.
pub(crate) fn needed(span: f64) -> usize {
    let primes = (1..MOST_PRIMES).find(|&primes| suffice(primes, span)).unwrap_or(MOST_PRIMES);
    debug_assert!(suffice(primes, span));
    primes
}

/// The geometry of the primes on this process's back end.
#[inline]
pub(crate) fn geometry() -> Geometry {
    struct Ask;
    impl Kernel for Ask {
        type Output = Geometry;
        fn run<I: Isa>(self, _: I) -> Geometry {
            Geometry::of::<I::Wide>(LOG_ORDER)
        }
    }
    dispatch(Ask)
}

/// The lanes and roots of every prime.
pub(super) fn roots<I: Isa>(isa: I) -> &'static [Roots<I::Wide>; MOST_PRIMES] {
    const GENERATORS: [u64; MOST_PRIMES] = {
        let mut generators = PRIMES;
        let mut prime = 0;
        while prime < MOST_PRIMES {
            generators[prime] = root_of_two_power_order(LOG_ORDER, PRIMES[prime]);
            prime += 1;
        }
        generators
    };
    // A static cannot be generic, but a process has only one back end.
    static ROOTS: OnceLock<Box<dyn Any + Send + Sync>> = OnceLock::new();
    let roots = ROOTS.get_or_init(|| {
        let build =
            |prime: usize| Roots::new(isa.wide(PRIMES[prime]), GENERATORS[prime], LOG_ORDER);
        Box::new(std::array::from_fn::<_, MOST_PRIMES, _>(build))
    });
    roots.downcast_ref().expect("a process has only one back end")
}
