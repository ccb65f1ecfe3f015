//! A file's bytes, and the one place where they become text.

use crate::{Error, Result, files};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// The content of an input file, with the name that messages give it.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    path: Option<PathBuf>,
    bytes: Vec<u8>,
    pub(super) encoding: Option<&'static Encoding>,
    decoded: OnceLock<Decoded>,
    /// Many readers ask, and finding out may parse the directory of an archive.
    pub(super) is_container: OnceLock<bool>,
}

#[derive(Clone, Debug)]
struct Decoded {
    text: String,
    /// The encoding that was guessed, for bytes that are not plainly Unicode.
    guess: Option<&'static Encoding>,
}

impl Source {
    /// Reads a file of up to 1 GiB; `-` is standard input.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let source = Self::new(files::name(path), files::read(path)?);
        Ok(Self { path: (!files::is_standard_stream(path)).then(|| path.to_owned()), ..source })
    }

    /// Content that is in memory.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        let (name, bytes) = (name.into(), bytes.into());
        Self {
            name,
            path: None,
            bytes,
            encoding: None,
            decoded: OnceLock::new(),
            is_container: OnceLock::new(),
        }
    }

    /// Names the text encoding, such as `windows-1250`. A byte-order mark overrules it.
    pub fn with_encoding(self, label: &str) -> Result<Self> {
        let unknown = || {
            let known = "utf-8, utf-16le, windows-1252, iso-8859-2 or shift_jis";
            Error::input(format!("--encoding: {label:?} is not known; use a label like {known}"))
        };
        let encoding = Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(unknown)?;
        Ok(Self { encoding: Some(encoding), decoded: OnceLock::new(), ..self })
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// Where the file is, if it is one.
    pub(super) fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The end of the name in lower case, without the dot; empty if there is none.
    pub(super) fn extension(&self) -> String {
        Path::new(&self.name).extension().unwrap_or_default().to_string_lossy().to_lowercase()
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The text, without a byte-order mark and with `\n` at every line end.
    pub(crate) fn text(&self) -> &str {
        &self.decoded().text
    }

    /// Whether an encoding was named, which a byte-order mark then overrules.
    pub(super) fn overrules_encoding(&self) -> bool {
        let marked = Encoding::for_bom(&self.bytes).map(|(encoding, _)| encoding);
        self.encoding.zip(marked).is_some_and(|(named, marked)| named != marked)
    }

    /// The code page that [`text`](Self::text) guessed, where the file does not say.
    pub(super) fn guessed_encoding(&self) -> Option<&'static str> {
        self.decoded().guess.map(Encoding::name)
    }

    fn decoded(&self) -> &Decoded {
        self.decoded.get_or_init(|| {
            let known = self.encoding.or_else(|| unicode_encoding(&self.bytes));
            let (text, guess) = match known {
                Some(encoding) => (encoding.decode(&self.bytes).0, None),
                None if is_mostly_utf8(&self.bytes) => (mend_utf8(&self.bytes).into(), Some(UTF_8)),
                None => {
                    let guess = guess_code_page(&self.bytes);
                    (guess.decode(&self.bytes).0, Some(guess))
                }
            };
            // DOS programs end a file with Ctrl-Z.
            let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
            let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
            Decoded { text, guess }
        })
    }
}

fn unicode_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes).filter(|found| found.0 != UTF_8) {
        return Some(encoding);
    }
    // Our formats are mostly ASCII, which in UTF-16 has a zero in every other byte.
    let head = &bytes[..bytes.len().min(4096)];
    let zeros = |start| head.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
    if zeros(1) > head.len() / 4 {
        Some(UTF_16LE)
    } else if zeros(0) > head.len() / 4 {
        Some(UTF_16BE)
    } else {
        str::from_utf8(bytes).is_ok().then_some(UTF_8)
    }
}

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut letters, mut faults) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        letters += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        faults += chunk.invalid().len();
    }
    letters > 4 * faults
}

/// Stray bytes in UTF-8 come from an edit in a Windows program.
fn mend_utf8(bytes: &[u8]) -> String {
    let stray = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), stray(chunk.invalid())]).collect()
}

fn guess_code_page(bytes: &[u8]) -> &'static Encoding {
    const SAMPLE_BYTES: usize = 1 << 16;
    let first = Encoding::ascii_valid_up_to(bytes).saturating_sub(SAMPLE_BYTES / 2);
    let end = bytes.len().min(first + SAMPLE_BYTES);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[first..end], end == bytes.len());
    detector.guess(None, Utf8Detection::Deny)
}
