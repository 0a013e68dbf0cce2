//! Rational powers. A real radicand is split into its irreducible factors, and each gets roots of prime index.

use logand_algebra::{Exhausted, Poly, Rational};
use logand_expr::eval::OddRoots;

use super::value::AtomId;
use super::{Kind, Step, Stop, Tower, Traits, Value};
use crate::Sign;

/// The largest denominator of an exponent.
const MAX_INDEX: i64 = 1 << 16;
/// `small_factors` leaves no composite number of at most this many bits.
const PRIME_BITS: u64 = 24;

/// The numerator of an exponent, and the prime factors of its denominator with their multiplicities.
fn split_exponent(exponent: &Rational) -> Step<(i64, Vec<(u32, u32)>)> {
    match (exponent.numer().to_i64(), exponent.denom().to_i64()) {
        (Some(numer), Some(..=MAX_INDEX)) => {
            let primes = exponent.denom().small_factors();
            Ok((numer, primes.iter().filter_map(|(prime, count)| Some((prime.to_u32()?, *count))).collect()))
        }
        _ => Err(Exhausted::Size.into()),
    }
}

impl Tower<'_> {
    pub(super) fn i(&mut self) -> Step<Value> {
        let position = self.i_position()?;
        Ok(self.generator(position))
    }

    pub(super) fn i_position(&mut self) -> Step<usize> {
        self.root_position(&(-1).into(), &1.into(), 2, Traits { real: false, ..Traits::NUMBER })
    }

    pub(super) fn sqrt(&mut self, radicand: &Value) -> Step<Value> {
        self.power(radicand, &Rational::new(1, 2))
    }

    pub(super) fn power(&mut self, base: &Value, exponent: &Rational) -> Step<Value> {
        if exponent.is_integer() {
            return self.powi(base, exponent.to_i64().ok_or(Exhausted::Size)?);
        }
        if base.is_zero() {
            return if exponent.is_positive() { Ok(0.into()) } else { Err(Stop::Undefined) };
        }
        let base = self.factored(base)?;
        let complex = base.part(|id, _| !self.atoms[id].traits.real);
        let real = base.part(|id, _| self.atoms[id].traits.real).times(&base.scale);
        if complex.powers.is_empty() && self.odd_roots == OddRoots::Real && !exponent.denom().is_even() {
            return self.odd_power(&real, exponent);
        }
        let direction = complex.times(&self.sign(&real)?.unit());
        let (size, turn) = (self.magnitude_power(&real, exponent)?, self.direction_power(&direction, exponent)?);
        self.mul(&size, &turn)
    }

    /// A power of ±1, or of a value with no real factor.
    fn direction_power(&mut self, base: &Value, exponent: &Rational) -> Step<Value> {
        if base.as_number().is_some() {
            return if base.scale.is_positive() { Ok(1.into()) } else { self.root_of_unity(exponent) };
        }
        if base.powers == self.i()?.powers {
            return self.root_of_unity(&(exponent * &base.scale * Rational::new(1, 2)));
        }
        let (numer, primes) = split_exponent(exponent)?;
        let root = primes.into_iter().try_fold(base.clone(), |root, (prime, count)| self.chain(&root, prime, count))?;
        self.powi(&root, numer)
    }

    /// e^(iπ·turn).
    fn root_of_unity(&mut self, turn: &Rational) -> Step<Value> {
        let rotation = self.rotation_by_pi(turn)?;
        self.complex(&rotation.cos, &rotation.sin)
    }

    /// The real power of a real, factored value, for an exponent with an odd denominator.
    fn odd_power(&mut self, base: &Value, exponent: &Rational) -> Step<Value> {
        let flips = base.scale.is_negative() && !exponent.numer().is_even();
        let mut product = self.number_power(&base.scale, exponent)?.times(&if flips { -1 } else { 1 }.into());
        for (id, count) in &base.powers {
            let exponent = exponent * Rational::from(*count);
            let factor = match self.kind(*id).cloned() {
                Some(Kind::Root { radicand, index: 2, .. }) => {
                    self.magnitude_power(&radicand, &(exponent / Rational::from(2)))?
                }
                Some(Kind::Root { radicand, index, .. }) => {
                    self.odd_power(&radicand, &(exponent / Rational::from(index)))?
                }
                _ => self.prime_power(&Value::atom(*id), Sign::Positive, &exponent)?,
            };
            product = self.mul(&product, &factor)?;
        }
        Ok(product)
    }

    /// `|base|^exponent`, for a real, factored value.
    pub(super) fn magnitude_power(&mut self, base: &Value, exponent: &Rational) -> Step<Value> {
        let mut product = self.number_power(&base.scale, exponent)?;
        for (id, count) in &base.powers {
            let factor = self.atom_magnitude_power(*id, &(exponent * Rational::from(*count)))?;
            product = self.mul(&product, &factor)?;
        }
        Ok(product)
    }

    fn atom_magnitude_power(&mut self, id: AtomId, exponent: &Rational) -> Step<Value> {
        if let Some(Kind::Root { radicand, index, .. }) = self.kind(id).cloned() {
            return self.magnitude_power(&radicand, &(exponent / Rational::from(index)));
        }
        let atom = Value::atom(id);
        let sign = if exponent.numer().is_even() { Sign::Positive } else { self.sign(&atom)? };
        self.prime_power(&atom, sign, exponent)
    }

    /// `|number|^exponent`.
    fn number_power(&mut self, number: &Rational, exponent: &Rational) -> Step<Value> {
        let mut product = Value::from(1);
        for (prime, count) in number.small_factors() {
            let factor = self.prime_power(&prime.into(), Sign::Positive, &(exponent * Rational::from(count)))?;
            product = self.mul(&product, &factor)?;
        }
        Ok(product)
    }

    /// `(sign·base)^exponent`, for a prime or an irreducible atom. The exponent is split into partial fractions, so
    /// that ⁶√x is made of √x and ∛x. Odd roots are those of `base` itself, whatever the sign.
    fn prime_power(&mut self, base: &Value, sign: Sign, exponent: &Rational) -> Step<Value> {
        let signed = base.times(&sign.unit());
        let (mut product, mut rest) = (Value::from(1), exponent.clone());
        for (prime, count) in split_exponent(exponent)?.1 {
            let order = i64::from(prime.pow(count));
            let clears = |share: &i64| (&rest - Rational::new(*share, order)).denom().mod_word(prime.into()) != 0;
            let share = (1..order).find(clears).ok_or(Stop::Unproved)?;
            rest = rest - Rational::new(share, order);
            let root = match prime {
                2 => self.chain(&signed, prime, count)?,
                _ => self.chain(base, prime, count)?.times(&sign.unit()),
            };
            let factor = self.powi(&root, share)?;
            product = self.mul(&product, &factor)?;
        }
        let whole = self.powi(&signed, rest.to_i64().ok_or(Exhausted::Size)?)?;
        self.mul(&product, &whole)
    }

    /// Takes the root of index `prime`, `count` times over. A real radicand of a square root must be positive.
    fn chain(&mut self, radicand: &Value, prime: u32, count: u32) -> Step<Value> {
        let mut root = radicand.clone();
        let mut independent = self.is_kummer_radicand(radicand);
        for _ in 0..count {
            let traits = self.traits(&root);
            independent &= traits.real;
            let multiplier = root.denominator();
            let position = self.root_position(&root, &multiplier, prime, Traits { independent, ..traits })?;
            let generator = self.generator(position);
            root = self.div(&generator, &multiplier)?;
        }
        Ok(root)
    }

    /// Real roots of distinct primes and of distinct irreducible polynomials in free generators have no hidden
    /// relation (Besicovitch 1940, and Kummer theory).
    fn is_kummer_radicand(&self, radicand: &Value) -> bool {
        let is_free = |position: usize| self.generators[position].relation.is_none();
        radicand.scale.numer().bits() <= PRIME_BITS
            && radicand.powers.keys().all(|id| self.atoms[*id].poly.variables().into_iter().all(is_free))
    }

    fn root_position(&mut self, radicand: &Value, multiplier: &Value, index: u32, traits: Traits) -> Step<usize> {
        let kind = Kind::Root { radicand: radicand.clone(), multiplier: multiplier.clone(), index };
        if let Some(position) = self.positions.get(&kind) {
            return Ok(*position);
        }
        let scale = self.powi(multiplier, index.into())?;
        let whole = self.mul(radicand, &scale)?;
        let mut relation = vec![Poly::zero(); index as usize];
        relation[0] = self.expand(&whole)?;
        let position = self.position(kind, traits);
        self.generators[position].relation = Some(relation);
        Ok(position)
    }
}
