//! Printers. Both notations put the same terms and factors in the same order.

mod arrange;
mod latex;
mod unicode;

use logand_expr::{Expr, Func, Node, Symbol};

use arrange::{Term, main_letter, ordered_terms};

/// The formula in LaTeX. Parsing that gives a formula with the same canonical form.
pub fn print(expr: &Expr) -> String {
    latex::Latex { letter: main_letter(expr) }.formula(expr)
}

/// The formula as one line of plain text: `x²/2 − ln|x|`.
pub fn unicode(expr: &Expr) -> String {
    unicode::Unicode { letter: main_letter(expr) }.formula(expr)
}

trait Notation {
    const MINUS: char;

    /// The letter by whose powers terms are ordered.
    fn letter(&self) -> Option<&Symbol>;

    /// A term without its sign.
    fn magnitude(&self, term: Term) -> String;

    fn formula(&self, expr: &Expr) -> String {
        let mut text = String::new();
        for term in ordered_terms(expr.terms(), self.letter()) {
            match (text.is_empty(), term.negative) {
                (true, true) => text.push(Self::MINUS),
                (true, false) => {}
                (false, true) => text.extend([' ', Self::MINUS, ' ']),
                (false, false) => text += " + ",
            }
            text += &self.magnitude(term);
        }
        text
    }
}

/// Whether an exponent can follow the formula without brackets.
fn is_simple_base(expr: &Expr) -> bool {
    match expr.node() {
        Node::Num(number) => number.is_integer() && !number.is_negative(),
        node => matches!(node, Node::Const(_) | Node::Sym(_) | Node::Call(Func::Abs | Func::Floor, _)),
    }
}

/// The sign that marks the side of a one-sided limit at a finite point.
fn side(limit: &logand_expr::Limit) -> Option<char> {
    let from = limit.from.as_ref().filter(|_| !limit.point.has_limits())?.canonical();
    let way = if from.has_limits() { from } else { from - limit.point.canonical() };
    Some(if way.split_coefficient().0.is_negative() { '-' } else { '+' })
}
