//! Functions of the sine and cosine of one angle, circular or hyperbolic.
//!
//! Bioche's rules choose among u = sin θ, cos θ and tan θ by the symmetries of the integrand. Weierstrass's
//! u = tan(θ/2) serves where there is none.

use logand_expr::{Expr, Func, Symbol};

use crate::forms::{Angle, Family, Point, in_powers_of, is_rational, shortest};
use crate::primitive::{Attempt, Miss, require};
use crate::search::Search;

/// A change of variable under which sine and cosine are rational in u and in a letter y with a rational square.
struct Change {
    /// What u and y stand for.
    value: Expr,
    other: Expr,
    square: Expr,
    point: Point,
    /// du/dθ.
    derivative: Expr,
}

fn changes(angle: &Angle, u: &Expr, y: &Expr) -> [Change; 4] {
    let (sigma, one) = (angle.family.sigma(), Expr::one());
    let [sin, cos, tan, cot, ..] = angle.family.functions().map(|func| Expr::call(func, angle.value.clone()));
    let point = |sin: &Expr, cos: &Expr| Point { sin: sin.clone(), cos: cos.clone() };
    let change = |value: &Expr, other: &Expr, square, point, derivative| Change {
        value: value.clone(),
        other: other.clone(),
        square,
        point,
        derivative,
    };
    [
        change(&sin, &cos, &one - &sigma * u.powi(2), point(u, y), y.clone()),
        change(&cos, &sin, &sigma - &sigma * u.powi(2), point(y, u), -&sigma * y),
        change(&tan, &cos, (&one + &sigma * u.powi(2)).recip(), point(&(u * y), y), y.powi(-2)),
        change(&cot, &sin, (&sigma + u.powi(2)).recip(), point(y, &(u * y)), -y.powi(-2)),
    ]
}

pub(super) fn by_symmetry(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    substitute(search, f, x, false)
}

/// For radicals without a symmetry: the function that is left over is a square root times its own sign.
pub(super) fn with_sign(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    require(!crate::forms::radicals(f, x).is_empty())?;
    substitute(search, f, x, true)
}

fn substitute(search: &mut Search, f: &Expr, x: &Symbol, signed: bool) -> Attempt {
    let angle = Angle::of(f, x, &search.budget)?;
    let (u, y) = (search.letter(), search.letter());
    let mut found = Vec::new();
    for change in changes(&angle, &Expr::from(&u), &Expr::from(&y)) {
        let mut g = angle.express(f, x, &change.point, &search.budget)? / &change.derivative / &angle.slope;
        if signed {
            g = g / Expr::from(&y) * change.square.sqrt();
        }
        let even = |g: &Expr| in_powers_of(g, &y, 2, &change.square);
        let Some(reduced) = even(&g).or_else(|| even(&g.cancel(&search.budget).ok()?)) else { continue };
        found.push((shortest([reduced.together(&search.budget)?, reduced]), change));
    }
    found.sort_by_cached_key(|(reduced, _)| difficulty(reduced, &u));
    for (reduced, change) in found.into_iter().take(2) {
        if let Some(found) = search.optional(|search| search.substitute(&u, &change.value, &reduced))? {
            return Ok(if signed { found.scale(&Expr::call(Func::Sign, change.other)) } else { found });
        }
    }
    Err(Miss::Fails)
}

/// Rational integrands come first, then those with low powers of sums, above all in the denominator.
fn difficulty(reduced: &Expr, u: &Symbol) -> (bool, u64, usize) {
    let cost = |factor: &Expr| match factor.as_power() {
        (base, exponent) if base.terms().len() > 1 && base.contains(u) => match exponent.as_i64() {
            Some(power) => power.unsigned_abs().saturating_mul(if power < 0 { 4 } else { 1 }),
            None => 2,
        },
        _ => 0,
    };
    (!is_rational(reduced, u), reduced.factors().iter().map(cost).fold(0, u64::saturating_add), reduced.size())
}

/// Weierstrass's substitution.
pub(super) fn half_angle(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    let angle = Angle::of(f, x, &search.budget)?;
    require(angle.family == Family::Circular)?;
    let u = search.letter();
    let (t, one, two) = (Expr::from(&u), Expr::one(), Expr::int(2));
    let scale = (&one + t.powi(2)).recip();
    let point = Point { sin: &two * &t * &scale, cos: (one - t.powi(2)) * &scale };
    let reduced = angle.express(f, x, &point, &search.budget)? * &two * scale / angle.slope;
    search.substitute(&u, &Expr::call(Func::Tan, (angle.value / two).expand(&search.budget)?), &reduced)
}
