//! Absolute values and signs: integrate each case, and join the two with the sign as a factor.

use logand_expr::{Expr, Func, Node, Symbol};
use logand_verify::Sign;

use crate::forms::{Linear, negated, rewrite};
use crate::primitive::{Attempt, Miss, Primitive};
use crate::search::Search;

pub(super) fn by_cases(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    let signed = |part: &Expr| match part.node() {
        Node::Call(Func::Abs | Func::Sign, inner) if inner.contains(x) => Some(inner.clone()),
        _ => None,
    };
    let inner = f.walk().filter_map(signed).last().ok_or(Miss::Fails)?;
    let case = |sign: i64| {
        rewrite(f, &|part| match part.node() {
            // Shaping puts these bars back.
            Node::Call(Func::Ln, logand) if logand.as_call(Func::Abs) == Some(&inner) => Some(inner.ln()),
            Node::Call(Func::Abs, own) if *own == inner => Some(if sign > 0 { own.clone() } else { negated(own) }),
            Node::Call(Func::Sign, own) if *own == inner => Some(Expr::int(sign)),
            _ => None,
        })
    };
    let (above, below) = (case(1), case(-1));
    match search.signs.proved(&inner, &search.budget) {
        Some(Sign::Positive) => return search.integrate(&above, x),
        Some(Sign::Negative) => return search.integrate(&below, x),
        None => {}
    }
    let half = |sum: Expr| (sum / Expr::int(2)).together(&search.budget);
    let (even, odd) = (half(&above + &below)?, half(&above - &below)?);
    let (even, odd) = if odd.is_zero() {
        (search.integrate(&above, x)?, Primitive::plain(odd))
    } else if even.is_zero() {
        (Primitive::plain(even), search.integrate(&above, x)?)
    } else {
        let above = search.integrate(&above, x)?.scale(&Expr::ratio(1, 2));
        let below = search.integrate(&below, x)?.scale(&Expr::ratio(1, 2));
        (above.clone() + below.clone(), above + below.scale(&Expr::int(-1)))
    };
    let jump = value_at_zero(&odd.value, &inner, x).unwrap_or_else(Expr::zero);
    Ok(even + (odd + Primitive::plain(-jump)).scale(&Expr::call(Func::Sign, inner)))
}

/// The value of `formula` where a linear `inner` vanishes, if that is plainly real. Without it the answer would jump.
fn value_at_zero(formula: &Expr, inner: &Expr, x: &Symbol) -> Option<Expr> {
    let value = formula.substitute(x, &Linear::of(inner, x)?.solve(&Expr::zero()));
    let point: Vec<_> = value.symbols().into_iter().map(|letter| (letter, 1.3)).collect();
    logand_expr::eval::approximate(&value, &point).is_finite().then_some(value)
}
