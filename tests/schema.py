"""The published schema admits every certificate that the checker understands. Needs jsonschema."""

import json
import subprocess
import sys
from pathlib import Path

from jsonschema import Draft202012Validator  # type: ignore[import-untyped]

ROOT = Path(__file__).resolve().parent.parent
MISSHAPEN = (
    *("claims-as-a-list", "meta-not-an-object", "missing-version", "newer-version", "not-a-number"),
    *("null-claim", "other-format", "point-of-three-numbers", "unknown-claim", "unknown-field"),
    *("unknown-field-in-a-curve", "unknown-kind", "zero-denominator"),
)

schema = json.loads((ROOT / "docs/certificate.schema.json").read_text())
Draft202012Validator.check_schema(schema)
validator = Draft202012Validator(schema)

for path in ROOT.glob("certs/*valid/*.json"):
    assert validator.is_valid(json.loads(path.read_text())), path
for name in MISSHAPEN:
    assert not validator.is_valid(json.loads((ROOT / f"certs/refused/{name}.json").read_text())), (
        name
    )
example = subprocess.check_output([sys.executable, ROOT / "examples/write_certificate.py"])
validator.validate(json.loads(example))
