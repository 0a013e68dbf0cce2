//! Partial fractions, for a derivation to show. The integrator itself does not need them.

use logand_algebra::{Budget, Exhausted, Factor};
use logand_expr::{Expr, Indeterminates, Symbol};

use super::constants::{Constants, X, field_of};
use super::hermite::invert;
use super::{poles, written_polynomials};
use crate::signs::Signs;

/// The polynomial part of a rational function, and a fraction for each power of each factor of its denominator.
pub(crate) fn partial_fractions(
    f: &Expr,
    x: &Symbol,
    signs: &mut Signs,
    budget: &Budget,
) -> Result<Option<Vec<Expr>>, Exhausted> {
    let mut atoms = Indeterminates::new();
    atoms.add(x.into());
    let Some(fraction) = atoms.fraction(f, budget)? else { return Ok(None) };
    let field = field_of(&mut atoms, budget)?;
    let written = written_polynomials(f, x, 1, &mut atoms, &field)?;
    let constants = Constants { atoms, signs, budget, variable: x.into(), written };
    let (numer, denom) = (field.polynomial(fraction.numer(), X)?, field.polynomial(fraction.denom(), X)?);
    if denom.is_zero() {
        return Ok(None);
    }
    let mut terms = vec![constants.expanded(&numer.quo(&denom)?)?];
    for Factor { base, multiplicity } in poles(fraction.denom(), &field)? {
        let power = (1..multiplicity).try_fold(base.clone(), |power, _| power.mul(&base))?;
        let mut digits = numer.mul_mod(&invert(&denom.quo(&power)?.rem(&power)?, &power)?, &power)?;
        for order in (1..=multiplicity).rev() {
            let division = digits.div_rem(&base)?;
            terms.push(constants.polynomial(&division.remainder)? / constants.base(&base)?.powi(order.into()));
            digits = division.quotient;
        }
    }
    terms.retain(|term| !term.is_zero());
    Ok(Some(terms))
}
