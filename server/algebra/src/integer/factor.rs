//! Cheap factoring of integers: enough to bring radicals and logarithms of numbers to a normal form.

use super::Integer;

const TRIAL_LIMIT: u64 = 1 << 12;
/// Above this many bits, a cofactor is not tested for being a power.
const POWER_TEST_BITS: u64 = 2048;

impl Integer {
    /// Writes the absolute value as a product of powers of coprime bases, in increasing order.
    ///
    /// All bases but the last are prime. The last has no factor below 4096, and may be composite. Zero has no factors.
    pub fn small_factors(&self) -> Vec<(Self, u32)> {
        let mut rest = self.abs();
        let mut factors = Vec::new();
        for divisor in std::iter::once(2).chain((3..TRIAL_LIMIT).step_by(2)) {
            if rest < Self::from(divisor * divisor) {
                break;
            }
            let mut count = 0;
            while rest.mod_word(divisor) == 0 {
                rest = rest / Self::from(divisor);
                count += 1;
            }
            if count > 0 {
                factors.push((divisor.into(), count));
            }
        }
        if rest > Self::ONE {
            factors.push(as_power(rest));
        }
        factors
    }
}

/// `n`, which has no small factor, as a power of the least base.
fn as_power(mut n: Integer) -> (Integer, u32) {
    let (mut exponent, mut index) = (1, 2);
    while n.bits() <= POWER_TEST_BITS && n.bits() > u64::from(index * TRIAL_LIMIT.ilog2()) {
        match n.exact_root(index) {
            Some(root) => (n, exponent) = (root, exponent * index),
            None => index += 1,
        }
    }
    (n, exponent)
}
