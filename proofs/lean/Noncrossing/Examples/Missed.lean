import Noncrossing.Examples.Met
/-!
The specification can be missed, in each of its parts. These follow from the definitions and from
the examples that meet it: that the checker rejects a file would prove nothing.
-/
namespace Noncrossing.Examples

private theorem on {a b p : Point Rat} (t : Rat)
    (h : 0 ≤ t ∧ t ≤ 1 ∧ p.x = a.x + t * (b.x - a.x) ∧ p.y = a.y + t * (b.y - a.y) := by
      decide +kernel) : OnSegment a b p :=
  ⟨t, h⟩

private theorem lift_eq (p : Point Rat) : p.lift = p := by
  have (q : Rat) : ofRat q = q := by
    rw [ofRat]; exact (Rat.divInt_eq_div ..).symm.trans (Rat.num_divInt_den q)
  simp [Point.lift, this]

/-! ## Curves -/

/-- A polygon of two vertices. -/
theorem two_vertices : ¬ Simple (K := Rat) true ⟨none, [⟨0, 0⟩, ⟨1, 0⟩]⟩ :=
  fun simple => absurd simple.enough_vertices (by decide)

/-- A triangle that is one point. -/
theorem one_point : ¬ Simple (K := Rat) true ⟨none, [⟨0, 0⟩, ⟨0, 0⟩, ⟨0, 0⟩]⟩ :=
  fun simple => simple.distinct_ends _ List.mem_cons_self rfl

/-- A bow tie. -/
theorem bow_tie : ¬ Simple (K := Rat) true ⟨none, [⟨0, 0⟩, ⟨2, 2⟩, ⟨2, 0⟩, ⟨0, 2⟩]⟩ := fun simple =>
  absurd (simple.no_contact 0 2 _ _ _ _ ⟨1, 1⟩ (by decide) rfl (on 0.5) rfl (on 0.5))
    (by decide +kernel)

/-- A path that folds back. -/
theorem fold_back : ¬ Simple (K := Rat) false ⟨none, [⟨0, 0⟩, ⟨2, 0⟩, ⟨1, 0⟩]⟩ := fun simple =>
  absurd (simple.no_contact 0 1 _ _ _ _ ⟨1, 0⟩ (by decide) rfl (on 0.5) rfl (on 1))
    (by decide +kernel)

/-- A path that returns to its start. -/
theorem closed_path : ¬ Simple false ⟨none, triangle ++ [⟨0, 0⟩]⟩ := fun simple =>
  absurd (simple.no_contact 0 2 _ _ _ _ ⟨0, 0⟩ (by decide) rfl (on 0) rfl (on 1))
    (by decide +kernel)

/-- A path that touches another. -/
theorem touching :
    ¬ SimpleAndDisjoint (K := Rat) false [⟨none, [⟨0, 0⟩, ⟨2, 0⟩]⟩, ⟨none, [⟨1, 0⟩, ⟨1, 1⟩]⟩] :=
  fun ⟨_, disjoint⟩ => List.rel_of_pairwise_cons disjoint List.mem_cons_self ⟨1, 0⟩
    ⟨_, List.mem_cons_self, on 0.5⟩ ⟨_, List.mem_cons_self, on 0⟩

/-! ## Terminals -/

/-- A colour that is listed twice. -/
theorem color_twice : ¬ Problem.WellFormed ⟨.tours, [⟨"red", triangle, 1⟩, ⟨"red", triangle, 1⟩]⟩ :=
  fun formed => absurd formed.distinct_colors (by decide)

/-- A colour with no tour, and one with two. -/
theorem wrong_tour_count (one other : Curve Rat) :
    ¬ Feasible (K := Rat) tour.problem [] ∧ ¬ Feasible tour.problem [one, other] := by
  constructor <;> exact fun feasible => nomatch feasible.2.1.length_eq

