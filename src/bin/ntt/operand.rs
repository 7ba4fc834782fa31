//! Fetches an operand's text, and names the operand in messages about it.

use crate::failure::{Failure, Result};
use crate::parse::{self, Refusal};
use crate::{arguments::Reading, limits::OPERAND_BYTES, progress::Progress};
use clap_lex::OsStrExt;
use encoding_rs::UTF_8;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

#[derive(Clone, PartialEq)]
pub enum Source {
    Text(OsString),
    File(PathBuf),
    StandardInput,
}

impl Source {
    pub fn new(argument: OsString) -> std::result::Result<Self, &'static str> {
        // An operand may start with a minus, so clap hands unknown options over as operands.
        if argument.starts_with("--") {
            return Err("there is no such option");
        }
        match argument.strip_prefix("@") {
            Some(path) if path.is_empty() => Err("a file name must follow @"),
            Some(path) => Ok(Self::File(path.into())),
            None if argument == "-" => Ok(Self::StandardInput),
            None => Ok(Self::Text(argument)),
        }
    }
}

pub struct Operand {
    /// Such as "operand A (data.csv)".
    pub name: String,
    pub text: String,
    /// The text is the name of a file, so the `@` may have been forgotten.
    names_a_file: bool,
}

impl Operand {
    pub fn read(
        label: &str,
        source: Source,
        reading: &Reading,
        progress: &mut Progress,
    ) -> Result<Self> {
        let name = match &source {
            Source::Text(_) => format!("operand {label}"),
            Source::File(path) => format!("operand {label} ({})", path.display()),
            Source::StandardInput => format!("operand {label} (standard input)"),
        };
        let names_a_file = matches!(&source, Source::Text(text) if Path::new(text).is_file());
        progress.stage(format!("reading {name}"));
        let (bytes, encoding) = match source {
            Source::Text(text) => (Ok(text.into_encoded_bytes()), UTF_8),
            Source::File(path) => (read_file(&path), reading.encoding),
            Source::StandardInput => {
                // The wait is for someone who types, and the stage would overwrite the typing.
                if io::stdin().is_terminal() {
                    progress.clear();
                }
                (read_all(io::stdin().lock(), 0), reading.encoding)
            }
        };
        let bytes = bytes.map_err(|error| Failure::Data(format!("cannot read {name}: {error}")))?;
        let text = parse::decode(&bytes, encoding);
        if text.contains('\0') {
            return Err(Failure::Data(format!(
                "{name} is binary, not text. Save an array or a workbook as CSV, and unpack an \
                 archive. For UTF-16 with no byte-order mark, give --encoding utf-16le or utf-16be"
            )));
        }
        Ok(Self { name, text, names_a_file })
    }

    pub fn refuse(&self, refusal: Refusal) -> Failure {
        let text = &self.text;
        let hint = if self.names_a_file {
            format!("\nTo read the file of that name, write @{text}")
        } else if text.contains(char::REPLACEMENT_CHARACTER) {
            "\nSome bytes are not text in this encoding. Name the right one with --encoding.".into()
        } else {
            String::new()
        };
        Failure::Data(format!("{}, {}{hint}", self.name, refusal.describe(text)))
    }
}

fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    read_all(file, size)
}

/// `expected` is the size where it is known, and otherwise 0.
fn read_all(reader: impl Read, expected: u64) -> io::Result<Vec<u8>> {
    let too_large =
        || io::Error::other(format!("too large: the limit is {} GiB", OPERAND_BYTES >> 30));
    let capacity = usize::try_from(expected).ok().filter(|_| expected <= OPERAND_BYTES);
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(capacity.ok_or_else(too_large)?)?;
    if reader.take(OPERAND_BYTES + 1).read_to_end(&mut bytes)? as u64 > OPERAND_BYTES {
        return Err(too_large());
    }
    Ok(bytes)
}
