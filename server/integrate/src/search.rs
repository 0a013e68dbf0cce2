//! The state that the methods share while they work on one integral.

use logand_algebra::Budget;
use logand_expr::{Expr, Symbol};

use crate::primitive::{Attempt, Primitive};
use crate::signs::Signs;
use crate::{Method, rational};

pub(crate) struct Search {
    pub signs: Signs,
    pub budget: Budget,
}

impl Search {
    /// Runs one method on a canonical integrand.
    pub fn run(&mut self, method: Method, f: &Expr, x: &Symbol) -> Attempt {
        match method {
            Method::Rational | Method::Textbook => Ok(rational::integrate(f, x, &mut self.signs, &self.budget)?
                .map(|found| Primitive { value: found.antiderivative, logs: found.logs })),
        }
    }
}
