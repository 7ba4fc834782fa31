// series: the first n coefficients of 1/f, log f, exp f and f^k modulo P, in O(n log n).
// Limits: P = c * 2^e + 1 is an odd prime below 2^31, and n is at most 4 * 2^e, which is 2^25 for
// 998244353. All but inv_series need n <= P. The constant term is not 0 for inv_series, 1 for
// log_series and 0 for exp_series. Past them it panics. f may be unreduced and of any length.

/// 1/f modulo x^n.
pub fn inv_series<const P: u32>(f: &[u32], n: usize) -> Vec<u32> {
    let f = first_terms::<P>(f, n);
    assert!(f[0] != 0, "ntt: inv_series needs a constant term that is not 0");
    let mut inverse = vec![pow::<P>(f[0], P as u64 - 2)];
    while inverse.len() < n {
        double_inverse::<P>(&f, &mut inverse);
    }
    inverse.truncate(n);
    inverse
}

/// log f modulo x^n, the integral of f'/f.
pub fn log_series<const P: u32>(f: &[u32], n: usize) -> Vec<u32> {
    let (f, reciprocals) = (first_terms::<P>(f, n), reciprocals::<P>(n));
    assert!(f[0] == 1, "ntt: log_series needs the constant term 1");
    let quotient = convolve::<P>(&times_index::<P>(&f), &inv_series::<P>(&f, n));
    pointwise::<P>(&quotient, &reciprocals)
}

/// exp f modulo x^n.
pub fn exp_series<const P: u32>(f: &[u32], n: usize) -> Vec<u32> {
    let (f, reciprocals) = (first_terms::<P>(f, n), reciprocals::<P>(n));
    assert!(f[0] == 0, "ntt: exp_series needs the constant term 0");
    let slope = times_index::<P>(&f);
    let (mut g, mut inverse) = (vec![1], vec![1]);
    while g.len() < n {
        // Newton's step is g(1 + f - log g). From x^m on, x(f - log g)' is x f' g times 1/g.
        let m = g.len();
        if m > 1 {
            double_inverse::<P>(&g, &mut inverse);
        }
        let gap = convolve::<P>(&next_terms::<P>(&slope, &g), &inverse);
        let gap = pointwise::<P>(&gap[..m.min(n - m)], &reciprocals[m..]);
        let step = convolve::<P>(&gap, &g[..gap.len()]);
        g.extend(&step[..gap.len()]);
    }
    g.truncate(n);
    g
}

/// f^k modulo x^n. Low terms of f may be zero, and f^0 is 1.
pub fn pow_series<const P: u32>(f: &[u32], k: u64, n: usize) -> Vec<u32> {
    let f = first_terms::<P>(if k == 0 { &[1] } else { f }, n);
    assert!(n <= P as usize, "ntt: pow_series modulo {P} has at most {P} terms, not {n}");
    // With f = c x^zeros u and u(0) = 1, the power is c^k x^(k zeros) exp(k log u).
    let zeros = f.iter().take_while(|&&c| c == 0).count();
    let shift = k.saturating_mul(zeros as u64).min(n as u64) as usize;
    let mut power = vec![0; shift];
    if shift < n {
        let scaled = |v: &[u32], c| v.iter().map(|&x| mul::<P>(x, c)).collect::<Vec<_>>();
        let log =
            log_series::<P>(&scaled(&f[zeros..], pow::<P>(f[zeros], P as u64 - 2)), n - shift);
        let unit = exp_series::<P>(&scaled(&log, (k % P as u64) as u32), n - shift);
        power.extend(scaled(&unit, pow::<P>(f[zeros], k)));
    }
    power
}

/// Checks the limits, and gives n reduced terms, but at least the constant one.
fn first_terms<const P: u32>(f: &[u32], n: usize) -> Vec<u32> {
    let limit = longest_product::<P>() / 2;
    assert!(n as u64 <= limit, "ntt: a series modulo {P} has at most {limit} terms, not {n}");
    (0..n.max(1)).map(|i| f.get(i).map_or(0, |c| c % P)).collect()
}

/// Newton's step g - g(fg - 1), which doubles the known terms of g = 1/f.
fn double_inverse<const P: u32>(f: &[u32], g: &mut Vec<u32>) {
    let step = convolve::<P>(&next_terms::<P>(f, g), g);
    g.extend(step[..g.len()].iter().map(|&c| (P - c) % P));
}

/// Terms m to 2m - 1 of fg, where g has m terms. What wraps around lands below them.
fn next_terms<const P: u32>(f: &[u32], g: &[u32]) -> Vec<u32> {
    let m = g.len();
    cyclic::<P>(&f[..f.len().min(2 * m)], g, 2 * m).split_off(m)
}

/// x f'(x).
fn times_index<const P: u32>(f: &[u32]) -> Vec<u32> {
    f.iter().zip(0..).map(|(&c, i)| mul::<P>(c, i)).collect()
}

fn pointwise<const P: u32>(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(&x, &y)| mul::<P>(x, y)).collect()
}

/// 0, and then 1/i for each i from 1 to n - 1.
fn reciprocals<const P: u32>(n: usize) -> Vec<u32> {
    assert!(n <= P as usize, "ntt: log and exp modulo {P} have at most {P} terms, not {n}");
    let mut table: Vec<u32> = (0..n as u32).collect();
    for i in 2..n as u32 {
        table[i as usize] = mul::<P>(P - P / i, table[(P % i) as usize]);
    }
    table
}
