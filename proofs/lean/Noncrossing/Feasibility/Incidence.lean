import Noncrossing.Feasibility.Edges
import Noncrossing.Feasibility.Pairs
import Noncrossing.Hints.Cuts
/-! Which edges pass through a terminal: divide and conquer over terminals and edges together. -/
namespace Noncrossing
variable {K : Type} [OrderedField K] {grid : Grid}

theorem Span.Misses.not_has {span : Span grid} {site : Site grid} (h : span.Misses K site.span) :
    ¬ span.Has (K := K) site.point.lift :=
  fun has => h _ has (onSegment_start ..)

/-- A terminal that fails a test on some edges, among which are all those through it. -/
def failing (test : Terminal grid → Array (Edge grid) → Bool) :
    (depth : Nat) → Array (Edge grid) → Array (Terminal grid) → Option (Terminal grid)
  | 0, edges, terminals => terminals.find? (!test · edges)
  | depth + 1, edges, terminals =>
    match Hints.cut edges (·.span) terminals (·.site.span) (fewPairs := 600) with
    | none => terminals.find? (!test · edges)
    | some cut => [false, true].findSome? fun side =>
      failing test depth (edges.filter (cut.reaches side ·.span))
        (terminals.filter (cut.side ·.site == side))

theorem failing_sound {test depth} {edges : Array (Edge grid)} {terminals terminal}
    (h : failing test depth edges terminals = none) (mem : terminal ∈ terminals) :
    ∃ near, test terminal near ∧ (∀ edge ∈ near, edge ∈ edges) ∧
      ∀ edge ∈ edges, edge.span.Has (K := K) terminal.site.point.lift → edge ∈ near := by
  induction depth generalizing edges terminals with
  | zero => exact ⟨edges, by simpa using Array.find?_eq_none.mp h _ mem, by grind, by grind⟩
  | succ depth ih =>
    rw [failing] at h
    split at h
    · exact ⟨edges, by simpa using Array.find?_eq_none.mp h _ mem, by grind, by grind⟩
    rename_i cut _
    have ⟨near, passes, subset, complete⟩ :=
      ih (List.findSome?_eq_none_iff.mp h (cut.side terminal.site) (by simp)) (by simpa)
    refine ⟨near, passes, fun edge mem => (Array.mem_filter.mp (subset edge mem)).1, ?_⟩
    refine fun edge mem has => complete edge (Array.mem_filter.mpr ⟨mem, ?_⟩) has
    refine Classical.byContradiction fun far => Span.Misses.not_has (cut.misses ?_) has
    clear ih h subset complete
    grind [Cut.reaches, Site.span]

/-- The terminal is on one of these edges that has its colour. -/
def visited (terminal : Terminal grid) (edges : Array (Edge grid)) : Bool :=
  edges.any fun edge =>
    !edge.span.boxesApart terminal.site.span && edge.color == some terminal.color &&
      liesOn edge.span.a.point edge.span.b.point terminal.site.point

theorem exists_tour {groups : List Group} {tours : List (Curve Rat)}
    (h : failing visited maxDepth (edgesOf grid true tours).toArray
      (terminalsOf grid groups).toArray = none) :
    ∀ group ∈ groups, ∀ p ∈ group.points,
      ∃ tour ∈ tours, tour.color = some group.color ∧ OnCurve (K := K) true tour.lift p.lift := by
  intro group listed p own
  have ⟨_, terminal⟩ := exists_terminal grid listed own
  have ⟨near, passes, subset, _⟩ := failing_sound (K := K) h (List.mem_toArray.mpr terminal)
  simp only [visited, Array.any_eq_true', Bool.and_eq_true, beq_iff_eq] at passes
  obtain ⟨edge, mem, ⟨-, color⟩, on⟩ := passes
  exact color ▸ exists_curve (List.mem_toArray.mp (subset edge mem)) (liesOn_sound on)

/-- The terminal is on none of these edges. -/
def avoided (terminal : Terminal grid) (edges : Array (Edge grid)) : Bool :=
  edges.all (·.span.misses terminal.site.span)

theorem off_fences {groups : List Group} {fences : List (Curve Rat)}
    (h : failing avoided maxDepth (edgesOf grid true fences).toArray
      (terminalsOf grid groups).toArray = none) :
    ∀ group ∈ groups, ∀ p ∈ group.points, ∀ fence ∈ fences,
      ¬ OnCurve (K := K) true fence.lift p.lift := by
  intro group listed p own fence mem on
  have ⟨_, terminal⟩ := exists_terminal grid listed own
  have ⟨near, passes, _, complete⟩ := failing_sound (K := K) h (List.mem_toArray.mpr terminal)
  have ⟨edge, mem, has⟩ := exists_edge grid mem on
  have misses := Array.all_eq_true'.mp passes edge (complete edge (List.mem_toArray.mpr mem) has)
  exact (Span.misses_sound misses).not_has has

end Noncrossing
