//! Absolute values and signs: integrate each case, and join the two with the sign as a factor.

use logand_expr::eval::approximate;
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
    if odd.is_zero() {
        return search.integrate(&above, x);
    }
    if even.is_zero() {
        let found = search.integrate(&above, x)?;
        return signed_without_jumps(search, found, &inner, x);
    }
    if let Some(linear) = Linear::of(&inner, x) {
        return in_distance(search, &above, &below, &inner, &linear, x);
    }
    let above = search.integrate(&above, x)?.scale(&Expr::ratio(1, 2));
    let below = search.integrate(&below, x)?.scale(&Expr::ratio(1, 2));
    let odd = above.clone() + below.clone().scale(&Expr::int(-1));
    Ok(above + below + signed_without_jumps(search, odd, &inner, x)?)
}

/// u = |inner|, which keeps each case from being used beyond its own side: ∫ e^(−|x|) dx = (1 − e^(−|x|))·sgn x.
fn in_distance(search: &mut Search, above: &Expr, below: &Expr, inner: &Expr, linear: &Linear, x: &Symbol) -> Attempt {
    let u = search.letter();
    let (right, left) =
        (above.substitute(x, &linear.solve(&(&u).into())), below.substitute(x, &linear.solve(&-Expr::from(&u))));
    let mut part = |sum: Expr| {
        let reduced = (sum / Expr::int(2) / &linear.slope).together(&search.budget)?;
        search.substitute(&u, &inner.abs(), &reduced)
    };
    let (even, odd) = (part(&right + &left)?, part(right - left)?);
    Ok(odd + signed_without_jumps(search, even, inner, x)?)
}

/// `found · sgn(inner)`, less a step at each plain, simple root of `inner`, where the product would jump.
fn signed_without_jumps(search: &Search, found: Primitive, inner: &Expr, x: &Symbol) -> Attempt {
    let sign = |value: &Expr| Expr::call(Func::Sign, value.clone());
    let mut steps = Vec::new();
    let factors =
        if solve(inner, &Expr::zero(), x).is_some() { inner.clone() } else { inner.factor(&search.budget)? };
    for factor in factors.factors() {
        let Some(root) = solve(factor, &Expr::zero(), x) else { continue };
        let at_root = |formula: &Expr| formula.substitute(x, &root).expand(&search.budget);
        let step = at_root(&found.value)? * sign(&at_root(&(&factors / factor))?);
        let point: Vec<_> =
            step.symbols().into_iter().zip(13..).map(|(letter, k)| (letter, f64::from(k) / 10.0)).collect();
        if approximate(&step, &point).is_finite() {
            steps.push(-step * sign(factor));
        }
    }
    Ok(found.scale(&sign(inner)) + Primitive::plain(Expr::sum(steps)))
}

/// The x at which a chain of linear functions, logarithms and exponentials is `value`. It may not be real.
fn solve(formula: &Expr, value: &Expr, x: &Symbol) -> Option<Expr> {
    if let Some(linear) = Linear::of(formula, x) {
        return Some(linear.solve(value));
    }
    let mut varying = formula.children().filter(|child| child.contains(x));
    let inner = varying.next().filter(|_| varying.next().is_none())?;
    match formula.node() {
        Node::Add(_) => solve(inner, &(value - (formula - inner)), x),
        Node::Mul(_) => solve(inner, &(value / (formula / inner)), x),
        Node::Call(Func::Ln, _) => solve(inner, &value.exp(), x),
        Node::Pow(base, _) if base != inner && !value.is_zero() => solve(inner, &(value.ln() / base.ln()), x),
        _ => None,
    }
}
