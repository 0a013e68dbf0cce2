//! The error functions, the exponential and trigonometric integrals, and the dilogarithm. The series are those of the
//! NIST Digital Library of Mathematical Functions, 7.6.1, 6.6.2 and 25.12.

use std::cmp::Ordering;
use std::sync::LazyLock;

use super::magnitude::Magnitude;
use super::series::{CACHED_PRECISION, GUARD};
use super::{Ball, BallError, ComplexBall};

/// The largest argument at which a power series is summed.
const MAX_ARGUMENT: f64 = 400.0;

/// Σ tᵏ/(k!·divisor(k)) for k ≥ 1, where the divisors are at least 1 and `t` is exact.
fn exponential_series(t: &ComplexBall, divisor: impl Fn(i64) -> i64) -> Result<ComplexBall, BallError> {
    let (size, precision) = (t.abs().to_f64(), t.precision());
    let negligible = t.log2_upper().min(0) - i64::from(precision);
    let (mut term, mut sum, mut k) = (t.constant(1), t.constant(0), 0);
    // From here on each term is at most half the one before, so the tail is at most the last term.
    while !term.is_zero() && ((k as f64) < 2.0 * size + 2.0 || term.log2_upper() > negligible) {
        k += 1;
        term = (&term * t).div(&t.constant(k))?;
        sum = &sum + &term.div(&t.constant(divisor(k)))?;
    }
    Ok(sum.with_error(term.upper(), precision))
}

/// Euler's constant is −Σ (−n)ᵏ/(k·k!) − ln n − E₁(n), where 0 < E₁(n) < e⁻ⁿ.
fn compute_euler(precision: u32) -> Result<ComplexBall, BallError> {
    let n = ComplexBall::from_i64(i64::from(precision) * 7 / 10 + 1, 2 * precision + 2 * GUARD);
    let value = -(&exponential_series(&-&n, |k| k)? + &n.ln()?);
    Ok(value.with_error(Magnitude::power_of_two(-i64::from(precision)), precision))
}

fn euler(precision: u32) -> Result<ComplexBall, BallError> {
    static EULER: LazyLock<Result<ComplexBall, BallError>> = LazyLock::new(|| compute_euler(CACHED_PRECISION));
    if precision > CACHED_PRECISION {
        return compute_euler(precision);
    }
    EULER.clone().map(|value| value.with_error(Magnitude::ZERO, precision))
}

impl ComplexBall {
    /// Adds an error that is real if this ball is.
    fn with_error(self, error: Magnitude, precision: u32) -> Self {
        if self.is_real() { self.re.widened(error, precision).into() } else { self.widened(error, precision) }
    }

    /// An analytic function on this ball, from its value at the centre and from its `slope` on the whole ball. The
    /// centre gets the bits that cancel in a series whose argument is as large as `size`.
    fn by_centre(
        &self,
        size: &Self,
        slope: &Self,
        value: impl Fn(&Self) -> Result<Self, BallError>,
    ) -> Result<Self, BallError> {
        let (size, precision) = (size.abs().to_f64(), self.precision());
        if size.is_nan() || size > MAX_ARGUMENT {
            return Err(BallError::TooLarge);
        }
        let centre = self.centre(precision + 2 * GUARD + (4.0 * size) as u32);
        let value = value(&centre)?;
        let error = slope.upper() * (self - &centre).upper();
        Ok(if self.is_real() { value.with_error(error, precision) } else { value.widened(error, precision) })
    }

    /// `shift + erf z`.
    fn shifted_erf(&self, shift: i64) -> Result<Self, BallError> {
        let square = -(self * self);
        let bell = square.exp()?;
        if self.is_real() && square.re.to_f64() < -MAX_ARGUMENT {
            // Out here, 0 < 1 − erf|x| < exp(−x²).
            let side = if self.re.sign().ok_or(BallError::Imprecise)? == Ordering::Less { -1 } else { 1 };
            return Ok(self.constant(shift + side).with_error(bell.upper(), self.precision()));
        }
        self.by_centre(&square, &bell.scaled(1), |z| {
            let series = &exponential_series(&-(z * z), |k| 2 * k + 1)? + &z.constant(1);
            let erf = (z * &series).scaled(1).div(&Ball::pi(z.precision()).root(2)?.into())?;
            Ok(&erf + &z.constant(shift))
        })
    }

