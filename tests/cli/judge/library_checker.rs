// Solutions to problems of the Library Checker judge, which scripts/check-snippets pastes below all
// the snippets. The program's argument names the problem. With none, it lists them.

use std::fmt::{Debug, Display, Write};
use std::str::{FromStr, SplitAsciiWhitespace};

const P: u32 = 998_244_353;
type Mint = ntt::Mint<P>;

struct Input<'a>(SplitAsciiWhitespace<'a>);

impl Input<'_> {
    fn one<T: FromStr<Err: Debug>>(&mut self) -> T {
        self.0.next().unwrap().parse().unwrap()
    }

    fn list<T: FromStr<Err: Debug>>(&mut self, len: usize) -> Vec<T> {
        (0..len).map(|_| self.one()).collect()
    }

    /// A length, and then the list.
    fn counted(&mut self) -> Vec<u32> {
        let len = self.one();
        self.list(len)
    }

    /// Two lengths, and then the two lists.
    fn pair<T: FromStr<Err: Debug>>(&mut self) -> (Vec<T>, Vec<T>) {
        let (n, m) = (self.one(), self.one());
        (self.list(n), self.list(m))
    }

    /// A length, one more number, and then the list.
    fn counted_with<T: FromStr<Err: Debug>>(&mut self) -> (Vec<u32>, T) {
        let (len, number) = (self.one(), self.one());
        (self.list(len), number)
    }
}

fn line<T: Display>(values: &[T]) -> String {
    let mut text = String::new();
    values.iter().for_each(|value| write!(text, "{value} ").unwrap());
    text + "\n"
}

fn on_pair(input: &mut Input, call: fn(&[u32], &[u32]) -> Vec<u32>) -> String {
    let (a, b) = input.pair();
    line(&call(&a, &b))
}

fn on_series(input: &mut Input, call: fn(&[u32], usize) -> Vec<u32>) -> String {
    let f = input.counted();
    line(&call(&f, f.len()))
}

fn on_numbers(input: &mut Input, call: fn(&str, &str) -> String) -> String {
    let count: usize = input.one();
    (0..count).map(|_| call(input.0.next().unwrap(), input.0.next().unwrap()) + "\n").collect()
}

const PROBLEMS: &[(&str, fn(&mut Input) -> String)] = &[
    ("convolution_mod", |input| on_pair(input, ntt::convolve::<P>)),
    ("convolution_mod_1000000007", |input| on_pair(input, ntt::convolve::<1_000_000_007>)),
    ("convolution_mod_2_64", wrapping_product),
    ("multiplication_of_big_integers", |input| on_numbers(input, ntt::mul_decimal)),
    ("multiplication_of_hex_big_integers", |input| on_numbers(input, hex_product)),
    ("inv_of_formal_power_series", |input| on_series(input, ntt::inv_series::<P>)),
    ("log_of_formal_power_series", |input| on_series(input, ntt::log_series::<P>)),
    ("exp_of_formal_power_series", |input| on_series(input, ntt::exp_series::<P>)),
    ("pow_of_formal_power_series", |input| {
        let (f, k) = input.counted_with();
        line(&ntt::pow_series::<P>(&f, k, f.len()))
    }),
    ("division_of_polynomials", |input| {
        let (f, g) = input.pair();
        let (q, r) = ntt::div_rem::<P>(&f, &g);
        line(&[q.len(), r.len()]) + &line(&q) + &line(&r)
    }),
    ("multipoint_evaluation", |input| on_pair(input, ntt::evaluate_many::<P>)),
    ("polynomial_interpolation", |input| {
        let xs = input.counted();
        line(&ntt::interpolate::<P>(&xs, &input.list(xs.len())))
    }),
    ("polynomial_taylor_shift", |input| {
        let (f, c) = input.counted_with();
        line(&ntt::taylor_shift::<P>(&f, c))
    }),
    ("product_of_polynomial_sequence", |input| {
        let count: usize = input.one();
        let factor = |_| {
            let degree: usize = input.one();
            input.list(degree + 1)
        };
        line(&ntt::product::<P>(&(0..count).map(factor).collect::<Vec<Vec<u32>>>()))
    }),
    ("kth_term_of_linearly_recurrent_sequence", |input| {
        let (initial, k) = input.counted_with();
        line(&[ntt::nth_term::<P>(&initial, &input.list(initial.len()), k)])
    }),
    ("find_linear_recurrence", |input| {
        let recurrence = ntt::find_recurrence::<P>(&input.counted());
        line(&[recurrence.len()]) + &line(&recurrence)
    }),
    ("consecutive_terms_of_linear_recurrent_sequence", consecutive_terms),
    ("multipoint_evaluation_on_geometric_sequence", |input| {
        let (n, m) = (input.one(), input.one());
        let points = geometric(input, m);
        line(&ntt::evaluate_many::<P>(&input.list(n), ntt::values(&points)))
    }),
    ("polynomial_interpolation_on_geometric_sequence", |input| {
        let n = input.one();
        let points = geometric(input, n);
        line(&ntt::interpolate::<P>(ntt::values(&points), &input.list(n)))
    }),
    ("shift_of_sampling_points_of_polynomial", |input| {
        let (n, m, c): (u32, u32, u32) = (input.one(), input.one(), input.one());
        let f = ntt::interpolate::<P>(&Vec::from_iter(0..n), &input.list(n as usize));
        line(&ntt::evaluate_many::<P>(&f, &Vec::from_iter(c..c + m)))
    }),
];

