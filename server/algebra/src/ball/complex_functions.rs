//! Principal values of the elementary functions (Kahan, "Branch cuts for complex elementary
//! functions", 1987).
//!
//! The logarithm's imaginary part lies in `(-π, π]`, and each inverse function takes on its cut
//! the value of its formula in logarithms. A real argument with a real value gives a ball that
//! [`ComplexBall::is_real`].

use std::cmp::Ordering;

use super::functions::SinCos;
use super::{Ball, BallError, ComplexBall};

impl ComplexBall {
    fn right_angle(&self) -> Ball {
        Ball::pi(self.precision()).scaled(-1)
    }

    /// The argument, in `(-π, π]`.
    fn argument(&self) -> Result<Ball, BallError> {
        let from_axis = || self.re.div(&self.im)?.atan();
        match (self.re.sign(), self.im.sign()) {
            (Some(Ordering::Greater), _) => self.im.div(&self.re)?.atan(),
            (_, Some(Ordering::Greater)) => Ok(&self.right_angle() - &from_axis()?),
            (_, Some(Ordering::Less)) => Ok(&-self.right_angle() - &from_axis()?),
            (Some(Ordering::Less), Some(Ordering::Equal)) => Ok(Ball::pi(self.precision())),
            (Some(Ordering::Equal), Some(Ordering::Equal)) => Err(BallError::Undefined),
            _ => Err(BallError::Imprecise),
        }
    }

    /// `e^z`.
    pub fn exp(&self) -> Result<Self, BallError> {
        let size = self.re.exp()?;
        if self.is_real() {
            return Ok(size.into());
        }
        let angle = self.im.sin_cos()?;
        Ok(Self::new(&size * &angle.cos, &size * &angle.sin))
    }

    /// The principal logarithm.
    pub fn ln(&self) -> Result<Self, BallError> {
        match self.re.sign() {
            Some(Ordering::Greater) if self.is_real() => Ok(self.re.ln()?.into()),
            _ => Ok(Self::new(self.abs().ln()?, self.argument()?)),
        }
    }

    /// The principal power `exp(exponent · ln z)`.
    pub fn pow(&self, exponent: &Self) -> Result<Self, BallError> {
        if !self.is_zero() {
            return (exponent * &self.ln()?).exp();
        }
        match exponent.re.sign().ok_or(BallError::Imprecise)? {
            Ordering::Greater => Ok(self.clone()),
            _ => Err(BallError::Undefined),
        }
    }

    /// `z / |z|`, and 0 at 0.
    pub fn sign(&self) -> Result<Self, BallError> {
        if self.is_real() {
            return Ok(self.constant(self.re.sign().ok_or(BallError::Imprecise)? as i64));
        }
        self.div(&self.abs().into())
    }

    /// The floor of both parts.
    pub fn floor(&self) -> Result<Self, BallError> {
        Ok(Self::new(self.re.floor()?, self.im.floor()?))
    }

    fn sin_cos(&self) -> Result<SinCos<Self>, BallError> {
        let x = self.re.sin_cos()?;
        if self.is_real() {
            return Ok(SinCos { sin: x.sin.into(), cos: x.cos.into() });
        }
        let y = self.im.sinh_cosh()?;
        Ok(SinCos {
            sin: Self::new(&x.sin * &y.cos, &x.cos * &y.sin),
            cos: Self::new(&x.cos * &y.cos, -(&x.sin * &y.sin)),
        })
    }

    fn sinh_cosh(&self) -> Result<SinCos<Self>, BallError> {
        if self.is_real() {
            let x = self.re.sinh_cosh()?;
            return Ok(SinCos { sin: x.sin.into(), cos: x.cos.into() });
        }
        let turned = self.clone().times_i().sin_cos()?;
        Ok(SinCos { sin: -turned.sin.times_i(), cos: turned.cos })
    }

    /// The sine.
    pub fn sin(&self) -> Result<Self, BallError> {
        Ok(self.sin_cos()?.sin)
    }

    /// The cosine.
    pub fn cos(&self) -> Result<Self, BallError> {
        Ok(self.sin_cos()?.cos)
    }

    /// The tangent.
    pub fn tan(&self) -> Result<Self, BallError> {
        self.sin_cos().and_then(|z| z.sin.div(&z.cos))
    }

    /// The cotangent.
    pub fn cot(&self) -> Result<Self, BallError> {
        self.sin_cos().and_then(|z| z.cos.div(&z.sin))
    }

    /// The hyperbolic sine.
    pub fn sinh(&self) -> Result<Self, BallError> {
        Ok(self.sinh_cosh()?.sin)
    }

    /// The hyperbolic cosine.
    pub fn cosh(&self) -> Result<Self, BallError> {
        Ok(self.sinh_cosh()?.cos)
    }

    /// The hyperbolic tangent.
    pub fn tanh(&self) -> Result<Self, BallError> {
        self.sinh_cosh().and_then(|z| z.sin.div(&z.cos))
    }

    /// The hyperbolic cotangent.
    pub fn coth(&self) -> Result<Self, BallError> {
        self.sinh_cosh().and_then(|z| z.cos.div(&z.sin))
    }

    /// `arcsin z = -i·arsinh(iz)`.
    pub fn asin(&self) -> Result<Self, BallError> {
        if self.is_real() {
            let one = self.re.constant(1);
            let cos_squared = &(&one - &self.re) * &(&one + &self.re);
            if cos_squared.sign() != Some(Ordering::Less) {
                let half_tangent = self.re.div(&(&one + &cos_squared.root(2)?))?;
                return Ok(half_tangent.atan()?.scaled(1).into());
            }
        }
        Ok(-self.clone().times_i().asinh()?.times_i())
    }

    /// `arccos z = π/2 - arcsin z`.
    pub fn acos(&self) -> Result<Self, BallError> {
        if (self - &self.constant(1)).is_zero() {
            return Ok(self.constant(0));
        }
        Ok(&Self::from(self.right_angle()) - &self.asin()?)
    }

    /// `arctan z = -i·artanh(iz)`.
    pub fn atan(&self) -> Result<Self, BallError> {
        if self.is_real() {
            return Ok(self.re.atan()?.into());
        }
        Ok(-self.clone().times_i().atanh()?.times_i())
    }

    /// `arsinh z = ln(z + √(z² + 1))`.
    pub fn asinh(&self) -> Result<Self, BallError> {
        // The function is odd, and the formula cancels in the left half-plane and on the lower cut.
        let side = if self.re.is_zero() { &self.im } else { &self.re };
        if side.sign() == Some(Ordering::Less) {
            return Ok(-(-self).asinh()?);
        }
        (self + &(&(self * self) + &self.constant(1)).root(2)?).ln()
    }

    /// `arcosh z = ln(z + √(z + 1)·√(z - 1))`.
    pub fn acosh(&self) -> Result<Self, BallError> {
        let one = self.constant(1);
        (self + &(&(self + &one).root(2)? * &(self - &one).root(2)?)).ln()
    }

    /// `artanh z = (ln(1 + z) - ln(1 - z)) / 2`.
    pub fn atanh(&self) -> Result<Self, BallError> {
        let one = self.constant(1);
        Ok((&(&one + self).ln()? - &(&one - self).ln()?).scaled(-1))
    }
}
