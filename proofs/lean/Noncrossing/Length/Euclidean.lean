import Noncrossing.Plane.Distance
import Noncrossing.Plane.Sums
/-! `LengthAtMost` is the usual notion wherever that exists. -/
namespace Noncrossing
open Lean.Grind
variable {K : Type} [OrderedField K] {problem : Problem} {curves : List (Curve K)}

theorem Problem.WellFormed.weight_pos (formed : problem.WellFormed) (color : Option String) :
    0 < problem.weight color := by
  unfold Problem.weight
  split
  · exact (formed.pairs ‹_› _ (List.mem_of_find?_eq_some ‹_›)).1
  · decide

theorem LengthAtMost.mono {limit higher : K} (h : LengthAtMost problem curves limit)
    (le : limit ≤ higher) : LengthAtMost problem curves higher :=
  have ⟨distance, within, total⟩ := h
  ⟨distance, within, Std.le_trans total le⟩

/-- If `K` has square roots, as the reals do, the limit is on the sum of Euclidean lengths. -/
theorem lengthAtMost_iff (formed : problem.WellFormed) (sqrt : K → K)
    (root : ∀ v, 0 ≤ v → 0 ≤ sqrt v ∧ sqrt v * sqrt v = v) (limit : K) :
    LengthAtMost problem curves limit ↔
      totalLength (fun a b => sqrt (squaredDistance a b)) problem curves ≤ limit := by
  have root (a b : Point K) := root _ (squaredDistance_nonneg a b)
  refine ⟨fun ⟨distance, within, total⟩ => Std.le_trans ?_ total,
    fun total => ⟨_, fun a b => ⟨(root a b).1, Std.le_of_eq (root a b).2.symm⟩, total⟩⟩
  exact sum_le_sum fun curve _ => OrderedRing.mul_le_mul_of_nonneg_left
    (sum_le_sum fun s _ => (within s.1 s.2).le (Std.le_of_eq (root s.1 s.2).2))
    (ofRat_nonneg (Rat.le_of_lt (formed.weight_pos _)))

end Noncrossing
