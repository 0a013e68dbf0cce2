//! Upright and bold type, which may hold a name, a differential, a constant, a unit, a formula or prose.

use super::names::{function, greek_character};
use super::tex::{Cursor, TexToken, spell};
use super::translate::Translator;
use super::{Gap, Kind};

const UPRIGHT: [&str; 7] =
    ["\\operatorname", "\\mathrm", "\\mathit", "\\mathsf", "\\mathup", "\\symup", "\\mathnormal"];
const PROSE: [&str; 9] =
    ["\\text", "\\textrm", "\\textnormal", "\\textup", "\\textit", "\\textbf", "\\textsf", "\\mbox", "\\hbox"];
/// In these, a letter is another thing than the plain one, such as a vector or a set.
const DISTINCT: [&str; 6] = ["\\mathbf", "\\bm", "\\boldsymbol", "\\pmb", "\\mathcal", "\\mathscr"];
/// What changes nothing about a word.
const FILLING: [&str; 7] = ["\\,", "\\;", "\\:", "\\!", "\\ ", "\\it ", "\\rm "];
const CONSTANT_WORDS: [&str; 14] = [
    "c",
    "const",
    "constant",
    "constante",
    "konst",
    "konstante",
    "cte",
    "cst",
    "cost",
    "costante",
    "konstant",
    "vakio",
    "常数",
    "定数",
];

pub(super) fn is_font(command: &str) -> bool {
    UPRIGHT.contains(&command) || PROSE.contains(&command) || DISTINCT.contains(&command)
}

impl Translator {
    /// The token for a font's argument, unless its tokens have been pushed here.
    pub fn in_font(&mut self, font: &TexToken, cursor: &mut Cursor) -> Option<Kind> {
        cursor.accept("*");
        let inside = cursor.argument();
        let text = spell(inside);
        let (is_prose, is_distinct) = (PROSE.contains(&font.text), DISTINCT.contains(&font.text));
        if !is_prose && (is_formula(inside) || if is_distinct { is_number(&text) } else { is_variable(inside) }) {
            self.group(font, inside, cursor.end);
            return None;
        }
        let word = FILLING.iter().fold(text.replace('~', " "), |word, filling| word.replace(filling, ""));
        let word = if !is_prose || word.trim_start().starts_with("arc ") { word.replace(' ', "") } else { word };
        let word = word.trim();
        let is_addend = self.output.last().is_some_and(|last| last.kind == Kind::Plus);
        match word.as_bytes() {
            [] => self.gap = Gap::Thin,
            _ if is_addend && CONSTANT_WORDS.contains(&word.trim_end_matches('.').to_lowercase().as_str()) => {
                return Some(Kind::Letter("C".into()));
            }
            _ if is_distinct && word != "d" => return Some(Kind::Unknown(format!("{}{{{word}}}", font.text))),
            [b'd', letter] if letter.is_ascii_alphabetic() && word != "do" => {
                self.push(Kind::UprightD, font.span.clone());
                return Some(Kind::of(&word[1..]));
            }
            _ if is_prose => return upright_word(word).or(Some(Kind::Text(text))),
            _ => return upright_word(word).or_else(|| Some(Kind::Unknown(word.into()))),
        }
        None
    }
}

pub(super) fn upright_word(word: &str) -> Option<Kind> {
    match word {
        "d" => Some(Kind::UprightD),
        "e" | "i" | "j" | "\\pi" => Some(Kind::of(word)),
        _ => function(word).map(Kind::Name),
    }
}

/// Whether the tokens are mathematics, and no unit such as `m/s^2`.
fn is_formula(tokens: &[TexToken]) -> bool {
    let has = |texts: &[&str]| tokens.iter().any(|token| texts.contains(&token.text));
    let is_exponential = tokens.windows(2).any(|pair| (pair[0].text, pair[1].text) == ("e", "^"));
    let is_fraction = has(&["\\frac", "\\dfrac", "\\tfrac"]) && !tokens.iter().any(TexToken::is_letter);
    has(&["\\int", "="]) || (has(&["x"]) && has(&["^", "+", "\\frac"])) || is_fraction || is_exponential
}

/// A bold 1 may be an indicator function.
fn is_number(text: &str) -> bool {
    text != "1" && !text.is_empty() && text.chars().all(|c| c.is_ascii_digit() || c == '.')
}

/// Whether the tokens are a letter that names no unit, or the differential of a Greek one.
fn is_variable(tokens: &[TexToken]) -> bool {
    let text = spell(tokens).replace(' ', "");
    let greek = text.strip_prefix("d\\").filter(|name| greek_character(name).is_some());
    matches!(text.as_str(), "x" | "y" | "z") || greek.is_some()
}
