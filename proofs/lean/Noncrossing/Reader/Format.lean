import Noncrossing.Certificate
import Noncrossing.Outcome
import Noncrossing.Reader.Values
/-! The certificate format of `docs/certificates.md`, for tours, separations and paths. -/
namespace Noncrossing
open Reader (fail)

def Kind.name : Kind → String
  | .tours => "tours"
  | .separation => "separation"
  | .paths => "paths"

private def header (json : Json) : Reader Kind := do
  unless (← json.required "format" Json.text) = "noncrossing-certificate" do
    fail "`format` is not \"noncrossing-certificate\""
  unless (← json.required "version" Json.rational) = 1 do fail "this checker reads version 1 only"
  let name ← json.required "kind" Json.text
  let some kind := [Kind.tours, .separation, .paths].find? (·.name = name)
    | fail s!"this checker covers tours, separation and paths, not the kind {name.quote}"
  return kind

private def point : Json → Reader (Point Rat)
  | .array #[x, y] => return ⟨← x.rational, ← y.rational⟩
  | _ => fail "expected a point [x, y]"

private def weight (json : Json) : Reader Rat := do
  let weight ← json.integer
  unless 1 ≤ weight ∧ weight.toNat ≤ 10 ^ 300 do fail "expected a weight from 1 to 1e300"
  return weight

private def group (kind : Kind) (json : Json) : Reader Group := do
  json.allowOnly (if kind = .paths then ["color", "points", "weight"] else ["color", "points"])
  return {
    color := ← json.required "color" Json.text
    points := ← json.required "points" (·.list point)
    weight := (← json.optional "weight" weight).getD 1 }

private def curve (kind : Kind) (json : Json) : Reader (Curve Rat) := do
  json.allowOnly (if kind = .separation then ["points"] else ["color", "points"])
  return {
    color := ← if kind = .separation then pure none else some <$> json.required "color" Json.text
    vertices := ← json.required "points" (·.list point) }

private def tree (json : Json) : Reader Tree :=
  return {
    color := ← json.required "color" Json.text
    skip := ((← json.optional "skip" Json.integer).getD 0).toNat
    penalties := ← json.required "penalties" (·.list Json.integer) }

private def trees (json : Json) : Reader BoundProof := do
  let exponent ← json.required "unit_exponent" Json.integer
  unless exponent.natAbs ≤ 2 ^ 15 do fail "expected an exponent of 16 bits"
  let trees := (← json.optional "trees" (·.list tree)).getD []
  if (repeated (trees.map (·.color))).isSome then fail "expected one tree for each colour"
  return .trees exponent trees

/-- A proof is only a hint. So what is not understood in it is passed over, and proves nothing. -/
private def proof (json : Json) : Reader BoundProof := do
  json.strict
  if let .string "straight-lines" := json then return .straightLines
  tryCatch (json.required "closed-curves" trees) fun _ => return .other

private def claims (certificate : Certificate) (json : Json) : Reader Certificate := do
  json.allowOnly
    ["length_at_most", "optimum_at_least", "optimum_proof", "r_simple", "clearance_at_least"]
  let bound ← json.optional "optimum_at_least" Json.rational
  let proof ← json.optional "optimum_proof" proof
  if bound.isSome != proof.isSome then fail "`optimum_at_least` and `optimum_proof` go together"
  let uncovered (name : String) (form : Json → Reader Unit) : Reader (List String) :=
    return if (← json.optional name form).isSome then [name] else []
  return { certificate with
    lengthAtMost := ← json.optional "length_at_most" Json.rational
    optimumAtLeast := bound
    optimumProof := proof.getD .other
    otherClaims := (← uncovered "r_simple" fun json => json.fields *> json.strict) ++
      (← uncovered "clearance_at_least" (discard ·.rational)) }

private def certificate (json : Json) : Reader Certificate := do
  let kind ← header json
  json.allowOnly ["format", "version", "kind", "terminals", "curves", "claims", "meta"]
  discard <| json.optional "meta" fun
    | .object _ => return ()
    | _ => fail "expected an object"
  let bare : Certificate := {
    problem := ⟨kind, ← json.required "terminals" (·.list (group kind))⟩
    curves := ← json.required "curves" (·.list (curve kind)) }
  return (← json.optional "claims" (claims bare)).getD bare

def readCertificate (bytes : ByteArray) : Checked Certificate := do
  match certificate (← (Json.parse bytes).mapError .refused) 0 with
  | .ok certificate _ => return certificate
  | .error (place, fault) _ =>
    throw (.refused (if place.isEmpty then fault else s!"{place}: {fault}"))

end Noncrossing
