//! Products of wide coefficients of similar size: the choice of method, and schoolbook.

use super::signed_sum::SignedSum;
use super::{kronecker, many_primes};
use crate::crt::many;
use crate::crt::signed::Sink;
use crate::limbs::mul::write_product;
use crate::limbs::signed::SignedLimbs;
use crate::recipe::tuning::{COEFFICIENT_COST, LIMB_PRODUCT_COSTS, many_primes_costs};
use crate::{Result, backend};

/// What the choice of method needs to know of an operand.
#[derive(Clone, Copy, Default)]
pub(crate) struct Shape {
    pub len: usize,
    pub nonzero: usize,
    pub max_bits: u64,
    pub total_bits: u64,
}

impl Shape {
    pub fn of<T: SignedLimbs>(coefficients: &[T]) -> Self {
        let mut shape = Self { len: coefficients.len(), ..Self::default() };
        for bits in coefficients.iter().map(T::magnitude_bits) {
            shape.nonzero += usize::from(bits != 0);
            shape.max_bits = shape.max_bits.max(bits);
            shape.total_bits += bits;
        }
        shape
    }

    /// `len` coefficients of `bits` bits each.
    pub fn even(len: usize, bits: u64) -> Self {
        Self { len, nonzero: len, max_bits: bits, total_bits: bits.saturating_mul(len as u64) }
    }

    fn mean_limbs(self) -> f64 {
        (self.total_bits as f64 / self.len as f64 / 64.0).ceil()
    }
}

/// The time of a product of x by y limbs, in products of single limbs.
fn limb_product_cost(x: f64, y: f64) -> f64 {
    let [pair, level] = LIMB_PRODUCT_COSTS;
    (x * y * pair).min((x + y) * level * levels(x.min(y)))
}

/// The levels of a transform for a shorter factor of this length. None is shorter than 256.
fn levels(short: f64) -> f64 {
    (short + 256.0).log2()
}

fn schoolbook_cost([a, b]: [Shape; 2]) -> f64 {
    let (x, y) = (a.mean_limbs(), b.mean_limbs());
    a.len as f64 * b.len as f64 * (COEFFICIENT_COST + limb_product_cost(x, y) + x + y)
}

fn kronecker_cost([a, b]: [Shape; 2]) -> f64 {
    let slot = kronecker::slot_bytes([a, b]) as f64 / 8.0;
    let (n, m) = (a.len as f64, b.len as f64);
    limb_product_cost(n * slot, m * slot) + (n + m) * (COEFFICIENT_COST + 2.0 * slot)
}

fn many_primes_cost([a, b]: [Shape; 2]) -> f64 {
    let primes = many::primes_needed(kronecker::slot_bytes([a, b]));
    let count = a.len as f64 + b.len as f64;
    if primes > many::MOST_PRIMES || count > (1_u64 << many::LOG_ORDER) as f64 {
        return f64::INFINITY;
    }
    let (primes, costs) = (primes as f64, many_primes_costs(backend()));
    let residue = costs.level * levels(a.len.min(b.len) as f64) + costs.conversion * primes;
    primes * (costs.set_up + costs.set_up_pair * primes + count * residue)
        + count * COEFFICIENT_COST
}

#[derive(Debug, PartialEq)]
enum Method {
    Schoolbook,
    Kronecker,
    ManyPrimes,
}

fn cheapest(shapes: [Shape; 2]) -> (Method, f64) {
    let others = [
        (Method::Kronecker, kronecker_cost(shapes)),
        (Method::ManyPrimes, many_primes_cost(shapes)),
    ];
    let first = (Method::Schoolbook, schoolbook_cost(shapes));
    others.into_iter().fold(first, |best, other| if other.1 < best.1 { other } else { best })
}

/// The time of [`multiply`], in products of single limbs.
pub(crate) fn cost(shapes: [Shape; 2]) -> f64 {
    cheapest(shapes).1
}

/// The product of nonempty slices with the given shapes.
pub(crate) fn multiply<T: SignedLimbs>(
    a: &[T],
    b: &[T],
    shapes: [Shape; 2],
    sink: Sink,
) -> Result<()> {
    multiply_by(&cheapest(shapes).0, [a, b], shapes, sink)
}

