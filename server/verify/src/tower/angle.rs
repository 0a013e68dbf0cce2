//! The inverse circular functions, all in terms of the arctangent.

use logand_algebra::Rational;
use logand_expr::Func;

use super::{Kind, Step, Tower, Value};
use crate::Sign;

impl Tower<'_> {
    pub(super) fn arctan(&mut self, slope: &Value) -> Step<Value> {
        if slope.is_zero() {
            return Ok(0.into());
        }
        if !self.traits(slope).real {
            return Ok(self.transcendental(Kind::Arctan, slope));
        }
        let square = self.powi(slope, 2)?;
        for (numer, denom, division) in [(1, 3, 6), (1, 1, 4), (3, 1, 3)] {
            if square.as_number() == Some(&Rational::new(numer, denom)) {
                return self.signed_pi(slope, division);
            }
        }
        for position in 0..self.generators.len() {
            let related = match self.generators[position].kind.clone() {
                Kind::Arctan(known) => self.arctan_through(slope, &known, position)?,
                Kind::HalfTangent(base) => self.arctan_of_tangent(slope, &base, position)?,
                _ => None,
            };
            if let Some(angle) = related {
                return Ok(angle);
            }
        }
        Ok(self.transcendental(Kind::Arctan, slope))
    }

    /// `arctan(slope)` as an angle less a multiple of π, if the slope is ± the tangent or cotangent of `base` or of
    /// its half. The generator at `position` is the tangent of that half.
    fn arctan_of_tangent(&mut self, slope: &Value, base: &Value, position: usize) -> Step<Option<Value>> {
        let (half, whole) = (self.generator(position), self.rotation_by_half_tangent(position)?);
        let (pi, whole) = (self.pi(), self.div(&whole.sin, &whole.cos)?);
        let mut candidates = vec![(half, base.halved()), (whole, base.clone())];
        for (tangent, angle) in candidates.clone() {
            candidates.push((self.powi(&tangent, -1)?, self.sub(&pi.halved(), &angle)?));
        }
        for (tangent, angle) in candidates {
            for unit in [Rational::ONE, -Rational::ONE] {
                if self.sub(slope, &tangent.times(&unit))?.is_zero() {
                    let turns = self.div(&angle, &pi)?;
                    let turns = self.add(&turns, &Rational::new(1, 2).into())?;
                    let turns = self.floor(&turns)?;
                    let excess = self.mul(&turns, &pi)?;
                    return Ok(Some(self.sub(&angle, &excess)?.times(&unit)));
                }
            }
        }
        Ok(None)
    }

    /// `arctan(slope)` in terms of `arctan(known)`, the generator at `position`, if `known` is ±slope or ±1/slope.
    fn arctan_through(&mut self, slope: &Value, known: &Value, position: usize) -> Step<Option<Value>> {
        let (angle, product) = (self.generator(position), self.mul(slope, known)?);
        for unit in [Rational::ONE, -Rational::ONE] {
            if self.sub(slope, &known.times(&unit))?.is_zero() {
                return Ok(Some(angle.times(&unit)));
            }
            if self.sub(&product, &unit.clone().into())?.is_zero() {
                let right = self.signed_pi(slope, 2)?;
                return self.sub(&right, &angle.times(&unit)).map(Some);
            }
        }
        Ok(None)
    }

    /// π/`division`, with the sign of `like`.
    fn signed_pi(&mut self, like: &Value, division: i64) -> Step<Value> {
        let share = self.sign(like)?.unit() / Rational::from(division);
        Ok(self.pi().times(&share))
    }

    /// The angle of the point (x, y), which is not the origin, above −π and up to π.
    pub(super) fn argument(&mut self, x: &Value, y: &Value) -> Step<Value> {
        if x.is_zero() {
            return self.signed_pi(y, 2);
        }
        let slope = self.div(y, x)?;
        let angle = self.arctan(&slope)?;
        if self.sign(x)? == Sign::Positive {
            return Ok(angle);
        }
        let turn = if y.is_zero() { self.pi() } else { self.signed_pi(y, 1)? };
        self.add(&angle, &turn)
    }

    fn cosine_squared(&mut self, sine: &Value) -> Step<Value> {
        let square = self.powi(sine, 2)?;
        self.sub(&1.into(), &square)
    }

    /// Whether `value` is real and between −1 and 1.
    pub(super) fn is_sine(&mut self, value: &Value) -> Step<bool> {
        let room = self.cosine_squared(value)?;
        Ok(self.traits(value).real && (room.is_zero() || self.sign(&room)? == Sign::Positive))
    }

    /// arcsin or arccos of a value that [`is_sine`](Self::is_sine).
    pub(super) fn arcsin_or_arccos(&mut self, func: Func, sine: &Value) -> Step<Value> {
        let square = self.cosine_squared(sine)?;
        let cosine = self.sqrt(&square)?;
        let angle = self.argument(&cosine, sine)?;
        if func == Func::Asin {
            return Ok(angle);
        }
        let right = self.pi().halved();
        self.sub(&right, &angle)
    }
}
