//! Each operation on plain registers.

use super::random_words;
use crate::isa::{Isa, load};
use crate::lanes::{Arithmetics, Chunks, Conversions, Lanes};
use bytemuck::cast_slice;

/// Makes a test of each function that is generic over the instruction set.
macro_rules! on_this_backend {
    ($($check:ident),*) => {
        mod on_this_backend {$(
            #[test]
            fn $check() {
                crate::isa::with_isa!(|isa| super::$check(isa));
            }
        )*}
    };
}

on_this_backend!(
    lanes_move_and_combine,
    fields_are_read,
    chunks_become_residues,
    digits_are_packed,
    products_are_split
);

fn words<V: bytemuck::Pod>(registers: &[V]) -> Vec<u64> {
    cast_slice(registers).to_vec()
}

/// One bit at a time, with zeros past the end.
fn field(words: &[u64], position: u64, bits: u32) -> u64 {
    let bit = |at: u64| words.get((at / 64) as usize).map_or(0, |word| word >> (at % 64) & 1);
    (0..u64::from(bits)).map(|offset| bit(position + offset) << offset).sum()
}

fn lanes_move_and_combine<I: Isa>(isa: I) {
    let ends = [0, u64::MAX, 1, 1 << 63, u32::MAX.into(), u64::MAX, 1 << 32];
    let values: Vec<u64> =
        ends.into_iter().cycle().take(24).chain(random_words(2).take(24)).collect();
    for both in values.windows(2 * I::WIDTH) {
        let (xs, ys) = both.split_at(I::WIDTH);
        let (x, y) = (load(xs, 0), load(ys, 0));
        let each = |f: &dyn Fn(u64, u64) -> u64| -> Vec<u64> {
            xs.iter().zip(ys).map(|(&x, &y)| f(x, y)).collect()
        };
        assert_eq!(words(&[isa.add(x, y)]), each(&u64::wrapping_add));
        assert_eq!(words(&[isa.sub(x, y)]), each(&u64::wrapping_sub));
        assert_eq!(words(&[isa.and(x, y)]), each(&|x, y| x & y));
        for bits in [0, 1, 31, 32, 52, 63] {
            assert_eq!(words(&[isa.shift_left(x, bits)]), each(&|x, _| x << bits));
            assert_eq!(words(&[isa.shift_right(x, bits)]), each(&|x, _| x >> bits));
        }
        assert_eq!(words(&[isa.slide(x, y)]), both[I::WIDTH - 1..][..I::WIDTH]);
        let in_turn: Vec<u64> = xs.iter().zip(ys).flat_map(|(&x, &y)| [x, y]).collect();
        assert_eq!(words(&isa.interleave(x, y)), in_turn);
    }
    for bit in 0..64 * I::WIDTH {
        let mut single = [0_u64; 8];
        single[bit / 64] = 1 << (bit % 64);
        assert!(isa.intersects(load(&single, 0), isa.splat(1 << (bit % 64))));
        assert!(!isa.intersects(load(&single, 0), isa.splat(!(1 << (bit % 64)))));
    }
}

fn fields_are_read<I: Isa>(isa: I) {
    // The words after the slice are not zero, so that a read past its end shows.
    let numbers = [random_words(3).take(64).collect(), vec![u64::MAX; 64]];
    for (bits, len) in (32..=48).flat_map(|bits| (0..=20).chain([47]).map(move |len| (bits, len))) {
        let (layout, step) = (isa.layout(bits), 2 * I::WIDTH * bits as usize);
        for number in numbers.iter().map(|number| &number[..len]) {
            for position in (0..64 * len + 2 * step).step_by(step).map(|at| at as u64) {
                let [even, odd] = isa.fields(&layout, number, position);
                for (index, lane) in (0..).zip(words(&isa.interleave(even, odd))) {
                    let expected = field(number, position + index * u64::from(bits), bits);
                    assert_eq!(lane % (1 << bits), expected, "{bits} bits, {len} words");
                }
            }
        }
    }
}

