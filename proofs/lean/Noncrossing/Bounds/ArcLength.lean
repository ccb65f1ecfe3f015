import Noncrossing.Plane.Distance
/-! Every point of a polyline has a position along it, and is no further from another than that. -/
namespace Noncrossing
open Lean.Grind Std
variable {K : Type} [OrderedField K]

/-- A walk of this length from `a` to `b` passes each point of a set at some position. -/
def Walk (set : Point K → Prop) (a b : Point K) (length : K) : Prop :=
  Within a b length ∧ ∃ position : Point K → K,
    (∀ p, set p → Within a p (position p) ∧ Within p b (length - position p)) ∧
    ∀ p q, set p → set q → position p ≤ position q → Within p q (position q - position p)

private theorem walk_segment {a b : Point K} {r : K} (h : Within a b r) :
    Walk (OnSegment a b) a b r := by
  have fraction (p : Point K) : ∃ t, OnSegment a b p → 0 ≤ t ∧ t ≤ 1 ∧ p = mix t a b := by
    by_cases on : OnSegment a b p
    · exact (onSegment_iff.mp on).imp fun _ h _ => h
    · exact ⟨0, fun h => absurd h on⟩
  obtain ⟨t, spec⟩ := Classical.axiomOfChoice fraction
  refine ⟨h, fun p => t p * r, fun p on => ?_, fun p q on_p on_q le => ?_⟩
  · have ⟨t0, t1, eq⟩ := spec p on
    have front := h.along (OrderedRing.mul_le_mul_of_nonneg_right t0 h.1)
    have back := h.along (OrderedRing.mul_le_mul_of_nonneg_right t1 h.1)
    rw [mix_zero, ← eq] at front; rw [mix_one, ← eq] at back
    clear spec fraction eq
    exact ⟨front.mono (by grind), back.mono (by grind)⟩
  · have along := h.along le
    rwa [← (spec p on_p).2.2, ← (spec q on_q).2.2] at along

open Classical in
private theorem Walk.append {one other both : Point K → Prop} {a b c : Point K} {r s : K}
    (first : Walk one a b r) (second : Walk other b c s) (union : ∀ p, both p → ¬ one p → other p) :
    Walk both a c (r + s) := by
  obtain ⟨ab, f, f_ends, f_pairs⟩ := first
  obtain ⟨bc, g, g_ends, g_pairs⟩ := second
  refine ⟨ab.trans bc, fun p => if one p then f p else r + g p, fun p on => ?_,
    fun p q on_p on_q => ?_⟩
  · by_cases early : one p <;> simp only [early, if_true, if_false]
    · exact ⟨(f_ends p early).1, ((f_ends p early).2.trans bc).mono (by grind only)⟩
    · have ends := g_ends p (union p on early)
      exact ⟨ab.trans ends.1, ends.2.mono (by grind only)⟩
  · by_cases hp : one p <;> by_cases hq : one q <;> simp only [hp, hq, if_true, if_false] <;>
      intro le
    · exact f_pairs p q hp hq le
    · exact ((f_ends p hp).2.trans (g_ends q (union q on_q hq)).1).mono (by grind only)
    · exact ((f_ends q hq).2.trans (g_ends p (union p on_p hp)).1).symm.mono (by grind only)
    · exact (g_pairs p q (union p on_p hp) (union q on_q hq) (by grind only)).mono (by grind only)

/-- The length of a curve, if the segment from `a` to `b` counts `distance a b`. -/
def curveLength (distance : Point K → Point K → K) (closed : Bool) (vertices : List (Point K)) :
    K :=
  ((segments closed vertices).map fun s => distance s.1 s.2).sum

variable {distance : Point K → Point K → K}

theorem walk_polyline (within : ∀ a b, Within a b (distance a b)) (a : Point K)
    (rest : List (Point K)) :
    Walk (OnCurve false ⟨none, a :: rest⟩) a ((a :: rest).getLast (by simp))
      (curveLength distance false (a :: rest)) := by
  induction rest generalizing a with
  | nil => exact ⟨within_self a, fun _ => 0, by simp [OnCurve, segments]⟩
  | cons b rest ih =>
    refine (walk_segment (within a b)).append (ih b) fun p ⟨s, mem, on⟩ late => ?_
    obtain rfl | mem := List.mem_cons.mp mem
    · exact absurd on late
    · exact ⟨s, mem, on⟩

theorem walk_polygon (within : ∀ a b, Within a b (distance a b)) {curve : Curve K}
    (nonempty : curve.vertices ≠ []) :
    ∃ a, Walk (OnCurve true curve) a a (curveLength distance true curve.vertices) := by
  obtain ⟨color, _ | ⟨a, rest⟩⟩ := curve
  · exact absurd rfl nonempty
  have walk := walk_polyline within a (rest ++ [a])
  rw [show (a :: (rest ++ [a])).getLast _ = a by simp [List.getLast_cons]] at walk
  exact ⟨a, walk⟩

end Noncrossing
