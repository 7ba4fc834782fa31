//! The choice of chunks in exact arithmetic, and the carries and columns at their limits.

mod float_digits;
mod rows;

use super::carries::Carries;
use super::chunking::{Chunking, Method, Target};
use super::columns::MOST_DIGITS;
use super::karatsuba::{self, Sums, room};
use super::pieces::PIECE;
use super::recombine::narrowest_chunk;
use crate::crt::primes::{Family, LOG_ORDER, geometry};
use crate::crt::tests::{family_modulus, number};
use crate::isa::{Backend, Isa, Kernel, backend, dispatch, load};
use crate::recipe::tuning::{self, TINY_LIMBS};
use crate::transform::schedule::{Geometry, Schedule};
use crate::transform::tests::{boundaries, check_schedule, check_shape};
use num_bigint::BigInt;

/// The built-in primes have leaves of 8 words on AVX-512, and of 4 on every other back end.
fn targets() -> [Target; 3] {
    assert!([4, 8].contains(&geometry().leaf) && geometry().word_bytes == 8);
    [(4, Backend::Portable), (4, Backend::Avx2), (8, Backend::Avx512)].map(|(leaf, backend)| {
        Target::new(Geometry { leaf, word_bytes: 8, log_order: LOG_ORDER }, backend)
    })
}

fn prime_counts(family: Family) -> std::ops::RangeInclusive<usize> {
    3..=family.constants().primes.len()
}

fn chunks(limbs: usize, bits: u32) -> usize {
    (64 * limbs as u128).div_ceil(bits.into()) as usize
}

/// The most limbs in a shorter factor for which no coefficient can pass the primes.
fn most_limbs(family: Family, primes: usize, bits: u32) -> u128 {
    let largest_chunk = (BigInt::from(1) << bits) - 1_u8;
    let terms = (family_modulus(family, primes) - 1_u8) / largest_chunk.pow(2);
    u128::try_from(terms).unwrap() * u128::from(bits) / 64
}

fn widths(primes: usize) -> impl DoubleEndedIterator<Item = u32> {
    (narrowest_chunk(primes) / 2..=48).map(|half| 2 * half)
}

fn check_exact(chunking: &Chunking, short: usize) {
    let (family, primes, bits) = (chunking.recipe.family, chunking.recipe.primes, chunking.bits);
    assert!(prime_counts(family).contains(&primes) && widths(primes).any(|width| width == bits));
    assert!(short as u128 <= most_limbs(family, primes, bits), "{short} limbs in {chunking:?}");
}

/// Every boundary of a transform or a chunk width, up to factors of 512 GiB.
fn short_lengths(family: Family) -> Vec<usize> {
    let mut lengths = boundaries(36);
    let largest = *lengths.last().unwrap() as u128;
    for primes in prime_counts(family) {
        let limits = widths(primes).map(|bits| most_limbs(family, primes, bits));
        let near = limits.flat_map(|limit| limit.saturating_sub(2)..limit + 3);
        lengths.extend(near.filter(|len| (1..=largest).contains(len)).map(|len| len as usize));
    }
    lengths
}

fn check_whole(chunking: &Chunking, long: usize, short: usize, target: Target) {
    check_exact(chunking, short);
    let (schedule, bits) = (&chunking.recipe.schedule, chunking.bits);
    if chunking.wrapped_limbs == 0 {
        return check_schedule(schedule, chunks(long, bits), chunks(short, bits), target.geometry);
    }
    let n = check_cyclic(chunking, target.geometry);
    assert!(long <= n && long + short == n + chunking.wrapped_limbs, "{chunking:?}");
    assert!(chunking.wrapped_limbs * 64 <= MOST_DIGITS * 52, "{chunking:?}");
}

/// Returns the limbs at which the product wraps around.
fn check_cyclic(chunking: &Chunking, geometry: Geometry) -> usize {
    let Schedule { shape, count, overlap, .. } = chunking.recipe.schedule;
    check_shape(shape, geometry);
    assert_eq!((shape.results(), shape.node, count, overlap), (count, 0, shape.len, None));
    assert_eq!(count % 64, 0);
    count / 64 * chunking.bits as usize
}

#[test]
fn a_few_limbs_past_a_transform_wrap_around_it() {
    for target in targets() {
        let mut wrapped = 0;
        for short in (40..7000).step_by(3) {
            for long in [short, short + 1, 2 * short, 5 * short] {
                let chunking = Chunking::once(long, short, target).unwrap();
                check_whole(&chunking, long, short, target);
                wrapped += usize::from(chunking.wrapped_limbs > 0);
            }
        }
        assert!(wrapped > 100, "only {wrapped} products wrap for {target:?}");
    }
}

#[test]
fn every_whole_product_fits_its_primes() {
    for target in targets() {
        for short in short_lengths(target.family) {
            for long in
                boundaries(36).into_iter().filter(|&long| long > short).step_by(5).chain([short])
            {
                for plan in [Chunking::whole, Chunking::once] {
                    check_whole(&plan(long, short, target).unwrap(), long, short, target);
                }
            }
        }
    }
}

