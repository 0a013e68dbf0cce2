//! Random formulas: each is an antiderivative of its own derivative, and no longer once a slip is added.

use std::time::Duration;

use logand_algebra::Budget;
use logand_expr::{Expr, Func, Integral, Node, Symbol};
use logand_latex::print;
use logand_verify::{Claim, Domain, Sign, Verdict, check, prove};

fn formula(random: &mut fastrand::Rng, depth: u32) -> Expr {
    if depth == 0 {
        let shift = if random.u8(..4) == 0 { Expr::letter("a") } else { Expr::int(random.i64(-3..4)) };
        return Expr::letter("x") * Expr::int(random.i64(1..3)) + shift;
    }
    let lower = random.u32(..depth);
    let (u, v) = (formula(random, depth - 1), formula(random, lower));
    match random.u8(..9) {
        0 => u + v,
        1 => u * v,
        2 => u / (v.powi(2) + Expr::one()),
        3 => u.pow(&Expr::ratio(random.i64(1..4), random.i64(2..4))),
        4 => u.exp(),
        5 => u.abs().ln(),
        _ => Expr::call(random.choice([Func::Sin, Func::Tan, Func::Atan, Func::Asinh, Func::Cosh]).unwrap(), u),
    }
}

fn verdict(integrand: &Expr, answer: &Expr) -> Verdict {
    let variable = Symbol::new("x");
    let integral = Integral { integrand: integrand.clone(), variable: variable.clone(), limits: None };
    let claim =
        Claim { left: Expr::raw(Node::Integral(integral)), right: answer.clone(), variable, assumptions: vec![] };
    check(&claim, &Budget::new(Duration::from_secs(60)))
}

#[test]
fn true_claims_are_never_wrong_and_false_ones_never_accepted() {
    let (mut random, x) = (fastrand::Rng::with_seed(1), Symbol::new("x"));
    let mut unproved = Vec::new();
    for _ in 0..150 {
        let answer = formula(&mut random, 3);
        let integrand = answer.derivative(&x);
        match verdict(&integrand, &answer) {
            Verdict::Proved | Verdict::Conditional(_) => {}
            Verdict::Wrong(evidence) => panic!("{}: {evidence:?}", print(&answer)),
            _ => unproved.push(print(&answer)),
        }
        let slipped = &answer + formula(&mut random, 0).powi(3) * Expr::ratio(1, 1000);
        let verdict = verdict(&integrand, &slipped);
        assert!(matches!(verdict, Verdict::Wrong(_) | Verdict::Unchecked(_)), "{}: {verdict:?}", print(&slipped));
        assert!(prove(&integrand, &slipped, &x, &[], &Budget::unlimited()).is_err());
    }
    assert!(unproved.len() < 3, "{unproved:#?}");
}

#[test]
fn a_domain_knows_the_signs_that_it_implies() {
    let parse = |text| logand_latex::parse(text).unwrap();
    for (formula, value, sign) in [
        ("x", r"x+\sqrt{x^2+1}", Some(Sign::Positive)),
        ("x", r"\sin x - 2", Some(Sign::Negative)),
        ("x", r"e^x - 1", None),
        ("x", "x^2 + ax + a^2", Some(Sign::Positive)),
        (r"\sqrt{x}", r"e^x - 1", Some(Sign::Positive)),
        (r"\sqrt{x-4}", r"\pi - x", Some(Sign::Negative)),
        (r"\sqrt{x-3}", r"\pi - x", None),
        (r"\sqrt{x^2-1}", r"x+\sqrt{x^2-1}", None),
        (r"\arcsin x", r"\sqrt{1-x^2} - 1", Some(Sign::Negative)),
        (r"\sqrt{x-1}", r"\ln x", Some(Sign::Positive)),
        ("x", "x + |x|", None),
        (r"\sqrt{-1-x^2}", "x", None),
    ] {
        assert_eq!(Domain::of(&parse(formula), &[]).sign(&parse(value), &Budget::unlimited()), sign, "{value}");
    }
}
