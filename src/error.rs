//! The crate's one error type.

use std::fmt;

/// The result of a call that can be handed invalid data.
///
/// ```
/// let product: exact_ntt::Result<Vec<u32>> = exact_ntt::convolve_mod(&[2], &[3], 5);
/// assert_eq!(product, Ok(vec![1]));
/// ```
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call refused its input. A call that fails changes none of its arguments.
///
/// ```
/// use exact_ntt::{Error, convolve_mod};
///
/// let error = convolve_mod(&[1], &[1], 0_u32).unwrap_err();
/// assert_eq!(error, Error::ZeroModulus);
/// assert_eq!(error.to_string(), "the modulus is zero");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The modulus is zero.
    ZeroModulus,
    /// A transform needs a prime modulus.
    #[non_exhaustive]
    NotPrime {
        /// The modulus given.
        modulus: u64,
    },
    /// A transform's length must be a power of two.
    #[non_exhaustive]
    NotPowerOfTwo {
        /// The length given.
        length: usize,
    },
    /// The order does not divide `modulus - 1`, so no such root of unity exists.
    #[non_exhaustive]
    NoRootOfUnity {
        /// The order needed.
        order: u128,
        /// The prime given.
        modulus: u64,
    },
    /// The given ω is not a root of unity of exactly the transform's order.
    #[non_exhaustive]
    WrongRootOrder {
        /// The order needed.
        order: usize,
    },
    /// A slice must have exactly one length.
    #[non_exhaustive]
    WrongLength {
        /// The length needed.
        expected: usize,
        /// The length given.
        actual: usize,
    },
    /// A polynomial has more coefficients than the plan's length.
    #[non_exhaustive]
    TooManyCoefficients {
        /// The plan's length.
        limit: usize,
        /// The length given.
        actual: usize,
    },
    /// Point values come from plans that differ.
    #[non_exhaustive]
    PlanMismatch {
        /// What differs: `"length"`, `"prime"`, `"kind"` or `"root"`.
        property: &'static str,
    },
    /// A true coefficient of the product does not fit the output type.
    #[non_exhaustive]
    Overflow {
        /// The lowest such coefficient's index.
        index: usize,
        /// The output type's name.
        output_type: &'static str,
    },
    /// A text is not a polynomial or a residue.
    #[non_exhaustive]
    Syntax {
        /// The byte offset at which the text goes wrong.
        offset: usize,
        /// What should stand there, such as `"an exponent"`.
        expected: &'static str,
    },
    /// An exponent in a polynomial's text is past the documented limit.
    #[non_exhaustive]
    ExponentTooLarge {
        /// The byte offset of the exponent's first digit.
        offset: usize,
        /// The largest exponent allowed.
        limit: usize,
    },
    /// Two lists that must pair up differ in length.
    #[non_exhaustive]
    UnequalLengths {
        /// The first list's length.
        first: usize,
        /// The second list's length.
        second: usize,
    },
    /// Two arrays differ in their number of dimensions.
    #[non_exhaustive]
    UnequalRanks {
        /// The first array's rank.
        first: usize,
        /// The second array's rank.
        second: usize,
    },
    /// Interpolation needs distinct points.
    #[non_exhaustive]
    RepeatedPoint {
        /// The index at which the point first stands.
        first: usize,
        /// The index at which it repeats.
        second: usize,
    },
    /// A result over the integers would have a fraction as a coefficient.
    #[non_exhaustive]
    NotIntegral {
        /// `"quotient"` or `"interpolating polynomial"`.
        result: &'static str,
    },
    /// The series is not defined for this constant term.
    #[non_exhaustive]
    WrongConstantTerm {
        /// What the term must be: `"0"`, `"1"` or `"nonzero"`.
        needed: &'static str,
        /// The term given, or `u64::MAX` if it is larger.
        actual: u64,
    },
    /// A series has an inverse over the integers only if its constant term is ±1.
    ConstantTermNotUnit,
    /// A term of the result would need a division by a multiple of the prime.
    #[non_exhaustive]
    DivisionByCharacteristic {
        /// The exponent of the lowest such term.
        exponent: usize,
        /// The prime.
        modulus: u64,
    },
    /// The operation must divide by a residue that shares a factor with the modulus.
    #[non_exhaustive]
    NotInvertible {
        /// What the residue is to the operation, such as `"leading coefficient"`.
        role: &'static str,
        /// The residue, in decimal.
        residue: String,
    },
    /// The operation works only modulo a prime.
    #[non_exhaustive]
    CompositeModulus {
        /// The operation.
        needed_by: &'static str,
    },
    /// Every residue is a root of the zero polynomial.
    ZeroPolynomial,
    /// The n of a product modulo xⁿ ∓ 1 is zero.
    ZeroLength,
    /// The series is not a square.
    #[non_exhaustive]
    NoSquareRoot {
        /// The exponent of the term that prevents a root.
        exponent: usize,
        /// How it does so.
        cause: &'static str,
    },
    /// The divisor is zero.
    DivisionByZero,
    /// A negative integer has no square root.
    NegativeSquareRoot,
    /// A negative integer has no root of an even degree.
    #[non_exhaustive]
    NegativeEvenRoot {
        /// The degree given.
        degree: u32,
    },
    /// The degree of a root is zero.
    ZeroRootDegree,
    /// The number shares a factor with the modulus, so it has no inverse.
    NoInverse,
    /// A modulus in a list is negative.
    #[non_exhaustive]
    NegativeModulus {
        /// The index of the first such modulus.
        index: usize,
    },
    /// Two moduli that must be coprime share a factor.
    #[non_exhaustive]
    SharedFactor {
        /// The lowest index of a modulus that shares a factor with another.
        first: usize,
        /// The lowest index of such another.
        second: usize,
    },
    /// A radix must be from 2 to 36.
    #[non_exhaustive]
    BadRadix {
        /// The radix given.
        radix: u32,
    },
    /// The text of a number is empty, or only a sign.
    NoDigits,
    /// The text of a number has a character that does not belong there.
    #[non_exhaustive]
    BadDigit {
        /// The first such character.
        character: char,
        /// Its offset in the text, in bytes from 0.
        position: usize,
        /// The radix given.
        radix: u32,
    },
    /// The result would pass a documented size limit.
    #[non_exhaustive]
    TooLarge {
        /// The largest size allowed.
        limit: u64,
        /// What the limit counts: `"bits"` or `"coefficients"`.
        unit: &'static str,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ZeroModulus => write!(f, "the modulus is zero"),
            Self::NotPrime { modulus } => write!(f, "the modulus {modulus} is not prime"),
            Self::NotPowerOfTwo { length } => {
                write!(f, "the length {length} is not a power of two")
            }
            Self::NoRootOfUnity { order, modulus } => write!(
                f,
                "no root of unity of order {order} exists modulo {modulus}: \
                 the order must divide {modulus} - 1"
            ),
            Self::WrongRootOrder { order } => {
                write!(f, "the root of unity must have order exactly {order}")
            }
            Self::WrongLength { expected, actual } => {
                write!(f, "the length must be {expected}, but is {actual}")
            }
            Self::TooManyCoefficients { limit, actual } => {
                write!(f, "{actual} coefficients do not fit a plan of length {limit}")
            }
            Self::PlanMismatch { property } => {
                write!(f, "the point values come from plans that differ in {property}")
            }
            Self::Overflow { index, output_type } => {
                write!(f, "overflow: coefficient {index} of the product does not fit {output_type}")
            }
            Self::Syntax { offset, expected } => write!(f, "expected {expected} at byte {offset}"),
            Self::ExponentTooLarge { offset, limit } => {
                write!(f, "the exponent at byte {offset} is too large: the degree limit is {limit}")
            }
            Self::UnequalLengths { first, second } => {
                write!(f, "the lists must have equal lengths, but have {first} and {second}")
            }
            Self::UnequalRanks { first, second } => {
                write!(f, "the arrays must have equal ranks, but have {first} and {second}")
            }
            Self::RepeatedPoint { first, second } => {
                write!(f, "the point at index {first} is repeated at index {second}")
            }
            Self::NotIntegral { result } => {
                write!(f, "the {result} does not have integer coefficients")
            }
            Self::WrongConstantTerm { needed, actual: u64::MAX } => {
                write!(f, "the constant term of the series must be {needed}, but is far larger")
            }
            Self::WrongConstantTerm { needed, actual } => {
                write!(f, "the constant term of the series must be {needed}, but is {actual}")
            }
            Self::ConstantTermNotUnit => {
                write!(f, "over the integers, the constant term of the series must be 1 or -1")
            }
            Self::DivisionByCharacteristic { exponent, modulus } => write!(
                f,
                "the term x^{exponent} of the result would divide by the characteristic {modulus}"
            ),
            Self::NotInvertible { role, residue } => {
                write!(
                    f,
                    "the {role} {residue} has no inverse: it shares a factor with the modulus"
                )
            }
            Self::CompositeModulus { needed_by } => {
                write!(f, "the modulus is not prime, as it must be for {needed_by}")
            }
            Self::ZeroPolynomial => write!(f, "the polynomial is zero, so every residue is a root"),
            Self::ZeroLength => write!(f, "the length of a cyclic or negacyclic product is zero"),
            Self::NoSquareRoot { exponent, cause } => {
                write!(f, "the series has no square root: its term x^{exponent} {cause}")
            }
            Self::DivisionByZero => write!(f, "division by zero"),
            Self::NegativeSquareRoot => write!(f, "a negative number has no square root"),
            Self::NegativeEvenRoot { degree } => {
                write!(f, "a negative number has no root of the even degree {degree}")
            }
            Self::ZeroRootDegree => write!(f, "the degree of the root is zero"),
            Self::NoInverse => write!(f, "no inverse exists: a factor is shared with the modulus"),
            Self::NegativeModulus { index } => {
                write!(f, "the modulus at index {index} is negative")
            }
            Self::SharedFactor { first, second } => {
                write!(f, "the moduli at indices {first} and {second} share a factor")
            }
            Self::BadRadix { radix } => write!(f, "the radix must be from 2 to 36, but is {radix}"),
            Self::NoDigits => write!(f, "the number is empty: its text has no digits"),
            Self::BadDigit { character, position, radix } => {
                write!(f, "{character:?} at byte {position} is not a digit in radix {radix}")
            }
            Self::TooLarge { limit, unit } => {
                write!(f, "the result would be too large: the limit is {limit} {unit}")
            }
        }
    }
}

impl std::error::Error for Error {}
