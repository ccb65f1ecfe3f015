import Std.Data.TreeMap.Basic
import Noncrossing.Bounds.OneTree
import Noncrossing.Certificate
/-! Which terminal each penalty of a tree belongs to, as `docs/bound-proofs.md` defines it. -/
namespace Noncrossing.Hints

/-- The corner of cell (0, 0), and some of the items with their spots. There are none if the
penalties do not fit the stops, or if a number would not fit a machine word. -/
def stops {α : Type} (unit : Rat) (tree : Tree) (items : List α) (point : α → Point Rat) :
    Point Rat × List (α × Spot) :=
  let cells := items.map fun item =>
    ((((point item).x / unit).floor, ((point item).y / unit).floor), item)
  let distinct := (Std.TreeMap.ofList cells lexOrd.compare).toList
  let kept := (distinct.zipIdx.filter (·.2 % (tree.skip + 1) == 0)).map (·.1)
  let least (values : List Int) := values.min?.getD 0
  let (left, bottom) := (least (kept.map (·.1.1)), least (kept.map (·.1.2)))
  let lowest := least tree.penalties
  let stops := (kept.zip tree.penalties).map fun (((x, y), item), penalty) =>
    (item, Spot.mk (x - left).toNat (y - bottom).toNat (penalty - lowest).toNat)
  let fits := kept.length == tree.penalties.length &&
    stops.all fun (_, spot) => max (max spot.column spot.row) spot.penalty ≤ 2 ^ 59
  (⟨left * unit, bottom * unit⟩, if fits then stops else [])

end Noncrossing.Hints
