//! num-bigint 0.5's types and interface, on the arithmetic of [`big`](crate::big).
//!
//! Change `use num_bigint::` to `use exact_ntt::drop_in::`. Then `*`, `/`, `%`, `pow`, `gcd`,
//! `modpow`, `modinv`, roots, products of iterators, printing and parsing have the costs that `big`
//! gives. The rest is num-bigint's own code, and so is the arithmetic of the shortest operands.
//!
//! ```
//! use exact_ntt::drop_in::BigUint;
//!
//! let x: BigUint = "9".repeat(10_000).parse()?;
//! assert_eq!((&x * &x / &x + 1_u8).to_string().len(), 10_001);
//! # Ok::<(), exact_ntt::drop_in::ParseBigIntError>(())
//! ```
//!
//! Each call gives what num-bigint's gives, and **panics** where that does, such as on a zero
//! divisor. A power past the limit of [`big::pow`](crate::big::pow) panics too. With the feature
//! `serde`, both types are written and read in num-bigint's format.

/// Repeats the items for both types, with `Number` for the type and `Inner` for the one it wraps.
macro_rules! for_both {
    ($($item:item)*) => {
        const _: () = {
            use {crate::drop_in::BigUint as Number, num_bigint::BigUint as Inner};
            $($item)*
        };
        const _: () = {
            use {crate::drop_in::BigInt as Number, num_bigint::BigInt as Inner};
            $($item)*
        };
    };
}

mod convert;
mod integer;
mod methods;
mod operators;
mod power;
mod text;

pub use convert::{ToBigInt, ToBigUint, TryFromBigIntError};
pub use num_bigint::{ParseBigIntError, Sign, U32Digits, U64Digits};

use crate::runtime::transparent::transparent;

transparent! {
    /// A natural number of any size, which stands in for [`num_bigint::BigUint`].
    ///
    /// `From` and `AsRef` convert both ways without a copy.
    ///
    /// ```
    /// use exact_ntt::drop_in::BigUint;
    ///
    /// let factorial: BigUint = (1..=20_u32).product();
    /// assert_eq!(num_bigint::BigUint::from(factorial), 2_432_902_008_176_640_000_u64.into());
    /// ```
    #[derive(Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub struct BigUint(num_bigint::BigUint);
}

transparent! {
    /// An integer of any size, which stands in for [`num_bigint::BigInt`].
    ///
    /// `From` and `AsRef` convert both ways without a copy.
    ///
    /// ```
    /// use exact_ntt::drop_in::BigInt;
    ///
    /// let x = BigInt::from(num_bigint::BigInt::from(-3));
    /// assert_eq!((x.pow(3) % 10_i32).to_string(), "-7");
    /// ```
    #[derive(Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub struct BigInt(num_bigint::BigInt);
}

// So the functions of `big` take these types too.
const _: () = {
    use crate::big::number::*;
    use crate::{drop_in, limbs::signed::SignedLimbs};
    implement!(drop_in);
};
