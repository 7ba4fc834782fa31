//! Each kind of transform in each kind of lanes, and the orders of the roots.

use super::network::Twiddles;
use super::prime_cache::Prime;
use super::product::Product;
use super::roots::{Direction, Roots};
use crate::field::modular::sub;
use crate::field::prime::{root_of_two_power_order, two_adicity};
use crate::field::word::{Sealed, Words, WordsMut};
use crate::lanes::{LanesKernel, WordLanes, with_lanes};
use crate::recipe::schedule::{ALIGNMENT, Schedule};
use crate::recipe::shape::Shape;
use crate::recipe::tests::LANES;
use crate::recipe::{Operands, Sizes};

const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

#[test]
fn every_short_shape_runs_in_every_kind_of_lanes() {
    // The first three have so few roots that their longest transforms are among these.
    let primes = [5, 17, 97, 998_244_353, 8181 << 36 | 1, 63 << 44 | 1, 29 << 57 | 1, GOLDILOCKS];
    for p in primes.into_iter().chain([2_130_706_433, 9_223_372_036_737_335_297]) {
        let geometry = Prime::cached(p).unwrap().fastest.geometry();
        for count in (1..200).chain((200..2700).step_by(13)) {
            let short = [count / 2, count / 5, count / 40][count % 3].max(1);
            let long = count + 1 - short;
            let Some(schedule) = Schedule::choose(Sizes::whole(long, short), geometry) else {
                continue;
            };
            check_product(p, &schedule, &squares(long, p));
        }
    }
}

/// The last window reads the start of values that were laid out for a longer transform.
#[test]
fn overlap_save_may_end_in_a_window_of_any_length() {
    for p in [998_244_353, 8181 << 36 | 1, 29 << 57 | 1, GOLDILOCKS] {
        let (geometry, len) = (Prime::cached(p).unwrap().fastest.geometry(), 1 << 13);
        for (row, in_place) in [(len, true), (256, true), (256, false)] {
            let shape = Shape { len, points: len, row, in_place, node: 0, excess: 0, packed: 0 };
            for (short, rest) in [(1, 1), (2, 1), (65, 64), (700, 1), (700, 3500), (2049, 6144)] {
                let overlap = (short - 1_usize).next_multiple_of(ALIGNMENT);
                let count = 2 * (len - overlap) + rest;
                let schedule = Schedule {
                    shape,
                    ..Schedule::overlap_save(
                        len,
                        overlap,
                        Sizes::whole(count + 1 - short, short),
                        geometry,
                    )
                };
                let last = schedule.window(2, geometry).1.shape;
                assert_eq!(last.points < len, rest < 6144);
                check_product(p, &schedule, &squares(count + 1 - short, p));
            }
        }
    }
}

fn squares(len: usize, p: u64) -> Vec<u64> {
    (1..=len as u64).map(|i| (i * i).wrapping_mul(p / 3 * 2) % p).collect()
}

/// Times 1 − x, a product by −(1 + x + … + x^(short − 1)) is one by x^short − 1.
fn check_product(p: u64, schedule: &Schedule, a: &[u64]) {
    let (count, engine) = (schedule.sizes.count(), &Prime::cached(p).unwrap().fastest);
    let short = count + 1 - a.len();
    let (b, mut out) = (vec![p - 1; short], vec![0; count]);
    engine.multiply(
        schedule,
        Product::Pair(Words::U64(a), Words::U64(&b)),
        WordsMut::U64(&mut out),
    );
    let at = |x: &[u64], i: usize, delay| *x.get(i.wrapping_sub(delay)).unwrap_or(&0);
    let holds = |i| sub(out[i], at(&out, i, 1), p) == sub(at(a, i, short), at(a, i, 0), p);
    assert!((0..count).all(holds), "{schedule:?} modulo {p}");
}

#[test]
fn every_fold_is_exact_in_a_row_in_place_and_in_tiles() {
    for p in [998_244_353, 2_130_706_433, 8181 << 36 | 1, 63 << 44 | 1, 29 << 57 | 1, GOLDILOCKS] {
        let (geometry, len) = (Prime::cached(p).unwrap().fastest.geometry(), 1 << 14);
        for (row, in_place) in [(len, true), (256, true), (256, false)] {
            let finer = [32, 64, 96].into_iter().filter(|_| row == len);
            for past in [1, 2, 3, 4, 5, 7, 8, 9, 13, 15, 16, 17, 31]
                .map(|n| n << 8)
                .into_iter()
                .chain(finer)
            {
                let points = len / 2 + past;
                let shape = Shape { len, points, row, in_place, node: 0, excess: 0, packed: 0 };
                let schedule = Schedule::at_once(shape, Sizes::whole(points, 1), geometry);
                check_product(p, &schedule, &vec![p - 1; points / 2]);
                check_product(p, &schedule, &squares(points - past / 2, p));
            }
        }
    }
}

