//! Every recipe at small sizes, and the carries and columns at their limits.

mod float_digits;
mod rows;

use super::carries::Carries;
use super::columns::MOST_DIGITS;
use super::karatsuba::{self, Sums, spare_len};
use super::pieces::PIECE;
use crate::crt::tests::number;
use crate::isa::{Backend, InstructionSet, Isa, backend, load, with_isa};
use crate::lanes::tests::random_words;
use crate::recipe::limbs::{Chunking, Recipe, choose, chunk_count, narrowest_chunk, widest_chunk};
use crate::recipe::primes::{CrtRecipe, Family};
use crate::recipe::schedule::Schedule;
use crate::recipe::shape::Shape;
use crate::recipe::tests::every_schedule;
use crate::recipe::{Operands, Sizes, Target, tuning};

/// Those that this back end can follow, whatever their cost.
fn every_recipe(long: usize, short: usize) -> Vec<Recipe> {
    let mut recipes = vec![Recipe::Words];
    let mut primes = vec![(Family::Common, 3), (Family::Common, 4)];
    match backend() {
        Backend::Avx512 => recipes.push(Recipe::Ifma),
        Backend::Avx2 | Backend::Neon => recipes.push(Recipe::Floats),
        Backend::Portable => primes.push((Family::Long, 3)),
    }
    for (family, primes) in primes {
        for bits in [narrowest_chunk(primes), widest_chunk(family, primes, short, 1).unwrap()] {
            let sizes = Sizes::whole(chunk_count(long, bits), chunk_count(short, bits));
            for schedule in every_schedule(sizes, family.geometry(Target::current(0).set)) {
                let crt = CrtRecipe { family, primes, schedule };
                let chunking = Chunking { bits, crt, wrap: None, cost: 0.0 };
                recipes.push(Recipe::Transform(chunking));
                if family == Family::Common && !schedule.shape.in_place && !schedule.sharing.primes
                {
                    // A row holds whole batches of Garner's digits.
                    let points = schedule.shape.points.next_multiple_of(512);
                    let shape = Shape { row: 512, points, ..schedule.shape }.packing();
                    let crt = CrtRecipe { schedule: Schedule { shape, ..schedule }, ..crt };
                    recipes.push(Recipe::Transform(Chunking { crt, ..chunking }));
                }
            }
        }
    }
    recipes
}

#[test]
fn every_recipe_gives_the_product_of_schoolbook() {
    for limbs in [random_words(9).take(7000).collect(), vec![u64::MAX; 7000]] {
        for (long, short) in
            [(1, 1), (7, 2), (50, 50), (190, 170), (385, 385), (1500, 30), (6100, 300)]
        {
            let pair = Operands::pair(&limbs[..long], &limbs[7000 - short..]);
            for factors in [pair, Operands::square(pair.short)] {
                let (x, y) = (factors.long, factors.short);
                let expected = number(x) * number(y);
                for recipe in every_recipe(x.len(), y.len()) {
                    let mut out = vec![7; x.len() + y.len()];
                    super::follow(&recipe, &mut out, factors);
                    assert!(number(&out) == expected, "{} by {} in {recipe:?}", x.len(), y.len());
                }
            }
        }
    }
}

/// Follows Karatsuba's steps with the largest magnitude that each vector of columns can have.
#[derive(Clone, Copy)]
struct LargestColumns;

impl Sums for LargestColumns {
    type Item = u64;

    fn shortest_split(self, square: bool) -> usize {
        super::float::karatsuba::shortest_split(square)
    }

    fn schoolbook(self, out: &mut [u64], Operands { long, short, .. }: Operands<&[u64]>) {
        let len = long.len() + short.len();
        assert_eq!(out.len(), len);
        for (index, item) in out.iter_mut().enumerate() {
            // A term gives a column at most 2^47, and the next one at most 2^48. Top digits of
            // differences add less than 6 · 2^48 more, which four terms cover.
            let terms = 4 * (index + 1).min(len - index).min(short.len()) + 4;
            *item = 3 * terms as u64 * (1 << 47);
        }
    }

    fn subtract(self, _: &mut [u64], _: &[u64], _: &[u64]) -> bool {
        false
    }

    fn add(self, x: &mut [u64], y: &[u64]) {
        x.iter_mut().zip(y).for_each(|(x, &y)| *x = x.saturating_add(y));
    }

    fn join(self, out: &mut [u64], middle: &mut [u64], _: bool) {
        let (low, high) = out.split_at(middle.len());
        self.add(middle, low);
        self.add(middle, high);
        self.add(&mut out[middle.len() / 2..], middle);
    }
}

