//! Partial fractions over linear factors, by dividing power series at each pole and at infinity.

use logand_algebra::Budget;
use logand_expr::{Constant, Expr, Symbol};
use logand_verify::Sign;

use crate::forms::{coefficients, is_rational, oriented, quotient, shortest, split_constant};
use crate::primitive::{Attempt, Miss, require};
use crate::search::Search;

pub(super) struct PartialFractions {
    pub polynomial: Expr,
    pub poles: Vec<Pole>,
}

/// `Σ weights[k] / linearᵏ⁺¹`.
pub(super) struct Pole {
    pub linear: Expr,
    pub slope: Expr,
    pub root: Expr,
    pub weights: Vec<Expr>,
}

impl Pole {
    /// The weight of `1 / (x − root)`.
    pub fn residue(&self) -> Expr {
        &self.weights[0] / &self.slope
    }
}

impl PartialFractions {
    /// Fails unless every irreducible factor of the denominator is linear or quadratic. Roots may be complex.
    pub fn of(search: &mut Search, value: &Expr, x: &Symbol) -> Attempt<Self> {
        require(is_rational(value, x))?;
        let budget = &search.budget.clone();
        let parts = quotient(value, budget)?;
        let factored = split_constant(&parts.denominator.factor(budget)?, x);
        let mut denominator = factored.constant;
        for factor in factored.varying.factors().iter().filter(|factor| factor.contains(x)) {
            let (base, order) = factor.as_power();
            denominator = denominator * linear_factors(search, &base, x)?.pow(&order);
        }
        let mut poles = Vec::new();
        for factor in denominator.factors().iter().filter(|factor| factor.contains(x)) {
            let (linear, order) = factor.as_power();
            let slope = linear.derivative(x);
            let root = (-linear.substitute(x, &Expr::zero()) / &slope).expand(budget)?;
            let near = |side: &Expr| coefficients(&side.substitute(x, &(&root + Expr::from(x) / &slope)), x, budget);
            let order = order.as_i64().ok_or(Miss::Fails)? as usize;
            let mut weights = divide(&near(&parts.numerator)?, &near(&(&denominator / factor))?, order, budget)?;
            weights.reverse();
            poles.push(Pole { linear, slope, root, weights });
        }
        let descending = |side| Ok::<Vec<_>, Miss>(coefficients(side, x, budget)?.into_iter().rev().collect());
        let (above, below) = (descending(&parts.numerator)?, descending(&parts.denominator)?);
        let whole = divide(&above, &below, (above.len() + 1).saturating_sub(below.len()), budget)?;
        let polynomial = Expr::sum(whole.iter().rev().zip(0..).map(|(weight, k)| weight * Expr::from(x).powi(k)));
        Ok(Self { polynomial, poles })
    }
}

/// A linear or quadratic polynomial as a product of linear ones.
fn linear_factors(search: &mut Search, polynomial: &Expr, x: &Symbol) -> Attempt<Expr> {
    let budget = &search.budget.clone();
    match &coefficients(polynomial, x, budget)?[..] {
        [_, _] if oriented(polynomial, x) == *polynomial => Ok(polynomial.clone()),
        [_, _] => Ok(-oriented(polynomial, x)),
        [c, b, a] => {
            let centre = (-b / a / Expr::int(2)).cancel(budget)?;
            let square = (centre.powi(2) - c / a).cancel(budget)?;
            let width = match search.signs.sign(&square, budget) {
                Sign::Positive => search.signs.sqrt(&square, budget)?,
                Sign::Negative => search.signs.sqrt(&-square, budget)? * Expr::from(Constant::I),
            };
            let shifted = Expr::from(x) - centre;
            Ok(a * (&shifted - &width) * (shifted + width))
        }
        _ => Err(Miss::Fails),
    }
}

/// The first `count` coefficients of the quotient of two power series.
fn divide(above: &[Expr], below: &[Expr], count: usize, budget: &Budget) -> Attempt<Vec<Expr>> {
    let (first, rest) = below.split_first().ok_or(Miss::Fails)?;
    require(!first.is_zero())?;
    let mut found: Vec<Expr> = Vec::new();
    for k in 0..count {
        let known = Expr::sum(rest.iter().zip(found.iter().rev()).map(|(a, b)| a * b));
        found.push(tidy(&((above.get(k).cloned().unwrap_or_else(Expr::zero) - known) / first), budget)?);
    }
    Ok(found)
}

/// The formula as one fraction or multiplied out, whichever is shorter.
pub(super) fn tidy(value: &Expr, budget: &Budget) -> Attempt<Expr> {
    let joined = value.together(budget)?;
    Ok(shortest([joined.expand(budget)?, joined]))
}
