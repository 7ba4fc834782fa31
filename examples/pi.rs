//! Prints π to N decimals by the Chudnovsky series.
//!
//! ```sh
//! cargo run --release --example pi 1000000
//! ```

use exact_ntt::{Result, big};
use num_bigint::BigInt;
use std::process::ExitCode;

mod common;

/// Extra decimals, which take up the rounding errors and are then cut off.
const GUARD: u64 = 20;

/// Terms `from..to` of the series as (P, Q, T): they sum to T/Q, and scale all later ones by P/Q.
fn series(from: u64, to: u64) -> (BigInt, BigInt, BigInt) {
    if to - from == 1 {
        let k = i128::from(from);
        let p = BigInt::from(-(6 * k - 5) * (2 * k - 1) * (6 * k - 1));
        let q = BigInt::from(k * k * k) * 10_939_058_860_032_000_u64; // 640320³ / 24
        let t = &p * (13_591_409 + 545_140_134 * from);
        return (p, q, t);
    }
    let middle = from.midpoint(to);
    let ((p1, q1, t1), (p2, q2, t2)) = (series(from, middle), series(middle, to));
    (big::mul(&p1, &p2), big::mul(&q1, &q2), big::mul(&t1, &q2) + big::mul(&p1, &t2))
}

/// π = 426880 · √10005 · Q / (13591409 · Q + T), cut off after `decimals` decimals.
fn pi(decimals: u64) -> Result<String> {
    let precision = decimals.saturating_add(GUARD);
    let scale = big::pow(&BigInt::from(100), precision)?;
    let root = big::sqrt(&(scale * 10_005_u32))?;

    // Each term adds more than 14 decimals.
    let (_, q, t) = series(1, precision / 14 + 2);
    let t = &q * 13_591_409_u32 + t;
    // The quotient needs no more of Q and T than it has bits itself.
    let excess = q.bits().saturating_sub(root.bits());
    let (scaled, _) =
        big::div_rem(&(big::mul(&root, &(q >> excess)) * 426_880_u32), &(t >> excess))?;

    let mut text = big::to_string_radix(&scaled, 10)?;
    text.truncate(text.len() - GUARD as usize);
    if decimals > 0 {
        text.insert(1, '.');
    }
    Ok(text)
}

fn main() -> ExitCode {
    common::run("pi N, where N is the number of decimals", pi)
}

#[test]
fn decimals_are_cut_off_and_not_rounded() -> Result<()> {
    assert_eq!(pi(0)?, "3");
    assert_eq!(pi(4)?, "3.1415");
    // Six nines start at decimal 762.
    assert!(pi(761)?.ends_with("0721134") && pi(767)?.ends_with("1134999999"));
    assert!(pi(100_000)?.ends_with("5493624646"));
    // An emulator would take most of a minute.
    if std::env::var_os("EXACT_NTT_TEST_SAMPLE").is_none() {
        assert!(pi(1_000_000)?.ends_with("5779458151"));
    }
    assert!(pi(u64::MAX).is_err());
    Ok(())
}
