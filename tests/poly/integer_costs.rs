//! Work over `BigInt` follows the size of the job. It is counted in the bytes that a call allocates.

use crate::naive;
use exact_ntt::{Error, Poly, convolve_nd};
use num_bigint::BigInt;

fn poly(text: &str) -> Poly<BigInt> {
    text.parse().unwrap()
}

fn bytes(call: impl FnOnce()) -> u64 {
    allocation_counter::measure(call).bytes_total
}

/// The bytes at the second size are at most so many times those at the first.
#[track_caller]
fn grows_at_most(factor: u64, sizes: [usize; 2], bytes_at: impl Fn(usize) -> u64) {
    let [small, large] = sizes.map(bytes_at);
    assert!(large <= factor * small, "{small} bytes, and then {large}");
}

/// Each quotient doubles from term to term, and its first fraction is at the far end.
#[test]
fn a_late_fraction_is_found_without_the_quotient() {
    let families: [fn(usize) -> _; 4] = [
        |n| [poly(&format!("2x^{n} + x")), poly("2x - 4")],
        |n| {
            [
                poly(&format!("6x^{n} + 3x^{}", n / 2)),
                poly(&format!("6x^{} - 12x^{}", n / 2, n / 2 - 1)),
            ]
        },
        |n| [poly(&format!("2x^{} - x^{n} + x^2", n + 1)), poly("2x - 1") * poly("x - 2")],
        |n| {
            [
                poly(&format!("3x^{} + x^{n} + x^9", n + 2)),
                poly("3x^2 + 1") * poly("x^3 - 5x^2 + 1"),
            ]
        },
    ];
    for family in families {
        grows_at_most(10, [5_000, 40_000], |n| {
            let [a, b] = family(n);
            bytes(|| assert!(matches!(a.div_rem(&b), Err(Error::NotIntegral { .. }))))
        });
    }
}

/// Σ c·x^(i·n + offset(i)) for i below n has n² places, and its square O(n) terms of O(n) bits. So
/// four times the n should cost 16 times as much. A product for each pair or place would cost 64.
#[test]
fn a_sparse_square_costs_its_places_and_its_terms() {
    let offsets: [fn(usize) -> usize; 3] =
        [|i| i % 2, |i| i * i % 7, |i| i.count_ones() as usize % 2 * 9];
    for offset in offsets {
        grows_at_most(32, [64, 256], |n| {
            let c = (BigInt::from(1) << (16 * n)) - 1_u8;
            let mut terms = vec![BigInt::ZERO; n * n];
            (0..n).for_each(|i| terms[i * n + offset(i)] = c.clone());
            let mut pairs = vec![0; 2 * n * n];
            (0..n * n)
                .for_each(|k| pairs[(k / n + k % n) * n + offset(k / n) + offset(k % n)] += 1);
            let (f, square) = (Poly::from(terms), &c * &c);
            let expected: Poly<BigInt> = pairs.iter().map(|count| &square * count).collect();
            bytes(|| assert!(&f * &f == expected))
        });
    }
}

#[test]
fn a_power_of_few_terms_costs_its_result() {
    for f in ["x + 1", "2x^3 - 3x + 1"].map(poly) {
        let mut power = Poly::default();
        let used = bytes(|| power = f.pow(3000).unwrap());
        assert_eq!(naive::value(&power, &(-2).into()), naive::value(&f, &(-2).into()).pow(3000));
        let size: u64 = power.coefficients().iter().map(|x| x.bits() / 8).sum();
        assert!(used < 12 * size, "{used} bytes for {size}");
    }
}

/// Padding each side to a power of two would take (4/3)^rank times the result.
#[test]
fn an_array_product_costs_its_result_at_any_rank() {
    grows_at_most(2 * 3_u64.pow(5), [6, 11], |rank| {
        let (ones, shape) = (vec![1_i64; 1 << rank], vec![2; rank]);
        bytes(|| {
            let square: Vec<i64> = convolve_nd(&ones, &shape, &ones, &shape).unwrap();
            assert_eq!(square[square.len() / 2], 1 << rank);
        })
    });
}
