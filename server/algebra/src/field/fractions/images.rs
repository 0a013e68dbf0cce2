//! Irreducibility over a tower, shown by the degrees of factors modulo primes (Musser, On the efficiency of a
//! polynomial irreducibility test, 1978).
//!
//! Each parameter maps to a random residue, and each generator to a simple root of its minimal polynomial's image.
//! The elements that have an image then form an integrally closed ring, so the monic factors have images too.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{FractionField, Generator};
use crate::{Exhausted, Field, Poly, PrimeField, UniPoly};

/// Below this degree of the norm, factoring it is as quick.
const MIN_NORM_DEGREE: usize = 8;
/// How many images are examined at most.
const IMAGES: usize = 8;
/// How many primes are tried at most.
const PRIMES: usize = 400;

/// True only if `poly` is irreducible.
pub(crate) fn show_irreducible(poly: &UniPoly<FractionField>) -> Result<bool, Exhausted> {
    let mut tower: Vec<&Generator> = poly.field().generators().collect();
    tower.reverse();
    if tower.iter().fold(poly.degree(), |all, level| all.saturating_mul(level.minimal.degree())) < MIN_NORM_DEGREE {
        return Ok(false);
    }
    let (poly, mut random) = (poly.monic()?, Rng::with_seed(0));
    let mut point = vec![0; poly.unused_variable()];
    let (mut possible, mut examined) = ((1..poly.degree()).collect::<BTreeSet<_>>(), 0);
    for prime in PrimeField::ascending(100, poly.field().budget()).take(PRIMES) {
        if possible.is_empty() || examined == IMAGES {
            break;
        }
        point.fill_with(|| random.u64(..prime.prime()));
        if !place_generators(&tower, &mut point, &prime)? {
            continue;
        }
        let Some(image) = image(&poly, &point, &prime) else { continue };
        let mut degrees = BTreeSet::from([0]);
        for factor in image.factor()? {
            for _ in 0..factor.multiplicity {
                degrees = degrees.iter().flat_map(|&sum| [sum, sum + factor.base.degree()]).collect();
            }
        }
        possible.retain(|degree| degrees.contains(degree));
        examined += 1;
    }
    Ok(possible.is_empty())
}

/// Gives each generator its value, the lowest first. False if one has none.
fn place_generators(tower: &[&Generator], point: &mut [u64], prime: &PrimeField) -> Result<bool, Exhausted> {
    for Generator { variable, minimal, .. } in tower {
        let Some(image) = image(minimal, point, prime) else { return Ok(false) };
        let simple = image.factor()?.into_iter().find(|factor| factor.base.degree() == 1 && factor.multiplicity == 1);
        let Some(linear) = simple else { return Ok(false) };
        point[*variable] = prime.neg(&linear.base.coefficient(0));
    }
    Ok(true)
}

/// `None` if a denominator vanishes.
fn image(poly: &UniPoly<FractionField>, point: &[u64], prime: &PrimeField) -> Option<UniPoly<PrimeField>> {
    let value = |part: &Poly| part.image(point.len(), point, prime).coefficient(0);
    let coefficients = poly.coefficients().iter().map(|c| {
        let denom = value(c.denom());
        (denom != 0).then(|| prime.times(value(c.numer()), prime.reciprocal(denom)))
    });
    Some(UniPoly::new(prime, coefficients.collect::<Option<_>>()?))
}
