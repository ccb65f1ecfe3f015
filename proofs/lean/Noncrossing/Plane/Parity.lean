import Noncrossing.Plane.Segments
/-!
The parity of a ray's crossings, with no general position.

Move the start of a horizontal ray from `p` to `q` without meeting the segment `ab`. The ray begins
or ceases to cross `ab` just when it sweeps over `a` or `b`. Round a polygon the sweeps cancel.
-/
namespace Noncrossing
open Lean.Grind Std
variable {K : Type} [OrderedField K]

/-- The ray to the right from `p`, raised a little, crosses the segment `ab`. -/
def Crosses (a b p : Point K) : Prop :=
  ¬ (a.y ≤ p.y ↔ b.y ≤ p.y) ∧ ∃ u, OnSegment a b u ∧ u.y = p.y ∧ p.x < u.x

/-- That ray passes over `v` while its start moves from `p` to `q`. -/
def Swept (p q v : Point K) : Prop :=
  ¬ (v.y ≤ p.y ↔ v.y ≤ q.y) ∧ ∃ u, OnSegment p q u ∧ u.y = v.y ∧ u.x < v.x

private theorem at_height {a b : Point K} {y : K} (h : a.y ≤ y ∧ y ≤ b.y ∨ b.y ≤ y ∧ y ≤ a.y) :
    ∃ u, OnSegment a b u ∧ u.y = y :=
  have ⟨s, s0, s1, height⟩ := intermediate h
  ⟨mix s a b, ⟨s, s0, s1, rfl, rfl⟩, height.symm⟩

/-- Of two disjoint segments, one is to the right of the other at all heights or at none. -/
private theorem stays_right {a b p q u u' v v' : Point K} (apart : Apart a b p q)
    (hu : OnSegment a b u) (hu' : OnSegment p q u') (hv : OnSegment a b v) (hv' : OnSegment p q v')
    (level_u : u.y = u'.y) (level_v : v.y = v'.y) (right : u'.x < u.x) : v'.x < v.x := by
  refine Classical.byContradiction fun _ => ?_
  have ⟨s, s0, s1, _⟩ := intermediate (u := u.x - u'.x) (v := v.x - v'.x) (w := 0) (by grind)
  have meet : mix s u v = mix s u' v' := by
    simp only [mix, level_u, level_v, Point.mk.injEq, and_true]; grind
  exact apart _ (onSegment_mix s0 s1 hu hv) (meet ▸ onSegment_mix s0 s1 hu' hv')

theorem Apart.parity {a b p q : Point K} (apart : Apart a b p q) :
    (Crosses a b p ↔ Crosses a b q) ↔ (Swept p q a ↔ Swept p q b) := by
  by_cases right : ∃ u u', OnSegment a b u ∧ OnSegment p q u' ∧ u.y = u'.y ∧ u'.x < u.x
  · obtain ⟨u, u', hu, hu', level, right⟩ := right
    have crosses z (hz : OnSegment p q z) : Crosses a b z ↔ ¬ (a.y ≤ z.y ↔ b.y ≤ z.y) :=
      and_iff_left_of_imp fun _ =>
        have ⟨v, hv, y⟩ := at_height (a := a) (b := b) (y := z.y) (by grind)
        ⟨v, hv, y, stays_right apart hu hu' hv hz level y right⟩
    have swept z (hz : OnSegment a b z) : Swept p q z ↔ ¬ (z.y ≤ p.y ↔ z.y ≤ q.y) :=
      and_iff_left_of_imp fun _ =>
        have ⟨v, hv, y⟩ := at_height (a := p) (b := q) (y := z.y) (by grind)
        ⟨v, hv, y, stays_right apart hu hu' hz hv level y.symm right⟩
    rw [crosses p (onSegment_start ..), crosses q (onSegment_end ..),
      swept a (onSegment_start ..), swept b (onSegment_end ..)]
    by_cases h₁ : a.y ≤ p.y <;> by_cases h₂ : b.y ≤ p.y <;> by_cases h₃ : a.y ≤ q.y <;>
      simp [h₁, h₂, h₃]
  · have crosses z (hz : OnSegment p q z) : ¬ Crosses a b z :=
      fun ⟨_, u, hu, y, x⟩ => right ⟨u, z, hu, hz, y, x⟩
    have swept z (hz : OnSegment a b z) : ¬ Swept p q z :=
      fun ⟨_, u, hu, y, x⟩ => right ⟨z, u, hz, hu, y.symm, x⟩
    simp [crosses p (onSegment_start ..), crosses q (onSegment_end ..),
      swept a (onSegment_start ..), swept b (onSegment_end ..)]

/-- Where a segment that is not level passes the height of `p`, the turn tells on which side. -/
private theorem side_at_height {a b p : Point K} (h : a.y ≤ p.y ∧ p.y ≤ b.y ∨ b.y ≤ p.y ∧ p.y ≤ a.y)
    (slanted : a.y ≠ b.y) :
    ((∃ u, OnSegment a b u ∧ u.y = p.y ∧ p.x < u.x) ↔
      a.y < b.y ∧ 0 < turn a b p ∨ b.y < a.y ∧ turn a b p < 0) ∧
    ((∃ u, OnSegment a b u ∧ u.y = p.y ∧ u.x < p.x) ↔
      a.y < b.y ∧ turn a b p < 0 ∨ b.y < a.y ∧ 0 < turn a b p) := by
  have sign (u : Point K) (on : OnSegment a b u) (level : u.y = p.y) :
      (p.x < u.x ↔ a.y < b.y ∧ 0 < turn a b p ∨ b.y < a.y ∧ turn a b p < 0) ∧
      (u.x < p.x ↔ a.y < b.y ∧ turn a b p < 0 ∨ b.y < a.y ∧ 0 < turn a b p) := by
    have product : (u.x - p.x) * (b.y - a.y) = turn a b p := by
      obtain ⟨t, -, -, x, y⟩ := on; rw [turn, ← level, x, y]; grind
    have pos := OrderedRing.mul_pos_iff (a := u.x - p.x) (b := b.y - a.y)
    have nonneg := OrderedRing.mul_nonneg_iff (a := u.x - p.x) (b := b.y - a.y)
    rw [product] at pos nonneg
    clear product on level h; grind (splits := 40)
  have ⟨u, on, level⟩ := at_height h
  exact ⟨⟨fun ⟨v, on, level, x⟩ => (sign v on level).1.mp x,
      fun side => ⟨u, on, level, (sign u on level).1.mpr side⟩⟩,
    fun ⟨v, on, level, x⟩ => (sign v on level).2.mp x,
    fun side => ⟨u, on, level, (sign u on level).2.mpr side⟩⟩

theorem crosses_iff (a b p : Point K) : Crosses a b p ↔
    a.y ≤ p.y ∧ ¬ b.y ≤ p.y ∧ 0 < turn a b p ∨ b.y ≤ p.y ∧ ¬ a.y ≤ p.y ∧ turn a b p < 0 := by
  have side := fun h slanted => (@side_at_height K _ a b p h slanted).1
  unfold Crosses
  generalize (∃ u, _ : Prop) = right at side ⊢
  grind (splits := 30)

theorem swept_iff (p q v : Point K) : Swept p q v ↔
    v.y ≤ p.y ∧ ¬ v.y ≤ q.y ∧ 0 < turn p q v ∨ v.y ≤ q.y ∧ ¬ v.y ≤ p.y ∧ turn p q v < 0 := by
  have side := fun h slanted => (@side_at_height K _ p q v h slanted).2
  unfold Swept
  generalize (∃ u, _ : Prop) = left at side ⊢
  grind (splits := 30)

end Noncrossing
