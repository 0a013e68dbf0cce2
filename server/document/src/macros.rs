//! The macros that a document defines, and the files from which it takes more.

use logand_latex::{Directive, FileKind, Macros};

use crate::regions::{self, Language};

/// The definitions of a text and the files that it reads, outside comments and code.
pub fn directives(text: &str, language: Language) -> Vec<Directive> {
    let text = regions::find(text, language, Macros::none()).without_code();
    let mut directives = logand_latex::directives(&text);
    if language == Language::Markdown {
        // A page is set as a whole, so what it includes and what its front matter defines hold throughout.
        let head = front_matter(&text).into_iter().chain(text.lines().filter_map(included));
        directives.splice(..0, head.collect::<Vec<_>>());
    }
    directives
}

/// The file of Quarto's `{{< include _macros.qmd >}}`.
fn included(line: &str) -> Option<Directive> {
    let name = line.trim().strip_prefix("{{<")?.strip_suffix(">}}")?.trim().strip_prefix("include ")?;
    Some(Directive::Read { name: name.trim().trim_matches('"').into(), kind: FileKind::Text, at: 0 })
}

/// MyST's macros, which are lines such as `'\sq': '#1^2'` in the front matter.
fn front_matter(text: &str) -> Vec<Directive> {
    let unquoted = |text: &str| match ['"', '\'']
        .into_iter()
        .find_map(|mark| Some((mark, text.trim().strip_prefix(mark)?.strip_suffix(mark)?)))
    {
        Some(('"', inside)) => inside.replace("\\\\", "\\"),
        Some((_, inside)) => inside.replace("''", "'"),
        None => text.trim().to_owned(),
    };
    let lines = text.strip_prefix("---").unwrap_or_default().lines().skip(1).take_while(|line| line.trim() != "---");
    let entries = lines.filter_map(|line| line.split_once(": ")).map(|(name, body)| (unquoted(name), unquoted(body)));
    let definitions = entries.filter(|(name, _)| name.starts_with('\\')).map(|(name, body)| {
        let count = (1..=9).rfind(|number| body.contains(&format!("#{number}"))).unwrap_or_default();
        format!("\\newcommand{{{name}}}[{count}]{{{body}}}")
    });
    definitions.flat_map(|definition| logand_latex::directives(&definition)).collect()
}

/// The macros of a text that stands alone.
pub(crate) fn own(text: &str, language: Language) -> Macros {
    let mut macros = Macros::default();
    for directive in directives(text, language) {
        match directive {
            Directive::Define(definition) => macros.define(&definition),
            Directive::Read { name, kind: FileKind::Package, at } => macros.use_package(&name, at),
            _ => {}
        }
    }
    macros
}
