//! LaTeX that looks hand-written, and has only one conventional reading.

use logand_algebra::Rational;
use logand_expr::{Constant, Expr, Func, Node, Symbol};

use super::arrange::{Term, is_tall, named_call};
use super::{Notation, is_simple_base};
use crate::token::names::spelling;

/// The functions for which LaTeX has a command.
const COMMANDS: [&str; 14] =
    ["sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "arcsin", "arccos", "arctan", "ln"];

pub(super) struct Latex {
    pub letter: Option<Symbol>,
}

impl Notation for Latex {
    const MINUS: char = '-';

    fn letter(&self) -> Option<&Symbol> {
        self.letter.as_ref()
    }

    fn magnitude(&self, mut term: Term) -> String {
        if term.below.is_empty() {
            return self.factors(&term.above);
        }
        let trailing = term.take_trailing();
        let fraction = format!("\\frac{{{}}}{{{}}}", self.alone(&term.above), self.alone(&term.below));
        if trailing.is_empty() { fraction } else { format!("{fraction} {}", self.factors(&trailing)) }
    }
}

impl Latex {
    /// A product that needs no brackets around it.
    fn alone(&self, factors: &[Expr]) -> String {
        match factors {
            [only] if only.terms().len() > 1 => self.formula(only),
            _ => self.factors(factors),
        }
    }

    fn factors(&self, factors: &[Expr]) -> String {
        let mut text = String::new();
        for (index, factor) in factors.iter().enumerate() {
            let next = factors.get(index + 1);
            let printed = match factor.node() {
                Node::RootSum(_) | Node::Integral(_) | Node::Limit(_) if next.is_some() => self.bracketed(factor),
                _ => self.factor(factor, next.is_none_or(|next| named_call(next).is_some())),
            };
            if index > 0 {
                text += if printed.starts_with(|c: char| c.is_ascii_digit()) { " \\cdot " } else { " " };
            }
            text += &printed;
        }
        if text.is_empty() { "1".into() } else { text }
    }

    /// `ends` says whether an argument without brackets would visibly end after this factor.
    fn factor(&self, factor: &Expr, ends: bool) -> String {
        match factor.node() {
            Node::Num(number) if number.is_integer() && !number.is_negative() => number.to_string(),
            Node::Const(Constant::Pi) => "\\pi".into(),
            Node::Const(Constant::Infinity) => "\\infty".into(),
            Node::Limit(limit) => {
                let [letter, point, body] = [&(&limit.variable).into(), &limit.point, &limit.body].map(crate::print);
                let side = super::side(limit).map(|sign| format!("^{sign}")).unwrap_or_default();
                format!("\\lim_{{{letter} \\to {point}{side}}} \\left({body}\\right)")
            }
            Node::Const(Constant::E) => "e".into(),
            Node::Const(Constant::I) => "i".into(),
            Node::Sym(symbol) => symbol.name().into(),
            Node::Num(_) | Node::Add(_) | Node::Mul(_) => self.bracketed(factor),
            Node::Pow(base, exponent) => match named_call(factor) {
                Some((func, argument)) => self.call(func, &self.exponent(exponent), argument, ends),
                None => self.power(base, exponent),
            },
            Node::Call(Func::Floor, inside) => format!("\\left\\lfloor {} \\right\\rfloor", self.formula(inside)),
            Node::Call(Func::Abs, inside) => {
                let is_plain = !is_tall(inside) && inside.walk().all(|part| part.as_call(Func::Abs).is_none());
                let text = self.formula(inside);
                if is_plain && !text.contains('\\') { format!("|{text}|") } else { format!("\\left|{text}\\right|") }
            }
            Node::Call(func, argument) => self.call(*func, "", argument, ends),
            Node::RootSum(sum) => {
                let body = Term::of(&sum.body);
                let body = if body.negative { self.bracketed(&sum.body) } else { self.magnitude(body) };
                let polynomial = Self { letter: Some(sum.root.clone()) }.formula(&sum.polynomial);
                format!("\\sum_{{{} : {polynomial} = 0}} {body}", sum.root.name())
            }
            Node::Integral(integral) => {
                let limits = integral.limits.as_ref();
                let limits = limits.map(|l| format!("_{{{}}}^{{{}}}", self.formula(&l.lower), self.formula(&l.upper)));
                let integrand = &integral.integrand;
                let integrand =
                    if integrand.terms().len() > 1 { self.bracketed(integrand) } else { self.formula(integrand) };
                format!("\\int{} {integrand} \\, d{}", limits.unwrap_or_default(), integral.variable.name())
            }
        }
    }

    fn bracketed(&self, inside: &Expr) -> String {
        let text = self.formula(inside);
        if is_tall(inside) { format!("\\left({text}\\right)") } else { format!("({text})") }
    }

    fn power(&self, base: &Expr, exponent: &Expr) -> String {
        let index = exponent.as_number().filter(|n| n.numer().is_one() && !n.is_integer()).map(Rational::denom);
        match index {
            Some(index) if index.to_i64() == Some(2) => format!("\\sqrt{{{}}}", self.formula(base)),
            Some(index) => format!("\\sqrt[{index}]{{{}}}", self.formula(base)),
            None if is_simple_base(base) => self.factor(base, false) + &self.exponent(exponent),
            None => self.bracketed(base) + &self.exponent(exponent),
        }
    }

    /// A raised formula, with a slash where that is unambiguous: `^{3/2}`, `^{-x^2/2}`.
    fn exponent(&self, exponent: &Expr) -> String {
        let term = Term::of(exponent);
        let is_monomial = term.above.iter().all(|factor| factor.as_power().0.children().next().is_none());
        let text = match term.below.as_slice() {
            [below] if is_monomial && below.children().next().is_none() => {
                let sign = if term.negative { "-" } else { "" };
                format!("{sign}{}/{}", self.factors(&term.above), self.factor(below, false))
            }
            _ => self.formula(exponent),
        };
        if text.len() == 1 { format!("^{text}") } else { format!("^{{{text}}}") }
    }

    fn call(&self, func: Func, raised: &str, argument: &Expr, ends: bool) -> String {
        let name = spelling(func);
        let name =
            if COMMANDS.contains(&name.as_str()) { format!("\\{name}") } else { format!("\\operatorname{{{name}}}") };
        if func.is_special() {
            let order = if func == Func::Dilog { "_2" } else { "" };
            return format!("{name}{order}{raised}{}", self.bracketed(argument));
        }
        let mut term = Term::of(argument);
        let is_fraction = !term.below.is_empty() && term.take_trailing().is_empty();
        let is_letter = |part: &Expr| part.as_symbol().is_some();
        let is_bare = match argument.node() {
            _ if term.negative || !ends => false,
            Node::Call(Func::Abs, _) => return format!("{name}{raised}{}", self.factor(argument, false)),
            Node::Num(_) | Node::Const(_) | Node::Sym(_) => true,
            Node::Pow(_, exponent) if exponent.as_number() == Some(&Rational::new(1, 2)) => true,
            _ if is_fraction => true,
            Node::Mul(factors) => {
                func != Func::Ln && matches!(factors.as_slice(), [n, x] if n.as_i64().is_some() && is_letter(x))
            }
            _ => false,
        };
        if is_bare {
            format!("{name}{raised} {}", self.formula(argument))
        } else {
            format!("{name}{raised}{}", self.bracketed(argument))
        }
    }
}
