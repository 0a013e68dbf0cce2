//! Antiderivatives of rational functions.

use logand_algebra::{Budget, Exhausted};
use logand_expr::{Expr, Symbol};

use crate::LogTerm;
use crate::signs::Signs;

pub(crate) struct RationalIntegral {
    pub antiderivative: Expr,
    pub logs: Vec<LogTerm>,
}

/// Integrates a polynomial in `x`.
pub(crate) fn integrate(
    f: &Expr,
    x: &Symbol,
    _signs: &mut Signs,
    budget: &Budget,
) -> Result<Option<RationalIntegral>, Exhausted> {
    let variable = Expr::from(x);
    let monomial = |term: &Expr| {
        let degree = (term.derivative(x) * &variable / term).as_i64().filter(|degree| *degree >= 0)?;
        Some(term * &variable / Expr::int(degree.checked_add(1)?))
    };
    let terms: Option<Vec<Expr>> = f.expand(budget)?.terms().iter().map(monomial).collect();
    Ok(terms.map(|terms| RationalIntegral { antiderivative: Expr::sum(terms), logs: Vec::new() }))
}
