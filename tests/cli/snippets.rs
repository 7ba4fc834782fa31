//! Compiles what `ntt snippet` prints as a judge does, and compares it with the library.

use crate::support::{joined, ntt, random_integers, run};
use exact_ntt::{Poly, Zp, big, convolve, convolve_mod};
use num_bigint::BigInt;
use rand_010::{RngExt, SeedableRng, rngs::StdRng};
use std::fmt::Display;
use std::process::Command;

const NAMES: [&str; 4] = ["convolve", "any-mod", "bigint", "series"];
const DETECTION: &str = r#"is_x86_feature_detected!("avx2")"#;

fn printed(names: &[&str]) -> String {
    ntt(&[&["snippet"], names].concat()).out
}

/// What the program prints. The compiler must have nothing to say.
fn compile_and_run(source: &str, edition: &str, flags: &[&str], input: &str) -> String {
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let program = folder.path().join("solution").with_extension(std::env::consts::EXE_EXTENSION);
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["-", "-O", "--edition", edition]).args(flags).arg("-o").arg(&program);
    let compiled = run(&mut rustc, source.as_bytes());
    assert!(compiled.code == Some(0) && compiled.err.is_empty(), "{}", compiled.err);
    run(&mut Command::new(program), input.as_bytes()).out
}

#[test]
fn each_part_comes_once_with_what_it_needs() {
    let parts = |names: &[&str]| {
        let text = printed(names);
        assert!(text.starts_with("mod ntt {\n") && text.ends_with("\n}\n"));
        assert_eq!(text.matches("\n// Limits: ").count(), text.matches("log n).\n//").count());
        NAMES.map(|name| text.matches(&format!("\n// {name}: ")).count())
    };
    assert_eq!(parts(&["convolve"]), [1, 0, 0, 0]);
    assert_eq!(parts(&["any-mod"]), [1, 1, 0, 0]);
    assert_eq!(parts(&["bigint"]), [1, 1, 1, 0]);
    assert_eq!(parts(&["series", "convolve", "series"]), [1, 0, 0, 1]);
    assert_eq!(parts(&["series", "bigint"]), [1, 1, 1, 1]);
    let catalogue = printed(&[]);
    assert!(catalogue.lines().map(|line| line.split(' ').next().unwrap()).eq(NAMES));
}

#[test]
fn sizes_suit_the_judges() {
    assert!(printed(&["convolve"]).len() <= 12 << 10);
    let all = printed(&NAMES);
    assert!(all.len() < 32 << 10 && all.is_ascii() && all.lines().all(|line| line.len() <= 100));
}

