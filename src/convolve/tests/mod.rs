//! Every recipe at small sizes, on whole products and on ranges, against schoolbook.

mod bounds;

use super::bound::{self, Measured};
use super::cyclic::Cyclic;
use super::word_integers::{Chosen, Coefficients};
use super::{modular, wide};
use crate::Word;
use crate::crt::signed::sign_and_magnitude;
use crate::crt::tests::number;
use crate::isa::{Backend, backend};
use crate::lanes::tests::random_words;
use crate::recipe::primes::{CrtRecipe, Family};
use crate::recipe::tests::every_schedule;
use crate::recipe::wide::{MANY_PRIMES, ManyPrimes, slot_bytes, span_of_parts};
use crate::recipe::{self, Operands, Sizes, Target, integers, residues};
use crate::transform::prime_cache::Prime;
use num_bigint::BigInt;
use std::cell::LazyCell;
use std::ops::{AddAssign, Range};

fn schoolbook<T: Copy, S: Clone + Default + AddAssign>(
    Operands { long, short, .. }: Operands<&[T]>,
    term: impl Fn(T, T) -> S,
) -> Vec<S> {
    let mut product = vec![S::default(); long.len() + short.len() - 1];
    for (i, &x) in long.iter().enumerate() {
        product[i..].iter_mut().zip(short).for_each(|(sum, &y)| *sum += term(x, y));
    }
    product
}

/// A pair and a square for each of `lengths`.
fn pairs_and_squares<'a, T>(pool: &'a [T], lengths: &[(usize, usize)]) -> Vec<Operands<&'a [T]>> {
    let pairs = lengths
        .iter()
        .map(|&(long, short)| Operands::pair(&pool[..long], &pool[pool.len() - short..]));
    pairs.flat_map(|pair| [pair, Operands::square(pair.short)]).collect()
}

/// The whole product, its low, middle and high parts, and one that starts inside a vector.
fn ranges<T>(Operands { long, short, .. }: Operands<&[T]>) -> impl Iterator<Item = Range<usize>> {
    let (n, m, count) = (long.len(), short.len(), long.len() + short.len() - 1);
    [0..count, 0..n, m - 1..n, n - 1..count, count.min(4) - 1..count - count / 7].into_iter()
}

/// With the fewest primes that suffice and, if it is `rich`, with all.
fn every_crt(family: Family, span: f64, sizes: Sizes, rich: bool) -> Vec<CrtRecipe> {
    let Some(fewest) = family.needed(span) else { return Vec::new() };
    let schedules = every_schedule(sizes, family.geometry(Target::current(0).set));
    let counts = [fewest, if rich { family.primes().len() } else { fewest }];
    let recipe = |(index, schedule)| CrtRecipe { family, primes: counts[index % 2], schedule };
    schedules.into_iter().enumerate().map(recipe).collect()
}

fn check_residues<W: Word>(pool: &[u64], m: u64) {
    use residues::Recipe::{Blocks, Columns, Crt, Loops, OwnRoots};
    let (pool, prime) =
        (Vec::from_iter(pool.iter().map(|&x| W::truncate(x))), LazyCell::new(|| Prime::cached(m)));
    for whole in pairs_and_squares(&pool, &[(1, 1), (9, 4), (140, 130), (1100, 40), (4100, 70)]) {
        let product =
            schoolbook(whole, |x, y| u128::from(x.into()) * u128::from(y.into()) % u128::from(m));
        for range in ranges(whole) {
            let (factors, sizes) = whole.reaching(range.clone()).unwrap();
            let measured = factors.map(|x| Measured::unsigned(W::words(x)));
            let bound = bound::modulo(measured, m.into(), &[Family::Common]);
            let mut recipes = vec![Loops, Columns];
            recipes.extend((m <= 1 << 30).then_some(Blocks));
            let has_narrow_lanes =
                m < 1 << 30 && matches!(backend(), Backend::Avx2 | Backend::Neon);
            for family in
                [Family::Common].into_iter().chain(has_narrow_lanes.then_some(Family::Narrow))
            {
                recipes.extend(
                    every_crt(family, bound.span(), sizes, !bound.signed())
                        .into_iter()
                        .map(|crt| Crt(crt, bound)),
                );
            }
            if m % (1 << 16) == 1 {
                let geometry = prime.as_ref().unwrap().fastest.geometry();
                recipes.extend(every_schedule(sizes, geometry).into_iter().map(OwnRoots));
            }
            let expected = Vec::from_iter(
                product[range].iter().map(|sum| W::truncate((sum % u128::from(m)) as u64)),
            );
            for recipe in recipes {
                let mut out = vec![W::truncate(7); expected.len()];
                modular::follow(&recipe, &mut out, factors, sizes.start, m, &prime);
                assert!(out == expected, "{sizes:?} modulo {m} by {recipe:?}");
            }
        }
    }
}

