//! Shows that a value vanishes, and that what was divided by does not.

use std::collections::BTreeSet;

use logand_algebra::ball::{Ball, ComplexBall};
use logand_algebra::{Poly, Rational, Term};
use logand_expr::Expr;
use rustc_hash::FxHashMap;

use super::numeric::{Assignment, PRECISIONS};
use super::value::AtomId;
use super::{Kind, Scope, Step, Stop, Tower};

/// The most bits with which an algebraic number is shown to be zero.
const MAX_BITS: f64 = 200_000.0;
/// The most conjugates of a divisor that are evaluated.
const MAX_CONJUGATES: usize = 4096;
/// Two numbers with the same small power that agree to this many bits are equal.
const AGREEING_BITS: i64 = 32;

impl Tower<'_> {
    /// Shows that both formulas have a value on the region, and the same one.
    pub fn show_equal(&mut self, left: &Expr, right: &Expr) -> Step<()> {
        let mut terms = vec![self.value(left)?.negated()];
        for term in right.terms() {
            terms.push(self.value(term)?);
        }
        let difference = self.sum(terms)?;
        if !difference.is_zero() {
            if self.traits(&difference).independent {
                return Err(Stop::Unproved);
            }
            if matches!(self.scope, Scope::Everywhere { .. }) && self.is_empty() {
                return Err(Stop::Outside);
            }
            let mut factors = difference.numerator().powers.into_keys().rev();
            while !self.vanishes(&self.atoms[factors.next().ok_or(Stop::Unproved)?].poly.clone())? {}
        }
        self.show_divisors_nonzero()
    }

    /// Shows that the formulas do not reduce to the same value on the region.
    pub fn show_not_identical(&mut self, left: &Expr, right: &Expr) -> Step<()> {
        let values = self.value(left).and_then(|left| Ok((left, self.value(right)?)));
        match values.and_then(|(left, right)| self.sub(&left, &right)) {
            Ok(difference) if difference.is_zero() => Err(Stop::Unproved),
            Ok(_) | Err(Stop::Undefined | Stop::Unproved) => Ok(()),
            Err(stop) => Err(stop),
        }
    }

    /// Whether a reduced polynomial vanishes by relations between nested roots, such as √(2 + 2y) = √(1 + x) + √(1 − x)
    /// for y = √(1 − x²).
    fn vanishes(&mut self, poly: &Poly) -> Step<bool> {
        let poly = self.without_vanishing_coefficients(poly);
        let is_nested = |position: &usize| {
            let generator = &self.generators[*position];
            !generator.traits.independent && !self.is_algebraic_number(*position)
        };
        let Some(root) = poly.variables().into_iter().filter(is_nested).max() else { return Ok(poly.is_zero()) };
        let mut parts = poly.coefficients(root).into_iter().zip(0..).filter(|(part, _)| !part.is_zero());
        match (parts.next(), parts.next(), parts.next()) {
            (Some((only, _)), None, _) => self.vanishes(&only),
            (Some((a, low)), Some((b, high)), None) => {
                let common = a.gcd(&b, self.budget)?;
                let [a, b] = [a, b].map(|part| part.div_exact(&common).unwrap_or(part));
                let rest = b.mul_within(&Poly::var(root).pow(high - low, self.budget)?, self.budget)?;
                Ok(self.are_opposite(&a, &rest, root)? || self.vanishes(&common)?)
            }
            _ => Ok(false),
        }
    }

    /// Whether `a = −b`, where `a` is free of `root` and `b` is a multiple of one power of it.
    fn are_opposite(&mut self, a: &Poly, b: &Poly, root: usize) -> Step<bool> {
        let Kind::Root { index, .. } = self.generators[root].kind else { return Ok(false) };
        let is_local = matches!(self.scope, Scope::Around(_));
        if is_local && !self.agree_numerically(a, &-b) {
            return Ok(false);
        }
        let norm = self.pow_poly(a, index)? - self.pow_poly(&-b, index)?;
        if !self.vanishes(&norm)? {
            return Ok(false);
        }
        // They now differ by a root of unity, which is locally constant.
        let (a, b) = (self.value_of_poly(a), self.value_of_poly(b));
        let are_real = self.traits(&a).real && self.traits(&b).real;
        Ok(is_local || (are_real && (index != 2 || self.sign(&a)? != self.sign(&b)?)))
    }

    fn agree_numerically(&self, a: &Poly, b: &Poly) -> bool {
        PRECISIONS[..2].iter().any(|bits| {
            let mut at = Assignment::new(*bits);
            let (Some(a), Some(b)) = (self.ball_of_poly(a, &mut at), self.ball_of_poly(b, &mut at)) else {
                return false;
            };
            a.log2_lower().is_some_and(|size| (&a - &b).log2_upper() < size - AGREEING_BITS)
        })
    }

    fn is_algebraic_number(&self, position: usize) -> bool {
        self.generators[position].traits.constant
            && self.ancestors(&Poly::var(position)).iter().all(|own| self.generators[*own].relation.is_some())
    }

    /// Drops the terms whose coefficients, which are algebraic numbers, are zero.
    fn without_vanishing_coefficients(&self, poly: &Poly) -> Poly {
        let numbers: Vec<usize> = poly.variables().into_iter().filter(|own| self.is_algebraic_number(*own)).collect();
        if numbers.iter().all(|own| self.generators[*own].traits.independent) {
            return poly.clone();
        }
        let mut terms = Vec::new();
        let mut rough = Assignment::new(PRECISIONS[0]);
        let mut fine = rough.clone();
        let mut known = FxHashMap::default();
        for (monomial, coefficient) in poly.collect(|position| !numbers.contains(&position)) {
            let is_zero = known.entry(coefficient.primitive()).or_insert_with_key(|number| {
                let may_vanish = self.ball_of_poly(number, &mut rough).is_some_and(|ball| ball.contains_zero());
                may_vanish && self.is_zero_number(number, &mut fine)
            });
            if !*is_zero {
                terms.extend(coefficient.mul_term(&Term { coefficient: 1.into(), monomial }).terms().cloned());
            }
        }
        Poly::from_terms(terms)
    }

    /// An algebraic integer of degree d whose conjugates are at most H is zero, or at least H^(1−d).
    fn is_zero_number(&self, number: &Poly, at: &mut Assignment) -> bool {
        let degree = |position: &usize| self.generators[*position].relation.as_ref().map_or(1, Vec::len) as f64;
        let degree: f64 = self.ancestors(number).iter().map(degree).product();
        let bits = degree * self.log2_height(number);
        if bits > MAX_BITS {
            return false;
        }
        let precision = bits as u32 + 256;
        if at.precision < precision {
            *at = Assignment::new(precision + precision / 4);
        }
        self.ball_of_poly(number, at).is_some_and(|ball| ball.log2_upper() < -(bits as i64) - 1)
    }

    /// A bound, not negative, on the binary logarithm of every conjugate of an algebraic integer.
    fn log2_height(&self, number: &Poly) -> f64 {
        let of_generator = |position: usize| match &self.generators[position] {
            generator if matches!(generator.kind, Kind::Cosine(_)) => 1.0,
            generator => generator.relation.as_ref().map_or(0.0, |tail| self.log2_height(&tail[0]) / tail.len() as f64),
        };
        let of_term = |term: &Term| {
            let powers = term.monomial.powers().map(|(position, count)| f64::from(count) * of_generator(position));
            term.coefficient.bits() as f64 + powers.sum::<f64>()
        };
        number.terms().map(of_term).fold(0.0, f64::max) + (number.len().max(1) as f64).log2()
    }

    /// Shows that no divisor vanishes on an open part of the region. One with hidden relations might, so it must be
    /// seen not to on any branch of its roots.
    pub(super) fn show_divisors_nonzero(&self) -> Step<()> {
        let may_vanish = |id: &AtomId| {
            let atom = &self.atoms[*id];
            !atom.traits.smooth && !matches!(self.kind(*id), Some(Kind::Exp(_))) && !self.survives_floors(&atom.poly)
        };
        if self.divisors.iter().any(may_vanish) {
            return Err(Stop::Unproved);
        }
        for atom in self.divisors.iter().map(|id| &self.atoms[*id]).filter(|atom| !atom.traits.independent) {
            let is_nonzero = |bits: &u32| match self.scope {
                Scope::Around(_) => self.is_nonzero_on_branches(&atom.poly, &[], Assignment::new(*bits)),
                Scope::Everywhere { .. } => self.has_unit_coefficient(&atom.poly, *bits),
            };
            if !PRECISIONS.iter().any(is_nonzero) {
                return Err(Stop::Unproved);
            }
        }
        Ok(())
    }

    /// Whether `poly` stays a nonzero polynomial in smooth, independent generators, whichever integers its floors are.
    /// So it is with arctan tan x, which is x − π·⌊x/π + ½⌋.
    fn survives_floors(&self, poly: &Poly) -> bool {
        let is_floor = |own: usize| matches!(self.generators[own].kind, Kind::Floor(_));
        let is_plain = |own: usize| self.generators[own].traits.smooth && self.generators[own].traits.independent;
        poly.variables().into_iter().all(|own| is_floor(own) || is_plain(own))
            && poly.collect(|own| !is_floor(own)).values().any(Poly::is_constant)
    }

    /// Whether one coefficient of `poly`, as a polynomial in the generators that no nested root involves, is a unit.
    fn has_unit_coefficient(&self, poly: &Poly, precision: u32) -> bool {
        let nested = poly.variables().into_iter().filter(|own| !self.generators[*own].traits.independent);
        let involved: BTreeSet<usize> = nested.flat_map(|own| self.ancestors(&Poly::var(own))).collect();
        let is_apart = |own: usize| self.generators[own].relation.is_none() && !involved.contains(&own);
        let mut coefficients: Vec<Poly> = poly.collect(is_apart).into_values().collect();
        coefficients.sort_by_key(Poly::len);
        coefficients.iter().any(|own| self.traits_of_poly(own).independent || self.is_unit(own, precision))
    }

    /// Whether `poly` is seen not to vanish on any branch of its nested roots, at some complex values of the free
    /// generators. The other roots make up a field, so one branch of theirs speaks for all.
    fn is_unit(&self, poly: &Poly, precision: u32) -> bool {
        let mut at = Assignment::new(precision);
        let (mut roots, mut conjugates) = (Vec::new(), 1usize);
        for position in self.ancestors(poly).into_iter().filter(|own| !self.generators[*own].traits.constant) {
            if let Some(relation) = &self.generators[position].relation {
                if !self.generators[position].traits.independent {
                    roots.push(position);
                    conjugates = conjugates.saturating_mul(relation.len());
                }
            } else {
                let part = |a, b| Ball::from_rational(&Rational::new(a + b * position % 61, 97), precision);
                at.balls.insert(position, ComplexBall::new(part(43, 37), part(29, 23)));
            }
        }
        conjugates <= MAX_CONJUGATES && self.is_nonzero_on_branches(poly, &roots, at)
    }

    fn is_nonzero_on_branches(&self, poly: &Poly, roots: &[usize], mut at: Assignment) -> bool {
        let Some((root, rest)) = roots.split_first() else {
            return self.ball_of_poly(poly, &mut at).is_some_and(|ball| !ball.contains_zero());
        };
        let Kind::Root { index, .. } = self.generators[*root].kind else { return false };
        let half_turn = ComplexBall::from_i64(-1, at.precision).root(index);
        let (Some(mut branch), Ok(half_turn)) = (self.ball_of_generator(*root, &mut at), half_turn) else {
            return false;
        };
        let turn = &half_turn * &half_turn;
        (0..index).all(|_| {
            branch = &branch * &turn;
            let mut at = at.clone();
            at.balls.insert(*root, branch.clone());
            self.is_nonzero_on_branches(poly, rest, at)
        })
    }
}
