//! Products against the library, and those over sets against their definitions.

use super::Cases;
use crate::support::{joined, random_integers};
use exact_ntt::{big, convolve, convolve_mod};
use num_bigint::BigInt;

impl Cases {
    pub fn products(&mut self) {
        // Primes with few roots of unity and with many, on both sides of 2^30 and next to 2^31.
        for prime in [3, 641, 998244353, 1000000007, 1073479681, 2130706433, 2147483647] {
            self.modular_products("convolve", prime);
        }
        for modulus in [1, 2, (1 << 31) + 11, u32::MAX] {
            self.modular_products("mod", modulus);
        }
        let (a, b) = (self.words(9000), self.words(8000));
        for prime in [998244353, 1000000007, 2130706433] {
            self.call("convolve", prime, &a, &b, convolve_mod(&a, &b, prime).unwrap());
        }
        self.exact_products();
        self.decimal_products();
        for prime in [17, 998244353, 2147483647] {
            self.bitwise_products(prime);
        }
    }

    fn modular_products(&mut self, call: &str, modulus: u32) {
        let short = [(0, 0), (0, 5), (1, 1), (8, 100), (9, 9), (17, 17), (64, 65), (9, 250)];
        let long = [(512, 513), (1000, 9), (3, 600), (4000, 97)];
        for (n, m) in short.into_iter().chain(long) {
            let largest = [modulus - 1, u32::MAX].map(|x| (vec![x; n], vec![x; m]));
            for (a, b) in largest.into_iter().chain([(self.words(n), self.words(m))]) {
                self.call(call, modulus, &a, &b, convolve_mod(&a, &b, modulus).unwrap());
            }
        }
    }

    fn exact_products(&mut self) {
        let random = |seed, bits| -> Vec<i64> {
            random_integers(seed, 300, bits).iter().map(|x| x.try_into().unwrap()).collect()
        };
        let binomials =
            |sign: i64| (0..60).fold(vec![1], |row, _| convolve(&row, &[1, sign]).unwrap());
        for (a, b) in [
            (vec![], vec![1]),
            (random(1, 28), random(2, 28)),
            (random(3, 33), random(4, 33)),
            (vec![-2], vec![1 << 62]),
            (vec![2], vec![1 << 62]),
            (vec![i64::MIN, i64::MAX], vec![1]),
            (vec![i64::MIN], vec![i64::MIN]),
            (vec![-1, -1], vec![i64::MAX, 2]),
            (vec![1 << 62, 1 << 62], vec![1, -1]),
            // Terms of 114 bits cancel.
            (binomials(1), binomials(-1)),
            // The first three primes all take this product for 0.
            (vec![998244353 * 897581057], vec![880803841]),
        ] {
            let line = format!("i64||{}|{}", joined(&a), joined(&b));
            self.add(line, convolve::<i64, i64>(&a, &b).map_err(|_| "overflow"));
        }
    }

    fn decimal_products(&mut self) {
        let mut texts = ["0", "-0", "+007", "-1", "1000000000"].map(String::from).to_vec();
        texts.extend([9, 18, 2000].map(|len| "9".repeat(len)));
        texts.extend(random_integers(1, 3, 30_000).iter().map(BigInt::to_string));
        for (a, b) in texts.iter().flat_map(|a| texts.iter().map(move |b| (a, b))) {
            let product: BigInt = big::mul(&a.parse().unwrap(), &b.parse().unwrap());
            self.add(format!("decimal||{a}|{b}"), Ok(vec![product]));
        }
    }

    fn bitwise_products(&mut self, p: u32) {
        for (n, m) in [(0, 0), (4, 0), (1, 1), (2, 1), (8, 8), (5, 33), (256, 200)] {
            for (a, b) in [(vec![p - 1; n], vec![p - 1; m]), (self.words(n), self.words(m))] {
                let mut add = |call, place: fn(usize, usize) -> Option<usize>| {
                    let len = if n * m == 0 { 0 } else { n.max(m).next_power_of_two() };
                    let mut sums = vec![0; len];
                    for (i, j) in (0..n).flat_map(|i| (0..m).map(move |j| (i, j))) {
                        if let Some(k) = place(i, j) {
                            sums[k] = (sums[k] + a[i] as u64 * b[j] as u64) % p as u64;
                        }
                    }
                    self.call(call, p, &a, &b, sums.into_iter().map(|sum| sum as u32).collect());
                };
                add("xor", |i, j| Some(i ^ j));
                add("and", |i, j| Some(i & j));
                add("or", |i, j| Some(i | j));
                add("subset", |i, j| (i & j == 0).then_some(i | j));
            }
        }
    }
}
