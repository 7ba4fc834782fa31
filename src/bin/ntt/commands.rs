//! Each command, from its arguments to its answer.

use crate::arguments::{Arguments, Command, Product, Reading, Transform};
use crate::arithmetic::{self, Coefficients};
use crate::failure::{Failure, Result};
use crate::operand::{Operand, Source};
use crate::parse::{self, Factor, Formula, Values, Variable};
use crate::{answer::Answer, limits::FORMULA_BITS, progress::Progress, snippet};
use clap::CommandFactory;
use exact_ntt::{Plan, big};
use num_bigint::{BigInt, Sign};

const CONVERTING: &str = "converting the digits";
const MULTIPLYING: &str = "multiplying";
const PRINTING: &str = "converting the answer to decimal";

pub fn run(command: Command, progress: &mut Progress) -> Result<Answer> {
    match command {
        Command::Mul(product) => mul(product, progress),
        Command::Convolve(product) => convolve(product, progress),
        Command::Transform(arguments) => transform(arguments, progress),
        Command::Snippet { names } if names.is_empty() => Ok(Answer::text(snippet::catalogue())),
        Command::Snippet { names } => Ok(Answer::text(snippet::module(&names))),
        Command::Info => Ok(Answer::text(format!(
            "version: {}\nback end: {}\nthreads: {}",
            env!("CARGO_PKG_VERSION"),
            exact_ntt::backend(),
            rayon::current_num_threads()
        ))),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "ntt", &mut script);
            Ok(Answer::text(String::from_utf8_lossy(&script).into_owned()))
        }
    }
}

fn mul(product: Product, progress: &mut Progress) -> Result<Answer> {
    let modulus = product_modulus(&product, progress)?;
    let a = Operand::read("A", product.a, &product.reading, progress)?;
    let b = Operand::read("B", product.b, &product.reading, progress)?;
    // Both texts are checked before either is converted, so that a refusal comes at once.
    let (x, y) = (factor(&a, progress)?, factor(&b, progress)?);
    if let (Some(first), Some(second)) = (x.variable(), y.variable()) {
        first.admit(second).map_err(|refusal| b.refuse(refusal))?;
    }

    progress.stage(CONVERTING);
    if let (Factor::Integer(x), Factor::Integer(y)) = (&x, &y) {
        let (x, y) = rayon::join(|| x.value(), || y.value());
        drop((a, b));
        progress.stage(MULTIPLYING);
        let product = match &modulus {
            None => big::mul(&x, &y),
            Some(modulus) => arithmetic::residue(&big::mul(&x, &y), modulus),
        };
        drop((x, y));
        progress.stage(PRINTING);
        return Ok(Answer::integer(&product));
    }
    let letter = x.variable().or(y.variable()).map_or('x', |variable| variable.letter);
    let product = {
        let (x, y) = rayon::join(|| x.into_poly(), || y.into_poly());
        progress.stage(MULTIPLYING);
        arithmetic::big_product(x?.coefficients(), y?.coefficients(), modulus.as_ref())?
    };
    progress.stage(PRINTING);
    Ok(Answer::polynomial(&product.into_big().into(), letter))
}

fn factor<'a>(operand: &'a Operand, progress: &Progress) -> Result<Factor<'a>> {
    let factor = parse::factor(&operand.decoded.text).map_err(|refusal| operand.refuse(refusal))?;
    let doubtful = |variable: &Variable| operand.decoded.guessed && !variable.letter.is_ascii();
    if let Some(Variable { letter, .. }) = factor.variable().filter(doubtful) {
        let note =
            format!("the variable is {letter} in windows-1252: for another, give --encoding");
        progress.note(&operand.name, &note);
    }
    Ok(factor)
}

fn convolve(product: Product, progress: &mut Progress) -> Result<Answer> {
    let modulus = product_modulus(&product, progress)?;
    let a = list("A", product.a, &product.reading, progress)?;
    let b = list("B", product.b, &product.reading, progress)?;
    progress.stage(MULTIPLYING);
    let product = arithmetic::list_product(a, b, modulus.as_ref())?;
    progress.stage(PRINTING);
    Ok(Answer::list(&product))
}

fn transform(arguments: Transform, progress: &mut Progress) -> Result<Answer> {
    // A formula that could not cancel down to a word is not worth computing.
    let short = |formula: &Formula| formula.bits() <= f64::from(1 << 20);
    let prime = short(&arguments.prime).then(|| modulus(&arguments.prime, progress)).transpose()?;
    let prime = prime.and_then(|prime| u64::try_from(prime).ok()).ok_or_else(|| {
        Failure::Data("the modulus is too large: a transform needs a prime below 2^64".into())
    })?;
    let root = arguments.root.map(|root| evaluate("root", &root, progress)).transpose()?;
    let values = list("LIST", arguments.list, &arguments.reading, progress)?;

    progress.stage("transforming");
    let mut values = arithmetic::into_word_residues(values, prime.into());
    let plan = match root.map(|root| arithmetic::word_residues(&[root], prime.into())[0]) {
        Some(root) => Plan::with_root(values.len(), prime, root)?,
        None => Plan::new(values.len(), prime)?,
    };
    if arguments.inverse {
        plan.inverse(&mut values)?;
    } else {
        plan.forward(&mut values)?;
    }
    progress.stage(PRINTING);
    Ok(Answer::list(&Coefficients::Residues(values)))
}

fn list(label: &str, source: Source, reading: &Reading, progress: &mut Progress) -> Result<Values> {
    let operand = Operand::read(label, source, reading, progress)?;
    progress.stage(format!("reading the numbers of {}", operand.name));
    let list = parse::list(&operand.decoded.text).map_err(|refusal| operand.refuse(refusal))?;
    list.notes.iter().for_each(|note| progress.note(&operand.name, note));
    Ok(list.values)
}

/// Checks the usage of `mul` or `convolve` before anything is read.
fn product_modulus(product: &Product, progress: &mut Progress) -> Result<Option<BigInt>> {
    if product.a == Source::StandardInput && product.b == Source::StandardInput {
        return Err(Failure::Usage("only one operand can be standard input".into()));
    }
    product.modulus.as_ref().map(|formula| modulus(formula, progress)).transpose()
}

fn modulus(formula: &Formula, progress: &mut Progress) -> Result<BigInt> {
    let modulus = evaluate("modulus", formula, progress)?;
    let fault = match modulus.sign() {
        Sign::Plus => return Ok(modulus),
        Sign::NoSign => "zero",
        Sign::Minus => "negative",
    };
    Err(Failure::Usage(format!("the modulus is {fault}: --mod takes a positive integer")))
}

fn evaluate(name: &str, formula: &Formula, progress: &mut Progress) -> Result<BigInt> {
    if formula.bits() > FORMULA_BITS as f64 {
        return Err(Failure::Data(format!("the {name} is too large: the limit is 2^32 bits")));
    }
    progress.stage(format!("computing the {name}"));
    Ok(formula.value()?)
}
