//! Integration in a tower, from the top down (Bronstein, Symbolic Integration I, chapter 5).
//!
//! At each level the derivatives of known terms are subtracted until an element of the field below is left. What
//! cannot be removed is set aside. Any one such part proves that the whole integral is not elementary.

use logand_algebra::{Extension, Field, Fraction, UniPoly};

use super::equation::{Solution, Solver};
use super::place::{Place, Pole};
use super::tower::{Generator, Kind, Tower};
use crate::Obstacle;
use crate::primitive::{Attempt, Miss};
use crate::rational::Polynomial;

/// The integrand as the derivative of terms and logarithms, plus a rest.
#[derive(Default)]
pub(super) struct Reduction {
    /// For each level, the top first, the terms of the integral that lie in the tower.
    pub terms: Vec<Vec<Fraction>>,
    pub logarithms: Vec<Logarithm>,
    pub conjugates: Vec<RootLogarithms>,
    pub rest: Vec<(Obstacle, Fraction)>,
}

/// residue·ln(logand), where the logand is a polynomial.
pub(super) struct Logarithm {
    pub residue: Fraction,
    pub logand: Fraction,
}

/// The sum of residue(τ)·ln(t − τ) over the roots τ of `base`. The residues are the roots of `minimal`, and add up to 0.
pub(super) struct RootLogarithms {
    pub variable: usize,
    pub base: Polynomial,
    pub residue: Polynomial,
    pub minimal: Polynomial,
}

pub(super) fn reduce(tower: &Tower, integrand: Fraction) -> Attempt<Reduction> {
    let mut reducer = Reducer { tower, solver: Solver::new(tower), f: integrand, found: Reduction::default() };
    for (below, t) in tower.generators.iter().enumerate().rev() {
        reducer.found.terms.push(Vec::new());
        for pole in Pole::all(tower, t, &reducer.f)? {
            reducer.remove_pole(t, &pole)?;
        }
        for place in Place::all(tower, t) {
            match t.kind {
                _ if place.is_normal() => reducer.remove_tangents(t, &place)?,
                Kind::Exp | Kind::Tan => reducer.remove_exponentials(below, &place)?,
                _ => reducer.remove_powers(below, &place)?,
            }
        }
    }
    let constant = tower.field.mul(&reducer.f, &tower.generators[0].value())?;
    reducer.take(constant)?;
    Ok(reducer.found)
}

struct Reducer<'a> {
    tower: &'a Tower,
    solver: Solver<'a>,
    /// What is still to be integrated.
    f: Fraction,
    found: Reduction,
}

