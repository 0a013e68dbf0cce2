//! Simple algebraic extensions K[t]/(m) of any field. Nest them for a tower.

use std::sync::Arc;

use super::Field;
use crate::factor::{finite, trager};
use crate::{Budget, Exhausted, Integer, UniPoly};

/// The field K(α), where α is a root of an irreducible polynomial over K.
#[derive(Clone, Debug)]
pub struct Extension<K: Field> {
    modulus: Arc<UniPoly<K>>,
}

impl<K: Field> Extension<K> {
    /// Adjoins a root of `modulus`, which must be irreducible.
    pub fn new(modulus: &UniPoly<K>) -> Result<Self, Exhausted> {
        Ok(Self { modulus: Arc::new(modulus.monic()?) })
    }

    /// The field K.
    pub fn base(&self) -> &K {
        self.modulus.field()
    }

    /// The minimal polynomial of α.
    pub fn modulus(&self) -> &UniPoly<K> {
        &self.modulus
    }

    /// The element α.
    pub fn generator(&self) -> Result<UniPoly<K>, Exhausted> {
        UniPoly::x(self.base()).rem(&self.modulus)
    }

    /// An element of K as an element of K(α).
    pub fn embed(&self, a: &K::Element) -> UniPoly<K> {
        UniPoly::constant(self.base(), a.clone())
    }

    /// A polynomial over K as one over K(α).
    pub fn lift(&self, poly: &UniPoly<K>) -> UniPoly<Self> {
        poly.map(self, |c| self.embed(c))
    }

    /// The traces of 1, α, α², … below the degree: the coefficients of m′/m at infinity.
    pub fn power_sums(&self) -> Result<Vec<K::Element>, Exhausted> {
        let (field, degree) = (self.base(), self.modulus.degree());
        let series =
            self.modulus.derivative()?.mul(&UniPoly::monomial(field, field.one(), degree))?.quo(&self.modulus)?;
        Ok((0..degree).rev().map(|k| series.coefficient(k)).collect())
    }

    /// The product of the conjugates of `a`.
    pub fn norm(&self, a: &UniPoly<K>) -> Result<K::Element, Exhausted> {
        self.modulus.resultant(a)
    }

    /// The product of the conjugates of a polynomial, by interpolation. The characteristic is zero.
    fn polynomial_norm(&self, poly: &UniPoly<Self>) -> Result<UniPoly<K>, Exhausted> {
        let nodes: Vec<_> = (0..=poly.degree() * self.modulus.degree()).map(|n| self.base().int(n as i64)).collect();
        let values = nodes.iter().map(|node| self.norm(&poly.evaluate(&self.embed(node))?));
        UniPoly::interpolate(self.base(), &nodes, &values.collect::<Result<Vec<_>, _>>()?)
    }
}

impl<K: Field> Field for Extension<K> {
    /// A polynomial in α, of lower degree than the modulus.
    type Element = UniPoly<K>;

    fn budget(&self) -> &Budget {
        self.base().budget()
    }

    fn integer(&self, value: &Integer) -> UniPoly<K> {
        self.embed(&self.base().integer(value))
    }

    fn is_zero(&self, a: &UniPoly<K>) -> bool {
        a.is_zero()
    }

    fn neg(&self, a: &UniPoly<K>) -> UniPoly<K> {
        a.neg()
    }

    fn add(&self, a: &UniPoly<K>, b: &UniPoly<K>) -> Result<UniPoly<K>, Exhausted> {
        a.add(b)
    }

    fn mul(&self, a: &UniPoly<K>, b: &UniPoly<K>) -> Result<UniPoly<K>, Exhausted> {
        a.mul_mod(b, &self.modulus)
    }

    fn inverse(&self, a: &UniPoly<K>) -> Result<UniPoly<K>, Exhausted> {
        Ok(a.inverse_mod(&self.modulus)?.expect("the element is not zero, and the modulus is irreducible"))
    }

    fn irreducible_factors(poly: &UniPoly<Self>) -> Result<Vec<UniPoly<Self>>, Exhausted> {
        let field = poly.field();
        match field.order() {
            Some(order) => finite::irreducible_factors(poly, &order),
            None => trager::irreducible_factors(
                poly,
                &field.generator()?,
                |shifted| field.polynomial_norm(shifted),
                |a| field.embed(a),
            ),
        }
    }

    fn order(&self) -> Option<Integer> {
        Some(self.base().order()?.pow(self.modulus.degree() as u32))
    }

    fn sample(&self, word: &mut dyn FnMut() -> u64) -> UniPoly<K> {
        UniPoly::new(self.base(), (0..self.modulus.degree()).map(|_| self.base().sample(word)).collect())
    }
}
