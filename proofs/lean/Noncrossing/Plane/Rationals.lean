import Noncrossing.Spec
/-! `ofRat` embeds the rationals as an ordered field, so that computing with them is sound. -/
namespace Noncrossing
open Lean.Grind Std
variable {K : Type} [OrderedField K]
attribute [local instance] Semiring.natCast Ring.intCast

instance : OrderedField Rat := {}

theorem den_pos (q : Rat) : (0 : K) < ((q.den : Int) : K) :=
  OrderedRing.pos_intCast_of_pos _ (by have := q.den_pos; omega)

theorem ofRat_mul_den (q : Rat) : (ofRat q : K) * ((q.den : Int) : K) = (q.num : K) := by
  have := den_pos (K := K) q
  have : ((q.den : Int) : K) ≠ 0 := by grind
  unfold ofRat; grind

private theorem ofRat_normalize (n : Int) (d : Nat) (h : d ≠ 0) :
    (ofRat (Rat.normalize n d h) : K) * ((d : Int) : K) = (n : K) := by
  have cross := (Rat.normalize_eq_iff (Rat.normalize n d h).den_nz h).mp (Rat.normalize_self _)
  generalize Rat.normalize n d h = q at *
  have cross := congrArg (Int.cast (R := K)) cross
  simp only [Ring.intCast_mul] at cross
  have := ofRat_mul_den (K := K) q
  have := den_pos (K := K) q
  have : ((q.den : Int) : K) ≠ 0 := by grind
  grind

private theorem dens_ne_zero (p q : Rat) : ((p.den : Int) : K) * ((q.den : Int) : K) ≠ 0 := by
  have := OrderedRing.mul_pos (den_pos (K := K) p) (den_pos q)
  grind

theorem ofRat_add (p q : Rat) : (ofRat (p + q) : K) = ofRat p + ofRat q := by
  rw [Rat.add_def]
  have sum := ofRat_normalize (K := K) (p.num * q.den + q.num * p.den) (p.den * q.den)
    (Nat.mul_ne_zero p.den_nz q.den_nz)
  simp only [Int.natCast_mul, Ring.intCast_mul, Ring.intCast_add, ← ofRat_mul_den] at sum
  have := dens_ne_zero (K := K) p q
  grind

theorem ofRat_mul (p q : Rat) : (ofRat (p * q) : K) = ofRat p * ofRat q := by
  rw [Rat.mul_def]
  have product := ofRat_normalize (K := K) (p.num * q.num) (p.den * q.den)
    (Nat.mul_ne_zero p.den_nz q.den_nz)
  simp only [Int.natCast_mul, Ring.intCast_mul, ← ofRat_mul_den] at product
  have := dens_ne_zero (K := K) p q
  grind

theorem ofRat_sub (p q : Rat) : (ofRat (p - q) : K) = ofRat p - ofRat q := by
  have := ofRat_add (K := K) (p - q) q
  rw [Rat.sub_add_cancel] at this; grind

theorem ofRat_zero : (ofRat 0 : K) = 0 := by
  have := ofRat_sub (K := K) 0 0
  rw [Rat.sub_self] at this; grind

theorem ofRat_one : (ofRat 1 : K) = 1 := by
  have := ofRat_mul_den (K := K) 1
  simpa [Ring.intCast_one, Semiring.mul_one] using this

theorem ofRat_neg (q : Rat) : (ofRat (-q) : K) = -ofRat q := by
  have := ofRat_add (K := K) (-q) q
  rw [Rat.neg_add_cancel, ofRat_zero] at this; grind

private theorem pos_iff_of_scaled {v w : K} {n : Int} (pos : 0 < w) (h : v * w = (n : K)) :
    0 < v ↔ 0 < n := by
  have := OrderedRing.mul_pos_iff (a := v) (b := w)
  have := OrderedRing.pos_intCast_of_pos (R := K) n
  have := OrderedRing.nonpos_intCast_of_nonpos (R := K) n
  rw [h] at *; grind

theorem ofRat_lt {p q : Rat} : (ofRat p : K) < ofRat q ↔ p < q := by
  have sign := pos_iff_of_scaled (K := K) (den_pos (q - p)) (ofRat_mul_den (q - p))
  have := Rat.num_nonneg (q := q - p)
  have := Rat.num_eq_zero (q := q - p)
  rw [ofRat_sub] at sign; grind

theorem ofRat_le {p q : Rat} : (ofRat p : K) ≤ ofRat q ↔ p ≤ q := by
  have := ofRat_lt (K := K) (p := q) (q := p); grind

theorem ofRat_nonneg {q : Rat} (h : 0 ≤ q) : (0 : K) ≤ ofRat q :=
  ofRat_zero (K := K) ▸ ofRat_le.mpr h

theorem Point.lift_inj {p q : Point Rat} : (p.lift : Point K) = q.lift ↔ p = q := by
  have inj (p q : Rat) : (ofRat p : K) = ofRat q ↔ p = q := by
    have := @ofRat_le K _ p q; have := @ofRat_le K _ q p; grind
  cases p; cases q; simp [Point.lift, inj]

end Noncrossing
