//! The schedules at every boundary, and the orders of the roots.

use super::network::Twiddles;
use super::prime_cache::Prime;
use super::roots::{Direction, LONGEST_KEPT, Roots};
use super::schedule::{ALIGNMENT, Geometry, Schedule, Shape};
use crate::field::modular::sub;
use crate::field::prime::{root_of_two_power_order, two_adicity};
use crate::field::word::{Sealed, Words, WordsMut};
use crate::lanes::{LanesKernel, WordLanes, dispatch_lanes};
use crate::recipe::tuning::{LONGEST_ROW_BYTES, PARALLEL_WORDS, cache_slowdown};

const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

/// The leaf and the word size of every kind of lanes on every back end.
const LANES: [(usize, usize); 5] = [(1, 8), (4, 8), (8, 8), (8, 4), (16, 4)];

/// Lengths around each power of two and between them, up to 2^`log_limit` or what a slice holds.
pub(crate) fn boundaries(log_limit: u32) -> Vec<usize> {
    let marks = (0..=log_limit.min(usize::BITS - 4)).flat_map(|k| [1 << k, (3 << k) / 4]);
    let mut lengths: Vec<usize> =
        marks.flat_map(|n: usize| [n.max(2) - 1, n.max(1), n + 1]).collect();
    lengths.sort_unstable();
    lengths.dedup();
    lengths
}

fn longest(geometry: Geometry) -> u128 {
    (geometry.leaf as u128) << geometry.log_order
}

/// Checks what the grid and the truncated network take for granted.
pub(crate) fn check_shape(shape: Shape, geometry: Geometry) {
    let Shape { len, kept, row, excess, .. } = shape;
    let grain = if row < len { row } else { 2 * geometry.leaf };
    assert!(len.is_power_of_two() && len as u128 <= longest(geometry), "{shape:?}");
    assert!(row.is_power_of_two() && (geometry.leaf..=len).contains(&row), "{shape:?}");
    assert!(row == len || row >= 32 * geometry.leaf && (32..=1024).contains(&(len / row)));
    assert!(kept == len || len / 2 < kept && kept < len && kept % grain == 0, "{shape:?}");
    assert_eq!(shape.storage(), excess + if shape.in_place { shape.reach() } else { kept });
    assert!(
        (kept..=len).contains(&shape.reach()) && shape.reach().is_multiple_of(row),
        "{shape:?}"
    );
    assert!(shape.in_place || row < len, "a single row has no tiles to work in");
    if excess > 0 {
        let short = Shape::covering(2 * excess, geometry).unwrap();
        assert!(kept == len && short.len <= len / 2 && excess % geometry.leaf == 0, "{shape:?}");
        assert!(short.row == short.len || excess % short.row == 0, "{shape:?}");
    }
}

/// Checks that each coefficient of the product comes from all of its terms, and from no other.
pub(crate) fn check_schedule(schedule: &Schedule, long: usize, short: usize, geometry: Geometry) {
    let &Schedule { shape, count, overlap, .. } = schedule;
    check_shape(shape, geometry);
    assert_eq!((count, shape.node), (long + short - 1, 0));
    if overlap.is_none() {
        assert!(count <= shape.kept + shape.excess && long <= shape.kept, "{schedule:?}");
        return assert!(shape.results() <= count + count / 4 + 4 * geometry.leaf, "{schedule:?}");
    }
    let step = schedule.step();
    assert!(shape.results() == shape.len && shape.len <= count / 2, "{schedule:?}");
    assert!(step.is_multiple_of(ALIGNMENT) && step >= shape.len / 4, "{schedule:?}");
    let last = (count - 1) / step;
    for index in [0, 1, 2, last - 1, last].into_iter().filter(|&index| index <= last) {
        let (window, first) = (schedule.window(index, long, geometry), index * step);
        let (input, results) = (window.input, step.min(count - first));
        assert!(input.start % ALIGNMENT == 0 && input.start + window.skip == first);
        assert!(input.start <= first.saturating_sub(short - 1), "{schedule:?}");
        assert_eq!(input.end, long.min(first + results), "{schedule:?}");
        let Shape { len, kept, .. } = window.shape;
        check_shape(window.shape, geometry);
        assert!(window.skip + results <= kept && kept <= shape.len, "{schedule:?}");
        let spoilt = if kept == len { window.skip } else { 0 };
        assert!(input.len() + short - 1 <= kept + spoilt, "{schedule:?} wraps");
        let needed = window.skip + results;
        assert!(index < last || kept <= needed + needed / 4 + 4 * geometry.leaf, "{schedule:?}");
    }
}

