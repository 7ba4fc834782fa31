//! Multiplies the same polynomials with the same code, once over ℂ and once over Z_p.
//!
//! `cargo run --example complex_fft --features num-complex-04`

use exact_ntt::{Field, Result, Zp, fft, ifft};
use num_complex_04::Complex64;

/// A power of two that holds the product's five coefficients.
const N: usize = 8;

/// To point values, a product at each point, and back. `omega` has order `N`.
fn multiply<F: Field>(a: &[F], b: &[F], omega: F) -> Result<Vec<F>> {
    let point_values = |coefficients: &[F]| -> Result<Vec<F>> {
        let mut values = coefficients.to_vec();
        values.resize(N, F::zero());
        fft(&mut values, omega.clone())?;
        Ok(values)
    };
    let pairs = point_values(a)?.into_iter().zip(point_values(b)?);
    let mut product: Vec<F> = pairs.map(|(x, y)| x * y).collect();
    ifft(&mut product, omega)?;
    product.truncate(a.len() + b.len() - 1);
    Ok(product)
}

fn main() -> Result<()> {
    let (a, b): ([i32; 3], [i32; 3]) = ([1, 3, 1], [3, -1, 2]);
    println!("(x^2 + 3x + 1)(2x^2 - x + 3), lowest coefficient first");

    let complex = |x: i32| Complex64::from(f64::from(x));
    let omega = Complex64::cis(std::f64::consts::TAU / N as f64);
    let rounded = multiply(&a.map(complex), &b.map(complex), omega)?;
    println!("over C, with rounding: {:?}", rounded.iter().map(|x| x.re).collect::<Vec<_>>());

    type Residue = Zp<998_244_353>;
    let exact = multiply(&a.map(Residue::from), &b.map(Residue::from), Residue::root_of_unity(N)?)?;
    println!("over Z_p, exactly:     {:?}", exact.iter().map(|x| x.value()).collect::<Vec<_>>());
    Ok(())
}
