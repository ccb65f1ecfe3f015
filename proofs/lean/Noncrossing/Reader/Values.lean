import Noncrossing.Names
import Noncrossing.Reader.Json
import Noncrossing.Reader.Number
/-! Typed values out of JSON, with errors that name their place. -/
namespace Noncrossing

/-- An error is a place, such as `.curves[0]`, and a fault. The state sums the large exponents. -/
abbrev Reader := EStateM (String × String) Nat

def Reader.fail {α : Type} (fault : String) : Reader α := throw ("", fault)

namespace Json
open Reader (fail)
variable {α : Type}

/-- Exponents up to this size, which covers every double, may occur any number of times. -/
def freeExponent : Nat := 400
def maxExponentSum : Nat := 2000000

def text : Json → Reader String
  | .string text => return text
  | _ => fail "expected a string"

def rational : Json → Reader Rat
  | .number text | .string text =>
    match Number.parse text with
    | .error fault => fail fault
    | .ok (value, exponent) => do
      if freeExponent < exponent.natAbs then modify (· + exponent.natAbs)
      if maxExponentSum < (← get) then
        fail s!"the exponents beyond ±{freeExponent} pass the limit of {maxExponentSum} in all"
      return value
  | _ => fail "expected a number"

def integer (json : Json) : Reader Int := do
  let value ← json.rational
  if value.den = 1 then return value.num else fail "expected a whole number"

def list (item : Json → Reader α) : Json → Reader (List α)
  | .array items => Array.toList <$> items.mapIdxM fun index json =>
    tryCatch (item json) fun (place, fault) => throw (s!"[{index}]{place}", fault)
  | _ => fail "expected a list"

def fields : Json → Reader (List (String × Json))
  | .object fields => do
    if let some key := repeated (fields.toList.map (·.1)) then
      fail s!"the key {key.quote} is repeated"
    return fields.toList
  | _ => fail "expected an object"

/-- Refuses all but an object with some of these keys. -/
def allowOnly (json : Json) (keys : List String) : Reader Unit := do
  for (key, _) in ← json.fields do
    unless keys.contains key do fail s!"the field {key.quote} is unknown"

def optional (json : Json) (key : String) (value : Json → Reader α) : Reader (Option α) := do
  ((← json.fields).lookup key).mapM fun json =>
    tryCatch (value json) fun (place, fault) => throw (s!".{key}{place}", fault)

def required (json : Json) (key : String) (value : Json → Reader α) : Reader α := do
  let some found ← json.optional key value | fail s!"the field {key.quote} is missing"
  return found

/-- Refuses a `null` or a repeated key anywhere in a value that is not otherwise read. -/
def strict (json : Json) (nesting : Nat := maxNesting) : Reader Unit := do
  match json, nesting with
  | .null, _ => fail "expected a value other than `null`"
  | .array items, nesting + 1 => items.forM (strict · nesting)
  | .object _, nesting + 1 => (← json.fields).forM (strict ·.2 nesting)
  | _, _ => return

end Noncrossing.Json
