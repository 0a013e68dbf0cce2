//! Writes the rational part of an integral: as partial fractions, unless another form is clearly shorter.

use logand_algebra::{Exhausted, Field, Fraction, FractionField, UniPoly};
use logand_expr::Expr;

use super::Polynomial;
use super::constants::{Constants, X};
use super::hermite::Reduction;

type Reductions = [Reduction<FractionField>];

/// The sum of `polynomial` and the rational terms of the reductions.
pub(super) fn write(
    polynomial: &Polynomial,
    reductions: &Reductions,
    integrand: &Fraction,
    constants: &Constants,
) -> Result<Expr, Exhausted> {
    Ok(polynomial_part(polynomial, integrand, constants)? + proper_part(reductions, constants)?)
}

/// The usual form, unless the other saves a third of it.
fn prefer(usual: Expr, other: Expr) -> Expr {
    if 3 * other.size() < 2 * usual.size() { other } else { usual }
}

/// In powers of x, or of a linear factor of the integrand. The constant term is dropped.
fn polynomial_part(polynomial: &Polynomial, integrand: &Fraction, constants: &Constants) -> Result<Expr, Exhausted> {
    let field = polynomial.field();
    let mut best = constants.expanded(polynomial)?;
    if polynomial.degree() < 4 {
        return Ok(best);
    }
    for side in [integrand.numer(), integrand.denom()] {
        for factor in side.square_free(constants.budget)?.factors {
            let linear = field.polynomial(&factor.base, X)?;
            if linear.degree() != 1 || linear.coefficient(0).is_zero() {
                continue;
            }
            let inverse = UniPoly::new(field, vec![-&linear.coefficient(0), field.one()]);
            let shifted = polynomial.compose(&inverse.scale(&field.inverse(&linear.leading())?)?)?;
            let shifted = shifted.sub(&UniPoly::constant(field, shifted.coefficient(0)))?;
            best = prefer(best, constants.terms(&shifted, &constants.expanded(&linear)?)?);
        }
    }
    Ok(best)
}

/// Term by term, or over one denominator.
fn proper_part(reductions: &Reductions, constants: &Constants) -> Result<Expr, Exhausted> {
    let (mut terms, mut denominators) = (Vec::new(), Vec::new());
    for Reduction { base, numerators, .. } in reductions.iter().filter(|part| !part.numerators.is_empty()) {
        let written = constants.expanded(base)?;
        for (numerator, power) in numerators.iter().zip(1..).filter(|(numerator, _)| !numerator.is_zero()) {
            terms.push(constants.polynomial(numerator)? * written.powi(-power));
        }
        denominators.push(written.powi(numerators.len() as i64));
    }
    if terms.len() < 2 {
        return Ok(Expr::sum(terms));
    }
    let field = reductions[0].base.field();
    let (mut numer, mut denom) = (UniPoly::zero(field), UniPoly::one(field));
    for Reduction { base, numerators, .. } in reductions {
        for numerator in numerators {
            numer = numer.mul(base)?.add(&numerator.mul(&denom)?)?;
        }
        denom = denom.mul(&base.pow(numerators.len() as u32)?)?;
    }
    Ok(prefer(Expr::sum(terms), constants.polynomial(&numer)? / Expr::product(denominators)))
}
