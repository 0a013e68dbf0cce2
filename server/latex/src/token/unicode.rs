//! Characters that come from word processors, web pages and input methods, respelled as LaTeX.

use super::tex::{TexToken, lex};

const LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const GREEK: &str = "αβγδεζηθικλμνξοπρςστυφχψω";
/// Lowered characters, each after its plain form.
const SUBSCRIPTS: &str = "0₀1₁2₂3₃4₄5₅6₆7₇8₈9₉+₊-₋aₐkₖmₘnₙxₓ";
const FRACTIONS: [(char, &str); 9] = [
    ('½', "{1}{2}"),
    ('⅓', "{1}{3}"),
    ('⅔', "{2}{3}"),
    ('¼', "{1}{4}"),
    ('¾', "{3}{4}"),
    ('⅕', "{1}{5}"),
    ('⅙', "{1}{6}"),
    ('⅛', "{1}{8}"),
    ('⅜', "{3}{8}"),
];

pub(super) fn respell(tokens: Vec<TexToken<'_>>) -> Vec<TexToken<'_>> {
    if tokens.iter().all(|token| token.text.is_ascii()) {
        return tokens;
    }
    let mut output = Vec::new();
    let is_lowered = |token: &TexToken| lowered(token.text).is_some();
    for run in tokens.chunk_by(|a, b| is_lowered(a) && is_lowered(b)) {
        let span = run[0].span.start..run[run.len() - 1].span.end;
        let character = run[0].text.chars().next().unwrap_or_default();
        let texts = if is_lowered(&run[0]) {
            ["_{"].into_iter().chain(run.iter().filter_map(|token| lowered(token.text))).chain(["}"]).collect()
        } else if let Some((_, parts)) = FRACTIONS.iter().find(|fraction| fraction.0 == character) {
            vec!["\\frac", parts]
        } else if let Some(text) = spelling(character) {
            vec![text]
        } else {
            output.extend_from_slice(run);
            continue;
        };
        output.extend(texts.into_iter().flat_map(|text| lex(text, 0)).map(|it| TexToken::new(it.text, span.clone())));
    }
    output
}

fn lowered(text: &str) -> Option<&'static str> {
    let at = SUBSCRIPTS.find(text).filter(|_| !text.is_ascii() && text.chars().count() == 1)?;
    SUBSCRIPTS.get(at - 1..at)
}

fn spelling(character: char) -> Option<&'static str> {
    let nth = |alphabet: &'static str, first: char| {
        let (at, letter) = alphabet.char_indices().nth(character as usize - first as usize)?;
        alphabet.get(at..at + letter.len_utf8())
    };
    Some(match character {
        '𝐴'..='𝑧' => nth(LETTERS, '𝐴')?,
        '𝛼'..='𝜔' => nth(GREEK, '𝛼')?,
        '０'..='９' => nth("0123456789", '０')?,
        'ℎ' => "h",
        'µ' => "μ",
        'ϵ' | '𝜖' => "ε",
        '𝜙' => "φ",
        'ⅆ' => "\\mathrm{d}",
        'ⅇ' | 'ℯ' => "e",
        'ⅈ' => "i",
        '＝' => "=",
        '＋' => "+",
        '－' | '‐' | '‑' => "-",
        '∙' | '∗' | '•' => "\\cdot",
        '∕' | '⁄' | '／' => "/",
        '∣' | '｜' => "|",
        '⩽' | '≦' => "\\le",
        '⩾' | '≧' => "\\ge",
        '′' => "'",
        '∛' => "\\sqrt[3]",
        '∜' => "\\sqrt[4]",
        '\u{2009}' | '\u{202f}' => "\\,",
        // Marks without width, such as "function application" and "invisible times".
        '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2063}' | '\u{ad}' => "",
        _ => return None,
    })
}