#[test]
fn every_recipe_for_residues_agrees_with_schoolbook() {
    let unreduced = Vec::from_iter(random_words(11).take(4200));
    let reduced =
        |m: u64| Vec::from_iter(unreduced.iter().map(|&x| if x % 3 == 0 { m - 1 } else { x % m }));
    check_residues::<u32>(&reduced(998_244_353), 998_244_353);
    check_residues::<u32>(&unreduced, 10);
    check_residues::<u64>(&reduced(29 << 57 | 1), 29 << 57 | 1);
    // Small negative residues, which are read with their signs.
    let m = u64::MAX - 58;
    check_residues::<u64>(&Vec::from_iter(unreduced.iter().map(|x| m - 1 - (x >> 20))), m);
}

#[test]
fn every_recipe_for_word_integers_agrees_with_schoolbook() {
    use integers::Recipe::{Blocks, Crt, Loops};
    for bits in [12, 28, 55, 64] {
        let pool =
            Vec::from_iter(random_words(12).take(700).map(|x| (x as i64 >> (64 - bits)) as u64));
        for whole in pairs_and_squares(&pool, &[(1, 1), (9, 4), (140, 130), (600, 20)]) {
            let product =
                schoolbook(whole, |x, y| BigInt::from(i128::from(x as i64) * i128::from(y as i64)));
            for range in ranges(whole) {
                let (words, sizes) = whole.reaching(range.clone()).unwrap();
                let bound = bound::coarse(words.map(|x| Measured::signed(x, 1 << 64)));
                let mut recipes = vec![Loops];
                if integers::result_limbs(bound) == 1 {
                    recipes.extend([false, bits < 32].map(|narrow| Blocks { narrow }));
                }
                recipes.extend(
                    every_crt(Family::Common, bound.span(), sizes, true).into_iter().map(Crt),
                );
                for recipe in recipes {
                    let found: Vec<BigInt> =
                        match (Chosen { recipe, bound, words, start: sizes.start })
                            .follow(range.len())
                        {
                            Coefficients::Single(values) => {
                                values.into_iter().map(Into::into).collect()
                            }
                            Coefficients::Double(values) => {
                                values.into_iter().map(Into::into).collect()
                            }
                            Coefficients::Triple(values) => values
                                .iter()
                                .map(sign_and_magnitude)
                                .map(|(sign, limbs)| signed(sign, &limbs))
                                .collect(),
                        };
                    assert!(
                        found == product[range.clone()],
                        "{sizes:?} at {bits} bits by {recipe:?}"
                    );
                }
            }
        }
    }
}

fn signed(negative: bool, magnitude: &[u64]) -> BigInt {
    if negative { -number(magnitude) } else { number(magnitude) }
}

#[cfg(feature = "num-bigint")]
fn check_wide(whole: Operands<&[BigInt]>, product: &[BigInt], range: Range<usize>) {
    use recipe::wide::Recipe::{self, FewPrimes, Kronecker, Schoolbook};
    let (factors, sizes) = whole.reaching(range.clone()).unwrap();
    let (profiles, target) = (wide::profiles(factors), Target::current(0));
    let slot = slot_bytes(profiles);
    let many = ManyPrimes::new(slot, sizes, target);
    let mut recipes = vec![Schoolbook, Kronecker { slot }];
    recipes.extend([1, 2].map(|threads| Recipe::ManyPrimes(ManyPrimes { threads, ..many })));
    recipes.extend(
        span_of_parts(profiles).map(|span| FewPrimes(CrtRecipe::common(span, sizes, target))),
    );
    for recipe in recipes {
        let mut found = Vec::new();
        let sink = &mut |negative, limbs: &[u64]| {
            found.push(signed(negative, limbs));
            Ok(())
        };
        wide::follow(&recipe, factors, sizes, profiles, sink).unwrap();
        assert!(found == product[range.clone()], "{sizes:?} by {recipe:?}");
    }
}

