//! Each operation on residues, at the ends of the range that it states.

use super::random_words;
use crate::field::prime::is_prime;
use crate::field::word::Sealed;
use crate::isa::{load, with_float_isa, with_isa};
use crate::lanes::float::{self, Float};
use crate::lanes::{
    Arithmetics, LanesKernel, Quotients, ScalarMontgomery, Shoup32, WordLanes, with_lanes,
};
use bytemuck::cast_slice;

#[derive(Clone, Copy, Debug)]
enum Operation {
    Add,
    Sub,
    /// x − y, for a y of this weight, with the offset that makes up for it.
    SubOffset(i64),
    /// x + y · y.
    AddMul,
    /// With this offset, and then without it again.
    MulOffset(i64),
    ReduceOffset(i64),
    Mul,
    /// By y · y, as a twiddle from `scaled`.
    MulScaled,
    MulByDivision,
    Reduce,
    Import,
    /// x + y · 2^this.
    Join(u32),
    Normalize,
    Export,
    /// The sum of this many products.
    Sum(usize),
    /// The sum of this many products of 2x and y, lane by lane.
    DoubledSum(usize),
    /// Of this many terms x · y.
    Dot(usize),
    /// Of four terms.
    DotByDivision,
    Weighs(u64),
}
use Operation::*;

/// One vector of results. An operation that takes a single y or gives one answer uses lane 0.
fn apply<L: WordLanes>(lanes: L, operation: Operation, xs: &[u64], ys: &[u64]) -> Vec<u64> {
    let vector = |words: &[u64], form: &dyn Fn(u64) -> L::Word| -> L::Vector {
        load(&words.iter().map(|&word| form(word)).collect::<Vec<_>>(), 0)
    };
    let (x, y) = (vector(xs, &L::Word::truncate), vector(ys, &L::Word::truncate));
    let roots = || vector(ys, &|value| lanes.encode(value));
    let dot = |terms, w| {
        lanes.finish_dot(match terms {
            1 => lanes.start_dot([x], &[w]),
            2 => lanes.start_dot([x; 2], &[w; 2]),
            3 => lanes.start_dot([x; 3], &[w; 3]),
            _ => lanes.start_dot([x; 4], &[w; 4]),
        })
    };
    let result = match operation {
        Add => lanes.add(x, y),
        Sub => lanes.sub(x, y),
        SubOffset(weight) => lanes.sub_offset(lanes.offset(x, 2 * weight), y),
        AddMul => lanes.add_mul(x, lanes.import(y), &lanes.twiddle(roots())),
        MulOffset(k) => lanes.offset(lanes.mul_offset(x, &lanes.twiddle(roots()), k), -k),
        ReduceOffset(k) => lanes.offset(lanes.reduce_offset(x, k), -k),
        Mul => lanes.mul(x, &lanes.twiddle(roots())),
        MulScaled => lanes.mul(x, &lanes.scaled(roots(), &lanes.twiddle(roots()))),
        MulByDivision => lanes.mul(x, &lanes.constant_by_division(ys[0])),
        Reduce => lanes.reduce(x),
        Import => lanes.import(x),
        Join(bits) => lanes.join(x, y, &lanes.constant(1 << bits)),
        Normalize => lanes.normalize(x),
        Export => lanes.export(x),
        Sum(terms) => {
            let operands = [lanes.operand(x), lanes.operand(y)];
            let words: &[L::Word] = cast_slice(&operands);
            let add = |sum, _| lanes.accumulate_window(sum, &operands, 0, words[L::WIDTH]);
            lanes.finish((0..terms).fold(lanes.empty_sum(), add))
        }
        DoubledSum(terms) => {
            let (x, y) = (lanes.doubled_operand(lanes.operand(x)), lanes.operand(y));
            lanes.finish((0..terms).fold(lanes.empty_sum(), |sum, _| lanes.accumulate(sum, x, y)))
        }
        Dot(terms) => dot(terms, lanes.twiddle(roots())),
        DotByDivision => dot(4, lanes.constant_by_division(ys[0])),
        Weighs(weight) => return vec![lanes.weighs(&x, weight).into()],
    };
    cast_slice::<_, L::Word>(&[result]).iter().map(|&word| word.into()).collect()
}

/// How a lane holds an integer.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    Unsigned,
    Signed,
    /// Unsigned in the low 52 bits, with anything above.
    Low52,
    Float,
    Reduced,
}

type Apply = dyn Fn(Operation, &[u64], &[u64]) -> Vec<u64>;

