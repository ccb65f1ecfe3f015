import Noncrossing.Report
import Noncrossing.Verify
/-! The command `verify CERT...`. -/
open Noncrossing

def usage : String :=
"Usage: verify CERT...

Checks certificates of tours, separations and paths, with a program that is proved correct.

Exit codes, of which the highest counts:
  0  feasibility and the claimed length are proved; any claim that is not is named as unchecked
  1  feasibility or the claimed length is rejected
  2  a file cannot be read, is of another kind, or passes a limit"

/-- The bytes of a file or a pipe, up to 1 GiB. -/
def load (path : String) : IO ByteArray := do
  let file ← IO.FS.Handle.mk path .read
  let mut bytes := ByteArray.empty
  for _ in [0:2 ^ 31] do
    let piece ← file.read (USize.ofNat (2 ^ 20))
    if piece.isEmpty then break
    bytes := bytes ++ piece
    if 2 ^ 30 < bytes.size then throw (.userError "it passes the limit of 1 GiB")
  return bytes

def verifyFile (path : String) : IO UInt32 := do
  let (code, lines) := report <| match ← (load path).toBaseIO with
    | .ok bytes => verify bytes
    | .error fault => .error (.refused s!"cannot read it: {(toString fault).replace "\n " ","}")
  IO.println s!"{path}: {"\n  ".intercalate lines}"
  (← IO.getStdout).flush
  return code

def main (paths : List String) : IO UInt32 := do
  if paths = ["--help"] || paths = ["-h"] then IO.println usage; return 0
  if paths.isEmpty || paths.any (·.startsWith "-") then IO.eprintln usage; return 2
  -- An uncaught error would exit with 1, which is a verdict.
  try paths.foldlM (fun worst path => max worst <$> verifyFile path) 0
  catch fault => IO.eprintln s!"cannot print the verdict: {fault}"; return 2
