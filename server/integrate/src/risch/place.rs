//! The places of K(t): where an element has its poles, and how it begins there.

use logand_algebra::{Exhausted, Field, Fraction, Poly, UniPoly};

use super::tower::{Generator, Kind, Tower};
use crate::rational::{Polynomial, cleared_in};

/// Infinity, or a root of the special polynomial. Its local parameter s is 1/t or t − root.
pub(super) struct Place<'a> {
    tower: &'a Tower,
    t: &'a Generator,
    root: Option<Fraction>,
}

/// An irreducible polynomial in t that does not divide its derivative.
pub(super) struct Pole {
    pub base: Polynomial,
    /// The same polynomial as an element.
    pub value: Fraction,
}

/// An element as baseᵒʳᵈᵉʳ·numer/denom, where the base divides neither of the two.
pub(super) struct Local {
    pub order: i64,
    pub numer: Polynomial,
    pub denom: Polynomial,
}

impl<'a> Place<'a> {
    /// The roots of the special polynomial, and then infinity.
    pub fn all(tower: &'a Tower, t: &'a Generator) -> Vec<Self> {
        let roots = match t.kind {
            Kind::Exp => vec![Fraction::zero()],
            Kind::Tan => vec![tower.unit.clone(), -&tower.unit],
            _ => Vec::new(),
        };
        roots.into_iter().map(Some).chain([None]).map(|root| Self { tower, t, root }).collect()
    }

    /// Whether differentiation raises the order of a pole here, as it does where a tangent is infinite.
    pub fn is_normal(&self) -> bool {
        self.t.kind == Kind::Tan && self.root.is_none()
    }

    /// The leading coefficient of s′/s.
    pub fn rate(&self) -> Result<Fraction, Exhausted> {
        let (field, slope) = (&self.tower.field, &self.t.slope);
        match (self.t.kind, &self.root) {
            (Kind::Tan, Some(root)) => field.mul(&field.add(root, root)?, slope),
            (Kind::Exp, Some(_)) => Ok(slope.clone()),
            (Kind::Exp | Kind::Tan, None) => Ok(-slope),
            _ => Ok(Fraction::zero()),
        }
    }

    /// coefficient·sⁿ. For n ≤ 0 it has no other pole.
    pub fn term(&self, coefficient: &Fraction, n: i64) -> Result<Fraction, Exhausted> {
        let (tower, t) = (self.tower, self.t.value());
        let power = match &self.root {
            Some(root) => tower.power(&tower.field.sub(&t, root)?, n)?,
            None => tower.power(&t, -n)?,
        };
        tower.field.mul(coefficient, &power)
    }

    /// The power of s with which `f` begins, unless it is zero.
    pub fn order(&self, f: &Fraction) -> Result<Option<i64>, Exhausted> {
        let t = self.t.variable;
        let lowest = |poly: &Poly| i64::from(poly.monomial_content().exponent(t));
        Ok(Some(match &self.root {
            _ if f.is_zero() => return Ok(None),
            _ if !f.contains(t) => 0,
            None => i64::from(f.denom().degree(t)) - i64::from(f.numer().degree(t)),
            Some(root) if root.is_zero() => lowest(f.numer()) - lowest(f.denom()),
            Some(root) => self.local(f, root)?.order,
        }))
    }

    /// The coefficient of sⁿ in an element that has no lower power.
    pub fn coefficient(&self, f: &Fraction, n: i64) -> Result<Fraction, Exhausted> {
        let (field, t) = (&self.tower.field, self.t.variable);
        let lowest = |poly: &Poly| poly.coefficient(t, poly.monomial_content().exponent(t));
        match &self.root {
            _ if self.order(f)? != Some(n) => Ok(Fraction::zero()),
            _ if !f.contains(t) => Ok(f.clone()),
            None => Fraction::new(f.numer().leading_in(t), f.denom().leading_in(t), field.budget()),
            Some(root) if root.is_zero() => Fraction::new(lowest(f.numer()), lowest(f.denom()), field.budget()),
            Some(root) => {
                let Local { numer, denom, .. } = self.local(f, root)?;
                field.div(&numer.evaluate(root)?, &denom.evaluate(root)?)
            }
        }
    }

