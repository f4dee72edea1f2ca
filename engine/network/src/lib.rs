//! Small neural networks that score facts, instances and clauses, and the data that they learn from.
//!
//! A feature is a count or a share, never a name, so a network carries over to any library. `dev/scripts/train.py`
//! writes the weights. A score only orders the work of a search: no proof rests on one.

/// The number of hidden units.
const WIDTH: usize = 32;
/// A [`Choice`] keeps about so many of the options that were of no use.
const KEPT: usize = 48;

/// One hidden layer of rectified units. The rows are the output's weights, the biases, and then one for each feature.
pub struct Network(pub &'static [[f32; WIDTH]]);

impl Network {
    /// The logarithm of the odds that a proof uses what has these features, up to a constant.
    pub fn score(&self, features: &[f32]) -> f32 {
        let [output, biases, rows @ ..] = self.0 else { return 0.0 };
        let mut sums = *biases;
        for (row, feature) in rows.iter().zip(features) {
            sums.iter_mut().zip(row).for_each(|(sum, weight)| *sum += weight * feature);
        }
        // Four separate totals, which the compiler keeps in one register.
        let mut totals = [0.0; 4];
        for (sums, weights) in sums.chunks_exact(4).zip(output.chunks_exact(4)) {
            (0..4).for_each(|lane| totals[lane] += sums[lane].max(0.0) * weights[lane]);
        }
        totals.iter().sum()
    }

    /// How many features it was trained on.
    pub fn features(&self) -> usize {
        self.0.len().saturating_sub(2)
    }
}

/// Nearly `log₂(1 + amount)`, which is how a network gets a count. It is quick, and the same on every machine.
#[inline]
pub fn log(amount: f32) -> f32 {
    (1.0 + amount).to_bits() as f32 / (1 << 23) as f32 - 127.0
}

/// [`log`] of a whole number.
#[inline]
pub fn count(number: usize) -> f32 {
    log(number as u32 as f32)
}

/// `part` as a share of `whole`, and 0 of nothing.
#[inline]
pub fn share(part: f32, whole: f32) -> f32 {
    if whole > 0.0 { part / whole } else { 0.0 }
}

/// The features of the options that a search had at one moment, by whether its proof used them.
#[derive(Debug)]
pub struct Choice {
    /// Those that the proof used.
    pub useful: Vec<Vec<f32>>,
    /// An even sample of the others.
    pub useless: Vec<Vec<f32>>,
    /// How many options each of that sample stands for.
    pub step: usize,
}

impl Choice {
    /// The choice among `options`, unless all or none of them were useful.
    pub fn among<'a>(options: impl Iterator<Item = (bool, &'a [f32])>) -> Option<Self> {
        let (useful, useless): (Vec<_>, Vec<_>) = options.partition(|option| option.0);
        let step = useless.len().div_ceil(KEPT);
        let copy = |option: &(bool, &[f32])| option.1.to_vec();
        (!useful.is_empty() && step > 0).then(|| Self {
            useful: useful.iter().map(copy).collect(),
            useless: useless.iter().skip(step / 2).step_by(step).map(copy).collect(),
            step,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_unit_counts_only_above_zero() {
        let network = Network(&[[0.5; WIDTH], [1.0; WIDTH], [2.0; WIDTH], [-1.0; WIDTH]]);
        assert_eq!(network.score(&[1.0, 1.0]), WIDTH as f32);
        assert_eq!(network.score(&[1.0, 4.0]), 0.0);
    }

    #[test]
    fn the_logarithm_is_exact_at_powers_of_two_and_close_between() {
        assert_eq!([0, 1, 3, 1023].map(count), [0.0, 1.0, 2.0, 10.0]);
        assert!((0..5000).all(|number| (count(number) - (number as f32 + 1.0).log2()).abs() < 0.09));
    }

    #[test]
    fn a_choice_keeps_all_useful_options_and_a_sample_of_the_rest() {
        let features: Vec<[f32; 1]> = (0..483).map(|number| [number as f32]).collect();
        let choice = Choice::among(features.iter().map(|it| (it[0] < 3.0, &it[..]))).unwrap();
        assert_eq!((choice.useful.len(), choice.useless.len(), choice.step), (3, KEPT, 10));
        assert!(Choice::among(features.iter().map(|it| (true, &it[..]))).is_none());
        assert!(Choice::among(features.iter().map(|it| (false, &it[..]))).is_none());
    }
}