#[test]
fn every_excess_separates_at_every_alignment_of_both_factors() {
    for p in [998_244_353, 8181 << 36 | 1, 63 << 44 | 1, 29 << 57 | 1, GOLDILOCKS] {
        let engine = &Prime::cached(p).unwrap().fastest;
        let (geometry, len) = (engine.geometry(), 512);
        let whole = Shape::whole(len, 0, geometry);
        let a = squares(len, p);
        let b: Vec<u64> = a.iter().rev().map(|&x| p - 1 - x / 5).collect();
        for wrapped in 1..=240_usize {
            let short = wrapped + 1 + [0, wrapped % 37, 200 + wrapped % 19][wrapped % 3];
            let factors =
                [&a[..len + wrapped + 1 - short], &b[..short], &a[..(len + wrapped).div_ceil(2)]];
            let [long, short, half] = factors;
            let shape = Shape { excess: wrapped.next_multiple_of(geometry.leaf), ..whole };
            for factors in [Operands::pair(long, short), Operands::square(half)] {
                let sizes = Sizes::whole(factors.long.len(), factors.short.len());
                let [found, expected] = [shape, Shape::whole(2 * len, 0, geometry)].map(|shape| {
                    let mut out = vec![0; sizes.count()];
                    engine.multiply(
                        &Schedule::at_once(shape, sizes, geometry),
                        Product::of(factors.map(Words::U64)),
                        WordsMut::U64(&mut out),
                    );
                    out
                });
                assert!(found == expected, "{sizes:?} modulo {p}");
            }
        }
    }
}

struct CheckRoots;

impl LanesKernel for CheckRoots {
    type Output = ();

    fn run<L: WordLanes>(self, lanes: L) {
        assert!(LANES.contains(&(L::LEAF, size_of::<L::Word>())));
        let (p, log_order) = (lanes.modulus(), two_adicity(lanes.modulus()));
        let product = |x: u64, y: u64| (u128::from(x) * u128::from(y) % u128::from(p)) as u64;
        let roots = Roots::new(lanes, root_of_two_power_order(log_order, p), log_order);
        assert_eq!(roots.geometry().log_order, log_order);
        for k in 1..=log_order {
            let root = roots.of_order(Direction::Forward, k);
            assert_eq!((1..k).fold(root, |x, _| product(x, x)), p - 1, "order 2^{k} modulo {p}");
            assert_eq!(product(root, roots.of_order(Direction::Inverse, k)), 1);
        }

        let (len, one) = (1 << (log_order - 1).min(9), lanes.splat(lanes.encode(1)));
        let tables = roots.tables(len);
        let entry = |direction, node| {
            let twiddle = tables.get(direction).at(lanes, node);
            let value = lanes.normalize(lanes.mul(one, &twiddle));
            let root = lanes.normalize(twiddle.root);
            assert_eq!(bytemuck::bytes_of(&value), bytemuck::bytes_of(&root));
            let unit = lanes.import(lanes.splat(L::Word::truncate(1)));
            bytemuck::cast_slice::<_, L::Word>(&[lanes.export(lanes.mul(unit, &twiddle))])[0].into()
        };
        for node in 0..len {
            // The node's modulus x^n − T[node]² is x^n ∓ T[parent].
            let (own, parent) =
                (entry(Direction::Forward, node), entry(Direction::Forward, node / 2));
            assert_eq!(product(own, own), if node % 2 == 0 { parent } else { p - parent });
            assert_eq!(product(own, entry(Direction::Inverse, node)), 1);
        }
    }
}

#[test]
fn each_root_has_its_order_and_each_twiddle_splits_its_node() {
    let others = [3, 641, 998_244_353, GOLDILOCKS];
    for p in crate::recipe::primes::PRIMES.into_iter().chain(others) {
        with_lanes(p, CheckRoots);
    }
}
