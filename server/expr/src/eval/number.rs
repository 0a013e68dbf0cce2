//! Numbers that stay rational for as long as that is cheap, so that 3·(1/3) − 1 is known to be zero.

use std::borrow::Cow;
use std::cmp::Ordering;

use logand_algebra::Rational;
use logand_algebra::ball::{Ball, BallError, ComplexBall};

use super::OddRoots;
use crate::Func;

/// A rational with more bits than this becomes a ball.
const MAX_EXACT_BITS: u64 = 256;
/// A higher power of anything but 0 and ±1 is too large to work with.
const MAX_POWER: u64 = 1 << 32;

#[derive(Clone)]
pub(super) enum Number {
    Exact(Rational),
    Ball(ComplexBall),
}

impl From<i64> for Number {
    fn from(n: i64) -> Self {
        Self::Exact(n.into())
    }
}

impl Number {
    pub fn ball(&self, precision: u32) -> Cow<'_, ComplexBall> {
        match self {
            Self::Exact(value) => Cow::Owned(ComplexBall::from_rational(value, precision)),
            Self::Ball(ball) => Cow::Borrowed(ball),
        }
    }

    /// A ball, or the rational 0 if it is exactly that.
    fn enclosed(ball: ComplexBall) -> Self {
        if ball.is_zero() { 0.into() } else { Self::Ball(ball) }
    }

    fn small(&self) -> Option<&Rational> {
        match self {
            Self::Exact(value) if value.bits() <= MAX_EXACT_BITS => Some(value),
            _ => None,
        }
    }

    pub fn is_real(&self) -> bool {
        match self {
            Self::Exact(_) => true,
            Self::Ball(ball) => ball.is_real(),
        }
    }

    /// The sign of a real number, if it is certain.
    fn sign(&self) -> Option<Ordering> {
        match self {
            Self::Exact(value) => Some(value.signum().cmp(&0)),
            Self::Ball(ball) => ball.re().sign().filter(|_| ball.is_real()),
        }
    }

    fn negated(&self) -> Self {
        match self {
            Self::Exact(value) => Self::Exact(-value),
            Self::Ball(ball) => Self::Ball(-ball),
        }
    }

    pub fn add(&self, other: &Self, precision: u32) -> Self {
        match (self.small(), other.small()) {
            (Some(a), Some(b)) => Self::Exact(a + b),
            _ => Self::enclosed(&*self.ball(precision) + &other.ball(precision)),
        }
    }

    pub fn mul(&self, other: &Self, precision: u32) -> Self {
        match (self.small(), other.small()) {
            (Some(a), Some(b)) => Self::Exact(a * b),
            _ => Self::enclosed(&*self.ball(precision) * &other.ball(precision)),
        }
    }

    pub fn exp(&self, precision: u32) -> Result<Self, BallError> {
        match self.sign() {
            Some(Ordering::Equal) => Ok(1.into()),
            _ => Ok(Self::Ball(self.ball(precision).exp()?)),
        }
    }

    pub fn pow(&self, exponent: &Self, roots: OddRoots, precision: u32) -> Result<Self, BallError> {
        if let Self::Exact(exponent) = exponent
            && self.sign() != Some(Ordering::Equal)
        {
            let (numer, denom) = (exponent.numer(), exponent.denom());
            let real = exponent.is_integer() || (roots == OddRoots::Real && !denom.is_even());
            if real && self.sign() == Some(Ordering::Less) {
                let size = self.negated().pow(&Self::Exact(exponent.clone()), roots, precision)?;
                return Ok(if numer.is_even() { size } else { size.negated() });
            }
            if let (Some(power), Some(index)) = (numer.to_i64(), denom.to_u32())
                && power.unsigned_abs() <= MAX_POWER
            {
                // A ball around zero may be zero, whose zeroth power is undefined.
                if power == 0 && self.ball(precision).contains_zero() {
                    return Err(BallError::Imprecise);
                }
                return self.root(index, precision)?.powi(power, precision);
            }
        }
        Ok(Self::enclosed(self.ball(precision).pow(&exponent.ball(precision))?))
    }

    /// The principal root.
    fn root(&self, index: u32, precision: u32) -> Result<Cow<'_, Self>, BallError> {
        if index == 1 {
            return Ok(Cow::Borrowed(self));
        }
        let candidate = self.small().filter(|value| !value.is_negative() && u64::from(index) <= MAX_EXACT_BITS);
        Ok(Cow::Owned(match candidate.and_then(|value| value.exact_root(index)) {
            Some(root) => Self::Exact(root),
            None => Self::Ball(self.ball(precision).root(index)?),
        }))
    }

    /// `self^power`, where `|power| ≤ MAX_POWER`.
    fn powi(&self, power: i64, precision: u32) -> Result<Self, BallError> {
        match (self.small(), i32::try_from(power)) {
            (Some(value), _) if value.is_zero() && power < 0 => Err(BallError::Undefined),
            (Some(value), Ok(small)) if value.bits() * power.unsigned_abs() <= MAX_EXACT_BITS => {
                Ok(Self::Exact(value.pow(small)))
            }
            _ => Ok(Self::Ball(self.ball(precision).powi(power)?)),
        }
    }

    pub fn call(&self, func: Func, precision: u32) -> Result<Self, BallError> {
        match (func, self) {
            (Func::Abs, Self::Exact(value)) => return Ok(Self::Exact(value.abs())),
            (Func::Floor, Self::Exact(value)) => return Ok(Self::Exact(value.floor().into())),
            (Func::Sign, Self::Exact(value)) => return Ok(Self::Exact(value.signum().into())),
            _ => {}
        }
        let z = self.ball(precision);
        let at_reciprocal = |func| self.powi(-1, precision)?.call(func, precision);
        let value = match func {
            Func::Abs => z.abs().into(),
            Func::Sign => z.sign()?,
            Func::Floor => z.floor()?,
            Func::Sin => z.sin()?,
            Func::Cos => z.cos()?,
            Func::Sec => z.cos()?.recip()?,
            Func::Csc => z.sin()?.recip()?,
            Func::Tan => z.tan()?,
            Func::Cot => z.cot()?,
            Func::Sinh => z.sinh()?,
            Func::Cosh => z.cosh()?,
            Func::Sech => z.cosh()?.recip()?,
            Func::Csch => z.sinh()?.recip()?,
            Func::Tanh => z.tanh()?,
            Func::Coth => z.coth()?,
            Func::Ln => z.ln()?,
            Func::Asin => z.asin()?,
            Func::Acos => z.acos()?,
            Func::Atan => z.atan()?,
            Func::Asinh => z.asinh()?,
            Func::Acosh => z.acosh()?,
            Func::Atanh => z.atanh()?,
            Func::Erf => z.erf()?,
            Func::Erfc => z.erfc()?,
            Func::Erfi => z.erfi()?,
            Func::Ei => z.ei()?,
            Func::Li if z.is_zero() => return Ok(0.into()),
            Func::Li => z.ln()?.ei()?,
            Func::Si => z.si()?,
            Func::Ci => z.ci()?,
            Func::Shi => z.shi()?,
            Func::Chi => z.chi()?,
            Func::Dilog => z.dilog()?,
            // Both usual conventions for arccot agree at 0.
            Func::Acot if z.is_zero() => Ball::pi(precision).div(&Ball::from_i64(2, precision))?.into(),
            Func::Acot => return at_reciprocal(Func::Atan),
            Func::Asec => return at_reciprocal(Func::Acos),
            Func::Acsc => return at_reciprocal(Func::Asin),
            Func::Acoth => return at_reciprocal(Func::Atanh),
            Func::Asech => return at_reciprocal(Func::Acosh),
            Func::Acsch => return at_reciprocal(Func::Asinh),
        };
        Ok(Self::enclosed(value))
    }
}
