//! Källman's method alone, on the examples of his paper and on seeded radicands with a known unit.

use fastrand::Rng;
use logand_algebra::Budget;
use logand_expr::{Expr, Symbol};
use logand_integrate::{Method, Options, Outcome, integrate};
use logand_latex::{parse, print};

fn solve(integrand: &Expr) -> String {
    let options = Options { method: Some(Method::Kallman), ..Options::default() };
    match integrate(integrand, &Symbol::new("x"), &options, &Budget::unlimited()) {
        Outcome::Solved(answer) => print(answer.verified.antiderivative()),
        Outcome::Unknown(_) => "none".into(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn the_corpus_is_solved() {
    for line in include_str!("../../../corpus/kallman.txt").lines().filter(|l| !l.is_empty() && !l.starts_with('#')) {
        let (integrand, expected) = line.split_once(" => ").map_or((line, None), |(left, right)| (left, Some(right)));
        let found = solve(&parse(integrand).unwrap());
        assert!(expected.map_or(found != "none", |expected| found == expected), "{integrand} => {found}");
    }
}

/// With P = g²·r² + 2r, the polynomial h = g²·r + 1 has h² − g²·P = 1, and Q is h′/g.
#[test]
fn radicands_of_any_even_degree_are_solved() {
    let mut rng = Rng::with_seed(1);
    for degree in [1, 2, 3, 4].repeat(3) {
        let [a, b, c, d] = [(); 4].map(|()| rng.i32(1..=9));
        let (g, r) = (format!("({a}*x + {b})"), format!("(x^{degree} + {c}*x - {d})"));
        let q = format!("2*{a}*{r} + {g}*({degree}*x^({degree} - 1) + {c})");
        let text = format!("({q})/sqrt({g}^2*{r}^2 + 2*{r})");
        assert_ne!(solve(&parse(&text).unwrap()), "none", "{text}");
        assert_eq!(solve(&parse(&text.replacen('(', "(1 + ", 1)).unwrap()), "none", "{text}");
    }
}
