//! The two factors of a product, and the sizes that choose its method.

use std::ops::Range;

/// Two factors in order of length. In a square both are the same, and only one need be read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Operands<T> {
    pub(crate) long: T,
    pub(crate) short: T,
    pub(crate) is_square: bool,
}

impl<T> Operands<T> {
    #[inline(always)]
    pub(crate) fn square(x: T) -> Self
    where
        T: Copy,
    {
        Self { long: x, short: x, is_square: true }
    }

    /// Calls `convert` once for a square.
    #[inline(always)]
    pub(crate) fn map<U: Copy>(self, mut convert: impl FnMut(T) -> U) -> Operands<U> {
        let long = convert(self.long);
        let short = if self.is_square { long } else { convert(self.short) };
        Operands { long, short, is_square: self.is_square }
    }

    /// Calls `body` with a `copy` of each factor in another form. A square is copied once.
    #[inline(always)]
    pub(crate) fn with_copies<U, R>(
        self,
        mut copy: impl FnMut(T) -> U,
        body: impl FnOnce(Operands<&U>) -> R,
    ) -> R {
        let long = copy(self.long);
        let short = (!self.is_square).then(|| copy(self.short));
        body(Operands {
            long: &long,
            short: short.as_ref().unwrap_or(&long),
            is_square: self.is_square,
        })
    }
}

impl<'a, T> Operands<&'a [T]> {
    /// A caller's factors. This is the one place that takes the same slice twice for a square.
    #[inline(always)]
    pub(crate) fn of(a: &'a [T], b: &'a [T]) -> Self {
        Self { is_square: std::ptr::eq(a, b), ..Self::pair(a, b) }
    }

    #[inline(always)]
    pub(crate) fn pair(a: &'a [T], b: &'a [T]) -> Self {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        Self { long, short, is_square: false }
    }

    /// The parts of two polynomials that reach the coefficients in `range` of their product, with
    /// the place of that range in the product of the parts. The range is cut to the product's
    /// length, and `None` means that nothing is left of it.
    #[inline]
    pub(crate) fn reaching(self, Range { start, end }: Range<usize>) -> Option<(Self, Sizes)> {
        let (long, short) = (self.long.len().min(end), self.short.len().min(end));
        let end = end.min(long + short.checked_sub(1)?);
        if start >= end {
            return None;
        }
        let [long_from, short_from] = [short, long].map(|other| start.saturating_sub(other - 1));
        let (long, short) = (&self.long[long_from..long], &self.short[short_from..short]);
        let skipped = long_from + short_from;
        let sizes = Sizes {
            long: long.len(),
            short: short.len(),
            start: start - skipped,
            end: end - skipped,
        };
        Some((Self { long, short, ..self }, sizes))
    }
}

/// The positive lengths of two polynomials, and the coefficients of their product that are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sizes {
    pub(crate) long: usize,
    pub(crate) short: usize,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Sizes {
    /// For the whole product.
    #[inline]
    pub(crate) fn whole(long: usize, short: usize) -> Self {
        Self { long, short, start: 0, end: long.saturating_add(short - 1) }
    }

    /// How many coefficients the whole product has.
    #[inline]
    pub(crate) fn count(self) -> usize {
        self.long.saturating_add(self.short - 1)
    }

    #[inline]
    pub(crate) fn wanted(self) -> Range<usize> {
        self.start..self.end
    }
}
