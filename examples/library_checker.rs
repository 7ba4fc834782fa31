//! Solves 25 problems of the Library Checker judge, <https://judge.yosupo.jp>.
//!
//! ```sh
//! echo "2 2  1 2  3 4" | cargo run --release --example library_checker convolution_mod
//! ```

use exact_ntt::{Error, Poly, Zp, big, convolve_mod, convolve_wrapping};
use exact_ntt::{consecutive_terms, find_recurrence, nth_term, shift_samples};
use num_bigint::BigInt;
use std::fmt::{Display, Write as _};
use std::io::Write as _;
use std::process::ExitCode;
use std::str::{FromStr, SplitAsciiWhitespace};

type Mint = Zp<998_244_353>;
type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
type Solver = fn(&mut Input) -> Result<String>;

const PROBLEMS: [(&str, Solver); 25] = [
    ("convolution_mod", |input| {
        let (a, b) = input.two_lists()?;
        Ok(line(convolve_mod(&a, &b, 998_244_353_u32)?))
    }),
    ("convolution_mod_1000000007", |input| {
        let (a, b) = input.two_lists()?;
        Ok(line(convolve_mod(&a, &b, 1_000_000_007_u32)?))
    }),
    ("convolution_mod_2_64", |input| {
        let (a, b) = input.two_lists()?;
        Ok(line(convolve_wrapping(&a, &b)))
    }),
    ("multiplication_of_big_integers", |input| {
        each_pair(input, 10, |x, y| Ok(vec![big::mul(x, y)]))
    }),
    ("multiplication_of_hex_big_integers", |input| {
        each_pair(input, 16, |x, y| Ok(vec![big::mul(x, y)]))
    }),
    ("division_of_big_integers", |input| {
        each_pair(input, 10, |x, y| big::div_rem(x, y).map(|(q, r)| vec![q, r]))
    }),
    ("inv_of_formal_power_series", |input| series(input, Poly::inv_series)),
    ("log_of_formal_power_series", |input| series(input, Poly::log_series)),
    ("exp_of_formal_power_series", |input| series(input, Poly::exp_series)),
    ("pow_of_formal_power_series", |input| {
        let (n, k) = (input.value()?, input.value()?);
        Ok(padded(&input.poly(n)?.pow_series(k, n)?, n))
    }),
    ("division_of_polynomials", |input| {
        let (f, g) = input.two_lists::<Mint>()?;
        let (q, r) = Poly::from(f).div_rem(&g.into())?;
        let (q, r) = (q.coefficients(), r.coefficients());
        Ok(line([q.len(), r.len()]) + &line(q) + &line(r))
    }),
    ("multipoint_evaluation", |input| {
        let (f, points) = input.two_lists::<Mint>()?;
        Ok(line(Poly::from(f).evaluate_many(&points)))
    }),
    ("polynomial_interpolation", |input| {
        let n = input.value()?;
        Ok(padded(&Poly::interpolate(&input.list(n)?, &input.list(n)?)?, n))
    }),
    ("polynomial_taylor_shift", |input| {
        let (n, c) = (input.value()?, input.value()?);
        Ok(padded(&input.poly(n)?.taylor_shift(&c), n))
    }),
    ("product_of_polynomial_sequence", |input| {
        let (mut factors, mut total_degree) = (Vec::new(), 0);
        for _ in 0..input.value::<usize>()? {
            let degree: usize = input.value()?;
            factors.push(input.poly(degree.saturating_add(1))?);
            total_degree += degree;
        }
        Ok(padded(&Poly::product(&factors), total_degree + 1))
    }),
    ("kth_term_of_linearly_recurrent_sequence", |input| {
        let (order, k) = (input.value()?, input.value()?);
        Ok(line([nth_term(&input.list::<Mint>(order)?, &input.list(order)?, k)?]))
    }),
    ("composition_of_formal_power_series_large", |input| {
        let n = input.value()?;
        Ok(padded(&input.poly(n)?.compose_series(&input.poly(n)?, n)?, n))
    }),
    ("compositional_inverse_of_formal_power_series_large", |input| {
        series(input, Poly::revert_series)
    }),
    ("multipoint_evaluation_on_geometric_sequence", |input| {
        let (n, m, a, r) = (input.value()?, input.value()?, input.value()?, input.value()?);
        Ok(line(input.poly(n)?.evaluate_geometric(&a, &r, m)))
    }),
    ("polynomial_interpolation_on_geometric_sequence", |input| {
        let (n, a, r) = (input.value()?, input.value()?, input.value()?);
        Ok(padded(&Poly::interpolate_geometric(&a, &r, &input.list(n)?)?, n))
    }),
    ("shift_of_sampling_points_of_polynomial", |input| {
        let (n, m, c) = (input.value()?, input.value()?, input.value::<Mint>()?);
        Ok(line(shift_samples(&input.list(n)?, &c, m)?))
    }),
    ("inv_of_polynomials", |input| {
        let (f, g) = input.two_lists::<Mint>()?;
        match Poly::from(f).modinv(&g.into()) {
            Err(Error::NoInverse) => Ok(line([-1])),
            inverse => Ok(counted(inverse?.coefficients())),
        }
    }),
    ("polynomial_root_finding", |input| {
        let degree: usize = input.value()?;
        Ok(counted(&input.poly(degree.saturating_add(1))?.roots()?))
    }),
    ("find_linear_recurrence", |input| {
        let n = input.value()?;
        Ok(counted(&find_recurrence(&input.list(n)?)))
    }),
    ("consecutive_terms_of_linear_recurrent_sequence", |input| {
        let (order, k, m) = (input.value()?, input.value()?, input.value()?);
        Ok(line(consecutive_terms(&input.list::<Mint>(order)?, &input.list(order)?, k, m)?))
    }),
];

