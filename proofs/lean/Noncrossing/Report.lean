import Noncrossing.Reader.Format
/-! A verdict in words: one line for each part of `Verdict.Holds`. -/
namespace Noncrossing

/-- The exact value: a decimal if that has at most 80 places, and otherwise `p/q`. -/
def showNumber (q : Rat) : String :=
  match (List.range 81).find? (10 ^ · % q.den = 0) with
  | none => s!"{q.num}/{q.den}"
  | some places =>
    let digits := toString (q.num.natAbs * 10 ^ places / q.den)
    let digits := List.replicate (places + 1 - digits.length) '0' ++ digits.toList
    let (whole, fraction) := digits.splitAt (digits.length - places)
    String.ofList <|
      (if q < 0 then ['-'] else []) ++ whole ++ (if places = 0 then [] else '.' :: fraction)

private def count (number : Nat) (noun : String) : String :=
  s!"{number} {noun}{if number = 1 then "" else "s"}"

def Verdict.lines (verdict : Verdict) : List String :=
  let ⟨kind, groups⟩ := verdict.problem
  let curves := count verdict.curves.length (if kind.closed then "closed curve" else "path")
  let terminals := count (groups.map (·.points.length)).sum "terminal"
  let duty := match kind with
    | .tours => "each lies on the one curve of its colour"
    | .separation => "none lies on a curve, and every polygonal path between two colours meets one"
    | .paths => "each pair is joined by the one path of its colour"
  let measure := if kind = .paths then "weighted" else "total"
  let line (number : Option Rat) (words : String → String) := number.toList.map (words ∘ showNumber)
  [s!"{curves}: simple and disjoint", s!"{terminals} of {count groups.length "colour"}: {duty}"] ++
    line verdict.lengthAtMost (s!"the {measure} length is at most {·}") ++
    line verdict.optimumAtLeast (s!"no feasible solution is shorter than {·}") ++
    line verdict.withinRatio (s!"the length is at most {·} times that of any feasible solution")

/-- The exit code, and the lines to print. -/
def report : Checked (Verdict × List String) → UInt32 × List String
  | .ok (verdict, unchecked) =>
    let claims := count unchecked.length "claim"
    let rest := if unchecked.isEmpty then "" else s!", with {claims} unchecked"
    (0, s!"proved feasible {verdict.problem.kind.name}{rest}" ::
      verdict.lines ++ unchecked.map (s!"unchecked: {·}"))
  | .error (.rejected reason) => (1, [s!"rejected: {reason}"])
  | .error (.refused reason) => (2, [s!"not checked: {reason}"])

end Noncrossing
