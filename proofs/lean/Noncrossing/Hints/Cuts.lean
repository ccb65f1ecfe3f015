import Noncrossing.Feasibility.Cuts
/-!
A grid that fits the points, and cuts that halve the work, chosen on a sample.

These are *hints*: no proof looks at how they are found, so a poor one cannot make a verdict wrong.
-/
namespace Noncrossing.Hints

/-- Up to 2⁶⁰ cells from the least value to the greatest. -/
private def axis (values : List Rat) : Axis :=
  let low := values.min?.getD 0
  let width := values.max?.getD 0 - low
  let scale := mkRat (2 ^ (59 + width.den.log2) : Nat) (2 ^ width.num.toNat.log2)
  if h : 0 < scale then ⟨scale, (low * scale).floor - 1, h⟩ else ⟨1, 0, by decide⟩

def grid (groups : List Group) (curves : List (Curve Rat)) : Grid :=
  let points := groups.flatMap (·.points) ++ curves.flatMap (·.vertices)
  ⟨axis (points.map (·.x)), axis (points.map (·.y))⟩

variable {grid : Grid}

/-- One item from each of some equal stretches, at a place that no period of the input follows. -/
private def sample {α : Type} (items : Array α) (span : α → Span grid) : Array (Span grid) :=
  let n := items.size
  let size := min n (if n < 200 then 15 else if n < 5000 then 41 else 201)
  (Array.range size).filterMap fun i =>
    items[(i * n + (hash (i, n)).toNat % n) / size]?.map span

private def median (spans : Array (Span grid)) (cell : Site grid → Nat) : Nat :=
  let cells := spans.map fun span => max (cell span.a) (cell span.b)
  (cells.qsort (· < ·))[(cells.size - 1) / 2]?.getD 0

/-- How many spans reach the one side and the other. -/
private def counts (cut : Cut grid) (spans : Array (Span grid)) : Nat × Nat :=
  spans.foldl (init := (0, 0)) fun (low, high) span =>
    let a := cut.side span.a
    let b := cut.side span.b
    (low + (!a || !b).toNat, high + (a || b).toNat)

/-- A cut that leaves fewer pairs of an item and a target on one side, if all pairs are too many.
Lines of the grid are cheapest. Long, slanted segments need a cut along one of them. -/
def cut {α β : Type} (items : Array α) (span : α → Span grid)
    (targets : Array β) (target : β → Span grid) (fewPairs : Nat) : Option (Cut grid) := Id.run do
  if targets.size ≤ 2 || items.size * targets.size ≤ fewPairs then return none
  let items := sample items span
  let targets := sample targets target
  let all := items.size * targets.size
  let rated (cut : Cut grid) :=
    let (low, high) := counts cut items
    let (low', high') := counts cut targets
    (low * low' + high * high', cut)
  let better (one other : Nat × Cut grid) := if other.1 < one.1 then other else one
  let mut best := better (rated (.afterColumn (median targets (·.column))))
    (rated (.afterRow (median targets (·.row))))
  for item in items do
    if 4 * best.1 ≤ 3 * all then break
    best := better best (rated (.along item.a item.b))
  return if 10 * best.1 ≤ 9 * all then some best.2 else none

/-- The place of the target nearest to a site. -/
def nearest {α : Type} (targets : Array α) (site : α → Site grid) (base : Site grid) : Nat :=
  Id.run do
    let mut (best, least) := (0, 0)
    for h : i in [0:targets.size] do
      let other := site targets[i]
      let distance := difference other.column base.column + difference other.row base.row
      if i = 0 || distance < least then (best, least) := (i, distance)
    return best

/-- A label for each fence, such that different sets of fences have different exclusive sums. Past
62 fences that is only very likely; a clash would reject a true claim. -/
def label (fence : Nat) : Nat :=
  if fence < 62 then 1 <<< fence else (hash (fence, fence, fence) >>> 2).toNat

end Noncrossing.Hints
