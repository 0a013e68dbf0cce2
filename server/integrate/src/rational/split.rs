//! Splits a polynomial over a real field of radicals, where its shape allows: binomials, trinomials that are
//! quadratic in a power of x, quartics whose resolvent has a root, and polynomials in a power of x that are such.

use logand_algebra::{Exhausted, Field, Fraction, FractionField, Rational, UniPoly};
use logand_verify::Sign;

use super::Polynomial;
use super::constants::{Constants, binomial};
use super::radicals::Root;

/// Two monic factors, over a common field.
pub(crate) type Split = Option<[Polynomial; 2]>;

/// Splits a square-free polynomial of degree 2 or more.
pub(crate) fn split(poly: &Polynomial, constants: &mut Constants) -> Result<Split, Exhausted> {
    let (field, poly, n) = (poly.field(), poly.monic()?, poly.degree());
    let centre = field.div(&poly.coefficient(n - 1), &field.int(n as i64))?;
    let centred = poly.shift(&-&centre)?;
    if stride(&centred) == 1 && n != 4 {
        return Ok(None);
    }
    let Some([first, second]) = split_centred(&centred, constants)? else { return Ok(None) };
    Ok(Some([first.shift(&centre)?, second.shift(&centre)?]))
}

/// The largest k for which this is a polynomial in xᵏ.
fn stride(poly: &Polynomial) -> usize {
    let fits = |&k: &usize| poly.coefficients().iter().enumerate().all(|(power, c)| power % k == 0 || c.is_zero());
    (2..=poly.degree()).rev().find(fits).unwrap_or(1)
}

fn split_centred(poly: &Polynomial, constants: &mut Constants) -> Result<Split, Exhausted> {
    let (field, k) = (poly.field(), stride(poly));
    if k == 1 {
        return split_quartic(poly, constants);
    }
    if k == poly.degree() {
        return split_binomial(poly, constants);
    }
    let deflated = UniPoly::new(field, poly.coefficients().iter().step_by(k).cloned().collect());
    if let Some([first, second]) = split(&deflated, constants)? {
        let power = UniPoly::monomial(first.field(), field.one(), k);
        return Ok(Some([first.compose(&power)?, second.compose(&power)?]));
    }
    if deflated.degree() != 2 || k % 2 == 1 {
        return Ok(None);
    }
    let Some(Root { field, value }) = constants.root(&poly.coefficient(0), 2, field)? else { return Ok(None) };
    let positive = if constants.sign(&value)? == Sign::Negative { -&value } else { value };
    complete_square(&poly.over(&field), &positive, constants)
}

/// Splits xⁿ + c by ρ, an n-th root of |c|.
fn split_binomial(poly: &Polynomial, constants: &mut Constants) -> Result<Split, Exhausted> {
    let (n, c) = (poly.degree(), poly.coefficient(0));
    if c.is_zero() {
        return Ok(None);
    }
    let has_real_root = n % 2 == 1 || constants.sign(&-&c)? == Sign::Positive;
    if n == 2 && !has_real_root {
        return Ok(None);
    }
    let size = if has_real_root { -&c } else { c };
    let Some(Root { field, value }) = constants.root(&size, n as u32, poly.field())? else { return Ok(None) };
    let (poly, even_part) = (poly.over(&field), 1 << n.trailing_zeros());
    let first = if has_real_root {
        let degree = if n % 2 == 1 { 1 } else { n / 2 };
        binomial(&field, degree, &field.pow(&value, degree as u32)?)?
    } else if even_part < n {
        binomial(&field, even_part, &-&field.pow(&value, even_part as u32)?)?
    } else {
        return complete_square(&poly, &field.pow(&value, n as u32 / 2)?, constants);
    };
    Ok(Some([poly.quo(&first)?, first]))
}

/// Splits x⁴ᵏ + b·x²ᵏ + s², where 2s > b, as (x²ᵏ + s)² − (2s − b)·x²ᵏ.
fn complete_square(poly: &Polynomial, s: &Fraction, constants: &mut Constants) -> Result<Split, Exhausted> {
    let (field, k) = (poly.field(), poly.degree() / 4);
    let gap = field.sub(&field.add(s, s)?, &poly.coefficient(2 * k))?;
    let Some(Root { field, value }) = constants.root(&gap, 2, field)? else { return Ok(None) };
    difference_of_squares(&binomial(&field, 2 * k, &-s)?, &UniPoly::monomial(&field, value, k))
}

/// Splits x⁴ + px² + qx + r, where q ≠ 0, as (x² + (z + p)/2)² − z·(x − q/2z)², for a positive root z of the
/// resolvent z³ + 2pz² + (p² − 4r)z − q² (Descartes).
fn split_quartic(poly: &Polynomial, constants: &mut Constants) -> Result<Split, Exhausted> {
    let field = poly.field();
    let [r, q, p] = [0, 1, 2].map(|power| poly.coefficient(power));
    let linear = field.sub(&field.mul(&p, &p)?, &field.mul(&field.int(4), &r)?)?;
    let resolvent = UniPoly::new(field, vec![-&field.mul(&q, &q)?, linear, field.add(&p, &p)?, field.one()]);
    let Some(Root { field, value: z }) = positive_root(&resolvent, constants)? else { return Ok(None) };
    let Some(Root { field, value: root }) = constants.root(&z, 2, &field)? else { return Ok(None) };
    let middle = half(&field.add(&z, &p)?, &field)?;
    let offset = half(&field.div(&-&q, &root)?, &field)?;
    difference_of_squares(&binomial(&field, 2, &-&middle)?, &UniPoly::new(&field, vec![offset, root]))
}

/// A positive root of a linear or quadratic factor.
fn positive_root(poly: &Polynomial, constants: &mut Constants) -> Result<Option<Root>, Exhausted> {
    for factor in poly.factor()? {
        let linear = match factor.base.degree() {
            1 => vec![factor.base],
            2 => split(&factor.base, constants)?.into_iter().flatten().collect(),
            _ => Vec::new(),
        };
        for factor in linear {
            let value = -&factor.coefficient(0);
            if constants.sign(&value)? == Sign::Positive {
                return Ok(Some(Root { field: factor.field().clone(), value }));
            }
        }
    }
    Ok(None)
}

fn difference_of_squares(a: &Polynomial, b: &Polynomial) -> Result<Split, Exhausted> {
    Ok(Some([a.add(b)?, a.sub(b)?]))
}

pub(crate) fn half(value: &Fraction, field: &FractionField) -> Result<Fraction, Exhausted> {
    field.mul(value, &Rational::new(1, 2).into())
}
