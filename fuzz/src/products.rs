//! Limb products, the three convolutions and `Plan`, against definitions and point values.

use crate::expand::{length, length_within, natural, words};
use crate::oracle::{self, INDEPENDENT_PRIMES, check_at, check_convolution, power};
use arbitrary::{Result, Unstructured};
use exact_ntt::{Error, Integer, Plan, Word, convolve, convolve_mod, convolve_wrapping, limbs};
use num_bigint::BigInt;
use std::fmt::Debug;

/// Operands are usually up to 2^13 words long.
const USUAL: u32 = 13;

/// This prime has lanes of its own on AVX2.
const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

/// Reads the length of an operand.
type Length = fn(&mut Unstructured) -> Result<usize>;
type Check = fn(&mut Unstructured, Length) -> Result<()>;

const WORD_CHECKS: [Check; 6] =
    [limb_product, wrapping, modular::<u32>, modular::<u64>, plan::<u32>, plan::<u64>];

/// Panics if the case that `data` describes gets a wrong answer.
pub fn check(data: &[u8]) {
    let integers: [Check; 2] = [|bytes, _| primitives(bytes), |bytes, _| big_coefficients(bytes)];
    check_one_of(&[&WORD_CHECKS[..], &integers].concat(), data, |bytes| length(bytes, USUAL));
}

/// As [`check`], with 2^19 to 2^21 words in each operand. Transforms above 8 MiB work in tiles, and
/// write past the caches.
pub fn check_huge(data: &[u8]) {
    check_one_of(&WORD_CHECKS, data, |bytes| length_within(bytes, 20..=21));
}

fn check_one_of(checks: &[Check], data: &[u8], length: Length) {
    let bytes = &mut Unstructured::new(data);
    let outcome = bytes.choose(checks).and_then(|check| check(bytes, length));
    outcome.expect("missing bytes read as zeros");
}

fn operand(bytes: &mut Unstructured, length: Length, largest: u64) -> Result<Vec<u64>> {
    let len = length(bytes)?;
    words(bytes, len, largest)
}

trait AnyWord: Word + Copy + Debug + Into<u64> + TryFrom<u64, Error: Debug> {
    const LARGEST: u64 = u64::MAX >> (64 - 8 * size_of::<Self>());
}
impl AnyWord for u32 {}
impl AnyWord for u64 {}

fn word<W: AnyWord>(value: u64) -> W {
    W::try_from(value).unwrap()
}

fn narrow<W: AnyWord>(values: &[u64]) -> Vec<W> {
    values.iter().copied().map(word).collect()
}

fn widen<W: AnyWord>(values: Vec<W>) -> Vec<u64> {
    values.into_iter().map(W::into).collect()
}

fn limb_product(bytes: &mut Unstructured, length: Length) -> Result<()> {
    let is_square = bytes.arbitrary()?;
    let a = operand(bytes, length, u64::MAX)?;
    let b = if is_square { a.clone() } else { operand(bytes, length, u64::MAX)? };
    let product = if is_square { limbs::square(&a) } else { limbs::mul(&a, &b) };
    assert_eq!(product.len(), a.len() + b.len());
    for prime in INDEPENDENT_PRIMES {
        check_at(&a, &b, &product, 1 << 64, prime);
    }
    if a.len().saturating_mul(b.len()) <= 1 << 18 {
        assert!(natural(&product) == natural(&a) * natural(&b));
    }
    let mut dirty = vec![u64::MAX; product.len()];
    limbs::mul_into(&mut dirty, &b, &a).unwrap();
    assert!(dirty == product);
    Ok(())
}

fn wrapping(bytes: &mut Unstructured, length: Length) -> Result<()> {
    let shifts: [u32; 2] = bytes.arbitrary::<[u8; 2]>()?.map(|shift| u32::from(shift) % 64);
    let a = operand(bytes, length, u64::MAX >> shifts[0])?;
    let b = operand(bytes, length, u64::MAX >> shifts[1])?;
    check_convolution(&a, &b, &convolve_wrapping(&a, &b), 1 << 64);
    Ok(())
}