/// Lanes with their type hidden, so that the checks are compiled once.
struct Subject {
    name: &'static str,
    form: Form,
    p: i128,
    heaviest: i128,
    largest_import: i128,
    width: usize,
    leaf: usize,
    radix_bits: u32,
    apply: Box<Apply>,
}

struct Describe;

impl LanesKernel for Describe {
    type Output = Subject;

    fn run<L: WordLanes>(self, lanes: L) -> Subject {
        let name = std::any::type_name::<L>();
        let form = match name.split('<').next().and_then(|path| path.rsplit("::").next()) {
            Some("Shoup32" | "Shoup64") if name.ends_with("false>") => Form::Reduced,
            Some("Shoup32" | "Shoup64") => Form::Unsigned,
            Some("ScalarShoup") => Form::Signed,
            Some("Ifma") => Form::Low52,
            Some("Float") => Form::Float,
            Some("Montgomery" | "Goldilocks" | "ScalarMontgomery") => Form::Reduced,
            _ => panic!("{name} needs a form here"),
        };
        Subject {
            name,
            form,
            p: lanes.modulus().into(),
            heaviest: if L::HEADROOM { 4 } else { 2 },
            largest_import: lanes.largest_import().into(),
            width: L::WIDTH,
            leaf: L::LEAF,
            radix_bits: L::RADIX_BITS,
            apply: Box::new(move |operation, xs, ys| apply(lanes, operation, xs, ys)),
        }
    }
}

type Range = std::ops::Range<i128>;

/// Values with their bits in a lane.
type Operands = Vec<(i128, u64)>;

impl Subject {
    fn range(&self, weight: i128) -> Range {
        match self.form {
            Form::Unsigned | Form::Low52 => 0..2 * weight * self.p,
            Form::Signed => 1 - 2 * weight * self.p..2 * weight * self.p,
            Form::Float => 1 - weight * self.p..weight * self.p,
            Form::Reduced => 0..self.p,
        }
    }

    fn bits(&self, value: i128) -> u64 {
        match self.form {
            Form::Float => (value as f64).to_bits(),
            Form::Low52 => value as u64 | (value as u64).wrapping_mul(0xabd) << 52,
            Form::Unsigned | Form::Signed | Form::Reduced => value as u64,
        }
    }

    fn value(&self, bits: u64) -> i128 {
        match self.form {
            Form::Float => {
                assert_eq!(f64::from_bits(bits).fract(), 0.0, "{}", self.name);
                f64::from_bits(bits) as i128
            }
            Form::Low52 => (bits % (1 << 52)).into(),
            Form::Signed => (bits as i64).into(),
            Form::Unsigned | Form::Reduced => bits.into(),
        }
    }

    /// The ends, the neighbours of each multiple of p/2 and of p's top bit, and a few at random.
    fn edges(&self, range: Range) -> Vec<i128> {
        let marks = (-16..16).flat_map(|k| [k * self.p / 2, k << self.p.ilog2()]);
        // Some lanes multiply in halves of 32 bits.
        let marks = marks.chain([1 << 32, 2 << 32].into_iter().flat_map(|x| [x, self.p - x]));
        let near = marks.chain([range.start + 1, range.end - 1]).flat_map(|x| [x - 1, x, x + 1]);
        let spread = |word| range.start + i128::from(word) % (range.end - range.start);
        let mut values: Vec<_> = near.chain(random_words(1).take(12).map(spread)).collect();
        values.retain(|value| range.contains(value));
        values.sort_unstable();
        values.dedup();
        values
    }

    fn at_weight(&self, weight: i128) -> Operands {
        self.edges(self.range(weight)).into_iter().map(|x| (x, self.bits(x))).collect()
    }

    fn integers(&self, end: i128) -> Operands {
        self.edges(0..end).into_iter().map(|x| (x, x as u64)).collect()
    }

    fn product(&self, x: i128, y: i128) -> i128 {
        let residue = |value: i128| value.rem_euclid(self.p) as u128;
        (residue(x) * residue(y) % self.p as u128) as i128
    }

