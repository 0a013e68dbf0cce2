//! Images of polynomials over a tower modulo primes.
//!
//! Each parameter maps to a random residue, and each generator to a simple root of its minimal polynomial's image.
//! The elements that have an image then form an integrally closed ring, so monic factors have images too.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{FractionField, Generator};
use crate::{Exhausted, Field, Poly, PrimeField, UniPoly};

/// Below this degree of the norm, factoring it is as quick.
const MIN_NORM_DEGREE: usize = 8;
/// How many images are examined at most.
const IMAGES: usize = 8;
/// Roots are quick to find modulo small primes.
const FIRST_PRIME: u64 = 1000;
/// How many primes are tried at most.
const PRIMES: usize = 400;

impl FractionField {
    /// Images of the polynomials under a series of ring homomorphisms to prime fields. Degrees may drop.
    pub fn images<'a, const N: usize>(
        &'a self,
        polys: [&'a UniPoly<Self>; N],
    ) -> impl Iterator<Item = Result<[UniPoly<PrimeField>; N], Exhausted>> + 'a {
        let mut tower: Vec<&Generator> = self.generators().collect();
        tower.reverse();
        let mut random = Rng::with_seed(0);
        let mut point = vec![0; polys.iter().map(|poly| poly.over(self).unused_variable()).max().unwrap_or(0)];
        PrimeField::ascending(FIRST_PRIME, self.budget()).take(PRIMES).filter_map(move |prime| {
            point.fill_with(|| random.u64(..prime.prime()));
            match place_generators(&tower, &mut point, &prime) {
                Ok(true) => {
                    let images = polys.iter().map(|poly| image(poly, &point, &prime)).collect::<Option<Vec<_>>>()?;
                    images.try_into().ok().map(Ok)
                }
                Ok(false) => None,
                Err(cause) => Some(Err(cause)),
            }
        })
    }
}

/// True only if `poly` is irreducible, as the degrees of its images' factors show (Musser, On the efficiency of a
/// polynomial irreducibility test, 1978).
pub(crate) fn show_irreducible(poly: &UniPoly<FractionField>) -> Result<bool, Exhausted> {
    let degrees = poly.field().generators().map(|generator| generator.minimal.degree());
    if degrees.fold(poly.degree(), usize::saturating_mul) < MIN_NORM_DEGREE {
        return Ok(false);
    }
    let poly = poly.monic()?;
    let mut possible: BTreeSet<usize> = (1..poly.degree()).collect();
    for image in poly.field().images([&poly]).take(IMAGES) {
        let [image] = image?;
        let mut degrees = BTreeSet::from([0]);
        for factor in image.factor()? {
            for _ in 0..factor.multiplicity {
                degrees = degrees.iter().flat_map(|&sum| [sum, sum + factor.base.degree()]).collect();
            }
        }
        possible.retain(|degree| degrees.contains(degree));
        if possible.is_empty() {
            return Ok(true);
        }
    }
    Ok(false)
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
