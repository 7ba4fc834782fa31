//! Schoolbook in four `f64` lanes, in bands of a few rows of digits.
//!
//! A band passes along the long factor with one run of products in flight for each of its vectors.
//! Each step finishes the lowest run and starts a new one, so few lanes multiply padding.

use crate::simd::float_triples::{RUN_TERMS, Run, to_digits, to_last_digits};
use crate::simd::{FloatIsa, load};
use bytemuck::cast_slice;

/// Vectors of the short factor in a band.
const BAND: usize = RUN_TERMS / 4;

/// Writes the column sums of long · short, a vector for each three limbs of either. `spare` has two
/// vectors more. If `SQUARE` is set, the factors are the same.
#[inline(always)]
pub(super) fn write_sums<I: FloatIsa, const SQUARE: bool>(
    isa: I,
    sums: &mut [I::Reg],
    long: &[u64],
    short: &[u64],
    spare: &mut [I::Reg],
) {
    isa.enter(
        #[inline(always)]
        move || {
            let len = long.len().div_ceil(3);
            let (x, y) = spare[..sums.len() + 2].split_at_mut(len + 2);
            (x[0], x[len + 1]) = (isa.splat(0), isa.splat(0));
            if SQUARE {
                let pairs = sums.as_chunks_mut::<2>().0;
                write_digits(
                    isa,
                    long,
                    &mut x[1..],
                    pairs,
                    #[inline(always)]
                    |x| diagonal(isa, x),
                );
            } else {
                let (lower, upper) = sums.split_at_mut(len);
                // Pinned, or these few stores would become a call.
                let zero = isa.pin(isa.splat(0));
                write_digits(
                    isa,
                    long,
                    &mut x[1..],
                    lower,
                    #[inline(always)]
                    |_| zero,
                );
                write_digits(
                    isa,
                    short,
                    y,
                    upper,
                    #[inline(always)]
                    |_| zero,
                );
            }
            let unused = 3 * len - long.len();
            add_bands::<I, SQUARE>(isa, sums, x, unused, if SQUARE { &x[1..=len] } else { y });
        },
    );
}

/// Also sets the sums' start from each vector of digits.
#[inline(always)]
fn write_digits<I: FloatIsa, T>(
    isa: I,
    limbs: &[u64],
    digits: &mut [I::Reg],
    sums: &mut [T],
    start: impl Fn(I::Reg) -> T,
) {
    let (triples, rest) = limbs.as_chunks::<3>();
    for ((digits, sum), triple) in digits.iter_mut().zip(&mut *sums).zip(triples) {
        *digits = to_digits(isa, triple);
        *sum = start(*digits);
    }
    if let Some(&first) = rest.first() {
        let last = to_last_digits(isa, first, rest.get(1).copied().unwrap_or(0));
        (digits[triples.len()], sums[triples.len()]) = (last, start(last));
    }
}

/// The digits' own squares, whose halves fall in an even column and the odd one after it.
#[inline(always)]
fn diagonal<I: FloatIsa>(isa: I, digits: I::Reg) -> [I::Reg; 2] {
    let mut run = Run::new(isa);
    run.add_product(digits, digits);
    let [low, high] = run.halves();
    isa.interleave(low, high)
}

/// x has a vector of zeros at each end, and `unused` more zeros before the last. A square adds
/// twice the products of unlike digits.
#[inline(always)]
fn add_bands<I: FloatIsa, const SQUARE: bool>(
    isa: I,
    mut sums: &mut [I::Reg],
    mut x: &[I::Reg],
    unused: usize,
    y: &[I::Reg],
) {
    let (bands, rest) = y.as_chunks::<BAND>();
    for band in bands {
        Band::<I, BAND, SQUARE>::new(isa, band).add(sums, x, unused);
        // A square's next band meets only the digits from its own.
        let skipped = if SQUARE { BAND } else { 0 };
        (sums, x) = (&mut sums[BAND + skipped..], &x[skipped..]);
    }
    if let Ok(band) = rest.try_into() {
        Band::<I, 3, SQUARE>::new(isa, band).add(sums, x, unused);
    } else if let Ok(band) = rest.try_into() {
        Band::<I, 2, SQUARE>::new(isa, band).add(sums, x, unused);
    } else if let Ok(band) = rest.try_into() {
        Band::<I, 1, SQUARE>::new(isa, band).add(sums, x, unused);
    }
}

