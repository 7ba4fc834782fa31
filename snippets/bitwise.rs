// bitwise: products modulo P in which a[i] * b[j] goes to the term i ^ j, i & j or i | j.
// Limits: P is odd and below 2^31, and a side has at most 2^26 terms, or 2^22 for convolve_subset.
// Past them it panics. Input may be unreduced. The result has n terms, the least power of two that
// holds both sides, or none if a side is empty.

/// a[i] * b[j] goes to i ^ j. It takes O(n log n).
pub fn convolve_xor<const P: u32>(a: &[u32], b: &[u32]) -> Vec<u32> {
    let butterfly = |x: u32, y: u32| (below::<P>(x + y), below::<P>(x + P - y));
    let halve = |x: u32| (x + x % 2 * P) / 2;
    bitwise_product::<P>(a, b, butterfly, |x, y| butterfly(halve(x), halve(y)))
}

/// a[i] * b[j] goes to i & j. It takes O(n log n).
pub fn convolve_and<const P: u32>(a: &[u32], b: &[u32]) -> Vec<u32> {
    bitwise_product::<P>(a, b, |x, y| (below::<P>(x + y), y), |x, y| (below::<P>(x + P - y), y))
}

/// a[i] * b[j] goes to i | j. It takes O(n log n).
pub fn convolve_or<const P: u32>(a: &[u32], b: &[u32]) -> Vec<u32> {
    bitwise_product::<P>(a, b, add_subset::<P>, remove_subset::<P>)
}

/// a[i] * b[j] goes to i | j, where i & j is 0. It takes O(n log^2 n), and O(n log n) memory.
pub fn convolve_subset<const P: u32>(a: &[u32], b: &[u32]) -> Vec<u32> {
    let Some(n) = set_count::<P>(a, b, 1 << 22) else { return Vec::new() };
    // Each set gets a row, with the sum over its subsets of each size. Sizes add up only where
    // two subsets are disjoint.
    let width = n.ilog2() as usize + 1;
    let size = |set: usize| set.count_ones() as usize;
    let [mut a, b] = [a, b].map(|side| {
        let mut rows = vec![0; n * width];
        side.iter().enumerate().for_each(|(set, c)| rows[set * width + size(set)] = c % P);
        each_bit(&mut rows, width, add_subset::<P>);
        rows
    });
    for (set, (a, b)) in a.chunks_mut(width).zip(b.chunks(width)).enumerate() {
        // A row ends at the size of its set, and no superset asks for a smaller sum of sizes.
        let own = size(set);
        for k in (own..width.min(2 * own + 1)).rev() {
            let sum: u128 = (k - own..=own).map(|i| (a[i] as u64 * b[k - i] as u64) as u128).sum();
            a[k] = (sum % P as u128) as u32;
        }
    }
    each_bit(&mut a, width, remove_subset::<P>);
    (0..n).map(|set| a[set * width + size(set)]).collect()
}

fn bitwise_product<const P: u32>(
    a: &[u32],
    b: &[u32],
    forward: impl Fn(u32, u32) -> (u32, u32),
    backward: impl Fn(u32, u32) -> (u32, u32),
) -> Vec<u32> {
    let Some(n) = set_count::<P>(a, b, 1 << 26) else { return Vec::new() };
    let [mut a, b] = [a, b].map(|side| {
        let mut values: Vec<u32> = side.iter().map(|c| c % P).collect();
        values.resize(n, 0);
        each_bit(&mut values, 1, &forward);
        values
    });
    a.iter_mut().zip(b).for_each(|(x, y)| *x = (*x as u64 * y as u64 % P as u64) as u32);
    each_bit(&mut a, 1, backward);
    a
}

/// Checks the limits, and gives the length of the result unless it is empty.
fn set_count<const P: u32>(a: &[u32], b: &[u32], limit: usize) -> Option<usize> {
    assert!(P % 2 == 1 && P < 1 << 31, "ntt: {P} is not an odd number below 2^31");
    let len = a.len().max(b.len());
    assert!(len <= limit, "ntt: a side of this product has at most {limit} terms, not {len}");
    (!a.is_empty() && !b.is_empty()).then(|| len.next_power_of_two())
}

/// For each bit, takes the rows of each set without it and with it through the butterfly.
fn each_bit(rows: &mut [u32], width: usize, butterfly: impl Fn(u32, u32) -> (u32, u32)) {
    for bit in 0..(rows.len() / width).ilog2() {
        for block in rows.chunks_exact_mut((2 * width) << bit) {
            let (without, with) = block.split_at_mut(width << bit);
            without.iter_mut().zip(with).for_each(|(x, y)| (*x, *y) = butterfly(*x, *y));
        }
    }
}

fn add_subset<const P: u32>(x: u32, y: u32) -> (u32, u32) {
    (x, below::<P>(y + x))
}

fn remove_subset<const P: u32>(x: u32, y: u32) -> (u32, u32) {
    (x, below::<P>(y + P - x))
}

/// From below 2P to below P.
fn below<const P: u32>(x: u32) -> u32 {
    x.min(x.wrapping_sub(P))
}