    fn local(&self, f: &Fraction, root: &Fraction) -> Result<Local, Exhausted> {
        let base = UniPoly::new(&self.tower.field, vec![-root, Fraction::one()]);
        Local::new(f, self.t.variable, &base)
    }
}

impl Local {
    fn new(f: &Fraction, t: usize, base: &Polynomial) -> Result<Self, Exhausted> {
        let field = base.field();
        let (mut numer, mut denom) = (field.polynomial(f.numer(), t)?, field.polynomial(f.denom(), t)?);
        let order = i64::from(numer.remove(base)?) - i64::from(denom.remove(base)?);
        Ok(Self { order, numer, denom })
    }
}

impl Pole {
    /// The factors of the denominator of `f` that hold `t` and are not special.
    pub fn all(tower: &Tower, t: &Generator, f: &Fraction) -> Result<Vec<Self>, Exhausted> {
        let mut poles = Vec::new();
        if f.denom().degree(t.variable) == 0 {
            return Ok(poles);
        }
        for factor in f.denom().primitive_in(t.variable, tower.budget())?.factor(tower.budget())?.factors {
            if t.special().as_ref() == Some(&factor.base) {
                continue;
            }
            let base = tower.field.polynomial(&factor.base, t.variable)?;
            if tower.is_plain(f) || base.degree() == 1 {
                poles.push(Self { base, value: factor.base.into() });
                continue;
            }
            for part in base.factor()? {
                let mut part = part.base;
                // In a real problem conjugate factors stay together, and give an arctangent.
                if tower.are_real([f]) && !part.coefficients().iter().all(|c| tower.is_real(c)) {
                    let conjugates = part.coefficients().iter().map(|c| tower.conjugate(c));
                    part = part.mul(&UniPoly::new(&tower.field, conjugates.collect::<Result<_, _>>()?))?;
                }
                let base = cleared_in(&part, t.variable)?;
                if poles.iter().all(|pole| pole.base != base) {
                    poles.push(Self { value: base.to_fraction(t.variable)?, base });
                }
            }
        }
        Ok(poles)
    }

    /// How `f` begins here, if it has a pole. The denominator holds the derivative of the base as well, so that at a
    /// simple pole the quotient is the residue. Both are reduced modulo the base.
    pub fn polar(&self, tower: &Tower, t: &Generator, f: &Fraction) -> Result<Option<Local>, Exhausted> {
        let (field, t) = (&tower.field, t.variable);
        let local = if tower.is_plain(f) && tower.is_plain(&self.value) {
            let (mut denom, mut order) = (f.denom().clone(), 0);
            while let Some(quotient) = denom.div_within(self.value.numer(), field.budget())? {
                (denom, order) = (quotient, order - 1);
            }
            Local { order, numer: field.polynomial(f.numer(), t)?, denom: field.polynomial(&denom, t)? }
        } else {
            Local::new(f, t, &self.base)?
        };
        if local.order >= 0 {
            return Ok(None);
        }
        let slope = tower.polynomial(&tower.derive(&self.value)?, t)?.rem(&self.base)?;
        let denom = local.denom.rem(&self.base)?.mul_mod(&slope, &self.base)?;
        Ok(Some(Local { order: local.order, numer: local.numer.rem(&self.base)?, denom }))
    }
}

impl Local {
    /// The quotient, if it lies in the field below.
    pub fn ratio(&self) -> Result<Option<Fraction>, Exhausted> {
        if self.denom.is_zero() || self.denom.degree() != self.numer.degree() {
            return Ok(None);
        }
        let division = self.numer.div_rem(&self.denom)?;
        Ok(division.remainder.is_zero().then(|| division.quotient.leading()))
    }

    /// The quotient modulo `base`. There is one unless the tower hides a constant.
    pub fn quotient(&self, base: &Polynomial) -> Result<Option<Polynomial>, Exhausted> {
        if let Some(ratio) = self.ratio()? {
            return Ok(Some(UniPoly::constant(base.field(), ratio)));
        }
        self.denom.inverse_mod(base)?.map(|inverse| inverse.mul_mod(&self.numer, base)).transpose()
    }
}
