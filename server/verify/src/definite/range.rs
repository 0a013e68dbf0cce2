//! Intervals of the extended real line.

use std::cmp::Ordering;

use logand_algebra::Rational;
use logand_expr::{Constant, Expr, Symbol};

use super::signs::Signs;
use super::{Found, Obstacle, small};
use crate::Sign;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum End {
    Finite(Expr),
    Infinite(Sign),
}

impl End {
    /// Reads a canonical formula.
    pub fn new(formula: Expr) -> Found<Self> {
        let (coefficient, rest) = formula.split_coefficient();
        match rest.is_constant(Constant::Infinity) {
            true => Ok(Self::Infinite(Sign::of(&coefficient))),
            false if formula.has_limits() || formula.is_complex() => Err(Obstacle::Unsupported),
            false => Ok(Self::Finite(formula)),
        }
    }

    pub fn formula(&self) -> Expr {
        match self {
            Self::Finite(value) => value.clone(),
            Self::Infinite(sign) => Expr::from(sign.unit()) * Expr::from(Constant::Infinity),
        }
    }

    pub fn approximate(&self, signs: &Signs) -> f64 {
        match self {
            Self::Finite(value) => signs.approximate(value),
            Self::Infinite(sign) => sign.unit().to_f64() * f64::INFINITY,
        }
    }

    /// How this compares with `other`, where `sign` gives the sign of a difference.
    pub fn compare(&self, other: &Self, sign: impl Fn(&Expr) -> Found<Ordering>) -> Found<Ordering> {
        let rank = |end: &Self| if let Self::Infinite(sign) = end { sign.unit().signum() } else { 0 };
        match (self, other) {
            (Self::Finite(own), Self::Finite(other)) => sign(&(own - other)),
            _ => Ok(rank(self).cmp(&rank(other))),
        }
    }

    /// A formula in [`small`] that tends to this end, from above if `side` is positive.
    pub fn approach(&self, side: Sign) -> Expr {
        match self {
            Self::Finite(value) => value + Expr::from(side.unit()) * Expr::from(small()),
            Self::Infinite(sign) => Expr::from(sign.unit()) / Expr::from(small()),
        }
    }
}

/// An open interval whose ends are in order at the point.
#[derive(Clone, Debug)]
pub(super) struct Range {
    pub lower: End,
    pub upper: End,
}

impl Range {
    /// The range between two ends, and the sign that putting them in order brings. `None` if they are equal.
    pub fn between(lower: End, upper: End, signs: &Signs) -> Found<Option<(Self, Sign)>> {
        Ok(match lower.compare(&upper, |difference| signs.peek(difference))? {
            Ordering::Less => Some((Self { lower, upper }, Sign::Positive)),
            Ordering::Greater => Some((Self { lower: upper, upper: lower }, Sign::Negative)),
            Ordering::Equal => None,
        })
    }

    /// The pieces between increasing cuts.
    pub fn pieces(&self, cuts: Vec<Expr>) -> Vec<Self> {
        let inner = cuts.into_iter().map(End::Finite);
        let ends: Vec<End> = [self.lower.clone()].into_iter().chain(inner).chain([self.upper.clone()]).collect();
        ends.windows(2).map(|pair| Self { lower: pair[0].clone(), upper: pair[1].clone() }).collect()
    }

    /// What is positive while `variable` is inside.
    pub fn bounds(&self, variable: &Symbol) -> Vec<Expr> {
        let bound = |(end, sign): (&End, i64)| match end {
            End::Finite(end) => Some(Expr::int(sign) * Expr::from(variable) - Expr::int(sign) * end),
            End::Infinite(_) => None,
        };
        [(&self.lower, 1), (&self.upper, -1)].into_iter().filter_map(bound).collect()
    }

    /// A number inside, `share` of the way along if the range is finite.
    pub fn inside(&self, share: f64, signs: &Signs) -> Found<Rational> {
        let (lower, upper) = (self.lower.approximate(signs), self.upper.approximate(signs));
        let value = match (lower.is_infinite(), upper.is_infinite()) {
            (false, false) => lower + share * (upper - lower),
            (false, true) => lower + 4.0 * share,
            (true, false) => upper - 4.0 * (1.0 - share),
            (true, true) => 4.0 * share - 2.0,
        };
        let number = nearby_rational(value).ok_or(Obstacle::Undecided)?;
        (lower < number.to_f64() && number.to_f64() < upper).then_some(number).ok_or(Obstacle::Undecided)
    }

    /// Formulas that halve the range. As [`small`] falls from 1 to 0, each runs from the middle to an end.
    pub fn halves(&self) -> [Expr; 2] {
        let (t, one) = (Expr::from(small()), Expr::one());
        let middle = match (&self.lower, &self.upper) {
            (End::Finite(lower), End::Finite(upper)) => (lower + upper) / Expr::int(2),
            (End::Finite(lower), _) => lower + &one,
            (_, End::Finite(upper)) => upper - &one,
            _ => Expr::zero(),
        };
        [&self.lower, &self.upper].map(|end| match end {
            End::Finite(end) => end + (&middle - end) * &t,
            End::Infinite(sign) => &middle + Expr::from(sign.unit()) * (t.recip() - &one),
        })
    }
}

/// A binary fraction with the leading 40 bits of `value`.
pub(super) fn nearby_rational(value: f64) -> Option<Rational> {
    let shift = 40 - if value == 0.0 { 0 } else { value.abs().log2() as i32 };
    (value.is_finite() && shift.abs() < 900)
        .then(|| Rational::from((value * 2f64.powi(shift)) as i64) * Rational::from(2).pow(-shift))
}
