// modint: Mint<P>, an integer modulo P, and tables of factorials and binomials.
// Limits: P is from 1 to 2^31. A divisor, and each number in a table, shares no factor with P, so
// a table ends below a prime P. Past them it panics.

/// The right side of an operator is a `Mint`, a reference to one, or any primitive integer.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Mint<const P: u32>(u32);

/// The values of a slice, without a copy: `mints::<P>(convolve::<P>(values(&a), values(&b)))`.
pub fn values<const P: u32>(mints: &[Mint<P>]) -> &[u32] {
    // SAFETY: a Mint is a transparent u32.
    unsafe { std::slice::from_raw_parts(mints.as_ptr().cast(), mints.len()) }
}

/// The way back from `values`.
pub fn mints<const P: u32>(values: impl AsRef<[u32]>) -> Vec<Mint<P>> {
    values.as_ref().iter().map(|&value| Mint::new(value)).collect()
}

impl<const P: u32> Mint<P> {
    pub fn new(value: impl Into<Self>) -> Self {
        value.into()
    }

    /// From 0 to P - 1.
    pub fn value(self) -> u32 {
        self.0
    }

    /// 0^0 is 1.
    pub fn pow(self, k: u64) -> Self {
        let rest = if k > 1 { (self * self).pow(k / 2) } else { Self::new(1) };
        if k % 2 == 1 { rest * self } else { rest }
    }

    /// By Euclid's algorithm, so P need not be prime.
    pub fn inv(self) -> Self {
        // a = x * self and b = y * self throughout.
        let (mut a, mut x, mut b, mut y) = (Self::modulus(), 0, self.0, 1);
        while b != 0 {
            (a, x, b, y) = (b, y, a % b, x - (a / b) as i64 * y);
        }
        assert!(a == 1, "ntt: {self} has no inverse modulo {P}");
        Self::new(x)
    }

    fn modulus() -> u32 {
        assert!(P != 0 && P <= 1 << 31, "ntt: the modulus {P} is not from 1 to 2^31");
        P
    }

    /// For a value below 2P.
    fn shrunk(value: u32) -> Self {
        Self(value.min(value.wrapping_sub(Self::modulus())))
    }
}

macro_rules! from_integers {
    ($wide:ty: $($integer:ty)*) => {$(
        impl<const P: u32> From<$integer> for Mint<P> {
            fn from(value: $integer) -> Self {
                Self((value as $wide).rem_euclid(Self::modulus() as $wide) as u32)
            }
        }
    )*};
}

from_integers!(u64: u8 u16 u32 u64 usize);
from_integers!(i64: i8 i16 i32 i64 isize);
from_integers!(u128: u128);
from_integers!(i128: i128);

impl<const P: u32> From<&Self> for Mint<P> {
    fn from(mint: &Self) -> Self {
        *mint
    }
}

macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $result:expr) => {
        impl<const P: u32, T: Into<Self>> std::ops::$Op<T> for Mint<P> {
            type Output = Self;
            fn $op(self, other: T) -> Self {
                let result: fn(Self, Self) -> Self = $result;
                result(self, other.into())
            }
        }
        impl<const P: u32, T: Into<Mint<P>>> std::ops::$Op<T> for &Mint<P> {
            type Output = Mint<P>;
            fn $op(self, other: T) -> Mint<P> {
                std::ops::$Op::$op(*self, other)
            }
        }
        impl<const P: u32, T: Into<Self>> std::ops::$Assign<T> for Mint<P> {
            fn $assign(&mut self, other: T) {
                *self = std::ops::$Op::$op(*self, other);
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, |x, y| Self::shrunk(x.0 + y.0));
operator!(Sub sub, SubAssign sub_assign, |x, y| Self::shrunk(x.0 + (P - y.0)));
operator!(Mul mul, MulAssign mul_assign, |x, y| Self::new(x.0 as u64 * y.0 as u64));
operator!(Div div, DivAssign div_assign, |x, y| x * y.inv());

impl<const P: u32> std::ops::Neg for Mint<P> {
    type Output = Self;
    fn neg(self) -> Self {
        Self(0) - self
    }
}

impl<const P: u32, T: Into<Self>> std::iter::Sum<T> for Mint<P> {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self(0), |sum, term| sum + term)
    }
}

impl<const P: u32, T: Into<Self>> std::iter::Product<T> for Mint<P> {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        factors.fold(Self::new(1), |product, factor| product * factor)
    }
}

/// Reads an optional sign and any number of decimal digits. Spaces around them are ignored.
impl<const P: u32> std::str::FromStr for Mint<P> {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
            return Err(format!("ntt: not a decimal integer: \"{text:.40}\""));
        }
        let append = |sum: Self, digit: u8| Self::new(10 * sum.0 as u64 + (digit - b'0') as u64);
        let size = digits.bytes().fold(Self(0), append);
        Ok(if text.starts_with('-') { -size } else { size })
    }
}

impl<const P: u32> std::fmt::Display for Mint<P> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        std::fmt::Display::fmt(&self.0, formatter)
    }
}

impl<const P: u32> std::fmt::Debug for Mint<P> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        std::fmt::Display::fmt(self, formatter)
    }
}

/// n! and 1/n! for each n up to a bound. Each look-up takes constant time.
pub struct Factorials<const P: u32>(Vec<(Mint<P>, Mint<P>)>);

impl<const P: u32> Factorials<P> {
    /// The table for 0 to `last`, both included.
    pub fn new(last: usize) -> Self {
        assert!(last < P as usize, "ntt: factorials modulo {P} must end below {P}, not at {last}");
        let mut table = vec![(Mint::new(1), Mint(0)); last + 1];
        (1..=last).for_each(|n| table[n].0 = table[n - 1].0 * n);
        table[last].1 = table[last].0.inv();
        (1..=last).rev().for_each(|n| table[n - 1].1 = table[n].1 * n);
        Self(table)
    }

    pub fn factorial(&self, n: usize) -> Mint<P> {
        self.entry(n).0
    }

    pub fn inv_factorial(&self, n: usize) -> Mint<P> {
        self.entry(n).1
    }

    /// n! / (n - k)!, or 0 if k > n.
    pub fn permutations(&self, n: usize, k: usize) -> Mint<P> {
        if k > n { Mint(0) } else { self.factorial(n) * self.inv_factorial(n - k) }
    }

    /// n choose k, or 0 if k > n.
    pub fn binomial(&self, n: usize, k: usize) -> Mint<P> {
        if k > n { Mint(0) } else { self.permutations(n, k) * self.inv_factorial(k) }
    }

    fn entry(&self, n: usize) -> (Mint<P>, Mint<P>) {
        let last = self.0.len() - 1;
        assert!(n <= last, "ntt: the table of factorials ends at {last}, below {n}");
        self.0[n]
    }
}
