//! Lines for `judge/driver.rs`, each with its answer or with a part of its panic's message.

use super::compile_and_run;
use crate::support::joined;
use rand_010::{RngExt, SeedableRng, rngs::StdRng};
use std::fmt::Display;

pub struct Cases {
    rng: StdRng,
    lines: Vec<(String, Result<String, &'static str>)>,
}

impl Cases {
    pub fn all() -> Self {
        let mut cases = Self { rng: StdRng::seed_from_u64(1), lines: Vec::new() };
        cases.products();
        // Modulo 17 a transform has at most 128 terms, and modulo 2^31 - 1 at most 16.
        cases.algebra::<17>(&[1, 16, 17], &[40, 150]);
        cases.algebra::<998244353>(&[0, 1, 2, 3, 17, 32, 33, 100], &[700]);
        cases.algebra::<2147483647>(&[5, 64], &[130]);
        cases.limits();
        cases
    }

    pub fn check(&self, snippets: &str, flags: &[&str]) {
        let source = snippets.to_string() + include_str!("../judge/driver.rs");
        let input: String = self.lines.iter().flat_map(|(line, _)| [line, "\n"]).collect();
        let output = compile_and_run(&source, flags, &input);
        assert_eq!(output.lines().count(), self.lines.len());
        for ((line, expected), actual) in self.lines.iter().zip(output.lines()) {
            let right = match expected {
                Ok(answer) => actual == answer,
                Err(cause) => actual.starts_with("ntt: ") && actual.contains(cause),
            };
            assert!(right, "{line:.200} gave {actual:.200}");
        }
    }

    pub fn add<T: Display>(&mut self, line: String, expected: Result<Vec<T>, &'static str>) {
        self.lines.push((line, expected.map(|values| joined(&values))));
    }

    pub fn words(&mut self, len: usize) -> Vec<u32> {
        (0..len).map(|_| self.rng.random()).collect()
    }

    /// A call modulo `p` on two lists.
    pub fn call(&mut self, call: &str, p: u32, a: &[u32], b: &[impl Display], answer: Vec<u32>) {
        self.add(format!("{call}|{p}|{}|{}", joined(a), joined(b)), Ok(answer));
    }
}
