//! Circular functions, as rational functions of half-angle tangents.

use logand_algebra::{Integer, Poly, Rational};
use logand_expr::{Expr, Func};

use super::explore::Family;
use super::span::Combination;
use super::{Kind, Step, Stop, Tower, Traits, Value};

/// The largest n for which cos(π/n) is known.
const MAX_DIVISION: u32 = 120;

/// The cosine and sine of an angle.
#[derive(Clone)]
pub(super) struct Rotation {
    pub cos: Value,
    pub sin: Value,
}

impl Rotation {
    fn none() -> Self {
        Self { cos: 1.into(), sin: 0.into() }
    }
}

impl Tower<'_> {
    pub(super) fn circular(&mut self, func: Func, angle: &Value, source: &Expr) -> Step<Value> {
        if matches!(func, Func::Tan | Func::Cot) && self.traits(angle).real && !self.is_whole_angle(angle)? {
            // The double angle is enough, and keeps tan(x/2) rational in the generator of sin x.
            let double = self.rotation(&angle.times(&2.into()), source)?;
            let cos = self.add(&double.cos, &1.into())?;
            let quotient = self.ratio(func, &cos, &double.sin)?;
            return self.factored(&quotient);
        }
        let rotation = self.rotation(angle, source)?;
        self.ratio(func, &rotation.cos, &rotation.sin)
    }

    /// Whether the cosine and sine of `angle` need no new or finer generator.
    fn is_whole_angle(&mut self, angle: &Value) -> Step<bool> {
        let Some(combination) = self.known_angles(angle)? else { return Ok(false) };
        let is_whole = |(position, share): &(usize, Rational)| {
            share.is_integer() || !matches!(self.generators[*position].kind, Kind::HalfTangent(_))
        };
        Ok(combination.iter().all(is_whole))
    }

    fn known_angles(&mut self, angle: &Value) -> Step<Option<Combination>> {
        if angle.is_zero() {
            return Ok(Some(Vec::new()));
        }
        let with_arctangents = |kind: &Kind| matches!(kind, Kind::Pi | Kind::Arctan(_));
        let Some(combination) = self.combination(angle, Family::Circular, with_arctangents)? else { return Ok(None) };
        let is_constructible = |(position, share): &(usize, Rational)| match &self.generators[*position] {
            generator if matches!(generator.kind, Kind::Arctan(_)) => {
                generator.traits.real && share.denom().to_u32().is_some_and(u32::is_power_of_two)
            }
            _ => true,
        };
        if combination.iter().all(is_constructible) {
            return Ok(Some(combination));
        }
        self.combination(angle, Family::Circular, |kind| *kind == Kind::Pi)
    }

    pub(super) fn rotation(&mut self, angle: &Value, source: &Expr) -> Step<Rotation> {
        if !self.traits(angle).real
            && let Some((re, im)) = self.complex_parts(angle)?
        {
            let real = self.rotation(&re, source)?;
            let (cos, sinh) = (self.hyperbolic(Func::Cosh, &im, source)?, self.hyperbolic(Func::Sinh, &im, source)?);
            let sin = self.complex(&0.into(), &sinh)?;
            return self.compose(&real, &Rotation { cos, sin });
        }
        let combination = match self.known_angles(angle)? {
            Some(combination) => combination,
            None => self.new_base(angle, Family::Circular, source),
        };
        let mut total = Rotation::none();
        for (position, share) in combination {
            let part = match self.generators[position].kind.clone() {
                Kind::Pi => self.rotation_by_pi(&share)?,
                Kind::Arctan(slope) => self.rotation_by_arctan(&slope, &share)?,
                _ => {
                    let count = self.whole_multiple(position, Family::Circular, &share)?;
                    let base = self.rotation_by_half_tangent(position)?;
                    self.repeat(&base, count)?
                }
            };
            total = self.compose(&total, &part)?;
        }
        Ok(total)
    }

    pub(super) fn rotation_by_half_tangent(&mut self, position: usize) -> Step<Rotation> {
        let t = self.generator(position);
        let square = self.powi(&t, 2)?;
        let (above, below) = (self.sub(&1.into(), &square)?, self.add(&1.into(), &square)?);
        Ok(Rotation { cos: self.div(&above, &below)?, sin: self.div(&t.times(&2.into()), &below)? })
    }

    /// The rotation by `share · arctan(slope)`, where the denominator of `share` is a power of two.
    fn rotation_by_arctan(&mut self, slope: &Value, share: &Rational) -> Step<Rotation> {
        let square = self.powi(slope, 2)?;
        let square = self.add(&1.into(), &square)?;
        let mut cos = self.power(&square, &Rational::new(-1, 2))?;
        let mut sin = self.mul(slope, &cos)?;
        for _ in 1..share.denom().bits() {
            let square = self.add(&1.into(), &cos)?.halved();
            cos = self.sqrt(&square)?;
            sin = self.div(&sin, &cos)?.halved();
        }
        self.repeat(&Rotation { cos, sin }, share.numer().to_i64().ok_or(Stop::Unproved)?)
    }

    /// The rotation by `share · π`.
    pub(super) fn rotation_by_pi(&mut self, share: &Rational) -> Step<Rotation> {
        let division = share.denom().to_u32().filter(|n| *n <= MAX_DIVISION).ok_or(Stop::Unproved)?;
        let cos = match division {
            1 => (-1).into(),
            2 => 0.into(),
            3 => Rational::new(1, 2).into(),
            4 => self.sqrt(&2.into())?.halved(),
            6 => self.sqrt(&3.into())?.halved(),
            _ => self.double_cosine(division).halved(),
        };
        let square = self.powi(&cos, 2)?;
        let square = self.sub(&1.into(), &square)?;
        let sin = self.sqrt(&square)?;
        self.repeat(&Rotation { cos, sin }, share.numer().mod_word(2 * u64::from(division)) as i64)
    }

    /// c = 2·cos(π/n). Its relation is Cₙ(c) = −2, where Cₖ(2·cos θ) = 2·cos kθ is Chebyshev's polynomial.
    fn double_cosine(&mut self, n: u32) -> Value {
        let position = self.position(Kind::Cosine(n), Traits { independent: false, ..Traits::NUMBER });
        let (c, two) = (Poly::var(position), Poly::constant(Integer::from(2)));
        let (_, chebyshev) = (1..n).fold((two.clone(), c.clone()), |(old, new), _| (new.clone(), &new * &c - old));
        let mut relation = (-(chebyshev + two)).coefficients(position);
        relation.pop();
        self.generators[position].relation = Some(relation);
        self.generator(position)
    }

    fn compose(&mut self, first: &Rotation, second: &Rotation) -> Step<Rotation> {
        let (cos_cos, sin_sin) = (self.mul(&first.cos, &second.cos)?, self.mul(&first.sin, &second.sin)?);
        let (sin_cos, cos_sin) = (self.mul(&first.sin, &second.cos)?, self.mul(&first.cos, &second.sin)?);
        Ok(Rotation { cos: self.sub(&cos_cos, &sin_sin)?, sin: self.add(&sin_cos, &cos_sin)? })
    }

    fn repeat(&mut self, base: &Rotation, count: i64) -> Step<Rotation> {
        match count {
            0 => Ok(Rotation::none()),
            1 => Ok(base.clone()),
            ..0 => {
                let forward = self.repeat(base, count.checked_neg().ok_or(Stop::Unproved)?)?;
                Ok(Rotation { sin: forward.sin.negated(), ..forward })
            }
            _ => {
                let half = self.repeat(base, count / 2)?;
                let even = self.compose(&half, &half)?;
                if count % 2 == 0 { Ok(even) } else { self.compose(&even, base) }
            }
        }
    }
}
