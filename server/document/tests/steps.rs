//! Derivations, and changes of variable in chains.

use logand_algebra::Budget;
use logand_document::{Language, Options, Solution, judge, scan, solve_in_steps};

fn verdicts(text: &str) -> Vec<&'static str> {
    let findings = scan(text, Language::Latex).into_iter().flat_map(|chain| judge(&chain, &Budget::unlimited()));
    findings.map(|finding| finding.verdict.name()).collect()
}

#[test]
fn a_derivation_names_its_rules_and_is_proved() {
    for (integrand, rows, part) in [
        ("x^2", 1, r"\frac{x^3}{3} + C"),
        ("x*cos(x^2)", 3, "substitute $u = x^2$"),
        ("2x(x^2+1)^4", 3, r"\int u^4 \, du"),
        ("x^2*sin(x)", 3, r"by parts, $u = x$, $dv = \cos x \, dx$"),
        ("(x+5)/(x^2+x-2)", 2, "partial fractions"),
        ("1/(x^2-a^2)", 2, r"(a \neq 0)"),
        ("x^3/(x^2+1)", 5, r"\int x \, dx - \frac{1}{2} \int \frac{1}{u} \, du"),
        ("sin(x)^2", 2, "by an identity"),
        ("exp(sqrt(x))", 5, r"substitute $t = \sqrt{x}$"),
        ("sqrt(4-x^2)", 5, r"substitute $x = 2 \sin \theta$"),
        ("exp(x)*sin(x)", 3, "solve for the integral"),
        ("tan(x)^2", 2, r"\int \sec^2 x \, dx"),
        ("sec(x)^3", 2, "reduction formula"),
    ] {
        let Solution::Solved(found) = solve_in_steps(integrand, &Options::default(), &Budget::unlimited()) else {
            panic!("{integrand}");
        };
        let steps = found.steps.unwrap();
        assert!(steps.contains(part), "{steps}");
        assert_eq!(verdicts(&format!("$${steps}$$")), vec!["proved"; rows], "{steps}");
    }
}

#[test]
fn a_new_variable_takes_its_meaning_from_any_equation() {
    let table = r"
        proved proved proved: Let $u = x^2$, $du = 2x\,dx$. $\int 2x\cos x^2 dx = \int \cos u\,du = \sin u = \sin x^2$
        wrong proved proved: $\int x\cos(x^2) dx = \int \cos u\,du = \sin u = \sin(x^2)$, where $u = x^2$.
        proved proved wrong: $u = x^2$. $\int 2x\cos(x^2) dx = \int \cos u\,du = \sin u = \sin(x^3)$
        proved: $u = \cos x$ or $u = \sin x$. $\int \sin x\cos x\,dx = \int u\,du$
        proved: $\int 2x\cos(x^2) dx \overset{u = x^2}{=} \int \cos u\,du$
        proved wrong: \begin{align} \int 2xe^{x^2} dx &= \int e^u du \\ \intertext{with $u = x^2$} &= 2e^u \end{align}
        proved: $u^2 = x + 1$. $\int x\sqrt{x+1}\,dx = \int 2u^2(u^2-1)\,du$
        proved: $x = \sin t$. $\int \sqrt{1-x^2}\,dx = \int \cos^2 t\,dt$
        conditional: $x = \sec t$. $\int \frac{dx}{\sqrt{x^2-1}} = \int \sec t\,dt$
        unchecked: $x = \sec t$, $0 < t < 1$. $\int \frac{dx}{\sqrt{x^2-1}} = \int \sec t\,dt$
        wrong: $x = \tan t$. $\int \frac{dx}{1+x^2} = \int \cos^2 t\,dt$
        proved proved: $u = x^2$, $w = u + 1$. $\int \frac{2x\,dx}{x^2+1} = \int \frac{du}{u+1} = \int \frac{dw}{w}$
        proved proved: $u = x^2 + 1$. $\int \frac{2x\,dx}{x^2+1} = \int \frac{du}{u} = \ln u$
        unchecked: $du = 2x\,dx$. $\int 2x\cos(x^2) dx = \int \cos u\,du$
        unchecked proved proved: $u = \sin 2x$. $\int 2x\cos(x^2) dx = \int \cos u\,du = \sin u = \sin(x^2)$
        unchecked: $u = x^2$, and now $u := x^2 + 1$. $\int 2x(x^2+1) dx = \int u\,du$";
    for line in table.trim().lines() {
        let (expected, text) = line.trim().split_once(": ").unwrap();
        assert_eq!(verdicts(text).join(" "), expected, "{text}");
    }
}