fn multiply_by<T: SignedLimbs>(
    method: &Method,
    [a, b]: [&[T]; 2],
    shapes: [Shape; 2],
    sink: Sink,
) -> Result<()> {
    let slot = kronecker::slot_bytes(shapes);
    match method {
        Method::Schoolbook => schoolbook(&Flat::new(a, shapes[0]), &Flat::new(b, shapes[1]), sink),
        Method::Kronecker => kronecker::multiply(a, b, slot, sink),
        Method::ManyPrimes => many_primes::multiply([a, b], shapes, slot, sink),
    }
}

/// Coefficients whose magnitudes lie end to end.
struct Flat {
    limbs: Vec<u64>,
    signs_and_places: Vec<(bool, std::ops::Range<usize>)>,
}

impl Flat {
    fn new<T: SignedLimbs>(coefficients: &[T], shape: Shape) -> Self {
        let mut limbs = Vec::with_capacity((shape.total_bits / 64) as usize + shape.nonzero);
        let place = |x: &T| {
            let start = limbs.len();
            limbs.extend(x.magnitude_limbs());
            (x.has_minus_sign(), start..limbs.len())
        };
        let signs_and_places = coefficients.iter().map(place).collect();
        Self { limbs, signs_and_places }
    }

    fn get(&self, index: usize) -> (bool, &[u64]) {
        let (negative, place) = &self.signs_and_places[index];
        (*negative, &self.limbs[place.clone()])
    }
}

fn schoolbook(a: &Flat, b: &Flat, sink: Sink) -> Result<()> {
    let (n, m) = (a.signs_and_places.len(), b.signs_and_places.len());
    let (mut sum, mut term) = (SignedSum::default(), Vec::new());
    for k in 0..n + m - 1 {
        for i in k.saturating_sub(m - 1)..n.min(k + 1) {
            let ((x_negative, x), (y_negative, y)) = (a.get(i), b.get(k - i));
            if !x.is_empty() && !y.is_empty() {
                term.resize(x.len() + y.len(), 0);
                write_product(&mut term, x, y);
                sum.add(x_negative != y_negative, &term);
            }
        }
        sum.drain_into(sink)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every method, whatever its cost, on coefficients ±(2^bits − 1).
    #[cfg(feature = "num-bigint")]
    #[test]
    fn each_method_is_exact_on_the_largest_values() {
        use crate::big::number::Sealed;
        use num_bigint::BigInt;

        // The widest takes the last prime that there is.
        let widest = (many::MOST_PRIMES * 191 - 4) / 32 * 4 - 3;
        let even = (1..300).step_by(5).chain([95, 192, 1000, 3200, widest]).map(|bits| [bits; 2]);
        // Against one bit, a coefficient has the most digits.
        for bits in even.chain([[2 * widest - 1, 1], [1, 2 * widest - 1]]) {
            let [x, y]: [BigInt; 2] = bits.map(|bits| (BigInt::from(1) << bits) - 1);
            for (method, y) in [Method::Schoolbook, Method::Kronecker, Method::ManyPrimes]
                .iter()
                .flat_map(|method| [(method, y.clone()), (method, -&y)])
            {
                let (a, b) = (vec![x.clone(); 32], vec![y.clone(); 33]);
                let mut product = Vec::new();
                multiply_by(
                    method,
                    [&a, &b],
                    [Shape::of(&a), Shape::of(&b)],
                    &mut |sign, limbs| {
                        product.push(BigInt::from_limbs(sign, limbs));
                        Ok(())
                    },
                )
                .unwrap();
                let expected = (1..65).map(|k| &x * &y * k.min(65 - k));
                assert!(product.into_iter().eq(expected), "{method:?} at {bits:?} bits");
            }
        }
    }

    #[test]
    fn each_method_has_its_sizes() {
        let method = |n, m, bits| cheapest([Shape::even(n, bits), Shape::even(m, bits)]).0;
        assert_eq!(method(1000, 1, 256), Method::Schoolbook);
        assert_eq!(method(100, 100, 192_000), Method::Kronecker);
        assert_eq!(method(4000, 4000, 400), Method::ManyPrimes);
        // tests/threads.rs counts on this.
        assert_eq!(
            cheapest([Shape::even(9001, 320), Shape::even(6003, 192)]).0,
            Method::ManyPrimes
        );
    }
}
