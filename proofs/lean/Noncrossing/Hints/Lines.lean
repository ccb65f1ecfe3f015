import Noncrossing.Feasibility.Cuts
/-! Lines that may part two segments. As with all hints, no proof looks at how they are found. -/
namespace Noncrossing.Hints

/-- The line from `p` to `q`, which is positive on its left. -/
def through (p q : Point Rat) : Line :=
  let homogeneous (p : Point Rat) : Int × Int × Int :=
    (p.x.num * p.y.den, p.y.num * p.x.den, p.x.den * p.y.den)
  let (x, y, w) := homogeneous p
  let (x', y', w') := homogeneous q
  ⟨y * w' - w * y', w * x' - x * w', x * y' - y * x'⟩

private def facing (p : Point Rat) (line : Line) : Line :=
  if line.above p then line else ⟨-line.a, -line.b, -line.c⟩

/-- A line through `p` that is positive at another point `q`. -/
private def across (p q : Point Rat) : Line :=
  facing q (if p.x = q.x then ⟨0, p.y.den, -p.y.num⟩ else ⟨p.x.den, 0, -p.x.num⟩)

/-- A line through `b` with `c` above it and `a` not, unless `abc` folds back. -/
def hinge (a b c : Point Rat) : Line :=
  let line := across b c
  if line.above a then facing c (through a b) else line

/-- Lines with `ab` on or below them. If `ab` and `cd` are disjoint, then `cd` is above one of
these, or `ab` is above one of those for `cd`. -/
def supports (a b c : Point Rat) : List Line :=
  let line := facing c (through a b)
  if line.above c then [line] else [across a c, across b c]

end Noncrossing.Hints
