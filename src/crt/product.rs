//! Runs a product over its primes, and hands the residues on in ranges.

use super::basis::Basis;
use super::estimates::{Estimates, MOST_MULTIPLES};
use super::garner::{BATCH, Residues, append_signs};
use super::primes::{Family, MOST_PRIMES, PRIMES, geometry};
use super::reducer::{Reducer, places_modulo};
use super::runs::Runs;
use super::split::Input;
use crate::field::modular;
use crate::isa::{Isa, Kernel, dispatch, vectorized};
use crate::recipe::tuning::{PARALLEL_PRIMES_LONGEST, PARALLEL_PRIMES_WORDS};
use crate::runtime::parallel;
use crate::transform::grid::{Factor, Grid};
use crate::transform::schedule::{ALIGNMENT, Geometry, Schedule};
use bytemuck::{Pod, cast_slice, cast_slice_mut};
use std::ops::Range;

/// How to compute a product, as plain data.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Recipe {
    pub(crate) family: Family,
    pub(crate) primes: usize,
    pub(crate) schedule: Schedule,
}

impl Recipe {
    /// For positive lengths, on this process's back end.
    pub(crate) fn new(primes: usize, long: usize, short: usize) -> Self {
        // The primes reach any length that memory holds.
        let schedule = Schedule::choose(long, short, geometry()).expect("capacity overflow");
        Self { family: Family::Common, primes, schedule: schedule.or_wrapped(long, geometry()) }
    }

    /// Whether threads each take a prime, which keeps its data in their own caches.
    pub(super) fn shares_primes(&self, first: Input<'_>) -> bool {
        let Schedule { shape, overlap, .. } = self.schedule;
        self.primes > 1
            && shape.in_place
            && shape.kept * self.primes >= PARALLEL_PRIMES_WORDS
            && first.len() <= PARALLEL_PRIMES_LONGEST
            && (overlap.is_none() || shape.is_parallel())
            && parallel::threads() > 1
    }

    /// Whether the first two primes run at once, so that a thread has work between the steps of one.
    /// Two wrapped products would need more memory.
    fn pairs_primes(&self) -> bool {
        let shape = self.schedule.shape;
        self.primes > 2 && shape.is_parallel() && shape.excess == 0 && parallel::threads() > 1
    }
}

/// The second factor of a product.
#[derive(Clone, Copy)]
pub(crate) enum Second<'a> {
    Input(Input<'a>),
    /// A result of [`evaluate`].
    Values(&'a Runs<u64>),
}

/// A range of a product's coefficients, ready to be recombined.
pub(crate) struct Part<'a, B: Basis> {
    pub(crate) residues: &'a Residues<B>,
    /// Where they lie in `residues`.
    pub(crate) range: Range<usize>,
    /// Where their share of the output starts.
    pub(crate) offset: usize,
}

/// Where a product goes. Every 64 coefficients own `items_per_64` items of `out`, and the last
/// part owns all that are left.
pub(crate) struct Sink<'a, B: Basis, T> {
    pub(crate) out: &'a mut [T],
    pub(crate) items_per_64: usize,
    pub(crate) write: &'a (dyn Fn(Part<'_, B>, &mut [T]) + Sync),
}

/// The transforms of `input` modulo each prime.
pub(crate) fn evaluate<B: Basis>(basis: B, recipe: &Recipe, input: Input<'_>) -> Runs<u64> {
    let (shape, source) = (recipe.schedule.shape, basis.source(input));
    let mut values = Runs::new::<B::Lanes>(recipe, false);
    for (prime, roots) in basis.roots(recipe.family).iter().enumerate().take(recipe.primes) {
        Grid::new(roots, shape).evaluate(&source, cast_slice_mut(values.get_mut(prime)));
    }
    values
}

/// Multiplies and writes to `sink`. In a sweep, `first` is the long factor.
pub(crate) fn multiply<B: Basis, T: Pod + Send>(
    basis: B,
    recipe: &Recipe,
    first: Input<'_>,
    second: Second<'_>,
    sink: Sink<'_, B, T>,
) {
    let schedule = recipe.schedule;
    let (count, step) = (schedule.count, schedule.step());
    if schedule.overlap.is_none() {
        return multiply_once(basis, recipe, first, second, 0..count, 0, sink);
    }
    let evaluated;
    let values = match second {
        Second::Values(values) => values,
        Second::Input(short) => {
            evaluated = evaluate(basis, recipe, short);
            &evaluated
        }
    };
    let Sink { out, items_per_64, write } = sink;
    let items = step / ALIGNMENT * items_per_64;
    parallel::for_each(
        schedule.shares_windows(),
        shares(out, count.div_ceil(step), items),
        |(index, out)| {
            let geometry = Geometry::of::<B::Lanes>(recipe.family.log_order());
            let window = schedule.window(index, first.len(), geometry);
            let recipe =
                &Recipe { schedule: Schedule { shape: window.shape, ..schedule }, ..*recipe };
            let (first, second) = (first.slice(window.input), Second::Values(values));
            let range = window.skip..window.skip + step.min(count - index * step);
            let sink = Sink { out, items_per_64, write };
            multiply_once(basis, recipe, first, second, range, index * items, sink);
        },
    );
}

