//! Resultants by the subresultant sequence (Cohen, A Course in Computational Algebraic Number Theory, §3.3).

use super::Poly;
use crate::{Budget, Exhausted};

impl Poly {
    /// The remainder in `variable` of `lc^(δ+1)·self` by a nonzero `divisor`, whose leading coefficient is `lc` and
    /// whose degree is less by δ. A polynomial of lower degree than the divisor is its own remainder.
    pub fn pseudo_remainder(&self, divisor: &Poly, variable: usize, budget: &Budget) -> Result<Poly, Exhausted> {
        let (mut digits, mut tail) = (self.coefficients(variable), divisor.coefficients(variable));
        let leading = tail.pop().expect("division by zero");
        while digits.len() > tail.len() {
            let top = digits.pop().unwrap_or_default();
            if !leading.is_one() {
                digits = digits.iter().map(|digit| digit.mul_within(&leading, budget)).collect::<Result<_, _>>()?;
            }
            for (digit, c) in digits.iter_mut().rev().zip(tail.iter().rev()).filter(|(_, c)| !c.is_zero()) {
                *digit = std::mem::take(digit) - top.mul_within(c, budget)?;
            }
        }
        Ok(Poly::from_coefficients(variable, &digits))
    }

    /// The resultant in `variable`; 0 if either polynomial is.
    pub fn resultant(&self, other: &Poly, variable: usize, budget: &Budget) -> Result<Poly, Exhausted> {
        let (mut a, mut b) = (self.clone(), other.clone());
        let (mut leading, mut scale, mut negate) = (Poly::one(), Poly::one(), false);
        // The next scale is leading^gap / scale^(gap − 1).
        let next_scale = |leading: &Poly, scale: Poly, gap: u32| match gap {
            0 => Ok(scale),
            _ => leading.pow(gap, budget)?.cofactor(&scale.pow(gap - 1, budget)?, budget),
        };
        while !a.is_zero() && !b.is_zero() {
            let (high, low) = (a.degree(variable), b.degree(variable));
            negate ^= high % 2 == 1 && low % 2 == 1;
            if high < low {
                std::mem::swap(&mut a, &mut b);
            } else if low == 0 {
                let result = next_scale(&b, scale, high)?;
                return Ok(if negate { -result } else { result });
            } else {
                let divisor = leading.mul_within(&scale.pow(high - low, budget)?, budget)?;
                let remainder = a.pseudo_remainder(&b, variable, budget)?.cofactor(&divisor, budget)?;
                leading = b.leading_in(variable);
                scale = next_scale(&leading, scale, high - low)?;
                (a, b) = (b, remainder);
            }
        }
        Ok(Poly::zero())
    }

    /// The discriminant in `variable`; 0 if that does not occur.
    pub fn discriminant(&self, variable: usize, budget: &Budget) -> Result<Poly, Exhausted> {
        let resultant = self.resultant(&self.derivative(variable), variable, budget)?;
        let unsigned = resultant.div_within(&self.leading_in(variable), budget)?.unwrap_or_default();
        Ok(if self.degree(variable) % 4 < 2 { unsigned } else { -unsigned })
    }
}
