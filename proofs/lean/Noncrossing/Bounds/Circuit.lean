import Noncrossing.Bounds.ArcLength
import Noncrossing.Bounds.SpanningTree
/-!
A closed curve through some stops is no shorter than the circuit that takes them in its order.

The stops may lie anywhere on the curve, and several may coincide.
-/
namespace Noncrossing
open Lean.Grind Std
variable {K : Type} [OrderedField K] {α : Type}

private theorem pathWeight_sorted {gap : α → α → Int} {size : Int → K}
    (additive : ∀ m n, size (m + n) = size m + size n) {position : α → K} {length : K} {home : α}
    (start : α) (order : List α)
    (forward : (start :: order).Pairwise fun a b => size (gap a b) ≤ position b - position a)
    (back : ∀ a ∈ start :: order, size (gap a home) ≤ length - position a) :
    size (pathWeight gap (start :: order ++ [home])) ≤ length - position start := by
  induction order generalizing start with
  | nil => simpa [pathWeight] using back
  | cons next order ih =>
    have ⟨first, forward⟩ := List.pairwise_cons.mp forward
    have first := first next List.mem_cons_self
    have rest := ih next forward (List.forall_mem_cons.mp back).2
    simp only [List.cons_append, pathWeight, additive] at rest ⊢
    clear ih back additive; grind only

open Classical in
/-- `gap` is a lower bound on distances, in units that `size` turns into lengths. -/
theorem exists_circuit {set : Point K → Prop} {base : Point K} {length : K}
    (walk : Walk set base base length) (point : α → Point K) (gap : α → α → Int) (size : Int → K)
    (additive : ∀ m n, size (m + n) = size m + size n) (home : α) (stops : List α)
    (on : ∀ a ∈ home :: stops, set (point a))
    (short : ∀ a ∈ home :: stops, ∀ b ∈ home :: stops, ∀ r,
      Within (point a) (point b) r → size (gap a b) ≤ r) :
    ∃ order : List α, order.Perm stops ∧
      size (pathWeight gap (home :: order ++ [home])) ≤ length := by
  obtain ⟨-, s, ends, pairs⟩ := walk
  have range a (ha : a ∈ home :: stops) : 0 ≤ s (point a) ∧ 0 ≤ length - s (point a) :=
    ⟨(ends _ (on a ha)).1.1, (ends _ (on a ha)).2.1⟩
  have direct a (ha : a ∈ home :: stops) b (hb : b ∈ home :: stops) le :=
    short a ha b hb _ (pairs _ _ (on a ha) (on b hb) le)
  have round a (ha : a ∈ home :: stops) b (hb : b ∈ home :: stops) :=
    have through_base := (ends _ (on a ha)).2.trans (ends _ (on b hb)).1
    And.intro (short a ha b hb _ through_base) (short b hb a ha _ through_base.symm)
  -- Positions counted from `home`, and not from the curve's first vertex.
  let position (a : α) :=
    s (point a) - s (point home) + if s (point home) ≤ s (point a) then 0 else length
  have at_home : position home = 0 := by simp only [position]; grind only
  have forward a (ha : a ∈ home :: stops) b (hb : b ∈ home :: stops) :
      position a ≤ position b → size (gap a b) ≤ position b - position a := by
    have := direct a ha b hb; have := (round a ha b hb).1; have := (round b hb a ha).2
    have := range a ha; have := range b hb
    simp only [position]; clear at_home range direct round pairs ends short on additive; grind only
  have back a (ha : a ∈ home :: stops) :
      0 ≤ position a ∧ size (gap a home) ≤ length - position a := by
    have := direct a ha home List.mem_cons_self; have := (round a ha home List.mem_cons_self).1
    have := range a ha; have := range home List.mem_cons_self
    simp only [position]
    clear forward at_home range direct round pairs ends short on additive; grind only
  clear_value position
  clear range direct round pairs ends short on
  have perm := List.mergeSort_perm stops (position · ≤ position ·)
  have sorted := List.pairwise_mergeSort (le := fun a b => position a ≤ position b)
    (fun _ _ _ => by simpa using le_trans) (fun _ _ => by simpa using le_total) stops
  have listed := (perm.cons home).subset
  refine ⟨_, perm, le_trans (pathWeight_sorted (position := position) additive home _ ?_
    fun a ha => (back a (listed ha)).2) (by rw [at_home]; grind only)⟩
  refine List.Pairwise.imp_of_mem (fun ha hb => forward _ (listed ha) _ (listed hb)) ?_
  exact .cons (fun a ha => at_home ▸ (back a (listed (List.mem_cons_of_mem _ ha))).1)
    (by simpa using sorted)

end Noncrossing
