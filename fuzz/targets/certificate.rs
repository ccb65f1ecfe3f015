//! The reader and the checker of every kind. A file that gets a verdict must be JSON.
#![no_main]

use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use noncrossing::{ErrorKind, check};
use serde_json::{Value, json};

fuzz_target!(|bytes: &[u8]| match check(bytes, None) {
    Ok(verdict) => {
        let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        serde_json::from_slice::<Box<serde_json::value::RawValue>>(text).unwrap();
        assert_eq!(verdict.is_valid(), verdict.to_string().starts_with("valid"));
        assert_eq!(verdict.is_valid(), verdict.to_json().starts_with(r#"{"valid":true"#));
    }
    Err(error) => assert_ne!(error.kind(), ErrorKind::Internal, "{error}"),
});

// Most changes to bytes only break the JSON, so three in four are made to its values.
fuzz_mutator!(|bytes: &mut [u8], size: usize, most: usize, seed: u32| {
    let mut rng = fastrand::Rng::with_seed(seed.into());
    if let (1.., Ok(mut value)) = (rng.u8(..4), serde_json::from_slice(&bytes[..size])) {
        change(&mut value, &mut rng);
        let text = value.to_string();
        if text.len() <= most {
            bytes[..text.len()].copy_from_slice(text.as_bytes());
            return text.len();
        }
    }
    fuzzer_mutate(bytes, size, most)
});

fn change(value: &mut Value, rng: &mut fastrand::Rng) {
    match value {
        Value::Object(fields) => {
            let is_header = |key: &str| ["format", "version", "meta"].contains(&key);
            let fields: Vec<_> = fields.iter_mut().filter(|(key, _)| !is_header(key)).collect();
            rng.choice(fields).into_iter().for_each(|(_, field)| change(field, rng));
        }
        Value::Array(items) if !items.is_empty() => {
            let (at, other) = (rng.usize(..items.len()), rng.usize(..items.len()));
            match rng.u8(..12) {
                0 => drop(items.remove(at)),
                1 => items.insert(at, items[other].clone()),
                2 => items.swap(at, other),
                _ => change(&mut items[at], rng),
            }
        }
        Value::String(text) => {
            let (top, bottom) = (rng.i8(-9..20), rng.i16(-40..40));
            *text = match rng.u8(..4) {
                0 => format!("{top}/{}", bottom.abs()),
                1 => format!("{top}e{}", bottom * 10),
                2 => format!("{text}{}1", "0".repeat(rng.usize(..40))),
                _ => top.to_string(),
            }
        }
        _ if rng.u8(..4) > 0 => *value = json!(rng.i8(-1..12)),
        _ => *value = json!((1i128 << rng.u8(..64)) as i64 ^ rng.i64(-1..=0)),
    }
}
