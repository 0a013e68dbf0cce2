//! A radical w of A + B·y, where y is a radical itself: u = x·w or u = x/w.
//!
//! Eliminating y and w leaves an equation between x and u. If it has two terms in x, a power of x is rational in u. So
//! it is for Abel's integrals in √(cx² + d√(a + bx⁴)).

use logand_algebra::Budget;
use logand_expr::{Expr, Symbol};

use super::root::StandIn;
use crate::forms::{
    Linear, Radical, coefficients, in_powers_of, is_rational, quotient, radicals, shortest, split_root,
};
use crate::primitive::{Attempt, Miss, require};
use crate::search::Search;

pub(super) fn substitute(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    let [mut outer, mut inner]: [Radical; 2] = radicals(f, x).try_into().map_err(|_| Miss::Fails)?;
    if is_rational(&outer.radicand, x) {
        std::mem::swap(&mut outer, &mut inner);
    }
    let (u, w, y) = (search.letter(), search.letter(), search.letter());
    let (variable, letter) = (Expr::from(x), Expr::from(&u));
    let radicand = Linear::of(&inner.replace(&outer.radicand, &Expr::from(&y)), &y).ok_or(Miss::Fails)?;
    let in_letters = inner.replace(&outer.replace(f, &Expr::from(&w)), &Expr::from(&y));
    require(is_rational(&inner.radicand, x) && is_rational(&in_letters, x))?;
    let choices = [(&variable * outer.root(), &letter / &variable), (&variable / outer.root(), &variable / &letter)];
    for (value, new_w) in choices {
        let new_y = radicand.solve(&new_w.powi(outer.index));
        let equation = new_y.powi(inner.index) - &inner.radicand;
        let integrand = in_letters.substitute(&w, &new_w).substitute(&y, &new_y);
        if let Some(found) = search.optional(|search| eliminate(search, &integrand, &equation, x, &u, &value))? {
            return Ok(found);
        }
    }
    Err(Miss::Fails)
}

/// The exponent j and the function of the other letters that xʲ is, where `equation` vanishes.
fn solve_for_power(equation: &Expr, x: &Symbol, budget: &Budget) -> Attempt<(i64, Expr)> {
    let all = coefficients(&quotient(equation, budget)?.numerator, x, budget)?;
    let terms: Vec<(i64, Expr)> = (0..).zip(all).filter(|(_, coefficient)| !coefficient.is_zero()).collect();
    let [(low, below), (high, above)] = terms.as_slice() else { return Err(Miss::Fails) };
    Ok((high - low, (-below / above).together(budget)?))
}

/// Integrates a rational function of x and u along `equation`, if it is a function of u and xʲ, or of its square root.
fn eliminate(search: &mut Search, f: &Expr, equation: &Expr, x: &Symbol, u: &Symbol, value: &Expr) -> Attempt {
    let budget = search.budget.clone();
    let (j, power) = solve_for_power(equation, x, &budget)?;
    let reduced = (f * Expr::from(x) * power.derivative(u) / &power / Expr::int(j)).cancel(&budget)?;
    if let Some(rational) = in_powers_of(&reduced, x, j, &power) {
        return search.substitute(u, value, &rational);
    }
    require(j % 2 == 0)?;
    let (z, split) = (search.letter(), split_root(&power, 2, &budget)?);
    let reduced = in_powers_of(&reduced, x, j / 2, &(&split.outside * Expr::from(&z))).ok_or(Miss::Fails)?;
    let root = Expr::from(x).powi(j / 2) / split.outside;
    let root = shortest([(&split.inside / &root).factor(&budget)?, root].map(|root| root.substitute(u, value)));
    let radical = Radical { radicand: split.inside, index: 2 };
    StandIn { radical, value: root }.substitute(search, u, value, &z, &reduced.factor(&budget)?)
}
