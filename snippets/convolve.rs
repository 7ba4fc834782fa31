// convolve: products of polynomials modulo a prime P = c * 2^k + 1, in O(n log n).
// Limits: P is an odd prime below 2^31, and a product has at most 8 * 2^k coefficients, which is
// 2^26 for 998244353. Past them it panics. Coefficients are lowest first and may be unreduced.

use std::array::from_fn;

/// The `a.len() + b.len() - 1` terms of the product modulo `P`, or none if a side is empty.
pub fn convolve<const P: u32>(a: &[u32], b: &[u32]) -> Vec<u32> {
    let len = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
    let limit = longest_product::<P>();
    assert!(len as u64 <= limit, "ntt: a product modulo {P} has at most {limit} terms, not {len}");
    let mut product = cyclic::<P>(a, b, len.next_power_of_two());
    product.truncate(len);
    product
}

fn longest_product<const P: u32>() -> u64 {
    assert!(const { non_residue::<P>() } != 0, "ntt: {P} is not an odd prime below 2^31");
    8 << (P - 1).trailing_zeros()
}

/// The least number that is no square modulo `P`, or 0 if `P` is unsuitable.
const fn non_residue<const P: u32>() -> u32 {
    let mut divisor = 2;
    while divisor <= P / divisor && P % divisor != 0 {
        divisor += 1;
    }
    if P < 3 || P >= 1 << 31 || divisor <= P / divisor {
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

/// The product modulo x^n - 1, for a power of two n within the limit. Sides have at most n terms.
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
    let rows = n as u32 / 8;
    let root = pow::<P>(const { non_residue::<P>() }, (P / rows) as u64);
    let roots = [root, pow::<P>(root, rows as u64 - 1)].map(|root| twiddles::<P>(root, n / 16));
    // Merging multiplies by `rows`, and `row_product` divides by 2^32. The scale undoes both.
    let plan = (P, mul::<P>(P - P / rows, pow::<P>(2, 32)), roots);
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the CPU has AVX2.
        return unsafe { avx2::multiply(a, b, plan) };
    }
    portable(a, b, plan)
}

/// A residue w and floor(w * 2^32 / p), for Shoup's product.
type Factor = (u32, u32);
/// The prime, the scale, and the twiddles for splitting and for merging.
type Plan = (u32, u32, [Vec<Factor>; 2]);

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

/// Compiled once, for all primes.
fn portable(a: &[u32], b: &[u32], plan: Plan) -> Vec<u32> {
    multiply::<[u32; 8]>(a, b, plan)
}

