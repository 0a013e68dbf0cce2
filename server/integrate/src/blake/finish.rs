//! The reduced integral as a formula, its antiderivative, and the way back to x.
//!
//! The new radical z = yʲ/g is negative where g is. An answer that uses nothing of z but zᵐ = ρ(u) therefore holds
//! for all x once yʲ/g stands in it for the root of ρ. Any other answer needs the sign of g as a factor.

use logand_algebra::{Budget, Exhausted, Fraction};
use logand_expr::{Expr, Func, Symbol};

use super::form::Form;
use super::reduce::{Product, Reduced};
use crate::forms::{Radical, quotient, shortest, split_root, unwind};
use crate::primitive::{Attempt, Primitive};
use crate::rational::{Polynomial, X};
use crate::search::Search;
use crate::substitution::StandIn;

/// The integral ∫ factor·zᵏ du, where u = value and z = root, a root of the radical.
pub(super) struct Written {
    pub value: Expr,
    pub factor: Expr,
    pub radical: Radical,
    factored_radicand: Expr,
    pub power: i64,
    pub root: Expr,
    /// What has the sign of the root, if the index is even.
    divisor: Expr,
}

impl Written {
    pub fn new(form: &Form, reduced: &Reduced, u: &Symbol, budget: &Budget) -> Result<Self, Exhausted> {
        let (x, u, m) = (&form.atoms.atoms()[X], &Expr::from(u), reduced.index);
        let constant = |value: &Fraction| form.atoms.compact(value, budget);
        let sum = |poly: &Polynomial, at: &Expr| {
            let terms = poly.coefficients().iter().zip(0..).map(|(c, k)| Ok(constant(c)? * at.powi(k)));
            Ok::<_, Exhausted>(Expr::sum(terms.collect::<Result<Vec<_>, _>>()?))
        };
        let powers = |product: &Product, at: &Expr| {
            let powers = product.powers.iter().map(|(poly, exponent)| Ok(sum(poly, at)?.powi(*exponent)));
            Ok::<_, Exhausted>(Expr::product(powers.collect::<Result<Vec<_>, _>>()?))
        };
        let content = split_root(&constant(&reduced.radicand.constant)?, m, budget)?;
        let (outside, inside) = match reduced.is_binomial() {
            true => (Expr::one(), constant(&reduced.radicand.constant)?),
            false => (content.outside, content.inside),
        };
        let factored_radicand = inside * powers(&reduced.radicand, u)?;
        let radicand =
            if reduced.is_binomial() { factored_radicand.clone() } else { factored_radicand.expand(budget)? };
        let divisor = powers(&reduced.divisor, x)? * &outside;
        Ok(Self {
            value: sum(&reduced.u.numer, x)? / sum(&reduced.u.denom, x)?,
            factor: constant(&reduced.factor.constant)? * outside.powi(reduced.power) * powers(&reduced.factor, u)?,
            radical: Radical { radicand, index: m },
            factored_radicand,
            power: reduced.power,
            root: form.radicand.pow(&Expr::ratio(reduced.old_power, m)) / &divisor,
            divisor,
        })
    }

    /// The integrand in u, with the principal root.
    pub fn integrand(&self) -> Expr {
        let root = |power| self.radical.radicand.pow(&Expr::ratio(power, self.radical.index));
        let below = &self.factor * &self.factored_radicand * root(self.power - self.radical.index);
        shortest([&self.factor * root(self.power), below])
    }

    /// The factor by which the integral in x differs from that of [`integrand`](Self::integrand).
    pub fn sign(&self) -> Expr {
        let is_odd = |factor: &&Expr| factor.as_power().1.as_i64().is_none_or(|exponent| exponent % 2 != 0);
        let base =
            |factor: &Expr| if factor.as_power().1.as_i64().is_some() { factor.as_power().0 } else { factor.clone() };
        let odd = Expr::product(self.divisor.factors().iter().filter(is_odd).map(base));
        if self.radical.index % 2 == 0 { Expr::call(Func::Sign, odd) } else { Expr::one() }
    }
}

pub(super) fn integrate(search: &mut Search, form: &Form, reduced: &Reduced) -> Attempt {
    let (u, budget) = (search.letter(), search.budget.clone());
    let written = Written::new(form, reduced, &u, &budget)?;
    if reduced.is_binomial() {
        return in_root(search, &written, &u);
    }
    if reduced.branch_points == 0 {
        // The radicand is a perfect power, and z is constant on intervals.
        return Ok(search.substitute(&u, &written.value, &written.factor)?.scale(&written.root.powi(written.power)));
    }
    let found = search.integrate_in(&u, &written.value, &written.integrand())?;
    let sign = written.sign();
    let stand_in = StandIn { radical: written.radical, value: written.root };
    let back = |found: Primitive| found.try_map(|part| unwind(part, &u, &written.value, &budget));
    Ok(match stand_in.restore(&found, &u, &budget) {
        Some(restored) => back(restored)?,
        None => back(found)?.scale(&sign),
    })
}

/// Where ρ is a Möbius function of u, the integral is rational in z.
fn in_root(search: &mut Search, written: &Written, u: &Symbol) -> Attempt {
    let letter = search.letter();
    let z = Expr::from(&letter);
    let equation = quotient(&(&written.radical.radicand - z.powi(written.radical.index)), &search.budget)?;
    let inverse = -equation.numerator.substitute(u, &Expr::zero()) / equation.numerator.derivative(u);
    let reduced = written.factor.substitute(u, &inverse) * z.powi(written.power) * inverse.derivative(&letter);
    search.substitute(&letter, &written.root, &reduced)
}
