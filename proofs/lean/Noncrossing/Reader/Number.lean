/-! An integer, a decimal with an optional exponent, or `p/q`, as exactly that rational. -/
namespace Noncrossing.Number

def maxDigits : Nat := 10000
def maxExponent : Nat := 5000

private def malformed {α : Type} : Except String α :=
  throw "expected a number: an integer, a decimal such as -1.5e3, or p/q"

private def splitSign : List Char → Int × List Char
  | '-' :: rest => (-1, rest)
  | '+' :: rest => (1, rest)
  | rest => (1, rest)

private def natural (digits : List Char) : Except String Nat := do
  if digits.isEmpty || !digits.all Char.isDigit then malformed
  if maxDigits < digits.length then throw s!"a number passes the limit of {maxDigits} digits"
  return digits.foldl (fun value digit => 10 * value + (digit.toNat - '0'.toNat)) 0

private def exponent : List Char → Except String Int
  | [] => return 0
  | 'e' :: rest | 'E' :: rest => do
    let (sign, digits) := splitSign rest
    let size ← natural digits
    if maxExponent < size then throw s!"an exponent passes the limit of ±{maxExponent}"
    return sign * size
  | _ => malformed

/-- The value, and the exponent as it is written. -/
def parse (text : String) : Except String (Rat × Int) := do
  let (sign, rest) := splitSign text.toList
  let (whole, rest) := rest.span Char.isDigit
  if let '/' :: bottom := rest then
    let denominator ← natural bottom
    if denominator = 0 then throw "a fraction divides by zero"
    return (mkRat (sign * (← natural whole)) denominator, 0)
  let (places, rest) := if let '.' :: rest := rest then rest.span Char.isDigit else ([], rest)
  let digits ← natural (whole ++ places)
  let written ← exponent rest
  let power := written - places.length
  let value : Rat := match power with
    | 0 => (sign * digits : Int)
    | .ofNat power => (sign * (digits * 10 ^ power : Nat) : Int)
    | _ => mkRat (sign * digits) (10 ^ power.natAbs)
  return (value, written)

end Noncrossing.Number
