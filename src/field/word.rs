//! The machine words that hold residues.

use std::ops::Range;

/// `u32` or `u64`: the type of a modulus and its residues. This trait is sealed.
///
/// ```
/// use exact_ntt::{Result, Word, convolve_mod};
///
/// fn square<W: Word>(a: &[W], modulus: W) -> Result<Vec<W>> {
///     convolve_mod(a, a, modulus)
/// }
/// assert_eq!(square(&[1, 2], 3_u32)?, [1, 1, 1]);
/// assert_eq!(square(&[1, 2], 5_u64)?, [1, 4, 4]);
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub trait Word: Sealed + Copy + Ord + std::fmt::Debug + Into<u64> + Send + Sync + 'static {}

impl Word for u32 {}
impl Word for u64 {}

/// Words of either width, so that the code behind a generic call is compiled once, in this crate.
#[derive(Clone, Copy)]
pub enum Words<'a> {
    U32(&'a [u32]),
    U64(&'a [u64]),
}

/// The writable form of [`Words`].
pub enum WordsMut<'a> {
    U32(&'a mut [u32]),
    U64(&'a mut [u64]),
}

impl Words<'_> {
    pub(crate) fn len(self) -> usize {
        match self {
            Self::U32(words) => words.len(),
            Self::U64(words) => words.len(),
        }
    }

    pub(crate) fn slice(self, range: Range<usize>) -> Self {
        match self {
            Self::U32(words) => Self::U32(&words[range]),
            Self::U64(words) => Self::U64(&words[range]),
        }
    }
}

impl WordsMut<'_> {
    pub(crate) fn words(&self) -> Words<'_> {
        match self {
            Self::U32(words) => Words::U32(words),
            Self::U64(words) => Words::U64(words),
        }
    }

    pub(crate) fn bytes(&mut self) -> &mut [u8] {
        match self {
            Self::U32(words) => bytemuck::cast_slice_mut(words),
            Self::U64(words) => bytemuck::cast_slice_mut(words),
        }
    }
}

pub trait Sealed: bytemuck::Pod {
    fn words(slice: &[Self]) -> Words<'_>;
    fn words_mut(slice: &mut [Self]) -> WordsMut<'_>;
    fn truncate(value: u64) -> Self;
}

macro_rules! sealed_word {
    ($word:ty, $variant:ident) => {
        impl Sealed for $word {
            #[inline]
            fn words(slice: &[Self]) -> Words<'_> {
                Words::$variant(slice)
            }

            #[inline]
            fn words_mut(slice: &mut [Self]) -> WordsMut<'_> {
                WordsMut::$variant(slice)
            }

            #[inline]
            fn truncate(value: u64) -> Self {
                value as Self
            }
        }
    };
}

sealed_word!(u32, U32);
sealed_word!(u64, U64);
