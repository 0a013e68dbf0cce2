//! Factoring in several variables (Kaltofen and Trager, Computing with polynomials given by black boxes, 1990).
//!
//! Factor with integers, the anchor, for all variables but one. Hensel lifting along the line from the anchor to any
//! other point gives a factor's image there, and sparse interpolation gives the factor. By Hilbert's irreducibility
//! theorem few anchors split too finely; one that does fails to lift, and is replaced.

use fastrand::Rng;

use super::zassenhaus;
use crate::poly::modular::{Probe, newton_step, recover_factor};
use crate::{Budget, Exhausted, Field, Integer, Monomial, Poly, PrimeField, Term, UniPoly};

type Image = UniPoly<PrimeField>;

/// The irreducible factors of a square-free polynomial that is primitive in `main`.
pub(super) fn irreducible_factors(mut poly: Poly, main: usize, budget: &Budget) -> Result<Vec<Poly>, Exhausted> {
    let mut rng = Rng::with_seed(0);
    let mut factors = Vec::new();
    let mut failures = 0;
    while poly.degree(main) > 1 {
        budget.check()?;
        if poly.variables() == [main] {
            factors.extend(zassenhaus::irreducible_factors(poly, main, budget)?);
            return Ok(factors);
        }
        let range = 40 << failures.min(40);
        let anchor: Vec<Integer> = poly.degrees().iter().map(|_| rng.u64(2..range).into()).collect();
        let special = specialize(&poly, main, &anchor).primitive();
        failures += 1;
        if special.degree(main) < poly.degree(main) || !special.gcd(&special.derivative(main), budget)?.is_one() {
            continue;
        }
        let mut seeds = zassenhaus::irreducible_factors(special, main, budget)?;
        if seeds.len() == 1 {
            break;
        }
        seeds.sort_by_key(|seed| seed.degree(main));
        seeds.pop();
        for seed in &seeds {
            let fields = PrimeField::large(budget).skip(failures - 1);
            let probe = |field: &PrimeField, point: &[u64]| lift(&poly, main, &anchor, seed, point, field);
            if let Some(factor) = recover_factor(&poly, &poly.leading_in(main), main, fields, &mut rng, probe)?
                && factor.degree(main) == seed.degree(main)
                && let Some(quotient) = poly.div_within(&factor, budget)?
            {
                factors.push(factor);
                poly = quotient;
            }
        }
    }
    factors.push(poly);
    Ok(factors)
}

fn specialize(poly: &Poly, main: usize, anchor: &[Integer]) -> Poly {
    Poly::from_terms(poly.terms().map(|Term { monomial, coefficient }| Term {
        monomial: Monomial::power(main, monomial.exponent(main)),
        coefficient: monomial.without(main).powers().fold(coefficient.clone(), |all, (v, e)| all * anchor[v].pow(e)),
    }))
}

/// The monic image at `point` of the factor that is `seed` at the anchor.
fn lift(poly: &Poly, main: usize, anchor: &[Integer], seed: &Poly, point: &[u64], field: &PrimeField) -> Probe {
    let series = along_line(poly, main, anchor, point, field)?;
    let degree = poly.degree(main) as usize;
    let first = seed.image(main, &[], field).monic()?;
    if series[0].degree() < degree || first.degree() < seed.degree(main) as usize {
        return Ok(None);
    }
    // series = factor·cofactor, as power series in t, with a monic factor.
    let (mut factor, mut cofactor) = (vec![first.clone()], vec![series[0].quo(&first)?]);
    let Some(inverse) = cofactor[0].inverse_mod(&first)? else { return Ok(None) };
    for order in 1..=series.len() {
        let mut error = series.get(order).cloned().unwrap_or_else(|| Image::zero(field));
        for low in 1..order {
            error = error.sub(&factor[low].mul(&cofactor[order - low])?)?;
        }
        let correction = error.mul_mod(&inverse, &first)?;
        cofactor.push(error.sub(&correction.mul(&cofactor[0])?)?.quo(&first)?);
        factor.push(correction);
    }
    // Times the leading coefficient, a true factor is a polynomial in t of no higher degree than the whole.
    let scaled = |order: usize| {
        let mut pairs = series.iter().zip(factor[..=order].iter().rev());
        pairs.try_fold(Image::zero(field), |sum, (whole, part)| sum.add(&part.scale(&whole.coefficient(degree))?))
    };
    let at_point = (0..series.len()).try_fold(Image::zero(field), |sum, order| sum.add(&scaled(order)?))?;
    if scaled(series.len())?.is_zero() && at_point.degree() == first.degree() {
        at_point.monic().map(Some)
    } else {
        Ok(None)
    }
}

/// The coefficients of the powers of t, when the other variables are `anchor + t·(point − anchor)`.
fn along_line(
    poly: &Poly,
    main: usize,
    anchor: &[Integer],
    point: &[u64],
    field: &PrimeField,
) -> Result<Vec<Image>, Exhausted> {
    let degree =
        poly.terms().map(|term| term.monomial.total_degree() - term.monomial.exponent(main)).max().unwrap_or(0);
    let mut here: Vec<u64> = anchor.iter().map(|value| field.integer(value)).collect();
    let direction: Vec<u64> = point.iter().zip(&here).map(|(&to, &from)| field.minus(to, from)).collect();
    let mut curves = vec![Image::zero(field); poly.degree(main) as usize + 1];
    let mut basis = Image::one(field);
    for node in 0..=u64::from(degree) {
        let image = poly.image(main, &here, field);
        let values: Vec<u64> = (0..curves.len()).map(|power| image.coefficient(power)).collect();
        newton_step(&mut curves, &basis, node, &values)?;
        basis = basis.mul(&Image::new(field, vec![field.neg(&node), 1]))?;
        here.iter_mut().zip(&direction).for_each(|(value, &step)| *value = field.plus(*value, step));
    }
    let coefficient = |order| Image::new(field, curves.iter().map(|curve| curve.coefficient(order)).collect());
    Ok((0..=degree as usize).map(coefficient).collect())
}
