//! Every parser of the library and of the command line. None may panic, and each must agree with a
//! plain reading of the texts that have one.
#![no_main]

#[allow(dead_code, unused_imports, reason = "the binary uses the rest")]
#[path = "../../src/bin/ntt/parse/mod.rs"]
mod parse;

use exact_ntt::{Error, Poly, Zp, big};
use num_bigint::{BigInt, BigUint};
use num_traits::Num;
use parse::{Factor, Refusal};

const PRIME: u64 = 998_244_353;

/// A few bytes may validly ask for gigabytes. Such texts are scanned, but not evaluated.
const MAX_DEGREE: usize = 9999;
const MAX_FORMULA_BITS: f64 = 1e5;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&[choice, setting], bytes)) = data.split_first_chunk() else { return };
    let (text, radix) = (String::from_utf8_lossy(bytes), u32::from(setting % 40));
    match choice % 6 {
        // Rarely, because it is slow: a text long enough for the tree.
        0 if choice == 252 => radix_text(&text.repeat(8000 / text.len().max(8)), radix),
        0 => radix_text(&text, radix),
        1 => library_polynomial(&text),
        choice => {
            let encodings = [encoding_rs::SHIFT_JIS, encoding_rs::UTF_16BE];
            let encoding = encodings.get(usize::from(setting)).unwrap_or(&encoding_rs::UTF_8);
            let text = parse::decode(bytes, encoding);
            if let Err(refusal) = [factor, list, table, formula][usize::from(choice) - 2](&text) {
                assert!(refusal.describe(&text).starts_with("line "));
            }
        }
    }
});

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn plain_natural(text: &str) -> Option<BigInt> {
    is_digits(text).then(|| text.parse().unwrap())
}

fn plain_integer(text: &str) -> Option<BigInt> {
    is_digits(text.strip_prefix(['+', '-']).unwrap_or(text)).then(|| text.parse().unwrap())
}

fn residue(x: &BigInt) -> Zp<PRIME> {
    Zp::new(((x % PRIME + PRIME) % PRIME).try_into().unwrap())
}

/// The terms of a sum, each with its sign as ±1.
fn terms(text: &str) -> impl Iterator<Item = (i8, &str)> {
    let text = text.trim_ascii();
    let signs = text.matches(['+', '-']).map(|sign| if sign == "-" { -1 } else { 1 });
    let terms = [1].into_iter().chain(signs).zip(text.split(['+', '-']).map(str::trim_ascii));
    terms.skip(text.starts_with(['+', '-']).into())
}

/// Reads by splitting, where the real parsers scan.
fn plain_polynomial(text: &str) -> Option<Poly<BigInt>> {
    let natural = |text: &str| plain_natural(text.trim_ascii());
    let mut coefficients = Vec::new();
    for (sign, term) in terms(text) {
        let (coefficient, exponent) = match term.split_once('x') {
            None => (natural(term)?, 0.into()),
            Some((before, after)) => {
                let digits = before.trim_ascii().strip_suffix('*').unwrap_or(before);
                let power = || natural(after.trim_ascii().strip_prefix('^')?);
                let coefficient = if before.is_empty() { 1.into() } else { natural(digits)? };
                (coefficient, if after.is_empty() { 1.into() } else { power()? })
            }
        };
        let exponent = usize::try_from(exponent).ok().filter(|&exponent| exponent <= MAX_DEGREE)?;
        coefficients.resize(coefficients.len().max(exponent + 1), BigInt::ZERO);
        coefficients[exponent] += coefficient * sign;
    }
    Some(coefficients.into())
}

/// Whether an exponent, in any spelling, may have more digits than `MAX_DEGREE`.
fn may_have_huge_degree(text: &str) -> bool {
    let is_long = |digits: usize| digits > MAX_DEGREE.ilog10() as usize + 1;
    let digits = |after: &str| after.chars().filter(char::is_ascii_digit).count();
    let raised = text.chars().filter(|c| c.is_numeric() && !c.is_ascii());
    is_long(raised.count()) || text.split(['^', '*']).skip(1).map(digits).any(is_long)
}

fn radix_text(text: &str, radix: u32) {
    assert_eq!(text.parse::<Zp<PRIME>>().ok(), plain_integer(text).as_ref().map(residue));
    let signed = big::parse_radix::<BigInt>(text, radix);
    if !(2..=36).contains(&radix) {
        return assert!(matches!(signed, Err(Error::BadRadix { .. })));
    }
    if let Err(Error::BadDigit { character, position, .. }) = signed {
        assert!(text[position..].starts_with(character));
    }
    assert_eq!(signed.ok(), BigInt::from_str_radix(text, radix).ok());
    assert_eq!(big::parse_radix(text, radix).ok(), BigUint::from_str_radix(text, radix).ok());
}

