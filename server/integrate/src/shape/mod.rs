//! Shaping: an antiderivative as a person would write it.
//!
//! Each step keeps the derivative, and of several forms takes the smallest. None needs to be trusted, since the
//! checker sees only the result.

mod inner;
mod logarithms;
mod names;
mod terms;

use logand_algebra::{Budget, Exhausted};
use logand_expr::{Expr, Func, Node, Symbol};
use logand_verify::Sign;

use crate::LogTerm;
use crate::forms::{negated, shortest};
use crate::signs::Signs;

/// Larger answers are left as they are.
const MAX_SIZE: usize = 3000;

type Shaped = Result<Expr, Exhausted>;

pub(crate) struct Shaper<'a> {
    integrand: &'a Expr,
    x: &'a Symbol,
    signs: &'a Signs,
    budget: Budget,
}

impl<'a> Shaper<'a> {
    pub fn new(integrand: &'a Expr, x: &'a Symbol, signs: &'a Signs, budget: Budget) -> Self {
        Self { integrand, x, signs, budget }
    }

    /// The shortest form found, with no additive constant. `ln u` still stands for `ln |u|`.
    pub fn shorten(&self, antiderivative: &Expr) -> Shaped {
        if antiderivative.size() > MAX_SIZE {
            return Ok(antiderivative.clone());
        }
        let tidy = self.tidy_inside(antiderivative)?;
        let mut candidates = vec![self.restore_names(&self.collect_terms(&tidy)?)];
        if let Some(expanded) = self.expand_powers(&tidy) {
            candidates.push(self.restore_names(&self.collect_terms(&expanded)?));
        }
        Ok(shortest(candidates))
    }

    /// Puts bars on the logarithms whose argument may be negative.
    pub fn add_bars(&self, value: &Expr) -> Expr {
        match value.node() {
            _ if !value.contains(self.x) || self.integrand.is_complex() => value.clone(),
            Node::RootSum(_) => value.clone(),
            Node::Call(Func::Ln, argument) if !argument.is_complex() => {
                let argument = self.add_bars(argument);
                match self.signs.proved(&argument, &self.budget) {
                    Some(Sign::Positive) => argument.ln(),
                    Some(Sign::Negative) => turned(&argument).ln(),
                    None => shortest([argument.clone(), turned(&argument)]).abs().ln(),
                }
            }
            _ => value.map(|child| self.add_bars(child)),
        }
    }

    pub fn log_term(&self, log: &LogTerm) -> Result<LogTerm, Exhausted> {
        let residue = shortest([log.residue.clone(), log.residue.together(&self.budget)?]);
        Ok(LogTerm { residue, logand: self.tidy_inside(&log.logand)?, roots: log.roots.clone() })
    }

    /// Whether the author wrote this.
    fn is_own(&self, part: &Expr) -> bool {
        self.integrand.walk().any(|own| own == part)
    }
}

/// `−value`, with the sign taken into a sum among its factors if there is one.
fn turned(value: &Expr) -> Expr {
    let turn = |factor: &Expr| {
        let (base, exponent) = factor.as_power();
        let is_odd = exponent.as_i64().is_some_and(|power| power % 2 != 0);
        (is_odd && base.terms().len() > 1).then(|| value / factor * negated(&base).pow(&exponent))
    };
    shortest(value.factors().iter().filter_map(turn).chain([-value]))
}