    /// Checks `holds(x, y, bits of the result)` for every pair, with unlike values side by side.
    fn each_pair(
        &self,
        operation: Operation,
        [xs, ys]: [&[(i128, u64)]; 2],
        holds: &dyn Fn(i128, i128, u64) -> bool,
    ) {
        let y_step = usize::from(!matches!(operation, Sum(_) | MulByDivision | DotByDivision));
        for (turn, first) in (0..ys.len())
            .flat_map(|turn| (0..xs.len()).step_by(self.width).map(move |first| (turn, first)))
        {
            let lanes = first..first + self.width;
            let (x, x_bits): (Vec<_>, Vec<_>) = lanes.clone().map(|i| xs[i % xs.len()]).unzip();
            let (y, y_bits): (Vec<_>, Vec<_>) =
                lanes.map(|i| ys[(turn + i * y_step) % ys.len()]).unzip();
            for (lane, bits) in (self.apply)(operation, &x_bits, &y_bits).into_iter().enumerate() {
                let (Self { name, p, .. }, x, y) = (self, x[lane], y[lane]);
                assert!(holds(x, y, bits), "{name} modulo {p}: {operation:?} of {x} and {y}");
            }
        }
    }

    /// Checks that every result is within `range`, and congruent to `exact`.
    fn check(
        &self,
        operation: Operation,
        operands: [&[(i128, u64)]; 2],
        range: Range,
        exact: &dyn Fn(i128, i128) -> i128,
    ) {
        let scale = if let Sum(_) | DoubledSum(_) = operation { 1 << self.radix_bits } else { 1 };
        self.each_pair(operation, operands, &|x, y, bits| {
            let result = self.value(bits);
            range.contains(&result) && (self.product(result, scale) - exact(x, y)) % self.p == 0
        });
    }

    /// What needs no odd modulus.
    fn check_linear_operations(&self) {
        let (light, unused) = (&self.at_weight(1), &[(0, 0)]);
        for weight in 1..self.heaviest {
            let (xs, range) = (&self.at_weight(weight), self.range(weight + 1));
            self.check(Add, [xs, light], range.clone(), &|x, y| x + y);
            self.check(Sub, [xs, light], range.clone(), &|x, y| x - y);
            self.check(SubOffset(1), [xs, light], range, &|x, y| x - y);
        }
        if self.heaviest == 4 {
            let heavy = &self.at_weight(2);
            self.check(SubOffset(2), [heavy, heavy], self.range(4), &|x, y| x - y);
        }
        for reduce in [Reduce, ReduceOffset(-1), ReduceOffset(1), ReduceOffset(2)] {
            self.check(reduce, [&self.at_weight(self.heaviest), unused], self.range(1), &|x, _| x);
        }
        assert!(self.largest_import >= self.p - 1);
        self.check(
            Import,
            [&self.integers(self.largest_import + 1), unused],
            self.range(1),
            &|x, _| x,
        );
        self.check(Normalize, [light, unused], 0..self.p, &|x, _| x);
        self.each_pair(Export, [light, unused], &|x, _, bits| x.rem_euclid(self.p) == bits.into());
    }

    fn check_products(&self) {
        let (light, heavy) = (&self.at_weight(1), &self.at_weight(self.heaviest));
        let roots = &self.integers(self.p);
        for mul in [Mul, MulOffset(-1), MulOffset(1)] {
            self.check(mul, [heavy, roots], self.range(1), &|x, y| self.product(x, y));
        }
        let (sums, range) = (&self.at_weight(self.heaviest - 1), self.range(self.heaviest));
        self.check(AddMul, [sums, roots], range, &|x, y| x + self.product(y, y));
        for bits in [0, self.p.ilog2() / 2, self.p.ilog2()] {
            self.check(Join(bits), [roots, roots], self.range(2), &|x, y| {
                x + self.product(y, 1 << bits)
            });
        }
        for terms in 1..=4 {
            let sum = |x, y| self.product(x, y) * terms as i128;
            self.check(Dot(terms), [light, roots], self.range(1), &sum);
        }
        let by_square = |x, y| self.product(x, self.product(y, y));
        self.check(MulScaled, [light, roots], self.range(1), &by_square);
        let pairs = self.leaf.div_ceil(2);
        let doubled = |x, y| self.product(x, y) * 2 * pairs as i128;
        self.check(DoubledSum(pairs), [light, light], self.range(1), &doubled);
        for terms in [1, self.leaf] {
            let sum = |x, y| self.product(x, y) * terms as i128;
            self.check(Sum(terms), [light, light], self.range(1), &sum);
        }
    }

    /// The debug assertions rest on `weighs`, so it must refuse one stray lane.
    fn check_weighs(&self) {
        for weight in 1..=self.heaviest {
            let range = self.range(weight);
            let below = if range.start < 0 { range.start - 1 } else { range.end };
            for value in [below, range.start, range.end - 1, range.end] {
                for lane in 0..self.width {
                    let mut xs = vec![0; self.width];
                    xs[lane] = self.bits(value);
                    let answer = (self.apply)(Weighs(weight as u64), &xs, &xs);
                    assert_eq!(answer[0] == 1, range.contains(&value), "{}: {value}", self.name);
                }
            }
        }
    }
}