impl Reducer<'_> {
    fn subtract(&mut self, part: &Fraction) -> Attempt<()> {
        self.tower.budget().check()?;
        self.f = self.tower.field.sub(&self.f, part)?;
        Ok(())
    }

    fn take(&mut self, term: Fraction) -> Attempt<()> {
        self.subtract(&self.tower.derive(&term)?)?;
        self.found.terms.last_mut().ok_or(Miss::Fails)?.push(term);
        Ok(())
    }

    fn take_logarithm(&mut self, residue: Fraction, logand: Fraction) -> Attempt<()> {
        if !residue.is_zero() {
            self.subtract(&self.tower.field.mul(&residue, &self.tower.logarithmic_derivative(&logand)?)?)?;
            self.found.logarithms.push(Logarithm { residue, logand });
        }
        Ok(())
    }

    fn set_aside(&mut self, obstacle: Obstacle, part: Fraction) -> Attempt<()> {
        self.subtract(&part)?;
        self.found.rest.push((obstacle, part));
        Ok(())
    }

    /// Hermite's reduction (§5.3), and then the residue criterion (§5.6).
    fn remove_pole(&mut self, t: &Generator, pole: &Pole) -> Attempt<()> {
        let (tower, field) = (self.tower, &self.tower.field);
        while let Some(local) = pole.polar(tower, t, &self.f)? {
            let (leading, n) = (local.quotient(&pole.base)?.ok_or(Miss::Fails)?, local.order + 1);
            if n == 0 {
                return self.remove_simple_pole(t, pole, &leading);
            }
            let numer = field.div(&leading.to_fraction(t.variable)?, &field.int(n))?;
            self.take(field.mul(&numer, &tower.power(&pole.value, n)?)?)?;
        }
        Ok(())
    }

    fn remove_simple_pole(&mut self, t: &Generator, pole: &Pole, residue: &Polynomial) -> Attempt<()> {
        let (tower, field, base) = (self.tower, &self.tower.field, &pole.base);
        let fraction = |residue: &Polynomial| {
            let slope = tower.polynomial(&tower.derive(&pole.value)?, t.variable)?;
            field.div(&residue.mul_mod(&slope, base)?.to_fraction(t.variable)?, &pole.value)
        };
        let minimal = residue.minimal_polynomial(base)?;
        if !minimal.coefficients().iter().all(|c| tower.is_constant(c)) {
            return self.set_aside(Obstacle::VaryingResidue, fraction(residue)?);
        }
        let degree = minimal.degree();
        let mean = field.div(&minimal.coefficient(degree - 1), &field.int(-(degree as i64)))?;
        self.take_logarithm(mean.clone(), pole.value.clone())?;
        if degree == 1 {
            return Ok(());
        }
        let (minimal, residue) = (minimal.shift(&mean)?, residue.sub(&UniPoly::constant(field, mean))?);
        self.subtract(&fraction(&residue)?)?;
        // For a tangent of u, the derivative of ln(t − τ) has the polynomial part u′·(t + τ).
        if t.kind == Kind::Tan {
            let weighted = residue.mul_mod(&UniPoly::x(field), base)?;
            let trace = tower.combine(weighted.coefficients(), &Extension::new(base)?.power_sums()?)?;
            self.subtract(&field.mul(&trace, &t.slope)?)?;
        }
        self.found.conjugates.push(RootLogarithms { variable: t.variable, base: base.clone(), residue, minimal });
        Ok(())
    }

    /// The order and the leading coefficient of the pole at a place, if there is one.
    fn leading(&self, place: &Place) -> Attempt<Option<(i64, Fraction)>> {
        let Some(n) = place.order(&self.f)?.filter(|&n| n < 0) else { return Ok(None) };
        Ok(Some((n, place.coefficient(&self.f, n)?)))
    }

    /// Powers of an exponential (§5.9), and those of 1/(t ± i) for a tangent, which make up sines and cosines (§5.10).
    fn remove_exponentials(&mut self, below: usize, place: &Place) -> Attempt<()> {
        let (field, kind) = (&self.tower.field, self.tower.generators[below].kind);
        while let Some((n, leading)) = self.leading(place)? {
            let rate = field.mul(&field.int(n), &place.rate()?)?;
            match self.solver.particular(below, &rate, std::slice::from_ref(&leading))? {
                Some(found) => self.take(place.term(&found.y, n)?)?,
                None if kind == Kind::Exp => self.set_aside(Obstacle::Exponential, place.term(&leading, n)?)?,
                None => {
                    // A whole power of e^(2iu) = (i − t)/(i + t), so that the rest is a sum of pure waves.
                    let t = self.tower.generators[below].value();
                    let square = field.add(&field.mul(&t, &t)?, &field.one())?;
                    let mirror = field.mul(&square, &place.term(&field.one(), -2)?)?;
                    let wave = self.tower.power(&mirror, -n)?;
                    let scale = field.div(&leading, &place.coefficient(&wave, n)?)?;
                    self.set_aside(Obstacle::Wave, field.mul(&scale, &wave)?)?;
                }
            }
        }
        Ok(())
    }

    /// Powers of a tangent (§5.10). The first is the derivative of a logarithm, or of nothing.
    fn remove_tangents(&mut self, t: &Generator, infinity: &Place) -> Attempt<()> {
        let field = &self.tower.field;
        while let Some((n, leading)) = self.leading(infinity)? {
            let scaled = field.div(&leading, &field.mul(&field.int(if n == -1 { 2 } else { -n - 1 }), &t.slope)?)?;
            if n < -1 {
                self.take(infinity.term(&scaled, n + 1)?)?;
            } else if self.tower.is_constant(&scaled) {
                self.take_logarithm(scaled, t.special().ok_or(Miss::Fails)?.into())?;
            } else {
                self.set_aside(Obstacle::Tangent, infinity.term(&leading, n)?)?;
            }
        }
        Ok(())
    }

    /// Powers of x, a logarithm or an arctangent, by limited integration of their coefficients (§5.8).
    fn remove_powers(&mut self, below: usize, infinity: &Place) -> Attempt<()> {
        let (field, t) = (&self.tower.field, &self.tower.generators[below]);
        while let Some((n, leading)) = self.leading(infinity)? {
            let sides = [leading, t.slope.clone()];
            let Some(Solution { y, weights }) = self.solver.particular(below, &Fraction::zero(), &sides)? else {
                self.set_aside(Obstacle::Coefficient, infinity.term(&sides[0], n)?)?;
                continue;
            };
            self.take(infinity.term(&field.div(&weights[1], &field.int(n - 1))?, n - 1)?)?;
            self.take(infinity.term(&self.tower.without_constant(y)?, n)?)?;
        }
        Ok(())
    }
}