fn compiles_used_and_unused(edition: &str) {
    let calls = [
        ("ntt::convolve::<998244353>(&[1; 9], &[2; 9])[8]", 18),
        ("ntt::convolve_mod(&[4], &[5], 7)[0]", 6),
        (r#"ntt::mul_decimal("-6", "7")"#, -42),
        ("ntt::inv_series::<998244353>(&[1, 998244351], 6)[5]", 32),
    ];
    for (name, (call, result)) in NAMES.into_iter().zip(calls) {
        let used = format!("fn main() {{ print!(\"{{}}\", {call}); }}\n{}", printed(&[name]));
        assert_eq!(compile_and_run(&used, edition, &[], ""), result.to_string());
    }
    for names in NAMES.chunks(1).chain([&NAMES[..]]) {
        assert_eq!(compile_and_run(&(printed(names) + "fn main() {}"), edition, &[], ""), "");
    }
}

#[test]
fn edition_2021_has_no_warning() {
    compiles_used_and_unused("2021");
}

#[test]
fn edition_2024_has_no_warning() {
    compiles_used_and_unused("2024");
}

#[test]
fn the_detected_path_agrees_with_the_library() {
    Cases::all().check(&printed(&NAMES), "2021", &[]);
}

#[test]
fn the_portable_path_agrees_with_the_library() {
    let text = printed(&NAMES);
    assert_eq!(text.matches(DETECTION).count(), 1);
    // Contestants also run debug builds, where an overflow panics.
    Cases::all().check(&text.replace(DETECTION, "false"), "2024", &["-Cdebug-assertions"]);
}

/// Lines for `judge/driver.rs`, each with its answer or with a part of its panic's message.
struct Cases {
    rng: StdRng,
    lines: Vec<(String, Result<String, &'static str>)>,
}

impl Cases {
    fn all() -> Self {
        let mut cases = Self { rng: StdRng::seed_from_u64(1), lines: Vec::new() };
        // The primes stand on both sides of 2^30, and just below 2^31.
        for prime in [17, 641, 998244353, 1073479681, 2130706433] {
            cases.products("convolve", prime, 8 << (prime - 1).trailing_zeros());
        }
        for modulus in [1, 2, 1_000_000_007, (1 << 31) + 11, u32::MAX] {
            cases.products("mod", modulus, 1 << 12);
        }
        cases.exact_products();
        cases.decimal_products();
        cases.series::<17>(&[1, 16, 17]);
        cases.series::<641>(&[512]);
        cases.series::<998244353>(&[0, 1, 2, 3, 17, 32, 33, 100, 1500]);
        cases.series::<2130706433>(&[300]);
        cases.limits();
        cases
    }

    fn check(&self, snippets: &str, edition: &str, flags: &[&str]) {
        let source = snippets.to_string() + include_str!("judge/driver.rs");
        let input: String = self.lines.iter().flat_map(|(line, _)| [line, "\n"]).collect();
        let output = compile_and_run(&source, edition, flags, &input);
        assert_eq!(output.lines().count(), self.lines.len());
        for ((line, expected), actual) in self.lines.iter().zip(output.lines()) {
            let right = match expected {
                Ok(answer) => actual == answer,
                Err(cause) => actual.starts_with("ntt: ") && actual.contains(cause),
            };
            assert!(right, "{line:.200} gave {actual:.200}");
        }
    }

    fn add<T: Display>(&mut self, line: String, expected: Result<Vec<T>, &'static str>) {
        self.lines.push((line, expected.map(|values| joined(&values))));
    }

    fn words(&mut self, len: usize) -> Vec<u32> {
        (0..len).map(|_| self.rng.random()).collect()
    }

    fn products(&mut self, call: &str, modulus: u32, longest: u64) {
        let short = [(0, 0), (0, 5), (1, 1), (8, 100), (9, 9), (17, 17), (64, 65), (9, 250)];
        let long = [(512, 513), (1000, 9), (700, 1300), (3, 3000), (4000, 97), (9000, 8000)];
        for (n, m) in short.into_iter().chain(long).filter(|(n, m)| n + m <= longest + 1) {
            let (n, m) = (n as usize, m as usize);
            let largest = [modulus - 1, u32::MAX].map(|x| (vec![x; n], vec![x; m]));
            for (a, b) in largest.into_iter().chain([(self.words(n), self.words(m))]) {
                let line = format!("{call}|{modulus}|{}|{}", joined(&a), joined(&b));
                self.add(line, Ok(convolve_mod(&a, &b, modulus).unwrap()));
            }
        }
    }

    fn exact_products(&mut self) {
        let random = |seed, bits| -> Vec<i64> {
            random_integers(seed, 300, bits).iter().map(|x| x.try_into().unwrap()).collect()
        };
        let binomials =
            |sign: i64| (0..60).fold(vec![1], |row, _| convolve(&row, &[1, sign]).unwrap());
        for (a, b) in [
            (vec![], vec![1]),
            (random(1, 28), random(2, 28)),
            (random(3, 33), random(4, 33)),
            (vec![-2], vec![1 << 62]),
            (vec![2], vec![1 << 62]),
            (vec![i64::MIN, i64::MAX], vec![1]),
            (vec![i64::MIN], vec![i64::MIN]),
            (vec![-1, -1], vec![i64::MAX, 2]),
            (vec![1 << 62, 1 << 62], vec![1, -1]),
            // Terms of 114 bits cancel.
            (binomials(1), binomials(-1)),
            // The first three primes all take this product for 0.
            (vec![998244353 * 897581057], vec![880803841]),
        ] {
            let line = format!("i64||{}|{}", joined(&a), joined(&b));
            self.add(line, convolve::<i64, i64>(&a, &b).map_err(|_| "overflow"));
        }
    }

    fn decimal_products(&mut self) {
        let mut texts = ["0", "-0", "+007", "-1", "1000000000"].map(String::from).to_vec();
        texts.extend([9, 18, 2000].map(|len| "9".repeat(len)));
        texts.extend(random_integers(1, 3, 30_000).iter().map(BigInt::to_string));
        for (a, b) in texts.iter().flat_map(|a| texts.iter().map(move |b| (a, b))) {
            let product: BigInt = big::mul(&a.parse().unwrap(), &b.parse().unwrap());
            self.add(format!("decimal||{a}|{b}"), Ok(vec![product]));
        }
    }

    fn series<const P: u64>(&mut self, lengths: &[usize]) {
        for (&n, len) in lengths.iter().flat_map(|n| [(n, n / 3), (n, n + 5)]) {
            let tail = self.words(len);
            let mut add = |call, head: &[u32], k, library: &dyn Fn(Poly<Zp<P>>) -> _| {
                let f = [head, &tail].concat();
                let poly = Poly::from(f.iter().map(|&c| Zp::new(c.into())).collect::<Vec<_>>());
                let series: exact_ntt::Result<Poly<Zp<P>>> = library(poly);
                let mut terms = series.unwrap().coefficients().to_vec();
                terms.resize(n, Zp::new(0));
                self.add(format!("{call}|{P}|{}|{n} {k}", joined(&f)), Ok(terms));
            };
            add("inv", &[5], 0, &|f| f.inv_series(n));
            add("log", &[P as u32 + 1], 0, &|f| f.log_series(n));
            add("exp", &[P as u32], 0, &|f| f.exp_series(n));
            for k in [0, 1, 5, P, 1 << 63, u64::MAX] {
                for head in [&[][..], &[3], &[0, 0, 7]] {
                    add("pow", head, k, &|f| f.pow_series(k, n));
                }
            }
        }
    }

    fn limits(&mut self) {
        let ones = |len| "1 ".repeat(len);
        for (line, cause) in [
            (format!("convolve|641|{}|{}", ones(513), ones(513)), "at most 1024 terms, not 1025"),
            (format!("convolve|1000000007|{}|{}", ones(9), ones(9)), "at most 16 terms"),
            ("convolve|2|1|1".into(), "2 is not an odd prime"),
            ("convolve|65|1|1".into(), "65 is not an odd prime"),
            ("convolve|3221225473|1|1".into(), "below 2^31"),
            ("mod|0|1|1".into(), "the modulus is zero"),
            (format!("zeros|{}||", 1 << 26), "at most 67108864 terms"),
            ("decimal||12a|1".into(), "not a decimal integer"),
            ("decimal||1|-".into(), "not a decimal integer"),
            ("decimal||--1|1".into(), "not a decimal integer"),
            ("inv|641|641 1|4".into(), "constant term"),
            ("inv|641||4".into(), "constant term"),
            ("log|641|2 1|4".into(), "constant term"),
            ("exp|641|1 1|4".into(), "constant term"),
            ("inv|641|1|513".into(), "at most 512 terms"),
            ("log|17|1|18".into(), "at most 17 terms"),
            ("exp|17|0|18".into(), "at most 17 terms"),
            ("pow|17|1 1|18 2".into(), "at most 17 terms"),
        ] {
            self.add::<u32>(line, Err(cause));
        }
    }
}