struct Input<'a>(SplitAsciiWhitespace<'a>);

impl Input<'_> {
    fn token(&mut self) -> Result<&str> {
        Ok(self.0.next().ok_or("the input ends too early")?)
    }

    fn value<T: FromStr<Err: Display>>(&mut self) -> Result<T> {
        let token = self.token()?;
        token.parse().map_err(|error| format!("cannot read {token:?}: {error}").into())
    }

    fn list<T: FromStr<Err: Display>>(&mut self, len: usize) -> Result<Vec<T>> {
        (0..len).map(|_| self.value()).collect()
    }

    /// Both lengths, and then both lists.
    fn two_lists<T: FromStr<Err: Display>>(&mut self) -> Result<(Vec<T>, Vec<T>)> {
        let (n, m) = (self.value()?, self.value()?);
        Ok((self.list(n)?, self.list(m)?))
    }

    fn poly(&mut self, len: usize) -> Result<Poly<Mint>> {
        Ok(self.list(len)?.into())
    }
}

fn line(values: impl IntoIterator<Item: Display>) -> String {
    let mut text = String::new();
    for value in values {
        write!(text, "{value} ").expect("a String takes any text");
    }
    text.pop();
    text + "\n"
}

/// The length, and then the list.
fn counted(list: &[Mint]) -> String {
    line([list.len()]) + &line(list)
}

/// The first n coefficients, high zeros too.
fn padded(f: &Poly<Mint>, n: usize) -> String {
    line((0..n).map(|i| f.coefficient(i)))
}

fn series(
    input: &mut Input,
    function: fn(&Poly<Mint>, usize) -> exact_ntt::Result<Poly<Mint>>,
) -> Result<String> {
    let n = input.value()?;
    Ok(padded(&function(&input.poly(n)?, n)?, n))
}

fn each_pair(
    input: &mut Input,
    radix: u32,
    answers: fn(&BigInt, &BigInt) -> exact_ntt::Result<Vec<BigInt>>,
) -> Result<String> {
    let mut text = String::new();
    for _ in 0..input.value::<usize>()? {
        let x = big::parse_radix(input.token()?, radix)?;
        let y = big::parse_radix(input.token()?, radix)?;
        let digits = answers(&x, &y)?.into_iter().map(|z| big::to_string_radix(&z, radix));
        text += &line(digits.collect::<exact_ntt::Result<Vec<_>>>()?);
    }
    text.make_ascii_uppercase();
    Ok(text)
}

fn run(solver: Solver) -> Result<()> {
    let case = std::io::read_to_string(std::io::stdin())?;
    let answer = solver(&mut Input(case.split_ascii_whitespace()))?;
    Ok(std::io::stdout().write_all(answer.as_bytes())?)
}

fn main() -> ExitCode {
    let wanted = std::env::args_os().nth(1).unwrap_or_default();
    let Some(&(_, solver)) = PROBLEMS.iter().find(|(name, _)| wanted == *name) else {
        eprintln!("usage: library_checker PROBLEM < CASE, where PROBLEM is one of");
        PROBLEMS.iter().for_each(|(name, _)| eprintln!("  {name}"));
        return ExitCode::from(2);
    };
    match run(solver) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("library_checker: {error}");
            ExitCode::FAILURE
        }
    }
}
