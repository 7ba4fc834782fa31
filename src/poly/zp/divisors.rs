//! Common divisors, arithmetic modulo a polynomial, and roots over `Zp`.

use super::{A_FIELD, with_ring};
use crate::{Poly, Result, Zp};

impl<const P: u64> Poly<Zp<P>> {
    /// The monic greatest common divisor, or zero if both are zero, in O(n log² n).
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f: Poly<Zp<101>> = "2x^2 - 2".parse()?;
    /// assert_eq!(f.gcd(&"x^2 + 2x + 1".parse()?).to_string(), "x + 1");
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn gcd(&self, other: &Self) -> Self {
        with_ring!(P, |ring| {
            ring.poly(&ring.gcd(&ring.terms(self), &ring.terms(other)).expect(A_FIELD))
        })
    }

    /// (g, s, t), where g = s·`self` + t·`other` is the [`gcd`](Self::gcd), in O(n log² n).
    ///
    /// s and t are those of Euclid's algorithm: s is of lower degree than `other`/g, and t than
    /// `self`/g, wherever such a pair exists. Two zeros give three.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let (f, h): (Poly<Zp<101>>, Poly<Zp<101>>) = ("x^2 + 1".parse()?, "x".parse()?);
    /// let (g, s, t) = f.extended_gcd(&h);
    /// assert_eq!([g, s, t], ["1".parse()?, "1".parse()?, -h]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn extended_gcd(&self, other: &Self) -> (Self, Self, Self) {
        with_ring!(P, |ring| {
            let results = ring.extended_gcd(&ring.terms(self), &ring.terms(other)).expect(A_FIELD);
            results.map(|words| ring.poly(&words)).into()
        })
    }

    /// The inverse modulo `m`, of lower degree than `m`, in O(n log² n). It is zero if `m` is
    /// constant.
    ///
    /// # Errors
    ///
    /// `m` is zero, or shares a factor with `self`.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let m: Poly<Zp<2>> = "x^8 + x^4 + x^3 + x + 1".parse()?;
    /// let f: Poly<Zp<2>> = "x^6 + x^4 + x + 1".parse()?;
    /// assert_eq!(f.modinv(&m)?.to_string(), "x^7 + x^6 + x^3 + x");
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn modinv(&self, m: &Self) -> Result<Self> {
        with_ring!(P, |ring| Ok(ring.poly(&ring.modinv(&ring.terms(self), &ring.terms(m))?)))
    }

    /// The `k`th power modulo `m`, with 0⁰ = 1, in O(n log n · log k).
    ///
    /// # Errors
    ///
    /// `m` is zero.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let x: Poly<Zp<101>> = "x".parse()?;
    /// assert_eq!(x.modpow(10, &"x^2 - x - 1".parse()?)?.to_string(), "55x + 34");
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn modpow(&self, k: u64, m: &Self) -> Result<Self> {
        with_ring!(P, |ring| Ok(ring.poly(&ring.modpow(
            &ring.terms(self),
            &[k],
            &ring.terms(m)
        )?)))
    }

    /// The distinct roots, by rising [`value`](Zp::value). It takes about O(n log² n · log P).
    ///
    /// # Errors
    ///
    /// The polynomial is zero.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f: Poly<Zp<101>> = "x^4 + x^2".parse()?;
    /// assert_eq!(f.roots()?, [0, 10, 91].map(Zp::new));
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn roots(&self) -> Result<Vec<Zp<P>>> {
        with_ring!(P, |ring| Ok(ring.residues(&ring.roots(&ring.terms(self))?)))
    }
}
