//! Finds and reads the documents that `check` was asked for.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};

use ignore::WalkBuilder;
use logand_document::Language;

use crate::language;

const STANDARD_INPUT: &str = "-";

/// The largest document. A device or a pipe may have no end at all.
const MOST_MEBIBYTES: u64 = 64;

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
/// An error is a message for the user.
pub fn find(paths: &[PathBuf]) -> Vec<Result<PathBuf, String>> {
    let mut files = Vec::new();
    for path in paths {
        if path == Path::new(STANDARD_INPUT) || !path.is_dir() {
            files.push(Ok(path.clone()));
            continue;
        }
        for entry in WalkBuilder::new(path).require_git(false).sort_by_file_name(Ord::cmp).build() {
            match entry {
                Ok(entry) if is_document(entry.path()) => files.push(Ok(entry.into_path())),
                Ok(_) => {}
                Err(error) => files.push(Err(error.to_string())),
            }
        }
    }
    files
}

/// A broken link counts, so that it is reported. A pipe or a device does not, since reading it may never end.
fn is_document(path: &Path) -> bool {
    language::of_path(path).is_some() && (path.is_file() || !path.exists())
}

impl Source {
    pub fn read(path: &Path) -> io::Result<Self> {
        let is_input = path == Path::new(STANDARD_INPUT);
        let reader: Box<dyn Read> = if is_input { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
        let mut bytes = Vec::new();
        let mut reader = reader.take((MOST_MEBIBYTES << 20) + 1);
        reader.read_to_end(&mut bytes)?;
        if reader.limit() == 0 {
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, format!("larger than {MOST_MEBIBYTES} MiB")));
        }
        if bytes.contains(&0) {
            return Err(io::Error::new(io::ErrorKind::InvalidData, "not UTF-8 text"));
        }
        for index in 0..bytes.len() {
            if bytes[index] == b'\r' && bytes.get(index + 1) != Some(&b'\n') {
                bytes[index] = b'\n';
            }
        }
        let text = String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').to_owned();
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
