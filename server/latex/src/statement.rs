//! Cuts a display into statements, and each statement into the members between its relations.
//!
//! Rows, columns and wide spaces may end a statement or merely break a line. Where that cannot be told, the member
//! before the break is marked as possibly cut short.

use crate::Formula;
use crate::token::{Bracket, Gap, Kind, Relation, Token, tokenize};

/// Words that begin a remark on a formula, and are no part of it.
const CONNECTIVES: [&str; 12] =
    ["and", "or", "for", "if", "where", "when", "with", "so", "by", "provided", "since", "then"];

/// A stretch of mathematics in a document.
#[derive(Clone, Copy, Debug)]
pub struct Piece<'a> {
    pub text: &'a str,
    /// The position of its first byte.
    pub offset: usize,
}

/// Formulas joined by relations: `a = b = c`, `x > 0`, or one formula alone.
#[derive(Clone, Debug, Hash)]
pub struct Statement {
    pub members: Vec<Member>,
}

#[derive(Clone, Debug, Hash)]
pub struct Member {
    /// The relation before it. The first member has none.
    pub relation: Option<Relation>,
    pub formula: Formula,
    /// Whether what stands beside the member might be more of it.
    pub maybe_cut: bool,
}

/// The statements in pieces that follow each other like the rows of one display.
pub fn statements(pieces: &[Piece]) -> Vec<Statement> {
    let mut tokens = Vec::new();
    for piece in pieces {
        tokens.extend(tokenize(piece.text, piece.offset, false));
        let end = piece.offset + piece.text.len();
        tokens.push(Token { kind: Kind::NewRow, gap: Gap::None, span: end..end });
    }
    let items = outline(&tokens);
    let mut cutter = Cutter::default();
    let mut at = 0;
    while let Some(item) = items.get(at) {
        let length = items[at..].iter().take_while(|item| item.is_separator()).count();
        match item.kind() {
            _ if length > 0 => cutter.separate(&items[at..at + length], &items[at + length..]),
            Some(Kind::Relation(relation)) => cutter.relate(*relation, item.tokens[0].span.end),
            _ => cutter.extend(item.tokens),
        }
        at += length.max(1);
    }
    cutter.end_statement(false);
    cutter.statements
}

/// One token outside all brackets, or a pair of brackets with its content.
struct Item<'a> {
    tokens: &'a [Token],
    /// Whether it is a comma or a point inside a number, or text that stands for a symbol.
    embedded: bool,
}

impl Item<'_> {
    fn kind(&self) -> Option<&Kind> {
        if let [only] = self.tokens { Some(&only.kind) } else { None }
    }

    fn is_separator(&self) -> bool {
        let separates = |kind: &Kind| {
            kind.is_break() || matches!(kind, Kind::Stop | Kind::Comma | Kind::Point | Kind::Colon | Kind::Text(_))
        };
        !self.embedded && self.kind().is_some_and(separates)
    }

    fn relation(&self) -> Option<Relation> {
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
fn outline(tokens: &[Token]) -> Vec<Item<'_>> {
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

fn is_remark(text: &str) -> bool {
    let first_word = text.split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty());
    first_word.is_none_or(|word| CONNECTIVES.contains(&word.to_lowercase().as_str()))
}

#[derive(Default)]
struct Cutter {
    statements: Vec<Statement>,
    members: Vec<Member>,
    relation: Option<Relation>,
    tokens: Vec<Token>,
    end: usize,
    /// Whether the member that is being gathered might have begun earlier.
    maybe_cut: bool,
}

impl Cutter {
    fn extend(&mut self, tokens: &[Token]) {
        self.tokens.extend(tokens.iter().filter(|token| !token.kind.is_break()).cloned());
        self.end = self.tokens.last().map_or(self.end, |last| last.span.end);
    }

