/-!
JSON, by RFC 8259, with numbers kept as text and with every key of an object kept.

Lean's own parser would drop one of two equal keys, and is not known to end. Here each loop is
bounded by the size of the file, and the recursion by the limit on nesting.
-/
namespace Noncrossing

inductive Json
  | null
  | bool (value : Bool)
  | number (text : String)
  | string (text : String)
  | array (items : Array Json)
  | object (fields : Array (String × Json))

namespace Json

def maxNesting : Nat := 64

/-- The state is the offset in the file. -/
private abbrev Parser := ReaderT ByteArray (EStateM String Nat)

/-- The byte at the offset. Past the end it is 0, which JSON allows nowhere. -/
@[inline] private def peek : Parser Char := do
  return Char.ofUInt8 ((← read)[← get]?.getD 0)

@[inline] private def advance : Parser Unit := modify (· + 1)

@[inline] private def skip (char : Char) : Parser Bool := do
  if (← peek) = char then advance; return true else return false

private def expect (char : Char) : Parser Unit := do
  unless ← skip char do throw s!"expected `{char}`"

@[specialize] private def skipWhile (test : Char → Bool) : Parser Unit := do
  for _ in [0:(← read).size] do
    if test (← peek) then advance else break

private def skipSpace : Parser Unit :=
  skipWhile fun char => char = ' ' || char = '\n' || char = '\r' || char = '\t'

private def textFrom (start : Nat) : Parser String := do
  let some text := String.fromUTF8? ((← read).extract start (← get)) | throw "expected UTF-8"
  return text

private def digits : Parser Unit := do
  unless (← peek).isDigit do throw "expected a digit"
  skipWhile Char.isDigit

private def numberText : Parser String := do
  let start ← get
  discard (skip '-')
  unless ← skip '0' do digits
  if ← skip '.' then digits
  if ← skip 'e' <||> skip 'E' then
    discard (skip '+' <||> skip '-')
    digits
  textFrom start

private def codeUnit : Parser Nat :=
  (List.range 4).foldlM (init := 0) fun value _ => do
    let some digit := "0123456789abcdef".toList.idxOf? (← peek).toLower
      | throw "expected a hexadecimal digit"
    advance
    return 16 * value + digit

/-- What follows a backslash. -/
private def escape : Parser Char := do
  unless ← skip 'u' do
    let some char := ("\"\\/bfnrt".toList.zip "\"\\/\x08\x0c\n\r\t".toList).lookup (← peek)
      | throw "expected an escape"
    advance
    return char
  let high ← codeUnit
  if high < 0xD800 || 0xE000 ≤ high then return Char.ofNat high
  if high < 0xDC00 && (← skip '\\' <&&> skip 'u') then
    let low ← codeUnit
    if 0xDC00 ≤ low && low < 0xE000 then
      return Char.ofNat (0x10000 + (high - 0xD800) * 0x400 + (low - 0xDC00))
  throw "expected a pair of surrogates"

private def plainText : Parser String := do
  let start ← get
  skipWhile fun char => ' ' ≤ char && char != '"' && char != '\\'
  textFrom start

private def quoted : Parser String := do
  expect '"'
  let mut text ← plainText
  for _ in [0:(← read).size] do
    unless ← skip '\\' do break
    text := text.push (← escape) ++ (← plainText)
  expect '"'
  return text

/-- Items with commas between them, from an opening bracket to `close`. -/
@[specialize] private def listOf {α : Type} (item : Parser α) (close : Char) :
    Parser (Array α) := do
  advance; skipSpace
  if ← skip close then return #[]
  let mut items := Array.emptyWithCapacity 2
  for _ in [0:(← read).size] do
    items := items.push (← item)
    skipSpace
    unless ← skip ',' do break
    skipSpace
  expect close
  return items

private def word (text : String) (value : Json) : Parser Json := do
  text.toList.forM expect
  return value

private def value (nesting : Nat) : Parser Json := do
  match ← peek, nesting with
  | '[', nesting + 1 => .array <$> listOf (value nesting) ']'
  | '{', nesting + 1 => .object <$> listOf (close := '}') do
    let key ← quoted
    skipSpace; expect ':'; skipSpace
    return (key, ← value nesting)
  | '[', 0 | '{', 0 => throw s!"nesting passes the limit of {maxNesting} levels"
  | '"', _ => .string <$> quoted
  | 't', _ => word "true" (.bool true)
  | 'f', _ => word "false" (.bool false)
  | 'n', _ => word "null" .null
  | char, _ =>
    if char = '-' || char.isDigit then .number <$> numberText else throw "expected a value"

private def document : Parser Json := do
  if (← read).extract 0 3 == "\uFEFF".toUTF8 then set 3
  skipSpace
  let json ← value maxNesting
  skipSpace
  unless (← get) = (← read).size do throw "expected the end of the file"
  return json

def parse (bytes : ByteArray) : Except String Json :=
  match document bytes 0 with
  | .ok json _ => .ok json
  | .error fault offset =>
    let (line, column) := bytes.foldl (stop := offset) (init := (1, 1)) fun (line, column) byte =>
      if byte = 10 then (line + 1, 1) else (line, column + 1)
    .error s!"line {line}, byte {column}: {fault}"

end Noncrossing.Json
