// recurrence: linear recurrences a[i] = c[0] a[i - 1] + ... + c[d - 1] a[i - d] modulo P.
// Limits: P is an odd prime below 2^31. nth_term takes at most 2^24 coefficients, and at least as
// many initial terms. Past them it panics. Input may be unreduced.

/// The shortest recurrence that the terms obey, after Berlekamp and Massey, in O(n d).
/// 2d terms determine a recurrence of order d.
pub fn find_recurrence<const P: u32>(terms: &[u32]) -> Vec<u32> {
    check::<P>("a sequence", 0, 1);
    // Both are 1 - c[0] x - c[1] x^2 - ... `previous` failed `shift` terms ago, by 1 / `weight`.
    let (mut current, mut previous, mut weight, mut shift) = (vec![1], vec![1], 1, 0);
    for end in 1..=terms.len() {
        shift += 1;
        let pairs = current.iter().zip(terms[..end].iter().rev());
        let sum: u128 = pairs.map(|(&c, &a)| (c as u64 * a as u64) as u128).sum();
        let error = (sum % P as u128) as u32;
        if error == 0 {
            continue;
        }
        let outgrown = (current.len() < previous.len() + shift).then(|| current.clone());
        current.resize(current.len().max(previous.len() + shift), 0);
        let scale = mul::<P>(P - error, weight) as u64;
        for (c, &old) in current[shift..].iter_mut().zip(&previous) {
            *c = ((*c as u64 + scale * old as u64) % P as u64) as u32;
        }
        if let Some(outgrown) = outgrown {
            (previous, weight, shift) = (outgrown, inv::<P>(error), 0);
        }
    }
    current[1..].iter().map(|c| (P - c) % P).collect()
}

/// Term k, from 0, of the sequence that starts with `initial` and goes on by `recurrence`, after
/// Bostan and Mori, in O(d log d log k).
pub fn nth_term<const P: u32>(initial: &[u32], recurrence: &[u32], k: u64) -> u32 {
    let (n, d) = (initial.len(), recurrence.len());
    check::<P>("a recurrence", d, 4);
    assert!(n >= d, "ntt: a recurrence of order {d} needs {d} initial terms, not {n}");
    if k < n as u64 {
        return initial[k as usize] % P;
    }
    // From the last d initial terms on, the sequence is the series numerator / denominator.
    let mut k = k - (n - d) as u64;
    let mut denominator = vec![1];
    denominator.extend(recurrence.iter().map(|c| P - c % P));
    let mut numerator = convolve::<P>(&initial[n - d..], &denominator);
    numerator.truncate(d);
    while k > 0 {
        // Times its value at -x the denominator is even, so only terms of k's parity matter.
        let mut mirror = denominator.clone();
        mirror.iter_mut().skip(1).step_by(2).for_each(|c| *c = P - *c);
        let every_other = |f: &[u32], first: u64| {
            convolve::<P>(f, &mirror).into_iter().skip(first as usize).step_by(2).collect()
        };
        (numerator, denominator) = (every_other(&numerator, k % 2), every_other(&denominator, 0));
        k /= 2;
    }
    numerator.first().copied().unwrap_or(0)
}
