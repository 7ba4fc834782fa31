//! Evaluation and interpolation at any points, over the tree of products of x − point.

use super::cyclic::{Cyclic, Image};
use super::division::quotient;
use super::ring::{Ring, reversed};
use crate::Word;
use crate::crossover::{TREE_LEAF_POINTS, TREE_POINTS};

/// The values of f at the points.
pub(super) fn evaluate<W: Word>(ring: Ring<W>, f: &[W], points: &[W]) -> Vec<W> {
    let mut values = Vec::with_capacity(points.len());
    // A tree with more points than f has coefficients would add levels and save nothing.
    for group in points.chunks(f.len().next_power_of_two().max(TREE_POINTS)) {
        if f.len().min(group.len()) < TREE_POINTS {
            horner(ring, f, group, &mut values);
        } else {
            let (tree, product) = Tree::new(ring, group);
            tree.evaluate(ring, &fraction(ring, f, &product), &mut values);
        }
    }
    values
}

/// The polynomial through at least one point, by Lagrange's formula, or `None` if one repeats.
pub(super) fn interpolate<W: Word>(ring: Ring<W>, xs: &[W], ys: &[W]) -> Option<Vec<W>> {
    if xs.len() as u64 > ring.p {
        return None;
    }
    let (tree, product) = Tree::new(ring, xs);
    let mut derivative = ring.times_exponents(&product[1..]);
    ring.combine(&mut derivative, &product[1..], Ring::add);
    let mut weights = Vec::with_capacity(xs.len());
    tree.evaluate(ring, &fraction(ring, &derivative, &product), &mut weights);
    if weights.contains(&ring.zero()) {
        return None;
    }
    ring.invert_all(&mut weights);
    ring.combine(&mut weights, ys, Ring::mul);
    Some(tree.numerator(ring, &weights))
}

/// Appends the values of f at the points. The points advance together, so no product waits.
fn horner<W: Word>(ring: Ring<W>, f: &[W], points: &[W], values: &mut Vec<W>) {
    let start = values.len();
    values.resize(start + points.len(), ring.zero());
    for &coefficient in f.iter().rev() {
        let step = |ring: Ring<W>, value, x| ring.add(ring.mul(value, x), coefficient);
        ring.combine(&mut values[start..], points, step);
    }
}

/// The coefficients of x^−d … x^−1 in f/m, where m is monic of degree d. They fix f mod m, and
/// pass down the tree by products alone (Bernstein's scaled remainders).
fn fraction<W: Word>(ring: Ring<W>, f: &[W], m: &[W]) -> Vec<W> {
    let mut terms = quotient(ring, &reversed(f), &reversed(m), f.len());
    terms.reverse();
    terms.resize(m.len() - 1, ring.zero());
    terms
}

/// Stands for m = Π (x − point) over some points.
enum Tree<'a, W: Word> {
    Leaf { points: &'a [W], product: Vec<W> },
    Branch(Box<Branch<'a, W>>),
}

struct Branch<'a, W: Word> {
    /// At least as long as the degree of m.
    cyclic: Cyclic<W>,
    left_points: usize,
    children: [Tree<'a, W>; 2],
    /// The children's products.
    images: [Image<W>; 2],
}

impl<'a, W: Word> Tree<'a, W> {
    /// The tree, and its product m.
    fn new(ring: Ring<W>, points: &'a [W]) -> (Self, Vec<W>) {
        let degree = points.len();
        if degree <= TREE_LEAF_POINTS {
            let mut product = vec![ring.zero(); degree + 1];
            product[degree] = ring.one();
            for (done, &point) in points.iter().enumerate() {
                times_linear(ring, &mut product[degree - done - 1..], point);
            }
            return (Self::Leaf { points, product: product.clone() }, product);
        }
        let left_points = degree.next_power_of_two() / 2;
        let (left, left_product) = Self::new(ring, &points[..left_points]);
        let (right, right_product) = Self::new(ring, &points[left_points..]);
        let cyclic = Cyclic::at_least(ring, degree);
        let images = [cyclic.image(&left_product), cyclic.image(&right_product)];
        let mut product = cyclic.sum_of_products([(&images[0], &images[1])]);
        if cyclic.len() == degree {
            // The leading 1 has wrapped around.
            product[0] = ring.sub(product[0], ring.one());
            product.push(ring.one());
        }
        product.truncate(degree + 1);
        let branch = Branch { cyclic, left_points, children: [left, right], images };
        (Self::Branch(Box::new(branch)), product)
    }

    /// Appends the values of the polynomial with the given [`fraction`].
    fn evaluate(&self, ring: Ring<W>, fraction: &[W], values: &mut Vec<W>) {
        let degree = fraction.len();
        match self {
            Self::Leaf { points, product } => {
                let whole_part = |i| ring.dot_reversed(&product[i + 1..], &fraction[i..]);
                horner(ring, &Vec::from_iter((0..degree).map(whole_part)), points, values);
            }
            Self::Branch(branch) => {
                let Branch { cyclic, left_points, children, images } = &**branch;
                let image = cyclic.image(fraction);
                for (side, points) in [*left_points, degree - left_points].into_iter().enumerate() {
                    // f/child = f/m · sibling. What wraps around falls below the part kept.
                    let product = cyclic.sum_of_products([(&image, &images[1 - side])]);
                    children[side].evaluate(ring, &product[degree - points..degree], values);
                }
            }
        }
    }

    /// Σ weight · m / (x − point).
    fn numerator(&self, ring: Ring<W>, weights: &[W]) -> Vec<W> {
        match self {
            Self::Leaf { points, product } => {
                // Divides m by every x − point at once, from the top down.
                let mut terms = vec![ring.zero(); points.len()];
                let weights = reversed(weights);
                let mut numerator = Vec::from_iter(product[1..].iter().rev().map(|&coefficient| {
                    let step = |ring: Ring<W>, term, x| ring.add(ring.mul(term, x), coefficient);
                    ring.combine(&mut terms, points, step);
                    ring.dot_reversed(&terms, &weights)
                }));
                numerator.reverse();
                numerator
            }
            Self::Branch(branch) => {
                let Branch { cyclic, left_points, children, images } = &**branch;
                let left = cyclic.image(&children[0].numerator(ring, &weights[..*left_points]));
                let right = cyclic.image(&children[1].numerator(ring, &weights[*left_points..]));
                let mut sum = cyclic.sum_of_products([(&left, &images[1]), (&right, &images[0])]);
                sum.truncate(weights.len());
                sum
            }
        }
    }
}

/// Turns x·g into (x − point)·g.
fn times_linear<W: Word>(ring: Ring<W>, shifted: &mut [W], point: W) {
    for i in 0..shifted.len() - 1 {
        shifted[i] = ring.sub(shifted[i], ring.mul(shifted[i + 1], point));
    }
}
