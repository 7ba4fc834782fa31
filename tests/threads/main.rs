//! The library from many threads, on small stacks and in rayon pools, and what a thread keeps.
#![cfg(feature = "num-bigint")]

#[path = "../common/mod.rs"]
mod common;
#[cfg(feature = "parallel")]
mod locks;
#[cfg(target_os = "linux")]
mod processes;

use common::{mul_mod, random_words, to_biguint, value_at, whole_or};
use exact_ntt::{Plan, Poly, Zp, big, convolve, convolve_mod, convolve_wrapping, limbs};
use num_bigint::{BigInt, BigUint};
use std::alloc::System;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Barrier, LazyLock, Mutex, MutexGuard, PoisonError, mpsc};
use std::thread;

const SMALL_STACK: usize = 256 << 10;
/// A length that takes transforms.
const SHORT: usize = 1500;
/// A length at which threads share trees, windows and recombination.
#[cfg(any(feature = "parallel", target_os = "linux"))]
const LONG: usize = 70_000;
const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;
/// A prime with roots of unity for each kind of lanes.
const PRIMES: [u64; 5] = [998_244_353, 8181 << 36 | 1, 63 << 44 | 1, 29 << 57 | 1, GOLDILOCKS];

#[global_allocator]
static ALLOCATOR: cap::Cap<System> = cap::Cap::new(System, usize::MAX);

/// Checks a product at one point, and adds it to the digest.
fn check_product(digest: &mut DefaultHasher, [a, b, product]: [&[u64]; 3], x: u64, m: u64) {
    let expected = mul_mod(value_at(a, x, m), value_at(b, x, m), m);
    assert_eq!(value_at(product, x, m), expected, "{} by {} modulo {m}", a.len(), b.len());
    product.hash(digest);
}

fn use_products(digest: &mut DefaultHasher, len: usize) {
    let (long, other) = (random_words(1, len), random_words(2, len));
    for (a, b) in
        [(len, len), (len, 600), (70, 65), (30, 20)].map(|(n, m)| (&long[..n], &other[..m]))
    {
        // 2^64 is 59 modulo this prime.
        check_product(digest, [a, b, &limbs::mul(a, b)], 59, u64::MAX - 58);
        check_product(digest, [b, b, &limbs::square(b)], 59, u64::MAX - 58);
        check_product(digest, [a, b, &convolve_wrapping(a, b)], 3, 1 << 63);
        for m in [998_244_353, 1_000_000_007, u64::MAX - 58] {
            check_product(digest, [a, b, &convolve_mod(a, b, m).unwrap()], 12_345, m);
            check_product(digest, [b, b, &convolve_mod(b, b, m).unwrap()], 12_345, m);
        }
    }
}

fn use_plans(digest: &mut DefaultHasher, len: usize, p: u64) {
    let (a, b) = (random_words(3, len / 2), random_words(4, len / 2));
    for b in [&a, &b] {
        check_product(digest, [&a, b, &convolve_mod(&a, b, p).unwrap()], 12_345, p);
    }
    let plan = Plan::negacyclic(len.next_power_of_two(), p).unwrap();
    let values = plan.evaluate(&a).unwrap().multiply(&plan.evaluate(&b).unwrap()).unwrap();
    let mut product = plan.interpolate(values).unwrap();
    plan.forward(&mut product).unwrap();
    product.hash(digest);
    plan.inverse(&mut product).unwrap();
    check_product(digest, [&a, &b, &product], 12_345, p);
}

fn use_big(digest: &mut DefaultHasher, len: usize) {
    let (x, y) = (to_biguint(&random_words(5, len)), to_biguint(&random_words(6, len / 2)));
    let (quotient, remainder) = big::div_rem(&x, &y).unwrap();
    assert!(remainder < y && big::mul(&quotient, &y) + remainder == x);
    assert!(big::sqrt(&big::square(&y)).unwrap() == y);
    let text = big::to_string_radix(&x, 10).unwrap();
    assert!(big::parse_radix::<BigUint>(&text, 10).unwrap() == x);
    (text, big::factorial::<BigUint>(12 * len as u64).unwrap()).hash(digest);
}

fn use_polynomials<const P: u64>(digest: &mut DefaultHasher, len: usize) {
    let mut residues: Vec<Zp<P>> = random_words(7, len).into_iter().map(Zp::new).collect();
    residues[0] = Zp::new(1);
    let f = Poly::from(residues);
    let log = f.log_series(len).unwrap();
    assert!(log.exp_series(len).unwrap() == f);
    let points: Vec<Zp<P>> = (0..len as u64).map(Zp::new).collect();
    let values = f.evaluate_many(&points);
    assert!(Poly::interpolate(&points, &values).unwrap() == f);
    (log, values).hash(digest);
}

