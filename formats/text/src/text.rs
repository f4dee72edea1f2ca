//! From the bytes of a file to its text, and back.
//!
//! A byte that is not UTF-8 comes from some code page, and nothing says which. It becomes a *stray*: a private
//! character that a comment may hold, that no token may, and that is saved as the same byte again.

use std::borrow::Cow;
use std::path::Path;

use crate::{ReadError, Source};

/// The most bytes of a file, and of a TPTP problem with all that it includes.
pub const MAX_BYTES: usize = 256 << 20;

/// The stray for a byte is this plus the byte.
const STRAYS: u32 = 0x10_FE00;

/// The byte that `c` stands for, if it is a stray.
pub(crate) fn stray_byte(c: char) -> Option<u8> {
    u8::try_from(u32::from(c).wrapping_sub(STRAYS)).ok().filter(|byte| !byte.is_ascii())
}

/// Whether `c` only separates tokens. That includes a no-break space, which is one byte in all usual code pages, a
/// byte-order mark where files were joined, and the Ctrl-Z with which DOS ends a file.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\x1a') || stray_byte(c) == Some(0xa0)
}

/// The lines of `text`, whether LF, CRLF or CR ends them.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split_terminator('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
}

/// How a file spells its characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    /// The bytes of a code unit: 1 for UTF-8, 2 for UTF-16 and 4 for UTF-32.
    width: usize,
    big_endian: bool,
    mark: &'static [u8],
}

impl Encoding {
    /// What a byte-order mark says, or else the zero bytes of a first character from ASCII.
    pub fn of(bytes: &[u8]) -> Self {
        let (width, big_endian, mark): (_, _, &[u8]) = match bytes {
            [0xef, 0xbb, 0xbf, ..] => (1, false, b"\xef\xbb\xbf"),
            [0xff, 0xfe, 0, 0, ..] => (4, false, b"\xff\xfe\0\0"),
            [0, 0, 0xfe, 0xff, ..] => (4, true, b"\0\0\xfe\xff"),
            [0xff, 0xfe, ..] => (2, false, b"\xff\xfe"),
            [0xfe, 0xff, ..] => (2, true, b"\xfe\xff"),
            [1..=127, 0, 0, 0, ..] => (4, false, b""),
            [0, 0, 0, 1..=127, ..] => (4, true, b""),
            [1..=127, 0, ..] => (2, false, b""),
            [0, 1..=127, ..] => (2, true, b""),
            _ => (1, false, b""),
        };
        Self { width, big_endian, mark }
    }

    /// The bytes of `text`, with the byte-order mark if the file had one.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let mut bytes = self.mark.to_vec();
        let unit = |bytes: &mut Vec<u8>, unit: u32| match self.big_endian {
            true => bytes.extend(&unit.to_be_bytes()[4 - self.width..]),
            false => bytes.extend(&unit.to_le_bytes()[..self.width]),
        };
        for c in text.chars() {
            match (self.width, stray_byte(c)) {
                (1, Some(byte)) => bytes.push(byte),
                (1, None) => bytes.extend(c.encode_utf8(&mut [0; 4]).bytes()),
                (2, _) => c.encode_utf16(&mut [0; 2]).iter().for_each(|&half| unit(&mut bytes, half.into())),
                _ => unit(&mut bytes, c.into()),
            }
        }
        bytes
    }

    /// The text of `bytes`, or as much of it as comes before a malformed character.
    fn decode(self, bytes: &[u8]) -> Result<Cow<'_, str>, String> {
        let bytes = &bytes[self.mark.len()..];
        if self.width == 1 {
            return Ok(str::from_utf8(bytes).map_or_else(|_| with_strays(bytes).into(), Cow::from));
        }
        let join = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
        let units = bytes
            .chunks_exact(self.width)
            .map(|unit| if self.big_endian { unit.iter().fold(0, join) } else { unit.iter().rfold(0, join) });
        let mut text = String::with_capacity(bytes.len() / self.width);
        let complete = match self.width {
            2 => char::decode_utf16(units.map(|unit| unit as u16)).try_for_each(|c| c.ok().map(|c| text.push(c))),
            _ => units.map(char::from_u32).try_for_each(|c| c.map(|c| text.push(c))),
        };
        if complete.is_some() && bytes.len().is_multiple_of(self.width) { Ok(text.into()) } else { Err(text) }
    }
}

