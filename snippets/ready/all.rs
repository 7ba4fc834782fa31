mod ntt {
#![allow(dead_code)]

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

// convolve: products of polynomials modulo P, lowest term first, in O(n log n).
// Limits: P is an odd prime below 2^31, and a product has at most 2^26 terms. Past them it panics.

use std::array::from_fn;
#[cfg(target_arch = "x86_64")]
use std::{arch::x86_64::*, mem::transmute};

// For a P with too few roots of unity.
const P1: u32 = 998_244_353;
const P2: u32 = 897_581_057;
const P3: u32 = 880_803_841;

/// The product, which is empty if a side is. Input may be unreduced.
pub fn convolve<const P: u32>(a: &[u32], b: &[u32]) -> Vec<u32> {
    let len = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
    check::<P>("a product", len, 1);
    let mut product = cyclic::<P>(a, b, len.next_power_of_two());
    product.truncate(len);
    product
}

/// Checks P, and that a transform holds `copies * len` terms.
fn check<const P: u32>(what: &str, len: usize, copies: u64) {
    assert!(const { non_residue::<P>() } != 0, "ntt: {P} is not an odd prime below 2^31");
    let limit = reach(P).max(1 << 26) / copies;
    assert!(len as u64 <= limit, "ntt: {what} has at most {limit} terms, not {len}");
}

/// The longest transform modulo p.
const fn reach(p: u32) -> u64 {
    8 << (p - 1).trailing_zeros()
}

/// The least non-square, or 0 if `P` is unsuitable.
const fn non_residue<const P: u32>() -> u32 {
    let mut d = 2;
    while d <= P / d && P % d != 0 {
        d += 1;
    }
    if P < 3 || P >= 1 << 31 || d <= P / d {
        return 0;
    }
    let mut g = 2;
    while pow::<P>(g, P as u64 / 2) == 1 {
        g += 1;
    }
    g
}

const fn mul<const P: u32>(x: u32, y: u32) -> u32 {
    (x as u64 * y as u64 % P as u64) as u32
}

const fn pow<const P: u32>(x: u32, k: u64) -> u32 {
    let rest = if k > 1 { pow::<P>(mul::<P>(x, x), k / 2) } else { 1 };
    if k % 2 == 1 { mul::<P>(rest, x) } else { rest }
}

const fn inv<const P: u32>(x: u32) -> u32 {
    pow::<P>(x, P as u64 - 2)
}

/// The product modulo x^n - 1, for a power of two n. No side is longer.
fn cyclic<const P: u32>(a: &[u32], b: &[u32], n: usize) -> Vec<u32> {
    if a.len().min(b.len()) <= 8 {
        let mut product = vec![0; n];
        for (i, &x) in a.iter().enumerate() {
            for (j, &y) in b.iter().enumerate() {
                let sum = &mut product[(i + j) & (n - 1)];
                *sum = ((*sum as u64 + x as u64 * y as u64) % P as u64) as u32;
            }
        }
        return product;
    }
    if const { reach(P) >= 1 << 26 } || n as u64 <= reach(P) {
        return direct::<P>(a, b, n);
    }
    let terms = garner([direct::<P1>, direct::<P2>, direct::<P3>].map(|f| f(a, b, n)));
    terms.map(|(low, high)| ((low + mul::<P>(P1, P2) as u64 * high) % P as u64) as u32).collect()
}

/// The numbers low + P1 * P2 * high that leave these remainders.
fn garner([r1, r2, r3]: [Vec<u32>; 3]) -> impl Iterator<Item = (u64, u64)> {
    r1.into_iter().zip(r2).zip(r3).map(|((r1, r2), r3)| {
        let digit = mul::<P2>(r2 + 2 * P2 - r1, const { inv::<P2>(P1) });
        let low = r1 as u64 + P1 as u64 * digit as u64;
        let gap = r3 + P3 - (low % P3 as u64) as u32;
        (low, mul::<P3>(gap, const { inv::<P3>(mul::<P3>(P1, P2)) }) as u64)
    })
}

fn direct<const P: u32>(a: &[u32], b: &[u32], n: usize) -> Vec<u32> {
    let rows = n as u32 / 8;
    let root = pow::<P>(const { non_residue::<P>() }, (P / rows) as u64);
    let [split, merge] = [root, inv::<P>(root)].map(|root| twiddles::<P>(root, n / 16));
    // Merging multiplies by `rows`, and `row_product` divides by 2^32. The scale undoes both.
    dispatch(a, b, (P, mul::<P>(P - P / rows, pow::<P>(2, 32)), split, merge))
}

/// w and floor(w * 2^32 / p), for Shoup's product.
type Factor = (u32, u32);
/// The prime, the scale, and twiddles to split and to merge.
type Plan = (u32, u32, Vec<Factor>, Vec<Factor>);

fn factor(w: u32, p: u32) -> Factor {
    (w, (((w as u64) << 32) / p as u64) as u32)
}

/// The first `len` powers of a root of order `2 * len`, in bit-reversed order.
fn twiddles<const P: u32>(root: u32, len: usize) -> Vec<Factor> {
    if len == 1 {
        return vec![factor(1, P)];
    }
    let mut table = twiddles::<P>(mul::<P>(root, root), len / 2);
    table.extend_from_within(..);
    table[len / 2..].iter_mut().for_each(|w| *w = factor(mul::<P>(w.0, root), P));
    table
}

fn dispatch(a: &[u32], b: &[u32], plan: Plan) -> Vec<u32> {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the CPU has AVX2.
        return unsafe { avx2(a, b, plan) };
    }
    multiply::<false>(a, b, plan)
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn avx2(a: &[u32], b: &[u32], plan: Plan) -> Vec<u32> {
    multiply::<true>(a, b, plan)
}

/// Splits x^2m - w^2 into x^m - w and x^m + w down to rows of 8, multiplies, and merges back.
/// It goes depth first, to stay in cache, and holds a quarter of b's transform at a time.
#[inline(always)]
fn multiply<const V: bool>(a: &[u32], b: &[u32], (p, scale, roots, inverses): Plan) -> Vec<u32> {
    let rows = 2 * roots.len();
    let (span, piece) = (rows.min(64), rows.min(64).max(rows / 4));
    // Block k of any level is taken modulo x^m - wrap(k).
    let wrap = |k: usize| [roots[k / 2], (p - roots[k / 2].0, !roots[k / 2].1)][k % 2];
    let (mut product, mut y) = (vec![0; 8 * rows + 7], vec![Row::splat(0); piece]);
    // SAFETY: rows are plain `u32`s.
    let (padding, x, _) = unsafe { product.align_to_mut::<Row<V>>() };
    fold(x, a, scale, 1, p);
    let mut windows = [[[0; 8]; 3]; 64];
    for start in (0..rows).step_by(span) {
        if start % piece == 0 {
            fold(&mut y, b, 1, wrap(start / piece).0, p);
        }
        let y = &mut y[start % piece..];
        for rows in [&mut x[start..], y] {
            descend(rows, start, span, &roots, p);
        }
        for (i, window) in windows[..span].iter_mut().enumerate() {
            let row = x[start + i];
            *window = [row.times(wrap(start + i), p).reduce(p), row.reduce(p), y[i].reduce(p)];
        }
        for (row, window) in x[start..][..span].iter_mut().zip(&windows) {
            *row = row_product(window.as_flattened(), p);
        }
        ascend(&mut x[..start + span], span, &inverses, p);
    }
    for row in x {
        *row = row.shrink(p);
    }
    let padding = padding.len();
    product.drain(..padding);
    product.truncate(8 * rows);
    product
}

/// Fills `rows` with `scale * values` modulo x^(8 * rows.len()) - wrap.
#[inline(always)]
fn fold<const V: bool>(rows: &mut [Row<V>], values: &[u32], scale: u32, wrap: u32, p: u32) {
    rows.fill(Row::splat(0));
    let mut w = factor(scale, p);
    for part in values.chunks(8 * rows.len()) {
        let (whole, rest) = part.as_chunks::<8>();
        let last = [from_fn(|i| *rest.get(i).unwrap_or(&0))];
        for (row, terms) in rows.iter_mut().zip(whole.iter().chain(&last)) {
            *row = row.shrink(bound(p)).add(Row(*terms).times(w, p));
        }
        w = factor((w.0 as u64 * wrap as u64 % p as u64) as u32, p);
    }
}

/// Splits every block that begins in the first `span` of `rows`, at row `start`.
#[inline(always)]
fn descend<const V: bool>(rows: &mut [Row<V>], start: usize, span: usize, w: &[Factor], p: u32) {
    for level in (3..=(start | rows.len()).trailing_zeros()).rev() {
        pass(&mut rows[..span.max(1 << level)], 1 << level, &w[start >> level..], p, true);
    }
    // Constant lengths get unrolled.
    pass(&mut rows[..span], 4, &w[start / 4..], p, true);
    pass(&mut rows[..span], 2, &w[start / 2..], p, true);
}

/// Merges every block that ends in the last `span` of `rows`.
#[inline(always)]
fn ascend<const V: bool>(rows: &mut [Row<V>], span: usize, w: &[Factor], p: u32) {
    let start = rows.len() - span;
    pass(&mut rows[start..], 2, &w[start / 2..], p, false);
    pass(&mut rows[start..], 4, &w[start / 4..], p, false);
    for level in 3..=rows.len().trailing_zeros() {
        pass(&mut rows[start >> level << level..], 1 << level, &w[start >> level..], p, false);
    }
}

/// Splitting makes (x + wy, x - wy) and keeps values below 2B. Merging makes (x + y, w(x - y))
/// and keeps them below B.
#[inline(always)]
fn pass<const V: bool>(rows: &mut [Row<V>], len: usize, roots: &[Factor], p: u32, split: bool) {
    let lift = Row::splat(bound(p));
    for (block, &w) in rows.chunks_exact_mut(len).zip(roots) {
        let (low, high) = block.split_at_mut(len / 2);
        for (x, y) in low.iter_mut().zip(high) {
            (*x, *y) = if split {
                let (u, v) = (x.shrink(bound(p)), y.times(w, p));
                (u.add(v), u.add(lift).sub(v))
            } else {
                (x.add(*y).shrink(bound(p)), x.add(lift).sub(*y).times(w, p))
            };
        }
    }
}

/// The bound B on lazy residues. 2B fits a lane.
fn bound(p: u32) -> u32 {
    if p < 1 << 30 { 2 * p } else { p }
}

/// a * b / 2^32 modulo x^8 - w, below B, from the reduced rows wa, a and b side by side.
#[inline(always)]
fn row_product<const V: bool>(window: &[u32], p: u32) -> Row<V> {
    let mut sum = Row::splat(0);
    for i in [0, 4] {
        // Montgomery's reduction of four products, which stay below 2^32 * 2p.
        let (low, high) = Row::dot(&window[5 - i..], &window[16 + i..][..4]);
        let part = high.shrink(p).sub(low.mul(Row::splat(p.wrapping_pow(u32::MAX))).mul_high(p));
        sum = sum.add(part.min(part.add(Row::splat(p))));
    }
    sum.shrink(bound(p))
}

/// Eight lanes, in AVX2 if `V`. Only `avx2` sets `V`.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct Row<const V: bool>([u32; 8]);

macro_rules! lanewise {
    ($name:ident, $scalar:ident, $vector:ident) => {
        #[inline(always)]
        fn $name(self, y: Self) -> Self {
            #[cfg(target_arch = "x86_64")]
            if V {
                // SAFETY: the CPU has AVX2.
                return unsafe { transmute($vector(transmute(self), transmute(y))) };
            }
            Self(from_fn(|i| self.0[i].$scalar(y.0[i])))
        }
    };
}

impl<const V: bool> Row<V> {
    lanewise!(add, wrapping_add, _mm256_add_epi32);
    lanewise!(sub, wrapping_sub, _mm256_sub_epi32);
    lanewise!(mul, wrapping_mul, _mm256_mullo_epi32);
    lanewise!(min, min, _mm256_min_epu32);

    /// The low and high halves of a[j] * b[last] + a[j + 1] * b[last - 1] + ...
    #[inline(always)]
    fn dot(a: &[u32], b: &[u32]) -> (Self, Self) {
        #[cfg(target_arch = "x86_64")]
        if V {
            // SAFETY: the CPU has AVX2, and loads read 8 values.
            unsafe {
                let [mut even, mut odd] = [_mm256_setzero_si256(); 2];
                for (i, &c) in b.iter().rev().enumerate() {
                    let x = _mm256_loadu_si256(a[i..][..8].as_ptr().cast());
                    let c = _mm256_set1_epi32(c as i32);
                    even = _mm256_add_epi64(even, _mm256_mul_epu32(x, c));
                    odd = _mm256_add_epi64(odd, _mm256_mul_epu32(_mm256_srli_epi64(x, 32), c));
                }
                let low = _mm256_blend_epi32(even, _mm256_slli_epi64(odd, 32), 0xaa);
                let high = _mm256_blend_epi32(_mm256_srli_epi64(even, 32), odd, 0xaa);
                return (transmute(low), transmute(high));
            }
        }
        let mut sums = [0; 8];
        for (i, &c) in b.iter().rev().enumerate() {
            sums = from_fn(|j| sums[j] + a[i + j] as u64 * c as u64);
        }
        (Self(sums.map(|x| x as u32)), Self(sums.map(|x| (x >> 32) as u32)))
    }
    fn splat(c: u32) -> Self {
        Self([c; 8])
    }
    #[inline(always)]
    fn mul_high(self, c: u32) -> Self {
        Self::dot(&self.0, &[c]).1
    }
    /// From below 2m to below m.
    #[inline(always)]
    fn shrink(self, m: u32) -> Self {
        self.min(self.sub(Self::splat(m)))
    }
    /// From any value to below B.
    #[inline(always)]
    fn times(self, (w, quotient): Factor, p: u32) -> Self {
        let product = self.mul(Self::splat(w)).sub(self.mul_high(quotient).mul(Self::splat(p)));
        if p < 1 << 30 { product } else { product.shrink(p) }
    }
    #[inline(always)]
    fn reduce(self, p: u32) -> [u32; 8] {
        self.shrink(bound(p)).shrink(p).0
    }
}

// any-mod: products of polynomials modulo any u32, or exactly in i64, in O(n log n).
// Limits: a product has at most 2^26 coefficients, the modulus is not 0, and each coefficient of
// an exact product fits an i64. Past them it panics.

/// The product modulo `modulus`, which need not be prime. The inputs may be unreduced.
pub fn convolve_mod(a: &[u32], b: &[u32], modulus: u32) -> Vec<u32> {
    assert!(modulus != 0, "ntt: the modulus is zero");
    whole_product(a, b).map(|c| (c % modulus as u128) as u32).collect()
}

/// The exact product. It panics only if a true coefficient does not fit an `i64`.
pub fn convolve_i64(a: &[i64], b: &[i64]) -> Vec<i64> {
    const OVERFLOW: &str = "ntt: overflow: a coefficient of the product does not fit an i64";
    const RANGE: i128 = P1 as i128 * P2 as i128 * P3 as i128;
    let product: Vec<i64> = recombine([signed::<P1>(a, b), signed::<P2>(a, b), signed::<P3>(a, b)])
        .map(|c| if c < 1 << 63 { c as i128 } else { c as i128 - RANGE })
        .map(|c| c.try_into().unwrap_or_else(|_| panic!("{}", OVERFLOW)))
        .collect();

    // The answer is right modulo RANGE > 2^89. Where a true coefficient may pass 2^88, three more
    // primes must agree: that fixes 176 bits, and no coefficient passes 2^63 * 2^63 * 2^25.
    let bits = |v: &[i64]| v.iter().map(|x| 64 - x.unsigned_abs().leading_zeros()).max();
    let terms = a.len().min(b.len()).next_power_of_two();
    if bits(a).unwrap_or(0) + bits(b).unwrap_or(0) + terms.ilog2() > 88 {
        let agree = signed::<754_974_721>(a, b) == residues::<754_974_721>(&product)
            && signed::<645_922_817>(a, b) == residues::<645_922_817>(&product)
            && signed::<595_591_169>(a, b) == residues::<595_591_169>(&product);
        assert!(agree, "{}", OVERFLOW);
    }
    product
}

fn residues<const P: u32>(values: &[i64]) -> Vec<u32> {
    values.iter().map(|x| x.rem_euclid(P as i64) as u32).collect()
}

fn signed<const P: u32>(a: &[i64], b: &[i64]) -> Vec<u32> {
    convolve::<P>(&residues::<P>(a), &residues::<P>(b))
}

/// The true coefficients. The shorter side has at most 2^25 terms, so they are below 2^89.
fn whole_product(a: &[u32], b: &[u32]) -> impl Iterator<Item = u128> + use<> {
    recombine([convolve::<P1>(a, b), convolve::<P2>(a, b), convolve::<P3>(a, b)])
}

/// The numbers below P1 * P2 * P3 that leave these remainders.
fn recombine(remainders: [Vec<u32>; 3]) -> impl Iterator<Item = u128> {
    garner(remainders).map(|(low, high)| low as u128 + P1 as u128 * P2 as u128 * high as u128)
}

// bigint: products of decimal integers, from text to text, in O(n log n).
// Limits: a factor is an optional + or - and then ASCII digits, and the two factors together have
// at most 600,000,000 digits. Past them it panics.

/// The product, without leading zeros. Zero has no sign. Spaces around a factor are ignored.
pub fn mul_decimal(a: &str, b: &str) -> String {
    use std::fmt::Write;
    const BASE: u128 = 1_000_000_000;

    let ((a_negative, a), (b_negative, b)) = (sign_and_digits(a), sign_and_digits(b));
    assert!(a.len() + b.len() <= 600_000_000, "ntt: the factors have over 600,000,000 digits");
    let mut groups = Vec::new();
    let mut carry = 0;
    for coefficient in whole_product(&groups_of_nine(a), &groups_of_nine(b)).chain([0]) {
        let sum = carry + coefficient;
        carry = sum / BASE;
        groups.push((sum - carry * BASE) as u32);
    }

    let mut groups = groups.into_iter().rev().skip_while(|&group| group == 0);
    let Some(highest) = groups.next() else { return "0".to_string() };
    let mut text = format!("{}{highest}", if a_negative == b_negative { "" } else { "-" });
    groups.for_each(|group| write!(text, "{group:09}").unwrap());
    text
}

fn sign_and_digits(text: &str) -> (bool, &[u8]) {
    let text = text.trim();
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text).as_bytes();
    let valid = !digits.is_empty() && digits.iter().all(u8::is_ascii_digit);
    assert!(valid, "ntt: a factor is not a decimal integer: \"{text:.40}\"");
    (text.starts_with('-'), digits)
}

