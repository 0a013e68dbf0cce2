//! Writing products of sines and cosines in the integrand's own functions.

use std::collections::BTreeMap;

use logand_expr::{Constant, Expr, Func, Node};

use super::Shaper;
use crate::forms::{Family, rewrite};

impl Shaper<'_> {
    /// Writes sin/cos as tan, and 1/cos as sec for an author who uses more than sin and cos.
    pub(super) fn restore_names(&self, value: &Expr) -> Expr {
        // ln(sec x + tan x) is known by that name.
        let is_named =
            |sum: &Expr| sum.terms().len() > 1 && sum.terms().iter().all(|t| matches!(t.node(), Node::Call(..)));
        if !self.is_trigonometric(value) || value.as_call(Func::Ln).is_some_and(is_named) {
            return value.clone();
        }
        let mut powers = BTreeMap::<(Family, Expr), [i64; 2]>::new();
        let mut factors = Vec::new();
        for factor in value.factors() {
            let (base, exponent) = factor.as_power();
            let exponent = exponent.as_i64().filter(|exponent| exponent.unsigned_abs() < 1 << 20);
            if let (Node::Call(func, angle), Some(exponent)) = (base.node(), exponent)
                && let Some(family) = Family::of(*func)
            {
                let ([m, n], total) = (family.powers(*func), powers.entry((family, angle.clone())).or_default());
                *total = [total[0] + m * exponent, total[1] + n * exponent];
            } else if exponent.is_none() && self.is_own(&base) {
                factors.push(factor.clone());
            } else {
                factors.push(factor.map(|child| self.restore_names(child)));
            }
        }
        factors.extend(powers.into_iter().map(|((family, angle), [m, n])| self.monomial(family, &angle, m, n)));
        Expr::product(factors)
    }

    /// The formula with sin θ / (1 + cos θ) for tan(θ/2), if the author did not write that half angle.
    pub(super) fn in_whole_angles(&self, value: &Expr) -> Option<Expr> {
        let whole = rewrite(value, &|part| {
            let Node::Call(func @ (Func::Tan | Func::Tanh), half) = part.node() else { return None };
            let angle = (half * Expr::int(2)).expand(&self.budget).ok()?;
            let point = Family::of(*func).filter(|_| self.is_own(&angle))?.at(&angle);
            Some(point.sin / (Expr::one() + point.cos))
        });
        (whole != *value).then_some(whole)
    }

    /// The formula with cosh θ ± sinh θ for e^(±θ), if the author wrote hyperbolic functions of θ.
    pub(super) fn in_hyperbolics(&self, value: &Expr) -> Option<Expr> {
        let is_own_angle = |angle: &Expr| {
            self.integrand.walk().any(|own| matches!(own.node(), Node::Call(f, of) if f.is_hyperbolic() && of == angle))
        };
        let changed = rewrite(value, &|part| match part.node() {
            Node::Call(..) => Some(part.clone()),
            Node::Pow(base, angle)
                if base.is_constant(Constant::E) && (is_own_angle(angle) || is_own_angle(&-angle)) =>
            {
                let point = Family::Hyperbolic.at(angle);
                Some(point.cos + point.sin)
            }
            _ => None,
        });
        (changed != *value).then(|| changed.expand(&self.budget.with_size(4000)).ok())?
    }

    /// sinᵐ·cosⁿ.
    fn monomial(&self, family: Family, angle: &Expr, m: i64, n: i64) -> Expr {
        let functions = family.functions();
        let [sin, cos, tan, cot, sec, csc] = functions.map(|func| Expr::call(func, angle.clone()));
        let uses_all =
            self.integrand.walk().any(|p| matches!(p.node(), Node::Call(f, _) if functions[2..].contains(f)));
        let tangents =
            if m.signum() * n.signum() < 0 && (uses_all || m + n == 0) { m.abs().min(n.abs()) * m.signum() } else { 0 };
        let power = |plain: Expr, reciprocal: Expr, exponent: i64, named: bool| {
            if exponent < 0 && named { reciprocal.powi(-exponent) } else { plain.powi(exponent) }
        };
        power(tan, cot, tangents, true)
            * power(sin, csc, m - tangents, uses_all)
            * power(cos, sec, n + tangents, uses_all)
    }
}
