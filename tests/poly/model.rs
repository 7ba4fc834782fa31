//! Polynomials modulo any number, by the definitions, on num-bigint's arithmetic.

use num_bigint::BigUint;
use num_traits::Zero;

pub type Terms = Vec<BigUint>;

pub struct Model {
    pub m: BigUint,
}

impl Model {
    /// Exactly n least residues.
    pub fn sized(&self, a: &[BigUint], n: usize) -> Terms {
        (0..n).map(|i| a.get(i).map_or(BigUint::ZERO, |x| x % &self.m)).collect()
    }

    pub fn trimmed(&self, a: &[BigUint]) -> Terms {
        self.sized(a, a.iter().rposition(|x| !(x % &self.m).is_zero()).map_or(0, |top| top + 1))
    }

    pub fn add(&self, a: &[BigUint], b: &[BigUint]) -> Terms {
        let n = a.len().max(b.len());
        self.sized(a, n).iter().zip(self.sized(b, n)).map(|(x, y)| (x + y) % &self.m).collect()
    }

    pub fn sub(&self, a: &[BigUint], b: &[BigUint]) -> Terms {
        self.add(a, &self.mul(b, &[&self.m - 1_u8]))
    }

    pub fn mul(&self, a: &[BigUint], b: &[BigUint]) -> Terms {
        let len = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
        self.mul_low(a, b, len)
    }

    /// Exactly n terms of the product.
    pub fn mul_low(&self, a: &[BigUint], b: &[BigUint], n: usize) -> Terms {
        let mut product = vec![BigUint::ZERO; n];
        for (i, x) in a.iter().enumerate().take(n) {
            product[i..].iter_mut().zip(b).for_each(|(sum, y)| *sum += x * y);
        }
        self.sized(&product, n)
    }

    /// a modulo x^n − `wrap`.
    pub fn wrapped(&self, a: &[BigUint], n: usize, wrap: &BigUint) -> Terms {
        let step = |sum: Terms, turn| self.add(&self.mul(&sum, std::slice::from_ref(wrap)), turn);
        a.chunks(n).rev().fold(self.sized(&[], n), step)
    }

    pub fn pow(&self, a: &[BigUint], k: u64, n: usize) -> Terms {
        (0..u64::BITS - k.leading_zeros()).rev().fold(
            self.sized(&[1_u8.into()], n),
            |power, bit| {
                let square = self.mul_low(&power, &power, n);
                if k >> bit & 1 == 1 { self.mul_low(&square, a, n) } else { square }
            },
        )
    }

    /// Exactly n terms of f(g).
    pub fn composed(&self, f: &[BigUint], g: &[BigUint], n: usize) -> Terms {
        let step = |h: Terms, x| self.add(&self.mul_low(&h, g, n), std::slice::from_ref(x));
        self.sized(&f.iter().rev().fold(Vec::new(), step), n)
    }

    pub fn values(&self, f: &[BigUint], xs: &[BigUint]) -> Terms {
        let value = |x| f.iter().rev().fold(BigUint::ZERO, |sum, term| (sum * x + term) % &self.m);
        xs.iter().map(value).collect()
    }

    pub fn derivative(&self, f: &[BigUint]) -> Terms {
        f.iter().enumerate().skip(1).map(|(i, x)| x * i % &self.m).collect()
    }

    pub fn is_unit(&self, x: &BigUint) -> bool {
        x.modinv(&self.m).is_some()
    }

    /// `None` if the leading coefficient of b, which has no high zeros, is needed and is no unit.
    pub fn div_rem(&self, a: &[BigUint], b: &[BigUint]) -> Option<(Terms, Terms)> {
        let mut rest = self.trimmed(a);
        let mut quotient = self.sized(&[], (rest.len() + 1).saturating_sub(b.len()));
        for (i, q) in quotient.iter_mut().enumerate().rev() {
            *q = &rest[i + b.len() - 1] * b[b.len() - 1].modinv(&self.m)? % &self.m;
            let minus_q = &self.m - &*q;
            rest[i..].iter_mut().zip(b).for_each(|(x, y)| *x = (&*x + &minus_q * y) % &self.m);
        }
        Some((quotient, self.trimmed(&rest)))
    }

    /// The monic gcd, or `None` if Euclid's algorithm meets a leading coefficient that is no unit.
    pub fn gcd(&self, a: &[BigUint], b: &[BigUint]) -> Option<Terms> {
        let (mut a, mut b) = (self.trimmed(a), self.trimmed(b));
        while !b.is_empty() {
            (b, a) = (self.div_rem(&a, &b)?.1, b);
        }
        a.last().map_or(Some(Vec::new()), |lead| Some(self.mul(&a, &[lead.modinv(&self.m)?])))
    }

    pub fn sequence(&self, initial: &[BigUint], rule: &[BigUint], len: usize) -> Terms {
        let mut terms = self.sized(initial, initial.len());
        while terms.len() < len {
            let products = rule.iter().zip(terms.iter().rev()).map(|(c, a)| c * a);
            terms.push(products.sum::<BigUint>() % &self.m);
        }
        terms
    }
}
