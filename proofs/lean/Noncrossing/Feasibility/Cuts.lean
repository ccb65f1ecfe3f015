import Noncrossing.Feasibility.Orientation
/-!
Cuts of the plane in two, on which the searches divide and conquer.

Most are lines of a grid, where a point's side is a comparison of two machine words.
-/
namespace Noncrossing
open Lean.Grind Std
variable {K : Type} [OrderedField K] {grid : Grid}

/-- The segment between two sites, which may be equal. -/
structure Span (grid : Grid) where
  (a b : Site grid)

def Site.span (site : Site grid) : Span grid := ⟨site, site⟩

def Span.Has (span : Span grid) (p : Point K) : Prop :=
  OnSegment span.a.point.lift span.b.point.lift p

def Span.Misses (K : Type) [OrderedField K] (s t : Span grid) : Prop :=
  Apart (K := K) s.a.point.lift s.b.point.lift t.a.point.lift t.b.point.lift

inductive Cut (grid : Grid)
  | afterColumn (column : Nat)
  | afterRow (row : Nat)
  | along (a b : Site grid)

def Cut.side (cut : Cut grid) (site : Site grid) : Bool :=
  match cut with
  | .afterColumn column => column < site.column
  | .afterRow row => row < site.row
  | .along a b => orientation a b site = .left

/-- Some of the span is on that side. A span across the cut reaches both. -/
def Cut.reaches (cut : Cut grid) (side : Bool) (span : Span grid) : Bool :=
  cut.side span.a == side || cut.side span.b == side

private theorem apart_on_axis (axis : Axis) (coordinate : ∀ {α}, Point α → α)
    (affine : ∀ m : K, Affine (coordinate · - m))
    (lift : ∀ p : Point Rat, coordinate p.lift = (ofRat (coordinate p) : K))
    {a b c d : Point Rat} {last : Nat}
    (ha : axis.cell (coordinate a) ≤ last) (hb : axis.cell (coordinate b) ≤ last)
    (hc : last < axis.cell (coordinate c)) (hd : last < axis.cell (coordinate d)) :
    Apart (K := K) a.lift b.lift c.lift d.lift := by
  have lt {u v} (hu : axis.cell u ≤ last) (hv : last < axis.cell v) : (ofRat u : K) < ofRat v :=
    ofRat_lt.mpr (axis.lt_of_cell_lt (by omega))
  have := lt ha hc; have := lt ha hd; have := lt hb hc; have := lt hb hd
  clear lt ha hb hc hd
  by_cases (ofRat (coordinate a) : K) ≤ ofRat (coordinate b)
  · apply (affine (ofRat (coordinate b))).apart <;> rw [lift] <;> grind
  · apply (affine (ofRat (coordinate a))).apart <;> rw [lift] <;> grind

private theorem Cut.misses_across {cut : Cut grid} {s t : Span grid}
    (hs : cut.reaches true s = false) (ht : cut.reaches false t = false) : s.Misses K t := by
  simp only [reaches, Bool.or_eq_false_iff, beq_true, beq_false, Bool.not_eq_false'] at hs ht
  cases cut <;>
    simp only [side, decide_eq_true_eq, decide_eq_false_iff_not, Nat.not_lt, Site.column_eq,
      Site.row_eq] at hs ht
  · exact apart_on_axis grid.x Point.x (fun _ _ _ _ => by simp only [mix]; grind) (fun _ => rfl)
      hs.1 hs.2 ht.1 ht.2
  · exact apart_on_axis grid.y Point.y (fun _ _ _ _ => by simp only [mix]; grind) (fun _ => rfl)
      hs.1 hs.2 ht.1 ht.2
  · simp only [orientation_left (K := K), Std.not_lt] at hs ht
    exact (affine_turn _ _).apart hs.1 hs.2 ht.1 ht.2

/-- Spans that reach no common side have no common point. -/
theorem Cut.misses (cut : Cut grid) {s t : Span grid}
    (h : ∀ side, cut.reaches side s → cut.reaches side t = false) : s.Misses K t := by
  have some_side (span : Span grid) : cut.reaches false span ∨ cut.reaches true span := by
    cases side : cut.side span.a <;> simp [reaches, side]
  obtain low | high := some_side s
  · exact misses_across (cut := cut) (by have := some_side t; grind) (h _ low)
  · exact (misses_across (cut := cut) (h _ high) (by have := some_side t; grind)).symm

/-- The boxes of the two spans share no cell. -/
def Span.boxesApart (s t : Span grid) : Bool :=
  max s.a.column s.b.column < min t.a.column t.b.column ||
  max t.a.column t.b.column < min s.a.column s.b.column ||
  max s.a.row s.b.row < min t.a.row t.b.row ||
  max t.a.row t.b.row < min s.a.row s.b.row

theorem Span.boxesApart_sound {s t : Span grid} (h : s.boxesApart t) : s.Misses K t := by
  simp only [boxesApart, Bool.or_eq_true, decide_eq_true_eq] at h
  obtain ((h | h) | h) | h := h
  · exact (Cut.afterColumn (max s.a.column s.b.column)).misses (by grind [Cut.reaches, Cut.side])
  · exact (Cut.afterColumn (max t.a.column t.b.column)).misses (by grind [Cut.reaches, Cut.side])
  · exact (Cut.afterRow (max s.a.row s.b.row)).misses (by grind [Cut.reaches, Cut.side])
  · exact (Cut.afterRow (max t.a.row t.b.row)).misses (by grind [Cut.reaches, Cut.side])

/-- A search stops dividing after this many cuts, and tries all pairs. -/
def maxDepth : Nat := 100

end Noncrossing