#[test]
fn every_schedule_is_within_the_primes_reach_and_covers_its_product() {
    let lengths = boundaries(42);
    for (leaf, word_bytes) in LANES {
        for log_order in [1, 7, 23, 36] {
            let geometry = Geometry { leaf, word_bytes, log_order };
            for (index, &long) in lengths.iter().enumerate() {
                for &short in &lengths[..=index] {
                    let schedule = Schedule::choose(long, short, geometry);
                    for schedule in schedule.iter().flat_map(|&s| [s, s.or_wrapped(long, geometry)])
                    {
                        check_schedule(&schedule, long, short, geometry);
                    }
                    // A sweep keeps the time within long · log short, however long that is.
                    let window = 4 * short.max(512) as u128;
                    let must_sweep = long as u128 >= 64 * window && window <= longest(geometry);
                    let sweeps = schedule.is_some_and(|schedule| schedule.overlap.is_some());
                    assert!(sweeps || !must_sweep, "{long} by {short} in {geometry:?}");
                    assert!(schedule.is_some() || (long + short - 1) as u128 > longest(geometry));
                }
            }
        }
    }
}

#[test]
fn every_truncation_and_every_excess_is_on_a_grain() {
    for (leaf, word_bytes) in LANES {
        let geometry = Geometry { leaf, word_bytes, log_order: 36 };
        for count in (1..5000).chain((5000..1 << 23).step_by(1021)) {
            let shape = Shape::covering(count, geometry).unwrap();
            let (single, long) = (Schedule::single(shape, count, geometry), count / 2 + 1);
            let wrapped = single.or_wrapped(long, geometry);
            check_schedule(&single, long, count + 1 - long, geometry);
            check_schedule(&wrapped, long, count + 1 - long, geometry);
            assert!(0.0 < wrapped.cost && wrapped.cost <= single.cost);
            if count > 1000 && count - (1 << count.ilog2()) <= count / 100 {
                assert!(wrapped.shape.len <= count, "a step in time at {count}");
                assert!((3.0..4.0).contains(&(wrapped.cost / wrapped.shape.cost(geometry))));
            }
        }
    }
}

#[test]
fn costs_and_layouts_follow_the_work() {
    for (leaf, word_bytes) in LANES {
        let geometry = Geometry { leaf, word_bytes, log_order: 36 };
        for len in (12..=24).map(|log_len| 1_usize << log_len) {
            for count in [len / 8 * 5, len / 4 * 3, len] {
                let shape = Shape::covering(count, geometry).unwrap();
                assert_eq!((shape.len, shape.kept), (len, count));
                let per_level = shape.cost(geometry) / count as f64 / f64::from(len.ilog2());
                assert!((1.0..2.0).contains(&per_level), "{shape:?} costs {per_level}");
                assert_eq!(8 * geometry.value_words(shape), word_bytes * shape.storage());
                assert_eq!(shape.is_parallel(), shape.row < len && count >= PARALLEL_WORDS);
                // A row's twiddles come from the tables that are kept, and it fits the cache.
                assert!(shape.row / leaf / 2 <= LONGEST_KEPT, "{shape:?}");
                assert!(shape.row * word_bytes <= LONGEST_ROW_BYTES, "{shape:?}");
            }
            // A sweep's window is several times the short factor, and each takes two transforms.
            let (long, short) = (len / 2 * 30, len / 16 + 1);
            let sweep = Schedule::choose(long, short, geometry).unwrap();
            assert_eq!(sweep.overlap, Some(short - 1));
            assert!(sweep.shape.len >= 4 * (short - 1), "{sweep:?}");
            let windows = sweep.count as f64 / sweep.step() as f64;
            let [own, single] = [sweep.shape.len, sweep.count]
                .map(|words| cache_slowdown(words as f64 * word_bytes as f64));
            assert!(1.0 <= own && own <= single && single < 2.0, "{sweep:?}");
            let work = sweep.cost * single / own;
            assert!((2.0..3.0).contains(&(work / windows / sweep.shape.cost(geometry))));
            let shares = [sweep.shares_windows(), sweep.shape.is_parallel()].map(u8::from);
            assert_eq!(shares[0] + shares[1], u8::from(sweep.count >= PARALLEL_WORDS));
        }
    }
}