struct Band<'a, I: FloatIsa, const N: usize, const SQUARE: bool> {
    isa: I,
    rows: &'a [[u64; 4]],
    /// For the next N vectors of columns.
    runs: [Run<I>; N],
    /// The high halves of the last run that was finished.
    high: I::Reg,
}

impl<'a, I: FloatIsa, const N: usize, const SQUARE: bool> Band<'a, I, N, SQUARE> {
    #[inline(always)]
    fn new(isa: I, rows: &'a [I::Reg; N]) -> Self {
        Self { isa, rows: cast_slice(rows), runs: [Run::new(isa); N], high: isa.splat(0) }
    }

    #[inline(always)]
    fn add(mut self, sums: &mut [I::Reg], x: &[I::Reg], unused: usize) {
        let steps = x.len() - 1;
        let (sums, top) = sums[..steps + N - 1].split_at_mut(steps);
        let near = if SQUARE { N + 1 } else { 0 };
        let ((near_sums, sums), near_x) = (sums.split_at_mut(near), &x[..near + 1]);
        // Written out, because the compiler unrolls only short loops.
        macro_rules! near_diagonal {
            ($($step:literal)*) => {$(
                if $step < near {
                    self.add_near_diagonal::<$step>(cast_slice(&near_x[$step..][..2]));
                    self.finish_run(&mut near_sums[$step]);
                }
            )*};
        }
        near_diagonal!(0 1 2 3 4);
        if let Some((last, sums)) = sums.split_last_mut() {
            for (sum, pair) in sums.iter_mut().zip(x[near..].windows(2)) {
                let pair = cast_slice(pair);
                self.add_window(pair, 0);
                self.add_window(pair, 1);
                self.add_window(pair, 2);
                self.add_window(pair, 3);
                self.finish_run(sum);
            }
            for shift in unused + 1..4 {
                self.add_window(cast_slice(&x[steps - 1..][..2]), shift);
            }
            self.finish_run(last);
        }
        for sum in top {
            self.finish_run(sum);
        }
    }

    /// Multiplies the second of two vectors, moved up by `shift` lanes, by that lane of each row.
    #[inline(always)]
    fn add_window(&mut self, pair: &[u64], shift: usize) {
        let window = load(pair, 4 - shift);
        for row in 0..N {
            self.runs[row].add_product(window, self.isa.splat(self.rows[row][shift]));
        }
    }

    /// All the windows of the band's own vector `STEP`, in the lanes that lie past the row's digit.
    #[inline(always)]
    fn add_near_diagonal<const STEP: usize>(&mut self, pair: &[u64]) {
        const PAST: [u64; 8] = [0, 0, 0, 0, !0, !0, !0, !0];
        for shift in 0..4 {
            let window = load(pair, 4 - shift);
            for row in 0..N {
                let hidden = (4 * row + 2 * shift + 1).saturating_sub(4 * STEP);
                if hidden < 4 {
                    let window = self.isa.and(window, load(&PAST, 4 - hidden));
                    self.runs[row].add_product(window, self.isa.splat(self.rows[row][shift]));
                }
            }
        }
    }

    #[inline(always)]
    fn finish_run(&mut self, sum: &mut I::Reg) {
        let (isa, [low, high]) = (self.isa, self.runs[0].halves());
        let columns = isa.add(low, isa.slide(self.high, high));
        *sum = isa.add(*sum, if SQUARE { isa.add(columns, columns) } else { columns });
        self.high = high;
        for row in 1..N {
            self.runs[row - 1] = self.runs[row];
        }
        self.runs[N - 1] = Run::new(isa);
    }
}
