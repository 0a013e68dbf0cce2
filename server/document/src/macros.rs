//! The macros that a document defines, and the files from which it takes more.

use logand_latex::{Directive, FileKind, Macros};

use crate::regions::{self, Language};

/// The definitions of a text and the files that it reads, outside comments and code.
pub fn directives(text: &str, language: Language) -> Vec<Directive> {
    logand_latex::directives(&regions::find(text, language, Macros::none()).without_code())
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
