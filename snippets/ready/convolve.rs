mod ntt {
#![allow(dead_code)]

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
}
