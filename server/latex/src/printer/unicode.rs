//! Formulas on one line of plain text, for messages and hover.

use logand_expr::{Constant, Expr, Func, Node, Symbol};

use super::arrange::{Term, named_call};
use super::{Notation, is_simple_base};
use crate::token::names::{SUPERSCRIPTS, greek_character, spelling};

pub(super) struct Unicode {
    pub letter: Option<Symbol>,
}

impl Notation for Unicode {
    const MINUS: char = '−';

    fn letter(&self) -> Option<&Symbol> {
        self.letter.as_ref()
    }

    fn magnitude(&self, term: Term) -> String {
        let above = self.factors(&term.above, term.below.is_empty());
        match term.below.as_slice() {
            [] => above,
            [only] => format!("{above}/{}", self.factor(only, true)),
            several => format!("{above}/({})", self.factors(several, true)),
        }
    }
}

impl Unicode {
    /// `ends` says whether an argument without brackets would visibly end after the last factor.
    fn factors(&self, factors: &[Expr], ends: bool) -> String {
        let mut text = String::new();
        for (index, factor) in factors.iter().enumerate() {
            let printed = self.factor(factor, ends);
            if let Some(before) = index.checked_sub(1).map(|before| &factors[before]) {
                let is_open = before.as_power().1.as_i64().is_none() || named_call(before).is_some();
                if printed.starts_with(|c: char| c.is_ascii_digit()) {
                    text.push('·');
                } else if is_open || named_call(factor).is_some() || printed.starts_with(['Σ', '∫']) {
                    text.push(' ');
                }
            }
            text += &printed;
        }
        if text.is_empty() { "1".into() } else { text }
    }

    fn factor(&self, factor: &Expr, ends: bool) -> String {
        match factor.node() {
            Node::Num(number) if number.is_integer() && !number.is_negative() => number.to_string(),
            Node::Const(Constant::Pi) => "π".into(),
            Node::Const(Constant::Infinity) => "∞".into(),
            Node::Limit(limit) => {
                let [letter, point, body] = [&(&limit.variable).into(), &limit.point, &limit.body].map(crate::unicode);
                let side = super::side(limit).map_or("", |sign| if sign == '+' { "⁺" } else { "⁻" });
                format!("lim[{letter} → {point}{side}] ({body})")
            }
            Node::Const(Constant::E) => "e".into(),
            Node::Const(Constant::I) => "i".into(),
            Node::Sym(symbol) => letter(symbol),
            Node::Num(_) | Node::Add(_) | Node::Mul(_) => format!("({})", self.formula(factor)),
            Node::Pow(base, exponent) => match (named_call(factor), self.superscript(exponent)) {
                (Some((func, argument)), Some(raised)) => self.call(func, &raised, argument, ends),
                _ => self.power(base, exponent),
            },
            Node::Call(Func::Abs, inside) => format!("|{}|", self.formula(inside)),
            Node::Call(Func::Floor, inside) => format!("⌊{}⌋", self.formula(inside)),
            Node::Call(func, argument) => self.call(*func, "", argument, ends),
            Node::RootSum(sum) => {
                let polynomial = Self { letter: Some(sum.root.clone()) }.formula(&sum.polynomial);
                format!("Σ[{}: {polynomial} = 0] {}", letter(&sum.root), self.magnitude_or_bracket(&sum.body))
            }
            Node::Integral(integral) => {
                let limits = integral.limits.as_ref();
                let limits = limits.map(|l| format!("[{}, {}]", self.formula(&l.lower), self.formula(&l.upper)));
                let integrand = self.magnitude_or_bracket(&integral.integrand);
                format!("∫{} {integrand} d{}", limits.unwrap_or_default(), letter(&integral.variable))
            }
        }
    }

    fn magnitude_or_bracket(&self, expr: &Expr) -> String {
        let term = Term::of(expr);
        if term.negative { format!("({})", self.formula(expr)) } else { self.magnitude(term) }
    }

    fn operand(&self, expr: &Expr) -> String {
        if is_simple_base(expr) { self.factor(expr, false) } else { format!("({})", self.formula(expr)) }
    }

    fn superscript(&self, exponent: &Expr) -> Option<String> {
        let raised = |c| SUPERSCRIPTS.iter().find(|pair| pair.0 == c).map(|pair| pair.1);
        // Printing a whole tower here, and then again after `^`, would take exponential time.
        let is_flat = exponent
            .walk()
            .all(|part| matches!(part.node(), Node::Num(_) | Node::Sym(_) | Node::Add(_) | Node::Mul(_)));
        is_flat.then(|| self.formula(exponent))?.chars().filter(|c| *c != ' ').map(raised).collect()
    }

    fn power(&self, base: &Expr, exponent: &Expr) -> String {
        let index = exponent.as_number().filter(|n| n.numer().is_one()).and_then(|n| n.denom().to_i64());
        let base = self.operand(base);
        match (index, self.superscript(exponent)) {
            (Some(2), _) => format!("√{base}"),
            (Some(3), _) => format!("∛{base}"),
            (Some(4), _) => format!("∜{base}"),
            (_, Some(raised)) => base + &raised,
            _ => format!("{base}^{}", self.operand(exponent)),
        }
    }

    fn call(&self, func: Func, raised: &str, argument: &Expr, ends: bool) -> String {
        let (name, text) = (spelling(func), self.formula(argument));
        match argument.node() {
            _ if func.is_special() => format!("{name}{}{raised}({text})", if func == Func::Dilog { "₂" } else { "" }),
            Node::Call(Func::Abs, _) => format!("{name}{raised}{text}"),
            _ if ends && is_simple_base(argument) => format!("{name}{raised} {text}"),
            _ => format!("{name}{raised}({text})"),
        }
    }
}

fn letter(symbol: &Symbol) -> String {
    let (stem, subscript) = symbol.name().split_once('_').unwrap_or((symbol.name(), ""));
    let stem = stem.strip_prefix('\\').and_then(greek_character).unwrap_or(stem);
    let lowered = |c: char| char::from_u32(u32::from('₀') + c.to_digit(10)?);
    match subscript.trim_matches(['{', '}']).chars().map(lowered).collect::<Option<String>>() {
        Some(digits) => format!("{stem}{digits}"),
        None => format!("{stem}_{subscript}"),
    }
}
