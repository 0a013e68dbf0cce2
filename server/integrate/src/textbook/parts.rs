//! Integration by parts: ∫ u dv = u·v − ∫ v du.

use logand_expr::{Expr, Func, Node, Symbol};

use crate::forms::{is_polynomial, is_rational, shortest, split_constant};
use crate::primitive::{Attempt, Miss, Primitive, require};
use crate::search::Search;

/// Whether this is a polynomial in logarithms, inverse and special functions, which differentiating brings down.
pub(super) fn simplifies(factor: &Expr, x: &Symbol) -> bool {
    match factor.node() {
        Node::Call(func, argument) => {
            (*func == Func::Ln || func.inverted().is_some() || func.is_special()) && argument.contains(x)
        }
        Node::Pow(base, exponent) => exponent.as_i64() > Some(0) && simplifies(base, x),
        Node::Add(parts) | Node::Mul(parts) => {
            factor.contains(x) && parts.iter().all(|part| !part.contains(x) || simplifies(part, x))
        }
        _ => false,
    }
}

/// Differentiates a logarithm or an inverse function, and integrates the rest.
pub(super) fn logarithm_or_inverse(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    let mut choices: Vec<Expr> = f.factors().iter().filter(|factor| simplifies(factor, x)).cloned().collect();
    if choices.len() > 1 {
        choices.push(Expr::product(choices.clone()));
    }
    for u in choices {
        if let Some(found) = search.optional(|search| by_parts(search, f, &u, x))? {
            return Ok(found);
        }
    }
    Err(Miss::Fails)
}

/// Differentiates a polynomial, and integrates a function of exponentials or of sines and cosines: x·sec²x.
pub(super) fn polynomial(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    let u = Expr::product(f.factors().iter().filter(|factor| is_polynomial(factor, x)).cloned());
    let is_periodic = |part: &Expr| match part.node() {
        Node::Call(func, angle) => (func.is_circular() || func.is_hyperbolic()) && angle.contains(x),
        Node::Pow(_, exponent) => exponent.contains(x),
        _ => false,
    };
    require(u.contains(x) && f.walk().any(is_periodic))?;
    by_parts(search, f, &u, x)
}

pub(crate) fn by_parts(search: &mut Search, f: &Expr, u: &Expr, x: &Symbol) -> Attempt {
    let v = search.integrate(&(f / u), x)?.value;
    search.trace.parts(u, &v);
    let du = u.derivative(x);
    let du = shortest([du.together(&search.budget)?, du]);
    let rest = &v * &du;
    let boundary = Primitive::plain(u * &v);
    // Where the integral itself comes back, solve for it.
    let (returning, others): (Vec<Expr>, Vec<Expr>) =
        v.terms().iter().map(|term| term * &du).partition(|term| split_constant(term, x).varying == *f);
    if returning.is_empty() {
        let rest = if is_rational(&rest, x) { rest } else { shortest([rest.together(&search.budget)?, rest]) };
        return Ok(boundary + search.integrate(&-rest, x)?);
    }
    let multiple = (Expr::one() + Expr::sum(returning.iter().map(|term| term / f))).cancel(&search.budget)?;
    require(!multiple.is_zero())?;
    Ok((boundary + search.integrate(&-Expr::sum(others), x)?).scale(&multiple.recip()))
}
