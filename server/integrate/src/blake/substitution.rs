//! Rational substitutions u = s(x)/t(x), exact or modulo a prime.

use logand_algebra::{Exhausted, Field, FractionField, UniPoly};

/// The quotient of two coprime polynomials.
#[derive(Clone, PartialEq)]
pub(super) struct Substitution<K: Field = FractionField> {
    pub numer: UniPoly<K>,
    pub denom: UniPoly<K>,
}

impl<K: Field> Substitution<K> {
    pub fn identity(field: &K) -> Self {
        Self { numer: UniPoly::x(field), denom: UniPoly::one(field) }
    }

    /// The product of powers of coprime polynomials.
    pub fn product<'a>(field: &K, powers: impl Iterator<Item = (&'a UniPoly<K>, i64)>) -> Result<Self, Exhausted>
    where
        K: 'a,
    {
        let mut product = Self { numer: UniPoly::one(field), denom: UniPoly::one(field) };
        for (base, exponent) in powers.filter(|(_, exponent)| *exponent != 0) {
            let side = if exponent > 0 { &mut product.numer } else { &mut product.denom };
            *side = side.mul(&base.pow(exponent.unsigned_abs() as u32)?)?;
        }
        Ok(product)
    }

    /// How many values of x share a value of u.
    pub fn degree(&self) -> usize {
        self.numer.degree().max(self.denom.degree())
    }

    /// The numerator of u′ over t².
    pub fn wronskian(&self) -> Result<UniPoly<K>, Exhausted> {
        self.numer.derivative()?.mul(&self.denom)?.sub(&self.numer.mul(&self.denom.derivative()?)?)
    }

    /// A Möbius transform of u, which serves as well as u does, with a pole at infinity.
    pub fn with_pole_at_infinity(&self) -> Result<Self, Exhausted> {
        let Self { numer, denom } = self.clone();
        Ok(match numer.degree().cmp(&denom.degree()) {
            std::cmp::Ordering::Greater => Self { numer, denom },
            std::cmp::Ordering::Less => Self { numer: denom, denom: numer },
            std::cmp::Ordering::Equal => Self { denom: numer.monic()?.sub(&denom.monic()?)?, numer: denom },
        })
    }
}