fn library_polynomial(text: &str) {
    let expected = plain_polynomial(text);
    let is_past_the_limit = |digits: &str| digits.trim_start_matches('0').len() > 9;
    let mut exponents = text.split('^').skip(1).flat_map(|after| after.split(['+', '-']).next());
    let is_refused = exponents.any(|exponent| is_past_the_limit(exponent.trim_ascii()));
    if expected.is_none() && !is_refused && may_have_huge_degree(text) {
        return;
    }
    let found = text.parse::<Poly<BigInt>>();
    if let Err(Error::Syntax { offset, .. }) = found {
        assert!(text.is_char_boundary(offset));
    }
    assert_eq!(found.ok(), expected);
    let residues = |poly: &Poly<BigInt>| poly.coefficients().iter().map(residue).collect();
    assert_eq!(text.parse::<Poly<Zp<PRIME>>>().ok(), expected.as_ref().map(residues));
    if let Some(poly) = expected {
        assert_eq!(plain_polynomial(&poly.to_string()), Some(poly));
    }
}

fn factor(text: &str) -> Result<(), Refusal> {
    let expected = plain_polynomial(text);
    // Over several lines, or with no variable, a sum may also be a list.
    let has_one_reading = text.contains('x') && !text.contains(['\n', '\r', '\t']);
    let factor = parse::factor(text).inspect_err(|_| {
        assert!(plain_integer(text).is_none() && !(has_one_reading && expected.is_some()));
    })?;
    let found = match factor {
        Factor::Integer(number) => {
            if number.radix == 10 && !text.contains(['.', '`']) {
                // Whatever groups the digits, none is lost or invented.
                assert!(text.chars().filter(char::is_ascii_digit).eq(number.digits.chars()));
                assert_eq!(number.negative, text.contains('-'));
                // Only a backslash joins short lines.
                let lines = text.split(['\n', '\r']).filter(|line| line.contains(char::is_numeric));
                assert!(lines.count() == 1 || text.contains('\\') || text.len() > 40);
            }
            vec![number.value()].into()
        }
        Factor::Formula(formula) if formula.bits() <= MAX_FORMULA_BITS => {
            vec![formula.value().expect("a short value is too large")].into()
        }
        Factor::Polynomial(polynomial) if expected.is_some() || !may_have_huge_degree(text) => {
            polynomial.value().expect("the library refuses the rewritten text")
        }
        _ => return Ok(()),
    };
    assert!(expected.is_none_or(|expected| found == expected));
    Ok(())
}

fn plain_row(text: &str, separator: char) -> Option<Vec<BigInt>> {
    text.split(separator).map(plain_integer).collect()
}

fn list(text: &str) -> Result<(), Refusal> {
    let plain = [' ', ',', ';', '\t', '\n'].into_iter().find_map(|mark| plain_row(text, mark));
    let (values, note) = parse::list(text, None).inspect_err(|_| assert_eq!(plain, None))?;

    // However whole numbers are laid out, a list that is accepted holds just those, in order.
    let cells = text.split(|c| " ,;\t\r\n[]{}".contains(c)).filter(|cell| !cell.is_empty());
    if let Some(expected) = cells.map(plain_integer).collect::<Option<Vec<_>>>() {
        assert_eq!((values.into_big(), note), (expected, None));
    }
    Ok(())
}

/// A table of whole numbers gives its second column if all rows are alike, and else a refusal.
fn table(text: &str) -> Result<(), Refusal> {
    let found = parse::list(text, Some("2")).map(|(values, _)| values.into_big());
    for separator in [' ', ',', ';', '\t'] {
        let rows: Option<Vec<_>> = text.split('\n').map(|row| plain_row(row, separator)).collect();
        if let Some(rows) = rows.filter(|rows| rows.len() > 1 && rows[0].len() > 1) {
            let is_even = rows.iter().all(|row| row.len() == rows[0].len());
            let expected = is_even.then(|| rows.iter().map(|row| row[1].clone()).collect());
            assert_eq!(found.as_ref().ok(), expected.as_ref());
        }
    }
    found.map(drop)
}

fn formula(text: &str) -> Result<(), Refusal> {
    let formula = parse::formula(text)?;
    if formula.bits() > MAX_FORMULA_BITS {
        return Ok(());
    }
    let value = formula.value().expect("a short value is too large");
    let power = |text: &str| {
        let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
        Some(plain_natural(base)?.pow(plain_natural(exponent)?.try_into().ok()?))
    };
    let term = |(sign, term): (i8, &str)| {
        Some(term.split('*').map(power).product::<Option<BigInt>>()? * sign)
    };
    // In `1e+5` or `2^+3` the first term is not plain, so the split at the sign does no harm.
    assert!(terms(text).map(term).sum::<Option<BigInt>>().is_none_or(|sum| sum == value));
    Ok(())
}
