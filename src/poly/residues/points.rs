//! Evaluation and interpolation at any points, over the tree of products of x − point.

use super::calculus::derivative;
use super::division::quotient;
use crate::poly::checks::{repeated_point, require_equal_lengths};
use crate::poly::ring::{Cyclic, Kept, Ring, Slices, not_invertible};
use crate::{Error, Result};

/// The values of f at the points.
pub(super) fn evaluate_many<R: Ring>(
    ring: R,
    f: &[R::Element],
    points: &[R::Element],
) -> Vec<R::Element> {
    if let [point] = points {
        let step = |value, coefficient| ring.add(&ring.mul(&value, point), coefficient);
        return vec![f.iter().rev().fold(ring.zero(), step)];
    }
    let mut values = ring.zeros(points.len());
    let crossover = R::CROSSOVERS.tree_points;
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

/// The polynomial through n points, in n coefficients, by Lagrange's formula.
pub(super) fn interpolate<R: Ring>(
    ring: R,
    xs: &[R::Element],
    ys: &[R::Element],
) -> Result<Vec<R::Element>> {
    require_equal_lengths(xs, ys)?;
    if ring.word_modulus().is_some_and(|m| xs.len() as u64 > m) {
        return Err(repeated_point(xs).expect("there are more points than residues"));
    }
    let (tree, product) = Tree::new(ring, xs);
    let mut weights = ring.zeros(xs.len());
    tree.evaluate(ring, &derivative(ring, &product), &product, &mut weights);
    ring.invert_all(&mut weights).map_err(|index| too_close(ring, xs, index))?;
    ring.combine(&mut weights, ys, R::mul);
    tree.weights_to_numerator(ring, &mut weights);
    Ok(weights)
}

/// The error for points of which the one at `index` differs from another by no unit.
fn too_close<R: Ring>(ring: R, xs: &[R::Element], index: usize) -> Error {
    repeated_point(xs).unwrap_or_else(|| {
        // It is the first such point, so the other comes later.
        let mut differences = xs[index + 1..].iter().map(|x| ring.sub(x, &xs[index]));
        let non_unit = differences.find(|difference| ring.inverse(difference).is_none());
        not_invertible(non_unit.expect("their product is no unit"), "difference of points")
    })
}

/// One step of Horner's rule at every point. They advance together, so no product waits.
fn horner_step<R: Ring>(ring: R, term: R::Element, points: &[R::Element], sums: &mut [R::Element]) {
    ring.combine(sums, points, move |ring, sum, x| ring.add(&ring.mul(sum, x), &term));
}

fn horner<R: Ring>(ring: R, f: &[R::Element], points: &[R::Element], values: &mut [R::Element]) {
    values.fill(ring.zero());
    f.iter().rev().for_each(|term| horner_step(ring, term.clone(), points, values));
}

/// Stands for m = Π (x − point) over some points.
enum Tree<'a, R: Ring> {
    Leaf { points: &'a [R::Element], product: Vec<R::Element> },
    Branch(Box<Branch<'a, R>>),
}

struct Branch<'a, R: Ring> {
    /// At least as long as the degree of m.
    cyclic: R::Cyclic,
    left_points: usize,
    children: [Tree<'a, R>; 2],
    /// The children's products.
    products: [Kept<R>; 2],
}

impl<'a, R: Ring> Tree<'a, R> {
    /// The tree, and its product m.
    fn new(ring: R, points: &'a [R::Element]) -> (Self, Vec<R::Element>) {
        let degree = points.len();
        if degree <= R::CROSSOVERS.leaf_points {
            let product = product_of_linear_factors(ring, points);
            return (Self::Leaf { points, product: product.clone() }, product);
        }
        let left_points = degree.next_power_of_two() / 2;
        let (left, left_product) = Self::new(ring, &points[..left_points]);
        let (right, right_product) = Self::new(ring, &points[left_points..]);
        let cyclic = ring.cyclic(degree, 2);
        let products = [cyclic.keep(&left_product), cyclic.keep(&right_product)];
        let mut product = ring.zeros(degree + 1);
        cyclic.sum(&[products.each_ref()], 0, &mut product[..degree]);
        product[degree] = ring.one();
        if cyclic.len() == degree {
            // The leading 1 has wrapped around.
            product[0] = ring.sub(&product[0], &ring.one());
        }
        let branch = Branch { cyclic, left_points, children: [left, right], products };
        (Self::Branch(Box::new(branch)), product)
    }

    /// Writes the values of f, given the tree's product m of degree d.
    ///
    /// The coefficients of x^−d … x^−1 in f/m fix f mod m. Unlike remainders, these fractions pass
    /// down the tree by products alone (Bernstein's scaled remainder tree).
    fn evaluate(&self, ring: R, f: &[R::Element], m: &[R::Element], values: &mut [R::Element]) {
        let descending = quotient(ring, &ring.reversed(f), &ring.reversed(m), f.len());
        values.fill(ring.zero());
        values.iter_mut().zip(descending.iter().rev()).for_each(|(place, x)| place.clone_from(x));
        self.fraction_to_values(ring, values);
    }

    fn fraction_to_values(&self, ring: R, terms: &mut [R::Element]) {
        let degree = terms.len();
        match self {
            Self::Leaf { points, product } => {
                let whole_part = |i| ring.dot_reversed(&product[i + 1..], &terms[i..]);
                horner(ring, &Vec::from_iter((0..degree).map(whole_part)), points, terms);
            }
            Self::Branch(branch) => {
                let Branch { cyclic, left_points, children, products } = &**branch;
                let fraction = cyclic.keep(terms);
                let halves: [_; 2] = terms.split_at_mut(*left_points).into();
                for (side, half) in halves.into_iter().enumerate() {
                    // f/child = f/m · sibling. What wraps around falls below the part kept.
                    cyclic.sum(&[[&fraction, &products[1 - side]]], degree - half.len(), half);
                    children[side].fraction_to_values(ring, half);
                }
            }
        }
    }

    /// Turns one weight for each point into the coefficients of Σ weight · m / (x − point).
    fn weights_to_numerator(&self, ring: R, terms: &mut [R::Element]) {
        match self {
            Self::Leaf { points, product } => {
                // Divides m by every x − point at once, from the top down.
                let (weights, mut quotients) = (ring.reversed(terms), ring.zeros(points.len()));
                for (term, coefficient) in terms.iter_mut().zip(&product[1..]).rev() {
                    horner_step(ring, coefficient.clone(), points, &mut quotients);
                    *term = ring.dot_reversed(&quotients, &weights);
                }
            }
            Self::Branch(branch) => {
                let Branch { cyclic, left_points, children, products } = &**branch;
                let (left, right) = terms.split_at_mut(*left_points);
                children[0].weights_to_numerator(ring, left);
                children[1].weights_to_numerator(ring, right);
                let (left, right) = (cyclic.keep(left), cyclic.keep(right));
                cyclic.sum(&[[&left, &products[1]], [&right, &products[0]]], 0, terms);
            }
        }
    }
}

fn product_of_linear_factors<R: Ring>(ring: R, points: &[R::Element]) -> Vec<R::Element> {
    // Highest first, (x − point)·g is g minus point times g moved one place along.
    let mut product = ring.zeros(points.len() + 1);
    let mut before = ring.zeros(points.len());
    product[0] = ring.one();
    for (done, point) in points.iter().enumerate() {
        // Whole vectors cost less than a ragged end, and the terms beyond are zero.
        let len = (done + 1).next_multiple_of(16).min(points.len());
        before[..len].clone_from_slice(&product[..len]);
        ring.sub_multiple(&mut product[1..], &before[..len], point.clone());
    }
    product.reverse();
    product
}
