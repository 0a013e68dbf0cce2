//! Kauers' method alone, on the examples of his paper and on seeded members of its random families.

use fastrand::Rng;
use logand_algebra::Budget;
use logand_expr::{Expr, Symbol};
use logand_integrate::{Answer, Method, Options, Outcome, integrate};
use logand_latex::{parse, print};

fn solve(integrand: &Expr) -> Option<Answer> {
    let options = Options { method: Some(Method::Kauers), ..Options::default() };
    match integrate(integrand, &Symbol::new("x"), &options, &Budget::unlimited()) {
        Outcome::Solved(answer) => Some(answer),
        _ => None,
    }
}

#[test]
fn the_corpus_is_solved() {
    for line in include_str!("../../../corpus/kauers.txt").lines().filter(|l| !l.is_empty() && !l.starts_with('#')) {
        let (integrand, expected) = line.split_once(" => ").map_or((line, None), |(left, right)| (left, Some(right)));
        let found = solve(&parse(integrand).unwrap()).map_or("none".into(), |a| print(a.verified.antiderivative()));
        assert!(expected.map_or(found != "none", |expected| found == expected), "{integrand} => {found}");
    }
}

#[test]
fn residues_and_logands_are_reported() {
    let answer = solve(&parse(r"\frac{\sqrt{x^2 + 1}}{x^4 + 1}").unwrap()).unwrap();
    let [log] = &answer.logs[..] else { panic!("{:?}", answer.logs) };
    let parts = [&log.residue, &log.logand, &log.roots.as_ref().unwrap().polynomial].map(print);
    assert_eq!(parts, [r"-\frac{\alpha^3 - \alpha}{4}", r"\alpha x + \sqrt{x^2 + 1}", r"\alpha^4 - 2 \alpha^2 + 2"]);
}

/// Small coefficients make shared, repeated and ramified zeros likely.
#[test]
fn derivatives_of_three_logarithms_are_solved() {
    let (x, mut rng) = (Symbol::new("x"), Rng::with_seed(1));
    for y in ["sqrt(x^2 + 1)", "sqrt(x^3 + 1)", "sqrt(x^4 + 1)", "(x^2 + 1)^(1/3)"] {
        for _ in 0..8 {
            let mut linear = || format!("(({}) + ({})*x + {}*{y})", rng.i32(-2..=2), rng.i32(-2..=2), rng.i32(1..=2));
            let [p, q, r] = [linear(), linear(), linear()];
            let text = format!("2*ln({p}^2 + 7*{q}^2) + sqrt(7)*arctan(sqrt(7)*{q}/{p}) - 5*ln({r})");
            let integrand = parse(&text).unwrap().canonical().derivative(&x).cancel(&Budget::unlimited()).unwrap();
            assert!(integrand.is_zero() || solve(&integrand).is_some(), "{text}");
        }
    }
}
