//! Logand's checker: proofs and counterexamples for claims about integrals.

mod verdict;

use logand_algebra::Budget;
use logand_expr::{Expr, Symbol};

pub use verdict::{Claim, Condition, Counterexample, Parity, Part, Point, Reason, Rejection, Verdict};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sign {
    Negative,
    Positive,
}

/// An antiderivative whose derivative has been shown, exactly, to be the integrand. Only [`prove`] makes one.
#[derive(Clone, Debug, PartialEq)]
pub struct Verified {
    integrand: Expr,
    antiderivative: Expr,
    variable: Symbol,
    conditions: Vec<Condition>,
    real: bool,
}

impl Verified {
    pub fn integrand(&self) -> &Expr {
        &self.integrand
    }

    pub fn antiderivative(&self) -> &Expr {
        &self.antiderivative
    }

    pub fn variable(&self) -> &Symbol {
        &self.variable
    }

    pub fn conditions(&self) -> &[Condition] {
        &self.conditions
    }

    /// Whether every step of the antiderivative was real at each point of the domain that was tried.
    pub fn is_real(&self) -> bool {
        self.real
    }
}

/// Judges a claim.
pub fn check(_claim: &Claim, _budget: &Budget) -> Verdict {
    Verdict::Unchecked(Reason::Unsupported)
}

/// Proves that the derivative of `antiderivative` is `integrand` wherever that is real and the conditions hold.
pub fn prove(
    integrand: &Expr,
    antiderivative: &Expr,
    variable: &Symbol,
    conditions: &[Condition],
    _budget: &Budget,
) -> Result<Verified, Rejection> {
    if antiderivative.derivative(variable) != integrand.canonical() {
        return Err(Rejection::Unproved);
    }
    Ok(Verified {
        integrand: integrand.clone(),
        antiderivative: antiderivative.clone(),
        variable: variable.clone(),
        conditions: conditions.to_vec(),
        real: false,
    })
}

/// The real points at which a formula is real and some conditions hold.
#[derive(Clone, Debug)]
pub struct Domain {}

impl Domain {
    pub fn of(_formula: &Expr, _conditions: &[Condition]) -> Self {
        Self {}
    }

    /// The sign that `value` has on the whole domain, isolated zeros and poles aside, if that can be shown.
    pub fn sign(&self, value: &Expr, _budget: &Budget) -> Option<Sign> {
        let number = value.as_number().filter(|number| !number.is_zero())?;
        Some(if number.is_negative() { Sign::Negative } else { Sign::Positive })
    }

    /// Whether `value` can be shown to vanish on the whole domain.
    pub fn is_zero(&self, value: &Expr, _budget: &Budget) -> bool {
        value.canonical().is_zero()
    }
}
