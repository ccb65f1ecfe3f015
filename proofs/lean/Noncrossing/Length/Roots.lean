import Noncrossing.Plane.Distance
/-! Rational bounds on square roots, to ever more binary places. -/
namespace Noncrossing
open Lean.Grind

/-- How closely roots are enclosed. -/
structure Precision where
  scale : Rat
  scale_pos : 0 < scale
  /-- Rational roots are kept as they are, which decides a tie but can make a sum very long. -/
  exact : Bool

def Precision.ofBits (bits : Nat) : Precision :=
  ⟨(2 ^ bits : Nat), Rat.natCast_pos.mpr (Nat.two_pow_pos _), 64 < bits⟩

/-- The precisions that are tried on a sum of so many roots: from 64 bits to at most 65,536. -/
def precisions (roots : Nat) : List Precision :=
  (((List.range 11).map (64 <<< ·)).filter fun bits => bits ≤ 256 ∨ roots * bits ^ 2 ≤ 2 ^ 36).map
    .ofBits

def Precision.rationalRoot (precision : Precision) (square : Rat) : Option Rat :=
  if !precision.exact then none else
    (some (mkRat square.num.toNat.sqrt square.den.sqrt)).filter fun r => 0 ≤ r ∧ r * r = square

private theorem Precision.rationalRoot_sound {precision : Precision} {square root : Rat}
    (h : precision.rationalRoot square = some root) : 0 ≤ root ∧ root * root = square := by
  grind [rationalRoot]

/-- The root in steps of `1 / scale`, rounded down. -/
def Precision.steps (precision : Precision) (square : Rat) : Nat :=
  (square * (precision.scale * precision.scale)).floor.toNat.sqrt

private theorem Precision.steps_sound (precision : Precision) {square : Rat} (nonneg : 0 ≤ square) :
    ((precision.steps square * precision.steps square : Nat) : Rat) ≤
      square * (precision.scale * precision.scale) ∧
    square * (precision.scale * precision.scale) <
      (((precision.steps square + 1) * (precision.steps square + 1) : Nat) : Rat) := by
  have nonneg := Rat.mul_nonneg nonneg (mul_self_nonneg precision.scale)
  unfold steps
  generalize square * _ = scaled at nonneg ⊢
  have := Nat.sqrt_le scaled.floor.toNat
  have := Nat.lt_succ_sqrt scaled.floor.toNat
  have := Rat.le_floor_iff (x := 0).mpr nonneg
  simp only [Nat.succ_eq_add_one] at *
  exact ⟨Rat.le_floor_iff.mp (by omega : ((_ * _ : Nat) : Int) ≤ _),
    Rat.floor_lt_iff.mp (by omega : _ < ((_ * _ : Nat) : Int))⟩

/-- At least the distance. -/
def Precision.above (precision : Precision) (a b : Point Rat) : Rat :=
  let square := squaredDistance a b
  (precision.rationalRoot square).getD ((precision.steps square + 1 : Nat) / precision.scale)

/-- At most the distance. -/
def Precision.below (precision : Precision) (a b : Point Rat) : Rat :=
  let square := squaredDistance a b
  (precision.rationalRoot square).getD (precision.steps square / precision.scale)

private theorem Precision.unscale (precision : Precision) (n : Nat) :
    0 ≤ n / precision.scale ∧ (n / precision.scale * (n / precision.scale)) *
      (precision.scale * precision.scale) = (n * n : Nat) := by
  have pos := precision.scale_pos
  have : precision.scale ≠ 0 := by grind
  refine ⟨Rat.mul_nonneg Rat.natCast_nonneg (Rat.le_of_lt (Rat.inv_pos.mpr pos)), ?_⟩
  rw [Rat.natCast_mul]; grind

theorem Precision.above_sound (precision : Precision) (a b : Point Rat) :
    Within a b (precision.above a b) := by
  simp only [above]
  cases root : precision.rationalRoot _ with
  | some r => have ⟨nonneg, eq⟩ := rationalRoot_sound root; exact ⟨nonneg, eq ▸ Rat.le_refl⟩
  | none =>
    have ⟨nonneg, eq⟩ := precision.unscale (precision.steps (squaredDistance a b) + 1)
    have lt := (precision.steps_sound (squaredDistance_nonneg a b)).2
    exact ⟨nonneg, Rat.le_of_mul_le_mul_right (eq ▸ Rat.le_of_lt lt)
      (Rat.mul_pos precision.scale_pos precision.scale_pos)⟩

theorem Precision.below_sound (precision : Precision) (a b : Point Rat) :
    precision.below a b * precision.below a b ≤ squaredDistance a b := by
  simp only [below]
  cases root : precision.rationalRoot _ with
  | some r => exact (rationalRoot_sound root).2 ▸ Rat.le_refl
  | none =>
    have eq := (precision.unscale (precision.steps (squaredDistance a b))).2
    have le := (precision.steps_sound (squaredDistance_nonneg a b)).1
    exact Rat.le_of_mul_le_mul_right (eq ▸ le) (Rat.mul_pos precision.scale_pos precision.scale_pos)

end Noncrossing
