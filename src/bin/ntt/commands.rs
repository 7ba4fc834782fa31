//! Each command, from its arguments to its answer.

use crate::arguments::{Arguments, Command, Product, Reading, Table, Transform};
use crate::arithmetic::{self, Coefficients};
use crate::failure::{Failure, Result};
use crate::operand::{Operand, Source};
use crate::parse::{self, Factor, Formula, Values};
use crate::{answer::Answer, limits, progress::Progress, snippet};
use clap::CommandFactory;
use exact_ntt::{Plan, Poly, big};
use num_bigint::{BigInt, Sign};

const CONVERTING: &str = "converting the digits";
const MULTIPLYING: &str = "multiplying";
const PRINTING: &str = "converting the answer to decimal";

pub fn run(command: Command, progress: &mut Progress) -> Result<Answer> {
    match command {
        Command::Mul(product) => mul(product, progress),
        Command::Convolve { product, table } => convolve(product, &table, progress),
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
    let (x, y) = (factor(&a)?, factor(&b)?);
    if let (Some(first), Some(second)) = (x.variable(), y.variable()) {
        first.admit(second).map_err(|refusal| b.refuse(refusal))?;
    }

    progress.stage(CONVERTING);
    let letter = x.variable().or(y.variable()).map(|variable| variable.letter);
    let (x, y) = rayon::join(|| polynomial(x), || polynomial(y));
    let (x, y) = (x?, y?);
    drop((a, b));
    progress.stage(MULTIPLYING);
    let Some(letter) = letter else {
        let product = match (x.coefficients(), y.coefficients(), &modulus) {
            ([x], [y], None) => big::mul(x, y),
            ([x], [y], Some(modulus)) => arithmetic::residue(&big::mul(x, y), modulus),
            _ => BigInt::ZERO,
        };
        drop((x, y));
        progress.stage(PRINTING);
        return Ok(Answer::integer(&product));
    };
    let product = arithmetic::big_product(x.coefficients(), y.coefficients(), modulus.as_ref())?;
    drop((x, y));
    progress.stage(PRINTING);
    Ok(Answer::polynomial(&product.into_big().into(), letter))
}

fn factor(operand: &Operand) -> Result<Factor<'_>> {
    let factor = parse::factor(&operand.text).map_err(|refusal| operand.refuse(refusal))?;
    if let Factor::Formula(formula) = &factor {
        limits::check_formula(&operand.name, formula)?;
    }
    Ok(factor)
}

/// An integer is a constant polynomial.
fn polynomial(factor: Factor) -> Result<Poly<BigInt>> {
    Ok(match factor {
        Factor::Integer(number) => vec![number.value()].into(),
        Factor::Formula(formula) => vec![formula.value()?].into(),
        Factor::Polynomial(polynomial) => polynomial.value()?,
    })
}

fn convolve(product: Product, table: &Table, progress: &mut Progress) -> Result<Answer> {
    let modulus = product_modulus(&product, progress)?;
    let a = list("A", product.a, &product.reading, table, progress)?;
    let b = list("B", product.b, &product.reading, table, progress)?;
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
    let values = list("LIST", arguments.list, &arguments.reading, &arguments.table, progress)?;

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

fn list(
    label: &str,
    source: Source,
    reading: &Reading,
    table: &Table,
    progress: &mut Progress,
) -> Result<Values> {
    let operand = Operand::read(label, source, reading, progress)?;
    progress.stage(format!("reading the numbers of {}", operand.name));
    let list = parse::list(&operand.text, table.column.as_deref());
    let (values, note) = list.map_err(|refusal| operand.refuse(refusal))?;
    if let Some(note) = note {
        progress.note(&operand.name, &note);
    }
    Ok(values)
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
    limits::check_formula(&format!("the {name}"), formula)?;
    progress.stage(format!("computing the {name}"));
    Ok(formula.value()?)
}
