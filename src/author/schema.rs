//! The certificate's JSON Schema, generated from the types that the checker reads.

use crate::exact::Number;
use crate::model::{Certificate, FORMAT, VERSION};
use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, Schema, SchemaGenerator, transform::RecursiveTransform};
use serde_json::{Value, json};
use std::borrow::Cow;

/// The JSON Schema (draft 2020-12) of certificates of every kind.
///
/// It describes the shape of a file. Only [`check`](crate::check()) says whether one is valid.
pub fn certificate_schema() -> String {
    let settings = SchemaSettings::draft2020_12().with_transform(RecursiveTransform(forbid_null));
    let mut schema = settings.into_generator().into_root_schema_for::<Certificate>().to_value();
    schema["title"] = json!(format!("{FORMAT}, version {VERSION}"));
    schema["required"] = json!(["format", "version"]);
    for kind in schema["oneOf"].as_array_mut().into_iter().flatten() {
        let fields = &mut kind["properties"];
        fields["format"] = json!({"const": FORMAT});
        fields["version"] = json!({"const": VERSION});
        fields["meta"] = json!({"description": "Free, and ignored.", "type": "object"});
    }
    format!("{schema:#}")
}

/// An optional field is left out, never `null`.
fn forbid_null(schema: &mut Schema) {
    if let Some(Value::Array(types)) = schema.get_mut("type") {
        types.retain(|name| name != "null");
    }
    if let Some(Value::Array(choices)) = schema.get_mut("anyOf") {
        choices.retain(|choice| choice["type"] != "null");
    }
}

impl JsonSchema for Number {
    fn schema_name() -> Cow<'static, str> {
        "Number".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        schemars::json_schema!({
            "description": "An exact rational: an integer, a decimal or p/q.",
            "type": ["string", "number"],
            "pattern": r"^[-+]?([0-9]+/0*[1-9][0-9]*|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)$",
        })
    }
}
