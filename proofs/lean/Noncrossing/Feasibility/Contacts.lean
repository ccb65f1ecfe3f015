import Noncrossing.Outcome
import Noncrossing.Feasibility.Edges
import Noncrossing.Feasibility.Pairs
import Noncrossing.Hints.Cuts
/-!
The curves are simple and disjoint: divide and conquer over all pairs of edges.

An edge across a cut goes to both sides. The pairs that no cut has parted are tested one by one.
-/
namespace Noncrossing
variable {K : Type} [OrderedField K] {grid : Grid}

def Edge.precedes (e f : Edge grid) : Bool :=
  e.curve == f.curve && (f.index == e.index + 1 || e.closes && f.index == 0)

/-- Two edges share at most the vertex that joins them. -/
def Compatible (K : Type) [OrderedField K] (e f : Edge grid) : Prop :=
  ∀ p : Point K, e.span.Has p → f.span.Has p →
    (e.precedes f ∧ p = e.span.b.point.lift) ∨
    (f.precedes e ∧ p = f.span.b.point.lift ∧ p = e.span.a.point.lift)

private theorem compatible_of_misses {e f : Edge grid} (h : e.span.Misses K f.span) :
    Compatible K e f :=
  fun p one other => absurd other (h p one)

def compatible (e f : Edge grid) : Bool :=
  if e.precedes f then e.span.hinged f.span
  else if f.precedes e then f.span.hinged e.span
  else e.span.misses f.span

theorem compatible_sound {e f : Edge grid} (h : compatible e f) : Compatible K e f := by
  unfold compatible at h
  split at h
  · exact fun p one other => .inl ⟨‹_›, (Span.hinged_sound h one other).1⟩
  split at h
  · exact fun p one other => .inr ⟨‹_›, Span.hinged_sound h other one⟩
  · exact compatible_of_misses (Span.misses_sound h)

def contactAmongAll : List (Edge grid) → Option (Edge grid × Edge grid)
  | [] => none
  | e :: rest =>
    match rest.find? (!compatible e ·) with
    | some f => some (e, f)
    | none => contactAmongAll rest

theorem contactAmongAll_sound {edges : List (Edge grid)} (h : contactAmongAll edges = none) :
    edges.Pairwise (Compatible K) := by
  fun_induction contactAmongAll edges with
  | case1 => exact .nil
  | case2 => cases h
  | case3 e rest found ih =>
    exact .cons (fun f mem => compatible_sound (by simpa using List.find?_eq_none.mp found f mem))
      (ih h)

/-- Two edges that may have a forbidden common point. -/
def contact : (depth : Nat) → Array (Edge grid) → Option (Edge grid × Edge grid)
  | 0, edges => contactAmongAll edges.toList
  | depth + 1, edges =>
    match Hints.cut edges (·.span) edges (·.span) (fewPairs := 600) with
    | none => contactAmongAll edges.toList
    | some cut =>
      [false, true].findSome? fun side => contact depth (edges.filter (cut.reaches side ·.span))

theorem contact_sound {depth : Nat} {edges : Array (Edge grid)} (h : contact depth edges = none) :
    edges.toList.Pairwise (Compatible K) := by
  induction depth generalizing edges with
  | zero => exact contactAmongAll_sound h
  | succ depth ih =>
    rw [contact] at h
    split at h
    · exact contactAmongAll_sound h
    rename_i cut _
    have half side := ih (List.findSome?_eq_none_iff.mp h side (by cases side <;> simp))
    simp only [Array.toList_filter, List.pairwise_filter] at half
    refine ((half false).and (half true)).imp fun {e f} ⟨low, high⟩ => ?_
    refine Classical.byContradiction fun contact => contact (compatible_of_misses ?_)
    exact cut.misses fun side => by cases side <;> grind