/// The digits in base 10^9, lowest first.
fn groups_of_nine(digits: &[u8]) -> Vec<u32> {
    let value = |group: &[u8]| group.iter().fold(0, |sum, &d| 10 * sum + (d - b'0') as u32);
    digits.rchunks(9).map(value).collect()
}

// series: the first n terms of 1/f, log f, exp f, f^k and sqrt f modulo P, in O(n log n).
// Limits: P is an odd prime below 2^31, and n is at most 2^25. log, exp and pow need n <= P. The
// constant term is not 0 for inv_series, 1 for log_series and 0 for exp_series. Past them it
// panics. f may be unreduced and of any length.

/// 1/f modulo x^n.
pub fn inv_series<const P: u32>(f: &[u32], n: usize) -> Vec<u32> {
    let f = first_terms::<P>(f, n);
    assert!(f[0] != 0, "ntt: inv_series needs a constant term that is not 0");
    let mut inverse = vec![inv::<P>(f[0])];
    extend_inverse::<P>(&f, &mut inverse, n);
    inverse.truncate(n);
    inverse
}

/// log f modulo x^n, the integral of f'/f.
pub fn log_series<const P: u32>(f: &[u32], n: usize) -> Vec<u32> {
    let (f, reciprocals) = (first_terms::<P>(f, n), reciprocals::<P>("a logarithm", n));
    assert!(f[0] == 1, "ntt: log_series needs the constant term 1");
    pointwise(quotient::<P>(&slope::<P>(&f), &f), &reciprocals, mul::<P>)
}

