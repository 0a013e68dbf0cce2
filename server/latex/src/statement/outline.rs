//! The top level of a display: what stands outside all brackets.

use crate::token::{Bracket, Gap, Kind, Relation, Token};

/// Words that begin a remark on a formula, and are no part of it.
const CONNECTIVES: [&str; 12] =
    ["and", "or", "for", "if", "where", "when", "with", "so", "by", "provided", "since", "then"];

/// One token outside all brackets, or a pair of brackets with its content.
pub(super) struct Item<'a> {
    pub tokens: &'a [Token],
    /// Whether it is a comma or a point inside a number, or text that stands for a symbol.
    embedded: bool,
}

impl Item<'_> {
    pub fn kind(&self) -> Option<&Kind> {
        if let [only] = self.tokens { Some(&only.kind) } else { None }
    }

    pub fn is_separator(&self) -> bool {
        let separates = |kind: &Kind| {
            kind.is_break() || matches!(kind, Kind::Stop | Kind::Comma | Kind::Point | Kind::Colon | Kind::Text(_))
        };
        !self.embedded && self.kind().is_some_and(separates)
    }

    pub fn relation(&self) -> Option<Relation> {
        if let Kind::Relation(relation) = self.kind()? { Some(*relation) } else { None }
    }
}

/// For each opening bracket, the position of its partner. One without a partner encloses nothing.
fn partners(tokens: &[Token]) -> Vec<Option<usize>> {
    let mut partners = vec![None; tokens.len()];
    let mut open: Vec<(usize, Bracket)> = Vec::new();
    let is_round = |bracket| matches!(bracket, Bracket::Round | Bracket::Square);
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Open(bracket) => open.push((at, bracket)),
            Kind::Close(bracket) => {
                let fits = |(_, own): &(usize, Bracket)| *own == bracket || (is_round(*own) && is_round(bracket));
                let reach = if bracket == Bracket::Group { 8 } else { 1 };
                if let Some(back) = open.iter().rev().take(reach).position(fits) {
                    open.truncate(open.len() - back);
                    open.pop().into_iter().for_each(|(start, _)| partners[start] = Some(at));
                }
            }
            _ => {}
        }
    }
    partners
}

/// The items of a display. Brackets around a whole relation, as in `\boxed{a = b}` or `(a > 0)`, are looked into.
pub(super) fn outline(tokens: &[Token]) -> Vec<Item<'_>> {
    static STOP: [Token; 1] = [Token { kind: Kind::Stop, gap: Gap::None, span: 0..0 }];
    let partners = partners(tokens);
    let mut items = Vec::new();
    let mut opened = Vec::new();
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let before = at.checked_sub(1).map(|before| &tokens[before].kind);
        let is_argument = matches!(before, Some(Kind::Underscore | Kind::Caret | Kind::Unknown(_)));
        let end = partners[at].unwrap_or(at);
        let closes = opened.pop_if(|end| *end == at).is_some();
        let opens = end > at && !is_argument && holds_relation(tokens, &partners, at + 1..end);
        if opens {
            opened.push(end);
        }
        if !opens && !closes {
            items.push(Item { tokens: &tokens[at..=end], embedded: is_embedded(tokens, at) });
            at = end;
        } else if !matches!(token.kind, Kind::Open(Bracket::Group) | Kind::Close(Bracket::Group)) {
            items.push(Item { tokens: &STOP, embedded: false });
        }
        at += 1;
    }
    items
}

fn holds_relation(tokens: &[Token], partners: &[Option<usize>], range: std::ops::Range<usize>) -> bool {
    let mut at = range.start;
    while at < range.end {
        match &tokens[at].kind {
            Kind::Relation(_) => return true,
            Kind::Unknown(text) if text.starts_with("\\begin") => return false,
            _ => at = partners[at].unwrap_or(at) + 1,
        }
    }
    false
}

fn is_embedded(tokens: &[Token], at: usize) -> bool {
    let before = at.checked_sub(1).map(|before| &tokens[before].kind);
    let digit_follows = tokens.get(at + 1).is_some_and(|n| matches!(n.kind, Kind::Digit(_)) && n.gap == Gap::None);
    match &tokens[at].kind {
        Kind::Point => digit_follows,
        Kind::Comma => digit_follows && matches!(before, Some(Kind::Digit(_))),
        Kind::Text(text) => {
            let is_operand =
                before.is_some_and(|kind| kind.is_operator() || matches!(kind, Kind::Underscore | Kind::Caret));
            is_operand
                || (text.bytes().all(|byte| byte.is_ascii_alphanumeric()) && !is_remark(text) && {
                    tokens.get(at + 1).is_some_and(|next| !next.kind.is_break() && next.kind != Kind::Colon)
                })
        }
        _ => false,
    }
}

pub(super) fn is_remark(text: &str) -> bool {
    let first_word = text.split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty());
    first_word.is_none_or(|word| CONNECTIVES.contains(&word.to_lowercase().as_str()))
}