#[test]
fn lengths_near_the_address_space_are_refused_and_never_wrap() {
    let geometry = Geometry { leaf: 8, word_bytes: 8, log_order: 36 };
    assert!(Schedule::choose(usize::MAX, 2, geometry).is_none());
    assert!(Shape::covering(usize::MAX / 2 + 2, geometry).is_none());
}

#[test]
fn every_short_shape_runs_in_every_kind_of_lanes() {
    // The first three have so few roots that their longest transforms are among these.
    let primes = [5, 17, 97, 998_244_353, 8181 << 36 | 1, 63 << 44 | 1, 29 << 57 | 1, GOLDILOCKS];
    for p in primes.into_iter().chain([2_130_706_433, 9_223_372_036_737_335_297]) {
        let geometry = Prime::cached(p).unwrap().fastest.geometry();
        for count in (1..200).chain((200..2700).step_by(13)) {
            let short = [count / 2, count / 5, count / 40][count % 3].max(1);
            let long = count + 1 - short;
            let Some(schedule) = Schedule::choose(long, short, geometry) else { continue };
            check_product(p, &schedule.or_wrapped(long, geometry), &squares(long, p));
        }
    }
}

/// The last window reads the start of values that were laid out for a longer transform.
#[test]
fn a_sweep_may_end_in_a_window_of_any_length() {
    for p in [998_244_353, 8181 << 36 | 1, 29 << 57 | 1, GOLDILOCKS] {
        let (geometry, len) = (Prime::cached(p).unwrap().fastest.geometry(), 1 << 13);
        for (row, in_place) in [(len, true), (256, true), (256, false)] {
            let shape = Shape { len, kept: len, row, in_place, node: 0, excess: 0 };
            for (short, rest) in [(1, 1), (2, 1), (65, 64), (700, 1), (700, 3500), (2049, 6144)] {
                let overlap = (short - 1_usize).next_multiple_of(ALIGNMENT);
                let count = 2 * (len - overlap) + rest;
                let schedule = Schedule { shape, count, overlap: Some(overlap), cost: 0.0 };
                let last = schedule.window(2, count + 1 - short, geometry).shape;
                assert_eq!(last.kept < len, rest < 6144);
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
    let (count, engine) = (schedule.count, &Prime::cached(p).unwrap().fastest);
    let short = count + 1 - a.len();
    let (b, mut out) = (vec![p - 1; short], vec![0; count]);
    engine.convolve(schedule, Words::U64(a), Words::U64(&b), WordsMut::U64(&mut out));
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
                let kept = len / 2 + past;
                let shape = Shape { len, kept, row, in_place, node: 0, excess: 0 };
                let schedule = Schedule::single(shape, kept, geometry);
                check_product(p, &schedule, &vec![p - 1; kept / 2]);
                check_product(p, &schedule, &squares(kept - past / 2, p));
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
            let [long, short, half] = factors.map(Words::U64);
            let shape = Shape { excess: wrapped.next_multiple_of(geometry.leaf), ..whole };
            for (x, y) in [(long, short), (half, half)] {
                let [found, expected] = [shape, Shape::whole(2 * len, 0, geometry)].map(|shape| {
                    let mut out = vec![0; x.len() + y.len() - 1];
                    engine.multiply(shape, x, y, WordsMut::U64(&mut out));
                    out
                });
                assert!(found == expected, "{} by {} modulo {p}", x.len(), y.len());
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
        assert_eq!(roots.log_order(), log_order);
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
    for p in crate::crt::primes::PRIMES.into_iter().chain(others) {
        dispatch_lanes(p, CheckRoots);
    }
}