/// exp f modulo x^n.
pub fn exp_series<const P: u32>(f: &[u32], n: usize) -> Vec<u32> {
    let (f, reciprocals) = (first_terms::<P>(f, n), reciprocals::<P>("an exponential", n));
    assert!(f[0] == 0, "ntt: exp_series needs the constant term 0");
    exp_from_slope::<P>(&slope::<P>(&f), &reciprocals)
}

/// f^k modulo x^n. Low terms of f may be zero, and f^0 is 1.
pub fn pow_series<const P: u32>(f: &[u32], k: u64, n: usize) -> Vec<u32> {
    let f = first_terms::<P>(if k == 0 { &[1] } else { f }, n);
    let reciprocals = reciprocals::<P>("a power", n);
    // With f = x^zeros u, the power is x^(k zeros) u(0)^k exp(k log(u / u(0))).
    let zeros = f.iter().take_while(|&&c| c == 0).count();
    let shift = k.saturating_mul(zeros as u64).min(n as u64) as usize;
    let mut power = vec![0; shift];
    if shift < n {
        let u = &f[zeros..][..n - shift];
        let log_slope = scaled::<P>(quotient::<P>(&slope::<P>(u), u), (k % P as u64) as u32);
        let unit = exp_from_slope::<P>(&log_slope, &reciprocals[..u.len()]);
        power.extend(scaled::<P>(unit, pow::<P>(u[0], k)));
    }
    power
}

