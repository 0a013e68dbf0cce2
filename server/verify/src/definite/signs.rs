//! Signs of formulas in the parameters, and the conditions under which they hold.

use std::cell::RefCell;
use std::cmp::Ordering;

use logand_algebra::{Budget, Rational};
use logand_expr::eval::{self, EvalError, Evaluator, OddRoots, approximate};
use logand_expr::{Constant, Expr, Symbol};

use super::{Found, Obstacle};
use crate::comparison::USUAL_BITS;
use crate::sample::floats;
use crate::{Condition, Domain, Point, Sign};

/// The share of the remaining time for one exact test.
const TEST_SHARE: f64 = 0.2;

pub(super) struct Signs<'a> {
    pub point: Point,
    pub assumptions: Vec<Condition>,
    /// What has been relied on beyond the assumptions.
    conditions: RefCell<Vec<Condition>>,
    pub budget: &'a Budget,
}

impl<'a> Signs<'a> {
    pub fn new(point: Point, assumptions: Vec<Condition>, budget: &'a Budget) -> Self {
        Self { point, assumptions, conditions: RefCell::default(), budget }
    }

    /// The signs with one more letter, which has this value at the point and keeps the `bounds` positive.
    pub fn within(&self, letter: &Symbol, value: Rational, bounds: impl IntoIterator<Item = Expr>) -> Self {
        let point = self.point.iter().cloned().chain([(letter.clone(), value)]).collect();
        Self::new(
            point,
            self.known().into_iter().chain(bounds.into_iter().map(Condition::Positive)).collect(),
            self.budget,
        )
    }

    /// Takes over the conditions of signs with one more `letter`. None may restrict that letter.
    pub fn adopt(&self, inner: &Signs, letter: &Symbol) -> Found<()> {
        inner.conditions().iter().try_for_each(|condition| match condition {
            Condition::Positive(value) if value.contains(letter) => Err(Obstacle::Undecided),
            Condition::NonZero(value) if value.contains(letter) => Ok(()),
            _ => self.require(condition),
        })
    }

    pub fn conditions(&self) -> Vec<Condition> {
        self.conditions.borrow().clone()
    }

    pub fn known(&self) -> Vec<Condition> {
        [self.assumptions.clone(), self.conditions()].concat()
    }

    /// Runs `attempt`, and forgets its conditions if it fails.
    pub fn attempt<T>(&self, attempt: impl FnOnce() -> Found<T>) -> Found<T> {
        let count = self.conditions.borrow().len();
        attempt().inspect_err(|_| self.conditions.borrow_mut().truncate(count))
    }

    pub fn evaluate(&self, formula: &Expr) -> Result<eval::Value, EvalError> {
        Evaluator::new(&self.point, USUAL_BITS, OddRoots::Real).eval(formula, self.budget)
    }

    pub fn approximate(&self, formula: &Expr) -> f64 {
        approximate(formula, &floats(&self.point))
    }

    /// Whether a canonical formula is zero, for general values of the letters.
    pub fn is_zero(&self, formula: &Expr) -> Found<bool> {
        if formula.as_number().is_some() {
            return Ok(formula.is_zero());
        }
        match self.evaluate(formula) {
            Ok(value) if !value.ball.contains_zero() => Ok(false),
            Ok(value) if value.ball.is_zero() && formula.symbols().is_empty() => Ok(true),
            Ok(_) | Err(EvalError::Imprecise) => {
                let is_shown = Domain::of(formula, &self.known()).is_zero(formula, &self.budget.slice(TEST_SHARE));
                is_shown.then_some(true).ok_or(Obstacle::Undecided)
            }
            Err(EvalError::Exhausted(cause)) => Err(cause.into()),
            Err(_) => Err(Obstacle::Undecided),
        }
    }

    /// The sign at the point, on which nothing may rest.
    pub fn peek(&self, formula: &Expr) -> Found<Ordering> {
        if let Some(number) = formula.as_number() {
            return Ok(number.signum().cmp(&0));
        }
        let ball = self.evaluate(formula).ok().map(|value| value.ball).filter(|ball| ball.is_real());
        match ball.and_then(|ball| ball.re().sign()) {
            Some(sign) if sign.is_ne() => Ok(sign),
            _ if self.is_zero(formula)? => Ok(Ordering::Equal),
            _ => Err(Obstacle::Undecided),
        }
    }

    /// The sign of a canonical formula, under conditions that are noted.
    pub fn sign(&self, formula: &Expr) -> Found<Ordering> {
        let sign = self.peek(formula)?;
        if sign.is_ne() && !formula.symbols().is_empty() {
            for factor in formula.factor(self.budget)?.factors() {
                let (base, exponent) = factor.as_power();
                let has_sign = exponent.as_number().is_some_and(|own| !own.numer().is_even() && !own.denom().is_even());
                if has_sign && !base.symbols().is_empty() && !base.is_constant(Constant::E) {
                    self.note(if self.peek(&base)?.is_lt() { (-base).expand(self.budget)? } else { base });
                }
            }
        }
        Ok(sign)
    }

    fn note(&self, positive: Expr) {
        let (known, condition) = (self.known(), Condition::Positive(positive.clone()));
        let sign = || Domain::of(&Expr::one(), &known).sign(&positive, &self.budget.slice(TEST_SHARE));
        if !known.contains(&condition) && sign() != Some(Sign::Positive) {
            self.conditions.borrow_mut().push(condition);
        }
    }

    /// Relies on a condition, which must hold at the point.
    pub fn require(&self, condition: &Condition) -> Found<()> {
        match condition {
            Condition::Positive(value) if self.sign(value)?.is_gt() => Ok(()),
            Condition::NonZero(value) if !self.is_zero(value)? => {
                if !self.known().contains(condition) {
                    self.conditions.borrow_mut().push(condition.clone());
                }
                Ok(())
            }
            _ => Err(Obstacle::Undecided),
        }
    }
}

/// The conditions that follow neither from each other nor from the assumptions, where `formula` is real.
pub(super) fn fewest(
    mut conditions: Vec<Condition>,
    assumptions: &[Condition],
    formula: &Expr,
    budget: &Budget,
) -> Vec<Condition> {
    for at in (0..conditions.len()).rev() {
        let own = conditions.remove(at);
        let others = [assumptions, &conditions].concat();
        let sign = |value| Domain::of(formula, &others).sign(value, &budget.slice(TEST_SHARE));
        let follows = match &own {
            Condition::Positive(value) => sign(value) == Some(Sign::Positive),
            Condition::NonZero(value) => sign(value).is_some(),
        };
        if !follows {
            conditions.insert(at, own);
        }
    }
    conditions
}
