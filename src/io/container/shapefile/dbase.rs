//! dBASE tables (.dbf), which hold the attributes of a shapefile.

use crate::Result;
use crate::io::container::cursor::{Cursor, ensure};
use crate::io::container::{damaged, records};
use crate::io::{DecimalMark, Source};
use encoding_rs::{Encoding, UTF_8};
use std::ops::Range;

/// Of dBASE III to 5 and FoxPro, with and without memos.
const VERSIONS: &[u8] = b"\x03\x04\x05\x30\x31\x43\x63\x83\x8b\xcb\xf5\xfb";
const HEADER_END: u8 = 0x0d;
/// The code pages of those language drivers that say more than a program's default does.
#[rustfmt::skip]
const DRIVERS: [(u8, u16); 18] = [
    (0x03, 1252), (0x13, 932), (0x26, 866), (0x4d, 936), (0x4e, 949), (0x4f, 950), (0x50, 874),
    (0x65, 866), (0x78, 950), (0x79, 949), (0x7a, 936), (0x7b, 932), (0x7d, 1255), (0x7e, 1256),
    (0xc8, 1250), (0xc9, 1251), (0xca, 1254), (0xcb, 1253),
];

struct Field<'a> {
    name: &'a [u8],
    kind: u8,
    /// Where it lies in a record.
    bytes: Range<usize>,
}

impl Field<'_> {
    /// A memo lies in another file.
    fn is_readable(&self) -> bool {
        matches!(
            (self.kind, self.bytes.len()),
            (b'C' | b'N' | b'F' | b'L' | b'D', _) | (b'I', 4) | (b'B' | b'Y', 8)
        )
    }
}

pub(super) struct Table<'a> {
    fields: Vec<Field<'a>>,
    records: Vec<&'a [u8]>,
    encoding: &'static Encoding,
    decimal: Option<DecimalMark>,
    pub omitted: Vec<String>,
    pub note: Option<String>,
}

/// The format has no signature, but its fields have to fill a record exactly.
pub(in crate::io::container) fn detect(bytes: &[u8]) -> bool {
    let fills = |(fields, width): (Vec<Field>, usize)| {
        fields.last().is_some_and(|last| last.bytes.end == width)
            && fields.iter().all(|field| field.kind.is_ascii_graphic())
    };
    bytes.first().is_some_and(|it| VERSIONS.contains(it))
        && bytes.get(2).is_some_and(|&month| month <= 12)
        && fields(bytes).is_ok_and(fills)
}

/// The fields, and the length of a record, whose first byte marks it as deleted or not.
fn fields(bytes: &[u8]) -> Result<(Vec<Field<'_>>, usize)> {
    let mut header = Cursor::at(bytes, 8)?;
    let (length, width) = (header.little(2)?, header.little(2)?);
    let descriptors = bytes.get(32..length).ok_or_else(damaged)?.chunks_exact(32);
    let (mut fields, mut end) = (Vec::new(), 1);
    for descriptor in descriptors.take_while(|it| it[0] != HEADER_END) {
        let name = descriptor[..11].split(|&byte| byte == 0).next().unwrap_or_default();
        let start = end;
        end += usize::from(descriptor[16]);
        fields.push(Field { name, kind: descriptor[11], bytes: start..end });
    }
    ensure(end <= width).map(|()| (fields, width))
}

/// The encoding that a .cpg file names: `UTF-8`, `1252`, `ANSI 1251` or `88591`.
fn declared(cpg: &[u8]) -> Option<&'static Encoding> {
    let label = str::from_utf8(cpg).ok()?.trim_start_matches('\u{feff}').trim();
    let number = label.trim_start_matches(|it: char| !it.is_ascii_digit());
    let iso = number.strip_prefix("8859").map(|it| format!("iso-8859-{}", it.trim_matches('-')));
    Encoding::for_label_no_replacement(iso.as_deref().unwrap_or(label).as_bytes())
        .or_else(|| codepage::to_encoding_no_replacement(number.parse().ok()?))
}

