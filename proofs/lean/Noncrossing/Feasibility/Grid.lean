import Noncrossing.Difference
import Noncrossing.Spec
/-! A fine grid over the plane, whose cells decide most comparisons in machine words. -/
namespace Noncrossing

/-- One axis of a grid. Any scale and offset are sound; good ones give cells from 1 to 2⁶⁰. -/
structure Axis where
  scale : Rat
  offset : Int
  scale_pos : 0 < scale

def Axis.cell (axis : Axis) (value : Rat) : Nat := ((value * axis.scale).floor - axis.offset).toNat

theorem Axis.lt_of_cell_lt (axis : Axis) {u v : Rat} (h : axis.cell u < axis.cell v) : u < v :=
  Rat.not_le.mp fun le => by
    have := Rat.floor_monotone (Rat.mul_le_mul_of_nonneg_right le (Rat.le_of_lt axis.scale_pos))
    unfold cell at h; omega

theorem Axis.cell_bounds (axis : Axis) {u : Rat} (h : 0 < axis.cell u) :
    axis.cell u + axis.offset ≤ u * axis.scale ∧
      u * axis.scale < axis.cell u + axis.offset + 1 := by
  have floor : (u * axis.scale).floor = axis.cell u + axis.offset := by unfold cell at *; omega
  have bounds := And.intro (Rat.floor_le (u * axis.scale)) (Rat.lt_floor_add_one (u * axis.scale))
  simpa [floor, Rat.intCast_natCast] using bounds

structure Grid where
  (x y : Axis)

/-- A point with its cell of the grid. -/
structure Site (grid : Grid) where
  point : Point Rat
  (column row : Nat)
  column_eq : column = grid.x.cell point.x
  row_eq : row = grid.y.cell point.y

def Grid.site (grid : Grid) (p : Point Rat) : Site grid :=
  ⟨p, grid.x.cell p.x, grid.y.cell p.y, rfl, rfl⟩

/-- `a` is no higher than `b`. -/
def Site.notAbove {grid : Grid} (a b : Site grid) : Bool :=
  a.row < b.row || a.row == b.row && a.point.y ≤ b.point.y

theorem Site.notAbove_eq {grid : Grid} (a b : Site grid) :
    a.notAbove b = decide (a.point.y ≤ b.point.y) := by
  have := grid.y.lt_of_cell_lt (u := a.point.y) (v := b.point.y)
  have := grid.y.lt_of_cell_lt (u := b.point.y) (v := a.point.y)
  simp only [notAbove, Site.row_eq]; grind

end Noncrossing
