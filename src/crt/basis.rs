//! The lanes in which a product meets its primes.

use super::primes::Family;
use super::split::{Input, Split};
use crate::isa::{FloatIsa, Isa, Shared};
use crate::lanes::{Lanes, Narrow, WordLanes};
use crate::transform::roots::Roots;
use crate::transform::source::Source;

pub(crate) trait Basis: Copy + Shared {
    type Lanes: WordLanes;

    /// The lanes and roots of every prime.
    fn roots(self, family: Family) -> &'static [Roots<Self::Lanes>];

    fn source(self, input: Input<'_>) -> impl Source<Self::Lanes>;
}

pub(crate) type Vector<B> = <<B as Basis>::Lanes as Lanes>::Vector;

/// An instruction set stands for its wide lanes.
impl<I: Isa> Basis for I {
    type Lanes = I::Wide;

    fn roots(self, family: Family) -> &'static [Roots<I::Wide>] {
        family.roots(|p| {
            let fits = family == Family::Common || family == Family::Long && I::WIDTH == 1;
            assert!(fits, "these lanes do not serve {family:?} primes");
            self.wide(p)
        })
    }

    fn source(self, input: Input<'_>) -> impl Source<I::Wide> {
        Split::new(self, input)
    }
}

/// For [`Family::Narrow`] and [`Input::Small`].
#[derive(Clone, Copy)]
pub(super) struct NarrowLanes<I>(pub(super) I);

impl<I: FloatIsa> Basis for NarrowLanes<I> {
    type Lanes = Narrow<I, true>;

    fn roots(self, family: Family) -> &'static [Roots<Self::Lanes>] {
        debug_assert_eq!(family, Family::Narrow);
        family.roots(|p| Narrow::new(self.0, p))
    }

    fn source(self, input: Input<'_>) -> impl Source<Self::Lanes> {
        let Input::Small(words) = input else { unreachable!("narrow primes take small words") };
        words
    }
}
