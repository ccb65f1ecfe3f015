import Noncrossing.Spec
/-! What the reader makes of a file. -/
namespace Noncrossing

/-- The multipliers of a Held–Karp bound on the tour of one colour. -/
structure Tree where
  color : String
  skip : Nat
  penalties : List Int

/-- As much of `optimum_proof` as this checker can use. Whatever it holds, the verdict is sound. -/
inductive BoundProof
  | straightLines
  | trees (unitExponent : Int) (trees : List Tree)
  | other

structure Certificate where
  problem : Problem
  curves : List (Curve Rat)
  lengthAtMost : Option Rat := none
  optimumAtLeast : Option Rat := none
  optimumProof : BoundProof := .other
  /-- The names of the claims that no theorem here covers. -/
  otherClaims : List String := []

end Noncrossing