impl<'a> Table<'a> {
    pub(super) fn new(
        bytes: &'a [u8],
        encoding: Option<&'static Encoding>,
        cpg: Option<Vec<u8>>,
        decimal: Option<DecimalMark>,
    ) -> Result<Self> {
        let (fields, width) = fields(bytes)?;
        let mut header = Cursor::at(bytes, 4)?;
        let (count, start) = (header.little(4)?, header.little(2)?);
        let mut body = Cursor::at(bytes, start)?;
        let records = body.take(count.saturating_mul(width))?.chunks(width).collect();
        // What follows is an end mark or padding, unless the count was never brought up to date.
        ensure(body.0.len() < width || !matches!(body.0[0], b' ' | b'*'))?;
        let (fields, omitted): (Vec<_>, Vec<_>) = fields.into_iter().partition(Field::is_readable);
        let mut table =
            Self { fields, records, encoding: UTF_8, decimal, omitted: Vec::new(), note: None };
        match encoding.or_else(|| declared(&cpg?)) {
            Some(encoding) => table.encoding = encoding,
            None => table.find_encoding(bytes[29]),
        }
        table.omitted = omitted.iter().map(|field| table.text(field.name)).collect();
        Ok(table)
    }

    /// Programs write UTF-8 whatever driver they name.
    fn find_encoding(&mut self, driver: u8) {
        let texts = self.fields.iter().filter(|field| field.kind == b'C');
        let cells = texts.flat_map(|field| self.records.iter().map(|it| &it[field.bytes.clone()]));
        let words = self.fields.iter().map(|field| field.name).chain(cells);
        let words: Vec<&[u8]> = words.filter(|it| !it.is_ascii()).map(<[u8]>::trim_ascii).collect();
        let mut sample = words.join(&b'\n');
        sample.retain(|&byte| byte != 0);
        let sample = Source::new("", sample);
        let Some(guess) = sample.guessed_encoding() else { return };
        let page = DRIVERS.iter().find(|known| known.0 == driver).map(|known| known.1);
        if let Some(encoding) = page.and_then(codepage::to_encoding) {
            self.encoding = encoding;
            return;
        }
        self.encoding = Encoding::for_label(guess.as_bytes()).unwrap_or(UTF_8);
        self.note = Some(format!(
            "no .cpg file names a known encoding, so the text was read as {guess}, which gives \
             {:?}; --encoding chooses another",
            self.text(words.first().copied().unwrap_or_default())
        ));
    }

    pub(super) fn len(&self) -> usize {
        self.records.len()
    }

    pub(super) fn names(&self) -> Vec<String> {
        self.fields.iter().map(|field| self.text(field.name)).collect()
    }

    pub(super) fn is_deleted(&self, index: usize) -> bool {
        self.records[index][0] == b'*'
    }

    pub(super) fn cells(&self, index: usize) -> impl Iterator<Item = String> {
        let record = self.records[index];
        self.fields.iter().map(move |field| self.cell(field.kind, &record[field.bytes.clone()]))
    }

    fn text(&self, bytes: &[u8]) -> String {
        let bytes = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
        self.encoding.decode_without_bom_handling(bytes.trim_ascii()).0.into_owned()
    }

    fn cell(&self, kind: u8, bytes: &[u8]) -> String {
        let number = |value: f64| records::decimal(value, self.decimal);
        let binary = match kind {
            b'I' => Cursor(bytes).array().map(|it| i32::from_le_bytes(it).into()),
            b'Y' => Cursor(bytes).array().map(|it| i64::from_le_bytes(it) as f64 / 1e4),
            b'B' => Cursor(bytes).double(),
            _ => return self.typed(kind, self.text(bytes)),
        };
        binary.map(number).unwrap_or_default()
    }

    fn typed(&self, kind: u8, text: String) -> String {
        match (kind, text.as_bytes()) {
            (b'N' | b'F', [b'*', ..]) | (b'D', b"00000000") | (b'L', b"?") => String::new(),
            // A float is padded to a fixed number of places: 1234.567 is 1234.567000000000007.
            (b'N' | b'F', _) if text.contains(['.', ',']) => {
                let number = text.replace(',', ".").parse::<f64>();
                number.map_or(text, |number| records::decimal(number, self.decimal))
            }
            (b'L', [letter]) => b"TtYy".contains(letter).to_string(),
            (b'D', digits) if digits.len() == 8 && digits.is_ascii() => {
                format!("{}-{}-{}", &text[..4], &text[4..6], &text[6..])
            }
            _ => text,
        }
    }
}
