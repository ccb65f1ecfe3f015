import Noncrossing.Bounds.ArcLength
import Noncrossing.Feasibility.Colors
import Noncrossing.Length.Euclidean
/-! Where each colour has one curve, bounds on the single curves add up. -/
namespace Noncrossing
open Lean.Grind
variable {K : Type} [OrderedField K] {problem : Problem}

theorem optimumAtLeast_of_shares (formed : problem.WellFormed) (share : Group → Rat)
    (each : ∀ rival : List (Curve K), Feasible problem rival → OneCurveEach problem.groups rival)
    (bound : ∀ (rival : List (Curve K)) distance, Feasible problem rival →
      (∀ a b, Within a b (distance a b)) →
      ∀ group ∈ problem.groups, ∀ curve ∈ rival, curve.color = some group.color →
        ofRat (share group) ≤ curveLength distance problem.kind.closed curve.vertices) :
    OptimumAtLeast (K := K) problem <| ofRat <| List.sum <| problem.groups.map fun group =>
      problem.weight (some group.color) * share group := by
  intro rival length feasible ⟨distance, within, total⟩
  rw [ofRat_sum]
  refine Std.le_trans (sum_le_sum_of_keys (each rival feasible).symm ?_) total
  intro group listed curve mem color
  rw [ofRat_mul, ← color]
  exact OrderedRing.mul_le_mul_of_nonneg_left
    (bound rival distance feasible within group listed curve mem color.symm)
    (ofRat_nonneg (Rat.le_of_lt (formed.weight_pos _)))

theorem Simple.nonempty {closed : Bool} {curve : Curve K} (simple : Simple closed curve) :
    curve.vertices ≠ [] := by
  have := simple.enough_vertices
  grind

end Noncrossing
