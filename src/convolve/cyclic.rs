//! Products modulo x^n − 1 and a word, in which a factor that is used again is transformed once.

use super::modular::write_range;
use crate::Word;
use crate::crt::{self, coefficients::write_residues, split::Input};
use crate::field::modular;
use crate::field::word::{Words, WordsMut};
use crate::recipe::primes::{CrtRecipe, Extent};
use crate::recipe::residues::{Recipe, choose_cyclic};
use crate::recipe::schedule::Schedule;
use crate::recipe::{Sizes, Target};
use crate::runtime::memory::Scratch;
use crate::transform::buffers::Spectrum;
use crate::transform::prime_cache::Prime;
use crate::transform::product::Product;
use std::marker::PhantomData;
use std::sync::Arc;

/// Products modulo x^len − 1 and m. All words are least residues.
#[derive(Clone)]
pub(crate) struct Cyclic<W: Word> {
    m: u64,
    len: usize,
    terms: usize,
    /// Short products have none, and are computed whole and then wrapped around.
    transforms: Option<Arc<Transforms>>,
    word: PhantomData<W>,
}

enum Transforms {
    OwnRoots(Arc<Prime>, Schedule),
    Crt(CrtRecipe),
}

/// A factor, prepared by one [`Cyclic`] for its own products.
pub(crate) enum Kept<W: Word> {
    Spectrum(Box<Spectrum>),
    Coefficients(Vec<W>),
}

impl<W: Word> Cyclic<W> {
    /// The cheapest length from `min_len` up, modulo any m from 1, for sums of up to `terms` products.
    pub(crate) fn at_least(m: u64, min_len: usize, terms: usize) -> Self {
        let mut prime = None;
        let own_roots = || {
            prime = Prime::cached(m);
            prime.as_ref().map(|prime| prime.fastest.geometry())
        };
        let recipe = choose_cyclic(min_len, terms.max(1), m, own_roots, Target::current(min_len));
        let transforms = match (recipe, prime) {
            (Some(Recipe::OwnRoots(schedule)), Some(prime)) => {
                Some(Transforms::OwnRoots(prime, schedule))
            }
            (Some(Recipe::Crt(crt, _)), _) => Some(Transforms::Crt(crt)),
            _ => None,
        };
        let len = if transforms.is_some() { min_len.next_power_of_two() } else { min_len };
        Self {
            m,
            len,
            terms: terms.max(1),
            transforms: transforms.map(Arc::new),
            word: PhantomData,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn has_transform(&self) -> bool {
        self.transforms.is_some()
    }

    /// `factor` has at most `len` coefficients, and may have none.
    pub(crate) fn keep(&self, factor: &[W]) -> Kept<W> {
        match &self.transforms {
            Some(transforms) => Kept::Spectrum(Box::new(transforms.keep(W::words(factor), self.m))),
            None => Kept::Coefficients(factor.to_vec()),
        }
    }

    /// Fills `out` with the coefficients from `start` of a·b, where `a` has at most `len`.
    pub(crate) fn product(&self, a: &[W], b: &Kept<W>, start: usize, out: &mut [W]) {
        if let Some(transforms) = &self.transforms {
            let product = Product::ByKept(W::words(a), b.spectrum());
            return transforms.write(product, start, self.m, W::words_mut(out));
        }
        out.fill(W::truncate(0));
        self.add_plain_product(a, b.coefficients(), start, out);
    }

    /// Fills `out` with the coefficients from `start` of a sum of one product or more.
    pub(crate) fn sum(&self, terms: &[[&Kept<W>; 2]], start: usize, out: &mut [W]) {
        if let Some(transforms) = &self.transforms {
            let is_exact =
                terms.len() <= self.terms || matches!(**transforms, Transforms::OwnRoots(..));
            assert!(
                is_exact && !terms.is_empty(),
                "the primes were counted for 1 to {} terms",
                self.terms
            );
            let spectra = Vec::from_iter(terms.iter().map(|term| term.map(Kept::spectrum)));
            return transforms.write(Product::Sum(&spectra), start, self.m, W::words_mut(out));
        }
        out.fill(W::truncate(0));
        for [x, y] in terms {
            self.add_plain_product(x.coefficients(), y.coefficients(), start, out);
        }
    }

    fn add_plain_product(&self, a: &[W], b: &[W], start: usize, sum: &mut [W]) {
        let (count, mut turn) = ((a.len() + b.len()).saturating_sub(1), Scratch::new(sum.len()));
        for first in (start..count).step_by(self.len.max(1)) {
            let turn = &mut turn[..sum.len().min(count - first)];
            write_range(turn, a, b, first, self.m);
            for (x, &y) in sum.iter_mut().zip(&*turn) {
                *x = W::truncate(modular::add((*x).into(), y.into(), self.m));
            }
        }
    }
}

impl<W: Word> Kept<W> {
    fn spectrum(&self) -> &Spectrum {
        let Self::Spectrum(spectrum) = self else { unreachable!("a factor serves its own length") };
        spectrum
    }

    fn coefficients(&self) -> &[W] {
        let Self::Coefficients(words) = self else {
            unreachable!("a factor serves its own length")
        };
        words
    }
}

impl Transforms {
    fn keep(&self, factor: Words<'_>, m: u64) -> Spectrum {
        match self {
            Self::OwnRoots(prime, schedule) => prime.fastest.keep(schedule, factor),
            Self::Crt(crt) => crt::keep(crt, input(factor, m)),
        }
    }

    fn write(&self, product: Product<'_, Words<'_>>, start: usize, m: u64, out: WordsMut<'_>) {
        let end = start + out.words().len();
        let ranged = |own: &Schedule| Schedule { sizes: Sizes { start, end, ..own.sizes }, ..*own };
        match self {
            _ if start == end => {}
            Self::OwnRoots(prime, schedule) => {
                prime.fastest.multiply(&ranged(schedule), product, out)
            }
            Self::Crt(crt) => {
                let crt = &CrtRecipe { schedule: ranged(&crt.schedule), ..*crt };
                let product = product.map(|&words| input(words, m));
                match out {
                    WordsMut::U32(out) => write_residues(crt, product, false, m, out),
                    WordsMut::U64(out) => write_residues(crt, product, false, m, out),
                }
            }
        }
    }
}

fn input(words: Words<'_>, m: u64) -> Input<'_> {
    debug_assert!(super::bound::largest(words) < m, "the primes were counted for least residues");
    Input::words(words, Extent { largest: m - 1, signed: false }, 0)
}
