//! Evaluation and interpolation at any points, over the tree of products of x − point.

use super::division::quotient;
use super::ring::{Ring, reversed};
use crate::Word;
use crate::convolve::cyclic::{Cyclic, Kept};
use crate::recipe::tuning::{TREE_LEAF_POINTS, TREE_POINTS};
use crate::runtime::memory::zeroed;

/// The values of f at the points.
pub(super) fn evaluate<W: Word>(ring: Ring<W>, f: &[W], points: &[W]) -> Vec<W> {
    let mut values = zeroed(points.len());
    let crossover = TREE_POINTS[usize::from(Ring::<W>::NARROW)];
    // A tree with more points than f has coefficients would add levels and save nothing.
    let group = f.len().next_power_of_two().max(crossover);
    for (points, values) in points.chunks(group).zip(values.chunks_mut(group)) {
        // Beside the tree itself, each coefficient costs about an eighth of a point to divide.
        let (terms, count) = (f.len() as f64, points.len() as f64);
        if terms * count <= crossover as f64 * (count + terms / 8.0) {
            horner(ring, f, points, values);
        } else {
            let (tree, product) = Tree::new(ring, points);
            tree.evaluate(ring, f, &product, values);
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
    let mut weights = zeroed(xs.len());
    tree.evaluate(ring, &derivative, &product, &mut weights);
    if weights.contains(&ring.zero()) {
        return None;
    }
    ring.invert_all(&mut weights);
    ring.combine(&mut weights, ys, Ring::mul);
    tree.weights_to_numerator(ring, &mut weights);
    Some(weights)
}

/// One step of Horner's rule at every point. They advance together, so no product waits.
fn horner_step<W: Word>(ring: Ring<W>, coefficient: W, points: &[W], values: &mut [W]) {
    ring.combine(values, points, move |ring, value, x| ring.add(ring.mul(value, x), coefficient));
}

fn horner<W: Word>(ring: Ring<W>, f: &[W], points: &[W], values: &mut [W]) {
    values.fill(ring.zero());
    f.iter().rev().for_each(|&coefficient| horner_step(ring, coefficient, points, values));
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
    images: [Kept<W>; 2],
}

impl<'a, W: Word> Tree<'a, W> {
    /// The tree, and its product m.
    fn new(ring: Ring<W>, points: &'a [W]) -> (Self, Vec<W>) {
        let degree = points.len();
        if degree <= TREE_LEAF_POINTS[usize::from(Ring::<W>::NARROW)] {
            let product = product_of_linear_factors(ring, points);
            return (Self::Leaf { points, product: product.clone() }, product);
        }
        let left_points = degree.next_power_of_two() / 2;
        let (left, left_product) = Self::new(ring, &points[..left_points]);
        let (right, right_product) = Self::new(ring, &points[left_points..]);
        let cyclic = Cyclic::at_least(ring.p, degree, 2);
        let images = [cyclic.keep(&left_product), cyclic.keep(&right_product)];
        let mut product = zeroed(degree + 1);
        cyclic.sum(&[[&images[0], &images[1]]], 0, &mut product[..degree]);
        product[degree] = ring.one();
        if cyclic.len() == degree {
            // The leading 1 has wrapped around.
            product[0] = ring.sub(product[0], ring.one());
        }
        let branch = Branch { cyclic, left_points, children: [left, right], images };
        (Self::Branch(Box::new(branch)), product)
    }

    /// Writes the values of f, given the tree's product m of degree d.
    ///
    /// The coefficients of x^−d … x^−1 in f/m fix f mod m. Unlike remainders, these fractions pass
    /// down the tree by products alone (Bernstein's scaled remainder tree).
    fn evaluate(&self, ring: Ring<W>, f: &[W], m: &[W], values: &mut [W]) {
        let descending = quotient(ring, &reversed(f), &reversed(m), f.len());
        values.fill(ring.zero());
        values.iter_mut().zip(descending.iter().rev()).for_each(|(place, &term)| *place = term);
        self.fraction_to_values(ring, values);
    }

    fn fraction_to_values(&self, ring: Ring<W>, terms: &mut [W]) {
        let degree = terms.len();
        match self {
            Self::Leaf { points, product } => {
                let whole_part = |i| ring.dot_reversed(&product[i + 1..], &terms[i..]);
                horner(ring, &Vec::from_iter((0..degree).map(whole_part)), points, terms);
            }
            Self::Branch(branch) => {
                let Branch { cyclic, left_points, children, images } = &**branch;
                let image = cyclic.keep(terms);
                let halves: [_; 2] = terms.split_at_mut(*left_points).into();
                for (side, half) in halves.into_iter().enumerate() {
                    // f/child = f/m · sibling. What wraps around falls below the part kept.
                    let pair = (&image, &images[1 - side]);
                    cyclic.sum(&[pair.into()], degree - half.len(), half);
                    children[side].fraction_to_values(ring, half);
                }
            }
        }
    }

    /// Turns one weight for each point into the coefficients of Σ weight · m / (x − point).
    fn weights_to_numerator(&self, ring: Ring<W>, terms: &mut [W]) {
        match self {
            Self::Leaf { points, product } => {
                // Divides m by every x − point at once, from the top down.
                let (weights, mut quotients) = (reversed(terms), zeroed(points.len()));
                for (term, &coefficient) in terms.iter_mut().zip(&product[1..]).rev() {
                    horner_step(ring, coefficient, points, &mut quotients);
                    *term = ring.dot_reversed(&quotients, &weights);
                }
            }
            Self::Branch(branch) => {
                let Branch { cyclic, left_points, children, images } = &**branch;
                let (left, right) = terms.split_at_mut(*left_points);
                children[0].weights_to_numerator(ring, left);
                children[1].weights_to_numerator(ring, right);
                let (left, right) = (cyclic.keep(left), cyclic.keep(right));
                cyclic.sum(&[[&left, &images[1]], [&right, &images[0]]], 0, terms);
            }
        }
    }
}

fn product_of_linear_factors<W: Word>(ring: Ring<W>, points: &[W]) -> Vec<W> {
    // Highest first, (x − point)·g is g minus point times g moved one place along.
    let mut product = zeroed(points.len() + 1);
    let mut before = zeroed(points.len());
    product[0] = ring.one();
    for (done, &point) in points.iter().enumerate() {
        // Whole vectors cost less than a ragged end, and the terms beyond are zero.
        let len = (done + 1).next_multiple_of(16).min(points.len());
        before[..len].copy_from_slice(&product[..len]);
        let step = move |ring: Ring<W>, x, y| ring.sub(x, ring.mul(y, point));
        ring.combine(&mut product[1..], &before[..len], step);
    }
    product.reverse();
    product
}
