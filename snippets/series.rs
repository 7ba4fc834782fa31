// series: the first n terms of 1/f, log f, exp f, f^k and sqrt f modulo P, in O(n log n).
// Limits: P is an odd prime below 2^31, and n is at most 2^25. log, exp and pow need n <= P. The
// constant term is not 0 for inv_series, 1 for log_series and 0 for exp_series. Past them it
// panics. f may be unreduced and of any length.

/// 1/f modulo x^n.
pub fn inv_series<const P: u32>(f: &[u32], n: usize) -> Vec<u32> {
    let f = first_terms::<P>(f, n);
    assert!(f[0] != 0, "ntt: inv_series needs a constant term that is not 0");
    let mut inverse = vec![inv::<P>(f[0])];
    extend_inverse::<P>(&f, &mut inverse, n);
    inverse.truncate(n);
    inverse
}

/// log f modulo x^n, the integral of f'/f.
pub fn log_series<const P: u32>(f: &[u32], n: usize) -> Vec<u32> {
    let (f, reciprocals) = (first_terms::<P>(f, n), reciprocals::<P>("a logarithm", n));
    assert!(f[0] == 1, "ntt: log_series needs the constant term 1");
    pointwise(quotient::<P>(&slope::<P>(&f), &f), &reciprocals, mul::<P>)
}

/// exp f modulo x^n.
pub fn exp_series<const P: u32>(f: &[u32], n: usize) -> Vec<u32> {
    let (f, reciprocals) = (first_terms::<P>(f, n), reciprocals::<P>("an exponential", n));
    assert!(f[0] == 0, "ntt: exp_series needs the constant term 0");
    exp_from_slope::<P>(&slope::<P>(&f), &reciprocals)
}

/// f^k modulo x^n. Low terms of f may be zero, and f^0 is 1.
pub fn pow_series<const P: u32>(f: &[u32], k: u64, n: usize) -> Vec<u32> {
    let f = first_terms::<P>(if k == 0 { &[1] } else { f }, n);
    let reciprocals = reciprocals::<P>("a power", n);
    // With f = x^zeros u, the power is x^(k zeros) u(0)^k exp(k log(u / u(0))).
    let zeros = f.iter().take_while(|&&c| c == 0).count();
    let shift = k.saturating_mul(zeros as u64).min(n as u64) as usize;
    let mut power = vec![0; shift];
    if shift < n {
        let u = &f[zeros..][..n - shift];
        let log_slope = scaled::<P>(quotient::<P>(&slope::<P>(u), u), (k % P as u64) as u32);
        let unit = exp_from_slope::<P>(&log_slope, &reciprocals[..u.len()]);
        power.extend(scaled::<P>(unit, pow::<P>(u[0], k)));
    }
    power
}

/// A g with g^2 = f modulo x^n, if there is one. Its lowest nonzero term is below P / 2.
pub fn sqrt_series<const P: u32>(f: &[u32], n: usize) -> Option<Vec<u32>> {
    check::<P>("a series", n, 2);
    let Some(zeros) = f.iter().take(2 * n).position(|c| c % P != 0) else {
        return Some(vec![0; n]);
    };
    let Some(root) = sqrt_mod::<P>(f[zeros]).filter(|_| zeros % 2 == 0) else {
        // Only a term below x^n can stand in the way.
        return (zeros >= n).then(|| vec![0; n]);
    };
    let len = n - zeros / 2;
    let f = first_terms::<P>(&f[zeros..], len);
    let (mut g, mut inverse) = (vec![root], vec![inv::<P>(root)]);
    while g.len() < len {
        // Newton's step adds (f - g^2) / 2g.
        let (m, more) = (g.len(), g.len().min(len - g.len()));
        extend_inverse::<P>(&g, &mut inverse, more);
        let gap = pointwise(high_half::<P>(&g, &g, &f), &f[m..], |square, c| sub::<P>(c, square));
        g.extend(scaled::<P>(product_terms::<P>(&gap, &inverse, 0, more), P / 2 + 1));
    }
    Some([vec![0; zeros / 2], g].concat())
}

/// The smaller square root of x modulo P, if it has one, after Tonelli and Shanks.
pub fn sqrt_mod<const P: u32>(x: u32) -> Option<u32> {
    check::<P>("a root", 0, 1);
    if pow::<P>(x, P as u64 / 2) == P - 1 {
        return None;
    }
    let twos = (P - 1).trailing_zeros();
    let odd = (P >> twos) as u64;
    let mut unity = pow::<P>(const { non_residue::<P>() }, odd);
    // root^2 = x * error throughout, and each round halves the bound on the error's order.
    let (mut root, mut error) = (pow::<P>(x, odd.div_ceil(2)), pow::<P>(x, odd));
    for bit in (0..twos - 1).rev() {
        let squared = mul::<P>(unity, unity);
        if pow::<P>(error, 1 << bit) != 1 {
            (root, error) = (mul::<P>(root, unity), mul::<P>(error, squared));
        }
        unity = squared;
    }
    Some(root.min(P - root))
}

