//! The reduction itself as a result, for integrals that stay non-elementary (§4.2).

use logand_algebra::Budget;
use logand_expr::{Expr, Func, Symbol};
use logand_verify::{Condition, Domain, Reduction, Sign, VerifiedReduction, prove_reduction};

use super::finish::Written;
use super::form::Form;
use super::simplest_reduction;

/// Finds and proves a rational substitution that leaves a simpler radical. `letter` names the new variable.
pub fn reduce(
    integrand: &Expr,
    variable: &Symbol,
    letter: &Symbol,
    assumptions: &[Condition],
    budget: &Budget,
) -> Option<VerifiedReduction> {
    let form = Form::of(&integrand.canonical(), variable, budget).ok().filter(|form| form.rational.is_zero())?;
    let [term] = form.terms.as_slice() else { return None };
    let reduced = simplest_reduction(term).ok().filter(|reduced| reduced.u.degree() > 1)?;
    let written = Written::new(&form, &reduced, letter, budget).ok()?;
    let (mut constant, mut sign_of) = (Expr::one(), Vec::new());
    for factor in written.sign().factors() {
        let Some(argument) = factor.as_call(Func::Sign) else {
            constant = constant * factor;
            continue;
        };
        match Domain::of(integrand, assumptions).sign(argument, budget) {
            Some(Sign::Positive) => {}
            Some(Sign::Negative) => constant = -constant,
            None => sign_of.push(argument.clone()),
        }
    }
    let reduction = Reduction {
        sign_of: (!sign_of.is_empty()).then(|| Expr::product(sign_of)),
        integrand: constant * written.integrand(),
        letter: letter.clone(),
        value: written.value,
    };
    prove_reduction(integrand, reduction, variable, assumptions, budget).ok()
}
