//! Uncertified values in floating point, for choosing points worth a certified one.

use std::f64::consts::{E, PI};

use logand_algebra::ball::{Ball, ComplexBall};

use crate::{Constant, Expr, Func, Node, Symbol};

/// The precision of the balls in which special functions are worked out.
const BITS: u32 = 64;

/// The value of `formula` in `f64`, with real odd roots. It is NaN once a step is not real, is undefined or
/// overflows, and for integrals, sums over roots and letters with no value.
pub fn approximate(formula: &Expr, values: &[(Symbol, f64)]) -> f64 {
    let at = |part| approximate(part, values);
    let value = match formula.node() {
        Node::Num(number) => number.to_f64(),
        Node::Const(Constant::Pi) => PI,
        Node::Const(Constant::E) => E,
        Node::Sym(symbol) => values.iter().rev().find(|(own, _)| own == symbol).map_or(f64::NAN, |(_, value)| *value),
        Node::Add(terms) => terms.iter().map(at).sum(),
        Node::Mul(factors) => factors.iter().map(at).product(),
        Node::Pow(base, exponent) => power(at(base), exponent, values),
        Node::Call(func, argument) => call(*func, at(argument)),
        Node::Const(Constant::I | Constant::Infinity) | Node::RootSum(_) | Node::Integral(_) | Node::Limit(_) => {
            f64::NAN
        }
    };
    if value.is_finite() { value } else { f64::NAN }
}

fn power(base: f64, exponent: &Expr, values: &[(Symbol, f64)]) -> f64 {
    let power = approximate(exponent, values);
    // `powf` gives 1 for NaN⁰, 1^NaN and 0⁰.
    if base.is_nan() || power.is_nan() || (base == 0.0 && power == 0.0) {
        return f64::NAN;
    }
    if base >= 0.0 || power.fract() == 0.0 {
        return base.powf(power);
    }
    let integers = values.iter().filter(|(_, value)| value.fract() == 0.0);
    let exact = integers
        .fold(exponent.canonical(), |exact, (symbol, value)| exact.substitute(symbol, &Expr::int(*value as i64)));
    match exact.as_number() {
        Some(exact) if !exact.denom().is_even() => {
            (-base).powf(power) * if exact.numer().is_even() { 1.0 } else { -1.0 }
        }
        _ => f64::NAN,
    }
}

fn call(func: Func, x: f64) -> f64 {
    match func {
        Func::Abs => x.abs(),
        Func::Sign if x == 0.0 => 0.0,
        Func::Sign => x.signum(),
        Func::Floor => x.floor(),
        Func::Sin => x.sin(),
        Func::Cos => x.cos(),
        Func::Sec => x.cos().recip(),
        Func::Csc => x.sin().recip(),
        Func::Tan => x.tan(),
        Func::Cot => x.tan().recip(),
        Func::Sinh => x.sinh(),
        Func::Cosh => x.cosh(),
        Func::Sech => x.cosh().recip(),
        Func::Csch => x.sinh().recip(),
        Func::Tanh => x.tanh(),
        Func::Coth => x.tanh().recip(),
        Func::Ln => x.ln(),
        Func::Asin => x.asin(),
        Func::Acos => x.acos(),
        Func::Atan => x.atan(),
        Func::Acot => x.recip().atan(),
        Func::Asec => x.recip().acos(),
        Func::Acsc => x.recip().asin(),
        Func::Asinh => x.asinh(),
        Func::Acosh => x.acosh(),
        Func::Atanh => x.atanh(),
        Func::Acoth => x.recip().atanh(),
        Func::Asech => x.recip().acosh(),
        Func::Acsch => x.recip().asinh(),
        _ if x.is_nan() => x,
        special => {
            let value = super::apply(special, Ball::from_f64(x, BITS).into(), BITS);
            value.ok().filter(ComplexBall::is_real).map_or(f64::NAN, |value| value.re().to_f64())
        }
    }
}
