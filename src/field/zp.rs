//! Integers modulo a prime that is known at compile time.

use super::{Field, modular, prime, reciprocal::Reciprocal, square_root::square_root};
use crate::Result;
use num_traits::{One, Zero};
use std::ops::{Add, Mul, Neg, Sub};

/// An integer modulo the prime `P`, for any prime below 2^64.
///
/// It has `+`, `-`, `*` and `/` by value and by reference, with their assigning forms, and `Sum`
/// and `Product`. It converts from every primitive integer and from decimal text. With the feature
/// `rand-010` it can be sampled.
///
/// ```
/// use exact_ntt::Zp;
///
/// type Mint = Zp<998_244_353>;
/// let factorial = |n: u32| (1..=n).map(Mint::from).product::<Mint>();
/// assert_eq!((factorial(30) / (factorial(15) * factorial(15))).value(), 155_117_520);
/// assert_eq!(Mint::from(-1).to_string(), "998244352");
/// ```
///
/// A composite `P` fails the build:
///
/// ```compile_fail
/// let x = exact_ntt::Zp::<15>::new(1);
/// ```
// The field is the least residue, so a slice of these is a slice of reduced words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Zp<const P: u64>(u64);

impl<const P: u64> Zp<P> {
    const RECIPROCAL: Reciprocal = Reciprocal::new(P);

    /// `value` modulo `P`, by one reduction.
    ///
    /// ```
    /// assert_eq!(exact_ntt::Zp::<17>::new(20).value(), 3);
    /// ```
    #[inline]
    pub const fn new(value: u64) -> Self {
        const { assert!(prime::is_prime(P), "the modulus of Zp must be prime") };
        Self(value % P)
    }

    /// Wraps a value that is already below `P`.
    #[inline]
    pub(crate) const fn from_least_residue(value: u64) -> Self {
        debug_assert!(value < P);
        Self(value)
    }

    /// The least residue, from 0 to `P - 1`.
    ///
    /// ```
    /// assert_eq!((-exact_ntt::Zp::<17>::new(1)).value(), 16);
    /// ```
    #[inline]
    pub const fn value(self) -> u64 {
        self.0
    }

    /// The `k`th power, with 0⁰ = 1, in O(log k) products.
    ///
    /// ```
    /// assert_eq!(exact_ntt::Zp::<17>::new(2).pow(5).value(), 15);
    /// ```
    pub fn pow(self, k: u64) -> Self {
        (0..u64::BITS - k.leading_zeros()).rev().fold(Self::one(), |power, bit| {
            if k >> bit & 1 == 1 { power * power * self } else { power * power }
        })
    }

    /// The multiplicative inverse, or `None` for zero, in O(log P) products.
    ///
    /// ```
    /// use exact_ntt::Zp;
    ///
    /// assert_eq!(Zp::<17>::new(2).inverse(), Some(Zp::new(9)));
    /// assert_eq!(Zp::<17>::new(0).inverse(), None);
    /// ```
    pub fn inverse(self) -> Option<Self> {
        (self.0 != 0).then(|| self.pow(P - 2))
    }

    /// The square root with the smaller [`value`](Self::value), or `None` if there is no root. It
    /// takes O(log² P) products at most.
    ///
    /// ```
    /// use exact_ntt::Zp;
    ///
    /// assert_eq!(Zp::<17>::new(2).sqrt(), Some(Zp::new(6)));
    /// assert_eq!(Zp::<17>::new(3).sqrt(), None);
    /// ```
    pub fn sqrt(self) -> Option<Self> {
        square_root(self.0, P).map(Self)
    }

    /// The default root of unity of order `n`: g^((P−1)/n), where g is the least quadratic
    /// non-residue. It costs O(g log P) products.
    ///
    /// # Errors
    ///
    /// `n` is not a power of two, or does not divide `P - 1`.
    ///
    /// ```
    /// use exact_ntt::Zp;
    ///
    /// assert_eq!(Zp::<17>::root_of_unity(4)?.value(), 13);
    /// assert!(Zp::<17>::root_of_unity(32).is_err());
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn root_of_unity(n: usize) -> Result<Self> {
        prime::checked_root(prime::log_length(n)?, P).map(Self::new)
    }
}

impl<const P: u64> Add for Zp<P> {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self(modular::add(self.0, other.0, P))
    }
}

impl<const P: u64> Sub for Zp<P> {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(modular::sub(self.0, other.0, P))
    }
}

impl<const P: u64> Mul for Zp<P> {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        if P <= 1 << 32 {
            Self(self.0 * other.0 % P)
        } else {
            Self(Self::RECIPROCAL.rem(u128::from(self.0) * u128::from(other.0)))
        }
    }
}

impl<const P: u64> Neg for Zp<P> {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self::zero() - self
    }
}

impl<const P: u64> Zero for Zp<P> {
    #[inline]
    fn zero() -> Self {
        Self::new(0)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl<const P: u64> One for Zp<P> {
    #[inline]
    fn one() -> Self {
        Self::new(1)
    }
}

impl<const P: u64> Field for Zp<P> {
    fn inverse(&self) -> Option<Self> {
        Zp::inverse(*self)
    }
}