/// The primes on both sides of each width at which some back end changes its lanes.
fn primes_at_the_limits() -> Vec<u64> {
    let beside = |limit: u64| {
        [(0..limit).rev().find(|&n| is_prime(n)), (limit..).find(|&n| is_prime(n))]
            .map(Option::unwrap)
    };
    let limits =
        [30, 31, 32, 49, 50, 52, 60, 62, 63].into_iter().flat_map(|bits| beside(1 << bits));
    limits.chain([3, 5, 998_244_353, 0xffff_ffff_0000_0001, u64::MAX - 58]).collect()
}

#[test]
fn every_operation_keeps_its_range_and_its_residue() {
    for p in primes_at_the_limits() {
        for subject in [with_lanes(p, Describe), Describe.run(ScalarMontgomery::new(p))] {
            assert_eq!(subject.p, p.into());
            subject.check_linear_operations();
            subject.check_products();
            subject.check_weighs();
        }
    }
}

/// Outside `enter`, the other tests see only the fused quotient.
#[test]
fn float_lanes_keep_their_ranges_when_they_round() {
    for p in primes_at_the_limits().into_iter().filter(|&p| p < float::LIMIT) {
        let subject: Option<Subject> = with_float_isa!(|isa| Some(if p < float::LIMIT / 2 {
            Describe.run(Float::<_, true>::new(isa, p).rounding(true))
        } else {
            Describe.run(Float::<_, false>::new(isa, p).rounding(true))
        }), else { None });
        if let Some(subject) = subject {
            subject.check_linear_operations();
            subject.check_products();
        }
    }
}

#[test]
fn wide_lanes_take_any_modulus_and_any_digit_below_their_limit() {
    for m in [2, 3, 10, 1 << 32, (1 << 48) - 1, 1 << 48, (1 << 49) - 2, (1 << 49) - 1] {
        let subject = with_isa!(|isa| Describe.run(isa.wide(m)));
        subject.check_linear_operations();
        let raised = subject.integers(2 * subject.p);
        subject.check(Import, [&raised, &[(0, 0)]], subject.range(2), &|x, _| x);
        check_digits(&subject, 1 << 49);
    }
}

#[test]
fn narrow_lanes_take_any_modulus_and_any_digit_below_their_limit() {
    for m in [2, 3, 10, 1 << 29, 1_000_000_007, (1 << 30) - 2, (1 << 30) - 1] {
        with_float_isa!(|isa| check_digits(&Describe.run(Shoup32::<_, true>::new(isa, m)), 1 << 31), else {});
    }
}

fn check_digits(subject: &Subject, limit: i128) {
    let digits: Operands =
        subject.edges(0..limit).into_iter().map(|x| (x, subject.bits(x))).collect();
    let (factors, range) = (subject.integers(subject.p), subject.range(1));
    subject.check(MulByDivision, [&digits, &factors], range.clone(), &|x, y| subject.product(x, y));
    subject.check(DotByDivision, [&digits, &factors], range, &|x, y| 4 * subject.product(x, y));
}

#[test]
fn quotients_are_exact_up_to_the_largest_dividend() {
    fn check<L: WordLanes<Word = u64> + Quotients>(lanes: L) {
        let (m, end) = (lanes.modulus(), if L::WIDTH == 1 { 1 << 62 } else { 1 << 51 });
        let multiple = (end - 1) / m * m;
        let edges = [0, 1, m - 1, m, m + 1, multiple - 1, multiple, end - 2, end - 1];
        for x in edges.into_iter().chain(random_words(m).take(20).map(|x| x % end)) {
            for w in [0, 1, m / 2, m / 2 + 1, m - 1, x % m] {
                let results =
                    lanes.div_rem(lanes.import(lanes.splat(x)), &lanes.constant_by_division(w));
                let results =
                    results.map(|x| u128::from(cast_slice::<_, u64>(&[lanes.to_integers(x)])[0]));
                let (product, m) = (u128::from(x) * u128::from(w), u128::from(m));
                assert_eq!(results, [product / m, product % m], "{x} · {w} by {m}");
            }
        }
    }
    for m in [3, 36_u64.pow(5), 10_u64.pow(13), 28_u64.pow(9), (1 << 49) - 2, (1 << 49) - 1] {
        with_isa!(|isa| check(isa.wide(m)));
        with_float_isa!(|isa| check(Float::<_, true>::new(isa, m).rounding(true)), else {});
    }
}
