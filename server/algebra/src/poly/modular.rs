//! Images of polynomials modulo primes, and the way back: sparse interpolation (Zippel, Probabilistic algorithms for
//! sparse polynomials, 1979) and Chinese remaindering.

use fastrand::Rng;

use super::{Monomial, Poly, Term};
use crate::{Exhausted, Field, Integer, PrimeField, UniPoly};

/// Coefficients this many bits shorter than the modulus are taken to be complete.
const SPARE_BITS: u64 = 16;

impl Poly {
    /// The polynomial in `main` that is left modulo a prime when each other variable `v` is `point[v]`.
    pub fn image(&self, main: usize, point: &[u64], field: &PrimeField) -> UniPoly<PrimeField> {
        let mut coefficients = vec![0; self.degree(main) as usize + 1];
        // The last power of each variable: neighbouring terms share most of theirs.
        let mut powers = vec![(0, 1); point.len()];
        for term in self.terms() {
            let (mut value, mut degree) = (field.integer(&term.coefficient), 0);
            for (variable, exponent) in term.monomial.powers() {
                if variable == main {
                    degree = exponent as usize;
                } else {
                    if powers[variable].0 != exponent {
                        powers[variable] = (exponent, field.power(point[variable], exponent));
                    }
                    value = field.times(value, powers[variable].1);
                }
            }
            coefficients[degree] = field.plus(coefficients[degree], value);
        }
        UniPoly::new(field, coefficients)
    }

    /// The coefficients of a polynomial in at most one variable, the constant first.
    pub(crate) fn to_dense(&self) -> Vec<Integer> {
        let mut dense = vec![Integer::ZERO; self.total_degree() as usize + 1];
        for term in self.terms() {
            dense[term.monomial.total_degree() as usize] = term.coefficient.clone();
        }
        dense
    }

    pub(crate) fn from_dense(variable: usize, coefficients: Vec<Integer>) -> Poly {
        let term = |(coefficient, exponent)| Term { monomial: Monomial::power(variable, exponent), coefficient };
        Poly::from_terms(coefficients.into_iter().zip(0..).map(term))
    }

    /// A bound on the bits of the coefficients of `lc(h)·g`, for any split of this polynomial as `g·h` (Mignotte).
    pub(crate) fn factor_bits(&self) -> u64 {
        self.height_bits() + u64::from(self.degrees().iter().sum::<u32>() + self.len().max(1).ilog2() + 1)
    }
}

/// Nonzero values for `count` variables.
pub(crate) fn random_point(count: usize, field: &PrimeField, rng: &mut Rng) -> Vec<u64> {
    (0..count).map(|_| rng.u64(1..field.prime())).collect()
}

/// A [`Poly::image`], or `None` at an unlucky prime or point.
pub(crate) type Probe = Result<Option<UniPoly<PrimeField>>, Exhausted>;

/// Guesses a factor of `multiple`, primitive in `main`, from its monic images. The caller must check the guess.
pub(crate) fn recover_factor(
    multiple: &Poly,
    leading: &Poly,
    main: usize,
    fields: impl Iterator<Item = PrimeField>,
    rng: &mut Rng,
    monic_image: impl Fn(&PrimeField, &[u64]) -> Probe,
) -> Result<Option<Poly>, Exhausted> {
    // Scaled by `leading`, which lies between the leading coefficients of the factor and of `multiple`, the images
    // are those of a polynomial.
    let probe = |field: &PrimeField, point: &[u64]| {
        field.budget().check()?;
        monic_image(field, point)?.map(|image| image.scale(&leading.image(main, point, field).leading())).transpose()
    };
    let degrees = multiple.degrees();
    let (mut guess, mut modulus) = (Poly::zero(), Integer::ONE);
    for field in fields {
        let Some(image) = interpolate(main, &degrees, &field, rng, |point| probe(&field, point))? else { break };
        let inverse = field.reciprocal(field.integer(&modulus));
        let digit = |error: &Integer| field.lift(field.times(field.integer(error), inverse)) * &modulus;
        guess = &guess + &(&image - &guess).map_coefficients(digit);
        modulus *= Integer::from(field.prime());
        if guess.height_bits() + SPARE_BITS < modulus.bits() {
            return Ok(Some(guess.primitive_in(main, field.budget())?).filter(|factor| !factor.is_constant()));
        }
        if modulus.bits() > multiple.factor_bits() + SPARE_BITS {
            break;
        }
    }
    Ok(None)
}

/// The known terms of the coefficient of one power of the main variable.
#[derive(Default)]
struct Skeleton {
    monomials: Vec<Monomial>,
    values: Vec<u64>,
}

