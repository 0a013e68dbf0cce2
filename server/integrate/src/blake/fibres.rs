//! Substitutions with any denominator, as quotients of the integrand's own factors.
//!
//! Give a point the weight m·(1 + the order of the differential there). Where u takes a value e times, the weight is
//! e times that of the value. So a fibre of u is a set of places whose weights are multiples of one number, each
//! taken that often, and two fibres of one degree determine u.

use std::collections::{BTreeMap, BTreeSet};

use super::Trials;
use super::form::Term;
use super::substitution::Substitution;
use crate::primitive::Attempt;

const MAX_DEGREE: i64 = 24;
/// The most fibres for one weight of the value, and the most pairs that are tried.
const MAX_FIBRES: usize = 256;
const MAX_PAIRS: usize = 1500;
/// A simple pole has the weight 0, which says nothing of e. These are tried, at linear places and at others.
const MAX_LINEAR_COUNT: i64 = 4;
const MAX_OTHER_COUNT: i64 = 2;

/// How often each place lies in the fibre, with infinity last.
type Fibre = Vec<i64>;

struct Point {
    degree: i64,
    weight: i64,
}

/// Tries the quotients of two fibres, by increasing degree.
pub(super) fn pair_up(trials: &mut Trials) -> Attempt<()> {
    let term = trials.term;
    let by_degree = fibres(term);
    let pairs =
        by_degree.values().flat_map(|all| all.iter().flat_map(move |a| all.range(..a.clone()).map(move |b| (a, b))));
    let disjoint = pairs.filter(|(a, b)| a.iter().zip(*b).all(|(a, b)| a * b == 0));
    let mut admitted = Vec::new();
    for (zeros, poles) in disjoint.take(MAX_PAIRS) {
        let exponents = || zeros.iter().zip(poles).map(|(zero, pole)| zero - pole);
        let modular = Substitution::product(trials.image.field(), trials.image.places.iter().zip(exponents()))?;
        if !trials.image.admits(&modular)? {
            continue;
        }
        // Any two fibres of one u give the same Wronskian.
        let wronskian = modular.wronskian()?.monic()?;
        if !admitted.contains(&wronskian) {
            admitted.push(wronskian);
            let polys = term.places.iter().map(|place| &place.poly);
            trials.work_out(&Substitution::product(term.field(), polys.zip(exponents()))?)?;
        }
        if trials.is_done() {
            break;
        }
    }
    Ok(())
}

/// The possible fibres of each degree from two up.
fn fibres(term: &Term) -> BTreeMap<i64, BTreeSet<Fibre>> {
    let finite = term
        .places
        .iter()
        .map(|place| Point { degree: place.poly.degree() as i64, weight: term.order(place) + term.index });
    let points: Vec<Point> = finite.chain([Point { degree: 1, weight: -term.degree() - term.index }]).collect();
    let divisors = |weight: i64| (1..=MAX_DEGREE).filter(move |e| weight % e == 0).map(move |e| weight / e);
    let values: BTreeSet<i64> = points.iter().flat_map(|point| divisors(point.weight)).collect();
    let mut by_degree: BTreeMap<i64, BTreeSet<Fibre>> = BTreeMap::new();
    for value in values {
        let mut found = vec![(0, vec![0; points.len()])];
        for (at, point) in points.iter().enumerate() {
            let known = found.len();
            for count in point.counts(value) {
                for smaller in 0..known {
                    let degree = found[smaller].0 + count * point.degree;
                    if degree <= MAX_DEGREE && found.len() < MAX_FIBRES {
                        let mut fibre = found[smaller].1.clone();
                        fibre[at] = count;
                        found.push((degree, fibre));
                    }
                }
            }
        }
        for (degree, fibre) in found.into_iter().filter(|(degree, _)| *degree > 1) {
            by_degree.entry(degree).or_default().insert(fibre);
        }
    }
    by_degree
}

impl Point {
    /// How often the point can lie over a value of this weight.
    fn counts(&self, value: i64) -> std::ops::Range<i64> {
        match (self.weight, value) {
            (0, 0) => 1..1 + if self.degree == 1 { MAX_LINEAR_COUNT } else { MAX_OTHER_COUNT },
            (own, _) if own * value > 0 && own % value == 0 => own / value..own / value + 1,
            _ => 0..0,
        }
    }
}
