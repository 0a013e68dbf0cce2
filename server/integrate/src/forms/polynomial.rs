//! Formulas as polynomials in one letter, whose coefficients may be anything free of it.

use logand_algebra::Budget;
use logand_expr::{Expr, Node, Symbol};

use super::split_constant;
use crate::primitive::{Attempt, Miss, require};

/// The highest degree at which a technique writes out all coefficients.
const MAX_DEGREE: usize = 200;

/// `slope · x + offset`, with a slope that is not zero.
pub(crate) struct Linear {
    pub slope: Expr,
    pub offset: Expr,
}

impl Linear {
    pub fn of(value: &Expr, x: &Symbol) -> Option<Self> {
        let slope = (degree(value, x)? == 1).then(|| value.derivative(x)).filter(|slope| !slope.is_zero())?;
        Some(Self { slope, offset: value.substitute(x, &Expr::zero()) })
    }

    /// The `x` at which the value is `value`.
    pub fn solve(&self, value: &Expr) -> Expr {
        (value - &self.offset) / &self.slope
    }
}

/// The degree of a polynomial as it is written: leading terms that cancel still count.
pub(crate) fn degree(value: &Expr, x: &Symbol) -> Option<usize> {
    match value.node() {
        _ if !value.contains(x) => Some(0),
        Node::Sym(_) => Some(1),
        Node::Add(terms) => terms.iter().try_fold(0, |most, term| Some(degree(term, x)?.max(most))),
        Node::Mul(factors) => factors.iter().try_fold(0, |all, factor| degree(factor, x)?.checked_add(all)),
        Node::Pow(base, exponent) => degree(base, x)?.checked_mul(usize::try_from(exponent.as_i64()?).ok()?),
        _ => None,
    }
}

pub(crate) fn is_polynomial(value: &Expr, x: &Symbol) -> bool {
    degree(value, x).is_some()
}

pub(crate) fn is_rational(value: &Expr, x: &Symbol) -> bool {
    match value.node() {
        _ if !value.contains(x) => true,
        Node::Sym(_) => true,
        Node::Add(parts) | Node::Mul(parts) => parts.iter().all(|part| is_rational(part, x)),
        Node::Pow(base, exponent) => exponent.as_i64().is_some() && is_rational(base, x),
        _ => false,
    }
}

/// Whether `x` stands in no function and no exponent, and under numeric exponents only.
pub(crate) fn is_algebraic(value: &Expr, x: &Symbol) -> bool {
    match value.node() {
        Node::Add(parts) | Node::Mul(parts) => parts.iter().all(|part| is_algebraic(part, x)),
        Node::Pow(base, exponent) if exponent.as_number().is_some() => is_algebraic(base, x),
        _ => is_rational(value, x),
    }
}

/// The coefficients of a polynomial, from the constant one up to the last that is not zero.
pub(crate) fn coefficients(value: &Expr, x: &Symbol, budget: &Budget) -> Attempt<Vec<Expr>> {
    let bound = degree(value, x).ok_or(Miss::Fails)?;
    require(bound <= MAX_DEGREE)?;
    let mut parts = vec![Vec::new(); bound + 1];
    for term in value.expand(budget)?.terms() {
        let split = split_constant(term, x);
        parts.get_mut(degree(&split.varying, x).ok_or(Miss::Fails)?).ok_or(Miss::Fails)?.push(split.constant);
    }
    let mut all: Vec<Expr> = parts.into_iter().map(Expr::sum).collect();
    while let Some(last) = all.last()
        && last.cancel(budget)?.is_zero()
    {
        all.pop();
    }
    Ok(all)
}

/// Whether this is a rational function of `x` and of radicals of rational functions, none of them nested.
pub(crate) fn is_on_curve(value: &Expr, x: &Symbol) -> bool {
    match value.node() {
        Node::Add(parts) | Node::Mul(parts) => parts.iter().all(|part| is_on_curve(part, x)),
        Node::Pow(base, exponent) if exponent.as_i64().is_some() => is_on_curve(base, x),
        Node::Pow(base, exponent) if exponent.as_number().is_some() => is_rational(base, x),
        _ => is_rational(value, x),
    }
}
