// bigint: products of decimal integers, from text to text, in O(n log n).
// Limits: a factor is an optional + or - and then ASCII digits, and the two factors together have
// at most 600,000,000 digits. Past them it panics.

/// The product, without leading zeros. Zero has no sign. Spaces around a factor are ignored.
pub fn mul_decimal(a: &str, b: &str) -> String {
    use std::fmt::Write;
    const BASE: u128 = 1_000_000_000;

    let ((a_negative, a), (b_negative, b)) = (sign_and_digits(a), sign_and_digits(b));
    assert!(a.len() + b.len() <= 600_000_000, "ntt: the factors have over 600,000,000 digits");
    let mut groups = Vec::new();
    let mut carry = 0;
    for coefficient in whole_product(&groups_of_nine(a), &groups_of_nine(b)).chain([0]) {
        let sum = carry + coefficient;
        carry = sum / BASE;
        groups.push((sum - carry * BASE) as u32);
    }

    let mut groups = groups.into_iter().rev().skip_while(|&group| group == 0);
    let Some(highest) = groups.next() else { return "0".to_string() };
    let mut text = format!("{}{highest}", if a_negative == b_negative { "" } else { "-" });
    groups.for_each(|group| write!(text, "{group:09}").unwrap());
    text
}

fn sign_and_digits(text: &str) -> (bool, &[u8]) {
    let text = text.trim();
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text).as_bytes();
    let valid = !digits.is_empty() && digits.iter().all(u8::is_ascii_digit);
    assert!(valid, "ntt: a factor is not a decimal integer: \"{text:.40}\"");
    (text.starts_with('-'), digits)
}

/// The digits in base 10^9, lowest first.
fn groups_of_nine(digits: &[u8]) -> Vec<u32> {
    let value = |group: &[u8]| group.iter().fold(0, |sum, &d| 10 * sum + (d - b'0') as u32);
    digits.rchunks(9).map(value).collect()
}
