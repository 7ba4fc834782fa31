//! The crossovers of polynomials and series.

/// The crossovers that depend on how wide a residue is.
pub(crate) struct RingCrossovers {
    /// Terms of a series from which blocks beat finding one term at a time. Set by `sweep poly-inv`.
    pub series_terms: usize,
    /// Points, and as many coefficients, from which a product tree beats Horner's rule. Set by
    /// `sweep poly-evaluate`.
    pub tree_points: usize,
    /// The most points in a leaf of that tree. Set by `sweep poly-evaluate`.
    pub leaf_points: usize,
    /// The most degrees that the half-gcd removes by plain steps. It is just below a power of two.
    /// Set by `sweep poly-gcd`.
    pub euclid_degree: usize,
}

/// Residues below 2^30, whose loops run in lanes.
pub(crate) const NARROW_RING: RingCrossovers =
    RingCrossovers { series_terms: 65, tree_points: 512, leaf_points: 64, euclid_degree: 63 };

/// Other residues of one word. `euclid_degree` is an estimate, in step with `leaf_points`.
pub(crate) const WORD_RING: RingCrossovers =
    RingCrossovers { series_terms: 65, tree_points: 128, leaf_points: 16, euclid_degree: 15 };

/// Residues of several limbs. `series_terms` is set by `sweep ring-wide-divide`, and the others are
/// estimates from the cost of a product of residues.
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) const WIDE_RING: RingCrossovers =
    RingCrossovers { series_terms: 33, tree_points: 32, leaf_points: 8, euclid_degree: 7 };

/// Terms of a divisor or exponent from which blocks beat finding one term at a time, however long
/// the result. Set by `sweep poly-inv` on short inputs.
pub(crate) const SERIES_FACTOR_TERMS: usize = 5;

/// The most blocks that a series is cut into. Transforms fall with more, and pointwise products
/// rise. Set by `sweep poly-log` and `sweep poly-exp`.
pub(crate) const SERIES_BLOCKS: usize = 6;

/// The length below which a series gets fewer blocks instead of shorter ones. Set by
/// `sweep poly-inv`.
pub(crate) const SERIES_SHORTEST_BLOCK: usize = 256;

/// The n from which 1/1 … 1/n are faster in lanes than by one division each. Set by
/// `sweep poly-log`.
pub(crate) const BATCHED_INVERSES: usize = 256;

/// Full-length products from which exp(k · log f) beats repeated squaring. It is the time of
/// `sweep poly-log` and `sweep poly-exp` together, over that of a product.
pub(crate) const POWER_PRODUCTS: u64 = 7;

/// The most terms of a quotient that a modular power finds one at a time. Each takes one pass over
/// the modulus, and two kept products take about twice this many.
pub(crate) const SHORT_QUOTIENT_TERMS: usize = 8;

/// Residues for each coefficient, up to which trying them all finds roots faster than splitting by
/// powers. It is about the time of `sweep poly-roots` over that of `sweep poly-evaluate`.
pub(crate) const RESIDUES_PER_TERM: u64 = 16;

/// The most coefficients that substitution and integer division take one at a time, a power of
/// two. Below it a product of polynomials is schoolbook anyway: see `COEFFICIENT_COST`.
pub(crate) const HORNER_TERMS: usize = 16;

/// The most limbs in the nonzero terms of an integer series for which finding one term of its
/// inverse or power at a time beats a product. An estimate: a term costs about a
/// nanosecond for each limb of the result, and a product some tens.
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) const RECURRENCE_LIMBS: usize = 16;

/// The points from which interpolation over the integers first tries images modulo primes. An
/// estimate: below it, the primes allowed are too few to save much.
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) const IMAGE_POINTS: usize = 64;

/// The most integer coefficients that Horner's rule takes in place at a point of one word. Its time
/// is quadratic, but it allocates once. Checked by `race integer-interpolate`.
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) const WORD_HORNER_TERMS: usize = 64;
