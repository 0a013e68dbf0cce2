//! Factoring over a finite field of odd order (Cantor and Zassenhaus, A new algorithm for factoring polynomials over
//! finite fields, 1981).

use fastrand::Rng;

use crate::{Exhausted, Field, Integer, UniPoly};

/// The product of the distinct irreducible factors of one degree.
pub(super) struct Block<K: Field> {
    pub product: UniPoly<K>,
    pub degree: usize,
}

pub(crate) fn irreducible_factors<K: Field>(poly: &UniPoly<K>, order: &Integer) -> Result<Vec<UniPoly<K>>, Exhausted> {
    equal_degree(distinct_degree(poly, order)?, order)
}

/// Groups the factors by degree: those of x^(qᵈ) − x are the irreducible polynomials whose degree divides d.
pub(super) fn distinct_degree<K: Field>(poly: &UniPoly<K>, order: &Integer) -> Result<Vec<Block<K>>, Exhausted> {
    let x = UniPoly::x(poly.field());
    let (mut rest, mut frobenius, mut degree) = (poly.monic()?, x.clone(), 1);
    let mut blocks = Vec::new();
    while 2 * degree <= rest.degree() {
        frobenius = frobenius.pow_mod(order, &rest)?;
        let product = rest.gcd(&frobenius.sub(&x)?)?;
        let mut common = product.clone();
        while common.degree() > 0 {
            rest = rest.quo(&common)?;
            common = rest.gcd(&common)?;
        }
        if product.degree() > 0 {
            blocks.push(Block { product, degree });
        }
        degree += 1;
    }
    if rest.degree() > 0 {
        blocks.push(Block { degree: rest.degree(), product: rest });
    }
    Ok(blocks)
}

/// Splits the blocks: a random polynomial is a square modulo about half of the factors.
pub(super) fn equal_degree<K: Field>(mut blocks: Vec<Block<K>>, order: &Integer) -> Result<Vec<UniPoly<K>>, Exhausted> {
    let mut rng = Rng::with_seed(0);
    let mut factors = Vec::new();
    while let Some(Block { product, degree }) = blocks.pop() {
        if product.degree() == degree {
            factors.push(product);
            continue;
        }
        let field = product.field();
        let random = UniPoly::new(field, (0..product.degree()).map(|_| field.sample(&mut || rng.u64(..))).collect());
        let character = random.pow_mod(&(&order.pow(degree as u32) >> 1), &product)?;
        let squares = product.gcd(&character.sub(&UniPoly::one(field))?)?;
        let parts = [product.quo(&squares)?, squares].into_iter().filter(|part| part.degree() > 0);
        blocks.extend(parts.map(|product| Block { product, degree }));
    }
    Ok(factors)
}
