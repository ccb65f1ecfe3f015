import Noncrossing.Plane.Segments
import Noncrossing.Feasibility.Grid
/-!
The exact orientation of three sites, with a filter in machine words.

The filter takes the determinant of the three cells, in limbs of 30 bits. The limbs are natural
numbers, so nothing can overflow: a number that outgrows a word is only slower.
-/
namespace Noncrossing
variable {grid : Grid}

/-- The number `high · 2⁶⁰ + middle · 2³⁰ + low`. -/
structure Wide where
  (high middle low : Nat)

namespace Wide
local notation "limb" => 1073741824

def value (w : Wide) : Nat := (w.high * limb + w.middle) * limb + w.low

@[inline] def product (u v : Nat) : Wide :=
  ⟨u / limb * (v / limb), u / limb * (v % limb) + u % limb * (v / limb), u % limb * (v % limb)⟩

@[inline] def add (v w : Wide) : Wide := ⟨v.high + w.high, v.middle + w.middle, v.low + w.low⟩

/-- `v` exceeds `w` by more than the margin. -/
@[inline] def exceeds (v w : Wide) (margin : Nat) : Bool :=
  let v_middle := v.middle + v.low / limb
  let w_middle := w.middle + (w.low + margin) / limb
  let v_high := v.high + v_middle / limb
  let w_high := w.high + w_middle / limb
  w_high < v_high || w_high == v_high && w_middle % limb < v_middle % limb

theorem value_product (u v : Nat) : (product u v).value = u * v := by
  conv => rhs; rw [← Nat.div_add_mod u limb, ← Nat.div_add_mod v limb]
  simp only [product, value]
  generalize u / limb = a, u % limb = b, v / limb = c, v % limb = d
  grind

theorem value_add (v w : Wide) : (v.add w).value = v.value + w.value := by
  simp only [add, value]; omega

theorem exceeds_sound {v w : Wide} {margin : Nat} (h : v.exceeds w margin) :
    w.value + margin < v.value := by
  simp only [exceeds, Bool.or_eq_true, Bool.and_eq_true, decide_eq_true_eq, beq_iff_eq] at h
  simp only [value]; omega

end Wide

/-- The three terms of the determinant that are added. Those of `b a p` are subtracted. -/
@[inline] private def terms (a b p : Site grid) : Wide :=
  ((Wide.product a.column b.row).add (.product b.column p.row)).add (.product p.column a.row)

/-- How far the determinant of the cells can be from that of the points. -/
@[inline] private def margin (a b p : Site grid) : Nat :=
  difference a.column b.column + difference a.row p.row +
    (difference a.column p.column + difference a.row b.row) + 2