fn use_integers(digest: &mut DefaultHasher, len: usize) {
    for limbs in [1, 3, 40] {
        let words = random_words(8, len);
        let a: Vec<BigInt> = words.chunks(limbs).map(|x| -BigInt::from(to_biguint(x))).collect();
        let square: Vec<BigInt> = convolve(&a, &a).unwrap();
        assert_eq!(square.iter().sum::<BigInt>(), a.iter().sum::<BigInt>().pow(2));
        square.hash(digest);
    }
}

/// Calls each part of the library and checks the answers. Returns a digest of them all.
fn use_everything(len: usize) -> u64 {
    let mut digest = DefaultHasher::new();
    use_products(&mut digest, len);
    for &p in if len == SHORT { &PRIMES[..] } else { &PRIMES[..1] } {
        use_plans(&mut digest, len, p);
    }
    use_big(&mut digest, SHORT.max(len / 8));
    use_polynomials::<998_244_353>(&mut digest, 300 + len / 32);
    use_polynomials::<1_000_000_007>(&mut digest, 300);
    use_integers(&mut digest, SHORT.max(len / 8));
    digest.finish()
}

/// The same for products long enough to be grids, whose rows and tiles threads share.
fn use_grids(primes: &[u64]) -> u64 {
    let mut digest = DefaultHasher::new();
    // Shorter ones are grids only without AVX-512, which no emulated CPU has.
    let (n, m) = whole_or((270_000, 400_000), (120_000, 220_000));
    let (a, b) = (&random_words(9, n)[..], &random_words(10, m)[..]);
    check_product(&mut digest, [a, a, &limbs::square(a)], 59, u64::MAX - 58);
    check_product(&mut digest, [b, &a[..600], &limbs::mul(b, &a[..600])], 59, u64::MAX - 58);
    for &p in primes {
        check_product(&mut digest, [a, b, &convolve_mod(a, b, p).unwrap()], 12_345, p);
    }
    digest.finish()
}

/// A product that threads share, and a tree of such products.
#[cfg(any(feature = "parallel", target_os = "linux"))]
fn use_threads() {
    let (a, b) = (random_words(20, LONG), random_words(21, LONG));
    check_product(&mut DefaultHasher::new(), [&a, &b, &limbs::mul(&a, &b)], 59, u64::MAX - 58);
    let factorial = big::factorial::<BigUint>(100_002).unwrap();
    assert_eq!(factorial % 100_003_u32, BigUint::from(100_002_u32), "by Wilson's theorem");
}

/// The digests of the process's first calls, which all start together.
static FIRST_CALLS: LazyLock<Vec<u64>> = LazyLock::new(|| {
    let start = Barrier::new(8);
    thread::scope(|scope| {
        let work = || {
            start.wait();
            use_everything(SHORT)
        };
        [(); 8].map(|()| scope.spawn(work)).map(|thread| thread.join().unwrap()).to_vec()
    })
});

/// Holds back the other tests, which would fill the tables and disturb the count of bytes.
fn alone() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    let turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    LazyLock::force(&FIRST_CALLS);
    turn
}

/// Runs `work` in a new pool of threads with small stacks, and waits until they have ended.
#[cfg(feature = "parallel")]
fn in_pool<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    let mut handles = Vec::new();
    let builder = rayon::ThreadPoolBuilder::new().num_threads(threads).spawn_handler(|worker| {
        handles.push(thread::Builder::new().stack_size(SMALL_STACK).spawn(|| worker.run())?);
        Ok(())
    });
    let result = builder.build().unwrap().install(work);
    handles.into_iter().for_each(|handle| handle.join().unwrap());
    result
}

/// Runs all of `work` on one new thread with a small stack.
fn on_one_thread<T: Send + 'static>(work: fn() -> T) -> T {
    #[cfg(feature = "parallel")]
    return in_pool(1, work);
    #[cfg(not(feature = "parallel"))]
    thread::Builder::new().stack_size(SMALL_STACK).spawn(work).unwrap().join().unwrap()
}

#[test]
fn many_threads_start_together_with_empty_tables() {
    let _turn = alone();
    assert_eq!(*FIRST_CALLS, [use_everything(SHORT); 8]);
}

#[test]
fn a_small_stack_is_enough() {
    let _turn = alone();
    assert_eq!(on_one_thread(|| use_everything(SHORT)), FIRST_CALLS[0]);
    on_one_thread(|| use_grids(&PRIMES));
}

