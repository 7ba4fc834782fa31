//! The lanes in which a product meets its primes.

use super::constants::Constants;
use super::split::{Input, Split};
use crate::field::word::Words;
use crate::isa::{FloatIsa, Shared};
use crate::lanes::{Arithmetics, Shoup32, WordLanes};
use crate::recipe::primes::{CrtRecipe, Family};
use crate::transform::roots::Roots;
use crate::transform::source::{Sliced, Source};
use once_cell::race::OnceBox;
use std::any::Any;

pub(crate) trait Basis: Copy + Shared {
    type Lanes: WordLanes;
    type Source<'a>: Source<Self::Lanes> + Sliced;

    fn lanes(self, family: Family, p: u64) -> Self::Lanes;

    fn source(self, input: Input<'_>) -> Self::Source<'_>;

    /// The lanes and roots of the recipe's primes.
    fn primes(
        self,
        &CrtRecipe { family, primes, .. }: &CrtRecipe,
    ) -> &'static [Roots<Self::Lanes>] {
        // A static cannot be generic, but a process has only one back end.
        static ROOTS: [OnceBox<Box<dyn Any + Send + Sync>>; 3] = [const { OnceBox::new() }; 3];
        let roots = ROOTS[family as usize].get_or_init(|| {
            let build = |(&p, root)| Roots::new(self.lanes(family, p), root, family.log_order());
            let roots = family.primes().iter().zip(Constants::of(family).roots).map(build);
            Box::new(Box::new(Vec::from_iter(roots)))
        });
        &roots.downcast_ref::<Vec<_>>().expect("a process has only one back end")[..primes]
    }
}

/// An instruction set stands for its wide lanes.
impl<I: Arithmetics> Basis for I {
    type Lanes = I::Wide;
    type Source<'a> = Split<'a, I>;

    fn lanes(self, family: Family, p: u64) -> I::Wide {
        let fits = family == Family::Common || family == Family::Long && I::WIDTH == 1;
        assert!(fits, "these lanes do not serve {family:?} primes");
        self.wide(p)
    }

    fn source(self, input: Input<'_>) -> Split<'_, I> {
        Split::new(self, input)
    }
}

/// For [`Family::Narrow`] and unsigned words.
#[derive(Clone, Copy)]
pub(super) struct NarrowLanes<I>(pub(super) I);

impl<I: FloatIsa> Basis for NarrowLanes<I> {
    type Lanes = Shoup32<I, true>;
    type Source<'a> = Words<'a>;

    fn lanes(self, family: Family, p: u64) -> Self::Lanes {
        assert_eq!(family, Family::Narrow);
        Shoup32::new(self.0, p)
    }

    fn source(self, input: Input<'_>) -> Words<'_> {
        match input {
            Input::Small(words) => words,
            Input::Wide { words, wrap: 0 } => Words::U64(words),
            _ => unreachable!("narrow primes take unsigned words"),
        }
    }
}