fn chunks_become_residues<I: Arithmetics>(isa: I) {
    // The words around the slice are not zero, so that a read outside it shows.
    let numbers = [random_words(8).take(64).collect(), vec![u64::MAX; 64]];
    let lengths = || (0..=14).chain([47]);
    for (bits, len) in (64..=96).step_by(2).flat_map(|bits| lengths().map(move |len| (bits, len))) {
        // The ends of the range of primes that all wide lanes hold.
        for (number, p) in numbers.iter().flat_map(|x| [(x, (1 << 48) + 21), (x, (1 << 49) - 81)]) {
            let (number, lanes) = (&number[1..][..len], isa.wide(p));
            let (step, vectors) = (I::WIDTH * bits as usize, 64 * len / (I::WIDTH * bits as usize));
            for (first, count) in [(0, 1), (0, vectors + 3), (1, vectors / 2), (vectors, 2)] {
                let (mut out, position) = (vec![isa.splat(7); count], (first * step) as u64);
                // `enter` picks this CPU's way to round.
                lanes.enter(|lanes| {
                    isa.chunks(lanes, bits).read(number, position, &mut out, |_| ())
                });
                assert!(out.iter().all(|x| lanes.weighs(x, 2)));
                let least = Vec::from_iter(out.iter().map(|&x| lanes.export(lanes.reduce(x))));
                for (index, residue) in (first * I::WIDTH..).zip(words(&least)) {
                    let half = |half: usize| {
                        field(number, ((2 * index + half) * bits as usize / 2) as u64, bits / 2)
                    };
                    let chunk = u128::from(half(1)) << (bits / 2) | u128::from(half(0));
                    assert_eq!(chunk % u128::from(p), residue.into(), "{bits} bits, {len} words");
                }
            }
        }
    }
}

fn digits_are_packed<I: Isa>(isa: I) {
    for (bits, count) in (32..=52).flat_map(|bits| [8, 16, 72].map(|count| (bits, count))) {
        let largest = (1 << bits) - 1;
        let patterns: [Vec<u64>; 3] = [
            random_words(4).take(count).map(|word| word & largest).collect(),
            vec![largest; count],
            [0, largest, 0].into_iter().cycle().take(count).collect(),
        ];
        for digits in patterns {
            let registers: Vec<I::Reg> = digits.chunks(I::WIDTH).map(|run| load(run, 0)).collect();
            let mut out = vec![0x5a5a_5a5a_5a5a_5a5a; count * bits as usize / 64 + 9];
            isa.pack(&registers, bits, &mut out);
            for (index, digit) in (0..).zip(digits) {
                assert_eq!(field(&out, index * u64::from(bits), bits), digit, "{bits} bits");
            }
        }
    }
}

fn products_are_split<I: Isa>(isa: I) {
    // With 1, the halves around 2^(bits − 1) are the ties of a split that rounds.
    let edges = |bits: u32| -> Vec<u64> {
        let (half, mask) = (1 << (bits - 1), (1 << bits) - 1);
        let ends = [0, 1, 3, half - 1, half, half + 1, mask - 1, mask];
        ends.into_iter().chain(random_words(5).take(8).map(|word| word & mask)).collect()
    };
    for bits in 32..=I::DIGIT_BITS {
        for (xs, y) in edges(I::DIGIT_BITS)
            .chunks(I::WIDTH)
            .flat_map(|xs| edges(bits).into_iter().map(move |y| (xs, y)))
        {
            let (x, factor) = (isa.multiplicand(load(xs, 0)), isa.multiplier(isa.splat(y), bits));
            let most = if bits == 32 || bits == I::DIGIT_BITS { 1024 } else { 3 };
            for terms in [0, 1, most] {
                let add = |sums, _| isa.split_product(sums, x, factor, bits);
                let sums = words(&isa.settle((0..terms).fold([isa.splat(0); 2], add), terms, bits));
                for (lane, &x) in xs.iter().enumerate() {
                    let (low, high) = (i128::from(sums[lane] as i64), sums[I::WIDTH + lane]);
                    let exact = i128::from(x) * i128::from(y) * terms as i128;
                    assert_eq!(low + (i128::from(high) << bits), exact, "{x} · {y} at {bits}");
                    assert!(low.abs() <= (terms as i128) << bits && (I::SIGNED_LOW || low >= 0));
                }
            }
        }
    }
}
