//! Follows a schedule: the product modulo each of one to four primes, handed on in ranges.

use super::buffers::{Buffers, SecondBuffer, Spectrum, unpack};
use super::excess;
use super::grid::Grid;
use super::roots::Roots;
use super::source::{Sliced, Source};
use crate::lanes::WordLanes;
use crate::recipe::Operands;
use crate::recipe::primes::MOST_PRIMES;
use crate::recipe::schedule::{ALIGNMENT, Schedule};
use crate::recipe::shape::Shape;
use crate::runtime::memory::Scratch;
use crate::runtime::parallel;
use std::ops::Range;

/// What to compute, from polynomials of type `S`. A kept factor has the schedule's shape.
#[derive(Clone, Copy)]
pub(crate) enum Product<'a, S> {
    Square(S),
    /// The longer factor comes first.
    Pair(S, S),
    ByKept(S, &'a Spectrum),
    /// The sum of one product or more.
    Sum(&'a [[&'a Spectrum; 2]]),
}

impl<'a, S> Product<'a, S> {
    #[inline(always)]
    pub(crate) fn of(Operands { long, short, is_square }: Operands<S>) -> Self {
        if is_square { Self::Square(long) } else { Self::Pair(long, short) }
    }

    #[inline(always)]
    pub(crate) fn map<'b, T>(&'b self, convert: impl Fn(&'b S) -> T) -> Product<'a, T> {
        match self {
            Self::Square(x) => Product::Square(convert(x)),
            Self::Pair(x, y) => Product::Pair(convert(x), convert(y)),
            Self::ByKept(x, kept) => Product::ByKept(convert(x), kept),
            Self::Sum(terms) => Product::Sum(terms),
        }
    }
}

/// A product modulo each of its primes.
pub(crate) struct Residues<'a, L: WordLanes> {
    pub(crate) primes: &'a [Roots<L>],
    pub(crate) shape: Shape,
    pub(crate) buffers: Buffers,
    /// What each buffer must be multiplied by.
    pub(crate) scales: [u64; MOST_PRIMES],
}

impl<L: WordLanes> Residues<'_, L> {
    /// Those of `prime` at weight 1, for a range of `vectors` within one row. If they are packed,
    /// they are copied to `spare`.
    #[inline]
    pub(crate) fn get<'b>(
        &'b self,
        prime: usize,
        vectors: Range<usize>,
        spare: &'b mut [L::Vector],
    ) -> &'b [L::Vector] {
        if self.shape.packed == 0 {
            return &self.buffers.get(prime)[vectors];
        }
        let spare = &mut spare[..vectors.len()];
        unpack(
            &self.primes[prime].lanes,
            self.shape,
            self.buffers.get(prime),
            vectors.start,
            spare,
        );
        spare
    }
}

/// Takes the coefficients in a range of some residues, and their share of the output.
pub(crate) type Write<'a, L> = dyn Fn(&Residues<'_, L>, Range<usize>, Output<'_>) + Sync + 'a;

/// Where a product goes. Every 64 coefficients own `bytes_per_64`, and the last own all that is left.
pub(crate) struct Output<'a> {
    pub(crate) bytes: &'a mut [u8],
    /// Where those start in the whole output.
    pub(crate) offset: usize,
    bytes_per_64: usize,
}

impl<'a> Output<'a> {
    pub(crate) fn new(bytes: &'a mut [u8], bytes_per_64: usize) -> Self {
        Self { bytes, offset: 0, bytes_per_64 }
    }

    /// The numbered shares of each `step` coefficients, of `count` in all.
    fn pieces(mut self, count: usize, step: usize) -> impl Iterator<Item = (usize, Self)> {
        let (pieces, size) = (count.div_ceil(step), step / ALIGNMENT * self.bytes_per_64);
        (0..pieces).map(move |index| {
            let len =
                if index + 1 == pieces { self.bytes.len() } else { size.min(self.bytes.len()) };
            let bytes = self.bytes.split_off_mut(..len).expect("so many are left");
            (index, Self { bytes, offset: self.offset + index * size, ..self })
        })
    }
}

/// Computes the coefficients that `schedule` wants, and has `write` turn them into `out`.
#[inline]
pub(crate) fn multiply<L: WordLanes, S: Source<L> + Sliced>(
    primes: &[Roots<L>],
    schedule: &Schedule,
    product: Product<'_, S>,
    out: Output<'_>,
    write: &Write<'_, L>,
) {
    match product {
        _ if schedule.overlap.is_none() => {
            at_once(primes, schedule, product.map(|x| x as _), out, write)
        }
        Product::Pair(long, short) => {
            overlap_save(primes, schedule, long, &keep(primes, schedule, &short), out, write);
        }
        Product::ByKept(long, short) => overlap_save(primes, schedule, long, short, out, write),
        Product::Square(_) | Product::Sum(_) => unreachable!("windows need one far longer factor"),
    }
}

