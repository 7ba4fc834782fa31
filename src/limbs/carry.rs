//! Linear passes over limbs that propagate a carry, and comparison.

/// x + y + carry, and the carry out.
#[inline(always)]
pub(super) fn add_with_carry(x: u64, y: u64, carry: bool) -> (u64, bool) {
    let (sum, first) = x.overflowing_add(y);
    let (sum, second) = sum.overflowing_add(u64::from(carry));
    (sum, first | second)
}

/// x − y − borrow, and the borrow out.
#[inline(always)]
pub(super) fn sub_with_borrow(x: u64, y: u64, borrow: bool) -> (u64, bool) {
    let (difference, first) = x.overflowing_sub(y);
    let (difference, second) = difference.overflowing_sub(u64::from(borrow));
    (difference, first | second)
}

/// Applies `step` along x and y, then along the rest of x while a carry is left.
#[inline(always)]
fn ripple(x: &mut [u64], y: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let (low, high) = x.split_at_mut(y.len());
    // Within a fixed group the compiler keeps the carry in the CPU's flag.
    let (x_groups, x_rest) = low.as_chunks_mut::<8>();
    let (y_groups, y_rest) = y.as_chunks::<8>();
    let mut carry = false;
    for (x_group, y_group) in x_groups.iter_mut().zip(y_groups) {
        for (x, &y) in x_group.iter_mut().zip(y_group) {
            (*x, carry) = step(*x, y, carry);
        }
    }
    for (x, &y) in x_rest.iter_mut().zip(y_rest) {
        (*x, carry) = step(*x, y, carry);
    }
    for x in high {
        if !carry {
            break;
        }
        (*x, carry) = step(*x, 0, carry);
    }
    carry
}

/// x += y, where y is no longer than x. Returns the carry out of x.
pub(crate) fn add_assign(x: &mut [u64], y: &[u64]) -> bool {
    ripple(x, y, add_with_carry)
}

/// sum += x modulo 2^(64n) − 1, where `sum` has n limbs and x any number.
pub(super) fn add_wrapping(sum: &mut [u64], x: &[u64]) {
    for piece in x.chunks(sum.len()) {
        if add_assign(sum, piece) {
            add_assign(sum, &[1]);
        }
    }
}

/// x −= y, where y is no longer than x. Returns the borrow out of x.
pub(crate) fn sub_assign(x: &mut [u64], y: &[u64]) -> bool {
    ripple(x, y, sub_with_borrow)
}

/// x = y − x, for equal lengths. Returns the borrow.
pub(super) fn sub_from(x: &mut [u64], y: &[u64]) -> bool {
    debug_assert_eq!(x.len(), y.len());
    ripple(x, y, |x, y, borrow| sub_with_borrow(y, x, borrow))
}

/// out = x − y, all of one length. Returns the borrow.
pub(super) fn write_difference(out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
    let ((x_groups, x_rest), (y_groups, y_rest)) = (x.as_chunks::<8>(), y.as_chunks::<8>());
    let (out_groups, out_rest) = out.as_chunks_mut::<8>();
    let mut borrow = false;
    let mut subtract = |out: &mut [u64], x: &[u64], y: &[u64]| {
        for (out, (&x, &y)) in out.iter_mut().zip(x.iter().zip(y)) {
            (*out, borrow) = sub_with_borrow(x, y, borrow);
        }
    };
    for (out, (x, y)) in out_groups.iter_mut().zip(x_groups.iter().zip(y_groups)) {
        subtract(out, x, y);
    }
    subtract(out_rest, x_rest, y_rest);
    borrow
}

/// Whether x < y. Either may have high zeros.
pub(super) fn is_less(x: &[u64], y: &[u64]) -> bool {
    let (x, y) = (trimmed(x), trimmed(y));
    x.len().cmp(&y.len()).then_with(|| x.iter().rev().cmp(y.iter().rev())).is_lt()
}

/// x without its high zero limbs.
#[inline]
pub(crate) fn trimmed(x: &[u64]) -> &[u64] {
    &x[..x.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}
