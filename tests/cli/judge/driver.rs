// A contestant's program, which the tests paste below all the snippets. It answers each line of
// the form `call|modulus|operand|operand` with the result, or with the message of a panic.

use std::{fmt::Debug, str::FromStr};

fn parsed<T: FromStr<Err: Debug>>(text: &str) -> Vec<T> {
    text.split_whitespace().map(|word| word.parse().unwrap()).collect()
}

/// A list of words, or `zeros N`, whose memory is never touched.
fn list(text: &str) -> Vec<u32> {
    text.strip_prefix("zeros ").map_or_else(|| parsed(text), |len| vec![0; len.parse().unwrap()])
}

fn joined<T: ToString>(values: Vec<T>) -> String {
    values.iter().map(T::to_string).collect::<Vec<_>>().join(" ")
}

/// Every part is compiled for only a few primes, which keeps the build short.
fn basic<const P: u32>(call: &str, a: &str, b: &str) -> Vec<u32> {
    if call == "xor" {
        return ntt::convolve_xor::<P>(&list(a), &list(b));
    }
    assert_eq!(call, "convolve");
    ntt::convolve::<P>(&list(a), &list(b))
}

/// The second operand is n for a series, n and k for a power, and k and the recurrence for a term.
fn every<const P: u32>(call: &str, a: &str, b: &str) -> Vec<u32> {
    let (f, g) = (|| list(a), || list(b));
    let number = |i: usize| b.split(' ').nth(i).unwrap().parse::<u64>().unwrap();
    let n = || number(0) as usize;
    match call {
        "inv" => ntt::inv_series::<P>(&f(), n()),
        "log" => ntt::log_series::<P>(&f(), n()),
        "exp" => ntt::exp_series::<P>(&f(), n()),
        "pow" => ntt::pow_series::<P>(&f(), number(1), n()),
        "sqrt" => ntt::sqrt_series::<P>(&f(), n()).unwrap_or(vec![P]),
        "quotient" => ntt::div_rem::<P>(&f(), &g()).0,
        "remainder" => ntt::div_rem::<P>(&f(), &g()).1,
        "product" => ntt::product::<P>(&Vec::from_iter(a.split_terminator(',').map(list))),
        "shift" => ntt::taylor_shift::<P>(&f(), g()[0]),
        "evaluate" => ntt::evaluate_many::<P>(&f(), &g()),
        "interpolate" => ntt::interpolate::<P>(&f(), &g()),
        "find" => ntt::find_recurrence::<P>(&f()),
        "order" => vec![ntt::find_recurrence::<P>(&f()).len() as u32],
        "nth" => {
            let recurrence = b.split_once(' ').map_or(Vec::new(), |(_, rest)| list(rest));
            vec![ntt::nth_term::<P>(&f(), &recurrence, number(0))]
        }
        "and" => ntt::convolve_and::<P>(&f(), &g()),
        "or" => ntt::convolve_or::<P>(&f(), &g()),
        "subset" => ntt::convolve_subset::<P>(&f(), &g()),
        _ => basic::<P>(call, a, b),
    }
}

fn answer(line: &str) -> String {
    let [call, modulus, a, b] = line.split('|').collect::<Vec<_>>()[..] else { panic!() };
    macro_rules! one_of {
        ($($calls:ident: $($prime:literal)*;)*) => {
            match modulus.parse().unwrap() {
                $($($prime => joined($calls::<$prime>(call, a, b)),)*)*
                0..=u32::MAX => unreachable!(),
            }
        };
    }
    match call {
        "mod" => joined(ntt::convolve_mod(&list(a), &list(b), modulus.parse().unwrap())),
        "i64" => joined(ntt::convolve_i64(&parsed(a), &parsed(b))),
        "decimal" => ntt::mul_decimal(a, b),
        _ => one_of! {
            every: 17 998244353 2147483647;
            basic: 3 641 1000000007 1073479681 2130706433 2 65 3221225473;
        },
    }
}

fn main() {
    std::panic::set_hook(Box::new(|panic| {
        let payload = panic.payload();
        let formatted = payload.downcast_ref::<String>().map(String::as_str);
        println!("{}", formatted.or(payload.downcast_ref().copied()).unwrap());
    }));
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let _ = std::panic::catch_unwind(|| println!("{}", answer(&line)));
    }
}
