//! Products whose coefficients differ greatly in size, or are mostly zero.
//!
//! One slot width for all would spend the widest coefficient's size on every position. So each
//! operand is sorted into layers of similar width, and each layer is cut into runs at its long
//! gaps. Every pair of runs is a dense product, and the results are summed. Where many pairs of
//! runs would land on the same places, the two layers are folded instead.

use super::folded;
use super::signed_sum::SignedSum;
use crate::Result;
use crate::convolve::integer::Integer;
use crate::crt::signed::Sink;
use crate::recipe::tuning::{COEFFICIENT_COST, UNEVEN_BITS, UNEVEN_WASTE};
use crate::recipe::wide::Profile;

/// The nonzero coefficients of one operand whose limb counts agree within a factor of four.
#[derive(Default)]
struct Layer {
    indices: Vec<usize>,
    max_bits: u64,
    /// The greatest common divisor of the gaps between the indices, or 0 if there are none.
    stride: usize,
}

impl Layer {
    fn all_of<T: Integer>(coefficients: &[T]) -> Vec<Self> {
        let mut layers: Vec<Self> = (0..32).map(|_| Self::default()).collect();
        for (index, bits) in coefficients.iter().map(T::magnitude_bits).enumerate() {
            if let Some(log) = bits.div_ceil(64).checked_ilog2() {
                let layer = &mut layers[log as usize / 2];
                layer.stride = gcd(layer.indices.last().map_or(0, |i| index - i), layer.stride);
                layer.max_bits = layer.max_bits.max(bits);
                layer.indices.push(index);
            }
        }
        layers.retain(|layer| !layer.indices.is_empty());
        layers
    }

    /// The ways to cut at every gap from some power of two up, the uncut layer among them.
    fn cuts(&self) -> Vec<Cut> {
        let mut count_and_sum = [(0, 0); usize::BITS as usize];
        for gap in self.indices.windows(2).map(|pair| pair[1] - pair[0]) {
            let (count, sum) = &mut count_and_sum[gap.ilog2() as usize];
            (*count, *sum) = (*count + 1, *sum + gap);
        }
        let mut cut = Cut { longest_gap: 0, runs: self.indices.len(), span: 0 };
        let mut cuts = vec![cut];
        for (log, &(count, sum)) in count_and_sum.iter().enumerate().filter(|(_, x)| x.0 > 0) {
            let longest_gap = (1 << log) - 1 + (1 << log);
            cut = Cut { longest_gap, runs: cut.runs - count, span: cut.span + sum };
            cuts.push(cut);
        }
        cuts
    }

    /// Each run's first index, and its coefficients at every `stride`th index from there.
    fn runs<T: Integer>(&self, source: &[T], cut: Cut, stride: usize) -> Vec<(usize, Vec<T>)> {
        let gather = |indices: &[usize]| {
            let (first, last) = (indices[0], indices[indices.len() - 1]);
            let mut run = vec![T::zero_integer(); (last - first) / stride + 1];
            indices.iter().for_each(|&i| run[(i - first) / stride] = source[i].clone());
            (first, run)
        };
        self.indices.chunk_by(|i, j| j - i <= cut.longest_gap).map(gather).collect()
    }
}

fn gcd(mut x: usize, mut y: usize) -> usize {
    while y != 0 {
        (x, y) = (y, x % y);
    }
    x
}

/// One way to cut a layer into runs.
#[derive(Clone, Copy)]
struct Cut {
    /// Any longer gap ends a run.
    longest_gap: usize,
    runs: usize,
    /// The sum of the gaps within runs.
    span: usize,
}

/// How to multiply one layer of each operand.
struct Pairing {
    layers: [usize; 2],
    method: Method,
    cost: f64,
}

enum Method {
    Runs { cuts: [Cut; 2], stride: usize },
    Folded { places: Vec<usize> },
}

