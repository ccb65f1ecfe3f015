import Noncrossing.Feasibility.Cuts
/-! Segments are apart if a line parts them: that of either, or a normal if they are in line. -/
namespace Noncrossing
variable {K : Type} [OrderedField K] {grid : Grid} {s t : Span grid}

/-- `t` is strictly on one side of the line through `s`. -/
def Span.clears (s t : Span grid) : Bool :=
  let side := orientation s.a s.b t.a
  side != .straight && orientation s.a s.b t.b == side

private theorem Span.clears_sound (h : s.clears t) : s.Misses K t := by
  simp only [clears, Bool.and_eq_true, bne_iff_ne, beq_iff_eq] at h
  have ⟨start, stop⟩ := turn_ends (K := K) s.a.point.lift s.b.point.lift
  cases side : orientation s.a s.b t.a <;> rw [side] at h
  · exact (affine_turn _ _).apart (Std.le_of_eq start) (Std.le_of_eq stop)
      (orientation_left.mp side) (orientation_left.mp h.2)
  · exact absurd rfl h.1
  · have := (orientation_right (K := K)).mp side; have := (orientation_right (K := K)).mp h.2
    apply (affine_turn s.a.point.lift s.b.point.lift).neg.apart <;> grind only

/-- Seen from `origin` towards `t`, all of `t` is ahead and nothing of `s` is. -/
def Span.behind (s t : Span grid) (origin : Point Rat) : Bool :=
  let ahead (site : Site grid) := dot origin t.a.point site.point
  ahead s.a ≤ 0 && ahead s.b ≤ 0 && 0 < ahead t.a && 0 < ahead t.b

private theorem Span.behind_sound {origin} (h : s.behind t origin) : s.Misses K t := by
  simp only [behind, Bool.and_eq_true, decide_eq_true_eq, ← ofRat_le (K := K),
    ← ofRat_lt (K := K), ← dot_lift, ofRat_zero] at h
  exact (affine_dot _ _).apart h.1.1.1 h.1.1.2 h.1.2 h.2

def Span.misses (s t : Span grid) : Bool :=
  s.boxesApart t || s.clears t || t.clears s || s.behind t s.a.point || s.behind t s.b.point

theorem Span.misses_sound (h : s.misses t) : s.Misses K t := by
  simp only [misses, Bool.or_eq_true] at h
  obtain (((h | h) | h) | h) | h := h
  · exact boxesApart_sound h
  · exact clears_sound h
  · exact (clears_sound h).symm
  · exact behind_sound h
  · exact behind_sound h

/-- `t` starts where `s` ends, and does not fold back on it. -/
def Span.hinged (s t : Span grid) : Bool :=
  s.b.point == t.a.point &&
    (orientation s.a s.b t.b != .straight || dot s.b.point t.b.point s.a.point < 0)

theorem Span.hinged_sound {p : Point K} (h : s.hinged t) (one : s.Has p) (other : t.Has p) :
    p = s.b.point.lift ∧ p = t.a.point.lift := by
  simp only [hinged, Bool.and_eq_true, Bool.or_eq_true, beq_iff_eq, bne_iff_ne, decide_eq_true_eq,
    ← ofRat_lt (K := K), ← dot_lift, ofRat_zero] at h
  obtain ⟨joint, h⟩ := h
  rw [Has, ← joint] at other
  rw [← joint, and_self]
  have ⟨start, stop⟩ := turn_ends (K := K) s.a.point.lift s.b.point.lift
  obtain turns | onward := h
  · cases side : orientation s.a s.b t.b
    · exact (affine_turn _ _).hinge (Std.le_of_eq start) stop (orientation_left.mp side) one other
    · exact absurd side turns
    · have := (orientation_right (K := K)).mp side
      refine (affine_turn s.a.point.lift s.b.point.lift).neg.hinge ?_ ?_ ?_ one other <;> grind only
  · refine (affine_dot s.b.point.lift s.a.point.lift).neg.hinge ?_ ?_ ?_ one other <;>
      generalize (s.a.point.lift : Point K) = a, (s.b.point.lift : Point K) = b,
        (t.b.point.lift : Point K) = c at onward ⊢ <;>
      have := mul_self_nonneg (a.x - b.x) <;> have := mul_self_nonneg (a.y - b.y) <;>
      simp only [dot] at onward ⊢ <;> grind only

end Noncrossing
