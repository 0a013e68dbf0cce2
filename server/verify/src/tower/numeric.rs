//! Ball values of polynomials in the generators.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use logand_algebra::ball::{Ball, ComplexBall};
use logand_algebra::{Poly, Rational};
use logand_expr::eval::{OddRoots, apply};
use rustc_hash::FxHashMap;

use super::{Kind, Scope, Tower, Value};
use crate::Sign;

/// The precisions at which a number is tried, until it is seen not to be zero.
pub(super) const PRECISIONS: [u32; 3] = [96, 512, 4096];

/// Values for some generators. The others take the value of what they stand for.
#[derive(Clone)]
pub(super) struct Assignment {
    pub precision: u32,
    pub balls: FxHashMap<usize, ComplexBall>,
    powers: FxHashMap<(usize, u32), ComplexBall>,
}

impl Assignment {
    pub fn new(precision: u32) -> Self {
        Self { precision, balls: FxHashMap::default(), powers: FxHashMap::default() }
    }
}

/// The sign of a ball that is real and does not hold zero.
pub(super) fn sign_of_ball(ball: &ComplexBall) -> Option<Sign> {
    match ball.re().sign().filter(|_| ball.is_real())? {
        Ordering::Less => Some(Sign::Negative),
        Ordering::Equal => None,
        Ordering::Greater => Some(Sign::Positive),
    }
}

impl Tower<'_> {
    /// The generators of `poly`, and those in their relations.
    pub(super) fn ancestors(&self, poly: &Poly) -> BTreeSet<usize> {
        let (mut found, mut pending) = (BTreeSet::new(), poly.variables());
        while let Some(position) = pending.pop() {
            if found.insert(position) {
                pending.extend(self.generators[position].relation.iter().flatten().flat_map(Poly::variables));
            }
        }
        found
    }

    pub(super) fn ball_of_poly(&self, poly: &Poly, at: &mut Assignment) -> Option<ComplexBall> {
        self.budget.check().ok()?;
        let mut sum = ComplexBall::from_i64(0, at.precision);
        for term in poly.terms() {
            let mut product = ComplexBall::from_rational(&term.coefficient.clone().into(), at.precision);
            for power in term.monomial.powers() {
                if !at.powers.contains_key(&power) {
                    let ball = self.ball_of_generator(power.0, at)?.powi(power.1.into()).ok()?;
                    at.powers.insert(power, ball);
                }
                product = &product * &at.powers[&power];
            }
            sum = &sum + &product;
        }
        Some(sum)
    }

    fn ball_of_value(&self, value: &Value, at: &mut Assignment) -> Option<ComplexBall> {
        let scale = ComplexBall::from_rational(&value.scale, at.precision);
        value.powers.iter().try_fold(scale, |product, (id, exponent)| {
            Some(&product * &self.ball_of_poly(&self.atoms[*id].poly, at)?.powi(*exponent).ok()?)
        })
    }

    pub(super) fn ball_of_generator(&self, position: usize, at: &mut Assignment) -> Option<ComplexBall> {
        if let Some(known) = at.balls.get(&position) {
            return Some(known.clone());
        }
        let point = if let Scope::Around(point) = self.scope { point } else { &[] };
        let pi = |precision| ComplexBall::from(Ball::pi(precision));
        let ball = match &self.generators[position].kind {
            Kind::Letter(symbol) => {
                ComplexBall::from_rational(&point.iter().find(|(own, _)| own == symbol)?.1, at.precision)
            }
            Kind::Pi => pi(at.precision),
            Kind::Root { radicand, multiplier, index } => {
                let radicand = self.ball_of_value(radicand, at)?;
                let is_real = self.generators[position].traits.real || self.odd_roots == OddRoots::Real;
                let root = match sign_of_ball(&radicand) {
                    Some(Sign::Negative) if is_real && index % 2 == 1 => -(-radicand).root(*index).ok()?,
                    _ => radicand.root(*index).ok()?,
                };
                &root * &self.ball_of_value(multiplier, at)?
            }
            Kind::Cosine(n) => {
                let angle = &pi(at.precision) * &ComplexBall::from_rational(&Rational::new(1, *n), at.precision);
                &angle.cos().ok()? * &ComplexBall::from_i64(2, at.precision)
            }
            Kind::Exp(argument) => self.ball_of_value(argument, at)?.exp().ok()?,
            Kind::HalfTangent(argument) => self.ball_of_value(&argument.halved(), at)?.tan().ok()?,
            Kind::LogMagnitude(argument) => ComplexBall::from(self.ball_of_value(argument, at)?.abs()).ln().ok()?,
            Kind::Log(argument) => self.ball_of_value(argument, at)?.ln().ok()?,
            Kind::Arctan(argument) => self.ball_of_value(argument, at)?.atan().ok()?,
            Kind::Floor(argument) => self.ball_of_value(argument, at)?.floor().ok()?,
            Kind::Opaque(func, argument) => apply(*func, self.ball_of_value(argument, at)?, at.precision).ok()?,
            Kind::Bound(_) => return None,
        };
        at.balls.insert(position, ball.clone());
        Some(ball)
    }

    /// The floor of a value that is certainly no integer, at the point around which the region lies.
    pub(super) fn numeric_floor(&self, value: &Value) -> Option<i64> {
        let ball = self.ball_of_value(value, &mut Assignment::new(PRECISIONS[1]))?;
        let floor = ball.re().to_f64().floor().clamp(-1e15, 1e15) as i64;
        let side = |bound| sign_of_ball(&(&ball - &ComplexBall::from_i64(bound, PRECISIONS[1])));
        (side(floor)? == Sign::Positive && side(floor + 1)? == Sign::Negative).then_some(floor)
    }

    /// The sign of a constant, or the sign at the point around which the region lies.
    pub(super) fn numeric_sign(&self, poly: &Poly) -> Option<Sign> {
        PRECISIONS.iter().find_map(|bits| sign_of_ball(&self.ball_of_poly(poly, &mut Assignment::new(*bits))?))
    }
}
