import Noncrossing.Plane.Rationals
/-! Segments are convex, and a line keeps the segments on its two sides apart. -/
namespace Noncrossing
open Lean.Grind Std
variable {K : Type} [OrderedField K]

/-- The point at the fraction `t` of the way from `a` to `b`. -/
def mix (t : K) (a b : Point K) : Point K := ⟨a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)⟩

theorem onSegment_iff {a b p : Point K} : OnSegment a b p ↔ ∃ t, 0 ≤ t ∧ t ≤ 1 ∧ p = mix t a b := by
  cases p; simp [OnSegment, mix]

theorem mix_zero (a b : Point K) : mix 0 a b = a := by
  cases a; simp only [mix, Point.mk.injEq]; grind

theorem mix_one (a b : Point K) : mix 1 a b = b := by
  cases b; simp only [mix, Point.mk.injEq]; grind

theorem onSegment_start (a b : Point K) : OnSegment a b a :=
  onSegment_iff.mpr ⟨0, by grind, by grind, (mix_zero a b).symm⟩

theorem onSegment_end (a b : Point K) : OnSegment a b b :=
  onSegment_iff.mpr ⟨1, by grind, by grind, (mix_one a b).symm⟩

theorem mul_self_nonneg (v : K) : 0 ≤ v * v := by
  have := OrderedRing.sq_nonneg (a := v); grind

theorem blend_nonpos {t u v : K} (t0 : 0 ≤ t) (t1 : t ≤ 1) (hu : u ≤ 0) (hv : v ≤ 0) :
    (1 - t) * u + t * v ≤ 0 := by
  have := OrderedRing.mul_nonpos_of_nonneg_of_nonpos (a := 1 - t) (by grind) hu
  have := OrderedRing.mul_nonpos_of_nonneg_of_nonpos t0 hv
  grind

theorem blend_pos {t u v : K} (t0 : 0 < t) (t1 : t ≤ 1) (hu : 0 ≤ u) (hv : 0 < v) :
    0 < (1 - t) * u + t * v := by
  have := OrderedRing.mul_nonneg (a := 1 - t) (by grind) hu
  have := OrderedRing.mul_pos t0 hv
  grind

theorem onSegment_mix {a b u v : Point K} {s : K} (s0 : 0 ≤ s) (s1 : s ≤ 1) :
    OnSegment a b u → OnSegment a b v → OnSegment a b (mix s u v) := by
  intro ⟨t, t0, t1, ux, uy⟩ ⟨r, r0, r1, vx, vy⟩
  have := blend_nonpos (u := -t) (v := -r) s0 s1 (by grind) (by grind)
  have := blend_nonpos (u := t - 1) (v := r - 1) s0 s1 (by grind) (by grind)
  refine ⟨(1 - s) * t + s * r, ?_, ?_, ?_, ?_⟩
  · clear ux uy vx vy; grind
  · clear ux uy vx vy; grind
  · simp only [mix, ux, vx]; grind
  · simp only [mix, uy, vy]; grind

/-- The intermediate value theorem, for linear functions. -/
theorem intermediate {u v w : K} (h : u ≤ w ∧ w ≤ v ∨ v ≤ w ∧ w ≤ u) :
    ∃ s, 0 ≤ s ∧ s ≤ 1 ∧ w = u + s * (v - u) := by
  by_cases flat : v - u = 0
  · exact ⟨0, by grind, by grind, by grind⟩
  obtain ⟨s, front⟩ : ∃ s, s * (v - u) = w - u := ⟨(w - u) / (v - u), by grind⟩
  have back : (1 - s) * (v - u) = v - w := by grind
  have p := OrderedRing.mul_pos_iff (a := s) (b := v - u)
  have n := OrderedRing.mul_nonneg_iff (a := s) (b := v - u)
  have p' := OrderedRing.mul_pos_iff (a := 1 - s) (b := v - u)
  have n' := OrderedRing.mul_nonneg_iff (a := 1 - s) (b := v - u)
  rw [front] at p n; rw [back] at p' n'
  refine ⟨s, ?_, ?_, by grind⟩ <;> clear front back <;> grind (splits := 30)

/-- The segments `ab` and `cd` have no common point. -/
def Apart (a b c d : Point K) : Prop := ∀ p, OnSegment a b p → ¬ OnSegment c d p

theorem Apart.symm {a b c d : Point K} (h : Apart a b c d) : Apart c d a b :=
  fun p one other => h p other one