fn with_strays(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().filter_map(|&byte| char::from_u32(STRAYS + u32::from(byte))));
    }
    text
}

impl Source {
    /// The text of `bytes`, which came from `path`. Its line ends stay as they are.
    pub fn decode(path: &Path, bytes: &[u8]) -> Result<Self, ReadError> {
        let (source, encoding) = (|text: &str| Self::new(path, text), Encoding::of(bytes));
        if bytes.len() > MAX_BYTES {
            return Err(source("").error(0..0, format!("a file has at most {} MiB", MAX_BYTES >> 20)));
        }
        let foreign = match bytes {
            [0x1f, 0x8b, ..] | [b'P', b'K', 3, 4, ..] | [0xfd, b'7', b'z', b'X', b'Z', ..] => "compressed; unpack it",
            [b'B', b'Z', b'h', b'1'..=b'9', ..] | [0x28, 0xb5, 0x2f, 0xfd, ..] => "compressed; unpack it",
            [b'{', b'\\', b'r', b't', b'f', ..] => "rich text; save it as plain text",
            _ => "",
        };
        if !foreign.is_empty() {
            return Err(source("").error(0..0, format!("the file is {foreign} first")));
        }
        encoding.decode(bytes).map(|text| source(&text)).map_err(|start| {
            let message = format!("the file starts as UTF-{}, but is cut off or damaged here", 8 * encoding.width);
            source(&start).error(start.len()..start.len(), message)
        })
    }

    /// Whether the text came from a code page, so that only ASCII may be added to it.
    pub fn has_code_page(&self) -> bool {
        let mut others = self.text.chars().filter(|c| !c.is_ascii()).peekable();
        others.peek().is_some() && others.all(|c| stray_byte(c).is_some())
    }

    /// This text with LF for line ends and no blanks around a line, for a format whose lines are commands or `#` comments.
    pub fn with_plain_lines(self) -> Result<Self, ReadError> {
        if self.text.is_ascii() && !self.text.contains('\r') && !self.text.contains('\x1a') {
            return Ok(self);
        }
        let mut text = String::with_capacity(self.text.len());
        for line in lines(&self.text).map(|line| line.trim_matches(is_blank)) {
            if !line.starts_with('#') {
                let start = nom::Offset::offset(&*self.text, line);
                self.refuse_strays(start..start + line.len())?;
            }
            text.extend([line, "\n"]);
        }
        Ok(Self::new(self.path, text))
    }

    /// Fails if the token at `span` has a stray.
    pub fn refuse_strays(&self, span: std::ops::Range<usize>) -> Result<(), ReadError> {
        match self.text[span.clone()].find(|c| stray_byte(c).is_some()) {
            Some(at) => Err(self.error(span.start + at..span.start + at, "")),
            None => Ok(()),
        }
    }
}

/// Why `c` is probably not what the user meant to save.
pub(crate) fn mistake(c: char) -> Option<String> {
    match (c, stray_byte(c)) {
        (_, Some(byte)) => Some(format!(
            "the byte 0x{byte:02X} is not UTF-8, and its meaning depends on a code page; save the file as UTF-8"
        )),
        ('\0', _) => Some("there is a zero byte here: the file is not text, or mixes UTF-16 with UTF-8".into()),
        ('\x1b', _) => Some("this is a terminal's colour code; save the text without colours".into()),
        ('“' | '”' | '„', _) => Some(format!("`{c}` is a typographic quote; write `\"`")),
        ('‘' | '’', _) => Some(format!("`{c}` is a typographic quote; write `'`")),
        _ => None,
    }
}