/-- A tour that has a terminal inside it, and not on it. -/
theorem unvisited : ¬ Feasible ⟨.tours, [⟨"red", [⟨1, 1⟩], 1⟩]⟩ [⟨some "red", triangle⟩] := by
  intro feasible
  have on := feasible.2.2 _ List.mem_cons_self _ List.mem_cons_self rfl _ List.mem_cons_self
  simp [OnCurve, OnSegment, segments, triangle, lift_eq] at on
  grind

/-- A path that runs past its terminal. -/
theorem overshoot :
    ¬ Feasible (K := Rat) ⟨.paths, [⟨"a", [⟨1, 0⟩, ⟨0, 0⟩], 1⟩]⟩ [⟨some "a", [⟨0, 0⟩, ⟨2, 0⟩]⟩] :=
  fun feasible => absurd
    (feasible.2.2 _ List.mem_cons_self _ List.mem_cons_self rfl _ List.mem_cons_self)
    (by decide +kernel)

/-- A fence too many. -/
theorem fence_too_many (one other : Curve Rat) : ¬ Feasible fence.problem [one, other] :=
  fun feasible => nomatch feasible.2.count

/-- A terminal on the fence. -/
theorem on_the_fence (other : Group) :
    ¬ Separates [⟨"on", [⟨2, 0⟩], 1⟩, other] [⟨none, triangle⟩] :=
  fun separates => separates.off_fences _ List.mem_cons_self _ List.mem_cons_self _
    List.mem_cons_self ⟨_, List.mem_cons_self, on 0.5⟩

/-- A fence that stands between two colours, but has a way round it. -/
theorem way_round :
    ¬ Separates [⟨"left", [⟨-1, 1⟩], 1⟩, ⟨"below", [⟨1, -1⟩], 1⟩] [⟨none, triangle⟩] := by
  intro separates
  refine separates.parted _ List.mem_cons_self _ (.tail _ List.mem_cons_self) (by decide)
    _ List.mem_cons_self _ List.mem_cons_self (.trans (q := ⟨-1, -1⟩) (.segment ?_) (.segment ?_))
  all_goals
    simp only [List.forall_mem_singleton, lift_eq]
    intro z on
    have corner : 0 ≤ z.x ∧ 0 ≤ z.y := by simp [OnCurve, OnSegment, segments, triangle] at on; grind
    simp only [OnSegment]; grind

/-! ## Lengths and bounds, in every ordered field -/

variable {K : Type} [OrderedField K]

/-- A length that is claimed too low. -/
theorem length_too_low :
    ¬ LengthAtMost (K := K) tour.problem (tour.curves.map Curve.lift) (ofRat 11.98) :=
  fun short => absurd (ofRat_le.mp (tour_holds.optimum _ rfl _ _ tour_holds.feasible short))
    (by decide +kernel)

/-- The weight counts: without it, these paths have the length 12. -/
theorem weight_counts :
    ¬ LengthAtMost (K := K) detour.problem (detour.curves.map Curve.lift) (ofRat 13) :=
  fun short => absurd (ofRat_le.mp (detour_holds.optimum _ rfl _ _ detour_holds.feasible short))
    (by decide +kernel)

/-- A bound that is too high. -/
theorem bound_too_high : ¬ OptimumAtLeast (K := K) tour.problem (ofRat 12.01) := fun optimum =>
  absurd (ofRat_le.mp (optimum _ _ tour_holds.feasible (tour_holds.length _ rfl)))
    (by decide +kernel)

/-- A ratio that is too low. -/
theorem ratio_too_low :
    ¬ WithinRatio (K := K) tour.problem (tour.curves.map Curve.lift) (ofRat 0.99) := by
  intro ratio
  have short := ratio _ _ tour_holds.feasible (tour_holds.length _ rfl)
  rw [← ofRat_mul] at short
  exact absurd (ofRat_le.mp (tour_holds.optimum _ rfl _ _ tour_holds.feasible short))
    (by decide +kernel)

end Noncrossing.Examples