/// Finds the variables one at a time, assuming that a coefficient that vanished at a random point is zero.
fn interpolate(
    main: usize,
    degrees: &[u32],
    field: &PrimeField,
    rng: &mut Rng,
    probe: impl Fn(&[u64]) -> Probe,
) -> Result<Option<Poly>, Exhausted> {
    let anchor = random_point(degrees.len(), field, rng);
    let Some(first) = probe(&anchor)? else { return Ok(None) };
    let start = |&value: &u64| match value {
        0 => Skeleton::default(),
        _ => Skeleton { monomials: vec![Monomial::default()], values: vec![value] },
    };
    let mut skeletons: Vec<Skeleton> = first.coefficients().iter().map(start).collect();
    for variable in (0..degrees.len()).filter(|&v| v != main && degrees[v] > 0) {
        let ratios = random_point(variable, field, rng);
        let values = skeletons.iter().flat_map(|skeleton| &skeleton.values);
        let mut curves: Vec<_> = values.map(|&value| UniPoly::constant(field, value)).collect();
        let (mut point, mut basis) = (anchor.clone(), UniPoly::one(field));
        for _ in 0..degrees[variable] {
            basis = basis.mul(&UniPoly::new(field, vec![field.neg(&point[variable]), 1]))?;
            point[variable] = rng.u64(1..field.prime());
            let Some(values) = sparse_values(&skeletons, &ratios, &point, field, &probe)? else { return Ok(None) };
            if !newton_step(&mut curves, &basis, point[variable], &values)? {
                break;
            }
        }
        let mut curves = curves.iter();
        for skeleton in &mut skeletons {
            for (monomial, curve) in std::mem::take(skeleton).monomials.iter().zip(&mut curves) {
                for (&value, exponent) in curve.coefficients().iter().zip(0..).filter(|(value, _)| **value != 0) {
                    skeleton.monomials.push(monomial.mul(&Monomial::power(variable, exponent)));
                    skeleton.values.push(value);
                }
            }
        }
    }
    let coefficient = |Skeleton { monomials, values }| {
        let terms = monomials.into_iter().zip(values);
        Poly::from_terms(terms.map(|(monomial, value)| Term { monomial, coefficient: field.lift(value) }))
    };
    Ok(Some(Poly::from_coefficients(main, &skeletons.into_iter().map(coefficient).collect::<Vec<_>>())))
}

/// Adds multiples of `basis` to the curves so that they take `values` at `node`. Says whether any changed.
pub(crate) fn newton_step(
    curves: &mut [UniPoly<PrimeField>],
    basis: &UniPoly<PrimeField>,
    node: u64,
    values: &[u64],
) -> Result<bool, Exhausted> {
    let field = basis.field();
    let scale = field.reciprocal(basis.evaluate(&node)?);
    let mut changed = false;
    for (curve, &value) in curves.iter_mut().zip(values) {
        let error = field.minus(value, curve.evaluate(&node)?);
        if error != 0 {
            *curve = curve.add(&basis.scale(&field.times(error, scale))?)?;
            changed = true;
        }
    }
    Ok(changed)
}

/// The coefficients of all the skeletons' monomials, with the later variables as in `point`.
/// The earlier variables run through the powers of `ratios`.
fn sparse_values(
    skeletons: &[Skeleton],
    ratios: &[u64],
    point: &[u64],
    field: &PrimeField,
    probe: impl Fn(&[u64]) -> Probe,
) -> Result<Option<Vec<u64>>, Exhausted> {
    let mut point = point.to_vec();
    point[..ratios.len()].copy_from_slice(ratios);
    let mut images = Vec::new();
    for _ in 0..skeletons.iter().map(|skeleton| skeleton.values.len()).max().unwrap_or(0) {
        let Some(image) = probe(&point)? else { return Ok(None) };
        images.push(image);
        point.iter_mut().zip(ratios).for_each(|(value, &ratio)| *value = field.times(*value, ratio));
    }
    let mut values = Vec::new();
    for (degree, skeleton) in skeletons.iter().enumerate() {
        let node =
            |monomial: &Monomial| monomial.powers().fold(1, |all, (v, e)| field.times(all, field.power(ratios[v], e)));
        let nodes: Vec<u64> = skeleton.monomials.iter().map(node).collect();
        let sums: Vec<u64> = images.iter().map(|image| image.coefficient(degree)).collect();
        values.extend(solve_vandermonde(&nodes, &sums, field)?);
    }
    Ok(Some(values))
}

/// The `c` with `Σⱼ c[j]·nodes[j]^(i+1) = sums[i]`.
fn solve_vandermonde(nodes: &[u64], sums: &[u64], field: &PrimeField) -> Result<Vec<u64>, Exhausted> {
    let linear = |node: &u64| UniPoly::new(field, vec![field.neg(node), 1]);
    let master = nodes.iter().try_fold(UniPoly::one(field), |product, node| linear(node).mul(&product))?;
    let solve = |&node: &u64| {
        field.budget().check()?;
        // The quotient of `master` by x − node vanishes at every other node.
        let (mut digit, mut weighted, mut at_node) = (0, 0, 0);
        for (&coefficient, &sum) in master.coefficients()[1..].iter().zip(sums).rev() {
            digit = field.plus(field.times(digit, node), coefficient);
            weighted = field.plus(weighted, field.times(digit, sum));
            at_node = field.times(field.plus(at_node, digit), node);
        }
        Ok(field.times(weighted, field.reciprocal(at_node)))
    };
    nodes.iter().map(solve).collect()
}
