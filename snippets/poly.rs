// poly: division and Taylor shift modulo P in O(n log n), and the product of many polynomials,
// values at many points and interpolation in O(n log^2 n).
// Limits: P is an odd prime below 2^31, and an input or a result has at most 2^25 terms. A divisor
// is not zero, taylor_shift takes at most P terms, and interpolate takes distinct points. Past
// them it panics. Input may be unreduced.

/// The quotient and the remainder, both without high zeros.
pub fn div_rem<const P: u32>(f: &[u32], g: &[u32]) -> (Vec<u32>, Vec<u32>) {
    let (f, g) = (trimmed(reduced::<P>(f)), trimmed(reduced::<P>(g)));
    assert!(!g.is_empty(), "ntt: division by the zero polynomial");
    if f.len() < g.len() {
        return (Vec::new(), f);
    }
    let q = reversed(quotient::<P>(&reversed(f[g.len() - 1..].to_vec()), &reversed(g.clone())));
    let remainder = pointwise(f, &product_terms::<P>(&q, &g, 0, g.len() - 1), sub::<P>);
    (q, trimmed(remainder))
}

/// The product of all, as repeated `convolve` gives it. The product of none is 1.
pub fn product<const P: u32>(factors: &[impl AsRef<[u32]>]) -> Vec<u32> {
    let degrees = factors.iter().map(|f| f.as_ref().len().saturating_sub(1));
    check::<P>("a polynomial", degrees.fold(1, usize::saturating_add), 2);
    match factors {
        [] => vec![1],
        [f] => reduced::<P>(f.as_ref()),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            tight_product::<P>(&product::<P>(left), &product::<P>(right))
        }
    }
}

/// f(x + c), in as many terms as f has.
pub fn taylor_shift<const P: u32>(f: &[u32], c: u32) -> Vec<u32> {
    let (f, n) = (reduced::<P>(f), f.len());
    // Term i of the result is the sum over j of f[i + j] (i + j)! * c^j / j!, divided by i!.
    let reciprocals = reciprocals::<P>("a Taylor shift", n);
    let over_factorials = running_products::<P>(n, |i| reciprocals[i]);
    let exponential = running_products::<P>(n, |i| mul::<P>(c, reciprocals[i]));
    let weighted = pointwise(f, &running_products::<P>(n, |i| i as u32), mul::<P>);
    let sums = reversed(product_terms::<P>(&reversed(weighted), &exponential, 0, n));
    pointwise(sums, &over_factorials, mul::<P>)
}

/// The value of f at each point.
pub fn evaluate_many<const P: u32>(f: &[u32], points: &[u32]) -> Vec<u32> {
    let (f, points) = (reversed(reduced::<P>(f)), reduced::<P>(points));
    if f.len().min(points.len()) <= 16 {
        let horner = |&x: &u32| f.iter().fold(0, |sum, &c| add::<P>(mul::<P>(sum, x), c));
        return points.iter().map(horner).collect();
    }
    let groups = points.chunks(f.len().next_power_of_two());
    groups.flat_map(|points| PointTree::<P>::new(points).values(&f)).collect()
}

/// The n terms of the polynomial of degree below n that takes the value `ys[i]` at `xs[i]`.
pub fn interpolate<const P: u32>(xs: &[u32], ys: &[u32]) -> Vec<u32> {
    let (xs, n) = (reduced::<P>(xs), xs.len());
    assert!(ys.len() == n, "ntt: interpolate needs {n} values for {n} points, not {}", ys.len());
    if n == 0 {
        return Vec::new();
    }
    // Lagrange's formula is the sum of y / M'(x) * M / (X - x), where M has the roots xs.
    let tree = PointTree::<P>::new(&xs);
    let derivative = reversed(slope::<P>(&reversed(tree.product.clone())));
    let weights = pointwise(tree.values(&derivative[..n]), ys, |slope, y| {
        assert!(slope != 0, "ntt: interpolate needs points that are distinct modulo {P}");
        mul::<P>(y, inv::<P>(slope))
    });
    reversed(tree.combine(&weights))
}

/// The product M of X - x over some points, and over each half. Terms are highest first here.
struct PointTree<const P: u32> {
    product: Vec<u32>,
    halves: Option<Box<[Self; 2]>>,
}

impl<const P: u32> PointTree<P> {
    fn new(points: &[u32]) -> Self {
        if let [x] = *points {
            return Self { product: vec![1, sub::<P>(0, x)], halves: None };
        }
        let (left, right) = points.split_at(points.len().next_power_of_two() / 2);
        let [left, right] = [left, right].map(Self::new);
        let product = tight_product::<P>(&left.product, &right.product);
        Self { product, halves: Some(Box::new([left, right])) }
    }

    fn len(&self) -> usize {
        self.product.len() - 1
    }

    fn values(&self, f: &[u32]) -> Vec<u32> {
        let f = [&vec![0; self.len().saturating_sub(f.len())], f].concat();
        let mut values = Vec::with_capacity(self.len());
        let expansion = quotient::<P>(&f, &self.product);
        self.descend(&expansion[f.len() - self.len()..], &mut values);
        values
    }

    /// `fraction` has the terms of f/M in 1/X, 1/X^2 and so on. For one point, that starts f(x).
    fn descend(&self, fraction: &[u32], values: &mut Vec<u32>) {
        let Some([left, right]) = self.halves.as_deref() else { return values.push(fraction[0]) };
        for (half, other) in [(left, right), (right, left)] {
            let fraction = product_terms::<P>(fraction, &other.product, other.len(), self.len());
            half.descend(&fraction, values);
        }
    }

    /// The sum of weight * M / (X - x).
    fn combine(&self, weights: &[u32]) -> Vec<u32> {
        let Some([left, right]) = self.halves.as_deref() else { return weights.to_vec() };
        let (first, second) = weights.split_at(left.len());
        let sum = convolve::<P>(&left.combine(first), &right.product);
        pointwise(sum, &convolve::<P>(&right.combine(second), &left.product), add::<P>)
    }
}

/// Where the degree is a power of two, lets the highest term wrap around to halve the transform.
fn tight_product<const P: u32>(a: &[u32], b: &[u32]) -> Vec<u32> {
    if a.len().min(b.len()) < 2 || !(a.len() + b.len() - 2).is_power_of_two() {
        return convolve::<P>(a, b);
    }
    let mut product = cyclic::<P>(a, b, a.len() + b.len() - 2);
    let highest = mul::<P>(a[a.len() - 1], b[b.len() - 1]);
    product[0] = sub::<P>(product[0], highest);
    product.push(highest);
    product
}

/// The first n of 1, factor(1), factor(1) * factor(2) and so on.
fn running_products<const P: u32>(n: usize, factor: impl Fn(usize) -> u32) -> Vec<u32> {
    let mut products = vec![1; n];
    (1..n).for_each(|i| products[i] = mul::<P>(products[i - 1], factor(i)));
    products
}

/// Checks the limits too.
fn reduced<const P: u32>(f: &[u32]) -> Vec<u32> {
    check::<P>("a polynomial or a list of points", f.len(), 2);
    f.iter().map(|c| c % P).collect()
}

fn reversed(mut f: Vec<u32>) -> Vec<u32> {
    f.reverse();
    f
}

fn trimmed(mut f: Vec<u32>) -> Vec<u32> {
    f.truncate(f.iter().rposition(|&c| c != 0).map_or(0, |highest| highest + 1));
    f
}
