//! Finds and reads the documents that `check` was asked for.

use std::collections::HashSet;
use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use ignore::WalkBuilder;
use logand_document::Language;

use crate::settings::Settings;
use crate::{decode, language};

const STANDARD_INPUT: &str = "-";

/// A document. Its lines end with LF or CRLF.
pub struct Source {
    pub name: String,
    pub text: String,
    pub language: Language,
    line_starts: Vec<usize>,
}

/// A place in a document. Both count from 1, and columns count characters.
pub struct Location {
    pub line: usize,
    pub column: usize,
}

/// The files that `paths` name, in their order, and the documents in each folder, in the order of their names.
/// Each comes with its settings. An error is a message for the user.
pub fn find(paths: &[PathBuf]) -> Vec<Result<(PathBuf, Settings), String>> {
    let with_settings = |path: &Path| Ok((path.to_owned(), Settings::default().for_document(path)?));
    let mut files = Vec::new();
    for path in paths {
        if path == Path::new(STANDARD_INPUT) || !path.is_dir() {
            files.push(with_settings(path));
            continue;
        }
        for entry in WalkBuilder::new(path).require_git(false).sort_by_file_name(Ord::cmp).build() {
            match entry {
                Ok(entry) if is_document(entry.path()) => {
                    let file = with_settings(entry.path());
                    if !file.as_ref().is_ok_and(|(path, settings)| settings.excludes(path)) {
                        files.push(file);
                    }
                }
                Ok(_) => {}
                Err(error) => files.push(Err(error.to_string())),
            }
        }
    }
    // One faulty file of settings stops many documents.
    let mut reported = HashSet::new();
    files.retain(|file| file.as_ref().err().is_none_or(|message| reported.insert(message.clone())));
    files
}

/// A broken link counts, so that it is reported. A pipe or a device does not, since reading it may never end.
fn is_document(path: &Path) -> bool {
    language::of_path(path).is_some() && (path.is_file() || !path.exists())
}

impl Source {
    pub fn read(path: &Path) -> io::Result<Self> {
        let text = if path == Path::new(STANDARD_INPUT) { decode::read_from(io::stdin()) } else { decode::read(path) }?;
        Ok(Self {
            name: path.display().to_string(),
            language: language::of_path(path).unwrap_or_else(|| language::guess(&text)),
            line_starts: std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect(),
            text,
        })
    }

    pub fn locate(&self, offset: usize) -> Location {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        Location { line, column: self.text[self.line_starts[line - 1]..offset].chars().count() + 1 }
    }

    /// The bytes of the whole lines that `range` touches.
    pub fn lines_around(&self, range: &Range<usize>) -> Range<usize> {
        let end = self.line_starts.get(self.locate(range.end).line).copied();
        self.line_starts[self.locate(range.start).line - 1]..end.unwrap_or(self.text.len())
    }
}