/// The transform of `factor` modulo each prime.
pub(crate) fn keep<L: WordLanes>(
    primes: &[Roots<L>],
    schedule: &Schedule,
    factor: &dyn Source<L>,
) -> Spectrum {
    debug_assert!(
        schedule.shape.excess + schedule.shape.packed == 0 && factor.len() <= schedule.shape.points
    );
    let mut kept = Spectrum::unset(schedule, primes.len(), size_of::<L::Word>());
    let evaluate = |roots, data: &mut _| {
        Grid::new(roots, schedule.shape, schedule.sharing).evaluate(factor, data)
    };
    if schedule.sharing.primes {
        parallel::for_each(true, primes.iter().zip(kept.0.each_mut()), |(roots, data)| {
            evaluate(roots, data)
        });
    } else {
        primes.iter().enumerate().for_each(|(prime, roots)| evaluate(roots, kept.0.get_mut(prime)));
    }
    kept
}

fn overlap_save<L: WordLanes, S: Source<L> + Sliced>(
    primes: &[Roots<L>],
    schedule: &Schedule,
    long: S,
    short: &Spectrum,
    out: Output<'_>,
    write: &Write<'_, L>,
) {
    let windows = out.pieces(schedule.sizes.wanted().len(), schedule.step());
    parallel::for_each(schedule.sharing.windows, windows, |(index, out)| {
        let (input, window) = schedule.window(index, primes[0].geometry());
        at_once(primes, &window, Product::ByKept(&long.slice(input), short), out, write);
    });
}

/// One cyclic product for each prime.
#[inline(never)]
fn at_once<L: WordLanes>(
    primes: &[Roots<L>],
    schedule: &Schedule,
    product: Product<'_, &dyn Source<L>>,
    out: Output<'_>,
    write: &Write<'_, L>,
) {
    let buffers = Buffers::new(schedule, primes.len(), size_of::<L::Word>(), Scratch::new);
    let mut residues =
        Residues { primes, shape: schedule.shape, buffers, scales: [0; MOST_PRIMES] };
    let Residues { buffers, scales, .. } = &mut residues;
    let second =
        |lent| matches!(product, Product::Pair(..)).then(|| SecondBuffer::new(schedule, lent));
    let Schedule { sharing, sizes, .. } = *schedule;
    if sharing.primes {
        let tasks = buffers.each_mut().zip(scales).enumerate();
        parallel::for_each(true, tasks, |(prime, (data, scale))| {
            *scale = modulo_one_prime(primes, prime, schedule, product, data, &mut second(&mut []));
        });
    } else {
        let mut second = second(out.bytes);
        for (prime, scale) in scales[..primes.len()].iter_mut().enumerate() {
            *scale = modulo_one_prime(
                primes,
                prime,
                schedule,
                product,
                buffers.get_mut(prime),
                &mut second,
            );
        }
    }
    if !(sharing.primes || sharing.rows) {
        return write(&residues, sizes.wanted(), out);
    }
    let step = sizes.wanted().len().div_ceil(sharing.tasks).next_multiple_of(8 * ALIGNMENT);
    parallel::for_each(true, out.pieces(sizes.wanted().len(), step), |(index, out)| {
        let start = sizes.start + index * step;
        write(&residues, start..sizes.end.min(start + step), out);
    });
}

/// Leaves the coefficients in `data`, and returns what they must be multiplied by.
fn modulo_one_prime<L: WordLanes>(
    primes: &[Roots<L>],
    prime: usize,
    schedule: &Schedule,
    product: Product<'_, &dyn Source<L>>,
    data: &mut [L::Vector],
    second: &mut Option<SecondBuffer<'_, L>>,
) -> u64 {
    let grid = Grid::new(&primes[prime], schedule.shape, schedule.sharing);
    match product {
        Product::Square(x) => grid.multiply_one(x, None, data),
        Product::Pair(x, y) => {
            grid.multiply([x, y], data, second.as_mut().expect("a pair has one").parts())
        }
        Product::ByKept(x, kept) => grid.multiply_one(x, Some(kept.0.get(prime)), data),
        Product::Sum(terms) => grid.sum(terms, prime, data),
    }
    match product {
        _ if schedule.shape.excess == 0 => {}
        Product::Square(x) => excess::separate(&primes[prime], schedule, x, None, data),
        Product::Pair(x, y) => excess::separate(&primes[prime], schedule, x, Some(y), data),
        Product::ByKept(..) | Product::Sum(_) => unreachable!("no kept factor has an excess"),
    }
    grid.product_scale()
}
