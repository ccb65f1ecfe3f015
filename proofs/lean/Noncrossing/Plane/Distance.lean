import Noncrossing.Plane.Segments
/-! Distances without square roots: the triangle inequality, and distances along a segment. -/
namespace Noncrossing
open Lean.Grind Std
variable {K : Type} [OrderedField K] {a b c : Point K} {r s : K}

theorem le_of_mul_self_le (nonneg : 0 ≤ s) (h : r * r ≤ s * s) : r ≤ s :=
  Classical.byContradiction fun _ => by
    have := OrderedRing.mul_pos (a := r - s) (b := r + s) (by grind) (by grind); grind

theorem mul_self_le (nonneg : 0 ≤ r) (h : r ≤ s) : r * r ≤ s * s := by
  have := OrderedRing.mul_nonneg (a := s - r) (b := s + r) (by grind) (by grind); grind

theorem squaredDistance_nonneg (a b : Point K) : 0 ≤ squaredDistance a b := by
  have := mul_self_nonneg (b.x - a.x); have := mul_self_nonneg (b.y - a.y)
  unfold squaredDistance; grind

theorem squaredDistance_lift (a b : Point Rat) :
    squaredDistance (K := K) a.lift b.lift = ofRat (squaredDistance a b) := by
  simp only [squaredDistance, Point.lift, ofRat_add, ofRat_mul, ofRat_sub]

theorem Within.lift {a b : Point Rat} {r : Rat} (h : Within a b r) :
    Within (K := K) a.lift b.lift (ofRat r) :=
  ⟨ofRat_nonneg h.1, by rw [squaredDistance_lift, ← ofRat_mul]; exact ofRat_le.mpr h.2⟩

theorem within_self (a : Point K) : Within a a 0 := by
  simp only [Within, squaredDistance]; grind

theorem exists_within (a b : Point K) : ∃ r, Within a b r := by
  have := squaredDistance_nonneg a b
  have := mul_self_nonneg (squaredDistance a b)
  exact ⟨squaredDistance a b + 1, by grind, by grind⟩

theorem Within.symm (h : Within a b r) : Within b a r := by
  simp only [Within, squaredDistance] at h ⊢; grind

theorem Within.mono (h : Within a b r) (le : r ≤ s) : Within a b s :=
  ⟨le_trans h.1 le, le_trans h.2 (mul_self_le h.1 le)⟩

/-- What is at most the distance is at most every bound on it. -/
theorem Within.le (h : Within a b r) (short : s * s ≤ squaredDistance a b) : s ≤ r :=
  le_of_mul_self_le h.1 (le_trans short h.2)

/-- The triangle inequality, from that of Cauchy and Schwarz. -/
theorem Within.trans (one : Within a b r) (other : Within b c s) : Within a c (r + s) := by
  obtain ⟨dot, dot_eq⟩ : ∃ d, d = (b.x - a.x) * (c.x - b.x) + (b.y - a.y) * (c.y - b.y) := ⟨_, rfl⟩
  have schwarz : dot * dot ≤ squaredDistance a b * squaredDistance b c := by
    have := mul_self_nonneg ((b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x))
    simp only [dot_eq, squaredDistance]; grind
  have cosines : squaredDistance a c = squaredDistance a b + squaredDistance b c + 2 * dot := by
    simp only [dot_eq, squaredDistance]; grind
  have := OrderedRing.mul_le_mul_of_nonneg_right one.2 (squaredDistance_nonneg b c)
  have := OrderedRing.mul_le_mul_of_nonneg_left other.2 (mul_self_nonneg r)
  clear dot_eq
  have : dot ≤ r * s := le_of_mul_self_le (OrderedRing.mul_nonneg one.1 other.1) (by grind)
  obtain ⟨_, _⟩ := one; obtain ⟨_, _⟩ := other
  exact ⟨by grind, by grind⟩

theorem Within.along (h : Within a b r) {t u : K} (le : t * r ≤ u * r) :
    Within (mix t a b) (mix u a b) (u * r - t * r) := by
  have scaled := OrderedRing.mul_le_mul_of_nonneg_left h.2 (mul_self_nonneg (u - t))
  refine ⟨by grind, ?_⟩
  simp only [squaredDistance, mix] at scaled ⊢; grind

end Noncrossing