/// `count` numbered pieces of `out`, of `items` items each, but for the last, which has the rest.
fn shares<T>(
    mut out: &mut [T],
    count: usize,
    items: usize,
) -> impl Iterator<Item = (usize, &mut [T])> {
    (0..count).map(move |index| {
        let len = if index + 1 == count { out.len() } else { items.min(out.len()) };
        (index, out.split_off_mut(..len).unwrap_or_default())
    })
}

/// One cyclic product, whose coefficients in `range` are the output from `offset`.
fn multiply_once<B: Basis, T: Pod + Send>(
    basis: B,
    recipe: &Recipe,
    first: Input<'_>,
    second: Second<'_>,
    range: Range<usize>,
    offset: usize,
    sink: Sink<'_, B, T>,
) {
    let (shape, shares_primes) = (recipe.schedule.shape, recipe.shares_primes(first));
    let runs = Runs::new::<B::Lanes>(recipe, shares_primes || recipe.pairs_primes());
    let mut residues = Residues { basis, family: recipe.family, runs, scales: [0; MOST_PRIMES] };
    let share = shares_primes || shape.is_parallel();
    parallel::within(share, || {
        fill(&mut residues, recipe, first, second, cast_slice_mut(sink.out));
        deliver(&residues, range, offset, share, sink);
    });
}

/// `spare` is memory that is free meanwhile, and saves scratch space.
#[inline(never)]
fn fill<B: Basis>(
    Residues { basis, family, runs, scales }: &mut Residues<B>,
    recipe: &Recipe,
    first: Input<'_>,
    second: Second<'_>,
    spare: &mut [u8],
) {
    let (shape, roots) = (recipe.schedule.shape, &basis.roots(*family)[..recipe.primes]);
    let source = basis.source(first);
    let other = match second {
        Second::Input(input) if !input.is(first) => Some(basis.source(input)),
        _ => None,
    };
    let multiply = |prime, grid: &Grid<'_, _>, run: &mut _, room: &mut Option<_>, spare: &mut _| {
        let factor = match (second, &other) {
            (Second::Values(values), _) => Factor::Values(cast_slice(values.get(prime))),
            (_, Some(other)) => {
                let room = room.get_or_insert_with(|| grid.room(spare));
                Factor::Coefficients(other, room.parts(spare))
            }
            (_, None) => Factor::Same,
        };
        grid.multiply(&source, factor, run);
        grid.product_scale()
    };
    if recipe.shares_primes(first) {
        let tasks = runs.each_mut().zip(scales).enumerate();
        return parallel::for_each(true, tasks, |(prime, (run, scale))| {
            let grid = Grid::new(&roots[prime], shape).one_of(roots.len());
            *scale = multiply(prime, &grid, run, &mut None, &mut []);
        });
    }
    // The second factor gets room only once. A run that is still empty can stand in for another.
    let (room, mut primes) = (&mut None, 0..roots.len());
    let grid = |prime: usize| Grid::new(&roots[prime], shape);
    if recipe.pairs_primes() {
        let [run, partner, empty] = runs.first_three();
        (scales[0], scales[1]) = parallel::join(
            true,
            || multiply(0, &grid(0), run, room, spare),
            || multiply(1, &grid(1), partner, &mut None, cast_slice_mut(empty)),
        );
        primes.start = 2;
    }
    for prime in primes {
        scales[prime] = multiply(prime, &grid(prime), runs.get_mut(prime), room, spare);
    }
}

