//! Series, polynomials and recurrences, against the library or the definition.

use super::Cases;
use crate::support::joined;
use exact_ntt::{Poly, Zp, convolve_mod, nth_term};

fn elements<const P: u64>(words: &[u32]) -> Vec<Zp<P>> {
    words.iter().map(|&word| Zp::new(word.into())).collect()
}

fn poly<const P: u64>(words: &[u32]) -> Poly<Zp<P>> {
    elements(words).into()
}

fn values<const P: u64>(elements: &[Zp<P>]) -> Vec<u32> {
    elements.iter().map(|element| element.value() as u32).collect()
}

fn terms<const P: u64>(f: Poly<Zp<P>>, n: usize) -> Vec<u32> {
    let mut terms = values(f.coefficients());
    terms.resize(n, 0);
    terms
}

impl Cases {
    /// The `short` lengths get every power too.
    pub fn algebra<const P: u64>(&mut self, short: &[usize], long: &[usize]) {
        for &n in short.iter().chain(long) {
            let powers = [P + 2, 0, 1, 5, P, 1 << 63, u64::MAX];
            for len in [n / 3, 2 * n + 5] {
                self.series::<P>(n, len, if short.contains(&n) { &powers } else { &powers[..1] });
            }
            self.polynomials::<P>(n);
            self.recurrences::<P>(n.min(40));
        }
        for x in 0..17 {
            self.square_root::<P>(&[x, 1], 2);
        }
        // A recurrence may end in zeros.
        let p = P as u32;
        self.call("find", p, &[1, 0, 0, 0], &[0; 0], vec![0]);
        self.call("find", p, &[0, 0, 0, 1, 0, 0, 0, 0], &[0; 0], vec![0; 4]);
        self.call("find", p, &[0, p, 0], &[0; 0], vec![]);
        self.call("order", p, &[0, 0, 0, 1], &[0; 0], vec![4]);
        // Terms before the last d need not obey the recurrence.
        self.call("nth", p, &[9, 9, 0, 1], &[9, 1, 1], vec![13]);
        self.call("interpolate", p, &[1, 2, 3], &[5, 11, 19], vec![1, 3, 1]);
        self.add(format!("product|{P}||"), Ok(vec![1]));
        self.add::<u32>(format!("product|{P}|1 2,,3,|"), Ok(vec![]));
    }

    fn series<const P: u64>(&mut self, n: usize, len: usize, powers: &[u64]) {
        let (p, tail) = (P as u32, self.words(len));
        let after = |head: &[u32]| [head, &tail].concat();
        let f = after(&[5]);
        self.call("inv", p, &f, &[n], terms(poly::<P>(&f).inv_series(n).unwrap(), n));
        for head in [&[][..], &[4], &[0, p, 9], &[0, 1], &[0, 0, 0, 0, p - 1]] {
            self.square_root::<P>(&after(head), n);
        }
        if n as u64 > P {
            return;
        }
        let f = after(&[p + 1]);
        self.call("log", p, &f, &[n], terms(poly::<P>(&f).log_series(n).unwrap(), n));
        let f = after(&[p]);
        self.call("exp", p, &f, &[n], terms(poly::<P>(&f).exp_series(n).unwrap(), n));
        for &k in powers {
            for f in [&[][..], &[3], &[0, 0, 7]].map(after) {
                let power = poly::<P>(&f).pow_series(k, n).unwrap();
                self.call("pow", p, &f, &[n as u64, k], terms(power, n));
            }
        }
    }

    /// The driver prints P where there is no root.
    fn square_root<const P: u64>(&mut self, f: &[u32], n: usize) {
        let root = poly::<P>(f).sqrt_series(n).map_or(vec![P as u32], |root| terms(root, n));
        self.call("sqrt", P as u32, f, &[n], root);
    }

    fn polynomials<const P: u64>(&mut self, n: usize) {
        let (p, f) = (P as u32, self.words(n));
        let at = |xs: &[u32]| {
            let f = poly::<P>(&f);
            values(&elements(xs).iter().map(|x| f.evaluate(x)).collect::<Vec<_>>())
        };
        for len in [0, 1, n / 4, n, 2 * n + 3] {
            // High zeros do not count.
            let g = [self.words(len), vec![3, 0, p]].concat();
            let (q, r) = poly::<P>(&f).div_rem(&poly(&g)).unwrap();
            self.call("quotient", p, &f, &g, values(q.coefficients()));
            self.call("remainder", p, &f, &g, values(r.coefficients()));
            self.call("evaluate", p, &f, &g, at(&g));
        }
        if n as u64 <= P {
            let xs: Vec<u32> = (0..n as u64).map(|i| (i * 123_456_791 % P + P) as u32).collect();
            self.call("interpolate", p, &xs, &at(&xs), terms(poly::<P>(&f), n));
            for c in [0, 1, u32::MAX] {
                let shifted = poly::<P>(&f).taylor_shift(&Zp::new(c.into()));
                self.call("shift", p, &f, &[c], terms(shifted, n));
            }
        }
        let lengths: [fn(usize) -> usize; 2] = [|_| 2, |i| 1 + i * i % 7];
        for len in lengths {
            let factors: Vec<_> = (0..n.min(130)).map(|i| self.words(len(i))).collect();
            let product = factors.iter().fold(vec![1], |all, f| convolve_mod(&all, f, p).unwrap());
            let text: String = factors.iter().map(|f| joined(f) + ",").collect();
            self.add(format!("product|{P}|{text}|"), Ok(product));
        }
    }

    fn recurrences<const P: u64>(&mut self, d: usize) {
        let (p, initial, recurrence) = (P as u32, self.words(d), self.words(d));
        let c = elements::<P>(&recurrence);
        let continued = |initial: &[u32]| {
            let mut a = elements::<P>(initial);
            while a.len() < 2 * d + 2 {
                a.push(c.iter().zip(a.iter().rev()).fold(Zp::new(0), |sum, (&c, &a)| sum + c * a));
            }
            values(&a)
        };
        let mut nth = |initial: &[u32], k: u64, term| {
            let operand = [vec![k], recurrence.iter().map(|&c| c.into()).collect()].concat();
            self.call("nth", p, initial, &operand, vec![term]);
        };
        let sequence = continued(&initial);
        for k in [0, d, 2 * d + 1] {
            nth(&initial, k as u64, sequence[k]);
        }
        let far = nth_term(&elements(&initial), &c, u64::MAX).unwrap().value() as u32;
        nth(&sequence, u64::MAX, far);
        // The sequence that starts 0, ..., 0, 1 obeys no shorter recurrence.
        let impulse: Vec<u32> = (1..=d).map(|i| u32::from(i == d)).collect();
        let unreduced: Vec<u32> = continued(&impulse).iter().map(|term| term + p).collect();
        self.call("find", p, &unreduced, &[0; 0], values(&c));
    }
}