#[test]
fn no_crossover_lets_a_column_outgrow_its_carries_under_karatsuba() {
    let zeros = vec![0; PIECE];
    for set in [InstructionSet::Avx2, InstructionSet::Avx512, InstructionSet::Neon] {
        let is_float = |long, short, is_square| {
            matches!(
                choose(long, short, is_square, Target { set, half_width: false, threads: 1 }),
                Recipe::Floats
            )
        };
        let check = |long: usize, short: usize, is_square| {
            let [long, short] = [long, short].map(|limbs| &zeros[..limbs.div_ceil(3)]);
            let mut out = vec![0; long.len() + short.len()];
            let mut spare = vec![0; spare_len(long.len(), short.len())];
            karatsuba::mul(
                LargestColumns,
                &mut out,
                Operands { long, short, is_square },
                &mut spare,
            );
            assert!(out.iter().all(|&item| item < 1 << 62), "{} by {}", long.len(), short.len());
        };
        // A longer factor is cut into pieces, and goes to transforms no later.
        assert!(!is_float(PIECE, PIECE, true) && !is_float(PIECE, PIECE, false));
        for long in (3..=PIECE + 1).step_by(3).map(|long| long.min(PIECE)) {
            // Up to two limbs fewer fill as many vectors.
            let shorts = (1..=long).filter(|&short| is_float(short.max(long - 2), short, false));
            shorts.for_each(|short| check(long, short, false));
            if is_float(long - 2, long - 2, true) {
                check(long, long, true);
            }
        }
    }
}

#[test]
fn no_crossover_sends_too_many_digits_down_a_column() {
    let (too_long, target) = (
        MOST_DIGITS * 52 / 64 + 1,
        Target { set: InstructionSet::Avx512Ifma, half_width: false, threads: 1 },
    );
    for (short, is_square) in (too_long..2 * too_long).flat_map(|len| [(len, false), (len, true)]) {
        assert!(matches!(choose(short, short, is_square, target), Recipe::Transform(_)));
    }
    for set in InstructionSet::ALL {
        let mut methods = (0..64).flat_map(|bits| tuning::modular_methods(set, 1 << bits));
        assert!(methods.all(|transform| transform.pays(MOST_DIGITS + 1, MOST_DIGITS + 1)));
    }
}

/// The limbs of 48-bit digits, whose count is a multiple of 4.
fn from_digits(digits: &[u64]) -> Vec<u64> {
    let bytes = Vec::from_iter(digits.iter().flat_map(|digit| digit.to_le_bytes()[..6].to_vec()));
    bytes.as_chunks().0.iter().map(|&limb| u64::from_le_bytes(limb)).collect()
}

/// Past the crossovers too, so that four differences follow one another.
#[test]
fn the_largest_differences_of_digits_are_exact() {
    if !matches!(backend(), Backend::Avx2 | Backend::Neon) {
        return;
    }
    let (half, largest) = ((1 << 47) - 1, (1 << 48) - 1);
    for len in [128, 256, 448, 832] {
        let mut factors = Vec::new();
        for fill in [half, half + 1, half + 2, largest] {
            // Each difference has `fill` or its negative in nearly every digit.
            for filled in [0..len / 16, 0..len / 2, len / 2..len] {
                let mut digits = vec![0; len];
                digits[filled].fill(fill);
                factors.push(from_digits(&digits));
                // Each difference adds almost 2^47 to the magnitude of its top digit.
                (digits[len / 2 - 1], digits[len - 1]) = (0, largest);
                [len / 4, 3 * len / 8, len / 16].into_iter().for_each(|end| digits[end - 1] = half);
                factors.push(from_digits(&digits));
            }
        }
        for (index, long) in factors.iter().enumerate() {
            let other = &factors[(index + 4) % factors.len()];
            for short in [long, &long.clone(), other, &other[1..], &other[4..]] {
                let mut out = vec![7; long.len() + short.len()];
                super::float::mul(&mut out, Operands::of(long, short));
                assert!(number(&out) == number(long) * number(short), "{index} of {len} digits");
            }
        }
    }
}

/// Past the crossovers too, so that every length of a first and a last band occurs.
#[test]
fn bands_are_exact_at_every_length() {
    let mixed = Vec::from_iter((1..=100_u64).map(|i| (i * i).wrapping_mul(0x9e37_79b9_7f4a_7c15)));
    for limbs in [mixed, vec![u64::MAX; 100]] {
        for long in (1..=50).map(|len| &limbs[..len]) {
            for short in (1..=long.len()).map(|len| &limbs[50..][..len]).chain([long]) {
                let mut out = vec![7; long.len() + short.len()];
                super::words::mul(&mut out, Operands::of(long, short));
                assert_eq!(number(&out), number(long) * number(short));
            }
        }
    }
}

#[test]
fn carries_resolve_the_largest_sums_and_the_longest_runs() {
    fn check<I: Isa>(isa: I) {
        for bits in 32..=I::DIGIT_BITS {
            let (unit, largest) = (1_i64 << bits, (1 << 62) - 1);
            let mut ends = vec![0, 1, unit - 1, unit, largest];
            ends.extend([-1, -unit, -largest].into_iter().filter(|_| I::SIGNED_LOW));
            // Each end starts a run of each end. The odd length moves it through the lanes.
            let runs = ends.iter().flat_map(|&first| {
                ends.iter().flat_map(move |&rest| [first].into_iter().chain([rest; 18]))
            });
            let sums: Vec<i64> = runs.collect();
            let (mut carries, mut carry) = (Carries::new(isa, bits), 0);
            for sums in sums.chunks_exact(I::WIDTH) {
                let digits = [carries.resolve(load(sums, 0))];
                for (&digit, sum) in bytemuck::cast_slice::<_, i64>(&digits).iter().zip(sums) {
                    assert_eq!(digit, (sum + carry).rem_euclid(unit), "{bits} bits");
                    carry = (sum + carry).div_euclid(unit);
                }
            }
        }
    }
    with_isa!(|isa| check(isa));
}
