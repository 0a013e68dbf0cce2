//! Derivatives, by rules that hold on every branch.

use logand_algebra::Rational;

use crate::Func::{self, *};
use crate::{Constant, Expr, Integral, Node, RootSum, Symbol};

impl Expr {
    /// The canonical derivative.
    pub fn derivative(&self, variable: &Symbol) -> Self {
        self.raw_derivative(variable).canonical()
    }

    /// The derivative, made of this formula's own subtrees with nothing simplified, so a proof need not trust
    /// [`canonical`](Self::canonical).
    ///
    /// It is right wherever the formula is differentiable and the arguments of `|…|`, sgn and `⌊…⌋` are real. The
    /// polynomial of a sum over roots must be free of the variable.
    pub fn raw_derivative(&self, variable: &Symbol) -> Self {
        if !self.contains(variable) {
            return Self::zero();
        }
        let d = |part: &Self| part.raw_derivative(variable);
        match self.node() {
            Node::Num(_) | Node::Const(_) | Node::Sym(_) => Self::one(),
            Node::Add(terms) => add(terms.iter().map(d)),
            Node::Mul(factors) => add((0..factors.len()).filter(|&k| factors[k].contains(variable)).map(|k| {
                mul(factors.iter().enumerate().map(|(j, factor)| if j == k { d(factor) } else { factor.clone() }))
            })),
            Node::Pow(base, exponent) if !exponent.contains(variable) => {
                let lower = match exponent.as_number() {
                    Some(number) => (number - Rational::ONE).into(),
                    None => add([exponent.clone(), Self::int(-1)]),
                };
                mul([exponent.clone(), Self::raw(Node::Pow(base.clone(), lower)), d(base)])
            }
            Node::Pow(base, exponent) => {
                let log = if base.is_constant(Constant::E) { Self::one() } else { call(Ln, base) };
                let rate = add([mul([d(exponent), log]), mul([exponent.clone(), d(base), power(base, -1, 1)])]);
                mul([self.clone(), rate])
            }
            Node::Call(Ln, argument) if argument.as_call(Abs).is_some() => {
                let inner = argument.as_call(Abs).unwrap_or(argument);
                mul([d(inner), power(inner, -1, 1)])
            }
            Node::Call(func, argument) => mul([outer_derivative(*func, argument), d(argument)]),
            Node::RootSum(sum) => Self::raw(Node::RootSum(RootSum { body: d(&sum.body), ..sum.clone() })),
            // A limit need not commute with the derivative, so this is left undefined.
            Node::Limit(_) => power(&Self::zero(), -1, 1),
            Node::Integral(integral) => integral_derivative(integral, variable),
        }
    }
}

fn add(terms: impl IntoIterator<Item = Expr>) -> Expr {
    let mut terms: Vec<Expr> = terms.into_iter().filter(|term| !term.is_zero()).collect();
    if terms.len() < 2 { terms.pop().unwrap_or_else(Expr::zero) } else { Expr::raw(Node::Add(terms)) }
}

fn mul(factors: impl IntoIterator<Item = Expr>) -> Expr {
    let mut factors: Vec<Expr> = factors.into_iter().filter(|factor| !factor.is_one()).collect();
    if factors.iter().any(Expr::is_zero) {
        return Expr::zero();
    }
    if factors.len() < 2 { factors.pop().unwrap_or_else(Expr::one) } else { Expr::raw(Node::Mul(factors)) }
}

fn power(base: &Expr, numer: i64, denom: i64) -> Expr {
    Expr::raw(Node::Pow(base.clone(), Expr::ratio(numer, denom)))
}

fn call(func: Func, argument: &Expr) -> Expr {
    Expr::raw(Node::Call(func, argument.clone()))
}

/// f′(u).
fn outer_derivative(func: Func, u: &Expr) -> Expr {
    let of = |func| call(func, u);
    let minus = |value| mul([Expr::int(-1), value]);
    let one_plus = |value| add([Expr::one(), value]);
    let over_u = |value| mul([value, power(u, -1, 1)]);
    let exp = |exponent| Expr::raw(Node::Pow(Constant::E.into(), exponent));
    match func {
        Abs => mul([of(Abs), power(u, -1, 1)]),
        Sign | Floor => Expr::zero(),
        Ln => power(u, -1, 1),
        Sin => of(Cos),
        Cos => minus(of(Sin)),
        Tan => power(&of(Sec), 2, 1),
        Cot => minus(power(&of(Csc), 2, 1)),
        Sec => mul([of(Sec), of(Tan)]),
        Csc => minus(mul([of(Csc), of(Cot)])),
        Sinh => of(Cosh),
        Cosh => of(Sinh),
        Tanh => power(&of(Sech), 2, 1),
        Coth => minus(power(&of(Csch), 2, 1)),
        Sech => minus(mul([of(Sech), of(Tanh)])),
        Csch => minus(mul([of(Csch), of(Coth)])),
        Asin => power(&one_plus(minus(power(u, 2, 1))), -1, 2),
        Acos => minus(outer_derivative(Asin, u)),
        Atan => power(&one_plus(power(u, 2, 1)), -1, 1),
        Acot => minus(outer_derivative(Atan, u)),
        Asinh => power(&one_plus(power(u, 2, 1)), -1, 2),
        Acosh => mul([power(&add([u.clone(), Expr::int(-1)]), -1, 2), power(&one_plus(u.clone()), -1, 2)]),
        Atanh | Acoth => power(&one_plus(minus(power(u, 2, 1))), -1, 1),
        Erf | Erfi => {
            let exponent = if func == Erf { minus(power(u, 2, 1)) } else { power(u, 2, 1) };
            mul([Expr::int(2), power(&Constant::Pi.into(), -1, 2), exp(exponent)])
        }
        Erfc => minus(outer_derivative(Erf, u)),
        Ei => over_u(exp(u.clone())),
        Li => power(&of(Ln), -1, 1),
        Si => over_u(of(Sin)),
        Ci => over_u(of(Cos)),
        Shi => over_u(of(Sinh)),
        Chi => over_u(of(Cosh)),
        Dilog => minus(over_u(call(Ln, &one_plus(minus(u.clone()))))),
        Asec | Acsc | Asech | Acsch => {
            let plain = func.at_reciprocal().unwrap_or(func);
            minus(mul([outer_derivative(plain, &power(u, -1, 1)), power(u, -2, 1)]))
        }
    }
}

/// Leibniz's rule.
fn integral_derivative(integral: &Integral, variable: &Symbol) -> Expr {
    let own = integral.variable == *variable;
    let inside = if own { Expr::zero() } else { integral.integrand.raw_derivative(variable) };
    let inside = if inside.is_zero() {
        inside
    } else {
        Expr::raw(Node::Integral(Integral { integrand: inside, ..integral.clone() }))
    };
    let at =
        |limit: &Expr| mul([integral.integrand.substitute(&integral.variable, limit), limit.raw_derivative(variable)]);
    match &integral.limits {
        None if own => integral.integrand.clone(),
        None => inside,
        Some(limits) => add([inside, at(&limits.upper), mul([Expr::int(-1), at(&limits.lower)])]),
    }
}
