//! `convolve_nd` against the sum over every pair of entries.

use crate::common;
use exact_ntt::{Error, convolve_nd};
use proptest::{collection::vec, prelude::*};

fn by_pairs(a: &[i64], shape_a: &[usize], b: &[i64], shape_b: &[usize]) -> Vec<i128> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let sides = || shape_a.iter().zip(shape_b);
    let mut product = vec![0; sides().map(|(n, m)| n + m - 1).product()];
    for (mut i, mut j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
        let (term, mut place, mut stride) = (i128::from(a[i]) * i128::from(b[j]), 0, 1);
        for (n, m) in sides().rev() {
            place += (i % n + j % m) * stride;
            (i, j, stride) = (i / n, j / m, stride * (n + m - 1));
        }
        product[place] += term;
    }
    product
}

fn array(seed: u64, shape: &[usize]) -> Vec<i64> {
    common::random_words(seed, shape.iter().product()).into_iter().map(|x| x as i64 >> 8).collect()
}

proptest! {
    #![proptest_config(common::seeded(200))]

    #[test]
    fn any_rank_and_sides(sides in vec((1..5_usize, 1..5_usize), 0..6), seed: u64) {
        let (shape_a, mut shape_b): (Vec<_>, Vec<_>) = sides.into_iter().unzip();
        let (a, b) = (array(seed, &shape_a), array(!seed, &shape_b));
        assert_eq!(convolve_nd(&a, &shape_a, &b, &shape_b), Ok(by_pairs(&a, &shape_a, &b, &shape_b)));
        // One slice twice is a square only if the shapes agree too.
        shape_b.clone_from(&shape_a);
        for _ in 0..2 {
            assert_eq!(convolve_nd(&a, &shape_a, &a, &shape_b), Ok(by_pairs(&a, &shape_a, &a, &shape_b)));
            shape_b.reverse();
        }
    }
}

#[test]
fn empty_arrays_give_an_empty_one() {
    assert_eq!(convolve_nd::<u8, u8>(&[], &[usize::MAX, 2, 0], &[1], &[1, 1, 1]), Ok(vec![]));
    assert_eq!(convolve_nd::<u8, u8>(&[1, 2], &[2], &[], &[0]), Ok(vec![]));
}

#[test]
fn refusals_name_the_cause() {
    let message = |shape_a: &[usize], shape_b: &[usize]| {
        convolve_nd::<u8, u8>(&[1, 2, 3, 99], shape_a, &[1, 3], shape_b).unwrap_err().to_string()
    };
    assert_eq!(message(&[2, 2], &[2]), "the arrays must have equal ranks, but have 2 and 1");
    assert_eq!(message(&[2, 3], &[1, 2]), "the length must be 6, but is 4");
    assert_eq!(message(&[2, 2], &[1, 1]), "the length must be 1, but is 2");
    assert!(message(&[usize::MAX / 2 + 3, 2], &[1, 2]).ends_with("but is 4"));
    assert_eq!(message(&[2, 2], &[1, 2]), "overflow: coefficient 5 of the product does not fit u8");

    let line = vec![1_u8; 40_000];
    let outer = convolve_nd::<u8, u8>(&line, &[40_000, 1], &line, &[1, 40_000]);
    assert!(matches!(outer, Err(Error::TooLarge { .. })));
}