    pub fn erf(&self) -> Result<Self, BallError> {
        self.shifted_erf(0)
    }

    pub fn erfc(&self) -> Result<Self, BallError> {
        (-self).shifted_erf(1)
    }

    pub fn erfi(&self) -> Result<Self, BallError> {
        Ok(self.real_like(-self.clone().times_i().erf()?.times_i()))
    }

    /// `value`, known to be real if this ball is.
    fn real_like(&self, value: Self) -> Self {
        if self.is_real() { value.re.into() } else { value }
    }

    /// The exponential integral Ei. On the negative axis it is real: the mean of its values on both sides.
    pub fn ei(&self) -> Result<Self, BallError> {
        self.ln()?;
        self.by_centre(self, &self.exp()?.div(self)?, |z| {
            let log = z.real_like(z.ln()?);
            Ok(&(&euler(z.precision())? + &log) + &exponential_series(z, |k| k)?)
        })
    }

    /// The odd or the even part of Σ zᵏ/(k·k!), by `sign` −1 or 1. Its slope is at most 1 or cosh(Re z).
    fn half_of_ei(&self, sign: i64) -> Result<Self, BallError> {
        let slope = Self::from(self.re.clone()).cosh()?;
        self.by_centre(self, &slope, |z| {
            let other = &exponential_series(&-z, |k| k)? * &z.constant(sign);
            Ok((&exponential_series(z, |k| k)? + &other).scaled(-1))
        })
    }

    /// The hyperbolic sine integral.
    pub fn shi(&self) -> Result<Self, BallError> {
        self.half_of_ei(-1)
    }

    /// The sine integral.
    pub fn si(&self) -> Result<Self, BallError> {
        Ok(self.real_like(-self.clone().times_i().shi()?.times_i()))
    }

    /// The hyperbolic cosine integral.
    pub fn chi(&self) -> Result<Self, BallError> {
        Ok(&(&euler(self.precision())? + &self.ln()?) + &self.half_of_ei(1)?)
    }

    /// The cosine integral.
    pub fn ci(&self) -> Result<Self, BallError> {
        let even = self.real_like(self.clone().times_i().half_of_ei(1)?);
        Ok(&(&euler(self.precision())? + &self.ln()?) + &even)
    }

    /// Li₂, with the cut from 1 to ∞. There it takes the value that makes its derivative −ln(1 − z)/z.
    pub fn dilog(&self) -> Result<Self, BallError> {
        let (one, pi) = (self.constant(1), Self::from(Ball::pi(self.precision())));
        let zeta = (&pi * &pi).div(&self.constant(6))?;
        let complement = &one - self;
        if complement.is_zero() {
            Ok(zeta)
        } else if self.re.to_f64() > 0.51 {
            Ok(&(&zeta - &(&self.ln()? * &complement.ln()?)) - &complement.dilog()?)
        } else if self.abs().to_f64() > 2.0 {
            let log = (-self).ln()?;
            Ok(-(&(&zeta + &(&log * &log).scaled(-1)) + &self.recip()?.dilog_near_zero()?))
        } else {
            self.dilog_near_zero()
        }
    }

    /// With z = 4w/(1 + w)², which opens the cut plane into the unit disc, Li₂ z = 4 Σ gₙwⁿ/n, where
    /// Σ gₙwⁿ = artanh(w)·(1 − w)/(1 + w). Here |gₙ| ≤ n.
    fn dilog_near_zero(&self) -> Result<Self, BallError> {
        let one = self.constant(1);
        let w = self.div(&(&one + &(&one - self).root(2)?).powi(2)?)?;
        if w.upper() > Magnitude::above(5, -3) {
            return Err(BallError::Imprecise);
        }
        let negligible = w.log2_upper() - i64::from(self.precision());
        let (mut power, mut g, mut sum, mut n) = (one.clone(), self.constant(0), self.constant(0), 0);
        while !power.is_zero() && (n == 0 || power.log2_upper() > negligible) {
            n += 1;
            let step = if n % 2 == 1 { n } else { 1 - n };
            g = &self.constant(step).recip()? - &g;
            power = &power * &w;
            sum = &sum + &(&g * &power).div(&self.constant(n))?;
        }
        Ok(sum.with_error(power.upper().scaled(1), self.precision()).scaled(2))
    }
}