/-- Each of two differences of cells is off by at most one. -/
private theorem product_error {axis other : Axis} {u u' v v' : Rat}
    (hu : 0 < axis.cell u) (hu' : 0 < axis.cell u')
    (hv : 0 < other.cell v) (hv' : 0 < other.cell v') :
    let error := (u' - u) * (v' - v) * (axis.scale * other.scale) -
      ((axis.cell u' : Rat) - axis.cell u) * ((other.cell v' : Rat) - other.cell v)
    let most : Rat := (difference (axis.cell u) (axis.cell u') : Nat) +
      (difference (other.cell v) (other.cell v') : Nat) + 1
    error ≤ most ∧ -most ≤ error := by
  have bound {s t m n : Rat} (hs : s ≤ m ∧ -m ≤ s) (ht : t ≤ n ∧ -n ≤ t) :
      s * t ≤ m * n ∧ -(m * n) ≤ s * t := by
    have := Rat.mul_nonneg (a := m - s) (b := n - t) (by grind only) (by grind only)
    have := Rat.mul_nonneg (a := m - s) (b := n + t) (by grind only) (by grind only)
    have := Rat.mul_nonneg (a := m + s) (b := n - t) (by grind only) (by grind only)
    have := Rat.mul_nonneg (a := m + s) (b := n + t) (by grind only) (by grind only)
    grind only
  have off {axis : Axis} {u u'} (hu : 0 < axis.cell u) (hu' : 0 < axis.cell u') :
      let e := (u' - u) * axis.scale - ((axis.cell u' : Rat) - axis.cell u); e ≤ 1 ∧ -1 ≤ e := by
    have := axis.cell_bounds hu; have := axis.cell_bounds hu'
    clear bound; grind only
  have size (m n : Nat) :
      (n : Rat) - m ≤ (difference m n : Nat) ∧ -((difference m n : Nat) : Rat) ≤ (n : Rat) - m := by
    have := Rat.natCast_nonneg (a := difference m n)
    have := difference_cast m n
    clear bound off; grind only
  have := bound (off hu hu') (off hv hv')
  have := bound (off hu hu') (size (other.cell v) (other.cell v'))
  have := bound (size (axis.cell u) (axis.cell u')) (off hv hv')
  clear bound off size hu hu' hv hv'
  grind only

/-- Cell 0 also holds whatever is below the grid, so nothing is known of its points. -/
@[inline] private def Site.onGrid (site : Site grid) : Bool := 0 < site.column && 0 < site.row

private theorem filter_sound {a b p : Site grid} (on : a.onGrid && b.onGrid && p.onGrid) :
    ((terms a b p).exceeds (terms b a p) (margin a b p) → 0 < turn a.point b.point p.point) ∧
    ((terms b a p).exceeds (terms a b p) (margin a b p) → turn a.point b.point p.point < 0) := by
  simp only [Site.onGrid, Bool.and_eq_true, decide_eq_true_eq, Site.column_eq, Site.row_eq] at on
  obtain ⟨⟨⟨ax, ay⟩, bx, by'⟩, px, py⟩ := on
  have first := product_error ax bx ay py
  have second := product_error ax px ay by'
  simp only [← Site.column_eq, ← Site.row_eq] at first second
  have scale := Rat.mul_pos grid.x.scale_pos grid.y.scale_pos
  clear ax ay bx by' px py
  constructor <;> intro h <;> have h := Rat.natCast_lt_natCast.mpr (Wide.exceeds_sound h) <;>
    simp only [terms, margin, Wide.value_add, Wide.value_product, Rat.natCast_add, Rat.natCast_mul,
      Rat.natCast_ofNat] at h <;>
    refine Rat.lt_of_mul_lt_mul_right ?_ (Rat.le_of_lt scale) <;> unfold turn <;> grind only

inductive Turn | left | straight | right
  deriving DecidableEq

def Turn.ofArea (area : Rat) : Turn :=
  if 0 < area then .left else if area < 0 then .right else .straight

/-- On which side of the line from `a` to `b` the site `p` lies. -/
def orientation (a b p : Site grid) : Turn :=
  let (added, subtracted, margin) := (terms a b p, terms b a p, margin a b p)
  let on := a.onGrid && b.onGrid && p.onGrid
  if on && added.exceeds subtracted margin then .left
  else if on && subtracted.exceeds added margin then .right
  else if p.point = a.point ∨ p.point = b.point then .straight
  else .ofArea (turn a.point b.point p.point)

theorem orientation_eq (a b p : Site grid) :
    orientation a b p = .ofArea (turn a.point b.point p.point) := by
  have filter := filter_sound (a := a) (b := b) (p := p)
  have ends : p.point = a.point ∨ p.point = b.point → turn a.point b.point p.point = 0 := by
    rintro (same | same) <;> rw [same, turn] <;> grind only
  simp only [orientation, Turn.ofArea]
  generalize (a.onGrid && b.onGrid && p.onGrid) = on, turn a.point b.point p.point = area,
    (terms a b p).exceeds _ _ = left, (terms b a p).exceeds _ _ = right at filter ends ⊢
  grind

variable {K : Type} [OrderedField K] {a b p : Site grid}

theorem orientation_left :
    orientation a b p = .left ↔ 0 < turn (K := K) a.point.lift b.point.lift p.point.lift := by
  rw [orientation_eq, turn_lift, ← ofRat_zero, ofRat_lt, Turn.ofArea]; grind

theorem orientation_right :
    orientation a b p = .right ↔ turn (K := K) a.point.lift b.point.lift p.point.lift < 0 := by
  rw [orientation_eq, turn_lift, ← ofRat_zero, ofRat_lt, Turn.ofArea]; grind

end Noncrossing
