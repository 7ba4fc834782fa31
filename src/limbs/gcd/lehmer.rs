//! Lehmer's step: nearly a limb of Euclid's steps, found in words and applied in one pass.

use super::pair::Pair;

/// How far one round reduces two words. By the lemma its entries are below 2^31, and the numbers
/// that the words were cut from stay above 2^32 of their units.
const ROUND_FLOOR: u64 = 1 << 33;

/// Steps whose matrix has entries of one word, by rows.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct WordMatrix(pub(super) [[u64; 2]; 2]);

impl WordMatrix {
    const IDENTITY: Self = Self([[1, 0], [0, 1]]);

    /// Euclid's steps for as long as the remainders reach `floor`, if any, and what they leave.
    #[inline]
    pub(super) fn reducing([mut a, mut b]: [u64; 2], floor: u64) -> (Option<Self>, [u64; 2]) {
        let [[mut m00, mut m01], [mut m10, mut m11]] = Self::IDENTITY.0;
        while b >= floor && a % b >= floor {
            let quotient = a / b;
            (a, m01, m11) = (a % b, m01 + quotient * m00, m11 + quotient * m10);
            if b % a < floor {
                break;
            }
            let quotient = b / a;
            (b, m00, m10) = (b % a, m00 + quotient * m01, m10 + quotient * m11);
        }
        ((m01 | m10 != 0).then_some(Self([[m00, m01], [m10, m11]])), [a, b])
    }

    /// The steps that the top 128 bits of a pair decide, if any. The pair has at least two limbs.
    ///
    /// Two rounds leave those bits above 2^65 with entries below 2^63. So by the lemma, both
    /// numbers stay above 2^−64 of the larger one.
    #[inline]
    pub(super) fn of_top(pair: &Pair) -> Option<Self> {
        let top = pair.len() - 1;
        let shift = (pair.0[0][top] | pair.0[1][top]).leading_zeros();
        let [a, b] = pair.numbers().map(|x| {
            let third = if top >= 2 { x[top - 2] } else { 0 };
            join(x[top], x[top - 1]) << shift | u128::from(third) << shift >> 64
        });
        let first = Self::round(a, b)?;
        let [[m00, m01], [m10, m11]] = first.0.map(|row| row.map(u128::from));
        let reduced = |x: u128, m, y: u128, n| x.wrapping_mul(m).wrapping_sub(y.wrapping_mul(n));
        let second = Self::round(reduced(a, m11, b, m01), reduced(b, m00, a, m10));
        Some(second.map_or(first, |second| first.times(second)))
    }

    /// The steps that the top 64 bits decide, for numbers above 2^96.
    #[inline(always)]
    fn round(a: u128, b: u128) -> Option<Self> {
        let shift = (((a | b) >> 64) as u64).leading_zeros() % 64;
        Self::reducing([a, b].map(|x| (x << shift >> 64) as u64), ROUND_FLOOR).0
    }

    #[inline]
    fn times(self, Self([upper, lower]): Self) -> Self {
        Self(self.0.map(|[x, y]| [0, 1].map(|column| x * upper[column] + y * lower[column])))
    }

    /// pair = M⁻¹ · pair, for entries below 2^63.
    ///
    /// Modulo B^n, −m · x is m · !x + m, so the pass needs no signs.
    #[inline]
    pub(super) fn reduce(self, pair: &mut Pair) {
        let [[m00, m01], [m10, m11]] = self.0;
        combine::<{ u64::MAX }>(pair, [[m11, m01], [m10, m00]], [m01, m10]);
        pair.fit();
    }

    /// pair = M · pair. Either the entries are below 2^63, or the pair is a unit column.
    #[inline]
    pub(super) fn undo(self, pair: &mut Pair) {
        let carries = combine::<0>(pair, self.0, [0, 0]);
        if carries != [0, 0] {
            pair.0.iter_mut().zip(carries).for_each(|(x, carry)| x.push(carry));
        }
    }
}

fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// (a, b) = (m₀₀ · a + m₀₁ · (b ^ FLIP), m₁₀ · (a ^ FLIP) + m₁₁ · b) + carries, where `FLIP` meets
/// every limb. Returns the carries out.
#[inline(never)]
fn combine<const FLIP: u64>(pair: &mut Pair, m: [[u64; 2]; 2], mut carries: [u64; 2]) -> [u64; 2] {
    let times = |x: u64, y: u64| u128::from(x) * u128::from(y);
    let [a, b] = &mut pair.0;
    for (a, b) in a.iter_mut().zip(b) {
        let first = times(m[0][0], *a) + times(m[0][1], *b ^ FLIP) + u128::from(carries[0]);
        let second = times(m[1][0], *a ^ FLIP) + times(m[1][1], *b) + u128::from(carries[1]);
        (*a, *b) = (first as u64, second as u64);
        carries = [(first >> 64) as u64, (second >> 64) as u64];
    }
    carries
}

/// The gcd of two words, by Stein's binary algorithm after one division.
pub(crate) fn word_gcd(a: u64, b: u64) -> u64 {
    let (larger, mut a) = (a.max(b), a.min(b));
    let Some(mut b @ 1..) = larger.checked_rem(a) else { return if a == 0 { larger } else { a } };
    let twos = (a | b).trailing_zeros();
    (a, b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        (a, b) = (a.min(b), a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros());
    }
    a << twos
}
