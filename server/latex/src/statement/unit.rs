//! The unit after a value: `12\,\mathrm{J}`, `\frac{\pi}{2}\text{units}^3`, `3\,\mathrm{m}/\mathrm{s}`.

use super::outline::is_remark;
use crate::parser::closer;
use crate::token::{Bracket, Kind, Token};

/// Commands whose argument is a unit.
const COMMANDS: [&str; 3] = ["\\si", "\\unit", "\\units"];
/// The most tokens in a unit.
const LONGEST: usize = 24;

/// Where the unit begins, if the tokens are a value with one.
pub(super) fn start(tokens: &[Token]) -> Option<usize> {
    let follows_value = |at: usize| matches!(tokens[at - 1].kind, Kind::Digit(_) | Kind::Letter(_) | Kind::Close(_));
    (tokens.len().saturating_sub(LONGEST).max(1)..tokens.len()).find(|at| follows_value(*at) && is_unit(&tokens[*at..]))
}

/// Whether the tokens are upright words with their exponents, multiplied or divided.
fn is_unit(tokens: &[Token]) -> bool {
    let kind = |at: usize| tokens.get(at).map(|token| &token.kind);
    let mut at = 0;
    loop {
        at = match kind(at) {
            Some(Kind::Unknown(command)) if COMMANDS.contains(&command.as_str()) => {
                closer(tokens, at + 1).map_or(tokens.len() + 1, |end| end + 1)
            }
            Some(Kind::Text(word) | Kind::Unknown(word))
                if word.starts_with(char::is_alphabetic) && !is_remark(word) =>
            {
                at + 1
            }
            _ => return false,
        };
        if kind(at) == Some(&Kind::Caret) && matches!(kind(at + 1), Some(Kind::Digit(_) | Kind::Open(Bracket::Group))) {
            at = closer(tokens, at + 1).map_or(tokens.len() + 1, |end| end + 1);
        }
        match kind(at) {
            None => return at == tokens.len(),
            Some(Kind::Times | Kind::Slash | Kind::Minus) => at += 1,
            Some(_) => {}
        }
    }
}