private theorem simple_of_edges {closed : Bool} {curve : Curve Rat} {number : Nat}
    (enough : (if closed then 3 else 2) ≤ curve.vertices.length)
    (ends : ∀ e ∈ edgesOfCurve grid closed curve number, e.span.a.point ≠ e.span.b.point)
    (pairs : (edgesOfCurve grid closed curve number).Pairwise (Compatible K)) :
    Simple (K := K) closed curve.lift := by
  have count : (curve.lift (K := K)).vertices.length = curve.vertices.length := List.length_map _
  refine ⟨count ▸ enough, ?_, ?_⟩ <;> rw [ends_edgesOfCurve grid closed curve number]
  · simpa [Edge.ends, Point.lift_inj] using ends
  · simp only [List.getElem?_map, Option.map_eq_some_iff, Edge.ends, Prod.mk.injEq, count]
    rintro i j _ _ _ _ p lt ⟨e, at_i, rfl, rfl⟩ one ⟨f, at_j, rfl, rfl⟩ other
    have := edgesOfCurve_getElem? at_i
    have := edgesOfCurve_getElem? at_j
    obtain ⟨hi, at_i⟩ := List.getElem?_eq_some_iff.mp at_i
    obtain ⟨hj, at_j⟩ := List.getElem?_eq_some_iff.mp at_j
    have shared := List.pairwise_iff_getElem.mp pairs i j hi hj lt
    rw [at_i, at_j] at shared
    have shared := shared p one other
    clear at_i at_j pairs ends enough
    grind [Edge.precedes]

theorem simpleAndDisjoint_of_edges {closed : Bool} {curves : List (Curve Rat)}
    (enough : ∀ curve ∈ curves, (if closed then 3 else 2) ≤ curve.vertices.length)
    (ends : ∀ e ∈ edgesOf grid closed curves, e.span.a.point ≠ e.span.b.point)
    (pairs : (edgesOf grid closed curves).Pairwise (Compatible K)) :
    SimpleAndDisjoint (K := K) closed (curves.map Curve.lift) := by
  have ⟨within, between⟩ := List.pairwise_flatMap.mp pairs
  refine ⟨List.forall_mem_map.mpr fun curve mem => ?_, ?_⟩
  · have ⟨number, numbered⟩ := exists_number mem
    exact simple_of_edges (enough curve mem)
      (fun e own => ends e (List.mem_flatMap.mpr ⟨_, numbered, own⟩)) (within _ numbered)
  · rw [List.pairwise_map, List.pairwise_iff_getElem]
    intro i j hi hj lt p one other
    have ⟨e, own_e, one⟩ := (onCurve_iff_edge grid i).mp one
    have ⟨f, own_f, other⟩ := (onCurve_iff_edge grid j).mp other
    have shared := List.pairwise_iff_getElem.mp between i j (by simpa) (by simpa) lt
      e (by simpa using own_e) f (by simpa using own_f) p one other
    have := (edgesOfCurve_mem own_e).1
    have := (edgesOfCurve_mem own_f).1
    simp only [Edge.precedes, Bool.and_eq_true, beq_iff_eq] at shared
    omega

def checkSimpleAndDisjoint (closed : Bool) (curves : List (Curve Rat)) (edges : Array (Edge grid)) :
    Checked Unit := do
  forbid (curves.findIdx? (·.vertices.length < if closed then 3 else 2))
    fun number => .rejected s!"curve {number} has too few points"
  forbid (edges.find? fun e => e.span.a.point = e.span.b.point)
    fun e => .rejected s!"{e.name} has no length"
  forbid (contact maxDepth edges) fun (e, f) => .rejected s!"{e.name} meets {f.name}"

theorem checkSimpleAndDisjoint_sound {closed : Bool} {curves : List (Curve Rat)} {u}
    (h : checkSimpleAndDisjoint closed curves (edgesOf grid closed curves).toArray = .ok u) :
    SimpleAndDisjoint (K := K) closed (curves.map Curve.lift) := by
  simp only [checkSimpleAndDisjoint, bind_ok, forbid_ok] at h
  obtain ⟨-, enough, -, ends, pairs⟩ := h
  exact simpleAndDisjoint_of_edges (by simpa using enough) (by simpa using ends)
    (contact_sound pairs)

end Noncrossing
