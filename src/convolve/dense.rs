//! Products of wide coefficients of similar size: the cheaper of schoolbook and Kronecker.

use super::integer::Integer;
use super::kronecker;
use super::signed_sum::SignedSum;
use crate::Result;
use crate::crossover::{COEFFICIENT_COST, LONG_PRODUCT_COST};
use crate::limbs::product::write_product;

/// Takes each coefficient of a product in turn, as whether it is negative and its magnitude.
pub(super) type Sink<'a> = &'a mut dyn FnMut(bool, &[u64]) -> Result<()>;

/// What the choice of method needs to know of an operand.
#[derive(Clone, Copy, Default)]
pub(super) struct Shape {
    pub len: usize,
    pub nonzero: usize,
    pub max_bits: u64,
    pub total_bits: u64,
}

impl Shape {
    pub fn of<T: Integer>(coefficients: &[T]) -> Self {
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
    (x * y).min((x + y) * LONG_PRODUCT_COST)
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

/// The time of [`multiply`], in products of single limbs.
pub(super) fn cost(shapes: [Shape; 2]) -> f64 {
    schoolbook_cost(shapes).min(kronecker_cost(shapes))
}

/// The product of nonempty slices with the given shapes.
pub(super) fn multiply<T: Integer>(a: &[T], b: &[T], shapes: [Shape; 2], sink: Sink) -> Result<()> {
    if schoolbook_cost(shapes) <= kronecker_cost(shapes) {
        schoolbook(&Flat::new(a, shapes[0]), &Flat::new(b, shapes[1]), sink)
    } else {
        kronecker::multiply(a, b, kronecker::slot_bytes(shapes), sink)
    }
}

/// Coefficients whose magnitudes lie end to end.
struct Flat {
    limbs: Vec<u64>,
    signs_and_places: Vec<(bool, std::ops::Range<usize>)>,
}

impl Flat {
    fn new<T: Integer>(coefficients: &[T], shape: Shape) -> Self {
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