fn deliver<B: Basis, T: Send>(
    residues: &Residues<B>,
    range: Range<usize>,
    offset: usize,
    share: bool,
    sink: Sink<'_, B, T>,
) {
    let Sink { out, items_per_64, write } = sink;
    if !share || parallel::threads() == 1 {
        return write(Part { residues, range, offset }, out);
    }
    let step = range.len().div_ceil(16 * parallel::threads()).next_multiple_of(BATCH);
    let items = step / ALIGNMENT * items_per_64;
    parallel::for_each(true, shares(out, range.len().div_ceil(step), items), |(index, out)| {
        let start = range.start + index * step;
        write(
            Part {
                residues,
                range: start..range.end.min(start + step),
                offset: offset + index * items,
            },
            out,
        );
    });
}

/// Garner's digits of a batch of coefficients, one array per prime.
pub(crate) type Digits = [[u64; BATCH]];

/// What to reduce a product's coefficients by.
#[derive(Clone, Copy)]
pub(crate) struct Modulus {
    /// From 2.
    pub(crate) m: u64,
    /// Whether they can be negative, which takes the room of one more prime.
    pub(crate) signed: bool,
}

impl Modulus {
    pub(super) fn reducer<I: Isa>(self, isa: I, primes: usize) -> Reducer<I> {
        debug_assert!(primes + usize::from(self.signed) <= MOST_PRIMES);
        let mut places = places_modulo(self.m, &PRIMES[..primes]);
        // A sign takes off the product of the primes.
        places[primes] = modular::sub(0, places[primes], self.m);
        Reducer::new(isa, self.m, &places[..primes + usize::from(self.signed)])
    }

    /// Adds what [`Estimates::append_deficits`] takes off.
    #[inline(never)]
    fn restore(self, primes: usize, residues: &mut [u64]) {
        let Self { m, .. } = self;
        let amount = modular::mul(places_modulo(m, &PRIMES[..primes])[primes], MOST_MULTIPLES, m);
        vectorized(
            #[inline(always)]
            move || residues.iter_mut().for_each(|x| *x = modular::add(*x, amount, m)),
        );
    }
}

/// A product with one result per coefficient.
pub(crate) struct Coefficients<'a, T> {
    pub(crate) primes: usize,
    /// The longer factor, and the shorter one.
    pub(crate) factors: [Input<'a>; 2],
    /// These stand for one more prime.
    pub(crate) estimates: Option<&'a Estimates<'a>>,
    /// With this, `finish` gets one digit: the result.
    pub(crate) reduce_by: Option<Modulus>,
    pub(crate) out: &'a mut [T],
    /// Writes the results of one batch.
    pub(crate) finish: &'a (dyn Fn(&Digits, &mut [T]) + Sync),
}

impl<T: Pod + Send> Coefficients<'_, T> {
    pub(crate) fn multiply(self) {
        dispatch(self);
    }
}

impl<T: Pod + Send> Kernel for Coefficients<'_, T> {
    type Output = ();

    fn run<I: Isa>(self, isa: I) {
        let Self { primes, factors: [long, short], estimates, reduce_by, out, finish } = self;
        // Four digits leave a sign no row, so an estimate that has one takes the sign's place.
        let signed = reduce_by.filter(|modulus| modulus.signed);
        let adds_digit = estimates.is_some() && signed.is_none();
        let reducer = reduce_by.map(|m| m.reducer(isa, primes + usize::from(adds_digit)));
        let write = &|part: Part<'_, I>, out: &mut [T]| {
            let mut room = Residues::<I>::batch_room();
            for (done, out) in (0..).step_by(BATCH).zip(out.chunks_mut(BATCH)) {
                part.residues.digits(part.range.start + done, out.len(), &mut room);
                let (first, rows) = (part.offset + done, cast_slice_mut(&mut room));
                let batch = first..first + out.len();
                let estimates = estimates.filter(|all| all.covers_any(batch.clone()));
                let digits = primes + usize::from(adds_digit && estimates.is_some());
                match (estimates, signed) {
                    (Some(estimates), None) => estimates.append_digits(batch, rows),
                    (Some(estimates), Some(_)) => estimates.append_deficits(batch, rows),
                    (None, Some(_)) => append_signs(primes, rows),
                    (None, None) => {}
                }
                if let Some(reducer) = &reducer {
                    let places = digits + usize::from(signed.is_some());
                    reducer.reduce(isa, places, out.len(), &mut room);
                }
                if let (Some(_), Some(modulus)) = (estimates, signed) {
                    modulus.restore(primes, &mut cast_slice_mut(&mut room)[..out.len()]);
                }
                finish(&cast_slice(&room)[..if reducer.is_some() { 1 } else { digits }], out);
            }
        };
        let recipe = Recipe::new(primes, long.len(), short.len());
        multiply(isa, &recipe, long, Second::Input(short), Sink { out, items_per_64: 64, write });
    }
}