/// A g with g^2 = f modulo x^n, if there is one. Its lowest nonzero term is below P / 2.
pub fn sqrt_series<const P: u32>(f: &[u32], n: usize) -> Option<Vec<u32>> {
    check::<P>("a series", n, 2);
    let Some(zeros) = f.iter().take(2 * n).position(|c| c % P != 0) else {
        return Some(vec![0; n]);
    };
    let Some(root) = sqrt_mod::<P>(f[zeros]).filter(|_| zeros % 2 == 0) else {
        // Only a term below x^n can stand in the way.
        return (zeros >= n).then(|| vec![0; n]);
    };
    let len = n - zeros / 2;
    let f = first_terms::<P>(&f[zeros..], len);
    let (mut g, mut inverse) = (vec![root], vec![inv::<P>(root)]);
    while g.len() < len {
        // Newton's step adds (f - g^2) / 2g.
        let (m, more) = (g.len(), g.len().min(len - g.len()));
        extend_inverse::<P>(&g, &mut inverse, more);
        let gap = pointwise(high_half::<P>(&g, &g, &f), &f[m..], |square, c| sub::<P>(c, square));
        g.extend(scaled::<P>(product_terms::<P>(&gap, &inverse, 0, more), P / 2 + 1));
    }
    Some([vec![0; zeros / 2], g].concat())
}

