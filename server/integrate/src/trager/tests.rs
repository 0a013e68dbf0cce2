//! The pipeline asks for a refutation only after every search has failed, so these tests ask for it directly.

use fastrand::Rng;
use logand_algebra::Budget;
use logand_expr::{Expr, Symbol};
use logand_latex::parse;

fn is_refuted(integrand: &Expr) -> bool {
    super::refute(&integrand.canonical(), &Symbol::new("x"), &Budget::unlimited()).is_ok()
}

#[test]
fn no_solved_line_of_the_corpus_is_refuted() {
    let lines = include_str!("../../../../corpus/trager.txt").lines();
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#') && !line.contains(" => ")) {
        assert!(!is_refuted(&parse(line).unwrap()), "{line}");
    }
}

/// The logands share a zero, so the places of one residue are most often no torsion divisor.
#[test]
fn no_derivative_is_refuted() {
    let (x, mut rng) = (Symbol::new("x"), Rng::with_seed(1));
    for y in ["sqrt(x^3 + 1)", "sqrt(x^4 + x + 1)", "(x^2 + 1)^(1/3)", "(x^2 + x + 1)^(1/4)"] {
        for weight in ["2", "-3", "sqrt(2)"] {
            let text = format!("ln({y} - 1 - {}*x) + {weight}*ln({y} - 1 + {}*x)", rng.i32(1..=3), rng.i32(0..=3));
            assert!(!is_refuted(&parse(&text).unwrap().canonical().derivative(&x)), "{text}");
        }
    }
}
