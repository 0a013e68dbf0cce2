//! A term modulo a prime, where a wrong substitution fails in microseconds.
//!
//! Blake solves for the rational part a(u)/b(u) with undetermined coefficients. It exists exactly when Rᵐ·rⁿ/u′ᵐ is
//! a function of u, and a function of u = s/t is constant modulo s − u₀t for every u₀.

use logand_algebra::{Exhausted, Field, PrimeField, UniPoly};

use super::form::Term;
use super::substitution::Substitution;
use crate::primitive::{Attempt, Miss};

type Modular = UniPoly<PrimeField>;

/// Large enough to make chance rare, and small enough for a product to fit a word.
const FIRST_PRIME: u64 = 1 << 15;
/// The values of u₀. They are arbitrary: an unlucky one only lets a wrong substitution through to the exact test.
const LEVELS: [i64; 2] = [271, 577];

pub(super) struct Image {
    /// The image of each place, of the same degree.
    pub places: Vec<Modular>,
    orders: Vec<i64>,
    index: i64,
}

impl Image {
    pub fn of(term: &Term) -> Attempt<Self> {
        let exact: Vec<_> = term.places.iter().map(|place| &place.poly).collect();
        for map in term.field().specialisations(FIRST_PRIME) {
            let map = map?;
            let Some(places) = exact.iter().map(|poly| map.polynomial(poly)).collect::<Option<Vec<_>>>() else {
                continue;
            };
            let is_faithful = |(image, exact): (&Modular, &&UniPoly<_>)| {
                image.degree() == exact.degree() && (image.coefficient(0) == 0) == (*exact == &term.places[0].poly)
            };
            if places.iter().zip(&exact).all(is_faithful) {
                let orders = term.places.iter().map(|place| term.order(place)).collect();
                return Ok(Self { places, orders, index: term.index });
            }
        }
        Err(Miss::Fails)
    }

    pub fn field(&self) -> &PrimeField {
        self.places[0].field()
    }

    /// True for every substitution of degree two or more that works, and for hardly any other.
    pub fn admits(&self, u: &Substitution<PrimeField>) -> Result<bool, Exhausted> {
        let field = self.field();
        field.budget().check()?;
        let wronskian = u.wronskian()?;
        if u.degree() < 2 || wronskian.is_zero() {
            return Ok(false);
        }
        for level in LEVELS {
            let fibre = u.numer.sub(&u.denom.scale(&field.int(level))?)?.monic()?;
            let (mut above, mut below) = (Modular::one(field), Modular::one(field));
            let slope = [(&u.denom, 2 * self.index), (&wronskian, -self.index)];
            for (base, order) in self.places.iter().zip(self.orders.iter().copied()).chain(slope) {
                let side = if order > 0 { &mut above } else { &mut below };
                *side = side.mul_mod(&base.rem(&fibre)?.pow_mod(&order.abs().into(), &fibre)?, &fibre)?;
            }
            if above.scale(&below.leading())? != below.scale(&above.leading())? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
