//! The greatest common divisor, by Euclid's algorithm with many of its steps taken at once.
//!
//! A step subtracts a multiple of one number of a pair from the other. Any run of steps is a matrix
//! M of natural numbers with determinant 1, and (a, b) = M · (α, β) for the pair that it leaves.
//! The top of a pair decides its first steps, after Lehmer, Schönhage and Möller:
//!
//! **Lemma.** Let M reduce ⌊(a, b) / T⌋ to two numbers that are at least F. Its entries are then at
//! most E = max(a, b) / (T · F), so it reduces (a, b) to two numbers above T · (F − E).

mod half;
mod lehmer;
mod matrix;
mod pair;
mod step;

use super::carry::{sub_from, trimmed};
use super::div::div_rem;
use super::linear::{padded, shifted_left, shifted_right, trailing_zeros, trim};
use crate::recipe::tuning::GCD_HALVES_LIMBS;
pub(crate) use lehmer::word_gcd;
use pair::Pair;
use step::Step;

/// gcd(a, b) for nonzero numbers, possibly with high zeros.
pub(crate) fn gcd(mut a: Vec<u64>, mut b: Vec<u64>) -> Vec<u64> {
    // Factors of two cost only a shift.
    let twos = [&mut a, &mut b].map(|x| {
        let twos = trailing_zeros(x);
        if twos > 0 {
            *x = shifted_right(x, twos);
        }
        twos
    });
    let mut pair = Pair::new(a, b);
    euclid(&mut pair, drop);
    let odd = match pair.words() {
        Some([a, b]) => vec![word_gcd(a, b)],
        None => pair.into_larger(),
    };
    match twos[0].min(twos[1]) {
        0 => odd,
        twos => shifted_left(&odd, twos),
    }
}

/// gcd(a, b) = |u · a − v · b|, with the cofactors that Euclid's algorithm gives, which are the
/// least. All three may have high zeros.
pub(crate) struct Bezout {
    pub(crate) gcd: Vec<u64>,
    pub(crate) u: Vec<u64>,
    pub(crate) v: Vec<u64>,
    /// Whether the gcd is v · b − u · a.
    pub(crate) negated: bool,
}

/// For a and b that are not both zero.
///
/// The difference u · a − v · b is the determinant of the columns (a, b) and (v, u). A step's matrix
/// keeps that, so undoing the steps takes the cofactors of the last pair to those of the first.
pub(crate) fn extended_gcd(a: Vec<u64>, b: Vec<u64>) -> Bezout {
    let (mut pair, mut steps) = (Pair::new(a, b), Vec::new());
    euclid(&mut pair, |step| steps.push(step));
    if let Some(words) = pair.words() {
        let (matrix, [a, b]) = lehmer::WordMatrix::reducing(words, 1);
        pair.set_words([a, b]);
        steps.extend(matrix.map(Step::Word));
    }
    // One number is now a multiple of the other. Of two equal ones, Euclid's last division would
    // have gone on to clear the one that was reduced last.
    let [a, b] = pair.numbers().map(trimmed);
    let negated = match (a, b) {
        ([], _) | (_, []) => a.is_empty(),
        _ if a == b => steps.last().is_none_or(|step| step.last_reduced() == 0),
        _ => a[0] > b[0],
    };
    let mut column = [Pair::unit(usize::from(!negated))];
    steps.into_iter().rev().for_each(|step| step.undo(&mut column));
    let ([Pair([v, u])], Pair([a, b])) = (column, pair);
    Bezout { gcd: if negated { b } else { a }, u, v, negated }
}

/// The inverse of x modulo a nonzero m, if there is one. It may have high zeros.
pub(crate) fn modinv(x: &[u64], m: &[u64]) -> Option<Vec<u64>> {
    let Bezout { gcd, u, negated, .. } = extended_gcd(div_rem(x, m).1, m.to_vec());
    (trimmed(&gcd) == [1]).then(|| if negated { negated_modulo(trim(u), m) } else { u })
}

/// −x modulo m, for x below m and without high zeros.
pub(crate) fn negated_modulo(x: Vec<u64>, m: &[u64]) -> Vec<u64> {
    if x.is_empty() {
        return x;
    }
    let mut difference = padded(&x, 0, m.len() - x.len());
    sub_from(&mut difference, m);
    difference
}

/// Reduces the pair until both fit a word, or one is zero, or they are equal.
fn euclid(pair: &mut Pair, mut record: impl FnMut(Step)) {
    while pair.len() > 1 && pair.shorter_len() > 0 && pair.0[0] != pair.0[1] {
        // Two fifths of the pair cost less for each limb that they remove than the whole.
        let by_halves = pair.len() >= GCD_HALVES_LIMBS.get();
        let long = by_halves.then(|| half::reduce_by_top(pair, pair.len() / 5 * 2)).flatten();
        record(long.or_else(|| Step::take(pair, 0)).expect("a division is always possible"));
    }
}