/// Splits x^2m - w^2 into x^m - w and x^m + w down to rows of 8, multiplies, and merges back.
/// It goes depth first, to stay in cache, and holds only a quarter of b's transform at a time.
#[inline(always)]
fn multiply<L: Lanes>(a: &[u32], b: &[u32], (p, scale, [roots, inverses]): Plan) -> Vec<u32> {
    let rows = 2 * roots.len();
    let (span, piece) = (rows.min(64), rows.min(64).max(rows / 4));
    // Block k of any level is taken modulo x^m - wrap(k).
    let wrap = |k: usize| [roots[k / 2], (p - roots[k / 2].0, !roots[k / 2].1)][k % 2];
    let (mut product, mut y) = (vec![0; 8 * rows + 7], vec![L::splat(0); piece]);
    // SAFETY: lanes are plain `u32`s.
    let (padding, x, _) = unsafe { product.align_to_mut::<L>() };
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
fn fold<L: Lanes>(rows: &mut [L], values: &[u32], scale: u32, wrap: u32, p: u32) {
    rows.fill(L::splat(0));
    let mut w = factor(scale, p);
    for part in values.chunks(8 * rows.len()) {
        let (whole, rest) = part.as_chunks::<8>();
        let last = [from_fn(|i| *rest.get(i).unwrap_or(&0))];
        for (row, terms) in rows.iter_mut().zip(whole.iter().chain(&last)) {
            *row = row.shrink(bound(p)).add(L::load(terms).times(w, p));
        }
        w = factor((w.0 as u64 * wrap as u64 % p as u64) as u32, p);
    }
}

/// Splits every block that begins in the first `span` of `rows`, which begin at row `start`.
#[inline(always)]
fn descend<L: Lanes>(rows: &mut [L], start: usize, span: usize, w: &[Factor], p: u32) {
    for level in (3..=(start | rows.len()).trailing_zeros()).rev() {
        pass(&mut rows[..span.max(1 << level)], 1 << level, &w[start >> level..], p, true);
    }
    // Constant lengths let the compiler unroll the shortest blocks.
    pass(&mut rows[..span], 4, &w[start / 4..], p, true);
    pass(&mut rows[..span], 2, &w[start / 2..], p, true);
}

/// Merges every block that ends in the last `span` of `rows`.
#[inline(always)]
fn ascend<L: Lanes>(rows: &mut [L], span: usize, w: &[Factor], p: u32) {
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
fn pass<L: Lanes>(rows: &mut [L], len: usize, roots: &[Factor], p: u32, split: bool) {
    let lift = L::splat(bound(p));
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

/// The bound B on lazy residues: 2p where 4p fits a lane, and otherwise p.
fn bound(p: u32) -> u32 {
    if p < 1 << 30 { 2 * p } else { p }
}

/// a * b / 2^32 modulo x^8 - w, below B, from the reduced rows wa, a and b side by side.
#[inline(always)]
fn row_product<L: Lanes>(window: &[u32], p: u32) -> L {
    let mut sum = L::splat(0);
    for i in [0, 4] {
        // Montgomery's reduction of four products, which stay below 2^32 * 2p.
        let (low, high) = L::dot(&window[5 - i..], &window[16 + i..][..4]);
        let part = high.shrink(p).sub(low.mul_low(p.wrapping_pow(u32::MAX)).mul_high(p));
        sum = sum.add(part.lesser(part.add(L::splat(p))));
    }
    sum.shrink(bound(p))
}

/// A row of eight `u32`, with wrapping arithmetic.
trait Lanes: Copy {
    fn load(values: &[u32]) -> Self;
    fn store(self) -> [u32; 8];
    fn add(self, y: Self) -> Self;
    fn sub(self, y: Self) -> Self;
    fn lesser(self, y: Self) -> Self;
    fn mul_low(self, c: u32) -> Self;
    /// The low and high halves of the sums a[j] * b[last] + a[j + 1] * b[last - 1] + ...
    fn dot(a: &[u32], b: &[u32]) -> (Self, Self);

    #[inline(always)]
    fn splat(c: u32) -> Self {
        Self::load(&[c; 8])
    }
    #[inline(always)]
    fn mul_high(self, c: u32) -> Self {
        Self::dot(&self.store(), &[c]).1
    }
    /// Takes values below 2m to values below m.
    #[inline(always)]
    fn shrink(self, m: u32) -> Self {
        self.lesser(self.sub(Self::splat(m)))
    }
    /// Takes any values, and gives values below B.
    #[inline(always)]
    fn times(self, (w, quotient): Factor, p: u32) -> Self {
        let product = self.mul_low(w).sub(self.mul_high(quotient).mul_low(p));
        if p < 1 << 30 { product } else { product.shrink(p) }
    }
    #[inline(always)]
    fn reduce(self, p: u32) -> [u32; 8] {
        self.shrink(bound(p)).shrink(p).store()
    }
}

impl Lanes for [u32; 8] {
    fn load(values: &[u32]) -> Self {
        from_fn(|i| values[i])
    }
    fn store(self) -> [u32; 8] {
        self
    }
    fn add(self, y: Self) -> Self {
        from_fn(|i| self[i].wrapping_add(y[i]))
    }
    fn sub(self, y: Self) -> Self {
        from_fn(|i| self[i].wrapping_sub(y[i]))
    }
    fn lesser(self, y: Self) -> Self {
        from_fn(|i| self[i].min(y[i]))
    }
    fn mul_low(self, c: u32) -> Self {
        self.map(|x| x.wrapping_mul(c))
    }
    #[inline(always)]
    fn dot(a: &[u32], b: &[u32]) -> (Self, Self) {
        let mut sums = [0; 8];
        for (i, &c) in b.iter().rev().enumerate() {
            sums = from_fn(|j| sums[j] + a[i + j] as u64 * c as u64);
        }
        (sums.map(|x| x as u32), sums.map(|x| (x >> 32) as u32))
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;

    #[target_feature(enable = "avx2")]
    pub fn multiply(a: &[u32], b: &[u32], plan: super::Plan) -> Vec<u32> {
        super::multiply::<__m256i>(a, b, plan)
    }

    // SAFETY: only `multiply` above uses these lanes, so the CPU has AVX2.
    impl super::Lanes for __m256i {
        #[inline(always)]
        fn load(x: &[u32]) -> Self {
            unsafe { _mm256_loadu_si256(x[..8].as_ptr().cast()) }
        }
        #[inline(always)]
        fn store(self) -> [u32; 8] {
            unsafe { std::mem::transmute(self) }
        }
        #[inline(always)]
        fn add(self, y: Self) -> Self {
            unsafe { _mm256_add_epi32(self, y) }
        }
        #[inline(always)]
        fn sub(self, y: Self) -> Self {
            unsafe { _mm256_sub_epi32(self, y) }
        }
        #[inline(always)]
        fn lesser(self, y: Self) -> Self {
            unsafe { _mm256_min_epu32(self, y) }
        }
        #[inline(always)]
        fn mul_low(self, c: u32) -> Self {
            unsafe { _mm256_mullo_epi32(self, Self::splat(c)) }
        }
        #[inline(always)]
        fn dot(a: &[u32], b: &[u32]) -> (Self, Self) {
            let [mut even, mut odd] = [Self::splat(0); 2];
            unsafe {
                for (i, &c) in b.iter().rev().enumerate() {
                    let (x, c) = (Self::load(&a[i..]), Self::splat(c));
                    even = _mm256_add_epi64(even, _mm256_mul_epu32(x, c));
                    odd = _mm256_add_epi64(odd, _mm256_mul_epu32(_mm256_srli_epi64(x, 32), c));
                }
                let low = _mm256_blend_epi32(even, _mm256_slli_epi64(odd, 32), 0xaa);
                (low, _mm256_blend_epi32(_mm256_srli_epi64(even, 32), odd, 0xaa))
            }
        }
    }
}
