//! The constants by which an antiderivative divides, and which therefore must not vanish.

use std::collections::BTreeSet;

use logand_algebra::{Budget, Exhausted};
use logand_expr::{Expr, Func, Node, Symbol};
use logand_verify::Condition;

use crate::forms::oriented;

/// The irreducible divisors of `antiderivative` that hold parameters only, and that neither the integrand nor the
/// `known` conditions keep from zero.
pub(crate) fn divisors(
    antiderivative: &Expr,
    integrand: &Expr,
    x: &Symbol,
    known: &[Condition],
    budget: &Budget,
) -> Result<Vec<Expr>, Exhausted> {
    let letters = integrand.symbols();
    let is_parametric = |part: &Expr| {
        let own = part.symbols();
        !own.is_empty() && !own.contains(x) && own.is_subset(&letters)
    };
    let needed = irreducible(denominators(antiderivative).filter(|part| is_parametric(part)), x, budget)?;
    if needed.is_empty() {
        return Ok(Vec::new());
    }
    let stated = known.iter().map(|(Condition::Positive(value) | Condition::NonZero(value))| value);
    let given = irreducible(denominators(integrand).chain(stated).filter(|part| is_parametric(part)), x, budget)?;
    let plain: Vec<Expr> = needed.difference(&given).map(|part| plainer(part, budget)).collect();
    let needed = irreducible(plain.iter(), x, budget)?;
    Ok(needed.difference(&given).filter(|part| is_parametric(part) && !never_vanishes(part)).cloned().collect())
}

/// A formula without square roots or a logarithm that vanishes wherever `value` does: 4ac for b − √(b² − 4ac), which
/// is the product with its conjugate, and a − 1 for ln a.
fn plainer(value: &Expr, budget: &Budget) -> Expr {
    if let Some(argument) = value.as_call(Func::Ln).filter(|argument| argument.as_call(Func::Abs).is_none()) {
        return argument - Expr::one();
    }
    let factors = || value.terms().iter().flat_map(Expr::factors);
    let root = factors().find(|factor| factor.as_power().1 == Expr::ratio(1, 2) && !factor.symbols().is_empty());
    let norm = root.and_then(|root| (value * value.replace(root, &-root)).expand(budget).ok()?.factor(budget).ok());
    norm.filter(|norm| !norm.is_zero() && norm.size() <= value.size()).unwrap_or_else(|| value.clone())
}

/// What the formula divides by, and the u of each ln |u|.
fn denominators(formula: &Expr) -> impl Iterator<Item = &Expr> {
    formula.walk().filter_map(|part| match part.node() {
        Node::Pow(base, exponent) if exponent.as_number()?.is_negative() => Some(base),
        Node::Call(Func::Ln, argument) => argument.as_call(Func::Abs),
        _ => None,
    })
}

fn irreducible<'a>(
    values: impl Iterator<Item = &'a Expr>,
    x: &Symbol,
    budget: &Budget,
) -> Result<BTreeSet<Expr>, Exhausted> {
    let mut found = BTreeSet::new();
    for value in values.collect::<BTreeSet<_>>() {
        for part in value.factor(budget)?.factors() {
            let base = part.as_power().0;
            found.insert(oriented(base.as_call(Func::Abs).unwrap_or(&base), x));
        }
    }
    Ok(found)
}

/// Whether this is a positive number plus squares, as a² + 1 is.
fn never_vanishes(value: &Expr) -> bool {
    let is_square = |factor: &Expr| match factor.as_number() {
        Some(number) => number.is_positive(),
        None => factor.as_power().1.as_i64().is_some_and(|exponent| exponent % 2 == 0),
    };
    let terms = value.terms();
    terms.iter().any(|term| term.as_number().is_some()) && terms.iter().all(|term| term.factors().iter().all(is_square))
}
