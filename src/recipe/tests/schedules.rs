//! Schedules at every boundary, for every kind of lanes.

use super::{LANES, boundaries, check_schedule, longest};
use crate::recipe::schedule::{Schedule, Sharing};
use crate::recipe::shape::{Geometry, Shape};
use crate::recipe::tuning::{LONGEST_ROW_BYTES, LONGEST_TABLE, PARALLEL_WORDS, cache_slowdown};
use crate::recipe::{Operands, Sizes};

const EIGHT_WORDS: Geometry = Geometry { leaf: 8, word_bytes: 8, log_order: 36 };

#[test]
fn every_schedule_is_within_the_primes_reach_and_covers_its_product() {
    let lengths = boundaries(42);
    for (leaf, word_bytes) in LANES {
        for log_order in [1, 7, 23, 36] {
            let geometry = Geometry { leaf, word_bytes, log_order };
            for (index, &long) in lengths.iter().enumerate() {
                for &short in &lengths[..=index] {
                    let whole = Sizes::whole(long, short);
                    let schedule = Schedule::reusable(whole, geometry);
                    let parts = [
                        Sizes { end: long, ..whole },
                        Sizes { start: short - 1, end: long, ..whole },
                    ];
                    let others =
                        [whole, parts[0], parts[1]].map(|sizes| Schedule::choose(sizes, geometry));
                    for schedule in others.iter().flatten().chain(&schedule) {
                        check_schedule(schedule, geometry);
                    }
                    // Overlap-save keeps the time within long · log short, however long that is.
                    let window = 4 * short.max(512) as u128;
                    let needs_windows = long as u128 >= 64 * window && window <= longest(geometry);
                    let has_windows = schedule.is_some_and(|schedule| schedule.overlap.is_some());
                    assert!(has_windows || !needs_windows, "{long} by {short} in {geometry:?}");
                    assert!(schedule.is_some() || whole.count() as u128 > longest(geometry));
                }
            }
        }
    }
}

#[test]
fn a_range_reads_only_what_reaches_it_and_a_middle_one_wraps_around() {
    let x = [(); 1 << 20];
    let sizes = |long: usize, short: usize, range| {
        Operands::pair(&x[..long], &x[..short]).reaching(range).map(|part| part.1)
    };
    assert_eq!(
        sizes(9000, 5000, 0..100),
        Some(Sizes { long: 100, short: 100, start: 0, end: 100 })
    );
    assert_eq!(
        sizes(9000, 5000, 13_899..20_000),
        Some(Sizes { long: 100, short: 100, start: 99, end: 199 })
    );
    assert_eq!(
        [sizes(9000, 5000, 13_999..20_000), sizes(9, 0, 0..5), sizes(9, 9, 4..4)],
        [None; 3]
    );
    let middle = sizes(8192, 4096, 4095..8192).unwrap();
    assert_eq!(Schedule::choose(middle, EIGHT_WORDS).unwrap().shape.results(), 8192);
}

#[test]
fn every_truncation_and_every_excess_is_on_a_grain() {
    for (leaf, word_bytes) in LANES {
        let geometry = Geometry { leaf, word_bytes, log_order: 36 };
        for count in (1..5000).chain((5000..1 << 23).step_by(1021)) {
            let sizes = Sizes::whole(count / 2 + 1, count - count / 2);
            let [plain, best] =
                [Schedule::reusable, Schedule::choose].map(|way| way(sizes, geometry).unwrap());
            check_schedule(&plain, geometry);
            check_schedule(&best, geometry);
            assert!(0.0 < best.cost && best.cost <= plain.cost);
            if count > 1000 && count - (1 << count.ilog2()) <= count / 100 {
                assert!(best.shape.len <= count, "a step in time at {count}");
                assert!((3.0..4.0).contains(&(best.cost / best.shape.cost(geometry))));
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
                assert_eq!((shape.len, shape.points), (len, count));
                let per_level = shape.cost(geometry) / count as f64 / f64::from(len.ilog2());
                assert!((1.0..2.0).contains(&per_level), "{shape:?} costs {per_level}");
                // A row's twiddles come from the tables in memory, and it fits the cache.
                assert!(shape.row / leaf / 2 <= LONGEST_TABLE, "{shape:?}");
                assert!(shape.row * word_bytes <= LONGEST_ROW_BYTES, "{shape:?}");
            }
            // A window is several times the short factor, and takes two transforms.
            let sizes = Sizes::whole(len / 2 * 30, len / 16 + 1);
            let windows = Schedule::choose(sizes, geometry).unwrap();
            assert_eq!(windows.overlap, Some(sizes.short - 1));
            assert!(windows.shape.len >= 4 * (sizes.short - 1), "{windows:?}");
            let count = sizes.count() as f64 / windows.step() as f64;
            let [own, single] = [windows.shape.len, sizes.count()]
                .map(|words| cache_slowdown(words as f64 * word_bytes as f64));
            assert!(1.0 <= own && own <= single && single < 2.0, "{windows:?}");
            assert!(
                (2.0..3.0).contains(
                    &(windows.cost * single / own / count / windows.shape.cost(geometry))
                )
            );
            let Sharing { windows, rows, .. } = windows.shared(1, 2).sharing;
            assert!(!(windows && rows) && (windows || rows || sizes.count() < PARALLEL_WORDS));
        }
    }
}

/// A prime each costs memory, which its bound allows only below a million limbs.
#[test]
fn threads_take_a_prime_each_only_at_middling_lengths() {
    let shares = |threads, primes, long, short| {
        let schedule = Schedule::choose(Sizes::whole(long, short), EIGHT_WORDS).unwrap();
        schedule.shared(primes, threads).sharing.primes
    };
    assert!(shares(2, 4, 40_000, 40_000) && shares(2, 2, 600_000, 400_000));
    assert!(!shares(1, 4, 40_000, 40_000), "one thread");
    assert!(!shares(2, 1, 200_000, 200_000), "one prime");
    assert!(!shares(2, 4, 500, 500), "too short to repay a handover");
    assert!(!shares(2, 4, 700_000, 300_000), "a million limbs");
}

#[test]
fn lengths_near_the_address_space_are_refused_and_never_wrap() {
    assert!(Schedule::choose(Sizes::whole(usize::MAX, 2), EIGHT_WORDS).is_none());
    assert!(Shape::covering(usize::MAX / 2 + 2, EIGHT_WORDS).is_none());
}
