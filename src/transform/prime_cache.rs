//! The engines of the primes that a thread used last.

use super::engine::{Binary, Engine};
use super::roots::Roots;
use crate::field::prime::{is_prime, root_of_two_power_order, two_adicity};
use crate::lanes::{LanesKernel, ScalarMontgomery, WordLanes, with_lanes};
use std::{cell::RefCell, sync::Arc};

/// How many moduli a thread remembers.
const CAPACITY: usize = 8;

/// A prime with a root of unity of power-of-two order.
pub(crate) struct Prime {
    pub(crate) root: u64,
    pub(crate) fastest: Box<dyn Engine>,
    /// For transforms shorter than a leaf of the fastest lanes.
    short: Box<dyn Engine>,
}

impl Prime {
    /// `root` has order 2^`log_order` modulo the prime p.
    pub(super) fn with_root(p: u64, root: u64, log_order: u32) -> Self {
        #[derive(Clone, Copy)]
        struct Build(u64, u32);
        impl LanesKernel for Build {
            type Output = Box<dyn Engine>;
            fn run<L: WordLanes>(self, lanes: L) -> Self::Output {
                Box::new(Roots::new(lanes, self.0, self.1))
            }
        }
        if p == 2 {
            return Self { root, fastest: Box::new(Binary), short: Box::new(Binary) };
        }
        let build = Build(root, log_order);
        Self { root, fastest: with_lanes(p, build), short: build.run(ScalarMontgomery::new(p)) }
    }

    /// `modulus` with its default root of the highest order, if it is prime.
    pub(crate) fn cached(modulus: u64) -> Option<Arc<Self>> {
        thread_local! {
            static RECENT: RefCell<Vec<(u64, Option<Arc<Prime>>)>> = const { RefCell::new(Vec::new()) };
        }
        let build = || {
            is_prime(modulus).then(|| {
                let log_order = two_adicity(modulus);
                Arc::new(Self::with_root(
                    modulus,
                    root_of_two_power_order(log_order, modulus),
                    log_order,
                ))
            })
        };
        let found = RECENT.try_with(|recent| {
            let mut recent = recent.borrow_mut();
            match recent.iter().position(|entry| entry.0 == modulus) {
                Some(0) => {}
                Some(index) => recent[..=index].rotate_right(1),
                None => {
                    recent.truncate(CAPACITY - 1);
                    recent.insert(0, (modulus, build()));
                }
            }
            recent[0].1.clone()
        });
        found.unwrap_or_else(|_| build())
    }

    /// The engine for transforms of length `len`.
    pub(super) fn engine(&self, len: usize) -> &dyn Engine {
        if len >= self.fastest.geometry().leaf { &*self.fastest } else { &*self.short }
    }
}
