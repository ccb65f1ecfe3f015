/-!
# The specification

What the checker's verdict means. This file imports nothing and holds no algorithm. Read it up to
`Verdict.Holds`, which is the conclusion of `verify_sound` in `Verify.lean`.

The plane is `K²` for any ordered field `K`, such as the reals. The numbers of a certificate are
rational, but the solutions that it is compared with, and the paths that a fence has to stop, have
their corners anywhere in `K²`.
-/
namespace Noncrossing
open Lean.Grind Std

/-- A field with a linear order that its sum and product respect. The parts are Lean's own. -/
class OrderedField (K : Type) extends
  Field K, LE K, LT K, LawfulOrderLT K, IsLinearOrder K, OrderedRing K

/-! ## What a certificate holds -/

structure Point (K : Type) where
  (x y : K)
  deriving DecidableEq

inductive Kind | tours | separation | paths
  deriving DecidableEq

/-- The terminals of one colour. The weight counts only for paths. -/
structure Group where
  color : String
  points : List (Point Rat)
  weight : Rat := 1

structure Problem where
  kind : Kind
  groups : List Group

/-- A curve by its vertices. A fence has no colour. -/
structure Curve (K : Type) where
  color : Option String
  vertices : List (Point K)

/-- The colours are distinct and have terminals. For paths each has two, and a positive weight. -/
structure Problem.WellFormed (problem : Problem) : Prop where
  some_color : problem.groups ≠ []
  distinct_colors : (problem.groups.map (·.color)).Nodup
  some_terminal : ∀ group ∈ problem.groups, group.points ≠ []
  pairs : problem.kind = .paths → ∀ group ∈ problem.groups,
    0 < group.weight ∧ ∃ p q, p ≠ q ∧ ∀ z, z ∈ group.points ↔ z = p ∨ z = q

variable {K : Type} [OrderedField K]

attribute [local instance] Ring.intCast in
/-- A rational as an element of `K`: its numerator over its denominator. -/
def ofRat (q : Rat) : K := (q.num : K) / ((q.den : Int) : K)

def Point.lift (p : Point Rat) : Point K := ⟨ofRat p.x, ofRat p.y⟩

def Curve.lift (curve : Curve Rat) : Curve K := ⟨curve.color, curve.vertices.map Point.lift⟩

/-! ## Curves -/

/-- `p` is on the segment from `a` to `b`, ends included. -/
def OnSegment (a b p : Point K) : Prop :=
  ∃ t : K, 0 ≤ t ∧ t ≤ 1 ∧ p.x = a.x + t * (b.x - a.x) ∧ p.y = a.y + t * (b.y - a.y)

/-- Tours and fences are closed: they return from their last vertex to their first. -/
def Kind.closed (kind : Kind) : Bool := kind != .paths

/-- The ends of each segment. Of `[a, b, c]`: `(a, b)`, `(b, c)` and, if closed, `(c, a)`. -/
def segments {α : Type} (closed : Bool) (vertices : List α) : List (α × α) :=
  let walk := if closed then vertices ++ vertices.take 1 else vertices
  walk.zip walk.tail

def OnCurve (closed : Bool) (curve : Curve K) (p : Point K) : Prop :=
  ∃ s ∈ segments closed curve.vertices, OnSegment s.1 s.2 p

/-- The curve is a simple polygon or, if not closed, a simple polyline. -/
structure Simple (closed : Bool) (curve : Curve K) : Prop where
  enough_vertices : (if closed then 3 else 2) ≤ curve.vertices.length
  distinct_ends : ∀ s ∈ segments closed curve.vertices, s.1 ≠ s.2
  /-- Segments number `i` and `j` share no point but the vertex between neighbours. -/
  no_contact : ∀ i j a b c d p, i < j →
    (segments closed curve.vertices)[i]? = some (a, b) → OnSegment a b p →
    (segments closed curve.vertices)[j]? = some (c, d) → OnSegment c d p →
    (j = i + 1 ∧ p = b) ∨ (closed ∧ i = 0 ∧ j + 1 = curve.vertices.length ∧ p = a)

/-- Each curve is simple, and no two have a common point. -/
def SimpleAndDisjoint (closed : Bool) (curves : List (Curve K)) : Prop :=
  (∀ curve ∈ curves, Simple closed curve) ∧
  curves.Pairwise fun one other => ∀ p, OnCurve closed one p → ¬ OnCurve closed other p

/-! ## Feasible solutions -/

/-- The colours of the curves are those of the groups, in some order. -/
def OneCurveEach (groups : List Group) (curves : List (Curve K)) : Prop :=
  (curves.map (·.color)).Perm (groups.map (some ·.color))

/-- Each terminal is on the tour of its colour. -/
def Visits (groups : List Group) (tours : List (Curve K)) : Prop :=
  ∀ group ∈ groups, ∀ tour ∈ tours, tour.color = some group.color →
    ∀ p ∈ group.points, OnCurve true tour p.lift