/// A prime c·2^k + 1 just below a power of two, where lanes change width, or anywhere else.
fn prime_with_roots(bytes: &mut Unstructured, order: u64, largest: u64) -> Result<u64> {
    if largest >= GOLDILOCKS && bytes.arbitrary::<u8>()? % 8 == 7 {
        return Ok(GOLDILOCKS);
    }
    let ceiling = largest >> bytes.int_in_range(0..=largest.ilog2())?;
    let ceiling = if bytes.arbitrary()? { bytes.int_in_range(0..=ceiling)? } else { ceiling };
    let below = (1..=ceiling.saturating_sub(1) / order).rev();
    let mut candidates = below.chain(1..).map(|factor| factor * order + 1);
    Ok(candidates.find(|&candidate| is_prime(candidate.into())).unwrap())
}

/// Miller and Rabin's test, with bases that decide every 64-bit number.
fn is_prime(n: u128) -> bool {
    const BASES: [u128; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if let Some(&factor) = BASES.iter().find(|&&base| n.is_multiple_of(base)) {
        return n == factor;
    }
    let twos = (n - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let first = power(base, (n - 1) >> twos, n);
        let squares = std::iter::successors(Some(first), |x| Some(x * x % n));
        first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

fn modular<W: AnyWord>(bytes: &mut Unstructured, length: Length) -> Result<()> {
    let ones = W::LARGEST >> bytes.int_in_range(0..=W::LARGEST.ilog2())?;
    let order = 1 << bytes.int_in_range(0..=23)?;
    let modulus = match bytes.int_in_range(0..=2)? {
        0 => prime_with_roots(bytes, order, W::LARGEST)?,
        1 => ones.saturating_add(bytes.int_in_range(0..=2)?).min(W::LARGEST),
        _ => bytes.int_in_range(1..=ones)?,
    };
    let largest = *bytes.choose(&[modulus - 1, W::LARGEST, ones])?;
    let is_square = bytes.arbitrary()?;
    let a = operand(bytes, length, largest)?;
    let b = if is_square { a.clone() } else { operand(bytes, length, largest)? };
    let (x, y) = (narrow::<W>(&a), narrow::<W>(&b));
    let product = convolve_mod(&x, if is_square { &x } else { &y }, word(modulus)).unwrap();
    check_convolution(&a, &b, &widen(product), modulus.into());
    Ok(())
}

fn plan<W: AnyWord>(bytes: &mut Unstructured, length: Length) -> Result<()> {
    let n = length(bytes)?.next_power_of_two();
    let negacyclic: bool = bytes.arbitrary()?;
    let order = (n as u64) << u32::from(negacyclic);
    let prime = prime_with_roots(bytes, order.max(2), W::LARGEST)?;
    let p = u128::from(prime);
    let non_residue = (2..).find(|&g| power(g, (p - 1) / 2, p) != 1).unwrap();
    let mut root = power(non_residue, (p - 1) / u128::from(order), p);
    let plan = if negacyclic {
        Plan::<W>::negacyclic(n, word(prime))
    } else if bytes.arbitrary()? {
        root = power(root, u128::from(bytes.arbitrary::<u16>()? | 1), p);
        Plan::with_root(n, word(prime), word(root as u64))
    } else {
        Plan::new(n, word(prime))
    };
    let plan = plan.unwrap();
    let point = |j: usize| power(root, if negacyclic { 2 * j + 1 } else { j } as u128, p);

    let largest = *bytes.choose(&[prime - 1, W::LARGEST])?;
    let short = n - bytes.int_in_range(0..=n)?;
    let (a, b) = (words(bytes, n, largest)?, words(bytes, short, largest)?);
    let (x, y) = (narrow::<W>(&a), narrow::<W>(&b));
    let product = widen(plan.multiply(&x, &y).unwrap());
    let mut values = x.clone();
    plan.forward(&mut values).unwrap();
    assert!(product.len() == n && product.iter().all(|&c| c < prime));
    for j in oracle::sample(n) {
        check_at(&a, &b, &product, point(j), p);
        assert_eq!(u128::from(values[j].into()), oracle::evaluate(&a, point(j), p), "value {j}");
    }
    plan.inverse(&mut values).unwrap();
    assert!(widen(values).into_iter().eq(a.iter().map(|a| a % prime)));

    let (x, y) = (plan.evaluate(&x).unwrap(), plan.evaluate(&y).unwrap());
    let mut sum = x.multiply(&y).unwrap();
    let terms = bytes.int_in_range(1..=20)?;
    (1..terms).for_each(|_| sum.add_product(&y, &x).unwrap());
    let multiples = product.iter().map(|&c| (u128::from(c) * terms % p) as u64);
    assert!(widen(plan.interpolate(sum).unwrap()).into_iter().eq(multiples));
    Ok(())
}

/// Coefficients of `limbs` words each, in two's complement, shifted right.
fn coefficients(bytes: &mut Unstructured, usual: u32, limbs: usize) -> Result<Vec<BigInt>> {
    let shift = bytes.int_in_range(0..=64 * limbs - 1)?;
    let len = length(bytes, usual)?;
    let signed = |words: &[u64]| {
        let bytes: Vec<_> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
        BigInt::from_signed_bytes_le(&bytes) >> shift
    };
    Ok(words(bytes, len * limbs, u64::MAX)?.chunks(limbs).map(signed).collect())
}

fn primitives(bytes: &mut Unstructured) -> Result<()> {
    let kind = bytes.int_in_range(0..=5)?;
    let limbs = if kind < 4 { 1 } else { 2 };
    let mut operand = || -> Result<Vec<i128>> {
        let values = coefficients(bytes, USUAL - 2, limbs)?;
        Ok(values.iter().map(|value| value.try_into().unwrap()).collect())
    };
    let (a, b) = (operand()?, operand()?);
    macro_rules! check_as {
        ($type:ty) => {{
            let [a, b] = [a, b].map(|x| x.into_iter().map(|x| x as $type).collect::<Vec<_>>());
            check_integers(&a, &b)
        }};
    }
    match kind {
        0 => check_as!(i64),
        1 => check_as!(u64),
        2 => check_as!(i32),
        3 => check_as!(u8),
        4 => check_integers(&a, &b),
        _ => check_as!(u128),
    }
    Ok(())
}

fn big_coefficients(bytes: &mut Unstructured) -> Result<()> {
    let mut operand = || {
        let width = bytes.int_in_range(0..=8)?;
        let limbs = bytes.int_in_range(1..=1 << width)?;
        coefficients(bytes, 8 - width, limbs)
    };
    check_integers(&operand()?, &operand()?);
    Ok(())
}

fn check_integers<In: Integer + Clone + Into<BigInt>>(a: &[In], b: &[In]) {
    let exact: Vec<BigInt> = convolve(a, b).unwrap();
    let [x, y] = [a, b].map(|values| values.iter().cloned().map(In::into).collect::<Vec<_>>());
    let prime = INDEPENDENT_PRIMES[1];
    let residue = |value: &BigInt| u64::try_from((value % prime + prime) % prime).unwrap();
    let [x, y, z] = [&x, &y, &exact].map(|values| values.iter().map(residue).collect::<Vec<_>>());
    check_convolution(&x, &y, &z, prime);
    check_output::<In, i64>(a, b, &exact);
    check_output::<In, i128>(a, b, &exact);
    check_output::<In, u128>(a, b, &exact);
}

fn check_output<In: Integer, Out>(a: &[In], b: &[In], exact: &[BigInt])
where
    Out: Integer + PartialEq + for<'a> TryFrom<&'a BigInt>,
{
    let fitted = exact.iter().enumerate().map(|(index, c)| Out::try_from(c).map_err(|_| index));
    let found = convolve::<In, Out>(a, b).map_err(|error| match error {
        Error::Overflow { index, .. } => index,
        other => panic!("{other}"),
    });
    assert!(found == fitted.collect(), "as {}", std::any::type_name::<Out>());
}
