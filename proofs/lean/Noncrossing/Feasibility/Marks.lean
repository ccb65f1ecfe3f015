import Noncrossing.Plane.Parity
import Noncrossing.Feasibility.Edges
import Noncrossing.Hints.Cuts
/-!
The *mark* of a point: the exclusive sum of the labels of the fences' edges that its ray crosses.

The marks of `p` and `q` differ by a sum over the edges that meet the segment `pq`. So a mark
stays the same along a path that meets no fence, and can be found from that of a point nearby.
-/
namespace Noncrossing
variable {K : Type} [OrderedField K] {grid : Grid}

/-- The exclusive sum of the labels of some edges. -/
def labelSum (counts : Edge grid → Bool) : List (Edge grid) → Nat
  | [] => 0
  | edge :: rest => (if counts edge then Hints.label edge.curve else 0) ^^^ labelSum counts rest

theorem labelSum_append (counts) (one other : List (Edge grid)) :
    labelSum counts (one ++ other) = labelSum counts one ^^^ labelSum counts other := by
  induction one <;> simp [labelSum, Nat.xor_assoc, *]

theorem labelSum_xor (f g) (edges : List (Edge grid)) :
    labelSum (fun edge => f edge ^^ g edge) edges = labelSum f edges ^^^ labelSum g edges := by
  induction edges with
  | nil => simp [labelSum]
  | cons edge rest ih =>
    by_cases hf : f edge <;> by_cases hg : g edge <;> apply Nat.eq_of_testBit_eq <;>
      simp [labelSum, ih, hf, hg] <;> grind

theorem labelSum_filter {counts keep} {edges : List (Edge grid)}
    (h : ∀ edge ∈ edges, keep edge = false → counts edge = false) :
    labelSum counts (edges.filter keep) = labelSum counts edges := by
  induction edges with
  | nil => rfl
  | cons edge rest ih =>
    have ⟨first, others⟩ := List.forall_mem_cons.mp h
    cases kept : keep edge <;> simp [labelSum, kept, ih others, first]

/-- Along a chain of edges, whatever depends on one vertex cancels except at the ends. -/
private theorem labelSum_chain (f : Site grid → Bool) (number : Nat) (edges : List (Edge grid))
    (first last : Site grid) (between : List (Site grid))
    (own : ∀ edge ∈ edges, edge.curve = number)
    (chain : edges.map (fun edge => (edge.span.a, edge.span.b)) =
      (first :: between ++ [last]).zip (between ++ [last])) :
    labelSum (fun edge => f edge.span.a ^^ f edge.span.b) edges =
      if f first ^^ f last then Hints.label number else 0 := by
  induction between generalizing first edges with
  | nil =>
    obtain ⟨edge, rfl, ends⟩ := List.map_eq_singleton_iff.mp chain
    simp_all [labelSum]
  | cons next between ih =>
    obtain ⟨edge, rest, rfl, ends, links⟩ := List.map_eq_cons_iff.mp chain
    have ⟨first_own, own⟩ := List.forall_mem_cons.mp own
    obtain ⟨rfl, rfl⟩ := Prod.mk.inj ends
    rw [labelSum, ih rest _ own links, first_own]
    cases f edge.span.a <;> cases f edge.span.b <;> cases f last <;> simp

theorem labelSum_closed (f : Site grid → Bool) (fences : List (Curve Rat)) :
    labelSum (fun edge => f edge.span.a ^^ f edge.span.b) (edgesOf grid true fences) = 0 := by
  unfold edgesOf
  induction fences.zipIdx with
  | nil => rfl
  | cons numbered rest ih =>
    obtain ⟨⟨color, vertices⟩, number⟩ := numbered
    rw [List.flatMap_cons, labelSum_append, ih]
    cases vertices with
    | nil => exact Nat.xor_self 0
    | cons first others =>
      rw [labelSum_chain f number _ (grid.site first) (grid.site first) (others.map grid.site)
        (fun _ mem => (edgesOfCurve_mem mem).1)]
      · simp
      · exact (List.map_map ..).trans (List.zipIdx_map_fst ..)