/-- Each terminal is an end of the path of its colour. As a colour has two, they are its ends. -/
def Connects (groups : List Group) (paths : List (Curve K)) : Prop :=
  ∀ group ∈ groups, ∀ path ∈ paths, path.color = some group.color →
    ∀ p ∈ group.points, path.vertices.head? = some p.lift ∨ path.vertices.getLast? = some p.lift

/-- Some polygonal path from the one point to the other meets no fence. -/
inductive Joined (fences : List (Curve K)) : Point K → Point K → Prop
  | segment {p q} : (∀ fence ∈ fences, ∀ z, OnCurve true fence z → ¬ OnSegment p q z) →
      Joined fences p q
  | trans {p q r} : Joined fences p q → Joined fences q r → Joined fences p r

/-- There is one fence fewer than colours, and the fences part every two colours.

By Jordan's theorem k − 1 simple, disjoint fences leave k regions. No region has two of the k
colours, so each colour has exactly one. That last step is not formalised, and not claimed. -/
structure Separates (groups : List Group) (fences : List (Curve K)) : Prop where
  count : fences.length + 1 = groups.length
  off_fences : ∀ group ∈ groups, ∀ p ∈ group.points, ∀ fence ∈ fences, ¬ OnCurve true fence p.lift
  parted : ∀ one ∈ groups, ∀ other ∈ groups, one.color ≠ other.color →
    ∀ p ∈ one.points, ∀ q ∈ other.points, ¬ Joined fences p.lift q.lift

def Feasible (problem : Problem) (curves : List (Curve K)) : Prop :=
  SimpleAndDisjoint problem.kind.closed curves ∧
  match problem.kind with
  | .tours => OneCurveEach problem.groups curves ∧ Visits problem.groups curves
  | .paths => OneCurveEach problem.groups curves ∧ Connects problem.groups curves
  | .separation => Separates problem.groups curves

/-! ## Length

`K` need not have square roots, so the notion is "at most". Where it has them, this is the
usual weighted sum of Euclidean lengths: see `lengthAtMost_iff` in `Length/Euclidean.lean`. -/

def squaredDistance (a b : Point K) : K := (b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y)

/-- The distance from `a` to `b` is at most `r`. -/
def Within (a b : Point K) (r : K) : Prop := 0 ≤ r ∧ squaredDistance a b ≤ r * r

/-- A path has the weight of its colour. Every other curve has the weight 1. -/
def Problem.weight (problem : Problem) (color : Option String) : Rat :=
  match problem.kind, problem.groups.find? (color = some ·.color) with
  | .paths, some group => group.weight
  | _, _ => 1

/-- The weighted length of the curves, if the segment from `a` to `b` counts `distance a b`. -/
def totalLength (distance : Point K → Point K → K) (problem : Problem) (curves : List (Curve K)) :
    K :=
  List.sum <| curves.map fun curve => ofRat (problem.weight curve.color) *
    List.sum ((segments problem.kind.closed curve.vertices).map fun s => distance s.1 s.2)

/-- Measured in some way that makes no segment too short, the curves stay within the limit. -/
def LengthAtMost (problem : Problem) (curves : List (Curve K)) (limit : K) : Prop :=
  ∃ distance, (∀ a b, Within a b (distance a b)) ∧ totalLength distance problem curves ≤ limit

/-- No feasible solution is shorter than the bound. -/
def OptimumAtLeast (problem : Problem) (bound : K) : Prop :=
  ∀ (rival : List (Curve K)) (length : K),
    Feasible problem rival → LengthAtMost problem rival length → bound ≤ length

/-- The curves are at most `ratio` times as long as every feasible solution. -/
def WithinRatio (problem : Problem) (curves : List (Curve K)) (ratio : K) : Prop :=
  ∀ (rival : List (Curve K)) (length : K),
    Feasible problem rival → LengthAtMost problem rival length →
    LengthAtMost problem curves (ratio * length)

/-! ## The verdict -/

/-- What the checker prints when it accepts a file. Each number that is present is one line. -/
structure Verdict where
  problem : Problem
  curves : List (Curve Rat)
  (lengthAtMost optimumAtLeast withinRatio : Option Rat)

structure Verdict.Holds (K : Type) [OrderedField K] (verdict : Verdict) : Prop where
  well_formed : verdict.problem.WellFormed
  feasible : Feasible (K := K) verdict.problem (verdict.curves.map Curve.lift)
  length : ∀ limit, verdict.lengthAtMost = some limit →
    LengthAtMost (K := K) verdict.problem (verdict.curves.map Curve.lift) (ofRat limit)
  optimum : ∀ bound, verdict.optimumAtLeast = some bound →
    OptimumAtLeast (K := K) verdict.problem (ofRat bound)
  ratio : ∀ ratio, verdict.withinRatio = some ratio →
    WithinRatio (K := K) verdict.problem (verdict.curves.map Curve.lift) (ofRat ratio)

end Noncrossing
