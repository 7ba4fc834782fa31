//! Scratch space for one transform per prime.

use super::primes::MOST_PRIMES;
use super::product::Recipe;
use crate::lanes::WordLanes;
use crate::runtime::memory::{CACHE_LINE, LONGEST_KEPT_BYTES, Scratch};
use crate::runtime::parallel;
use crate::transform::schedule::Schedule;
use bytemuck::Pod;

/// Runs of vectors. Unless they lie apart, they must be written in order.
pub(crate) struct Runs<V> {
    buffers: [Option<Scratch<V>>; MOST_PRIMES],
    primes: usize,
    /// The distance between runs that share the first buffer, or zero.
    stride: usize,
}

impl<V: Pod> Runs<V> {
    pub(super) fn new<L: WordLanes>(recipe: &Recipe, apart: bool) -> Self {
        let &Recipe { primes, schedule: Schedule { shape, overlap, .. }, .. } = recipe;
        let width = size_of::<V>() / size_of::<L::Word>();
        let (mut buffers, storage) = ([const { None }; MOST_PRIMES], shape.storage() / width);
        // Joined, a run takes its working space from the next one. Each starts on a cache line.
        let stride = (shape.results() / width).next_multiple_of(CACHE_LINE / size_of::<V>());
        let joined = stride.saturating_mul(primes - 1).saturating_add(storage);
        // Grids lie apart, so that a thread can keep some, unless joining saves room and it keeps all.
        // A sweep has two sets of runs, whose alignment alone could overflow the pool.
        let saves = (storage > stride || overlap.is_some())
            && joined <= LONGEST_KEPT_BYTES / size_of::<V>();
        if apart || shape.row < shape.len && !saves {
            buffers[..primes].fill_with(|| Some(parallel::scratch(!shape.in_place, storage)));
            return Self { buffers, primes, stride: 0 };
        }
        buffers[0] = Some(Scratch::new(joined));
        Self { buffers, primes, stride }
    }

    pub(super) fn primes(&self) -> usize {
        self.primes
    }

    /// The run of `prime`, and perhaps more.
    pub(super) fn get(&self, prime: usize) -> &[V] {
        let buffer = &self.buffers[if self.stride == 0 { prime } else { 0 }];
        &buffer.as_deref().unwrap_or_default()[prime * self.stride..]
    }

    /// Every run, if they lie apart.
    pub(super) fn each_mut(&mut self) -> impl Iterator<Item = &mut [V]> {
        debug_assert_eq!(self.stride, 0);
        self.buffers.iter_mut().flatten().map(|buffer| &mut **buffer)
    }

    /// They must lie apart.
    pub(super) fn first_three(&mut self) -> [&mut [V]; 3] {
        let mut runs = self.each_mut();
        std::array::from_fn(|_| runs.next().expect("there are three primes"))
    }

    pub(super) fn get_mut(&mut self, prime: usize) -> &mut [V] {
        let buffer = &mut self.buffers[if self.stride == 0 { prime } else { 0 }];
        &mut buffer.as_deref_mut().unwrap_or_default()[prime * self.stride..]
    }
}