/// Checks the limits, and gives n reduced terms, but at least the constant one.
fn first_terms<const P: u32>(f: &[u32], n: usize) -> Vec<u32> {
    check::<P>("a series", n, 2);
    let mut terms: Vec<u32> = f.iter().take(n.max(1)).map(|c| c % P).collect();
    terms.resize(n.max(1), 0);
    terms
}

/// Newton's steps g - g(fg - 1), until g = 1/f has n terms.
fn extend_inverse<const P: u32>(f: &[u32], g: &mut Vec<u32>, n: usize) {
    while g.len() < n {
        let excess = product_terms::<P>(f, g, g.len(), n.min(2 * g.len()));
        let step = product_terms::<P>(&excess, g, 0, excess.len());
        g.extend(step.iter().map(|&c| sub::<P>(0, c)));
    }
}

/// a/f, to as many terms as a has. It takes up to four blocks, which share one short inverse.
fn quotient<const P: u32>(a: &[u32], f: &[u32]) -> Vec<u32> {
    divide_by_halves::<P>(a, f, &inv_series::<P>(f, a.len().next_power_of_two().div_ceil(4)))
}

fn divide_by_halves<const P: u32>(a: &[u32], f: &[u32], inverse: &[u32]) -> Vec<u32> {
    if a.len() <= inverse.len() {
        return product_terms::<P>(a, inverse, 0, a.len());
    }
    let (low, high) = a.split_at(a.len().next_power_of_two() / 2);
    let mut q = divide_by_halves::<P>(low, f, inverse);
    let rest = pointwise(product_terms::<P>(f, &q, q.len(), a.len()), high, |x, c| sub::<P>(c, x));
    q.extend(divide_by_halves::<P>(&rest, f, inverse));
    q
}

/// The g with slope(g) = g * s and g(0) = 1, to as many terms as there are reciprocals.
fn exp_from_slope<const P: u32>(s: &[u32], reciprocals: &[u32]) -> Vec<u32> {
    let n = reciprocals.len();
    let (mut g, mut inverse) = (vec![1], vec![1]);
    while g.len() < n {
        // Newton's step adds g(f - log g), and the slope of f - log g is (gs - slope(g)) / g.
        let (m, more) = (g.len(), g.len().min(n - g.len()));
        extend_inverse::<P>(&g, &mut inverse, more);
        let excess = high_half::<P>(&s[..m], &g, &slope::<P>(&g));
        let gap = pointwise(product_terms::<P>(&excess, &inverse, 0, more), &s[m..], add::<P>);
        let gap = pointwise(gap, &reciprocals[m..], mul::<P>);
        g.extend(product_terms::<P>(&gap, &g, 0, more));
    }
    g.truncate(n);
    g
}

/// Terms `start..end` of ab. What wraps around lands below them.
fn product_terms<const P: u32>(a: &[u32], b: &[u32], start: usize, end: usize) -> Vec<u32> {
    let (a, b) = (&a[..a.len().min(end)], &b[..b.len().min(end)]);
    let n = end.max((a.len() + b.len()).saturating_sub(start + 1));
    let mut terms = cyclic::<P>(a, b, n.next_power_of_two());
    terms.truncate(end);
    terms.drain(..start);
    terms
}

/// The high half of ab, given its low half. Both sides have the same power of two of terms.
fn high_half<const P: u32>(a: &[u32], b: &[u32], low: &[u32]) -> Vec<u32> {
    pointwise(cyclic::<P>(a, b, a.len()), low, sub::<P>)
}

/// x f'(x).
fn slope<const P: u32>(f: &[u32]) -> Vec<u32> {
    f.iter().zip(0..).map(|(&c, i)| mul::<P>(c, i)).collect()
}

/// 0, and then 1/i for each i from 1 to n - 1.
fn reciprocals<const P: u32>(what: &str, n: usize) -> Vec<u32> {
    assert!(n <= P as usize, "ntt: {what} modulo {P} has at most {P} terms, not {n}");
    let mut table: Vec<u32> = (0..n as u32).collect();
    for i in 2..n as u32 {
        table[i as usize] = mul::<P>(P - P / i, table[(P % i) as usize]);
    }
    table
}

/// As many terms as the shorter side has.
fn pointwise(mut a: Vec<u32>, b: &[u32], operation: impl Fn(u32, u32) -> u32) -> Vec<u32> {
    a.truncate(b.len());
    a.iter_mut().zip(b).for_each(|(x, &y)| *x = operation(*x, y));
    a
}

fn scaled<const P: u32>(f: Vec<u32>, c: u32) -> Vec<u32> {
    f.into_iter().map(|x| mul::<P>(x, c)).collect()
}

/// For x below P, and y at most P.
fn add<const P: u32>(x: u32, y: u32) -> u32 {
    (x + y).min((x + y).wrapping_sub(P))
}

fn sub<const P: u32>(x: u32, y: u32) -> u32 {
    add::<P>(x, P - y)
}
