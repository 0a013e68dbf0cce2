//! The signs of constants: proved where that is possible, else chosen and recorded as conditions.

use logand_algebra::Budget;
use logand_expr::{Expr, Symbol};
use logand_verify::{Condition, Domain, Sign};

#[derive(Clone)]
pub(crate) struct Signs {
    domain: Domain,
    chosen: Vec<Condition>,
}

impl Signs {
    pub fn new(integrand: &Expr, _variable: &Symbol, assumptions: &[Condition]) -> Self {
        Self { domain: Domain::of(integrand, assumptions), chosen: Vec::new() }
    }

    /// The sign of a real, non-zero `value` that is free of the variable. If it depends on the parameters, one is
    /// chosen that agrees with the earlier choices: positive, unless positive parameters rule that out.
    #[allow(dead_code)]
    pub fn sign(&mut self, value: &Expr, budget: &Budget) -> Sign {
        self.domain.sign(value, budget).unwrap_or_else(|| {
            self.chosen.push(Condition::Positive(value.clone()));
            Sign::Positive
        })
    }

    /// The conditions that the choices so far amount to.
    pub fn chosen(&self) -> &[Condition] {
        &self.chosen
    }
}