/// The smaller square root of x modulo P, if it has one, after Tonelli and Shanks.
pub fn sqrt_mod<const P: u32>(x: u32) -> Option<u32> {
    check::<P>("a root", 0, 1);
    if pow::<P>(x, P as u64 / 2) == P - 1 {
        return None;
    }
    let twos = (P - 1).trailing_zeros();
    let odd = (P >> twos) as u64;
    let mut unity = pow::<P>(const { non_residue::<P>() }, odd);
    // root^2 = x * error throughout, and each round halves the bound on the error's order.
    let (mut root, mut error) = (pow::<P>(x, odd.div_ceil(2)), pow::<P>(x, odd));
    for bit in (0..twos - 1).rev() {
        let squared = mul::<P>(unity, unity);
        if pow::<P>(error, 1 << bit) != 1 {
            (root, error) = (mul::<P>(root, unity), mul::<P>(error, squared));
        }
        unity = squared;
    }
    Some(root.min(P - root))
}

/// Checks the limits, and gives n reduced terms, but at least the constant one.
fn first_terms<const P: u32>(f: &[u32], n: usize) -> Vec<u32> {
    check::<P>("a series", n, 2);
    let mut terms: Vec<u32> = f.iter().take(n.max(1)).map(|c| c % P).collect();
    terms.resize(n.max(1), 0);
    terms
}

/// Newton's steps g - g(fg - 1), until g = 1/f has n terms.
fn extend_inverse<const P: u32>(f: &[u32], g: &mut Vec<u32>, n: usize) {
    while g.len() < n {
        let excess = product_terms::<P>(f, g, g.len(), n.min(2 * g.len()));
        let step = product_terms::<P>(&excess, g, 0, excess.len());
        g.extend(step.iter().map(|&c| sub::<P>(0, c)));
    }
}

/// a/f, to as many terms as a has. It takes up to four blocks, which share one short inverse.
fn quotient<const P: u32>(a: &[u32], f: &[u32]) -> Vec<u32> {
    divide_by_halves::<P>(a, f, &inv_series::<P>(f, a.len().next_power_of_two().div_ceil(4)))
}

fn divide_by_halves<const P: u32>(a: &[u32], f: &[u32], inverse: &[u32]) -> Vec<u32> {
    if a.len() <= inverse.len() {
        return product_terms::<P>(a, inverse, 0, a.len());
    }
    let (low, high) = a.split_at(a.len().next_power_of_two() / 2);
    let mut q = divide_by_halves::<P>(low, f, inverse);
    let rest = pointwise(product_terms::<P>(f, &q, q.len(), a.len()), high, |x, c| sub::<P>(c, x));
    q.extend(divide_by_halves::<P>(&rest, f, inverse));
    q
}

/// The g with slope(g) = g * s and g(0) = 1, to as many terms as there are reciprocals.
fn exp_from_slope<const P: u32>(s: &[u32], reciprocals: &[u32]) -> Vec<u32> {
    let n = reciprocals.len();
    let (mut g, mut inverse) = (vec![1], vec![1]);
    while g.len() < n {
        // Newton's step adds g(f - log g), and the slope of f - log g is (gs - slope(g)) / g.
        let (m, more) = (g.len(), g.len().min(n - g.len()));
        extend_inverse::<P>(&g, &mut inverse, more);
        let excess = high_half::<P>(&s[..m], &g, &slope::<P>(&g));
        let gap = pointwise(product_terms::<P>(&excess, &inverse, 0, more), &s[m..], add::<P>);
        let gap = pointwise(gap, &reciprocals[m..], mul::<P>);
        g.extend(product_terms::<P>(&gap, &g, 0, more));
    }
    g.truncate(n);
    g
}

/// Terms `start..end` of ab. What wraps around lands below them.
fn product_terms<const P: u32>(a: &[u32], b: &[u32], start: usize, end: usize) -> Vec<u32> {
    let (a, b) = (&a[..a.len().min(end)], &b[..b.len().min(end)]);
    let n = end.max((a.len() + b.len()).saturating_sub(start + 1));
    let mut terms = cyclic::<P>(a, b, n.next_power_of_two());
    terms.truncate(end);
    terms.drain(..start);
    terms
}

/// The high half of ab, given its low half. Both sides have the same power of two of terms.
fn high_half<const P: u32>(a: &[u32], b: &[u32], low: &[u32]) -> Vec<u32> {
    pointwise(cyclic::<P>(a, b, a.len()), low, sub::<P>)
}

/// x f'(x).
fn slope<const P: u32>(f: &[u32]) -> Vec<u32> {
    f.iter().zip(0..).map(|(&c, i)| mul::<P>(c, i)).collect()
}

