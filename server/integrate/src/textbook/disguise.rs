//! Algebraic functions and powers in disguise.

use logand_expr::{Constant, Expr, Func, Node, Symbol};

use crate::forms::{is_rational, rewrite, split_constant};
use crate::primitive::{Attempt, Miss, require};
use crate::search::Search;

/// Rewrites the places where an inverse function meets an exponential, or the function that it inverts.
pub(super) fn undo_inverses(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    let plain = rewrite(f, &|part| match part.node() {
        Node::Pow(base, exponent) if base.is_constant(Constant::E) => exponential_of_inverse(exponent, x),
        Node::Call(func @ (Func::Asinh | Func::Atanh), inner) => inner.as_call(func.inverted()?).cloned(),
        _ => None,
    });
    require(plain != *f)?;
    search.integrate(&plain, x)
}

/// The exponential of a multiple of an inverse hyperbolic function, or of i·arctan, as a power.
fn exponential_of_inverse(exponent: &Expr, x: &Symbol) -> Option<Expr> {
    let split = split_constant(exponent, x);
    let Node::Call(func, v) = split.varying.node() else { return None };
    let (one, two, n) = (Expr::one(), Expr::int(2), split.constant);
    if *func == Func::Acoth {
        return Some(((v + &one) / (v - one)).pow(&(n / two)));
    }
    let (func, v) = func.at_reciprocal().map_or((*func, v.clone()), |plain| (plain, v.recip()));
    let (v, n) = match func {
        Func::Asinh => return Some((&v + (v.powi(2) + one).sqrt()).pow(&n)),
        Func::Acosh => return Some((&v + (v.powi(2) - one).sqrt()).pow(&n)),
        Func::Atanh => (v, n),
        Func::Atan if n.is_complex() => (v * Expr::from(Constant::I), n / Expr::from(Constant::I)),
        _ => return None,
    };
    Some(match n.as_i64() {
        Some(_) => ((&one + &v) / (one - v.powi(2)).sqrt()).pow(&n),
        None => ((&one + &v) / (one - v)).pow(&(n / two)),
    })
}

/// u = w for a power w such as (c·(d·x)ᵐ)ⁿ, whose logarithmic derivative is rational and divides the rest.
pub(super) fn nested_power(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    let is_symbolic = |part: &&Expr| match part.node() {
        Node::Pow(base, exponent) => base.contains(x) && exponent.as_number().is_none() && !exponent.contains(x),
        _ => false,
    };
    let power = f.walk().find(is_symbolic).ok_or(Miss::Fails)?;
    let rate = (power.derivative(x) / power).together(&search.budget)?;
    require(is_rational(&rate, x) && !rate.is_zero())?;
    let u = search.letter();
    let reduced = (f.replace(power, &Expr::from(&u)) / rate / Expr::from(&u)).together(&search.budget)?;
    require(!reduced.contains(x))?;
    search.substitute(&u, power, &reduced)
}