/// Reads a and r, and gives a, ar, ar^2 and so on.
fn geometric(input: &mut Input, len: usize) -> Vec<Mint> {
    let (first, ratio): (Mint, Mint) = (input.one(), input.one());
    std::iter::successors(Some(first), |x| Some(x * ratio)).take(len).collect()
}

/// By pieces of 22 bits, whose products add up to less than 2^63 over the judge's 2^19 terms.
fn wrapping_product(input: &mut Input) -> String {
    let (a, b) = input.pair::<u64>();
    let piece = |words: &[u64], i: usize| -> Vec<i64> {
        words.iter().map(|word| ((word >> (22 * i)) % (1 << 22)) as i64).collect()
    };
    let mut sums = vec![0u64; a.len() + b.len() - 1];
    for (i, j) in [(0, 0), (0, 1), (1, 0), (0, 2), (1, 1), (2, 0)] {
        for (sum, term) in sums.iter_mut().zip(ntt::convolve_i64(&piece(&a, i), &piece(&b, j))) {
            *sum = sum.wrapping_add((term as u64) << (22 * (i + j)));
        }
    }
    line(&sums)
}

/// By groups of four digits.
fn hex_product(a: &str, b: &str) -> String {
    let groups = |text: &str| -> Vec<i64> {
        let value = |group| i64::from_str_radix(std::str::from_utf8(group).unwrap(), 16).unwrap();
        text.trim_start_matches('-').as_bytes().rchunks(4).map(value).collect()
    };
    let mut product = ntt::convolve_i64(&groups(a), &groups(b));
    product.push(0);
    (1..product.len()).for_each(|i| product[i] += product[i - 1] >> 16);
    let digits: String = product.iter().rev().map(|&sum| format!("{:04X}", sum as u16)).collect();
    match digits.trim_start_matches('0') {
        "" => "0".into(),
        digits if a.starts_with('-') == b.starts_with('-') => digits.into(),
        digits => format!("-{digits}"),
    }
}

/// Term k + i is the sum of r[j] a[i + j], where r is x^k modulo the characteristic polynomial.
fn consecutive_terms(input: &mut Input) -> String {
    let (d, k, m): (usize, u64, usize) = (input.one(), input.one(), input.one());
    let initial: Vec<u32> = input.list(d);
    let mut denominator = vec![1];
    denominator.extend(input.list::<u32>(d).iter().map(|c| P - c));
    let characteristic: Vec<u32> = denominator.iter().rev().copied().collect();
    let mut power = vec![1];
    for bit in (0..64 - k.leading_zeros()).rev() {
        let shift = vec![0; (k >> bit) as usize % 2];
        let square = [shift, ntt::convolve::<P>(&power, &power)].concat();
        power = ntt::div_rem::<P>(&square, &characteristic).1;
    }
    power.resize(d, 0);
    power.reverse();
    let numerator = &ntt::convolve::<P>(&initial, &denominator)[..d];
    let terms = ntt::convolve::<P>(numerator, &ntt::inv_series::<P>(&denominator, d + m));
    line(&ntt::convolve::<P>(&terms[..d + m], &power)[d - 1..][..m])
}

fn main() {
    let Some(name) = std::env::args().nth(1) else {
        return PROBLEMS.iter().for_each(|(name, _)| println!("{name}"));
    };
    let (_, solve) = PROBLEMS.iter().find(|problem| problem.0 == name).expect("no such problem");
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    print!("{}", solve(&mut Input(text.split_ascii_whitespace())));
}
