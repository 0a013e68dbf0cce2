//! Logands from the Gröbner bases of an ideal and of its powers. Each search runs modulo a prime first.

use logand_algebra::{Exhausted, Extension, Field, FractionField, UniPoly};

use crate::curve::{Class, Coordinates, Curve, Ideal};

/// The highest power of an ideal that is tried. The paper's 12 bounds the torsion of elliptic curves over ℚ only.
const MAX_POWER: usize = 24;
/// The search modulo a prime starts here, so that the prime is unlikely to be special.
const FIRST_PRIME: u64 = 1 << 20;

type Residues = Extension<FractionField>;

/// The places at which the residue is one root of an irreducible polynomial.
pub(super) struct Divisor<'a> {
    class: &'a Class<FractionField>,
    /// The constants with that root.
    pub field: Residues,
    pub curve: Curve<Residues>,
    /// The least power of the ideal that has a generator modulo the prime.
    pub order: Option<usize>,
    /// The positions, in the ideal's basis, of the functions that have no zeros but over the support modulo the prime.
    short: Vec<usize>,
}

impl<'a> Divisor<'a> {
    /// A logand may vanish only over the roots of `support`.
    pub fn new(
        curve: &Curve<FractionField>,
        class: &'a Class<FractionField>,
        support: &UniPoly<FractionField>,
    ) -> Result<Self, Exhausted> {
        let field = Extension::new(&class.minimal)?;
        let mut divisor = Self { class, curve: curve.extended(&field), field, order: None, short: Vec::new() };
        for prime in curve.field().specialisations(FIRST_PRIME) {
            let prime = prime?;
            let image = |poly: &UniPoly<FractionField>| prime.polynomial(poly);
            if let (Some(minimal), Some(support)) = (image(&class.minimal), image(support))
                && let Some(root) = minimal.simple_root()?
                && let Some(curve) = curve.map(prime.field(), image)
                && let Some(ideal) = class.ideal(&curve, &root, image)?
            {
                divisor.order = order(&ideal, &curve)?;
                for (position, function) in ideal.basis(&curve).into_iter().enumerate() {
                    if function[1..].iter().any(|c| !c.is_zero()) && vanishes_only_over(&curve, function, &support)? {
                        divisor.short.push(position);
                    }
                }
                break;
            }
        }
        Ok(divisor)
    }

    /// The generator of the ideal. Failing that, the elements of its basis whose other zeros may cancel.
    pub fn short_logands(&self) -> Result<Vec<Coordinates<Residues>>, Exhausted> {
        if self.order == Some(1) {
            return Ok(self.generator_of_power()?.into_iter().collect());
        }
        if self.short.is_empty() {
            return Ok(Vec::new());
        }
        let ideal = self.ideal()?;
        let basis = ideal.basis(&self.curve);
        Ok(self.short.iter().map(|&position| basis[position].clone()).collect())
    }

    /// The generator of the first power of the ideal that has one.
    pub fn generator_of_power(&self) -> Result<Option<Coordinates<Residues>>, Exhausted> {
        let Some(order) = self.order else { return Ok(None) };
        Ok(self.ideal()?.pow(order, &self.curve)?.generator(&self.curve).cloned())
    }

    fn ideal(&self) -> Result<Ideal<Residues>, Exhausted> {
        let ideal = self.class.ideal(&self.curve, &self.field.generator()?, |poly| Some(self.field.lift(poly)))?;
        Ok(ideal.expect("a class has places"))
    }
}

fn order<K: Field>(ideal: &Ideal<K>, curve: &Curve<K>) -> Result<Option<usize>, Exhausted> {
    let mut power = ideal.clone();
    for exponent in 1..=MAX_POWER {
        if power.generator(curve).is_some() {
            return Ok(Some(exponent));
        }
        power = power.mul(ideal, curve)?;
    }
    Ok(None)
}

fn vanishes_only_over<K: Field>(curve: &Curve<K>, a: &[UniPoly<K>], support: &UniPoly<K>) -> Result<bool, Exhausted> {
    let (norm, _) = curve.norm(a)?;
    Ok(!norm.is_zero() && support.pow_mod(&(norm.degree() as i64).into(), &norm)?.is_zero())
}
