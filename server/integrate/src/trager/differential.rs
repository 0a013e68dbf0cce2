//! One coordinate of a reduced integrand, as a differential on the cyclic curve of its own radical.

use logand_algebra::{Exhausted, Field, FractionField, PrimeField, Specialisation, UniPoly};

use crate::curve::{Coordinates, Curve, Function, each, mirror};

/// The differential `numer`·dx/(`denom`·z) on a cyclic curve. Its poles are simple, and are the places over the roots of
/// `denom`, none of which is a branch point.
#[derive(Clone, Debug)]
pub(super) struct Differential<K: Field> {
    pub curve: Curve<K>,
    pub numer: UniPoly<K>,
    pub denom: UniPoly<K>,
}

/// A differential, with the way back to the curve of the whole integrand.
pub(super) struct Component {
    pub omega: Differential<FractionField>,
    /// The element of the whole curve's basis for each of the cyclic curve's.
    cycle: Vec<usize>,
    /// If there were poles at infinity, the variable is now 1/(x − centre).
    centre: Option<i64>,
}

impl Component {
    /// The coordinate `g`, which is not the first, of a function whose differential has only simple poles.
    pub fn new(whole: &Curve<FractionField>, f: &Function<FractionField>, g: usize) -> Result<Self, Exhausted> {
        let field = whole.field();
        let mut cycle = whole.cycle(g);
        cycle[1..].reverse();
        let curve = whole.cyclic(&cycle);
        let times_z = whole.mul(&whole.term(g, f.numer[g].clone()), &whole.term(cycle[1], UniPoly::one(field)))?;
        let Function { mut numer, denom } = Function::new(&times_z[..1], &f.denom)?;
        let omega = Differential { curve, numer: numer.swap_remove(0), denom };
        if (omega.numer.degree() + 1) * cycle.len() < omega.denom.degree() * cycle.len() + omega.curve.weight(1) {
            return Ok(Self { omega, cycle, centre: None });
        }
        let mut centre = 0;
        while omega.denom.evaluate(&field.int(centre))?.is_zero() {
            centre = if centre > 0 { -centre } else { 1 - centre };
        }
        Ok(Self { omega: omega.inverted(centre)?, cycle, centre: Some(centre) })
    }

    /// A function on the cyclic curve as one on the whole curve, but for a factor that is a function of x.
    pub fn restore<L: Field>(
        &self,
        whole: &Curve<FractionField>,
        function: Coordinates<L>,
    ) -> Result<Coordinates<L>, Exhausted> {
        let field = function[0].field().clone();
        let function = match self.centre {
            Some(centre) => each(&self.omega.curve.flip(&function).0, |c| c.shift(&field.int(-centre)))?,
            None => function,
        };
        let mut restored = vec![UniPoly::zero(&field); whole.sheets()];
        self.cycle.iter().zip(function).for_each(|(&g, coordinate)| restored[g] = coordinate);
        Ok(restored)
    }
}

impl Differential<FractionField> {
    /// The differential in t = 1/(x − centre). It has simple poles at infinity, and none at the centre.
    fn inverted(&self, centre: i64) -> Result<Self, Exhausted> {
        let field = self.curve.field();
        let shift = |poly: &UniPoly<FractionField>| poly.shift(&field.int(centre));
        // A shift fails only when the budget does.
        let curve = self.curve.map(field, |poly| shift(poly).ok());
        field.budget().check()?;
        Ok(Self {
            curve: curve.ok_or(Exhausted::Size)?.flipped(),
            numer: mirror(&shift(&self.numer)?, 0).neg(),
            denom: mirror(&shift(&self.denom)?, self.denom.degree() + 1),
        })
    }

    /// The image modulo a prime, if the reduction is good: the prime does not divide the index, no branch point or pole
    /// meets another or infinity, and no residue vanishes.
    pub fn image(&self, prime: &Specialisation) -> Result<Option<Differential<PrimeField>>, Exhausted> {
        let image = |poly: &UniPoly<FractionField>| prime.polynomial(poly);
        let (Some(curve), Some(numer), Some(denom)) =
            (self.curve.map(prime.field(), image), image(&self.numer), image(&self.denom))
        else {
            return Ok(None);
        };
        let special = curve.branch_locus()?.mul(&denom)?;
        let is_good = !(curve.index() as u64).is_multiple_of(prime.field().prime())
            && !denom.is_zero()
            && denom.degree() == self.denom.degree()
            && special.gcd(&special.derivative()?)?.degree() == 0
            && numer.gcd(&denom)?.degree() == 0;
        Ok(is_good.then_some(Differential { curve, numer, denom }))
    }
}