def Affine (f : Point K → K) : Prop := ∀ t a b, f (mix t a b) = (1 - t) * f a + t * f b

theorem Affine.nonpos {f : Point K → K} (affine : Affine f) {a b p : Point K}
    (ha : f a ≤ 0) (hb : f b ≤ 0) (on : OnSegment a b p) : f p ≤ 0 := by
  obtain ⟨t, t0, t1, rfl⟩ := onSegment_iff.mp on
  exact affine t a b ▸ blend_nonpos t0 t1 ha hb

theorem Affine.apart {f : Point K → K} (affine : Affine f) {a b c d : Point K}
    (ha : f a ≤ 0) (hb : f b ≤ 0) (hc : 0 < f c) (hd : 0 < f d) : Apart a b c d := by
  intro p one other
  have below := affine.nonpos ha hb one
  obtain ⟨t, t0, t1, rfl⟩ := onSegment_iff.mp other
  by_cases zero : t = 0
  · rw [zero, mix_zero] at below; grind
  · have := blend_pos (t := t) (u := f c) (by grind) t1 (by grind) hd
    rw [affine] at below; grind

/-- If `bc` leaves at once a closed half-plane that holds `ab`, they share only `b`. -/
theorem Affine.hinge {f : Point K → K} (affine : Affine f) {a b c p : Point K}
    (ha : f a ≤ 0) (hb : f b = 0) (hc : 0 < f c) (one : OnSegment a b p) (other : OnSegment b c p) :
    p = b := by
  have below := affine.nonpos ha (by grind) one
  obtain ⟨t, t0, t1, rfl⟩ := onSegment_iff.mp other
  have := fun pos => blend_pos (t := t) (u := f b) pos t1 (by grind) hc
  rw [affine] at below
  rw [show t = 0 by grind, mix_zero]

theorem Affine.neg {f : Point K → K} (affine : Affine f) : Affine (-f ·) := by
  intro t a b; simp only [affine t a b]; grind

/-- Twice the signed area of the triangle `abp`; positive if it turns left. -/
def turn (a b p : Point K) : K := (p.y - a.y) * (b.x - a.x) - (p.x - a.x) * (b.y - a.y)

/-- The scalar product of `b - a` and `p - a`. -/
def dot (a b p : Point K) : K := (p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y)

theorem affine_turn (a b : Point K) : Affine (turn a b) := by
  intro t p q; simp only [turn, mix]; grind

theorem affine_dot (a b : Point K) : Affine (dot a b) := by
  intro t p q; simp only [dot, mix]; grind

theorem turn_ends (a b : Point K) : turn a b a = 0 ∧ turn a b b = 0 := by
  simp only [turn]; grind

theorem turn_lift (a b p : Point Rat) :
    turn (K := K) a.lift b.lift p.lift = ofRat (turn a b p) := by
  simp only [turn, Point.lift, ofRat_sub, ofRat_mul]

theorem dot_lift (a b p : Point Rat) : dot (K := K) a.lift b.lift p.lift = ofRat (dot a b p) := by
  simp only [dot, Point.lift, ofRat_add, ofRat_sub, ofRat_mul]

/-- Whether `p` is on the segment from `a` to `b`. -/
def liesOn (a b p : Point Rat) : Bool :=
  p == a || p == b ||
    let t := if a.x = b.x then (p.y - a.y) / (b.y - a.y) else (p.x - a.x) / (b.x - a.x)
    0 ≤ t && t ≤ 1 && p.x == a.x + t * (b.x - a.x) && p.y == a.y + t * (b.y - a.y)

theorem liesOn_sound {a b p : Point Rat} (h : liesOn a b p) :
    OnSegment (K := K) a.lift b.lift p.lift := by
  simp only [liesOn, Bool.or_eq_true, Bool.and_eq_true, beq_iff_eq, decide_eq_true_eq] at h
  generalize (if a.x = b.x then _ else _ : Rat) = t at h
  obtain (rfl | rfl) | ⟨⟨⟨t0, t1⟩, x⟩, y⟩ := h
  · exact onSegment_start ..
  · exact onSegment_end ..
  · refine ⟨ofRat t, ofRat_nonneg t0, ofRat_one (K := K) ▸ ofRat_le.mpr t1, ?_⟩
    simp only [Point.lift, x, y, ofRat_add, ofRat_mul, ofRat_sub, and_self]

end Noncrossing
