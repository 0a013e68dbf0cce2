//! Factoring over K(α) in characteristic zero (Trager, Algebraic factoring and rational function integration, 1976).

use crate::{Exhausted, Field, UniPoly};

/// Shifts the polynomial by a multiple of α until its norm is square-free. Each factor of the norm over K then holds
/// exactly one factor of the polynomial. `norm` may be off by a constant; `embed` maps K into K(α).
pub(crate) fn irreducible_factors<K: Field, L: Field>(
    poly: &UniPoly<L>,
    alpha: &L::Element,
    norm: impl Fn(&UniPoly<L>) -> Result<UniPoly<K>, Exhausted>,
    embed: impl Fn(&K::Element) -> L::Element,
) -> Result<Vec<UniPoly<L>>, Exhausted> {
    let field = poly.field();
    let poly = poly.square_free_part()?;
    if poly.degree() < 2 {
        return Ok(if poly.degree() == 1 { vec![poly] } else { Vec::new() });
    }
    let mut offset = field.zero();
    loop {
        let mut shifted = poly.shift(&offset)?;
        let norm = norm(&shifted)?;
        let mut parts = K::irreducible_factors(&norm)?;
        if parts.iter().map(UniPoly::degree).sum::<usize>() < norm.degree() {
            offset = field.add(&offset, alpha)?;
            continue;
        }
        // The largest factor is what is left, which saves the dearest gcd.
        parts.sort_by_key(UniPoly::degree);
        parts.pop();
        let mut factors = Vec::new();
        for part in parts {
            let factor = part.map(field, &embed).gcd(&shifted)?;
            shifted = shifted.quo(&factor)?;
            factors.push(factor);
        }
        factors.push(shifted);
        return factors.iter().map(|factor| factor.shift(&field.neg(&offset))).collect();
    }
}