#[test]
fn a_thread_locals_destructor_may_call_the_library() {
    struct OnExit(mpsc::Sender<u64>);
    impl Drop for OnExit {
        fn drop(&mut self) {
            self.0.send(use_everything(SHORT)).unwrap();
        }
    }
    thread_local! {
        static EARLY: std::cell::OnceCell<OnExit> = const { std::cell::OnceCell::new() };
        static LATE: std::cell::OnceCell<OnExit> = const { std::cell::OnceCell::new() };
    }
    let _turn = alone();
    let (sender, digests) = mpsc::channel();
    // In either order of destruction, one of the two outlives the library's own thread-locals.
    let thread = thread::spawn(move || {
        EARLY.with(|slot| _ = slot.get_or_init(|| OnExit(sender.clone())));
        use_everything(SHORT);
        LATE.with(|slot| _ = slot.get_or_init(|| OnExit(sender)));
    });
    assert_eq!(digests.iter().collect::<Vec<_>>(), [FIRST_CALLS[0]; 2]);
    thread.join().unwrap();
}

#[test]
fn a_thread_keeps_at_most_32_mib_and_its_tables() {
    let _turn = alone();
    let kept = on_one_thread(|| {
        let before = ALLOCATOR.allocated();
        // More primes than a thread remembers, each with tables of every length.
        let primes = (1 << 20..).map(|k| k << 24 | 1).filter(|&p: &u64| Plan::new(1, p).is_ok());
        for p in primes.take(whole_or(14, 9)).collect::<Vec<_>>() {
            for log_len in 8..=18 {
                Plan::new(1 << log_len, p).unwrap().evaluate(&[1]).unwrap();
            }
        }
        // More buffers, and more bytes, than a thread retains.
        let plan = Plan::new(1 << 17, GOLDILOCKS).unwrap();
        drop(vec![plan.evaluate(&[1]).unwrap(); 40]);
        let plan = Plan::new(1 << 18, GOLDILOCKS).unwrap();
        drop(vec![plan.evaluate(&[1]).unwrap(); 20]);
        ALLOCATOR.allocated() - before
    });
    assert!((28 << 20..=38 << 20).contains(&kept), "{kept} bytes");
}

#[cfg(feature = "parallel")]
#[test]
fn every_pool_gives_the_same_results_even_inside_its_tasks() {
    let _turn = alone();
    let long = || (use_everything(LONG), use_grids(&[998_244_353, 1_000_000_007]));
    let beside = || rayon::join(|| use_everything(SHORT), || whole_or(true, false).then(long));
    let (digest, (short, again)) = in_pool(3, || rayon::join(long, beside));
    assert_eq!(short, FIRST_CALLS[0]);
    assert!(again.is_none_or(|again| again == digest));
    // Each call checks its own answers, so a sample needs only one pool.
    for &threads in whole_or(&[1, 2, 8][..], &[]) {
        assert_eq!(in_pool(threads, long), digest, "{threads} threads");
    }
}

#[cfg(feature = "parallel")]
#[test]
fn point_values_from_different_pools_combine() {
    let _turn = alone();
    let (a, b) = (random_words(10, 1 << 18), random_words(11, 1 << 18));
    let evaluate = |a| Plan::new(1 << 19, PRIMES[1]).and_then(|plan| plan.evaluate(a)).unwrap();
    let (x, y) = (in_pool(1, || evaluate(&a)), in_pool(3, || evaluate(&b)));
    for values in [x.multiply(&y), y.multiply(&x)] {
        let product = Plan::new(1 << 19, PRIMES[1]).unwrap().interpolate(values.unwrap()).unwrap();
        check_product(&mut DefaultHasher::new(), [&a, &b, &product], 12_345, PRIMES[1]);
    }
}

#[cfg(feature = "parallel")]
#[test]
fn threads_share_the_conversions_of_wide_coefficients() {
    let _alone = alone();
    let wide = |seed, len: usize, limbs: usize| {
        let signed = |x: &[u64]| BigInt::from(to_biguint(x)) * (x[0] as i8).signum();
        Vec::from_iter(random_words(seed, len * limbs).chunks(limbs).map(signed))
    };
    let (a, b, m) = (wide(1, 9001, 5), wide(2, 6003, 3), BigInt::from(u64::MAX - 58));
    let product: Vec<BigInt> = in_pool(2, || convolve(&a, &b).unwrap());
    let value = |f: &[BigInt]| f.iter().rfold(BigInt::ZERO, |sum, x| (sum * 12345 + x) % &m);
    assert_eq!((value(&a) * value(&b) - value(&product)) % &m, BigInt::ZERO);
    assert!(Ok(product) == in_pool(1, || convolve(&a, &b)));
}

