//! Exponentials and hyperbolic functions.

use logand_expr::{Expr, Func};

use super::explore::Family;
use super::{Kind, Step, Stop, Tower, Value};

impl Tower<'_> {
    pub(super) fn exp(&mut self, argument: &Value, source: &Expr) -> Step<Value> {
        if argument.is_zero() {
            return Ok(1.into());
        }
        if !self.traits(argument).real
            && let Some((re, im)) = self.complex_parts(argument)?
        {
            let (size, rotation) = (self.exp(&re, source)?, self.rotation(&im, source)?);
            let turn = self.complex(&rotation.cos, &rotation.sin)?;
            return self.mul(&size, &turn);
        }
        let is_log = |kind: &Kind| matches!(kind, Kind::LogMagnitude(_) | Kind::Log(_));
        let combination = match self.combination(argument, Family::Exponential, is_log)? {
            Some(combination) => combination,
            None => self.new_base(argument, Family::Exponential, source),
        };
        let mut product = Value::from(1);
        for (position, share) in combination {
            let factor = match self.generators[position].kind.clone() {
                Kind::LogMagnitude(base) => self.magnitude_power(&base, &share)?,
                Kind::Log(base) => self.powi(&base, share.to_i64().ok_or(Stop::Unproved)?)?,
                _ => {
                    let count = self.whole_multiple(position, Family::Exponential, &share)?;
                    let generator = self.generator(position);
                    self.powi(&generator, count)?
                }
            };
            product = self.mul(&product, &factor)?;
        }
        Ok(product)
    }

    pub(super) fn hyperbolic(&mut self, func: Func, argument: &Value, source: &Expr) -> Step<Value> {
        let up = self.exp(argument, source)?;
        let down = self.powi(&up, -1)?;
        let (cosh, sinh) = (self.add(&up, &down)?.halved(), self.sub(&up, &down)?.halved());
        self.ratio(func, &cosh, &sinh)
    }

    /// A circular or hyperbolic function, from the cosine and sine of its kind.
    pub(super) fn ratio(&mut self, func: Func, cos: &Value, sin: &Value) -> Step<Value> {
        match func {
            Func::Sin | Func::Sinh => Ok(sin.clone()),
            Func::Cos | Func::Cosh => Ok(cos.clone()),
            Func::Tan | Func::Tanh => self.div(sin, cos),
            Func::Cot | Func::Coth => self.div(cos, sin),
            Func::Sec | Func::Sech => self.powi(cos, -1),
            _ => self.powi(sin, -1),
        }
    }
}
