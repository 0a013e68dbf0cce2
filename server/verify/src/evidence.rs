//! Turns sample points into things that a reader can use: round numbers, and conditions.

use std::mem::discriminant;

use logand_algebra::{Budget, Rational};
use logand_expr::eval::approximate;
use logand_expr::{Expr, Func, Node};

use crate::comparison::{Comparison, USUAL_BITS};
use crate::domain::real_arguments;
use crate::sample::{floats, seems_inside};
use crate::{Condition, Point};

/// The most conditions that describe one part of the domain.
const MAX_CONDITIONS: usize = 3;
/// Only this many of the smallest parts of a claim are tried as conditions.
const MAX_CANDIDATES: usize = 60;

/// A point with round coordinates, of the same signs as `near`, at which the comparison comes out as it does there.
/// If there is none, `near` itself.
pub(crate) fn simplest_point(comparison: &Comparison, near: &Point, budget: &Budget) -> Point {
    let count = near.len().saturating_sub(1);
    let small = [(1, 1), (2, 1), (1, 2), (3, 1)].map(|(numer, denom)| {
        let size = |k: usize| if k == count { Rational::new(numer, denom) } else { Rational::from(k + 2) };
        let signed = |k, value: &Rational| size(k) * Rational::from(value.signum());
        near.iter().enumerate().map(|(k, (symbol, value))| (symbol.clone(), signed(k, value))).collect::<Point>()
    });
    let rounded = [1, 2, 10, 100].map(|parts| {
        let round =
            |value: &Rational| Rational::new((value * Rational::from(parts) + Rational::new(1, 2)).floor(), parts);
        near.iter().map(|(symbol, value)| (symbol.clone(), round(value))).collect::<Point>()
    });
    let signs = |point: &Point| {
        let bounds = comparison.domain.bounds.iter().chain(&comparison.real.bounds);
        let bounds = bounds.chain(real_arguments(&comparison.sides, &comparison.variable));
        bounds.map(|bound| approximate(bound, &floats(point)).partial_cmp(&0.0)).collect::<Vec<_>>()
    };
    let outcome = |point: &Point| comparison.at(point, USUAL_BITS, budget).map(|outcome| discriminant(&outcome));
    let wanted = (signs(near), outcome(near));
    let is_alike = |point: &Point| {
        point.iter().all(|(_, value)| !value.is_zero()) && signs(point) == wanted.0 && outcome(point) == wanted.1
    };
    small.into_iter().chain(rounded).find(is_alike).unwrap_or_else(|| near.clone())
}

/// What the sides lack at `point` to be real.
pub(crate) fn needs(comparison: &Comparison, point: &Point) -> Vec<Condition> {
    let point = floats(point);
    let broken =
        comparison.real.bounds.iter().filter(|bound| approximate(bound, &point) < 0.0 && !bound.symbols().is_empty());
    let mut needs: Vec<Condition> = broken.map(|bound| Condition::Positive(bound.canonical())).collect();
    needs.dedup();
    needs.truncate(MAX_CONDITIONS);
    needs
}

/// A few conditions that `centre` and many `holding` points meet, and no `failing` point. Empty if none are found.
pub(crate) fn separating_conditions(
    comparison: &Comparison,
    centre: &Point,
    holding: &[&Point],
    failing: &[&Point],
) -> Vec<Condition> {
    let centre = floats(centre);
    let oriented = |part: Expr| if approximate(&part, &centre) < 0.0 { -part } else { part };
    let candidates: Vec<Expr> = candidates(comparison).into_iter().map(oriented).collect();
    let [mut holding, mut failing] =
        [holding, failing].map(|list| list.iter().map(|own| floats(own)).collect::<Vec<_>>());
    let mut conditions = Vec::new();
    while !failing.is_empty() {
        let excluded = |part: &Expr, points: &[Vec<_>]| points.iter().filter(|own| !seems_inside([part], own)).count();
        let useful = candidates.iter().filter(|part| seems_inside([*part], &centre) && excluded(part, &failing) > 0);
        let best = useful.min_by_key(|part| 2 * excluded(part, &holding) + failing.len() - excluded(part, &failing));
        let Some(best) = best.filter(|_| conditions.len() < MAX_CONDITIONS) else { return Vec::new() };
        holding.retain(|point| seems_inside([best], point));
        failing.retain(|point| seems_inside([best], point));
        conditions.push(Condition::Positive(best.clone()));
    }
    conditions
}

/// The parts of the claim whose signs may matter, the smallest first, with the sine and cosine of each angle.
fn candidates(comparison: &Comparison) -> Vec<Expr> {
    let mut parts: Vec<Expr> = comparison.real.bounds.iter().map(Expr::canonical).collect();
    for part in comparison.sides.walk().skip(1).filter(|part| part.size() < MAX_CANDIDATES) {
        match part.node() {
            Node::Call(func, angle) if func.is_circular() => {
                parts.extend([Func::Sin, Func::Cos].map(|func| Expr::call(func, angle.canonical())));
            }
            Node::Sym(_) | Node::Add(_) | Node::Call(..) => parts.push(part.canonical()),
            _ => {}
        }
    }
    parts.retain(|part| !part.symbols().is_empty());
    parts.sort_by(|a, b| (a.size(), a).cmp(&(b.size(), b)));
    parts.dedup();
    parts.truncate(MAX_CANDIDATES);
    parts
}
