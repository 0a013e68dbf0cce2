//! Runs `corpus/claims.txt`.

use std::time::Duration;

use logand_algebra::Budget;
use logand_expr::{Expr, Integral, Node, Symbol};
use logand_latex::parse;
use logand_verify::{Claim, Condition, Part, Verdict, check, prove};

const CLAIMS: &str = include_str!("../../../corpus/claims.txt");

fn name(verdict: &Verdict) -> &'static str {
    match verdict {
        Verdict::Proved => "proved",
        Verdict::Agrees => "agrees",
        Verdict::Conditional(Part::NotReal { .. }) => "not-real",
        Verdict::Conditional(Part::Region { .. }) => "region",
        Verdict::Conditional(Part::Integers { .. }) => "integers",
        Verdict::Wrong(_) => "wrong",
        Verdict::Unchecked(_) => "unchecked",
    }
}

#[test]
fn each_claim_gets_its_verdict_and_only_true_ones_are_verified() {
    let mut mistakes = Vec::new();
    for line in CLAIMS.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (expected, formulas) = line.split_once(" ; ").unwrap();
        let formulas: Vec<Expr> = formulas.split(" ; ").map(|text| parse(text).expect(line)).collect();
        let (integrand, answer, variable) = (&formulas[0], &formulas[1], Symbol::new("x"));
        let assumptions: Vec<_> = formulas[2..].iter().cloned().map(Condition::Positive).collect();
        let budget = Budget::new(Duration::from_secs(60));

        let is_verified = prove(integrand, answer, &variable, &assumptions, &budget).is_ok();
        let is_true = matches!(expected, "proved" | "not-real");
        if is_verified != is_true {
            mistakes.push(format!("{line}\n    verified: {is_verified}"));
        }
        let integral = Integral { integrand: integrand.clone(), variable: variable.clone(), limits: None };
        let claim = Claim { left: Expr::raw(Node::Integral(integral)), right: answer.clone(), variable, assumptions };
        let verdict = check(&claim, &budget);
        if name(&verdict) != expected {
            mistakes.push(format!("{line}\n    {verdict:?}"));
        }
    }
    assert!(mistakes.is_empty(), "\n{}", mistakes.join("\n"));
}

#[test]
fn the_conditions_of_a_region_suffice_or_are_left_out() {
    let holds_where = |integral, answer| {
        let (left, right) = (parse(integral).unwrap(), parse(answer).unwrap());
        match check(&Claim { left, right, variable: Symbol::new("x"), assumptions: vec![] }, &Budget::unlimited()) {
            Verdict::Conditional(Part::Region { holds_where, .. }) => holds_where,
            other => panic!("{other:?}"),
        }
    };
    assert_eq!(holds_where(r"\int |x|\,dx", "x^2/2"), [Condition::Positive(Expr::letter("x"))]);
    assert_eq!(holds_where(r"\int \arctan(\tan x)\,dx", "x^2/2"), []);
}