/// 0, and then 1/i for each i from 1 to n - 1.
fn reciprocals<const P: u32>(what: &str, n: usize) -> Vec<u32> {
    assert!(n <= P as usize, "ntt: {what} modulo {P} has at most {P} terms, not {n}");
    let mut table: Vec<u32> = (0..n as u32).collect();
    for i in 2..n as u32 {
        table[i as usize] = mul::<P>(P - P / i, table[(P % i) as usize]);
    }
    table
}

/// As many terms as the shorter side has.
fn pointwise(mut a: Vec<u32>, b: &[u32], operation: impl Fn(u32, u32) -> u32) -> Vec<u32> {
    a.truncate(b.len());
    a.iter_mut().zip(b).for_each(|(x, &y)| *x = operation(*x, y));
    a
}

fn scaled<const P: u32>(f: Vec<u32>, c: u32) -> Vec<u32> {
    f.into_iter().map(|x| mul::<P>(x, c)).collect()
}

/// For x below P, and y at most P.
fn add<const P: u32>(x: u32, y: u32) -> u32 {
    (x + y).min((x + y).wrapping_sub(P))
}

fn sub<const P: u32>(x: u32, y: u32) -> u32 {
    add::<P>(x, P - y)
}

// poly: division and Taylor shift modulo P in O(n log n), and the product of many polynomials,
// values at many points and interpolation in O(n log^2 n).
// Limits: P is an odd prime below 2^31, and an input or a result has at most 2^25 terms. A divisor
// is not zero, taylor_shift takes at most P terms, and interpolate takes distinct points. Past
// them it panics. Input may be unreduced.

/// The quotient and the remainder, both without high zeros.
pub fn div_rem<const P: u32>(f: &[u32], g: &[u32]) -> (Vec<u32>, Vec<u32>) {
    let (f, g) = (trimmed(reduced::<P>(f)), trimmed(reduced::<P>(g)));
    assert!(!g.is_empty(), "ntt: division by the zero polynomial");
    if f.len() < g.len() {
        return (Vec::new(), f);
    }
    let q = reversed(quotient::<P>(&reversed(f[g.len() - 1..].to_vec()), &reversed(g.clone())));
    let remainder = pointwise(f, &product_terms::<P>(&q, &g, 0, g.len() - 1), sub::<P>);
    (q, trimmed(remainder))
}

/// The product of all, as repeated `convolve` gives it. The product of none is 1.
pub fn product<const P: u32>(factors: &[impl AsRef<[u32]>]) -> Vec<u32> {
    let degrees = factors.iter().map(|f| f.as_ref().len().saturating_sub(1));
    check::<P>("a polynomial", degrees.fold(1, usize::saturating_add), 2);
    match factors {
        [] => vec![1],
        [f] => reduced::<P>(f.as_ref()),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            tight_product::<P>(&product::<P>(left), &product::<P>(right))
        }
    }
}

/// f(x + c), in as many terms as f has.
pub fn taylor_shift<const P: u32>(f: &[u32], c: u32) -> Vec<u32> {
    let (f, n) = (reduced::<P>(f), f.len());
    // Term i of the result is the sum over j of f[i + j] (i + j)! * c^j / j!, divided by i!.
    let reciprocals = reciprocals::<P>("a Taylor shift", n);
    let over_factorials = running_products::<P>(n, |i| reciprocals[i]);
    let exponential = running_products::<P>(n, |i| mul::<P>(c, reciprocals[i]));
    let weighted = pointwise(f, &running_products::<P>(n, |i| i as u32), mul::<P>);
    let sums = reversed(product_terms::<P>(&reversed(weighted), &exponential, 0, n));
    pointwise(sums, &over_factorials, mul::<P>)
}

/// The value of f at each point.
pub fn evaluate_many<const P: u32>(f: &[u32], points: &[u32]) -> Vec<u32> {
    let (f, points) = (reversed(reduced::<P>(f)), reduced::<P>(points));
    if f.len().min(points.len()) <= 16 {
        let horner = |&x: &u32| f.iter().fold(0, |sum, &c| add::<P>(mul::<P>(sum, x), c));
        return points.iter().map(horner).collect();
    }
    let groups = points.chunks(f.len().next_power_of_two());
    groups.flat_map(|points| PointTree::<P>::new(points).values(&f)).collect()
}

/// The n terms of the polynomial of degree below n that takes the value `ys[i]` at `xs[i]`.
pub fn interpolate<const P: u32>(xs: &[u32], ys: &[u32]) -> Vec<u32> {
    let (xs, n) = (reduced::<P>(xs), xs.len());
    assert!(ys.len() == n, "ntt: interpolate needs {n} values for {n} points, not {}", ys.len());
    if n == 0 {
        return Vec::new();
    }
    // Lagrange's formula is the sum of y / M'(x) * M / (X - x), where M has the roots xs.
    let tree = PointTree::<P>::new(&xs);
    let derivative = reversed(slope::<P>(&reversed(tree.product.clone())));
    let weights = pointwise(tree.values(&derivative[..n]), ys, |slope, y| {
        assert!(slope != 0, "ntt: interpolate needs points that are distinct modulo {P}");
        mul::<P>(y, inv::<P>(slope))
    });
    reversed(tree.combine(&weights))
}

/// The product M of X - x over some points, and over each half. Terms are highest first here.
struct PointTree<const P: u32> {
    product: Vec<u32>,
    halves: Option<Box<[Self; 2]>>,
}

