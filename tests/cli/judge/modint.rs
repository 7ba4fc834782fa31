// A program that the tests paste below `modint`. It compares `Mint` with arithmetic in `i128`.

use ntt::{Factorials, Mint};

fn panics<T>(cause: &str, call: impl FnOnce() -> T + std::panic::UnwindSafe) {
    let message = *std::panic::catch_unwind(call).err().unwrap().downcast::<String>().unwrap();
    assert!(message.starts_with("ntt: ") && message.contains(cause), "{message}");
}

fn arithmetic<const P: u32>() {
    let p = P as i128;
    let same = |mint: Mint<P>, x: i128| assert_eq!(mint.value() as i128, x.rem_euclid(p));
    let samples = [0, 1, -1, 2, 3, p / 2, p - 1, p, -p - 7, 123_456_789, -987_654_321_987];
    for x in samples {
        let a = Mint::<P>::from(x);
        same(-a, -x);
        same(x.to_string().parse().unwrap(), x);
        assert_eq!(format!("{a:>12} {a:?}"), format!("{0:>12} {0}", x.rem_euclid(p)));
        (0..3).for_each(|k| same(a.pow(k.into()), x.pow(k)));
        assert_eq!(a.pow(u64::MAX), a.pow(1 << 32).pow(u32::MAX.into()) * a.pow(u32::MAX.into()));
        for y in samples {
            let b = Mint::<P>::new(y);
            same(a + b, x + y);
            same(&a - &b, x - y);
            same(a * y, x * y);
            same([a, b, b].iter().sum(), x + 2 * y);
            same([a, b].into_iter().product(), x * y);
            let mut c = a;
            c += b;
            c *= &b;
            c -= 1;
            same(c, (x + y) * y - 1);
            let (mut gcd, mut rest) = (p, y.rem_euclid(p));
            while rest != 0 {
                (gcd, rest) = (rest, gcd % rest);
            }
            if gcd == 1 {
                same(a / b * b, x);
                c /= b;
                same(c * b, (x + y) * y - 1);
            } else {
                panics("has no inverse modulo", move || a / b);
            }
        }
    }
    macro_rules! extremes {
        ($($integer:ty)*) => {$(
            same(<$integer>::MIN.into(), <$integer>::MIN as i128);
            same(<$integer>::MAX.into(), <$integer>::MAX as i128);
        )*};
    }
    extremes!(u8 u16 u32 u64 usize i8 i16 i32 i64 i128 isize);
    same(u128::MAX.into(), i128::MAX % p * 2 + 1);
    same(format!(" +1{}\r\n", "0".repeat(60)).parse().unwrap(), (10i128.pow(30) % p).pow(2));
    same(std::iter::empty::<Mint<P>>().product(), 1);
    let list = ntt::mints::<P>([5, P, u32::MAX]);
    assert_eq!(ntt::values(&list), [5 % P, 0, u32::MAX % P]);
}

fn tables<const P: u32>(last: usize) {
    let table = Factorials::<P>::new(last);
    let mut pascal = vec![0u64; last + 3];
    pascal[0] = 1;
    for n in 0..=last {
        assert_eq!(table.factorial(n), (1..=n).product());
        assert_eq!((table.factorial(n) * table.inv_factorial(n)).value(), 1);
        for (k, &binomial) in pascal.iter().enumerate() {
            assert_eq!(table.binomial(n, k), binomial.into());
            assert_eq!(table.permutations(n, k), (0..k).map(|i| n as i64 - i as i64).product());
        }
        (1..pascal.len()).rev().for_each(|k| pascal[k] += pascal[k - 1]);
    }
    panics(&format!("ends at {last}"), || table.binomial(last + 1, 1));
}

fn main() {
    arithmetic::<1>();
    arithmetic::<6>();
    arithmetic::<1_000_000_007>();
    arithmetic::<{ 1 << 31 }>();
    tables::<17>(0);
    tables::<17>(16);
    tables::<998_244_353>(60);
    for text in ["", "-", "+-1", "1 2", "1e3"] {
        assert!(text.parse::<Mint<7>>().unwrap_err().contains("not a decimal integer"));
    }
    panics("must end below 17", || Factorials::<17>::new(17));
    panics("no inverse modulo 25", || Factorials::<25>::new(5));
    panics("not from 1 to 2^31", || Mint::<0>::new(1));
    panics("not from 1 to 2^31", || Mint::<{ (1 << 31) + 1 }>::new(1));
    println!("done");
}