impl Pairing {
    fn by_runs(layers: [usize; 2], [x, y]: [&Layer; 2], cuts: [Cut; 2]) -> Self {
        let stride = gcd(x.stride, y.stride).max(1);
        let mean_run =
            |cut: Cut, bits| Profile::even((cut.span / stride).div_ceil(cut.runs) + 1, bits);
        let runs = [mean_run(cuts[0], x.max_bits), mean_run(cuts[1], y.max_bits)];
        // Setting up a product, and adding each of its coefficients to a sum.
        let handling = COEFFICIENT_COST * (16 + 2 * (runs[0].len + runs[1].len) as u64) as f64;
        let cost = cuts[0].runs as f64 * cuts[1].runs as f64 * (super::cost(runs) + handling);
        Self { layers, method: Method::Runs { cuts, stride }, cost }
    }

    /// The places are sought only if that is cheap beside the best that they could save.
    fn or_folded(self, [x, y]: [&Layer; 2]) -> Self {
        let (indices, bits) = ([&x.indices[..], &y.indices], [x.max_bits, y.max_bits]);
        let least = folded::cost(x.indices.len() + y.indices.len() - 1, bits);
        if least + 2.0 * folded::places_cost(indices) >= self.cost {
            return self;
        }
        let places = folded::places(indices);
        let cost = folded::cost(places.len(), bits);
        if cost < self.cost {
            Self { method: Method::Folded { places }, cost, ..self }
        } else {
            self
        }
    }
}

/// A product, planned as a sum of dense products.
pub(crate) struct Split {
    layers: [Vec<Layer>; 2],
    pairings: Vec<Pairing>,
}

impl Split {
    pub fn if_cheaper<T: Integer>(a: &[T], b: &[T], profiles: [Profile; 2]) -> Option<Self> {
        if !slots_are_wasteful(profiles) {
            return None;
        }
        let layers = [Layer::all_of(a), Layer::all_of(b)];
        let [a_cuts, b_cuts] =
            layers.each_ref().map(|all| Vec::from_iter(all.iter().map(Layer::cuts)));
        let mut pairings = Vec::new();
        for (i, x) in layers[0].iter().enumerate() {
            for (j, y) in layers[1].iter().enumerate() {
                let cuts = a_cuts[i].iter().flat_map(|&p| b_cuts[j].iter().map(move |&q| [p, q]));
                let ways = cuts.map(|cuts| Pairing::by_runs([i, j], [x, y], cuts));
                let best = ways.min_by(|p, q| p.cost.total_cmp(&q.cost));
                pairings.extend(best.map(|best| best.or_folded([x, y])));
            }
        }
        let cost: f64 = pairings.iter().map(|pairing| pairing.cost).sum();
        (cost < super::cost(profiles)).then_some(Self { layers, pairings })
    }

    pub fn multiply<T: Integer>(&self, a: &[T], b: &[T], sink: Sink) -> Result<()> {
        let mut sums = vec![SignedSum::default(); a.len() + b.len() - 1];
        for Pairing { layers: [i, j], method, .. } in &self.pairings {
            let (a_layer, b_layer) = (&self.layers[0][*i], &self.layers[1][*j]);
            let (cuts, stride) = match method {
                Method::Runs { cuts, stride } => (cuts, *stride),
                Method::Folded { places } => {
                    let indices = [&a_layer.indices[..], &b_layer.indices];
                    folded::multiply([a, b], indices, places, &mut sums)?;
                    continue;
                }
            };
            let b_runs = b_layer.runs(b, cuts[1], stride);
            for (x_start, x) in &a_layer.runs(a, cuts[0], stride) {
                for (y_start, y) in &b_runs {
                    let mut index = x_start + y_start;
                    super::multiply(x, y, 0..usize::MAX, &mut |negative, limbs| {
                        sums[index].add(negative, limbs);
                        index += stride;
                        Ok(())
                    })?;
                }
            }
        }
        sums.into_iter().try_for_each(|mut sum| sum.drain_into(sink))
    }
}

/// Whether equal slots would be far larger than the result can be shown to be. Short of
/// cancellation, the result holds each operand times the other's widest coefficient.
fn slots_are_wasteful([a, b]: [Profile; 2]) -> bool {
    let slot = a.max_bits + b.max_bits;
    let scaled =
        |x: Profile, y: Profile| x.total_bits as f64 + x.nonzero as f64 * y.max_bits as f64;
    let result = scaled(a, b).max(scaled(b, a));
    slot >= UNEVEN_BITS && (a.len + b.len) as f64 * slot as f64 > UNEVEN_WASTE * result
}
