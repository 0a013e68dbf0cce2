//! Writing products of sines and cosines in the integrand's own functions.

use std::collections::BTreeMap;

use logand_expr::{Constant, Expr, Func, Node, Symbol};

use super::Shaper;
use crate::forms::{Family, Point, in_powers_of, pythagoras, rewrite};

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

    /// The formula in the author's angle θ, if it is a function of tan(θ/2).
    pub(super) fn in_whole_angles(&self, value: &Expr) -> Option<Expr> {
        let (family, half, angle) = value.walk().find_map(|part| match part.node() {
            Node::Call(func, half) if half.contains(self.x) && !self.is_own(part) => {
                let (family, angle) = (Family::of(*func)?, (half * Expr::int(2)).expand(&self.budget).ok()?);
                self.is_own(&angle).then_some((family, half, angle))
            }
            _ => None,
        })?;
        // With k = 1 / (2 cos(θ/2)), the sine of θ/2 is k·sin θ and its cosine is k·(1 + cos θ).
        let (k, whole) = (Symbol::new("#scale"), family.at(&angle));
        let raised = Expr::one() + whole.cos;
        let point = Point { sin: whole.sin * Expr::from(&k), cos: &raised * Expr::from(&k) };
        let scaled = rewrite(value, &|part| match part.node() {
            Node::Call(func, own) if own == half && Family::of(*func) == Some(family) => {
                Some(family.apply(*func, &point))
            }
            _ => None,
        });
        let even = in_powers_of(&scaled, &k, 2, &(Expr::int(2) * raised).recip())?;
        let short = pythagoras(&even, &self.budget).ok()?;
        // A divisor that is no factor of the author's may vanish where the half angles are defined.
        let is_foreign = |factor: &Expr| {
            let (base, exponent) = factor.as_power();
            let divides = exponent.as_i64().is_some_and(|power| power < 0) && base.terms().len() > 1;
            let is_multiple = |own: &Expr| (own / &base).cancel(&self.budget).is_ok_and(|r| !r.contains(self.x));
            divides
                && base.contains(self.x)
                && !self.integrand.walk().any(|own| own.terms().len() > 1 && is_multiple(own))
        };
        (!short.factors().iter().any(is_foreign)).then_some(short)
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
