import Noncrossing.Bounds.HeldKarp
import Noncrossing.Bounds.StraightLines
/-! The claim `optimum_at_least`, or as much of it as can be proved here, and the ratio it gives. -/
namespace Noncrossing
variable {K : Type} [OrderedField K] {problem : Problem}

/-- Trees take quadratic time. They are passed over if all together are more work than one tree of
so many stops. -/
def maxStops : Nat := 20000

def Tree.affordable (trees : List Tree) : Bool :=
  (trees.map (·.penalties.length ^ 2)).sum ≤ maxStops ^ 2

def boundOfProof (problem : Problem) (claim : Rat) (proof : BoundProof) : Option Rat :=
  match problem.kind, proof with
  | .paths, .straightLines => straightLinesNear problem.groups claim
  | .tours, .trees exponent trees =>
    if Tree.affordable trees then some (treesBound (2 ^ exponent) trees problem.groups) else none
  | _, _ => none

/-- The claim if the proof reaches it, and otherwise a positive bound that the proof does reach. -/
def provedBound (problem : Problem) (proof : BoundProof) (claim : Rat) : Option Rat :=
  (boundOfProof problem claim proof).bind fun bound =>
    if claim ≤ bound then some claim else if 0 < bound then some bound else none

theorem provedBound_sound {proof claim bound} (formed : problem.WellFormed)
    (h : provedBound problem proof claim = some bound) :
    OptimumAtLeast (K := K) problem (ofRat bound) := by
  obtain ⟨shown, found, h⟩ := Option.bind_eq_some_iff.mp h
  have le : bound ≤ shown := by clear found; grind
  suffices sound : OptimumAtLeast (K := K) problem (ofRat shown) from
    fun rival length feasible short =>
      Std.le_trans (ofRat_le.mpr le) (sound rival length feasible short)
  obtain ⟨kind, groups⟩ := problem
  cases kind <;> cases proof <;> simp only [boundOfProof, reduceCtorEq] at found
  · obtain ⟨-, ⟨⟩⟩ := Option.ite_none_right_eq_some.mp found
    exact treesBound_sound formed _ _
  · exact straightLinesNear_sound formed found

/-- The length over the bound, rounded up to six places. -/
def provedRatio (length bound : Rat) : Option Rat :=
  (some (mkRat (length / bound * 1000000).ceil 1000000)).filter fun ratio =>
    0 ≤ ratio ∧ length ≤ ratio * bound

theorem provedRatio_sound {curves : List (Curve K)} {length bound ratio : Rat}
    (short : LengthAtMost problem curves (ofRat length))
    (optimum : OptimumAtLeast (K := K) problem (ofRat bound))
    (h : provedRatio length bound = some ratio) : WithinRatio problem curves (ofRat ratio) := by
  have ⟨nonneg, le⟩ := of_decide_eq_true (Option.filter_eq_some_iff.mp h).2
  intro rival limit feasible rival_short
  refine short.mono (Std.le_trans (ofRat_le.mpr le) ?_)
  rw [ofRat_mul]
  exact Lean.Grind.OrderedRing.mul_le_mul_of_nonneg_left (optimum rival limit feasible rival_short)
    (ofRat_nonneg nonneg)

end Noncrossing