    fn end_member(&mut self, maybe_cut: bool) {
        let formula = Formula { tokens: std::mem::take(&mut self.tokens), end: self.end, plain: false };
        let maybe_cut = std::mem::take(&mut self.maybe_cut) || maybe_cut;
        self.members.push(Member { relation: self.relation.take(), formula, maybe_cut });
    }

    fn end_statement(&mut self, maybe_cut: bool) {
        if !self.tokens.is_empty() || self.relation.is_some() {
            self.end_member(maybe_cut);
            self.statements.push(Statement { members: std::mem::take(&mut self.members) });
        }
    }

    fn relate(&mut self, relation: Relation, end: usize) {
        // A sign may be repeated after a line break, and `>=` is one sign.
        let is_doubled = self.tokens.is_empty() && self.relation.is_some() && relation == Relation::Equal;
        if !is_doubled {
            self.end_member(false);
            self.relation = Some(relation);
        }
        self.end = end;
    }

    /// Decides whether the statement goes on after a run of separators.
    fn separate(&mut self, separators: &[Item], rest: &[Item]) {
        let kinds: Vec<_> = separators.iter().filter_map(Item::kind).collect();
        let trails_off = matches!(kinds[0], Kind::Text(text) if !is_remark(text));
        let Some(next) = Next::of(rest) else { return self.end_statement(trails_off) };
        if matches!(next.first, Kind::Relation(_)) {
            // Remarks in the margin do not interrupt a chain.
            let is_margin = kinds.iter().all(|kind| kind.is_break() || matches!(kind, Kind::Text(_) | Kind::Comma));
            let last_prose = kinds.iter().rposition(|kind| !kind.is_break());
            if !(is_margin && last_prose.is_none_or(|at| kinds[at..].contains(&&Kind::NewRow))) {
                self.end_statement(false);
            }
            return;
        }
        if !kinds.iter().all(|kind| kind.is_break()) {
            return self.end_statement(trails_off || (next.first.is_operator() && next.relation.is_none()));
        }
        let is_equation = next.relation == Some(Relation::Equal);
        let last = self.tokens.last().map(|token| &token.kind);
        if last.is_none_or(|last| last.is_operator() || matches!(last, Kind::Int | Kind::Name(_))) {
            // A row that was left half-typed must not swallow the next.
            if is_equation && next.has_integral && kinds.contains(&&Kind::NewRow) {
                let is_unfinished = last.is_some();
                self.end_statement(true);
                self.maybe_cut = is_unfinished;
            }
        } else if *next.first == Kind::Minus && next.relation.is_some() {
            self.end_statement(is_equation);
            self.maybe_cut = is_equation;
        } else if !next.first.is_operator() {
            self.end_statement(next.relation.is_none() && !next.is_tag);
        }
    }
}

/// What follows a run of separators, up to the next one.
struct Next<'a> {
    first: &'a Kind,
    /// Its first relation, which may stand in a column of its own.
    relation: Option<Relation>,
    has_integral: bool,
    /// Whether it is a number or a remark in brackets.
    is_tag: bool,
}

impl<'a> Next<'a> {
    fn of(rest: &[Item<'a>]) -> Option<Self> {
        let (own, later) = rest.split_at(rest.iter().take_while(|item| !item.is_separator()).count());
        let first = &own.first()?.tokens[0].kind;
        let after = later.iter().find(|item| item.kind() != Some(&Kind::Break));
        let relation = own.iter().chain(after).find_map(Item::relation);
        let kinds = || own.iter().flat_map(|item| item.tokens).map(|token| &token.kind);
        let is_label = kinds().any(|kind| matches!(kind, Kind::Text(_)))
            || kinds().all(|kind| matches!(kind, Kind::Open(_) | Kind::Close(_) | Kind::Digit(_) | Kind::Point));
        let is_tag = own.len() == 1 && matches!(first, Kind::Open(_)) && is_label;
        Some(Self { first, relation, has_integral: kinds().any(|kind| *kind == Kind::Int), is_tag })
    }
}
