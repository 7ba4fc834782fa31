//! The algorithm of examples/pi.rs, step for step, on GMP.

use rug::{Complete, Integer};

const GUARD: u32 = 20;

fn series(from: u64, to: u64) -> (Integer, Integer, Integer) {
    if to - from == 1 {
        let k = i128::from(from);
        let p = Integer::from(-(6 * k - 5) * (2 * k - 1) * (6 * k - 1));
        let q = Integer::from(k * k * k) * 10_939_058_860_032_000_u64;
        let t = (&p * (13_591_409 + 545_140_134 * from)).complete();
        return (p, q, t);
    }
    let middle = from.midpoint(to);
    let ((p1, q1, t1), (p2, q2, t2)) = (series(from, middle), series(middle, to));
    let t = t1 * &q2 + t2 * &p1;
    (p1 * p2, q1 * q2, t)
}

#[inline(never)]
pub fn decimals(count: u32) -> String {
    let precision = count + GUARD;
    let root = (Integer::u_pow_u(100, precision).complete() * 10_005_u32).sqrt();
    let (_, q, t) = series(1, u64::from(precision) / 14 + 2);
    let t = t + &q * 13_591_409_u32;
    let excess = q.significant_bits().saturating_sub(root.significant_bits());
    let scaled = root * (q >> excess) * 426_880_u32 / (t >> excess);
    let mut text = scaled.to_string_radix(10);
    text.truncate(text.len() - GUARD as usize);
    text.insert(1, '.');
    text
}
