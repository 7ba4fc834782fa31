//! What lists that pair up, and points to interpolate through, must satisfy.

use crate::{Error, Result};
use std::collections::HashMap;
use std::hash::Hash;

pub(super) fn require_equal_lengths<T>(first: &[T], second: &[T]) -> Result<()> {
    if first.len() != second.len() {
        return Err(Error::UnequalLengths { first: first.len(), second: second.len() });
    }
    Ok(())
}

/// The error for the first point that repeats an earlier one.
pub(super) fn repeated_point<T: Eq + Hash>(points: &[T]) -> Option<Error> {
    let mut seen = HashMap::new();
    points.iter().enumerate().find_map(|(second, point)| {
        seen.insert(point, second).map(|first| Error::RepeatedPoint { first, second })
    })
}
