//! A patch's verdict does not depend on where it lies, or on the direction of its curves.

use crate::certs::files;
use crate::grids::{code, judge, rational};
use noncrossing::check;
use serde_json::{Value, json};

/// Turns every point by the angle of (3, 4), scales it by 1/20, and shifts it.
fn displace(value: &mut Value) {
    match value {
        Value::Array(point) if point.first().is_some_and(Value::is_string) => {
            let ([x, y], whole) =
                ([&point[0], &point[1]].map(rational), |it: i64| rational(&json!(it.to_string())));
            let moved = [
                &x * whole(3) - &y * whole(4) + whole(700),
                x * whole(4) + y * whole(3) - whole(900),
            ];
            *value = json!(moved.map(|it| (it / whole(100)).to_string()));
        }
        Value::Array(items) => items.iter_mut().for_each(displace),
        Value::Object(fields) => fields.values_mut().for_each(displace),
        _ => {}
    }
}

fn reverse(curves: &mut Value) {
    for curve in curves.as_array_mut().unwrap() {
        curve["points"].as_array_mut().unwrap().reverse();
    }
}

#[test]
fn a_similar_patch_gets_the_same_verdict() {
    let mut tried = 0;
    for (name, bytes) in files("valid").into_iter().chain(files("invalid")) {
        let mut certificate: Value = serde_json::from_slice(&bytes).unwrap();
        if certificate["kind"] != "patching" || name.starts_with("length") {
            continue;
        }
        let expected = check(&bytes, None).unwrap();
        displace(&mut certificate);
        for list in ["curves", "before", "curves", "before"] {
            let verdict = judge(&certificate);
            assert_eq!(code(&verdict), code(&expected), "{name}");
            assert_eq!(json!(verdict)["crossings"], json!(expected)["crossings"], "{name}");
            reverse(&mut certificate[list]);
        }
        tried += 1;
    }
    assert!(tried > 15);
}