impl<const P: u32> PointTree<P> {
    fn new(points: &[u32]) -> Self {
        if let [x] = *points {
            return Self { product: vec![1, sub::<P>(0, x)], halves: None };
        }
        let (left, right) = points.split_at(points.len().next_power_of_two() / 2);
        let [left, right] = [left, right].map(Self::new);
        let product = tight_product::<P>(&left.product, &right.product);
        Self { product, halves: Some(Box::new([left, right])) }
    }

    fn len(&self) -> usize {
        self.product.len() - 1
    }

    fn values(&self, f: &[u32]) -> Vec<u32> {
        let f = [&vec![0; self.len().saturating_sub(f.len())], f].concat();
        let mut values = Vec::with_capacity(self.len());
        let expansion = quotient::<P>(&f, &self.product);
        self.descend(&expansion[f.len() - self.len()..], &mut values);
        values
    }

    /// `fraction` has the terms of f/M in 1/X, 1/X^2 and so on. For one point, that starts f(x).
    fn descend(&self, fraction: &[u32], values: &mut Vec<u32>) {
        let Some([left, right]) = self.halves.as_deref() else { return values.push(fraction[0]) };
        for (half, other) in [(left, right), (right, left)] {
            let fraction = product_terms::<P>(fraction, &other.product, other.len(), self.len());
            half.descend(&fraction, values);
        }
    }

    /// The sum of weight * M / (X - x).
    fn combine(&self, weights: &[u32]) -> Vec<u32> {
        let Some([left, right]) = self.halves.as_deref() else { return weights.to_vec() };
        let (first, second) = weights.split_at(left.len());
        let sum = convolve::<P>(&left.combine(first), &right.product);
        pointwise(sum, &convolve::<P>(&right.combine(second), &left.product), add::<P>)
    }
}

/// Where the degree is a power of two, lets the highest term wrap around to halve the transform.
fn tight_product<const P: u32>(a: &[u32], b: &[u32]) -> Vec<u32> {
    if a.len().min(b.len()) < 2 || !(a.len() + b.len() - 2).is_power_of_two() {
        return convolve::<P>(a, b);
    }
    let mut product = cyclic::<P>(a, b, a.len() + b.len() - 2);
    let highest = mul::<P>(a[a.len() - 1], b[b.len() - 1]);
    product[0] = sub::<P>(product[0], highest);
    product.push(highest);
    product
}

/// The first n of 1, factor(1), factor(1) * factor(2) and so on.
fn running_products<const P: u32>(n: usize, factor: impl Fn(usize) -> u32) -> Vec<u32> {
    let mut products = vec![1; n];
    (1..n).for_each(|i| products[i] = mul::<P>(products[i - 1], factor(i)));
    products
}

/// Checks the limits too.
fn reduced<const P: u32>(f: &[u32]) -> Vec<u32> {
    check::<P>("a polynomial or a list of points", f.len(), 2);
    f.iter().map(|c| c % P).collect()
}

fn reversed(mut f: Vec<u32>) -> Vec<u32> {
    f.reverse();
    f
}

fn trimmed(mut f: Vec<u32>) -> Vec<u32> {
    f.truncate(f.iter().rposition(|&c| c != 0).map_or(0, |highest| highest + 1));
    f
}

// recurrence: linear recurrences a[i] = c[0] a[i - 1] + ... + c[d - 1] a[i - d] modulo P.
// Limits: P is an odd prime below 2^31. nth_term takes at most 2^24 coefficients, and at least as
// many initial terms. Past them it panics. Input may be unreduced.

/// The shortest recurrence that the terms obey, after Berlekamp and Massey, in O(n d).
/// 2d terms determine a recurrence of order d.
pub fn find_recurrence<const P: u32>(terms: &[u32]) -> Vec<u32> {
    check::<P>("a sequence", 0, 1);
    // Both are 1 - c[0] x - c[1] x^2 - ... `previous` failed `shift` terms ago, by 1 / `weight`.
    let (mut current, mut previous, mut weight, mut shift) = (vec![1], vec![1], 1, 0);
    for end in 1..=terms.len() {
        shift += 1;
        let pairs = current.iter().zip(terms[..end].iter().rev());
        let sum: u128 = pairs.map(|(&c, &a)| (c as u64 * a as u64) as u128).sum();
        let error = (sum % P as u128) as u32;
        if error == 0 {
            continue;
        }
        let outgrown = (current.len() < previous.len() + shift).then(|| current.clone());
        current.resize(current.len().max(previous.len() + shift), 0);
        let scale = mul::<P>(P - error, weight) as u64;
        for (c, &old) in current[shift..].iter_mut().zip(&previous) {
            *c = ((*c as u64 + scale * old as u64) % P as u64) as u32;
        }
        if let Some(outgrown) = outgrown {
            (previous, weight, shift) = (outgrown, inv::<P>(error), 0);
        }
    }
    current[1..].iter().map(|c| (P - c) % P).collect()
}

/// Term k, from 0, of the sequence that starts with `initial` and goes on by `recurrence`, after
/// Bostan and Mori, in O(d log d log k).
pub fn nth_term<const P: u32>(initial: &[u32], recurrence: &[u32], k: u64) -> u32 {
    let (n, d) = (initial.len(), recurrence.len());
    check::<P>("a recurrence", d, 4);
    assert!(n >= d, "ntt: a recurrence of order {d} needs {d} initial terms, not {n}");
    if k < n as u64 {
        return initial[k as usize] % P;
    }
    // From the last d initial terms on, the sequence is the series numerator / denominator.
    let mut k = k - (n - d) as u64;
    let mut denominator = vec![1];
    denominator.extend(recurrence.iter().map(|c| P - c % P));
    let mut numerator = convolve::<P>(&initial[n - d..], &denominator);
    numerator.truncate(d);
    while k > 0 {
        // Times its value at -x the denominator is even, so only terms of k's parity matter.
        let mut mirror = denominator.clone();
        mirror.iter_mut().skip(1).step_by(2).for_each(|c| *c = P - *c);
        let every_other = |f: &[u32], first: u64| {
            convolve::<P>(f, &mirror).into_iter().skip(first as usize).step_by(2).collect()
        };
        (numerator, denominator) = (every_other(&numerator, k % 2), every_other(&denominator, 0));
        k /= 2;
    }
    numerator.first().copied().unwrap_or(0)
}

