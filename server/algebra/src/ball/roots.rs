//! Certified enclosures of all complex roots of a polynomial.
//!
//! The Weierstrass iteration improves approximations `z(j)` by the corrections
//! `W(j) = p(z(j)) / ∏(z(j) - z(k))` for a monic `p` of degree `n`. The discs of radius `n·|W(j)|`
//! about the `z(j)` cover the roots, and if they are disjoint each holds exactly one (B. T. Smith,
//! "Error bounds for zeros of a polynomial based upon Gerschgorin's theorems", 1970).

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::magnitude::Magnitude;
use super::{Ball, BallError, ComplexBall};
use crate::{Budget, Exhausted};

const FLOAT_ROUNDS: usize = 400;
const BALL_ROUNDS: usize = 60;

/// One ball for each root of the polynomial with these coefficients, lowest degree first.
///
/// A real root of a real polynomial [`ComplexBall::is_real`], and an imaginary root of a real even
/// one has real part exactly zero. `None` if the leading coefficient may be zero or the roots
/// cannot be told apart at this precision, as repeated roots never can.
pub fn polynomial_roots(coefficients: &[ComplexBall], budget: &Budget) -> Result<Option<Vec<ComplexBall>>, Exhausted> {
    let Some(polynomial) = Monic::new(coefficients) else {
        return Ok(None);
    };
    let mut points = polynomial.starting_points(budget)?;
    for _ in 0..BALL_ROUNDS {
        let mut corrections = Vec::with_capacity(points.len());
        for index in 0..points.len() {
            budget.check()?;
            let Ok(correction) = polynomial.correction(&points, index) else {
                return Ok(None);
            };
            corrections.push(correction);
        }
        let settled = |(z, w): (&ComplexBall, &ComplexBall)| {
            let noise = w.re.radius + w.im.radius + z.upper().scaled(-i64::from(z.precision()));
            w.upper() <= noise.scaled(3)
        };
        if points.iter().zip(&corrections).all(settled) {
            return Ok(polynomial.certify(&points, &corrections));
        }
        for (z, w) in points.iter_mut().zip(&corrections) {
            *z = (&*z - w).centre(polynomial.precision);
        }
    }
    Ok(None)
}

struct Monic {
    /// Lowest degree first, without the leading 1.
    coefficients: Vec<ComplexBall>,
    precision: u32,
}

impl Monic {
    fn new(coefficients: &[ComplexBall]) -> Option<Self> {
        let (leading, rest) = coefficients.split_last()?;
        let scale = leading.recip().ok()?;
        Some(Self { coefficients: rest.iter().map(|c| c * &scale).collect(), precision: leading.precision() })
    }

    /// Runs the iteration in `f64`, on the polynomial scaled so that its roots are below 2.
    fn starting_points(&self, budget: &Budget) -> Result<Vec<ComplexBall>, Exhausted> {
        let degree = self.coefficients.len();
        let with_codegree = || self.coefficients.iter().rev().zip(1i64..);
        let scale = with_codegree().filter_map(|(c, k)| Some(c.log2_lower()?.div_euclid(k) + 1)).max().unwrap_or(0);
        let scaled: Vec<Complex64> = with_codegree()
            .map(|(c, k)| c.clone().scaled(-scale * k))
            .map(|c| Complex64::new(c.re.to_f64(), c.im.to_f64()))
            .collect();

        let on_circle = |j| Complex64::from_polar(0.9, 0.4 + TAU * j as f64 / degree as f64);
        let mut points: Vec<Complex64> = (0..degree).map(on_circle).collect();
        for _ in 0..FLOAT_ROUNDS {
            budget.check()?;
            let mut settled = true;
            for j in 0..degree {
                let z = points[j];
                let value = scaled.iter().fold(Complex64::ONE, |value, c| value * z + c);
                let others = (0..degree).filter(|&k| k != j).map(|k| z - points[k]);
                let correction = value.fdiv(others.product());
                if (z - correction).is_finite() {
                    points[j] = z - correction;
                    settled &= correction.norm() <= 1e-13 * z.norm();
                }
            }
            if settled {
                break;
            }
        }

        let part = |x| Ball::from_f64(x, self.precision).scaled(scale).midpoint(0);
        let mut points: Vec<_> = points.iter().map(|z| ComplexBall::new(part(z.re), part(z.im))).collect();
        // A root at 0 has no relative accuracy to settle at, so it starts exact.
        if self.coefficients.first().is_some_and(ComplexBall::is_zero)
            && let Some(nearest) = points.iter_mut().min_by_key(|z| z.upper())
        {
            *nearest = nearest.constant(0);
        }
        Ok(points)
    }

    fn correction(&self, points: &[ComplexBall], index: usize) -> Result<ComplexBall, BallError> {
        let z = &points[index];
        let value = self.coefficients.iter().rev().fold(z.constant(1), |sum, c| &(&sum * z) + c);
        let others = points.iter().enumerate().filter(|&(k, _)| k != index);
        value.div(&others.fold(z.constant(1), |product, (_, other)| &product * &(z - other)))
    }

    /// The boxes around Smith's discs, if they are disjoint.
    fn certify(&self, points: &[ComplexBall], corrections: &[ComplexBall]) -> Option<Vec<ComplexBall>> {
        let degree = Magnitude::above(points.len() as u64, 0);
        let boxes: Vec<ComplexBall> = (points.iter().zip(corrections))
            .map(|(z, w)| z.clone().widened(degree * w.upper(), self.precision))
            .collect();
        let apart = |z: &ComplexBall, index: usize| {
            boxes.iter().enumerate().all(|(k, other)| k == index || !(z - other).contains_zero())
        };
        if !boxes.iter().enumerate().all(|(index, z)| apart(z, index)) {
            return None;
        }

        // Where a reflection permutes the roots, and a box's mirror image meets no other box, its
        // root is its own image and lies on the axis.
        let real = self.coefficients.iter().all(ComplexBall::is_real);
        let even_or_odd = self.coefficients.iter().rev().step_by(2).all(ComplexBall::is_zero);
        let sharpen = |(index, z): (usize, &ComplexBall)| {
            let conjugate = ComplexBall::new(z.re.clone(), -&z.im);
            if real && apart(&conjugate, index) {
                z.re.clone().into()
            } else if real && even_or_odd && apart(&-conjugate, index) {
                ComplexBall::from(z.im.clone()).times_i()
            } else {
                z.clone()
            }
        };
        Some(boxes.iter().enumerate().map(sharpen).collect())
    }
}
