//! The integer types that `convolve` reads and writes.

use crate::limbs::signed::SignedLimbs;
use std::borrow::Cow;

/// An integer type for [`convolve`](crate::convolve). This trait is sealed.
///
/// Every primitive integer implements it. So do `BigInt` and `BigUint`, of num-bigint 0.5 with the
/// feature `num-bigint` and of 0.4 with `num-bigint-04`.
///
/// ```
/// use exact_ntt::{Integer, Result, convolve};
///
/// fn square<T: Integer>(a: &[T]) -> Result<Vec<T>> {
///     convolve(a, a)
/// }
/// assert_eq!(square(&[1_i8, -11])?, [1, -22, 121]);
/// assert!(square(&[1_i8, -12]).is_err());
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub trait Integer: Sealed + Clone + Send + Sync + 'static {}

/// Integers that all fit one kind of word.
pub enum WordIntegers<'a> {
    Signed(Cow<'a, [i64]>),
    Unsigned(Cow<'a, [u64]>),
}

// A bound on `Integer` brings these names into scope, so they avoid those of num-traits.
pub trait Sealed: SignedLimbs + Sized {
    /// The name for an overflow error.
    const TYPE_NAME: &'static str;

    fn zero_integer() -> Self;

    /// The values as words, if all fit `i64` or all fit `u64`. Those two types are borrowed.
    fn as_word_integers(values: &[Self]) -> Option<WordIntegers<'_>>;

    fn checked_from_i64(value: i64) -> Option<Self>;

    fn checked_from_i128(value: i128) -> Option<Self>;

    /// Appends a value, if it fits. `magnitude` may have high zeros, and zero may come with either
    /// sign. `spare` is any value, whose memory serves one call after another.
    fn push_limbs(
        values: &mut Vec<Self>,
        negative: bool,
        magnitude: &[u64],
        spare: &mut Self,
    ) -> Option<()>;
}

fn converted_words<'a, T>(
    values: &'a [T],
    signed: impl Fn(&T) -> Option<i64>,
    unsigned: impl Fn(&T) -> Option<u64>,
) -> Option<WordIntegers<'a>> {
    // Checking apart from converting leaves two loops with no exit to allocate or branch for.
    fn all<T, W: Default>(values: &[T], word: impl Fn(&T) -> Option<W>) -> Option<Vec<W>> {
        let fit = values.iter().all(|value| word(value).is_some());
        fit.then(|| values.iter().map(|value| word(value).unwrap_or_default()).collect())
    }
    all(values, signed)
        .map(|words| WordIntegers::Signed(words.into()))
        .or_else(|| all(values, unsigned).map(|words| WordIntegers::Unsigned(words.into())))
}

macro_rules! primitive_integer {
    ($($type:ident)*) => {$(
        primitive_integer!($type, |values| {
            converted_words(values, |&x| x.try_into().ok(), |&x| x.try_into().ok())
        });
    )*};
    ($type:ident, |$values:ident| $words:expr) => {
        impl Integer for $type {}

        impl Sealed for $type {
            const TYPE_NAME: &'static str = stringify!($type);

            #[inline]
            fn zero_integer() -> Self {
                0
            }

            fn as_word_integers($values: &[Self]) -> Option<WordIntegers<'_>> {
                $words
            }

            #[inline]
            fn checked_from_i64(value: i64) -> Option<Self> {
                value.try_into().ok()
            }

            #[inline]
            fn checked_from_i128(value: i128) -> Option<Self> {
                value.try_into().ok()
            }

            #[inline]
            fn push_limbs(
                values: &mut Vec<Self>,
                negative: bool,
                magnitude: &[u64],
                _: &mut Self,
            ) -> Option<()> {
                let magnitude = double_word(magnitude)?;
                values.push(if negative {
                    Self::checked_from_i128(0_i128.checked_sub_unsigned(magnitude)?)?
                } else {
                    magnitude.try_into().ok()?
                });
                Some(())
            }
        }
    };
}

#[inline]
fn double_word(limbs: &[u64]) -> Option<u128> {
    let limb = |index: usize| u128::from(limbs.get(index).copied().unwrap_or(0));
    limbs.iter().skip(2).all(|&high| high == 0).then(|| limb(1) << 64 | limb(0))
}

primitive_integer!(i8 i16 i32 i128 isize u8 u16 u32 u128 usize);
primitive_integer!(i64, |values| Some(WordIntegers::Signed(values.into())));
primitive_integer!(u64, |values| Some(WordIntegers::Unsigned(values.into())));

/// In one pass. Signs are often random, so it has no branch on them, unlike num-bigint's conversions.
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
fn words_by_sign<T: Integer>(values: &[T]) -> Option<WordIntegers<'_>> {
    use crate::crt::signed::{negated_if, sign_mask};
    let mut words = crate::runtime::memory::with_capacity(values.len());
    // In their top bits: whether a value is negative, and whether one is beyond `i64`.
    let (mut signs, mut beyond) = (0, 0);
    for value in values {
        let mut limbs = value.magnitude_limbs();
        let sign = sign_mask(value.has_minus_sign());
        let word = negated_if(value.has_minus_sign(), limbs.next().unwrap_or(0));
        (signs, beyond) = (signs | sign, beyond | word ^ sign);
        if limbs.len() > 0 || (signs & beyond) >> 63 == 1 {
            return None;
        }
        words.push(word);
    }
    Some(if beyond >> 63 == 0 {
        WordIntegers::Signed(bytemuck::allocation::cast_vec(words).into())
    } else {
        WordIntegers::Unsigned(words.into())
    })
}

#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
macro_rules! big_integer {
    ($($version:ident::$type:ident),*) => {$(
        impl Integer for $version::$type {}

        impl Sealed for $version::$type {
            const TYPE_NAME: &'static str = stringify!($type);

            #[inline]
            fn zero_integer() -> Self {
                Self::default()
            }

            fn as_word_integers(values: &[Self]) -> Option<WordIntegers<'_>> {
                words_by_sign(values)
            }

            #[inline]
            fn checked_from_i64(value: i64) -> Option<Self> {
                num_traits::FromPrimitive::from_i64(value)
            }

            #[inline]
            fn checked_from_i128(value: i128) -> Option<Self> {
                num_traits::FromPrimitive::from_i128(value)
            }

            #[inline(always)]
            fn push_limbs(
                values: &mut Vec<Self>,
                negative: bool,
                magnitude: &[u64],
                spare: &mut Self,
            ) -> Option<()> {
                use crate::big::number::Sealed as Big;
                let magnitude = crate::limbs::carry::trimmed(magnitude);
                if !<Self as Big>::SIGNED && negative && !magnitude.is_empty() {
                    return None;
                }
                if magnitude.len() <= 2 {
                    Big::push_double_word(values, negative, double_word(magnitude)?);
                } else {
                    // num-bigint fills a number and clones it faster than it builds a new one.
                    spare.assign_limbs(negative, magnitude);
                    values.push(spare.clone());
                }
                Some(())
            }
        }
    )*};
}

#[cfg(feature = "num-bigint")]
big_integer!(num_bigint::BigInt, num_bigint::BigUint);
#[cfg(feature = "num-bigint-04")]
big_integer!(num_bigint_04::BigInt, num_bigint_04::BigUint);
