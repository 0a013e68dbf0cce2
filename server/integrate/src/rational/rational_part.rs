//! Writes the rational part of an integral: as partial fractions, unless another form is clearly shorter.

use logand_algebra::{Exhausted, Factor, Field, Fraction, FractionField, UniPoly};
use logand_expr::Expr;

use super::Polynomial;
use super::constants::{Constants, X};
use super::hermite::Reduction;

/// A longer polynomial is not tried in powers of a factor of the denominator.
const MAX_DEGREE_AT_POLE: usize = 32;

type Reductions = [Reduction<FractionField>];

/// The integral of `quotient`, the polynomial part of the integrand, plus the rational terms of the reductions.
pub(super) fn write(
    quotient: &Polynomial,
    reductions: &Reductions,
    integrand: &Fraction,
    constants: &Constants,
) -> Result<Expr, Exhausted> {
    let (field, polynomial) = (quotient.field(), quotient.integral()?);
    let mut proper = partial_fractions(reductions, constants)?;
    let mut leading = constants.expanded(&polynomial)?;
    if proper.terms().len() < 2 && leading.terms().len() < 3 {
        return Ok(leading + proper);
    }
    let Joined { numer, denom, written } = join(reductions, field, constants)?;
    if proper.terms().len() > 1 {
        proper = prefer(proper, constants.polynomial(&numer)? / &written);
    }
    let mut zeros = Vec::new();
    for Factor { base, multiplicity } in integrand.numer().square_free(constants.budget)?.factors {
        let base = field.polynomial(&base, X)?;
        zeros.extend((base.degree() > 0 && multiplicity > 1).then_some(base));
    }
    if polynomial.degree() > 3 {
        let poles = reductions.iter().map(|pole| &pole.base).filter(|_| polynomial.degree() <= MAX_DEGREE_AT_POLE);
        for linear in zeros.iter().chain(poles) {
            if linear.degree() == 1 && !linear.coefficient(0).is_zero() {
                leading = prefer(leading, in_powers_of(linear, quotient, constants)?);
            }
        }
    }
    let mut best = leading + proper;
    if reductions.iter().all(|pole| pole.remainder.is_zero()) {
        let numer = numer.add(&polynomial.mul(&denom)?)?;
        for zero in &zeros {
            if let Some(product) = vanishing_at(zero, &numer, &denom, &zeros, constants)? {
                best = prefer(best, product / &written);
            }
        }
    }
    Ok(best)
}

/// The usual form, unless the other saves a third of it.
fn prefer(usual: Expr, other: Expr) -> Expr {
    if 3 * other.size() < 2 * usual.size() { other } else { usual }
}

/// The integral of a polynomial, in powers of a linear one.
fn in_powers_of(linear: &Polynomial, polynomial: &Polynomial, constants: &Constants) -> Result<Expr, Exhausted> {
    let field = linear.field();
    let slope = field.inverse(&linear.leading())?;
    let (mut rest, mut digits) = (polynomial.clone(), Vec::new());
    while !rest.is_zero() {
        let division = rest.div_rem(linear)?;
        digits.push(field.mul(&division.remainder.leading(), &slope)?);
        rest = division.quotient;
    }
    constants.terms(&UniPoly::new(field, digits).integral()?, &constants.base(linear)?)
}

/// The numerator of `numer/denom − c` as a product, for the constant c that makes `zero` divide it. An integral that
/// vanishes where its integrand does has a zero of higher order there: ∫ (1 + x)¹⁰/x¹² = −(1 + x)¹¹/(11x¹¹).
fn vanishing_at(
    zero: &Polynomial,
    numer: &Polynomial,
    denom: &Polynomial,
    zeros: &[Polynomial],
    constants: &Constants,
) -> Result<Option<Expr>, Exhausted> {
    let below = denom.rem(zero)?;
    if below.is_zero() {
        return Ok(None);
    }
    let value = numer.rem(zero)?.div_rem(&below)?;
    if !value.remainder.is_zero() || value.quotient.degree() > 0 {
        return Ok(None);
    }
    let mut rest = numer.sub(&denom.mul(&value.quotient)?)?;
    if rest.is_zero() {
        return Ok(None);
    }
    let mut product = Expr::one();
    for factor in zeros {
        product = product * constants.base(factor)?.powi(rest.remove(factor)?.into());
    }
    Ok(Some(product * constants.polynomial(&rest)?))
}

fn partial_fractions(reductions: &Reductions, constants: &Constants) -> Result<Expr, Exhausted> {
    let mut terms = Vec::new();
    for Reduction { base, numerators, .. } in reductions.iter().filter(|part| !part.numerators.is_empty()) {
        let written = constants.base(base)?;
        for (numerator, power) in numerators.iter().zip(1..).filter(|(numerator, _)| !numerator.is_zero()) {
            terms.push(constants.polynomial(numerator)? * written.powi(-power));
        }
    }
    Ok(Expr::sum(terms))
}

/// The partial fractions over one denominator.
struct Joined {
    numer: Polynomial,
    denom: Polynomial,
    /// The denominator as a product of powers.
    written: Expr,
}

fn join(reductions: &Reductions, field: &FractionField, constants: &Constants) -> Result<Joined, Exhausted> {
    let (mut numer, mut denom, mut written) = (UniPoly::zero(field), UniPoly::one(field), Expr::one());
    for Reduction { base, numerators, .. } in reductions.iter().filter(|part| !part.numerators.is_empty()) {
        for numerator in numerators {
            numer = numer.mul(base)?.add(&numerator.mul(&denom)?)?;
        }
        denom = denom.mul(&base.pow(numerators.len() as u32)?)?;
        written = written * constants.base(base)?.powi(numerators.len() as i64);
    }
    Ok(Joined { numer, denom, written })
}
