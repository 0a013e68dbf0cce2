//! Sums over the roots of a polynomial, from a certified enclosure of each root.

use logand_algebra::Budget;
use logand_algebra::ball::polynomial_roots;
use rustc_hash::FxHashMap;

use super::number::Number;
use super::{EvalError, Evaluator, Step};
use crate::{Expr, Node, RootSum, Symbol};

const MAX_DEGREE: usize = 256;

/// The coefficients of a polynomial at the evaluator's point, lowest degree first. There is at least one.
struct Coefficients {
    values: Vec<Number>,
    real: bool,
}

impl Coefficients {
    fn constant(value: i64) -> Self {
        Self { values: vec![value.into()], real: true }
    }

    fn add(mut self, other: &Self, precision: u32) -> Self {
        self.values.resize(self.values.len().max(other.values.len()), 0.into());
        for (sum, term) in self.values.iter_mut().zip(&other.values) {
            *sum = sum.add(term, precision);
        }
        Self { real: self.real && other.real, ..self }
    }

    fn mul(&self, other: &Self, precision: u32, budget: &Budget) -> Result<Self, EvalError> {
        let degree = self.values.len() + other.values.len() - 2;
        if degree > MAX_DEGREE {
            return Err(EvalError::TooLarge);
        }
        let mut values = vec![Number::from(0); degree + 1];
        for (shift, a) in self.values.iter().enumerate() {
            budget.check()?;
            for (sum, b) in values[shift..].iter_mut().zip(&other.values) {
                *sum = sum.add(&a.mul(b, precision), precision);
            }
        }
        Ok(Self { values, real: self.real && other.real })
    }
}

impl Evaluator {
    /// Imprecise at a point where the polynomial loses its degree or has a repeated root.
    pub(super) fn root_sum(&mut self, sum: &RootSum, budget: &Budget) -> Result<Step, EvalError> {
        let coefficients = self.coefficients(&sum.polynomial, &sum.root, budget)?;
        let balls: Vec<_> = coefficients.values.iter().map(|c| c.ball(self.precision).into_owned()).collect();
        let mut total = Step::new(0.into(), coefficients.real);
        for root in polynomial_roots(&balls, budget)?.ok_or(EvalError::Imprecise)? {
            let mut values = self.values.clone();
            values.push((sum.root.clone(), Number::Ball(root)));
            let term = Self { values, cache: FxHashMap::default(), ..*self }.step(&sum.body, budget)?;
            total = Step::new(total.number.add(&term.number, self.precision), total.real && term.real);
        }
        Ok(total)
    }

    fn coefficients(&mut self, polynomial: &Expr, root: &Symbol, budget: &Budget) -> Result<Coefficients, EvalError> {
        if !polynomial.contains(root) {
            let Step { number, real } = self.step(polynomial, budget)?;
            return Ok(Coefficients { values: vec![number], real });
        }
        let precision = self.precision;
        match polynomial.node() {
            Node::Sym(_) => Ok(Coefficients { values: vec![0.into(), 1.into()], real: true }),
            Node::Add(terms) => terms.iter().try_fold(Coefficients::constant(0), |sum, term| {
                Ok(sum.add(&self.coefficients(term, root, budget)?, precision))
            }),
            Node::Mul(factors) => factors.iter().try_fold(Coefficients::constant(1), |product, factor| {
                product.mul(&self.coefficients(factor, root, budget)?, precision, budget)
            }),
            Node::Pow(base, exponent) => {
                let count = exponent.as_i64().filter(|&count| count > 0).ok_or(EvalError::Unsupported)?;
                let base = self.coefficients(base, root, budget)?;
                (0..count).try_fold(Coefficients::constant(1), |power, _| base.mul(&power, precision, budget))
            }
            _ => Err(EvalError::Unsupported),
        }
    }
}
