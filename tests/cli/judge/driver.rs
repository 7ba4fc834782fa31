// A contestant's program, which the tests paste below all the snippets. It answers each line of
// the form `call|parameter|operand|operand` with the result, or with the message of a panic.

use std::{fmt::Debug, str::FromStr};

fn parsed<T: FromStr<Err: Debug>>(text: &str) -> Vec<T> {
    text.split_whitespace().map(|word| word.parse().unwrap()).collect()
}

fn joined<T: ToString>(values: Vec<T>) -> String {
    values.iter().map(T::to_string).collect::<Vec<_>>().join(" ")
}

/// The second operand of a series is n, and then k for a power.
fn modulo<const P: u32>(call: &str, a: &str, b: &str) -> Vec<u32> {
    let (f, sizes) = (parsed(a), parsed::<u64>(b));
    match call {
        "convolve" => ntt::convolve::<P>(&f, &parsed(b)),
        "inv" => ntt::inv_series::<P>(&f, sizes[0] as usize),
        "log" => ntt::log_series::<P>(&f, sizes[0] as usize),
        "exp" => ntt::exp_series::<P>(&f, sizes[0] as usize),
        _ => ntt::pow_series::<P>(&f, sizes[1], sizes[0] as usize),
    }
}

fn answer(line: &str) -> String {
    let [call, parameter, a, b] = line.split('|').collect::<Vec<_>>()[..] else { panic!() };
    macro_rules! one_of {
        ($($prime:literal)*) => {
            match parameter.parse().unwrap() {
                $($prime => joined(modulo::<$prime>(call, a, b)),)*
                0..=u32::MAX => unreachable!(),
            }
        };
    }
    match call {
        "mod" => joined(ntt::convolve_mod(&parsed(a), &parsed(b), parameter.parse().unwrap())),
        "i64" => joined(ntt::convolve_i64(&parsed(a), &parsed(b))),
        "decimal" => ntt::mul_decimal(a, b),
        "zeros" => {
            ntt::convolve_mod(&vec![0; parameter.parse().unwrap()], &[0, 0], 7)[0].to_string()
        }
        _ => one_of!(17 641 998244353 1073479681 2130706433 1000000007 2 65 3221225473),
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
