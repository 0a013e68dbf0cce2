//! Writing products of sines and cosines in the integrand's own functions.

use std::collections::BTreeMap;

use logand_expr::{Expr, Node};

use super::Shaper;
use crate::forms::Family;

impl Shaper<'_> {
    /// Writes sin/cos as tan, and 1/cos as sec for an author who uses more than sin and cos.
    pub(super) fn restore_names(&self, value: &Expr) -> Expr {
        if !self.is_trigonometric(value) {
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

    /// sinᵐ·cosⁿ.
    fn monomial(&self, family: Family, angle: &Expr, m: i64, n: i64) -> Expr {
        let functions = family.functions();
        let [sin, cos, tan, cot, sec, csc] = functions.map(|func| Expr::call(func, angle.clone()));
        let uses_all = self.integrand.walk().any(|p| matches!(p.node(), Node::Call(f, _) if functions[2..].contains(f)));
        let tangents = if m.signum() * n.signum() < 0 && (uses_all || m + n == 0) { m.abs().min(n.abs()) * m.signum() } else { 0 };
        let power = |plain: Expr, reciprocal: Expr, exponent: i64, named: bool| {
            if exponent < 0 && named { reciprocal.powi(-exponent) } else { plain.powi(exponent) }
        };
        power(tan, cot, tangents, true) * power(sin, csc, m - tangents, uses_all) * power(cos, sec, n + tangents, uses_all)
    }
}