#[cfg(feature = "num-bigint")]
#[test]
fn every_recipe_for_wide_integers_agrees_with_schoolbook() {
    for bits in [70, 92, 300] {
        let words = Vec::from_iter(random_words(13).take(500));
        let pool =
            Vec::from_iter(words.chunks(5).map(|x| signed(x[0] % 2 == 1, x) >> (320 - bits)));
        for whole in pairs_and_squares(&pool, &[(1, 1), (9, 4), (70, 37)]) {
            let [long, short] = [whole.long, whole.short].map(Vec::from_iter);
            let product = schoolbook(Operands::pair(&long, &short), |x, y| x * y);
            ranges(whole).for_each(|range| check_wide(whole, &product, range));
        }
    }
}

#[cfg(feature = "num-bigint")]
#[test]
fn every_recipe_for_wide_integers_is_exact_on_the_largest_values() {
    // The widest takes the last prime that there is.
    let widest = (MANY_PRIMES * 191 - 4) / 32 * 4 - 3;
    let even = (1..300).step_by(5).chain([92, 95, 192, 1000, 3200, widest]).map(|bits| [bits; 2]);
    // Against one bit, a coefficient has the most digits.
    for bits in even.chain([[2 * widest - 1, 1], [1, 2 * widest - 1]]) {
        let [x, y]: [BigInt; 2] = bits.map(|bits| (BigInt::from(1) << bits) - 1);
        for y in [y.clone(), -y] {
            let product = Vec::from_iter((1..65).map(|k| &x * &y * k.min(65 - k)));
            check_wide(Operands::pair(&vec![x.clone(); 32], &vec![y; 33]), &product, 0..64);
        }
    }
}

#[test]
fn kept_factors_give_cyclic_products_and_their_sums() {
    let mut kinds = [0; 2];
    for m in [1, 2, 641, 998_244_353, 1_000_000_007, 1 << 48, 0xffff_ffff_0000_0001, u64::MAX] {
        for (min_len, is_largest) in [(1, true), (37, false), (64, true), (500, false), (512, true)]
        {
            let cyclic = Cyclic::<u64>::at_least(m, min_len, 3);
            let len = cyclic.len();
            kinds[usize::from(cyclic.has_transform())] += 1;
            let pool = Vec::from_iter(
                random_words(14).take(len + 5).map(|x| if is_largest { m - 1 } else { x % m }),
            );
            let (a, b) = (&pool[..len], &pool[5..]);
            let product = schoolbook(Operands::pair(a, b), |x, y| {
                u128::from(x) * u128::from(y) % u128::from(m)
            });
            let [x, y, zero] = [a, b, &[]].map(|factor| cyclic.keep(factor));
            for (start, end) in [(0, len), (len / 2, len), (len / 3, len - len / 5), (len, len)] {
                let wrapped = |times: u128| {
                    let sum = |index| product.iter().skip(index).step_by(len).sum::<u128>();
                    Vec::from_iter(
                        (start..end).map(|index| (times * sum(index) % u128::from(m)) as u64),
                    )
                };
                let mut out = vec![7; end - start];
                cyclic.product(a, &y, start, &mut out);
                assert_eq!(out, wrapped(1), "{len} modulo {m}");
                cyclic.sum(&[[&x, &y], [&y, &x], [&x, &y]], start, &mut out);
                assert_eq!(out, wrapped(3), "{len} modulo {m}");
                cyclic.sum(&[[&x, &zero]], start, &mut out);
                assert_eq!(out, wrapped(0), "{len} modulo {m}");
            }
        }
    }
    assert!(kinds.iter().all(|&count| count > 10), "{kinds:?}");
}