// bitwise: products modulo P in which a[i] * b[j] goes to the term i ^ j, i & j or i | j.
// Limits: P is odd and below 2^31, and a side has at most 2^26 terms, or 2^22 for convolve_subset.
// Past them it panics. Input may be unreduced. The result has n terms, the least power of two that
// holds both sides, or none if a side is empty.

/// a[i] * b[j] goes to i ^ j. It takes O(n log n).
pub fn convolve_xor<const P: u32>(a: &[u32], b: &[u32]) -> Vec<u32> {
    let butterfly = |x: u32, y: u32| (below::<P>(x + y), below::<P>(x + P - y));
    let halve = |x: u32| (x + x % 2 * P) / 2;
    bitwise_product::<P>(a, b, butterfly, |x, y| butterfly(halve(x), halve(y)))
}

/// a[i] * b[j] goes to i & j. It takes O(n log n).
pub fn convolve_and<const P: u32>(a: &[u32], b: &[u32]) -> Vec<u32> {
    bitwise_product::<P>(a, b, |x, y| (below::<P>(x + y), y), |x, y| (below::<P>(x + P - y), y))
}

/// a[i] * b[j] goes to i | j. It takes O(n log n).
pub fn convolve_or<const P: u32>(a: &[u32], b: &[u32]) -> Vec<u32> {
    bitwise_product::<P>(a, b, add_subset::<P>, remove_subset::<P>)
}

/// a[i] * b[j] goes to i | j, where i & j is 0. It takes O(n log^2 n), and O(n log n) memory.
pub fn convolve_subset<const P: u32>(a: &[u32], b: &[u32]) -> Vec<u32> {
    let Some(n) = set_count::<P>(a, b, 1 << 22) else { return Vec::new() };
    // Each set gets a row, with the sum over its subsets of each size. Sizes add up only where
    // two subsets are disjoint.
    let width = n.ilog2() as usize + 1;
    let size = |set: usize| set.count_ones() as usize;
    let [mut a, b] = [a, b].map(|side| {
        let mut rows = vec![0; n * width];
        side.iter().enumerate().for_each(|(set, c)| rows[set * width + size(set)] = c % P);
        each_bit(&mut rows, width, add_subset::<P>);
        rows
    });
    for (set, (a, b)) in a.chunks_mut(width).zip(b.chunks(width)).enumerate() {
        // A row ends at the size of its set, and no superset asks for a smaller sum of sizes.
        let own = size(set);
        for k in (own..width.min(2 * own + 1)).rev() {
            let sum: u128 = (k - own..=own).map(|i| (a[i] as u64 * b[k - i] as u64) as u128).sum();
            a[k] = (sum % P as u128) as u32;
        }
    }
    each_bit(&mut a, width, remove_subset::<P>);
    (0..n).map(|set| a[set * width + size(set)]).collect()
}

fn bitwise_product<const P: u32>(
    a: &[u32],
    b: &[u32],
    forward: impl Fn(u32, u32) -> (u32, u32),
    backward: impl Fn(u32, u32) -> (u32, u32),
) -> Vec<u32> {
    let Some(n) = set_count::<P>(a, b, 1 << 26) else { return Vec::new() };
    let [mut a, b] = [a, b].map(|side| {
        let mut values: Vec<u32> = side.iter().map(|c| c % P).collect();
        values.resize(n, 0);
        each_bit(&mut values, 1, &forward);
        values
    });
    a.iter_mut().zip(b).for_each(|(x, y)| *x = (*x as u64 * y as u64 % P as u64) as u32);
    each_bit(&mut a, 1, backward);
    a
}

/// Checks the limits, and gives the length of the result unless it is empty.
fn set_count<const P: u32>(a: &[u32], b: &[u32], limit: usize) -> Option<usize> {
    assert!(P % 2 == 1 && P < 1 << 31, "ntt: {P} is not an odd number below 2^31");
    let len = a.len().max(b.len());
    assert!(len <= limit, "ntt: a side of this product has at most {limit} terms, not {len}");
    (!a.is_empty() && !b.is_empty()).then(|| len.next_power_of_two())
}

/// For each bit, takes the rows of each set without it and with it through the butterfly.
fn each_bit(rows: &mut [u32], width: usize, butterfly: impl Fn(u32, u32) -> (u32, u32)) {
    for bit in 0..(rows.len() / width).ilog2() {
        for block in rows.chunks_exact_mut((2 * width) << bit) {
            let (without, with) = block.split_at_mut(width << bit);
            without.iter_mut().zip(with).for_each(|(x, y)| (*x, *y) = butterfly(*x, *y));
        }
    }
}

fn add_subset<const P: u32>(x: u32, y: u32) -> (u32, u32) {
    (x, below::<P>(y + x))
}

fn remove_subset<const P: u32>(x: u32, y: u32) -> (u32, u32) {
    (x, below::<P>(y + P - x))
}

/// From below 2P to below P.
fn below<const P: u32>(x: u32) -> u32 {
    x.min(x.wrapping_sub(P))
}
}