open Classical in
noncomputable def mark (edges : List (Edge grid)) (p : Point K) : Nat :=
  labelSum (fun edge => Crosses edge.span.a.point.lift edge.span.b.point.lift p) edges

open Classical in
/-- The segment `pq` passes through the edge, with ties broken consistently. -/
noncomputable def passes (p q : Point K) (edge : Edge grid) : Bool :=
  let a := edge.span.a.point.lift
  let b := edge.span.b.point.lift
  (decide (Crosses a b p) ^^ decide (Crosses a b q)) ^^
    (decide (Swept p q a) ^^ decide (Swept p q b))

theorem not_passes {p q : Point K} {edge : Edge grid}
    (apart : Apart edge.span.a.point.lift edge.span.b.point.lift p q) :
    passes p q edge = false := by
  have := apart.parity
  simp only [passes]; grind

open Classical in
theorem mark_step (fences : List (Curve Rat)) (p q : Point K) :
    mark (edgesOf grid true fences) q =
      mark (edgesOf grid true fences) p ^^^ labelSum (passes p q) (edgesOf grid true fences) := by
  unfold passes
  rw [labelSum_xor, labelSum_closed (fun site => Swept p q site.point.lift), labelSum_xor]
  simp [mark, ← Nat.xor_assoc]

theorem Joined.mark_eq (grid : Grid) {fences : List (Curve Rat)} {p q : Point K}
    (joined : Joined (fences.map Curve.lift) p q) :
    mark (edgesOf grid true fences) p = mark (edgesOf grid true fences) q := by
  induction joined with
  | trans _ _ one other => exact one.trans other
  | @segment p q free =>
    rw [mark_step fences p q, ← labelSum_filter (keep := fun _ => false)]
    · simp [List.filter_eq_nil_iff.mpr, labelSum]
    · refine fun edge mem _ => not_passes fun z has => ?_
      have ⟨fence, mem, _, on⟩ := exists_curve mem has
      exact free _ (List.mem_map_of_mem mem) z on

def crosses (a b p : Site grid) : Bool :=
  a.notAbove p && !b.notAbove p && orientation a b p = .left ||
  b.notAbove p && !a.notAbove p && orientation a b p = .right

def swept (p q v : Site grid) : Bool :=
  v.notAbove p && !v.notAbove q && orientation p q v = .left ||
  v.notAbove q && !v.notAbove p && orientation p q v = .right

private theorem crosses_swept (a b p : Site grid) :
    (Crosses (K := K) a.point.lift b.point.lift p.point.lift ↔ crosses a b p) ∧
    (Swept (K := K) a.point.lift b.point.lift p.point.lift ↔ swept a b p) := by
  rw [crosses_iff, swept_iff, ← orientation_left, ← orientation_right]
  simp [crosses, swept, Site.notAbove_eq, Point.lift, ofRat_le, and_assoc]

/-- What the edges add to the mark on the way from `p` to `q`. -/
def markChange (edges : Array (Edge grid)) (p q : Site grid) : Nat :=
  let way : Span grid := ⟨p, q⟩
  edges.foldr (init := 0) fun edge sum =>
    if !edge.span.boxesApart way &&
      ((crosses edge.span.a edge.span.b p ^^ crosses edge.span.a edge.span.b q) ^^
        (swept p q edge.span.a ^^ swept p q edge.span.b))
    then Hints.label edge.curve ^^^ sum else sum

theorem markChange_eq (edges : Array (Edge grid)) (p q : Site grid) :
    markChange edges p q = labelSum (passes (K := K) p.point.lift q.point.lift) edges.toList := by
  rw [markChange, ← Array.foldr_toList]
  induction edges.toList with
  | nil => rfl
  | cons edge rest ih =>
    rw [List.foldr_cons, ih, labelSum]
    cases boxes : edge.span.boxesApart ⟨p, q⟩
    · simp only [passes, crosses_swept, Bool.decide_eq_true, Bool.not_false, Bool.true_and]
      split <;> simp
    · simp [not_passes (Span.boxesApart_sound (K := K) boxes)]

end Noncrossing