#[cfg(feature = "parallel")]
#[test]
fn threads_that_measure_an_input_miss_no_piece() {
    let _turn = alone();
    let len = 400_000;
    for (place, value) in [(0, i64::MAX), (len / 2, -1), (len - 1, i64::MIN)] {
        let mut long = vec![1; len];
        long[place] = value;
        let product: Vec<i128> = in_pool(3, || convolve(&long, &[3_i64; 64]).unwrap());
        let mut window = 0;
        for (index, &found) in product.iter().enumerate() {
            let at = |index: usize| long.get(index).map_or(0, |&x| i128::from(x));
            window += at(index) - at(index.wrapping_sub(64));
            assert_eq!(found, 3 * window, "coefficient {index} with {value} at {place}");
        }
    }
}

/// The result holds most rows of the second factor's transform, or with two primes half of them.
#[cfg(feature = "parallel")]
#[test]
fn threads_share_a_transform_that_lies_partly_in_the_result() {
    let _turn = alone();
    for &(m, n) in
        whole_or(&[(998_244_353, 400_000), (1_000_000_007, 700_000)][..], &[(998_244_353, 400_000)])
    {
        let [a, b] =
            [14, 15].map(|seed| Vec::from_iter(random_words(seed, n).iter().map(|x| x % m)));
        let [x, y] = [&a, &b].map(|words| Vec::from_iter(words.iter().map(|&word| word as u32)));
        for threads in [1, 2] {
            let product = in_pool(threads, || convolve_mod(&x, &y, m as u32).unwrap());
            let product = Vec::from_iter(product.into_iter().map(u64::from));
            check_product(&mut DefaultHasher::new(), [&a, &b, &product], 12_345, m);
        }
    }
}

/// Factors of up to half a whole transform, which the result's length rounds up to.
#[cfg(feature = "parallel")]
#[test]
fn threads_each_take_a_branch_of_a_whole_transform() {
    let _turn = alone();
    let cases = PRIMES.map(|p| (p, 1 << 16, 2)).into_iter();
    let grids = [(PRIMES[0], 1 << 20, 2), (PRIMES[1], 1 << 19, 3), (PRIMES[0], 1 << 17, 3)];
    for (p, n, threads) in cases.chain(grids).take(whole_or(8, 2)) {
        let (a, b, largest) = (random_words(16, n - 999), random_words(17, n), vec![p - 1; n]);
        in_pool(threads, || {
            let product = convolve_mod(&a, &b, p).unwrap();
            check_product(&mut DefaultHasher::new(), [&a, &b, &product], 12_345, p);
            // (−1)² times the number of terms.
            let triangle = Vec::from_iter((1..2 * n).map(|k| k.min(2 * n - k) as u64));
            assert!(convolve_mod(&largest, &largest, p).unwrap() == triangle, "{n} modulo {p}");
            for plan in [Plan::new(2 * n, p).unwrap(), Plan::negacyclic(2 * n, p).unwrap()] {
                let padded = plan.multiply(&a, &b).unwrap();
                let (found, zeros) = padded.split_at(product.len());
                assert!(found == product && zeros == [0; 1000], "{n} modulo {p}");
            }
        });
    }
}

/// Threads share each prime's tiles.
#[cfg(feature = "parallel")]
#[test]
fn threads_share_a_product_too_long_for_a_prime_each() {
    let _turn = alone();
    let (a, b) = (random_words(12, 1_000_000), random_words(13, whole_or(950_000, 100_000)));
    let product = in_pool(2, || limbs::mul(&a, &b));
    check_product(&mut DefaultHasher::new(), [&a, &b, &product], 59, u64::MAX - 58);
}

/// Three primes, of which the second borrows the third one's run.
#[cfg(feature = "parallel")]
#[test]
fn two_primes_of_a_long_product_run_at_once() {
    let _turn = alone();
    let (n, m) = (700_000, u64::MAX - 58);
    let (a, b) = (random_words(18, n), random_words(19, n));
    let product = in_pool(2, || convolve_mod(&a, &b, m).unwrap());
    check_product(&mut DefaultHasher::new(), [&a, &b, &product], 12_345, m);
    // The residue of the largest magnitude, signed or not.
    let (half, square) = (vec![m / 2; n], mul_mod(m / 2, m / 2, m));
    let terms = (1..2 * n).map(|k| k.min(2 * n - k) as u64);
    let triangle = Vec::from_iter(terms.map(|terms| mul_mod(terms, square, m)));
    for other in whole_or(&[&half, &half.clone()][..], &[]) {
        assert!(in_pool(3, || convolve_mod(&half, other, m).unwrap()) == triangle);
    }
}
