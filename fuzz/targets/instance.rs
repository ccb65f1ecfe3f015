//! Every reader of points, graphs and formulas. The format is found from the content.
#![no_main]

use libfuzzer_sys::fuzz_target;
use noncrossing::{Coincident, ErrorKind, ReadOptions, Source, read_instance};

fuzz_target!(|bytes: &[u8]| {
    // Text after a form feed is a second file: coordinates, or the colours of vertices.
    let mut files = bytes.splitn(2, |&byte| byte == b'\x0c');
    let source = Source::new("input", files.next().unwrap_or_default());
    let second = files.next().map(|bytes| Source::new("second", bytes));
    let (mut strict, mut lenient) = (ReadOptions::default(), ReadOptions::default());
    strict.coordinates = second.clone();
    lenient.vertex_colors = second;
    lenient.coincident = Coincident::Drop;
    lenient.skip_incomplete = true;
    lenient.ignore_coordinates = true;
    for options in [strict, lenient] {
        if let Err(error) = read_instance(&source, &options) {
            assert_ne!(error.kind(), ErrorKind::Internal, "{error}");
        }
    }
});
