//! Tries the methods in turn, and lets only a proved answer through.

use logand_algebra::{Budget, Exhausted};
use logand_expr::{Expr, Symbol};
use logand_verify::{Rejection, prove};

use crate::search::Search;
use crate::signs::Signs;
use crate::{Answer, Method, Options, Outcome, Unknown};

/// Finds an antiderivative of `integrand`, as it was written, and proves it.
pub fn integrate(integrand: &Expr, variable: &Symbol, options: &Options, budget: &Budget) -> Outcome {
    let mut reason = Unknown::NoMethod;
    for &method in Method::ALL.iter().filter(|&&method| options.method.is_none_or(|only| only == method)) {
        let mut search =
            Search { signs: Signs::new(integrand, variable, &options.assumptions), budget: budget.clone() };
        let primitive = match search.run(method, &integrand.canonical(), variable) {
            Ok(Some(primitive)) => primitive,
            Ok(None) => continue,
            Err(Exhausted::Size) => return Outcome::Unknown(Unknown::TooLarge),
            Err(_) => return Outcome::Timeout,
        };
        let conditions = search.signs.chosen().to_vec();
        let all = [options.assumptions.as_slice(), &conditions].concat();
        match prove(integrand, &primitive.value, variable, &all, budget) {
            Ok(verified) => return Outcome::Solved(Answer { verified, conditions, method, logs: primitive.logs }),
            Err(Rejection::Exhausted(Exhausted::Time | Exhausted::Cancelled)) => return Outcome::Timeout,
            Err(_) => reason = Unknown::Unproved,
        }
    }
    Outcome::Unknown(reason)
}