#[test]
fn every_wrapping_product_fits_its_primes_and_ends_on_a_limb() {
    for target @ Target { geometry, family, .. } in targets() {
        for short in short_lengths(family) {
            for least in [short, short + 1, short + short / 2, 2 * short - 1] {
                let chunking = Chunking::wrapping(short, least, target).unwrap();
                check_exact(&chunking, short);
                check_cyclic(&chunking, geometry);
                let needed = chunks(least, chunking.bits);
                assert!((needed..2 * needed.max(64)).contains(&chunking.recipe.schedule.count));
            }
        }
    }
}

#[test]
fn the_cheaper_of_the_widest_chunks_is_chosen() {
    for target @ Target { geometry, family, .. } in targets() {
        for len in boundaries(28) {
            let cost = |primes: usize| {
                let bits = widths(primes)
                    .rfind(|&bits| len as u128 <= most_limbs(family, primes, bits))?;
                let schedule = Schedule::choose(chunks(len, bits), chunks(len, bits), geometry)?;
                Some(Chunking::new(bits, primes, schedule, target).cost)
            };
            let least = prime_counts(family).filter_map(cost).reduce(f64::min);
            assert_eq!(Chunking::whole(len, len, target).map(|c| c.cost), least, "{len} limbs");
        }
    }
}

#[test]
fn a_product_past_the_primes_reach_gets_no_recipe() {
    for mut target in targets() {
        target.geometry.log_order = 10;
        assert!(Chunking::whole(1 << 14, 1 << 14, target).is_none());
        assert!(Chunking::wrapping(1 << 14, 1 << 14, target).is_none());
    }
}

#[test]
fn short_products_go_to_the_lanes_of_their_back_end() {
    use Method::{Columns, Floats};
    for (backend, lanes) in
        [(Backend::Avx512, Columns), (Backend::Avx2, Floats), (Backend::Neon, Floats)]
    {
        assert_eq!(Method::choose(TINY_LIMBS, TINY_LIMBS, backend), Method::Words);
        let (shortest, ..) = tuning::limb_methods(backend);
        assert_eq!(Method::choose(1000, shortest - 1, backend), Method::Words);
        assert_eq!(Method::choose(1000, shortest, backend), lanes);
        assert_eq!(Method::choose(30, 30, backend), lanes);
        let squares = tuning::squares_in_lanes(backend);
        assert_eq!(Method::for_square(squares.start - 1, backend), Method::Words);
        assert_eq!(Method::for_square(squares.start, backend), lanes);
        assert_eq!(Method::for_square(squares.end - 1, backend), lanes);
        assert_eq!(Method::for_square(squares.end, backend), Method::Transform);
    }
    for len in 1..1000 {
        let method = Method::for_square(len, Backend::Portable);
        assert!(matches!(method, Method::Words | Method::Transform));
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

    fn schoolbook(self, out: &mut [u64], long: &[u64], short: &[u64]) {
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
    let (x, y) = (vec![0; PIECE], vec![0; PIECE]);
    let check = |long: &[u64], short: &[u64]| {
        let [long, short] = [long, short].map(|limbs| &limbs[..limbs.len().div_ceil(3)]);
        let mut out = vec![0; long.len() + short.len()];
        let mut spare = vec![0; room(long.len(), short.len())];
        karatsuba::mul(LargestColumns, &mut out, long, short, &mut spare);
        assert!(out.iter().all(|&item| item < 1 << 62), "{} by {}", long.len(), short.len());
    };
    for backend in [Backend::Avx2, Backend::Neon] {
        // A longer factor is cut into pieces, and goes to transforms no later.
        assert_eq!(Method::for_square(PIECE, backend), Method::Transform);
        assert_eq!(Method::choose(PIECE, PIECE, backend), Method::Transform);
        for long in (3..=PIECE + 1).step_by(3).map(|long| long.min(PIECE)) {
            for short in 1..=long {
                // Up to two limbs fewer fill as many vectors.
                if Method::choose(short.max(long - 2), short, backend) == Method::Floats {
                    check(&x[..long], &y[..short]);
                }
            }
            if Method::for_square(long - 2, backend) == Method::Floats {
                check(&x[..long], &x[..long]);
            }
        }
    }
}

#[test]
fn no_crossover_sends_too_many_digits_down_a_column() {
    let too_long = MOST_DIGITS * 52 / 64 + 1;
    for short in too_long..2 * too_long {
        assert_eq!(Method::choose(short, short, Backend::Avx512), Method::Transform);
        assert_eq!(Method::for_square(short, Backend::Avx512), Method::Transform);
    }
    for backend in [Backend::Avx512, Backend::Avx2, Backend::Neon, Backend::Portable] {
        let mut methods = (0..64).flat_map(|bits| tuning::modular_methods(backend, 1 << bits));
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
                super::float::mul(&mut out, long, short);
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
                super::words::mul(&mut out, long, short);
                assert_eq!(number(&out), number(long) * number(short));
            }
        }
    }
}

#[test]
fn carries_resolve_the_largest_sums_and_the_longest_runs() {
    struct Check;
    impl Kernel for Check {
        type Output = ();
        fn run<I: Isa>(self, isa: I) {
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
    }
    dispatch(Check);
}
