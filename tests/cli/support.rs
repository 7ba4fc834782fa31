//! Runs `ntt` and judges what it prints.

use num_bigint::{BigInt, Sign};
use rand_010::{RngExt, SeedableRng, rngs::StdRng};
use std::fmt::Display;
use std::io::Write;
use std::process::{Command, Stdio};

pub const NTT: &str = env!("CARGO_BIN_EXE_ntt");

#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

pub fn run(command: &mut Command, input: &[u8]) -> Run {
    let pipes = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = pipes.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A program that refuses its arguments does not read.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}

pub fn ntt(arguments: &[&str]) -> Run {
    piped(arguments, "")
}

pub fn piped(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    run(Command::new(NTT).args(arguments), input.as_ref())
}

impl Run {
    /// Exactly this line, and no note.
    #[track_caller]
    pub fn prints(&self, answer: impl Display) {
        self.prints_with_note(answer, "");
        assert_eq!(self.err, "");
    }

    #[track_caller]
    pub fn prints_with_note(&self, answer: impl Display, note: &str) {
        assert_eq!(self.code, Some(0), "{}", self.err);
        assert!(self.out == format!("{answer}\n"), "{:.300} is not {answer:.300}", self.out);
        assert!(self.err.contains(note), "{note:?} is not in {:?}", self.err);
    }

    /// No answer, this exit code, and each of these parts in the message.
    #[track_caller]
    pub fn fails(&self, code: i32, parts: &[&str]) {
        assert_eq!((self.code, &*self.out), (Some(code), ""), "for {parts:?}: {}", self.err);
        for part in parts {
            assert!(self.err.contains(part), "{part:?} is not in {:?}", self.err);
        }
    }
}

/// Each text, as the first operand, gives `answer` when multiplied by 1.
#[track_caller]
pub fn all_read_as(command: &str, answer: &str, texts: &[&str]) {
    for text in texts {
        println!("{text:?}");
        piped(&[command, "-", "1"], text).prints(answer);
    }
}

/// Each text, as the second operand, is refused for `cause` at its line and column.
#[track_caller]
pub fn all_refused(command: &str, cause: &str, texts: &[(&str, usize, usize)]) {
    for (text, line, column) in texts {
        println!("{text:?}");
        let place = format!("line {line}, column {column}:");
        piped(&[command, "1", "-"], text).fails(1, &["operand B", &place, cause]);
    }
}

pub fn joined<T: Display>(values: &[T]) -> String {
    values.iter().map(T::to_string).collect::<Vec<_>>().join(" ")
}

/// Signed, and below 2^bits in size.
pub fn random_integers(seed: u64, len: usize, bits: usize) -> Vec<BigInt> {
    let mut rng = StdRng::seed_from_u64(seed);
    let integer = |_| {
        let bytes: Vec<u8> = (0..bits.div_ceil(8)).map(|_| rng.random()).collect();
        let size = BigInt::from_bytes_le(Sign::Plus, &bytes) >> (8 * bytes.len() - bits);
        if rng.random() { size } else { -size }
    };
    (0..len).map(integer).collect()
}

pub fn schoolbook(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let mut product = vec![BigInt::ZERO; a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate() {
        product[i..].iter_mut().zip(b).for_each(|(sum, y)| *sum += x * y);
    }
    product
}
